format: 1
name: bues2000
description: A BUES 2000 electronic crossing with axle counters and back release
line_speed_kmh: 100
rules: bues-2000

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
  release: axle-counters
  back_release: true
  pulse_s: 0.03

display: directional

tracks:
  t1:
    a: &side
      outer_m: [1445, 1420]
      inner_m: [1425, 1400]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]  # the counting point stands at the far end
      survey:  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
          disorder_signal_m: 200
    b: *side

operation:
  b2: true
  limited_release: true
  log: electronic

traffic:
  usual: {LINT 41: 1}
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
  reserve_filaments: true

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 100
