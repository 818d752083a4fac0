format: 1
description: A train sets back over the second crossing, which B1 has closed meanwhile.
site: coupled
trains:
- vehicles: {LINT 41: 1}
  from_side: b
  starts_s: 10
  moves:
  - {move: back-out, at_m: 200, after_s: 10}
- vehicles: {LINT 41: 1}
  from_side: a
  starts_s: 210
events:
- {event: press, signal: b1.on, at_s: 87.0, crossing: 2}
