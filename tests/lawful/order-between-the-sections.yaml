format: 1
description: The activation point is cut out while a train is on its outer section alone.
site: station
trains:
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 184
events:
- {event: switch, signal: t1.a.order.cut_out, at_s: 11.0, lasting_s: 20}
