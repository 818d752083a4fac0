format: 1
name: station
description: Half barriers at the end of a two-track station, dependent on its signals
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

display: directional

tracks:
  t1:
    a:
      outer_m: [1970, 1945]
      inner_m: [1950, 1925]
      announcing_signal_m: 1050  # the entry signal at the far end
      announcing_signal: main
      platforms: {count: 2, section_m: [500, 80]}
      main_signal_m: 60  # the exit signals
      disorder_signal_m: 10
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        sighting:
          disorder_signal_m: 200
    b:
      outer_m: [1970, 1945]
      inner_m: [1950, 1925]
      announcing_signal_m: 1050
      main_signal_m: 250  # the entry signal
      disorder_signal_m: 10
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        sighting:
          disorder_signal_m: 200

operation:
  b2: true
  remote_orders: true
  shunting: true
  late_activation: on-order
  cut_out: true
  shared_closure: automatic
  early_activation: true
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
  timer_1_s: [255, 260]  # 1950 m at 10 m/s, and 60 s for the platforms (SODB §1.6.3)
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  motorist_s: [30, 36]
  meet_wait_s: [28, 33]  # "about 30 s", SODB §5.2.4.2

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 80

reference_controller:
  timer_1_s: 257
