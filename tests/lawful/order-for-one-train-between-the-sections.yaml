format: 1
description: The order for one train comes while the first of two is on its outer section alone.
site: station
trains:
- {vehicles: IC3, from_side: a, starts_s: 10}
- {vehicles: IC3, from_side: a, starts_s: 184}
events:
- {event: press, signal: t1.a.order.cut_out_once, at_s: 10.6}
