"""A trace: every edge of one scenario, and the truth that only the rig knows."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rig.trace.timeline import Pulse

LOW_SUPPLY = "fault.supply"


def truly_occupied(section: str) -> str:
    """The channel for axles in a section, whatever its detector says."""
    return f"truth.{section}"


def fouled(track: str) -> str:
    """The channel for a vehicle over the road, or an axle within the clearance."""
    return f"truth.{track}.road"


def routed(side: str, what: str = "locked") -> str:
    """The channel for what the interlocking does on a side, whatever its contacts say."""
    return f"truth.{side}.route.{what}"


def faulted(part: str) -> str:
    """The channel for a fault that the rig has put into a detector or a barrier."""
    return f"fault.{part}"


def of_terminal(terminal: str) -> str:
    """The channel for the level of a terminal, where no signal tells it."""
    return f"terminal.{terminal}"


def at_terminal(terminal: str) -> str:
    """The channel for a fault that makes the level of a terminal wrong."""
    return faulted(of_terminal(terminal))


def bouncing(signal: str) -> str:
    """The channel for the time in which the changes of an input bounce."""
    return f"truth.{signal}.bouncing"


def slowed(barrier: str) -> str:
    """The channel for a barrier with a lawful travel time other than the site's."""
    return f"truth.{barrier}.slow"


def arrived(barrier: str) -> str:
    """The channel for an emulated barrier that is down.

    Its edge spans from when a rig without delays would have made the contact to when this one did.
    """
    return f"truth.{barrier}.down"


Knot = tuple[int, float, float]
"""A moment, the `Place.x_m` of a train's front, and its speed in m/s towards side b."""


@dataclass(frozen=True)
class Passage:
    """When one train was where, in microseconds. None: it never got there."""

    train: str
    track: str
    side: str
    lawful_speed: bool
    nears: int | None
    """First axle in the outer section."""
    activates: int | None
    passes_marker: int | None
    enters: int | None
    """First axle in the release section on its own side."""
    crosses: int | None
    """First axle in the release section beyond."""
    reaches_road: int | None
    clears_road: int | None
    leaves: int | None
    """Last axle out of the release section beyond."""
    departs: int | None
    """First axle at the activation point beyond."""
    gone: int | None
    longest_stop: int
    crossing: int = 1
    """A train has one passage for each of several coupled crossings."""
    announced: int | None = None
    platform: int = 1
    in_platform: int | None = None
    """First axle in the platform section before the road."""
    vanishes: int | None = None
    """When it leaves the scenario, whichever way."""
    knots: tuple[Knot, ...] = ()
    """The acceleration is constant between them. Only the first crossing's passage has them."""
    length_m: float | None = None


@dataclass(frozen=True)
class Reading:
    at: int
    volts: float
    amps: float


class Sample(NamedTuple):
    """The value that an analogue signal took at some moment between two, and kept."""

    earliest: int
    latest: int
    value: float


@dataclass
class Trace:
    pulses: dict[str, list[Pulse]]
    """For each signal that is wired, and each truth channel: when it was 1."""
    end: int
    passages: list[Passage] = field(default_factory=list)
    events: list[str] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    real_drives: bool = False
    lateness: int = 0
    """The most that any stimulus came after its planned time."""
    samples: dict[str, list[Sample]] = field(default_factory=dict)
    """For each analogue signal that is wired."""
    terminals: dict[str, list[str]] = field(default_factory=dict)
    """The controller's own terminals for each signal, where a harness names them."""

    def label(self, signal: str) -> str:
        own = self.terminals.get(signal)
        return f"{signal} ({', '.join(own)})" if own else signal
