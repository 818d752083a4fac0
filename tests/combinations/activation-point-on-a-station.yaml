# An open-line crossing whose activation point on one side lies in the tracks of a station.
format: 1
name: activation-point-on-a-station
line_speed_kmh: 100
road: {width_m: 8, lights: 2}
barriers: {kind: half, count: 2, lamps_each: 2, travel_s: 12, lanes_each: 1}
display: directional
tracks:
  t1:
    a:
      outer_m: [1445, 1420]
      inner_m: [1425, 1400]
      platforms: {count: 2, section_m: [1650, 1200]}
      marker_m: 750
      crossing_signal_m: 400
      disorder_signal_m: 10
      release_m: [35, -5]
      survey: &survey
        stops: 0
        next_crossing_m: 5000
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
      survey: *survey
operation: {b2: true, remote_orders: true, log: electronic}
traffic:
  usual: {IC3: 1}
  shortest: {track machine: 1}
  longest: {container wagon: 10}
  slowest_kmh: 36
values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [205, 210]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  motorist_s: [30, 36]
supply: {nominal_v: 36, range_v: [31, 43], battery_ah: 120}
reference_controller: {timer_1_s: 207}
