format: 1
description: An order at the release starts the timers, and a later one need not start them again.
site: warning-lights
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
events:
- {event: press, signal: b1.on, at_s: 44.3}
- {event: press, signal: b1.on, at_s: 54.5}
until_s: 449
