format: 1
description: A stuck counting point spoils the first passage, and the next train's own counts agree.
site: bues2000
trains:
- {vehicles: {IC3: 1}, from_side: b, starts_s: 10}
- {vehicles: {IC3: 1}, from_side: a, starts_s: 140}
events:
- {event: terminal-high, terminal: t1.b.counter.in, at_s: 23, lasting_s: 100}
- {event: dead-sensor, sensor: t1.a.approach.out, at_s: 23, lasting_s: 110}
- {event: reset, at_s: 260}
