format: 1
description: After a restart a departing train calls, and the next one comes from the other side.
site: dsb1959-wsr
trains:
- vehicles: {MR: 1}
  from_side: a
  starts_s: 10
- vehicles: {MR: 1}
  from_side: a
  starts_s: 182
- vehicles: {MR: 1}
  from_side: a
  starts_s: 354
events:
- {event: switch, signal: b1.force_down, at_s: 8.0, lasting_s: 372}
- {event: supply-voltage, volts: 0, at_s: 66.2, lasting_s: 2}
