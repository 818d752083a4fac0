format: 1
description: B1 on as the last flash of secured ends.
site: half-barrier
trains:
- vehicles: track machine
  from_side: b
  speed_kmh: 36.0
  moves:
  - {move: stop, at_m: -1435.0, lasting_s: 372}
  starts_s: 10
events:
- {event: press, signal: b1.on, at_s: 163.2}
- {event: slow-barrier, barrier: barrier.2, travel_s: 16.0, at_s: 0}
until_s: 1062
