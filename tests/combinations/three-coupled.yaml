format: 1
name: three-coupled
description: Three kinds of crossing behind one signal at 100 km/h
line_speed_kmh: 100
road: {width_m: 8, lights: 2}
barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 12}
coupled:
  disorder_signals_cover: following
  crossings:
    - {distance_m: 150, road: {width_m: 5, lights: 2}}
    - distance_m: 200
      road: {width_m: 6, lights: 2, loops: 2}
      barriers: {kind: long, count: 2, lamps_each: 3, travel_s: 14}
tracks:
  t1:
    a: &side
      outer_m: [1520, 1495]
      inner_m: [1500, 1475]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]
    b: *side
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
  timer_1_s: [306, 310]
  timer_2_s: [180, 185]
reference_controller: {timer_1_s: 307}
