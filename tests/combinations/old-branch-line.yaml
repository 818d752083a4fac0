format: 1
name: old-branch-line
description: An old crossing with all the deviations that were lawful when it was built
line_speed_kmh: 75
road: {width_m: 8, lights: 2}
barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 9}
tracks:
  t1:
    a: &side
      contact_m: 800
      marker_m: 450
      crossing_signal_m: 25
      release_m: [35, -5]
    b: *side
deviations:
  pre_warning_s: {value: 5, reason: Built with fast drives.}
  barrier_travel_s: {value: 9, reason: Built with fast drives.}
  timer_2_s: {value: 90, reason: A thermal relay.}
  secured_at_degrees: {value: 15, reason: Built before the 8-point programme.}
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
  timer_1_s: [180, 185]
  timer_2_s: [90, 95]
  rearming_s: [38, 45]
reference_controller: {pre_warning_s: 5.1, timer_2_s: 92, secured_after_s: 1.6}
