"""Faults and operator actions. Each begins `at` a moment or `after` an edge, and lasts to the end
unless told.
"""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Self

from rig.errors import UsageError
from rig.model.parts import Barrier, Loop, Section, Sensor
from rig.model.site import Site
from rig.units import FOREVER, Duration, seconds

_NOT_THE_SUBJECT = ("at", "after", "lasting", "crossing")
_NOT_GIVEN = Duration(0)
_NOT_YET = Duration(FOREVER // 4)
"""Until its edge comes, an event lies this far ahead: it is planned for, and never due."""


def require_times(*values: object) -> None:
    for value in values:
        if value is not None and not (isinstance(value, Duration) and value >= 0):
            raise UsageError(f"{value!r} is not a time: write seconds(...), of zero or more")


@dataclass(frozen=True)
class Edge:
    signal: str
    level: bool
    count: int = 1

    def __post_init__(self) -> None:
        if not isinstance(self.signal, str) or not isinstance(self.count, int) or self.count < 1:
            raise UsageError("an edge takes the name of a signal, and a count of 1 or more")

    def __str__(self) -> str:
        number = f" {self.count}" * (self.count > 1)
        return f"{'rise' if self.level else 'fall'}{number} of {self.signal}"


def rises(signal: str, count: int = 1) -> Edge:
    """The first time, or the `count`th, that a signal goes to 1 once the controller is ready."""
    return Edge(signal, True, count)


def falls(signal: str, count: int = 1) -> Edge:
    """The same for a signal that goes to 0."""
    return Edge(signal, False, count)


@dataclass(frozen=True)
class Event:
    _: KW_ONLY
    at: Duration = _NOT_GIVEN
    """From the start of the scenario or, with `after`, from that edge."""
    after: Edge | None = None
    """An edge, from `rises` or `falls`, to wait for. If it never comes, the case is not verified.
    """
    lasting: Duration | None = None
    """Unless given, it lasts to the end."""
    crossing: Site | None = None
    """Which of several coupled crossings; the case's own, unless given."""

    def __post_init__(self) -> None:
        require_times(self.at, self.lasting)
        if self.after is None and self.at is _NOT_GIVEN:
            raise UsageError(f"say when {type(self).__name__} begins, with at= or after=")
        if not isinstance(self.after, Edge | None):
            raise UsageError(f"{self.after!r} is not an edge: write rises(...) or falls(...)")
        if self.lasting == 0:
            raise UsageError("an event must last longer than 0 s")

    @property
    def ends(self) -> Duration:
        return Duration(FOREVER) if self.lasting is None else self.at + self.lasting

    @property
    def is_waiting(self) -> bool:
        return self.at >= _NOT_YET

    def waiting(self) -> Self:
        """As a scenario holds it before it plays."""
        return replace(self, at=self.at + _NOT_YET) if self.after and not self.is_waiting else self

    def begun(self, edge_came: int, not_before: int = 0) -> Self:
        return replace(self, at=Duration(max(edge_came + int(self.at - _NOT_YET), not_before)))

    def terminal(self, name: str) -> str:
        return self.crossing.terminal(name) if self.crossing else name

    def __str__(self) -> str:
        subject = [
            str(v) for k, v in vars(self).items() if v is not None and k not in _NOT_THE_SUBJECT
        ]
        subject += [f"at {self.crossing}"] if self.crossing else []
        lasting = "" if self.lasting is None else f" for {self.lasting!r}"
        when = [f"at {self.at / 1e6:.2f} s"] * (not self.is_waiting)
        cause = f" (after the {self.after})" if self.after else ""
        return " ".join([type(self).__name__, *subject, *when]) + lasting + cause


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
    """A rail contact or sensor never signals."""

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
class Bounce(Event):
    """Each change of an input bounces for the site's `bounce_s`."""

    signal: str


@dataclass(frozen=True)
class VehicleOnLoop(Event):
    """The road loop reads occupied."""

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
    """The lamp's circuit is broken."""

    lamp: str


@dataclass(frozen=True)
class ReserveFilament(Event):
    """Some lamp burns on its reserve filament."""


@dataclass(frozen=True)
class MainsFailure(Event):
    """The monitor contact of the mains opens."""


@dataclass(frozen=True)
class LowBattery(Event):
    """The battery's monitor contact opens."""


@dataclass(frozen=True)
class SupplyVoltage(Event):
    """The controller's supply leaves its nominal value. Below the range, the battery reads low. The
    step takes as long as the instrument does, so count no short limit from it.
    """

    volts: float


@dataclass(frozen=True)
class MeterCurrent(Event):
    """The rig reads the supply at intervals, to find the charge that the controller draws. That is
    every 10 s on the virtual clock; in real time it is always read, once a second.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.after:
            raise UsageError("the metering cannot wait for an edge: give it a time")


@dataclass(frozen=True)
class SlowBarrier(Event):
    """The barrier takes this long from end to end."""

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
    """A button, such as `b1.on`, is pressed for a second."""

    signal: str
    _: KW_ONLY
    lasting: Duration | None = seconds(1)  # noqa: RUF009 - an int


@dataclass(frozen=True)
class Reset(Press):
    """B1 "off", to tidy up after a fault. Where nothing can press it, the case goes on without."""

    signal: str = "b1.off"


@dataclass(frozen=True)
class SetSignal(Event):
    """One of the lab's own signals is given a level, or a value in its unit."""

    signal: str
    value: float


@dataclass(frozen=True)
class TerminalFault(Event):
    """At a terminal of the harness. Without a harness, each signal is a terminal."""

    terminal_name: str

    def level(self, sound: bool) -> bool:
        raise NotImplementedError


@dataclass(frozen=True)
class TerminalLow(TerminalFault):
    """A terminal is held at 0, as with a broken wire. On an output the fault lies between the
    controller and the plant, and the controller is judged by what it drives.
    """

    def level(self, sound: bool) -> bool:
        return False


@dataclass(frozen=True)
class TerminalHigh(TerminalFault):
    """A terminal is held at 1, as with a short to the supply."""

    def level(self, sound: bool) -> bool:
        return True


@dataclass(frozen=True)
class TerminalInverted(TerminalFault):
    """A terminal has the wrong level, whichever that is."""

    def level(self, sound: bool) -> bool:
        return not sound
