format: 1
name: lk48
description: The LK-48 warning automat of 1949, with rail contacts and a release rail
line_speed_kmh: 45
rules: lk48

road:
  width_m: 6
  lights: 2

detection:
  release: single-circuit
  pulse_s: 0.05

tracks:
  t1:
    a: &side
      contact_m: 400
      marker_m: 350
      crossing_signal_m: 25
      release_m: [5, -3]  # the two halves of the release rail
    b: *side

traffic:
  usual: {MR: 1}
  shortest: {track machine: 1}
  longest: {two-axle wagon: 8}
  slowest_kmh: 36

values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  rearming_s: [15, 30]
  detector_fault_s: [240, 300]  # no train holds a contact or the release rail for so long
  blocks_on_fault: true

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 60
