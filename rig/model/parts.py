"""The parts of a crossing, by which cases and checks name places and signals."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rig.model.site import Site


@dataclass(frozen=True)
class Place:
    """A point along the track: 0 is the middle of the road, and side a is negative."""

    x_m: float


@dataclass(frozen=True)
class Section:
    """A track circuit. `far` is the end that a train towards the road meets first."""

    signal: str
    far: Place
    near: Place

    def __str__(self) -> str:
        return self.signal


@dataclass(frozen=True)
class Barrier:
    name: str
    lamps: tuple[str, ...]

    def __str__(self) -> str:
        return self.name

    @property
    def up(self) -> str:
        return f"{self.name}.up"

    @property
    def down(self) -> str:
        return f"{self.name}.down"

    @property
    def lower(self) -> str:
        return f"{self.name}.lower"

    @property
    def raise_(self) -> str:
        return f"{self.name}.raise"


@dataclass(frozen=True)
class RailSignal:
    """A crossing signal or a disorder signal."""

    name: str
    white: str
    yellows: tuple[str, ...]

    def __str__(self) -> str:
        return self.name

    @property
    def lamps(self) -> tuple[str, ...]:
        return (self.white, *self.yellows)


@dataclass(frozen=True, eq=False)
class Side:
    """One track, as a train from one side meets it."""

    site: "Site" = field(repr=False)
    track: str
    name: str
    outer: Section
    inner: Section
    release: Section
    marker: Place
    signals: tuple[RailSignal, ...]

    def __str__(self) -> str:
        return self.name

    @property
    def opposite(self) -> "Side":
        return next(s for s in self.site.sides if s.track == self.track and s is not self)

    @property
    def sections(self) -> tuple[Section, ...]:
        return self.outer, self.inner, self.release

    @property
    def activation_point(self) -> Place:
        """Where the direction of a train is certain."""
        return self.inner.far

    @property
    def road_edge(self) -> Place:
        return self.at(0)

    def at(self, metres: float) -> Place:
        """The place so far out from this side's road edge."""
        return place(self.name, self.site.file.road.width_m, metres)

    def distance_m(self, where: Place) -> float:
        """How far out from this side's road edge a place is."""
        return (where.x_m - self.road_edge.x_m) * (-1 if self.name == "a" else 1)


def place(side: str, road_width_m: float, metres: float) -> Place:
    return Place((road_width_m / 2 + metres) * (-1 if side == "a" else 1))
