format: 1
description: B1 "off" is held until a train is on its outer section.
site: bues2000
trains:
- vehicles: {LINT 41: 1}
  from_side: a
  speed_kmh: 68.0
  starts_s: 10
events:
- {event: press, signal: b1.off, at_s: 9.6}
