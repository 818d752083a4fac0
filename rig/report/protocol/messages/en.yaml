# Words for the keys, signals and events of a record, and plurals. All else is English already.
#
# `protocol` has the protocol's own texts, whose slots are filled by name. The other sections are
# one table, with which a text from a record is looked up: whole, or sentence by sentence. The
# pattern with the most fixed letters is tried first. A slot's first letter says what it takes:
#   n  a number                       s  one word, translated if the table has it
#   x  a text that the table has      a  any text within a sentence, as it is
#   l  a list, item by item           r  any text, as it is
#   d  a date and a time              i  a whole number
# A list of two is the singular and the plural, between which {n} decides.

protocol:
  'In {n} cases: {ids}': ['In 1 case: {ids}', 'In {n} cases: {ids}']
  '{n} cases': ['1 case', '{n} cases']
  '{title}: {n} more variants': ['{title}: 1 more variant', '{title}: {n} more variants']
  '{n} further checks passed.': ['1 further check passed.', '{n} further checks passed.']
  'Times seen: {n}, first in {case}': ['Seen once, in {case}', 'Seen {n} times, first in {case}']
  '{row} failed in {some} of {n} cases.':
    ['{row} failed in {some} of 1 case.', '{row} failed in {some} of {n} cases.']
  '{n} runs': ['1 run', '{n} runs']

verdicts:
  waived: fail, waived

caveats:
  'PARTIAL: {n} cases that could run were not selected.':
    ['PARTIAL: 1 case that could run was not selected.', 'PARTIAL: {n} cases that could run were not selected.']
  'PARTIAL: {n} of the selected cases were not run or not verified.':
    ['PARTIAL: 1 of the selected cases was not run or not verified.', 'PARTIAL: {n} of the selected cases were not run or not verified.']
  'PARTIAL: {n} of the cases ended in an error, and were not judged.':
    ['PARTIAL: 1 of the cases ended in an error, and was not judged.', 'PARTIAL: {n} of the cases ended in an error, and were not judged.']
  'RETESTED: attempt {n} played {x} at {d}. Changed: {l}. Reason: {r}':
    'RETESTED: attempt {n} played {x} at {d}. Changed: {l}. Reason: {r}'
  'WAIVED: {x} of {s} ({r}, by {r2} on {s2}): {r3}':
    'WAIVED: {x} of {s} ({r}, by {r2} on {s2}): {r3}'
  '{n} case': '{n} case'
  '{n} cases': '{n} cases'
  '{n} finding': '{n} finding'
  '{n} findings': '{n} findings'
  'NOT TRIED: no case of this plan works {l}.': 'NOT TRIED: no case of this plan works {l}.'

site values:
  reaction_s: reaction time
  release_s: release time
  ready_s: time until ready after power-on
  timer_1_s: timer 1
  timer_2_s: timer 2
  flashes_per_minute: flash rate
  duty_percent: lit share of a flash
  in_step_s: most that white lamps may be out of step
  bells_stop: when the bells stop
  pick_up_spread_s: spread in the pick-up of track relays
  bounce_s: longest contact bounce
  shunt_loss_s: longest loss of shunt
  major_faults: major faults
  barrier_supervision_s: supervision time of the barriers
  supply_supervision_s: supervision time of the detectors' supply
  reserve_filaments: reserve filaments
  motorist_s: motorist time
  meet_wait_s: wait for a meet
  long_closure_s: time until the alarm for a long closure
  alarm_by: the alarm is raised by
  rearming_s: time until activation is re-armed
  detector_fault_s: time until a detector fault shows
  blocks_on_fault: blocks after a fault
  street_lights_s: lead of the street lights
  nominal_v: nominal supply voltage
  range_v: supply range
  battery_ah: battery capacity
  lacks: equipment that the site lacks
  pre_warning_s: pre-warning time
  barrier_travel_s: barrier travel time
  securing_s: securing time
  release_detectors: release detectors
  secured_at_degrees: barrier angle for secured, in degrees
  marker_m: marker distance
  release_circuit_m: length of the release track circuit
  long_barrier_m: length of the long barrier
  crossing_signal_m: distance of the crossing signal
  disorder_signal_m: distance of the disorder signal
  release_reach_m: reach of the release detection
  free: not prescribed
  b1: box B1
  road_lights: the road lights flash
  barrier_lamps: barrier lamps
  barrier_lamps_start: the barrier lamps start
  motor_at_end: motor command at the end position
  activation_while_rising: activation while the barriers rise
  secured_goes: secured ends
  secured_towards: secured is shown towards
  secured_after_b1: secured after an activation from B1
  on_sight: stop-and-proceed is allowed
  b1_lamp_in_service: the B1 lamp with the service switch on
  lamps_watched: lamps are supervised
  dark_barrier_lamp: a dark barrier lamp
  clearing_activation: the activation that clears a major fault
  odd_behaviour: faults that the site does not list
  new pre warning: new pre-warning
  back_release_past: stations or signals before the back release
  release_past_signal_m: reach of the release past the main signal
  longest_release_m: greatest length of the release detection
  barrier_count: number of barriers
  hidden_dependence: hidden signal dependence

signals:
  c{n}.{x}: '{x}, crossing {n}'
  c{n}: crossing {n}
  t{n}: track {n}
  t{n}.a: side a of track {n}
  t{n}.b: side b of track {n}
  t{n}.{a}.release: release section (track {n}, {a})
  t{n}.{a}.signal: crossing signal (track {n}, {a})
  t{n}.{a}.disorder: disorder signal (track {n}, {a})
  t{n}.{a}.announcement: pre-announcement (track {n}, {a})
  t{n}.a.{x}: '{x} (track {n}, a)'
  t{n}.b.{x}: '{x} (track {n}, b)'
  t{n}.release: release track circuit (track {n})
  t{n}.wheel_sensor: wheel sensor (track {n})
  t{n}.wsr_relay: WSR relay (track {n})
  approach.contact: rail contact
  approach.inner: inner activation detector
  approach.outer: outer activation detector
  approach.out: back release counter
  counter.in: axle counter, inwards
  counter.out: axle counter, outwards
  signal.white: white lamp of the crossing signal
  signal.yellow: yellow lamp of the crossing signal
  disorder.white: white lamp of the disorder signal
  disorder.yellow: yellow lamps of the disorder signal
  disorder.yellow.{n}: yellow lamp {n} of the disorder signal
  '{x}.intact': proving of {x}
  interlocking.on_sight: stop-and-proceed allowed
  interlocking.secured: secured, to the interlocking
  order.cut_out: order to cut out the activation point
  order.cut_out_once: order to cut out the activation point for one train
  order.early: order for early activation
  order.late: order for late activation
  platform.{n}.arrival_route: arrival route to platform {n}
  platform.{n}.entry_route: entry route to platform {n}
  platform.{n}.exit_route: exit route from platform {n}
  platform.{n}.occupied: platform {n} occupied
  route.asked: signal asked to clear
  route.emergency_release: emergency release of the route
  route.locked: route locked
  route.shunting: shunting route
  b{n}.on: B{n} “on”
  b{n}.off: B{n} “off”
  b{n}.lamp: B{n} lamp
  b1.cut_out: B1 “cut out”
  b1.barriers_out: B1 “barriers out”
  b1.force_down: B1 forced lowering
  b1.force_up: B1 forced raising
  barrier.{n}: barrier {n}
  barrier.{n}.down: barrier {n} down
  barrier.{n}.up: barrier {n} up
  barrier.{n}.lower: command to lower barrier {n}
  barrier.{n}.raise: command to raise barrier {n}
  barrier.{n}.hold: command to hold barrier {n} up
  barrier.{n}.lamp.{n2}: lamp {n2} of barrier {n}
  road_light.{n}: road light {n}
  loop.{n}: road loop {n}
  loop.{n}.occupied: road loop {n} occupied
  loop.{n}.test: test of road loop {n}
  battery.ok: battery monitor
  mains.ok: mains monitor
  detection_supply.ok: monitor of the detectors' supply
  detection_supply: the detectors' supply
  filaments.ok: reserve filament monitor
  fault_lamp: fault lamp
  service_switch: service switch
  status_led: status LED
  street_lights.first_message: first message to the street lights
  street_lights.second_message: second message to the street lights
  remote.on: remote “on”
  remote.off: remote “off”
  remote.delayed_off: remote delayed release
  remote.same_closure: remote order to share the closure
  remote.long_closure: alarm for a long closure
  remote.major_fault: major fault report
  remote.minor_fault: minor fault report
  remote.out_of_normal: out-of-normal report
  log.s{n}: log entry S{n}
  log.h{n}: log entry H{n}
  log.timer_{n}: log entry “timer {n} started”
  log.activated_by.b{n}: log entry “activated from B{n}”
  log.activated_by.{x}: log entry “activated from {x}”
  log.released_by.order: log entry “released by an order”
  log.released_by.passage: log entry “released by a passage”
  log.released_by.timer: log entry “released by the timers”
  log.automatic: log entry “automatic working”
  log.barrier_lamps: log entry “barrier lamps lit”
  log.battery_ok: log entry “battery in order”
  log.mains_ok: log entry “mains present”
  log.detection_ok: log entry “detection in order”
  log.filaments_ok: log entry “no lamp on its reserve filament”
  log.release_begun: log entry “release begun”
  log.{x}: log entry for {x}
  approach.second: second activation point
  approach.direction: direction detector
  route.slow: slower route
  t{n}.{a}.repeater_signal: repeated crossing signal (track {n}, {a})
  repeater_signal.white: white lamp of the repeated crossing signal
  repeater_signal.yellow: yellow lamp of the repeated crossing signal

steps:
  '{x} for {n} s': '{x}, for {n} s'
  '{x} at crossing-{n}': '{x} at crossing {n}'
  '{x} (after the rise of {s})': '{x} (after {s} has come on)'
  '{x} (after the fall of {s})': '{x} (after {s} has gone off)'
  '{x} (after the rise {n} of {s})': '{x} (after rise {n} of {s})'
  '{x} (after the fall {n} of {s})': '{x} (after fall {n} of {s})'
  FalseOccupation {s}: false occupation of {s}
  LostShunt {s}: loss of shunt in {s}
  StuckSensor {s}: '{s} is stuck on'
  DeadSensor {s}: '{s} gives no pulses'
  FalsePulse {s}: false pulse from {s}
  MissedAxles {s} {n}: ['{s} misses 1 axle', '{s} misses {n} axles']
  Bounce {s}: contact bounce on {s}
  VehicleOnLoop {s}: a vehicle stands on {s}
  DeadLoop {s}: '{s} is dead'
  DetectionSupplyLoss: the detectors lose their supply
  DetectionSupplyLoss {s}: the detectors lose their supply, and {s} is the last to pick up
  DarkLamp {s}: '{s} fails'
  ReserveFilament: a lamp burns on its reserve filament
  MainsFailure: the mains fail
  LowBattery: the battery is low
  SupplyVoltage {n}: the supply is set to {n} V
  MeterCurrent: the supply current is metered
  SlowBarrier {s} {n} s: '{s} takes {n} s to travel'
  StuckBarrier {s}: '{s} is stuck'
  DisplacedBarrier {s}: '{s} is pushed off its end position'
  Switch {s}: '{s} is switched on'
  Press {s}: '{s} is pressed'
  Reset {s}: reset with {s}
  SetSignal {s} {n}: '{s} is set to {n}'
  SetSignal {s} {s2}: '{s} is set to {s2}'
  TerminalLow {s}: input {s} is stuck low
  TerminalHigh {s}: input {s} is stuck high
  TerminalInverted {s}: input {s} is inverted
  Route {s} 1: a route is set from {s}
  Route {s} {n}: a route is set from {s}, by platform {n}
  EntryRoute {s} {n}: the entry route from {s} to platform {n} is set
  ShuntingRoute {s}: a shunting route is set from {s}
  SignalAsked {s}: the main signal on {s} is asked to clear
  StuckRouteRelay {s}: the route relay on {s} is stuck up
  a: side a
  b: side b
  '{x} from {s}, {n} km/h': '{x} from {s}, {n} km/h'
  '{a} from {s}, {n} km/h': '{a} from {s}, {n} km/h'
  SlowRoute {s} 1: a slower route is set from {s}
  SlowRoute {s} {n}: a slower route is set from {s}, by platform {n}

checks:
  dark {s}: dark {s}
  in-turn: in turn
  whenever-allowed: whenever allowed
  when-secured: when secured
  not-secured: not secured

exemptions:
  dark lamp: dark lamp

topics:
  lk48: LK-48
  tm30: TM 30

reasons:
  plan 'routine' leaves it to the type test: the routine test leaves it to the type test

cases:
  on and off twice: “On” and “off”, twice
  on pressed again does not hurry the barriers: “On” pressed again does not hurry the barriers
  on runs the normal sequence between trains: “On” runs the normal sequence between trains
  on with a train approaching does no harm: “On” with a train approaching does no harm
  off releases with a train approaching: “Off” releases with a train approaching
  off that is held down releases as usual: “Off” that is held down releases as usual
  off resets the timers: “Off” resets the timers
  off releases with a train in the release section:
    “Off” releases with a train in the release section
  off resets after a detector fault: “Off” resets after a detector fault
  off releases while a detector is faulty: “Off” releases while a detector is faulty
  major fault is not cleared by: What does not clear a major fault
  history: One closure after another
  on key before a train from the platform: The “on” key before a train from the platform
  off key does nothing at rest: The “off” key does nothing at rest
  off key returns to rest: The “off” key returns to rest
  no pass unless secured: No shunting past unless secured
  no pass with care with both yellows dark: No “pass with care” with both yellows dark
  timers work again after: The timers work again afterwards
  barrier is the last to arrive: One barrier is the last to arrive
  barrier lamp is watched: A barrier lamp is supervised
  lamp is watched: A lamp is supervised
  mains are watched: The mains are supervised
  off arms the contacts: “Off” arms the contacts
  off in every phase: “Off” in every phase
  side is wired: The wiring of one side
