format: 1
description: A train calls while "barriers out" keeps a released road from opening.
site: station
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 184
events:
- {event: switch, signal: b1.barriers_out, at_s: 80.0, lasting_s: 128}
