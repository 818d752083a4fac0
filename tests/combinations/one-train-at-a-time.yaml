# Two tracks by a set of points, of which one is slower. The other has a platform before its marker.
format: 1
name: one-train-at-a-time
line_speed_kmh: 100
one_train_at_a_time: true
road: {width_m: 8, lights: 2}
barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 12}
tracks:
  t1:
    a:
      outer_m: [1645, 1620]
      inner_m: [1625, 1600]
      platforms: {count: 1, section_m: [1150, 1000]}
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]
    b:
      outer_m: [1445, 1420]
      inner_m: [1425, 1400]
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]
  t2:
    a: &slow
      line_speed_kmh: 60
      outer_m: [895, 870]
      inner_m: [875, 850]
      marker_m: 450
      crossing_signal_m: 25
      release_m: [35, -5]
    b: *slow
operation: {b2: true, b2_off: false, late_activation: on-order, log: electronic}
traffic:
  usual: {MR: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 8}
  slowest_kmh: 36
values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [225, 230]
  timer_2_s: [180, 185]
  motorist_s: [30, 36]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
supply: {nominal_v: 36, range_v: [31, 43], battery_ah: 120}
reference_controller: {timer_1_s: 227}
