# A BUES 2000 on the open line, whose activation point on one side lies before a station.
format: 1
name: open-line-by-a-station
rules: bues-2000
line_speed_kmh: 100
road: {width_m: 7, lights: 2}
barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 11}
detection: {release: axle-counters}
tracks:
  t1:
    a:
      outer_m: [1470, 1445]
      inner_m: [1450, 1425]
      platforms: {count: 2, section_m: [1300, 1000]}
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [30, -4.5]
    b:
      outer_m: [1320, 1295]
      inner_m: [1300, 1275]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [30, -4.5]
      survey: {approach_kmh: 80, restriction_kmh: 60}
operation: {b2: true, log: electronic}
traffic:
  usual: {IC3: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 8}
  slowest_kmh: 36
values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [210, 215]
  timer_2_s: [180, 185]
  motorist_s: [30, 36]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
supply: {nominal_v: 36, range_v: [31, 43], battery_ah: 120}
reference_controller: {timer_1_s: 212}
