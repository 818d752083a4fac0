# Warning lights over sidings alone, with the distances for their low speed (SODB §6.1).
format: 1
name: sidings
line_speed_kmh: 25
line: {sidings_only: true}
road: {width_m: 8, lights: 2}
tracks:
  t1:
    a: &side
      outer_m: [195, 170]
      inner_m: [175, 150]
      marker_m: 85
      crossing_signal_m: 10
      release_m: [25, -5]
      survey:
        stops: 0
        next_crossing_m: 5000
        sighting: {marker_m: 50, crossing_signal_unbroken_m: 75, crossing_signal_m: 75}
    b: *side
operation: {b2: true, log: relay}
traffic:
  usual: {container wagon: 3}
  shortest: {track machine: 1}
  longest: {container wagon: 10}
  slowest_kmh: 15
values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [180, 185]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
supply: {nominal_v: 36, range_v: [31, 43], battery_ah: 120}
