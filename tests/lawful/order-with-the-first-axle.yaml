format: 1
description: Late activation is ordered in the instant that a train hits its treadle.
site: halt
trains:
- vehicles: {LINT 41: 1}
  from_side: a
  speed_kmh: 36.0
  starts_s: 10
events:
- {event: press, signal: t1.a.order.late, at_s: 11.0}
