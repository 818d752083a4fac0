"""A train, the moves that it makes, and the moments that a case can refer to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, sqrt

from rig.errors import UsageError
from rig.model.parts import Place, Section, Sensor, Side
from rig.model.stock import Consist
from rig.scenario.events import require_times
from rig.scenario.motion import BRAKING, Motion
from rig.trace import spans
from rig.trace.spans import Spans
from rig.units import FOREVER, SECOND, Duration, seconds

_MARGIN_M = 10
"""A train appears, and leaves the scenario, this far outside the outermost detector."""

_LEAD_IN = seconds(5)
_JUST_M = 0.01
_ON_SIGHT = 40 / 3.6  # m/s, SODB §1.6.3


@dataclass(frozen=True)
class Brake:
    """Be down to that speed by a place."""

    to_kmh: float
    by: Place


@dataclass(frozen=True)
class Accelerate:
    """Speed up from a place."""

    at: Place
    to_kmh: float | None = None
    """That of its side, unless given."""


@dataclass(frozen=True)
class Stop:
    """Stop with the first or the last axle at a place, for good or for a time."""

    at: Place
    lasting: Duration | None = None
    last_axle: bool = False


@dataclass(frozen=True)
class BackOut:
    """Stop with the first axle at a place, then return the way it came."""

    at: Place
    after: Duration


@dataclass(frozen=True)
class SetBack:
    """After a `Stop`: go back until the first axle is at a place, wait there, and go on."""

    to: Place
    lasting: Duration


Move = Brake | Accelerate | Stop | BackOut | SetBack


@dataclass(frozen=True)
class Hold:
    """A wait at a main signal that did not clear in time."""

    lasting: Duration
    on_sight: bool


@dataclass(frozen=True)
class Train:
    """It appears 10 m before its first detector, already braking if its first move needs that. It
    accelerates at 0.6 m/s² and brakes at 0.87 m/s².
    """

    vehicles: str | Mapping[str, int]
    """A name from the rolling stock, or counts such as `{"container wagon": 20}`."""
    from_side: Side
    speed_kmh: float | None = None
    """That of its side, unless given. It keeps to the side's restrictions in any case."""
    moves: Sequence[Move] = ()
    starts: Duration | None = None
    """Unless given, 5 s after the controller is ready."""
    standing_at: Place | None = None
    """Start from rest here, as from a siding, instead of running in from the line."""
    platform: int = 1
    """The track that it takes through a station."""
    hold: Hold | None = None
    """Set by the interlocking as the scenario plays, never by a case."""

    def __post_init__(self) -> None:
        require_times(self.starts)
        if not isinstance(self.from_side, Side):
            raise UsageError(f"{self.from_side!r} is not a side: take `side`, or `site.sides[0]`")
        count = len(self.from_side.platforms or self.from_side.opposite.platforms) or 1
        if self.platform not in range(1, count + 1):
            raise UsageError(f"there is no platform {self.platform!r}: take 1 to {count}")
        self.motion  # noqa: B018 - a move that cannot be made is refused where it is written

    def __str__(self) -> str:
        speed = self.speed_kmh or self.from_side.speed_kmh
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
            raise UsageError(f"{str(place)[:60]!r} is not a place: write side.at(metres)")
        return place.x_m if self.from_side.name == "a" else -place.x_m

    def _speed(self, kmh: float | None) -> float:
        if kmh is not None and not 0 < kmh < inf:
            raise UsageError(f"a speed must be above 0 km/h, not {kmh}; use Stop to stand still")
        return (kmh or self.from_side.speed_kmh) / 3.6

    @cached_property
    def motion(self) -> Motion:
        side, cruise = self.from_side, self._speed(self.speed_kmh)
        if self.standing_at:
            motion = Motion(self.appears / SECOND, self.along(self.standing_at), 0)
        else:
            speed = min(self._first_speed(cruise), self._most_at(self._entry_m))
            motion = Motion(self.appears / SECOND, self._entry_m, speed)
        self._drive(motion, cruise, -inf)
        if self.hold and side.main_signal:
            # A train that was planned to stop at the signal has not yet passed it.
            signal_m = self.along(side.main_signal) + _JUST_M
            if motion.halt_at(signal_m):
                motion.stand(self.hold.lasting / SECOND)
                self._drive(motion, cruise, signal_m, _ON_SIGHT if self.hold.on_sight else inf)
        return motion

    @property
    def _entry_m(self) -> float:
        side = self.from_side
        return (
            self.along(side.announcement.far if side.announcement else side.outermost) - _MARGIN_M
        )

    def _first_speed(self, cruise: float) -> float:
        """Where the activation point is near the road, a train may be braking as it appears."""
        if (
            self.speed_kmh
            or not self.moves
            or isinstance(move := self.moves[0], Accelerate | SetBack)
        ):
            return cruise
        arrival = self._speed(move.to_kmh) if isinstance(move, Brake) else 0
        room_m = self.along(move.by if isinstance(move, Brake) else move.at) - self._entry_m
        side = self.from_side
        first_stops = [side.marker, *(each.section.far for each in side.platforms)]
        first_stops += [each.near for each in side.halts]
        if room_m < min(map(self.along, first_stops)) - self._entry_m:
            return cruise
        return min(cruise, sqrt(arrival**2 + 2 * BRAKING * room_m))

    @cached_property
    def _restrictions(self) -> list[tuple[float, float, float]]:
        found = self.from_side.restrictions
        return [(self.along(begins), self.along(ends), kmh / 3.6) for begins, ends, kmh in found]

    def _most_at(self, position_m: float) -> float:
        """The speed from which it can still keep to every restriction."""
        speeds = (
            sqrt(speed**2 + 2 * BRAKING * max(begins - position_m, 0))
            for begins, ends, speed in self._restrictions
            if position_m < ends
        )
        return min(speeds, default=inf)

    def _run(self, motion: Motion, target_m: float, cruise: float, arrival: float = inf) -> None:
        limits = self._restrictions
        changes = {m for each in limits for m in each[:2] if motion.position_m < m < target_m}
        for end_m in (*sorted(changes), target_m):
            here = (speed for begins, ends, speed in limits if begins <= motion.position_m < ends)
            in_time = sqrt(arrival**2 + 2 * BRAKING * (target_m - end_m))
            motion.run_to(end_m, min([cruise, *here]), min(in_time, self._most_at(end_m)))

    def _drive(self, motion: Motion, cruise: float, done_m: float, most: float = inf) -> None:
        """Make the moves that lie beyond `done_m`, no faster than `most`, and leave."""
        length, start = self.consist.axles_m[-1], motion.position_m

        def run_to(place: Place, arrival: float = inf, behind_m: float = 0) -> bool:
            if (target := self.along(place) + behind_m) < done_m:
                return False
            if target < motion.position_m:
                raise UsageError("the train is already past the place of one of its moves")
            self._run(motion, target, min(cruise, most), arrival)
            return True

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
                    if run_to(move.at, 0, length if move.last_axle else 0):
                        motion.stand(inf if move.lasting is None else move.lasting / SECOND)
                case SetBack():
                    require_times(move.lasting)
                    if motion.speed or not start <= self.along(move.to) < motion.position_m:
                        raise UsageError("a SetBack follows a Stop, and goes to a place behind it")
                    motion.run_to(self.along(move.to), cruise, 0)
                    motion.stand(move.lasting / SECOND)
                case BackOut():
                    require_times(move.after)
                    run_to(move.at, 0)
                    motion.stand(move.after / SECOND)
                    motion.run_to(min(self._entry_m, start) - 1, cruise)
        if motion.time_s < inf and motion.position_m >= start:
            beyond = self.along(self.from_side.opposite.outermost) + length + _MARGIN_M
            self._run(motion, max(beyond, motion.position_m), min(cruise, most))

    def axles_at(self, sensor: Sensor) -> list[int]:
        """When each axle passes a sensor, in a direction that it counts."""
        ways = [sensor.towards != self.from_side.name] if sensor.towards else [True, False]
        return sorted(
            moment
            for axle in self.consist.axles_m
            for forwards in ways
            for moment in self.motion.crossings(self.along(sensor.place) + axle, forwards)
        )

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
    def may_activate(self) -> Duration:
        """Sooner than `activates`, where the platform sections reach past the activation point."""
        side = self.from_side
        if side.layout.has_platforms_first and not self.standing_at:
            return self.passes(side.platforms[0].section.far)
        return self.activates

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
        """When it is past the last detector, and the crossing must be ready for the next."""
        side, limits = self.from_side, self.from_side.site.limits
        gone = self._moment(self.motion.end, "leaves") + limits.rearming[1]
        if limits.motorist[1] and (passed := self.last_axle_at(side.opposite.release.far)):
            return max(gone, Duration(passed) + limits.readiness)
        return gone
