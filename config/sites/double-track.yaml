format: 1
name: double-track
description: Full barriers over two tracks, with markers from side a and signals from side b
line_speed_kmh: 100

road:
  width_m: 8
  lights: 2

barriers:
  kind: full
  count: 4
  lamps_each: 2
  travel_s: 12
  lanes_each: 1

tracks:
  t1: &track
    a:
      announcement_m: [3175, 3150]  # release, raising and motorist time before the activation
      outer_m: [1645, 1620]
      inner_m: [1625, 1600]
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
    b:
      announcement_m: [3700, 3675]
      outer_m: [2170, 2145]
      inner_m: [2150, 2125]
      announcing_signal_m: 1050
      main_signal_m: 250
      disorder_signal_m: 10
      release_m: [35, -5]
      survey:  # example figures
        stops: 0
        sighting:
          disorder_signal_m: 200
  t2: *track

operation:
  b2: true
  remote_orders: true
  delayed_release: true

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
  timer_1_s: [215, 220]
  timer_2_s: [180, 185]
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]
  motorist_s: [30, 36]
  long_closure_s: [480, 485]
  alarm_by: controller

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 90

reference_controller:
  timer_1_s: 217
