"""`rig batch`."""

from rig.errors import UsageError


def batch() -> None:
    """Sum up the units of an order."""
    raise UsageError("`rig batch` is not built yet")
