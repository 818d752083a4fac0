# The entry signal depends on the crossing, which has kept its marker and crossing signal.
format: 1
name: hidden-dependence
installation: existing
line_speed_kmh: 75
road: {width_m: 8, lights: 2}
barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 12}
tracks:
  t1:
    a:
      outer_m: [1245, 1220]
      inner_m: [1225, 1200]
      platforms: {count: 1, section_m: [400, 80], delay_s: [15, 17]}
      main_signal_m: 60
      disorder_signal_m: 10
      release_m: [35, -5]
    b:
      outer_m: [1245, 1220]
      inner_m: [1225, 1200]
      marker_m: 450
      main_signal_m: 250
      crossing_signal_m: 25
      release_m: [35, -5]
deviations:
  hidden_dependence: {value: 1, reason: The line has markers at all its crossings.}
operation: {b2: true}
traffic:
  usual: {MR: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 8}
  slowest_kmh: 36
values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [185, 190]
  timer_2_s: [180, 185]
  motorist_s: [30, 36]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
supply: {nominal_v: 36, range_v: [31, 43], battery_ah: 120}
reference_controller: {timer_1_s: 187, platform_delay_s: 16}
