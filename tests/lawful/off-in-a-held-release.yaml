format: 1
description: B1 "off" opens a road that an announced train holds closed.
site: double-track
trains:
- vehicles: {IC3: 1}
  from_side: t2.a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: t1.a
  speed_kmh: 68.0
  starts_s: 55
events:
- {event: press, signal: b1.off, at_s: 131.2}
