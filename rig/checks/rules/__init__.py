"""The standing checks, one module for each topic of the catalogue. Importing registers them."""

from rig.checks.rules import (
    activation,
    boxes,
    faults,
    flashing,
    power,
    release,
    remote,
    secured,
    sequence,
    signals,
    timers,
)

__all__ = [
    "activation",
    "boxes",
    "faults",
    "flashing",
    "power",
    "release",
    "remote",
    "secured",
    "sequence",
    "signals",
    "timers",
]
