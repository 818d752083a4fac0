# Where the sources leave a point open. `rig requirements` prints each on the pages of its rows.
format: 1

readings:
  - rows: [LK-3]
    text: The time counts from the last axle at the far contact.
