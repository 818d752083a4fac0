format: 1
description: A controller that a fault has held closed opens after B1 "off", with no fault shown.
site: half-barrier
trains:
- {vehicles: IC3, from_side: a, starts_s: 30}
events:
- {event: false-occupation, section: t1.a.release, at_s: 7, lasting_s: 1}
- {event: press, signal: b1.off, at_s: 150}
