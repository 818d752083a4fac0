format: 1
description: A restart with the barriers up ends the warning, and the platform calls again.
site: station
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 184
events:
- {event: press, signal: b1.on, at_s: 8.0}
- {event: switch, signal: b1.barriers_out, at_s: 8.0, lasting_s: 447}
- {event: press, signal: b1.on, at_s: 8.0}
- {event: supply-voltage, volts: 0, at_s: 9.0, lasting_s: 20}
