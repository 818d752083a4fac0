format: 1
name: no-timers
description: Long barriers with a wheel sensor at 120 km/h, and only the delayed release
line_speed_kmh: 120
road: {width_m: 6, lights: 2, loops: 2, street_lights_s: [6, 8]}
barriers: {kind: long, count: 2, lamps_each: 3, travel_s: 15}
detection: {release: wheel-sensor}
tracks:
  t1:
    a:
      outer_m: [2220, 2195]
      inner_m: [2200, 2175]
      marker_m: 1050
      crossing_signal_m: 700
      disorder_signal_m: 10
      release_m: [35, -4]
    b:
      outer_m: [2495, 2470]
      inner_m: [2475, 2450]
      announcing_signal_m: 1050
      main_signal_m: 250
      disorder_signal_m: 10
      release_m: [35, -4]
operation: {delayed_release: true, log: electronic}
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
  timer_2_s: [180, 185]
