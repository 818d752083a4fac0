format: 1
description: The lights stop after a brief forced lowering, and a train starts them anew within a flash.
site: half-barrier
trains:
- {vehicles: {IC3: 1}, from_side: a, starts_s: 10}
events:
- {event: switch, signal: b1.force_down, at_s: 10.0, lasting_s: 0.5}
