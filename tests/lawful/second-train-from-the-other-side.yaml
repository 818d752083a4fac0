format: 1
description: A train activates from the other side, in the closure of one that has backed out.
site: half-barrier
trains:
- vehicles: {IC3: 1}
  from_side: b
  moves:
  - {move: back-out, at_m: 200, after_s: 10}
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 180
