format: 1
name: tm30-station
description: A station without exit signals, with the direction-dependent display of TM 30
line_speed_kmh: 75

road:
  width_m: 8
  lights: 2

barriers:
  kind: half
  count: 2
  lamps_each: 2
  travel_s: 12
  lanes_each: 1

display: tm30

tracks:
  t1:
    a:
      outer_m: [995, 970]
      inner_m: [975, 950]
      platforms: {count: 2, section_m: [420, 150]}
      route_release_m: 100  # the exit route releases before the road
      marker_m: 450
      crossing_signal_m: 25  # K2
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
    b:
      outer_m: [1245, 1220]
      inner_m: [1225, 1200]
      main_signal_m: 250  # entry signal X
      disorder_signal_m: 10  # K1
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        sighting:
          disorder_signal_m: 200

operation:
  b2: true
  remote_orders: true

traffic:
  usual: {LINT 41: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 28, two-axle wagon: 5}
  slowest_kmh: 36

values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  pick_up_spread_s: 0.3
  timer_1_s: [180, 185]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  motorist_s: [30, 36]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 60
