"""`rig replay`."""

from rig.errors import UsageError


def replay() -> None:
    """Feed the recorded inputs of a case to the firmware again."""
    raise UsageError("`rig replay` is not built yet")
