format: 1
name: double-track-station
description: Full barriers on a double-track station with axle counters
line_speed_kmh: 100
road: {width_m: 8, lights: 2}
barriers: {kind: full, count: 4, lamps_each: 1, travel_s: 12}
detection: {release: axle-counters}
tracks:
  t1: &track
    a:
      announcement_m: [3700, 3675]
      outer_m: [2770, 2145]
      inner_m: [2150, 2125]
      announcing_signal_m: 1050
      announcing_signal: main
      platforms: {count: 2, section_m: [500, 80]}
      main_signal_m: 60
      disorder_signal_m: 10
      release_m: [35, -5]
    b:
      announcement_m: [3700, 3675]
      outer_m: [2170, 2145]
      inner_m: [2150, 2125]
      announcing_signal_m: 1050
      main_signal_m: 250
      disorder_signal_m: 10
      release_m: [35, -5]
  t2: *track
operation:
  b2: true
  remote_orders: true
  shunting: true
  late_activation: on-order
  cut_out: true
  shared_closure: on-order
  log: electronic
traffic:
  usual: {IC3: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 12}
  slowest_kmh: 36
supply: {nominal_v: 36, range_v: [31, 43], battery_ah: 200}
values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  timer_1_s: [275, 280]
  timer_2_s: [180, 185]
  motorist_s: [30, 36]
  meet_wait_s: [28, 33]
  long_closure_s: [480, 485]
  alarm_by: remote-centre
reference_controller: {timer_1_s: 277}
