format: 1
description: A train backs out over the counters after B1 off.
site: bues2000
trains:
- vehicles: {LINT 41: 1}
  from_side: a
  moves:
  - {move: back-out, at_m: 5, after_s: 10}
  starts_s: 10
- vehicles: {LINT 41: 1}
  from_side: a
  starts_s: 194
- vehicles: {LINT 41: 1}
  from_side: a
  starts_s: 279
events:
- {event: press, signal: b1.on, at_s: 8.0}
- {event: press, signal: b1.off, at_s: 78.2}
