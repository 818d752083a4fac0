format: 1
description: B1 on while a false occupation draws out a passage.
site: warning-lights
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 74
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 138
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 202
events:
- {event: press, signal: b1.on, at_s: 175.3}
- {event: false-occupation, section: t1.b.release, at_s: 170.3, lasting_s: 20}
