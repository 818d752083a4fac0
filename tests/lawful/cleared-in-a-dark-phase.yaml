format: 1
description: A major fault clears while lights without barriers are in their first dark phase.
site: warning-lights
trains:
- vehicles: {track machine: 1}
  from_side: a
  speed_kmh: 68.0
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 132
events:
- {event: low-battery, at_s: 8.0, lasting_s: 90}
