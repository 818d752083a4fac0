format: 1
name: halt
description: Half barriers by a halt, with late activation and the direction taken from routes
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

tracks:
  t1:
    a:
      circuit_m: [1425, 1400]
      halts:
        - {platform_m: [1000, 900], dwell_s: 20}
      late_delay_s: [40, 42]  # SODB §5.3.2.2
      marker_m: 750
      crossing_signal_m: 450
      repeater_m: 300
      disorder_signal_m: 10
      release_m: [35, -5]
      survey: &survey  # example figures
        stops: 0
        next_crossing_m: 3000
        sighting:
          marker_m: 150
          crossing_signal_unbroken_m: 200
          crossing_signal_m: 300
          disorder_signal_m: 200
    b:
      line_speed_kmh: 75
      restrictions:
        - {extent_m: [800, 600], kmh: 50}
      circuit_m: [900, 875]
      marker_m: 450
      crossing_signal_m: 25
      release_m: [35, -5]
      survey: *survey

operation:
  late_activation: on-order
  log: relay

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
  timer_1_s: [205, 210]  # 1425 m at 10 m/s, and 60 s for the halt (SODB §1.6.3)
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 60

reference_controller:
  timer_1_s: 207
  late_delay_s: 41
