format: 1
name: coupled
description: Two crossings 300 m apart, behind a common marker and a common main signal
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

coupled:
  crossings:
    - distance_m: 300
      road: {width_m: 6, lights: 2}
      barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 10, lanes_each: 1}

# Each crossing has its own signal and release sections. The rest is measured from the nearer road.
tracks:
  t1:
    a:
      outer_m: [995, 970]
      inner_m: [975, 950]
      marker_m: 450
      crossing_signal_m: 25
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
          later_signals_m: 200
    b:
      outer_m: [1245, 1220]
      inner_m: [1225, 1200]
      main_signal_m: 250
      disorder_signal_m: 10
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        sighting:
          disorder_signal_m: 200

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
  timer_1_s: [215, 220]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 100

reference_controller:
  timer_1_s: 217
