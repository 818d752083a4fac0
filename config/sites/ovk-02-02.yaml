format: 1
name: ovk-02-02
description: Plan Ovk 02 02 of SODB, full barriers at the exit end of a station
line_speed_kmh: 120

road:
  width_m: 8
  lights: 2

barriers:
  kind: full
  count: 4
  lamps_each: 2
  travel_s: 12
  lanes_each: 1

tracks:
  t1:
    a:
      outer_m: [2350, 2325]
      inner_m: [2330, 2305]  # 30 + 1050 + 250 + 1000 m
      announcing_signal_m: 1080  # the entry signal
      announcing_signal: main
      platforms: {count: 2, section_m: [500, 50], stop_m: 70}
      main_signal_m: 30  # the platform exit signals
      disorder_signal_m: 10
      release_m: [25, -5]
      survey: &survey {stops: 0, sighting: {disorder_signal_m: 200}}  # example figures
    b:  # the plan leaves this side open
      outer_m: [2395, 2370]
      inner_m: [2375, 2350]
      announcing_signal_m: 1050
      main_signal_m: 250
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
  timer_1_s: [295, 300]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  motorist_s: [30, 36]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 100

reference_controller:
  timer_1_s: 297
