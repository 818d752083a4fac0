format: 1
description: A false occupation outlasts the far contact, so the contacts stay blocked.
site: dsb1959-wsr
trains:
- vehicles: {MR: 1}
  from_side: a
  speed_kmh: 55.5
  starts_s: 10
- vehicles: {MR: 1}
  from_side: a
  starts_s: 199
events:
- {event: false-occupation, section: t1.release, at_s: 8.0, lasting_s: 185}
