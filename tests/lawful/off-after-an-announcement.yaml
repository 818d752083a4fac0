format: 1
description: B1 "off" comes just after a train is announced on the other track.
site: double-track
trains:
- vehicles: {IC3: 1}
  from_side: t1.a
  starts_s: 10
  speed_kmh: 36.0
- vehicles: {IC3: 1}
  from_side: t2.b
  starts_s: 19
  moves:
  - {move: stop, at_m: -1610.0, lasting_s: 20}
- vehicles: {IC3: 1}
  from_side: t1.a
  starts_s: 583
events:
- {event: press, signal: b1.off, at_s: 19.0}
