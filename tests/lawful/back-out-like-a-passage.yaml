format: 1
description: A train backs out while the far section is falsely occupied.
site: half-barrier
trains:
- {vehicles: IC3, from_side: a, starts_s: 10}
- {vehicles: container wagon, from_side: a, starts_s: 156}
- vehicles: container wagon
  from_side: b
  speed_kmh: 36.0
  moves:
  - {move: back-out, at_m: 5, after_s: 10}
  starts_s: 284
events:
- {event: false-occupation, section: t1.a.release, at_s: 452.7, lasting_s: 90}
