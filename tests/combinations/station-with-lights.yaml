format: 1
name: station-with-lights
description: Warning lights at a one-track station on side b, where late activation is the rule
line_speed_kmh: 60
road: {width_m: 5, lights: 2}
tracks:
  t1:
    a:
      outer_m: [520, 495]
      inner_m: [500, 475]
      marker_m: 450
      crossing_signal_m: 25
      release_m: [30, -3.5]
    b:
      outer_m: [620, 595]
      inner_m: [600, 575]
      platforms: {count: 1, section_m: [350, 80]}
      main_signal_m: 30
      release_m: [25, -3.5]
operation: {b2: true, late_activation: normal, cut_out: true, log: electronic}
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
  timer_2_s: [180, 185]
  motorist_s: [30, 36]
