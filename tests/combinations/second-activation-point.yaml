format: 1
name: second-activation-point
description: Plan Ovk 02 04 of SODB, with its second activation point in place of the delay
line_speed_kmh: 100

road:
  width_m: 8
  lights: 2

barriers:
  kind: half
  count: 2
  lamps_each: 2
  travel_s: 12
  lanes_each: 1

tracks:
  t1:
    a:  # the plan leaves this side open
      outer_m: [1970, 1945]
      inner_m: [1950, 1925]
      announcing_signal_m: 1050
      announcing_signal: main
      platforms: {count: 2, section_m: [500, 80], stop_m: 100}
      main_signal_m: 60
      disorder_signal_m: 10
      release_m: [35, -5]
      survey: &survey {stops: 0, sighting: {disorder_signal_m: 200}}  # example figures
    b:
      outer_m: [1773, 1748]
      inner_m: [1753, 1728]  # 150 + 750 + 214 + 639 m
      announcing_signal_m: 900  # the entry signal
      announcing_signal: main
      main_signal_m: 150  # the inner entry signal
      slow_route: {point_m: [1039, 1014], sighting_m: 250}  # 150 + 250 + 639 m
      disorder_signal_m: 10
      release_m: [35, -5]
      survey: *survey

operation:
  b2: true
  remote_orders: true
  log: relay

traffic:
  usual: {IC3: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 28, two-axle wagon: 5}
  slowest_kmh: 36

values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  pick_up_spread_s: 0.3
  timer_1_s: [255, 260]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  motorist_s: [30, 36]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 100

reference_controller:
  timer_1_s: 257
