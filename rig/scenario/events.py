"""Faults and operator actions. Each begins `at` a moment, and lasts to the end unless told."""

from dataclasses import KW_ONLY, dataclass

from rig.errors import UsageError
from rig.model.parts import Barrier, Loop, Section, Sensor
from rig.model.site import Site
from rig.units import FOREVER, Duration, seconds

_NOT_THE_SUBJECT = ("at", "lasting", "crossing")


def require_times(*values: object) -> None:
    for value in values:
        if value is not None and not (isinstance(value, Duration) and value >= 0):
            raise UsageError(f"{value!r} is not a time: write seconds(...), of zero or more")


@dataclass(frozen=True)
class Event:
    _: KW_ONLY
    at: Duration
    lasting: Duration | None = None
    crossing: Site | None = None
    """Which of several coupled crossings; the case's own, unless given."""

    def __post_init__(self) -> None:
        require_times(self.at, self.lasting)
        if self.lasting == 0:
            raise UsageError("an event must last longer than 0 s")

    @property
    def ends(self) -> Duration:
        return Duration(FOREVER) if self.lasting is None else self.at + self.lasting

    def terminal(self, name: str) -> str:
        return self.crossing.terminal(name) if self.crossing else name

    def __str__(self) -> str:
        subject = [
            str(v) for k, v in vars(self).items() if v is not None and k not in _NOT_THE_SUBJECT
        ]
        subject += [f"at {self.crossing}"] if self.crossing else []
        lasting = "" if self.lasting is None else f" for {self.lasting!r}"
        return f"{' '.join([type(self).__name__, *subject])} at {self.at / 1e6:.2f} s{lasting}"


@dataclass(frozen=True)
class FalseOccupation(Event):
    """A section reads occupied with no train in it."""

    section: Section


@dataclass(frozen=True)
class LostShunt(Event):
    """A section reads free whatever stands in it."""

    section: Section


@dataclass(frozen=True)
class StuckSensor(Event):
    """A rail contact or sensor signals a wheel all the time."""

    sensor: Sensor


@dataclass(frozen=True)
class DeadSensor(Event):
    sensor: Sensor


@dataclass(frozen=True)
class FalsePulse(Event):
    """A rail contact or sensor signals one axle that is not there."""

    sensor: Sensor


@dataclass(frozen=True)
class MissedAxles(Event):
    """A sensor overlooks the next axles."""

    sensor: Sensor
    count: int = 1


@dataclass(frozen=True)
class VehicleOnLoop(Event):
    loop: Loop


@dataclass(frozen=True)
class DeadLoop(Event):
    """The loop reads free, whatever stands on it, and fails its test."""

    loop: Loop


@dataclass(frozen=True)
class DetectionSupplyLoss(Event):
    """The detectors lose their supply: track circuits read occupied, and sensors are silent."""

    last_to_pick_up: Section | None = None
    """This one reads occupied for the site's `pick_up_spread_s` after the supply is back."""


@dataclass(frozen=True)
class DarkLamp(Event):
    lamp: str


@dataclass(frozen=True)
class ReserveFilament(Event):
    """Some lamp burns on its reserve filament."""


@dataclass(frozen=True)
class MainsFailure(Event):
    pass


@dataclass(frozen=True)
class LowBattery(Event):
    pass


@dataclass(frozen=True)
class SupplyVoltage(Event):
    """The controller's supply leaves its nominal value. Below the range, the battery reads low."""

    volts: float


@dataclass(frozen=True)
class MeterCurrent(Event):
    """The rig reads the supply at intervals, to find the charge that the controller draws."""


@dataclass(frozen=True)
class SlowBarrier(Event):
    barrier: Barrier
    travel: Duration

    def __post_init__(self) -> None:
        super().__post_init__()
        require_times(self.travel)
        if not self.travel:
            raise UsageError("a barrier's travel must take longer than 0 s")


@dataclass(frozen=True)
class StuckBarrier(Event):
    """The barrier stays where it is, whatever its drive is told."""

    barrier: Barrier


@dataclass(frozen=True)
class DisplacedBarrier(Event):
    """The barrier is pushed off its end position, so neither contact is made."""

    barrier: Barrier


@dataclass(frozen=True)
class Switch(Event):
    """A switch is turned to the position that the signal names."""

    signal: str


@dataclass(frozen=True)
class Press(Event):
    signal: str
    _: KW_ONLY
    lasting: Duration | None = seconds(1)  # noqa: RUF009 - an int
