"""A train, the moves that it makes, and the moments that a case can refer to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf

from rig.errors import UsageError
from rig.model.parts import Place, Section, Side
from rig.model.stock import Consist
from rig.scenario.events import require_times
from rig.scenario.motion import Motion
from rig.trace import spans
from rig.trace.spans import Spans
from rig.units import FOREVER, SECOND, Duration, seconds

_MARGIN_M = 10
"""A train appears, and leaves the scenario, this far outside the outermost detector."""

_LEAD_IN = seconds(5)


@dataclass(frozen=True)
class Brake:
    to_kmh: float
    by: Place


@dataclass(frozen=True)
class Accelerate:
    at: Place
    to_kmh: float | None = None
    """The line speed, unless given."""


@dataclass(frozen=True)
class Stop:
    """Stop with the first axle at a place, for good or for a time."""

    at: Place
    lasting: Duration | None = None
    last_axle: bool = False


@dataclass(frozen=True)
class BackOut:
    """Stop with the first axle at a place, then return the way it came."""

    at: Place
    after: Duration


Move = Brake | Accelerate | Stop | BackOut


@dataclass(frozen=True)
class Train:
    vehicles: str | Mapping[str, int]
    from_side: Side
    speed_kmh: float | None = None
    """The line speed, unless given."""
    moves: Sequence[Move] = ()
    starts: Duration | None = None
    """Unless given, a few seconds after the controller is ready."""
    standing_at: Place | None = None
    """Start from rest here, as from a siding, instead of running in from the line."""

    def __post_init__(self) -> None:
        require_times(self.starts)
        if not isinstance(self.from_side, Side):
            raise UsageError(f"{self.from_side!r} is not a side: take `side`, or `site.sides[0]`")
        self.motion  # noqa: B018 - a move that cannot be made is refused where it is written

    def __str__(self) -> str:
        speed = self.speed_kmh or self.from_side.site.file.line_speed_kmh
        return f"{self.consist.name} from {self.from_side}, {speed:g} km/h"

    @cached_property
    def consist(self) -> Consist:
        return self.from_side.site.stock.couple(self.vehicles)

    @property
    def appears(self) -> Duration:
        return self.from_side.site.limits.ready + _LEAD_IN if self.starts is None else self.starts

    def along(self, place: Place) -> float:
        """A place in metres from the middle of the road, in this train's direction."""
        if not isinstance(place, Place):
            raise UsageError(f"{place!r} is not a place: write side.at(metres)")
        return place.x_m if self.from_side.name == "a" else -place.x_m

    def _speed(self, kmh: float | None) -> float:
        if kmh is not None and not 0 < kmh < inf:
            raise UsageError(f"a speed must be above 0 km/h, not {kmh}; use Stop to stand still")
        return (kmh or self.from_side.site.file.line_speed_kmh) / 3.6

    @cached_property
    def motion(self) -> Motion:
        side, length = self.from_side, self.consist.axles_m[-1]
        entry = self.along(side.outer.far) - _MARGIN_M
        cruise = self._speed(self.speed_kmh)
        start, speed = (self.along(self.standing_at), 0.0) if self.standing_at else (entry, cruise)
        motion = Motion(self.appears / SECOND, start, speed)

        def run_to(place: Place, arrival: float = inf, behind_m: float = 0) -> None:
            if (target := self.along(place) + behind_m) < motion.position_m:
                raise UsageError("the train is already past the place of one of its moves")
            motion.run_to(target, cruise, arrival)

        for move in self.moves:
            if motion.time_s == inf or motion.position_m < start:
                raise UsageError("no move can follow a BackOut, or a Stop for good")
            match move:
                case Brake():
                    run_to(move.by, self._speed(move.to_kmh))
                    cruise = min(cruise, self._speed(move.to_kmh))
                case Accelerate():
                    run_to(move.at)
                    cruise = max(cruise, self._speed(move.to_kmh))
                case Stop():
                    require_times(move.lasting)
                    run_to(move.at, 0, length if move.last_axle else 0)
                    motion.stand(inf if move.lasting is None else move.lasting / SECOND)
                case BackOut():
                    require_times(move.after)
                    run_to(move.at, 0)
                    motion.stand(move.after / SECOND)
                    motion.run_to(min(entry, start) - 1, cruise)
        if motion.time_s < inf and motion.position_m >= start:
            beyond = self.along(side.opposite.outer.far) + length + _MARGIN_M
            motion.run_to(max(beyond, motion.position_m), cruise)
        return motion

    def occupies(self, section: Section) -> Spans:
        """When any axle is in a section."""
        near, far = sorted((self.along(section.far), self.along(section.near)))
        reach: list[list[float]] = []
        for axle in self.consist.axles_m:
            if reach and near + axle <= reach[-1][1]:
                reach[-1][1] = far + axle
            else:
                reach.append([near + axle, far + axle])
        return spans.merged(sorted(s for ends in reach for s in self.motion.within(*ends)))

    def first_axle_at(self, place: Place, further_m: float = 0) -> int | None:
        return self.motion.reaches(self.along(place) + further_m)

    def last_axle_at(self, place: Place, further_m: float = 0) -> int | None:
        return self.first_axle_at(place, self.consist.axles_m[-1] + further_m)

    def _moment(self, moment: int | None, what: str) -> Duration:
        if moment is None or moment >= FOREVER:
            raise UsageError(f"the train ({self}) never {what}")
        return Duration(moment)

    def passes(self, place: Place) -> Duration:
        """When the first axle comes to a place."""
        return self._moment(self.first_axle_at(place), "passes that place")

    def clears(self, place: Place) -> Duration:
        """When the last axle comes to a place."""
        return self._moment(self.last_axle_at(place), "clears that place")

    @property
    def activates(self) -> Duration:
        return self.passes(self.from_side.activation_point)

    @property
    def enters_release(self) -> Duration:
        return self.passes(self.from_side.release.far)

    @property
    def reaches_road(self) -> Duration:
        return self.passes(self.from_side.road_edge)

    @property
    def clears_road(self) -> Duration:
        edge = self.from_side.opposite.road_edge
        return self._moment(
            self.last_axle_at(edge, self.consist.rear_overhang_m), "clears the road"
        )

    @property
    def has_passed(self) -> Duration:
        """When the last axle leaves the release section beyond the road."""
        return self.clears(self.from_side.opposite.release.far)

    @property
    def stops(self) -> Duration:
        return self._moment(next((start for start, _ in self.motion.stops), None), "stops")

    @property
    def moves_on(self) -> Duration:
        """The end of its first stop."""
        return self._moment(next((end for _, end in self.motion.stops), None), "moves on")

    @property
    def gone(self) -> Duration:
        """When it is past the last detector."""
        return self._moment(self.motion.end, "leaves")
