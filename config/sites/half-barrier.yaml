format: 1
name: half-barrier
description: Half barriers on a single open-line track, signalled by markers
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

# Metres out from the road edge of that side, the far end of a section first.
tracks:
  t1:
    a:
      outer_m: [1445, 1420]
      inner_m: [1425, 1400]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]  # ends 1 m past the middle of the road
      survey:  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
          disorder_signal_m: 200
    b:
      outer_m: [1445, 1420]
      inner_m: [1425, 1400]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
          disorder_signal_m: 200

# Vehicles are named in rolling-stock.yaml.
traffic:
  usual: {IC3: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 28, two-axle wagon: 5}
  slowest_kmh: 36  # the speed that timer 1 is dimensioned for, SODB §1.6.3

values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  pick_up_spread_s: 0.3
  timer_1_s: [180, 185]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]

# The range and the capacity are examples: take yours from the maker's data.
supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 60
