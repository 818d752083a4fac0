format: 1
description: A train that has outstayed both timers loses its shunt.
site: dsb1959-wsr
trains:
- vehicles: {container wagon: 28, two-axle wagon: 5}
  from_side: b
  moves:
  - {move: stop, at_m: 5, lasting_s: 372}
  starts_s: 10
events:
- {event: switch, signal: b1.force_down, at_s: 25.0, lasting_s: 372}
- {event: lost-shunt, section: t1.release, at_s: 423.0, lasting_s: 0.5}
