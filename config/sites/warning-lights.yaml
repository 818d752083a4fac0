format: 1
name: warning-lights
description: Road lights and bells without barriers, on a single open-line track
line_speed_kmh: 100

road:
  width_m: 6
  lights: 2

tracks:
  t1:
    a: &side
      outer_m: [845, 820]
      inner_m: [825, 800]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -4]
      survey:  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
          disorder_signal_m: 200
    b: *side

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
  timer_1_s: [180, 185]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 60
