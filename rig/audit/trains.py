"""Joins what the detectors saw into trains, and gives each the passage that the checks expect.

No detector sees the marker or the road's edge. Their times are the soonest that line speed allows.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from rig.audit.channels import Channels
from rig.audit.sightings import Approach, RoadSighting, approaches, crossings
from rig.model.limits import CLEARANCE_M
from rig.model.parts import Place, Platform, Side
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.timeline import Pulse, any_of
from rig.trace.trace import Passage, faulted, fouled
from rig.units import SECOND, seconds

_IMPOSSIBLE = 1.5
"""Times the line speed."""
_LONG_STOP = 60 * SECOND


@dataclass(eq=False)
class _Train:
    side: Side
    announced: Interval | None = None
    approach: Approach | None = None
    platform: Platform | None = None
    in_platform: Pulse | None = None
    crossing: RoadSighting | None = None
    departure: Approach | None = None
    turned_back: Interval | None = None


def add_trains(channels: Channels) -> list[Passage]:
    found: list[Passage] = []
    for a in (side for side in channels.site.sides if side.name == "a"):
        trains = _Track(channels, a).trains
        channels.put(fouled(a.track), [_fouling(t.side, t.crossing) for t in trains if t.crossing])
        found += (_passage(channels, train) for train in trains)
    return found


def was_missed(channels: Channels, train: Passage) -> bool:
    """It runs into a platform unannounced, or shows on both circuits at once and is not heeded."""
    side = channels.site.side(train.track, train.side)
    if train.nears is None or train.activates is None:
        routes = (
            channels.level(p.exit_route) for p in side.platforms if p.number == train.platform
        )
        return train.in_platform is not None and any_of(routes).at(exactly(train.in_platform))
    if "approach-circuits" not in side.features:
        return False
    took, limits = train.activates - train.nears + channels.resolution, channels.site.limits
    soon = exactly(train.activates) + limits.lamp_reaction + limits.street_lights[1]
    sudden = took * _IMPOSSIBLE < _running(side, side.outer.far, side.inner.far)
    return sudden and not channels.warning.at(soon)


def _running(side: Side, start: Place, end: Place, more_m: float = 0) -> int:
    """How long it takes at the side's speeds. 0 if `end` lies behind."""
    end_m = side.distance_m(end) - more_m
    return int(seconds(side.running_s(start, side.at(end_m)))) * (end_m < side.distance_m(start))


class _Track:
    def __init__(self, channels: Channels, a: Side) -> None:
        self.channels, self.sides = channels, (a, a.opposite)
        self.trains: list[_Train] = []
        self._coming: list[_Train] = []
        self._leaving: list[_Train] = []
        self._warning = channels.warning
        self._open = ~self._warning
        seen: list[tuple[Interval, Approach | RoadSighting | tuple[Side, Platform, Pulse]]] = [
            (each.first, each) for each in crossings(channels, a)
        ]
        for side in self.sides:
            seen += ((each.first, each) for each in approaches(channels, side))
            for platform in side.platforms:
                seen += ((p[0], (side, platform, p)) for p in channels[platform.section.signal])
        for _, each in sorted(seen, key=lambda pair: pair[0]):
            if isinstance(each, Approach):
                self._at_the_activation_point(each)
            elif isinstance(each, RoadSighting):
                self._at_the_road(each)
            else:
                self._in_a_platform(*each)
        for side in self.sides:
            self._announce(side)

    def _new(self, train: _Train) -> _Train:
        self.trains.append(train)
        return train

    def _doubt(self, side: Side, first: Interval, last: Interval) -> None:
        self.channels.mark(faulted(side.activation_signal), first, last)

    def _at_the_activation_point(self, seen: Approach) -> None:
        side, way = seen.side, seen.way
        leaving = next((train for train in self._leaving if train.side is side.opposite), None)
        if way is None:
            soon = seen.last + side.site.limits.lamp_reaction + side.site.limits.street_lights[1]
            warned = self._warning.during(seen.first, soon)
            starts = warned and not self._warning.at(seen.first - 1)
            way = "away" if leaving and not starts else "towards"
            if "approach-circuits" in side.features and bool(leaving) == bool(warned):
                self._doubt(side, seen.first, seen.last)
        if way == "towards":
            self._coming.append(self._new(_Train(side, approach=seen)))
        elif leaving:
            leaving.departure = seen
            self._leaving.remove(leaving)
        elif back := [train for train in self._coming if train.side is side and train.approach]:
            back[-1].turned_back = seen.last
            self._coming.remove(back[-1])
            self._doubt(side, seen.first, seen.last)
        else:
            self._new(_Train(side.opposite, departure=seen))

    def _in_a_platform(self, side: Side, platform: Platform, pulse: Pulse) -> None:
        arriving = (t for t in self._leaving if t.side is side.opposite and not t.platform)
        coming = (t for t in self._coming if t.side is side and not t.platform)
        over_the_road = not self.channels.level(platform.entry_route).at(pulse[0])
        candidates = [next(arriving, None), next(coming, None)]
        train = next(filter(None, candidates if over_the_road else candidates[::-1]), None)
        if train is None:
            train = self._new(_Train(side))
            self._coming.append(train)
        train.platform = platform
        if train.side is side:
            train.in_platform = pulse

    def _at_the_road(self, seen: RoadSighting) -> None:
        coming = [t for t in self._coming if seen.side in (None, t.side) and _in_reach(t, seen)]
        train = min(coming, key=lambda each: self._unlikeliness(each, seen), default=None)
        if train:
            self._coming.remove(train)
        elif seen.side is None or any(t.side is seen.side for t in self._coming):
            self.channels.mark(faulted(self.sides[0].release_circuit.signal), seen.first, seen.last)
        if not train and seen.side is None and seen.tail_in is None and self._coming:
            return  # one circuit, and the train that is on its way cannot be there yet
        train = train or self._new(_Train(seen.side or self.sides[0]))
        train.crossing = seen
        self._leaving.append(train)

    def _unlikeliness(self, train: _Train, seen: RoadSighting) -> tuple[bool, bool, int]:
        """The first of those that the road is closed for; else the last one that was seen."""
        routed = train.platform and self.channels.level(train.platform.exit_route).at(seen.first)
        since = train.approach.last if train.approach else seen.first
        forgotten = bool(self._open.during(since + 2 * SECOND, seen.first))
        return not routed, forgotten, -since.lo if forgotten else since.lo

    def _announce(self, side: Side) -> None:
        if not side.announcement:
            return
        waiting = [train for train in self.trains if train.side is side and train.approach]
        for rise, _ in self.channels[side.announcement.signal]:
            waiting = [t for t in waiting if t.approach and t.approach.first.hi > rise.lo]
            (waiting.pop(0) if waiting else self._new(_Train(side))).announced = rise


def _in_reach(train: _Train, seen: RoadSighting) -> bool:
    if not train.approach:
        return True
    least = _running(train.side, train.side.activation_point, train.side.release.far)
    return (seen.crosses - train.approach.activates).hi * _IMPOSSIBLE >= least


def _tail_past(side: Side, seen: RoadSighting, beyond_m: float) -> int:
    """The soonest that the last axle was so far beyond the road."""
    by_circuit = "two-release-circuits" in side.features
    known = side.release.near if by_circuit else side.release.far
    since = seen.first if seen.tail_in is None else seen.tail_in
    return min(since.lo + _running(side, known, side.opposite.road_edge, beyond_m), seen.last.lo)


def _fouling(side: Side, seen: RoadSighting) -> Pulse:
    end = Interval(_tail_past(side, seen, CLEARANCE_M), seen.last.hi)
    return Interval(seen.first.lo, seen.crosses.hi), end


def _moments(train: _Train, end: int) -> Iterator[int]:
    for seen in (train.approach, train.crossing, train.departure):
        if seen:
            yield from (min(seen.first.hi, end), min(seen.last.lo, end))
    if not train.departure:
        yield end


def _passage(channels: Channels, train: _Train) -> Passage:
    side, near, road, far = train.side, train.approach, train.crossing, train.departure

    def when(moment: Interval | None) -> int | None:
        return max(moment.lo, 0) if moment else None

    lawful, marker, arrival, cleared = True, None, None, None
    if road:
        arrival = road.first.lo + _running(side, side.release.far, side.road_edge)
        cleared = when(exactly(_tail_past(side, road, 0)))
    if near and road:
        least = _running(side, side.activation_point, side.release.far)
        lawful = (road.first - near.activates).hi >= least
        marker = near.activates.lo + _running(side, side.activation_point, side.marker)
    pauses = [after - before for before, after in pairwise(_moments(train, channels.end))]
    return Passage(
        train=f"from {side}",
        track=side.track,
        side=side.name,
        lawful_speed=lawful,
        nears=when(near.first if near else None),
        activates=when(near.activates if near else None),
        passes_marker=marker,
        enters=when(road.first if road else None),
        crosses=when(road.crosses if road else None),
        reaches_road=arrival,
        clears_road=cleared,
        leaves=when(road.last if road else NEVER),
        departs=when(far.first if far else None),
        gone=when(far.last if far else None),
        longest_stop=max((pause - 1 for pause in pauses if pause > _LONG_STOP), default=0),
        crossing=side.site.number,
        announced=when(train.announced),
        platform=train.platform.number if train.platform else 1,
        in_platform=when(train.in_platform[0] if train.in_platform else None),
        vanishes=when(train.turned_back),
    )
