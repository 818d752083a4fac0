"""A hardware-in-the-loop test rig for level-crossing controllers.

The names here are what a case is written with, and the public surface of the library.
"""

from rig.scenario.events import (
    DarkLamp,
    DetectionSupplyLoss,
    DisplacedBarrier,
    FalseOccupation,
    LostShunt,
    LowBattery,
    MainsFailure,
    MeterCurrent,
    Press,
    SlowBarrier,
    StuckBarrier,
    SupplyVoltage,
    Switch,
)
from rig.scenario.train import Accelerate, BackOut, Brake, Stop, Train
from rig.units import hours, minutes, seconds

__all__ = [
    "Accelerate",
    "BackOut",
    "Brake",
    "DarkLamp",
    "DetectionSupplyLoss",
    "DisplacedBarrier",
    "FalseOccupation",
    "LostShunt",
    "LowBattery",
    "MainsFailure",
    "MeterCurrent",
    "Press",
    "SlowBarrier",
    "Stop",
    "StuckBarrier",
    "SupplyVoltage",
    "Switch",
    "Train",
    "hours",
    "minutes",
    "seconds",
]
