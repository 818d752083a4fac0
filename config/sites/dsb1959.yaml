format: 1
name: dsb1959
description: The same crossing without the wheel sensor, which fails on one passing fault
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

detection:
  release: single-circuit
  pulse_s: 0.04

tracks:
  t1:
    a: &side
      contact_m: 975  # a rail contact, which cannot tell direction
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
    b: *side

traffic:
  usual: {MR: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 28, two-axle wagon: 5}
  slowest_kmh: 36

values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [180, 185]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  rearming_s: [38, 45]  # "about 40 s", SODB §1.5.2

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 60

deviations:
  release_detectors:
    value: 1
    reason: The rail contact at the road was removed when the overlaid track circuit was fitted.
