format: 1
description: After a train that backs out, one whose activation point is dead releases the road.
site: station
trains:
- vehicles: {IC3: 1}
  from_side: b
  moves:
  - {move: back-out, at_m: 200, after_s: 10}
  starts_s: 10
- vehicles: {IC3: 1}
  from_side: a
  starts_s: 210
events:
- {event: lost-shunt, section: t1.a.approach.inner, at_s: 11.0, lasting_s: 447}
