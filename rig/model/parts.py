"""The parts of a crossing, by which cases and checks name places and signals."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from rig.model.side_file import SideLayout
from rig.model.speeds import Speeds, speeds_of
from rig.units import Duration

if TYPE_CHECKING:
    from rig.model.site import Site


@dataclass(frozen=True)
class Place:
    """A point along the track: 0 is the middle of the first road, and side a is negative."""

    x_m: float

    def out(self, side: str, metres: float) -> "Place":
        """The place so much farther towards a side."""
        return Place(self.x_m + metres * (-1 if side == "a" else 1))


@dataclass(frozen=True)
class Section:
    """A stretch of track. `far` is the end that a train towards the road meets first."""

    signal: str
    far: Place
    near: Place

    def __str__(self) -> str:
        return self.signal


@dataclass(frozen=True)
class Sensor:
    """A rail contact, wheel sensor or counting point: one pulse for each axle."""

    signal: str
    place: Place
    towards: Literal["a", "b"] | None = None
    """A counting point has one signal for each direction."""

    def __str__(self) -> str:
        return self.signal


@dataclass(frozen=True)
class Barrier:
    name: str
    lamps: tuple[str, ...]
    is_exit: bool = False
    by_gravity: bool = False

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

    @property
    def hold(self) -> str:
        return f"{self.name}.hold"

    @property
    def commands(self) -> tuple[str, ...]:
        """The signals that work its drive."""
        return (self.hold,) if self.by_gravity else (self.lower, self.raise_)


@dataclass(frozen=True)
class Loop:
    """A vehicle detector in the road."""

    name: str

    def __str__(self) -> str:
        return self.name

    @property
    def occupied(self) -> str:
        return f"{self.name}.occupied"

    @property
    def test(self) -> str:
        return f"{self.name}.test"


@dataclass(frozen=True)
class RailSignal:
    """A crossing signal or a disorder signal. One without a white lamp shows secured dark."""

    name: str
    white: str | None
    yellows: tuple[str, ...]
    place: Place
    also_covers: tuple[int, ...] = ()
    """The numbers of the coupled crossings that it speaks for, beside its own."""

    def __str__(self) -> str:
        return self.name

    @property
    def lamps(self) -> tuple[str, ...]:
        return (self.white, *self.yellows) if self.white else self.yellows

    @property
    def is_disorder(self) -> bool:
        return self.name.endswith(".disorder")

    @property
    def indication(self) -> str:
        """The name of what shows secured."""
        return self.white or self.name


@dataclass(frozen=True)
class Platform:
    """A station track, with its section and its routes."""

    name: str
    number: int
    section: Section
    stop: Place
    """Where a train towards the road stops."""

    def __str__(self) -> str:
        return str(self.number)

    @property
    def entry_route(self) -> str:
        return f"{self.name}.entry_route"

    @property
    def exit_route(self) -> str:
        return f"{self.name}.exit_route"

    @property
    def arrival_route(self) -> str:
        return f"{self.name}.arrival_route"


@dataclass(frozen=True)
class HaltPlatform:
    """A train towards the road stops at `near`, and one that has passed the road at `far`."""

    far: Place
    near: Place
    dwell: Duration


@dataclass(frozen=True, eq=False)
class Side:
    """One track, as a train from one side meets it."""

    site: "Site" = field(repr=False)
    track: str
    name: Literal["a", "b"]
    features: frozenset[str] = field(repr=False)
    road_edge: Place
    outer: Section
    inner: Section
    release: Section
    marker: Place
    """On a signal-dependent side: where the driver must see the signal change."""
    signals: tuple[RailSignal, ...]
    announcement: Section | None
    main_signal: Place | None
    platforms: tuple[Platform, ...]
    route_release: Place
    """A route from this side releases when the last axle is here."""
    speed_kmh: float
    """What its trains run at where there is no restriction."""
    restriction_kmh: float | None = None
    """From the marker to the road."""
    restrictions: tuple[tuple[Place, Place, float], ...] = ()
    """Where each begins and ends, and its speed in km/h. `restriction_kmh` is among them."""
    halts: tuple[HaltPlatform, ...] = ()
    """Those after the activation point, in the order met."""
    second_point: Section | None = None
    """Where a train on the slower route activates."""

    def __str__(self) -> str:
        return self.label if len(self.site.file.tracks) > 1 else self.name

    @property
    def layout(self) -> SideLayout:
        track = next(each for name, each in self.site.file.tracks.items() if name == self.track)
        return track.a if self.name == "a" else track.b

    @property
    def speeds(self) -> Speeds:
        return speeds_of(self.layout, self.site.file.line_speed_kmh)

    def running_s(self, since: Place, until: Place) -> float:
        """The least that a train takes from one place to another."""
        to_first_m = self.layout.activation_m[1][0] - self.distance_m(self.activation_point)
        return self.speeds.running_s(*(self.distance_m(at) + to_first_m for at in (since, until)))

    @property
    def run_in_s(self) -> float:
        """The least from an activation point to the marker or the sighting point."""
        found = self.running_s(self.activation_point, self.marker)
        if self.second_point and self.main_signal and (slow := self.layout.slow_route):
            seen = self.at(self.distance_m(self.main_signal) + slow.sighting_m)
            return min(found, self.running_s(self.second_point.far, seen))
        return found

    @property
    def label(self) -> str:
        return f"{self.track}.{self.name}"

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
    def outermost(self) -> Place:
        """The far end of the track circuits that trains in both directions run over."""
        return max((self.outer.far, *(p.section.far for p in self.platforms)), key=self.distance_m)

    @property
    def contact(self) -> Sensor:
        """The rail contact, or the treadle that tells direction."""
        if "treadles" in self.features:
            name = f"{self.label}.approach.treadle"
            return Sensor(name, self.activation_point, self.opposite.name)
        return Sensor(f"{self.label}.approach.contact", self.activation_point)

    @property
    def activation_signal(self) -> str:
        return self.inner.signal if self.has_approach_circuit else self.contact.signal

    @property
    def has_approach_circuit(self) -> bool:
        """With the direction from the routes it has `inner` alone, and `outer` is that contact."""
        return not self.features.isdisjoint(("approach-circuits", "direction-from-routes"))

    @property
    def counter_in(self) -> Sensor:
        return Sensor(f"{self.label}.counter.in", self.release.far, self.opposite.name)

    @property
    def counter_out(self) -> Sensor:
        return Sensor(f"{self.label}.counter.out", self.release.far, self.name)

    @property
    def back_counter(self) -> Sensor:
        return Sensor(f"{self.label}.approach.out", self.inner.near, self.name)

    @property
    def release_circuit(self) -> Section:
        """The track circuit that reads a train in the release section."""
        if "two-release-circuits" in self.features:
            return self.release
        a, b = sorted((self, self.opposite), key=lambda side: side.name)
        return Section(f"{self.track}.release", a.release.far, b.release.far)

    @property
    def wheel_sensor(self) -> Sensor:
        a = self if self.name == "a" else self.opposite
        return Sensor(f"{self.track}.wheel_sensor", a.at(self.site.file.detection.wheel_sensor_m))

    @property
    def wsr_relay(self) -> str:
        return f"{self.track}.wsr_relay"

    def route(
        self, contact: Literal["locked", "asked", "slow", "shunting", "emergency_release"]
    ) -> str:
        return f"{self.label}.route.{contact}"

    def order(self, what: Literal["late", "early", "cut_out_once", "cut_out"]) -> str:
        return f"{self.label}.order.{what}"

    @property
    def secured_contact(self) -> str:
        return f"{self.label}.interlocking.secured"

    @property
    def on_sight_contact(self) -> str:
        return f"{self.label}.interlocking.on_sight"

    @property
    def indications(self) -> tuple[str, ...]:
        """All that tells a train from this side that the crossing is secured."""
        contact = (self.secured_contact,) if self.main_signal else ()
        return (*(signal.indication for signal in self.signals), *contact)

    def at(self, metres: float) -> Place:
        """The place so far out from this side's road edge."""
        return self.road_edge.out(self.name, metres)

    def on_the_way(self, metres: float) -> Place:
        """The same, or the marker where that is nearer: a place after the activation point."""
        return self.at(min(metres, self.distance_m(self.marker)))

    def distance_m(self, where: Place) -> float:
        """How far out from this side's road edge a place is."""
        return (where.x_m - self.road_edge.x_m) * (-1 if self.name == "a" else 1)
