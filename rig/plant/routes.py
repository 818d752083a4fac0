"""When routes lock and release. One route at a time is locked over the road on each track."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.model.parts import Place, Side
from rig.scenario.routes import EntryRoute, Route, ShuntingRoute, SlowRoute
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.trace.trace import routed
from rig.units import FOREVER, SECOND, Duration

_SET_AHEAD = 2 * SECOND
_RELAYS = SECOND // 2
"""From the last axle to the release, and from there to the next route."""

Span = tuple[int, int]


@dataclass(frozen=True)
class Lock:
    route: Route | ShuntingRoute
    start: int
    end: int
    cancelled: bool
    train: int | None
    """The place in the scenario of the train that it is for."""


def _by_the_case(scenario: Scenario, side: Side) -> bool:
    set_ = (e for e in scenario.events if isinstance(e, Route | ShuntingRoute | EntryRoute))
    return any(route.side.label == side.label for route in set_)


def obeys_signals(scenario: Scenario, train: Train) -> bool:
    """A move from a siding for which no route is set goes on hand signals."""
    side = train.from_side
    return bool(side.main_signal) and (not train.standing_at or _by_the_case(scenario, side))


def _automatic(scenario: Scenario) -> Iterator[tuple[int, Train, Duration]]:
    for index, train in enumerate(scenario.trains):
        side = train.from_side
        if "routes" in side.features and not (train.standing_at or _by_the_case(scenario, side)):
            yield index, train, Duration(max(int(train.appears) - _SET_AHEAD, 0))


def _done_with(train: Train, cleared: int | None) -> int:
    """A route whose train has gone back is cancelled."""
    return train.motion.end if cleared is None else cleared + _RELAYS


def locks(scenario: Scenario) -> list[Lock]:
    wanted: list[tuple[Route | ShuntingRoute, int | None]] = [
        (event, None) for event in scenario.events if isinstance(event, Route | ShuntingRoute)
    ]
    wanted += [(Route(t.from_side, t.platform, at=at), n) for n, t, at in _automatic(scenario)]
    free_from: dict[str, int] = {}
    found = []
    for route, index in sorted(wanted, key=lambda pair: pair[0].at):
        side = route.side
        if (start := max(int(route.at), free_from.get(side.track, 0))) >= route.ends:
            continue
        index = _next_train(scenario, route, start) if index is None else index
        end, cancelled = int(route.ends), True
        if index is not None:
            cleared = (train := scenario.trains[index]).last_axle_at(side.route_release)
            if (done := _done_with(train, cleared)) < end:
                end, cancelled = done, cleared is None
        if start < end:
            found.append(Lock(route, start, end, cancelled and end < FOREVER, index))
            free_from[side.track] = end + _RELAYS
    return found


def _next_train(scenario: Scenario, route: Route | ShuntingRoute, since: int) -> int | None:
    platform = route.platform if isinstance(route, Route) else None
    coming = [
        (done, train.appears, index)
        for index, train in enumerate(scenario.trains)
        if train.from_side.label == route.side.label
        and platform in (None, train.platform)
        and (done := _done_with(train, train.last_axle_at(route.side.route_release))) > since
    ]
    return min(coming)[2] if coming else None


def contacts(scenario: Scenario) -> Iterator[tuple[str, Span]]:
    """Contacts and truth channels, each with a time in which it is 1. A site may lack some."""
    for lock in locks(scenario):
        route, side, span = lock.route, lock.route.side, (lock.start, lock.end)
        if isinstance(route, ShuntingRoute):
            yield side.route("shunting"), span
            continue
        yield side.route("locked"), span
        yield routed(side.label), span
        if isinstance(route, SlowRoute):  # the points lie for it before it locks, and after
            yield (
                side.route("slow"),
                (max(lock.start - _RELAYS // 2, 0), min(lock.end + _RELAYS // 2, FOREVER)),
            )
        passed = None
        if side.main_signal and lock.train is not None:
            passed = scenario.trains[lock.train].first_axle_at(side.main_signal, 1)
        yield side.route("asked"), (lock.start, min(passed or FOREVER, lock.end))
        for platform in side.platforms[route.platform - 1 :][:1]:
            yield platform.exit_route, span
        for platform in side.opposite.platforms[route.platform - 1 :][:1]:
            yield platform.arrival_route, span
        if lock.cancelled:
            yield side.route("emergency_release"), (lock.end, lock.end + SECOND)
            yield routed(side.label, "cancelled"), (lock.end, lock.end + SECOND)
    yield from _entry_routes(scenario)
    yield from _directions(scenario)
    for _, train, at in _automatic(scenario):
        if "late-as-a-rule" in train.from_side.features:
            yield train.from_side.order("early"), (int(at), int(at) + SECOND)


def _directions(scenario: Scenario) -> Iterator[tuple[str, Span]]:
    """The route over an activation point is set for each train, once the one before has left it."""
    for train in scenario.trains:
        side = train.from_side
        if "direction-from-routes" not in side.features:
            return
        if (arrives := train.first_axle_at(side.inner.far)) is not None:
            on_track = (each for each in scenario.trains if each.from_side.track == side.track)
            left = [end for each in on_track for _, end in each.occupies(side.inner)]
            free = (end + _RELAYS for end in left if end + _RELAYS < arrives)
            start = max(int(train.appears) - _SET_AHEAD, 0, *free)
            yield side.outer.signal, (start, train.occupies(side.inner)[0][1])


def _entry_routes(scenario: Scenario) -> Iterator[tuple[str, Span]]:
    routes = [event for event in scenario.events if isinstance(event, EntryRoute)]
    routes += [
        EntryRoute(train.from_side, train.platform, at=at)
        for _, train, at in _automatic(scenario)
        if train.from_side.platforms
    ]
    for route in routes:
        platform = route.side.platforms[route.platform - 1]
        done = (
            _done_with(train, _has_entered(train, platform.section.far))
            for train in scenario.trains
            if (train.from_side.label, train.platform) == (route.side.label, route.platform)
            and not train.standing_at
        )
        end = min([int(route.ends), *(moment for moment in done if moment > route.at)])
        yield platform.entry_route, (int(route.at), end)


def _has_entered(train: Train, far_end: Place) -> int | None:
    """When the whole train is in the platform track, or has stopped there."""
    entered = train.first_axle_at(far_end) or FOREVER
    stops = [start for start, _ in train.motion.stops if start > entered]
    return min(filter(None, (train.last_axle_at(far_end), *stops)), default=None)
