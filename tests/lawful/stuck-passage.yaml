format: 1
description: A false occupation draws out one passage into the next train's approach.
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
- {event: false-occupation, section: t1.b.release, at_s: 170.3, lasting_s: 45}
