format: 1
description: B1 "on" comes while a false occupation may have left a call behind.
site: long-barrier
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 99
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 163
events:
- {event: press, signal: b1.on, at_s: 229.6}
- {event: false-occupation, section: t1.b.approach.outer, at_s: 127.1, lasting_s: 90}
until_s: 650
