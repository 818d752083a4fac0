format: 1
description: B1 on after a train whose activation met B2 off.
site: bues2000
trains:
- vehicles: {LINT 41: 1}
  from_side: a
  moves:
  - {move: back-out, at_m: 5, after_s: 10}
  starts_s: 10
- vehicles: {LINT 41: 1}
  from_side: a
  moves:
  - {move: stop, at_m: 200, lasting_s: 20}
  starts_s: 194
- vehicles: {LINT 41: 1}
  from_side: a
  starts_s: 390
events:
- {event: press, signal: b1.on, at_s: 8.0}
- {event: press, signal: b2.off, at_s: 390.0}
- {event: press, signal: b1.on, at_s: 398.0}
