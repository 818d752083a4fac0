format: 1
description: B1 on and forced lowering during the motorist time.
site: double-track
trains:
- {vehicles: container wagon, from_side: t1.a, speed_kmh: 68.0, starts_s: 10}
events:
- {event: switch, signal: b1.force_down, at_s: 202.1, lasting_s: 5}
- {event: press, signal: b1.on, at_s: 202.1}
- {event: slow-barrier, barrier: barrier.2, travel_s: 16.0, at_s: 0}
