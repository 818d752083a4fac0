"""What the rig and the unit's process agree on, beside the firmware protocol."""

WANTED = "terminals.json"
UNPACKED = "unit"
CLOCK = "clock"
CLOCK_LAYOUT = "3d"
"""The point of the step in hand, the start time and the step size, in seconds."""

UNFIT = "unfit: "
"""In place of the greeting, with the cause."""
TRY = "try"
"""In place of the first request: initialise with the start values, and say what was found."""
