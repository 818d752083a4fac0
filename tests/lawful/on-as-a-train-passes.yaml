format: 1
description: A train passes during the street lights' lead after B1 on.
site: full-barrier
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
events:
- {event: press, signal: b1.on, at_s: 75.8}
- {event: press, signal: b1.off, at_s: 64.8}
