format: 1
name: real-drives
description: A simulated controller with barrier drives of its own, for the defects of SEQ-3
simulation:
  link: direct
barrier_drives: real
