format: 1
description: The supply dips for half a second while the crossing is secured.
site: half-barrier
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 96
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 182
events:
- {event: supply-voltage, volts: 0, at_s: 36.0, lasting_s: 0.5}
