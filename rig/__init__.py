"""A hardware-in-the-loop test rig for level-crossing controllers.

The names here are what a case is written with, and the public surface of the library.
"""

from rig.scenario.events import (
    DarkLamp,
    DeadLoop,
    DeadSensor,
    DetectionSupplyLoss,
    DisplacedBarrier,
    FalseOccupation,
    FalsePulse,
    LostShunt,
    LowBattery,
    MainsFailure,
    MeterCurrent,
    MissedAxles,
    Press,
    ReserveFilament,
    SlowBarrier,
    StuckBarrier,
    StuckSensor,
    SupplyVoltage,
    Switch,
    VehicleOnLoop,
)
from rig.scenario.routes import EntryRoute, Route, ShuntingRoute, SignalAsked, StuckRouteRelay
from rig.scenario.train import Accelerate, BackOut, Brake, Stop, Train
from rig.units import hours, minutes, seconds

__all__ = [
    "Accelerate",
    "BackOut",
    "Brake",
    "DarkLamp",
    "DeadLoop",
    "DeadSensor",
    "DetectionSupplyLoss",
    "DisplacedBarrier",
    "EntryRoute",
    "FalseOccupation",
    "FalsePulse",
    "LostShunt",
    "LowBattery",
    "MainsFailure",
    "MeterCurrent",
    "MissedAxles",
    "Press",
    "ReserveFilament",
    "Route",
    "ShuntingRoute",
    "SignalAsked",
    "SlowBarrier",
    "Stop",
    "StuckBarrier",
    "StuckRouteRelay",
    "StuckSensor",
    "SupplyVoltage",
    "Switch",
    "Train",
    "VehicleOnLoop",
    "hours",
    "minutes",
    "seconds",
]
