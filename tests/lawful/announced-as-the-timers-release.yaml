format: 1
description: A train is announced while another, which has outstayed both timers, clears the road.
site: double-track
trains:
- vehicles: {IC3: 1}
  from_side: t2.a
  starts_s: 10
  moves:
  - {move: stop, at_m: -15.0, lasting_s: 515}
- vehicles: {IC3: 1}
  from_side: t1.a
  starts_s: 664
