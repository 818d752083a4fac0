"""Where a train calls for the crossing, given its routes and the orders for it."""

from bisect import bisect_left
from collections.abc import Iterator

from rig.checks.activations import Activation, Calls, Wait
from rig.checks.line import RESETS, Line, first_of, from_on
from rig.model.parts import Side
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.timeline import ALWAYS_BEEN, Timeline, any_of
from rig.trace.trace import Passage


def by_train(line: Line, found: Calls, train: Passage, previous: Interval) -> Iterator[Activation]:
    side, point = line.side_of(train), NEVER
    if train.nears is not None and train.activates is not None:
        point = line.delivered(side.activation_signal, train.activates)
    nears = NEVER if train.nears is None else exactly(train.nears)
    overlooked, rows = _orders(line, side, previous, point)
    heeded = NEVER if overlooked else point
    if overlooked and _may_be_called_off(line, side, previous, point):
        found.doubts.append(nears)
    passed = exactly(train.leaves or train.vanishes or NEVER.lo)
    why_not: tuple[str, ...] = ("ILK-3", "STN-5")
    if side.platforms:
        asked, why_not = list(_from_the_station(line, train, heeded)), ("STN-1", "STN-2", "ILK-3")
    elif side.main_signal:
        asked = [_on_a_route(line, side, heeded)]
        if first_of(line.orders(*RESETS), point).hi < asked[0][0].lo < passed.lo:
            found.doubts.append(asked.pop()[0])  # a reset may or may not wipe what is stored
    else:
        why_not = ("ACT-3", "LK-3", "LK-5")
        asked = [(heeded, ("ACT-3", "LK-3") if _follows(found, point) else ())]
    asked = [(impulse, own) for impulse, own in asked if impulse.lo < passed.lo]
    for blocking in found.blockings_at(point):
        if blocking.train is not train:
            asked = []
            found.doubts += [] if blocking.surely.at(point) else [point]
    for impulse, own in asked:
        prompt = impulse.lo <= point.lo
        soonest = impulse
        if prompt:  # the outer section counts only once the routes are there
            soonest = latest(nears, (~_ready(line, side)).last(impulse))
        yield Activation("train", soonest, impulse, ("ACT-1", *own, *rows), train, prompt)
    if point and not any(impulse.lo <= point.lo for impulse, _ in asked):
        until = earliest(passed, *(impulse for impulse, _ in asked))
        found.waits.append(Wait(train, Timeline.between(point, until), overlooked or why_not))


def _follows(found: Calls, point: Interval) -> bool:
    return any(blocking.start.hi < point.lo for blocking in found.blockings[:1])


def _orders(
    line: Line, side: Side, previous: Interval, point: Interval
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The rows that make the controller overlook this train's activation point, if any do.

    Then the rows whose orders have been given, and must have been used up if they do not.
    """

    def last(order: str, since: Interval) -> int:
        presses = line.presses(order)
        index = bisect_left(presses, point.lo, key=lambda press: press.lo)
        return presses[index - 1].lo if index and presses[index - 1].lo > since.hi else -1

    late, early = (last(side.order(what), previous) for what in ("late", "early"))
    normal = "late-as-a-rule" in side.features and side.main_signal
    is_late = late > early or (normal and side.platforms and early < 0)
    cut_out = line.known(side.order("cut_out"))
    is_cut = last(side.order("cut_out_once"), previous) >= 0 or cut_out.at(point)
    was_cut = last(side.order("cut_out_once"), ALWAYS_BEEN) >= 0 or cut_out.first().lo < point.lo
    was_late = is_late or last(side.order("late"), ALWAYS_BEEN) >= 0
    return (
        ("STN-3",) * bool(is_late) + ("STN-6",) * is_cut,
        ("STN-3",) * bool(was_late) + ("STN-6",) * was_cut,
    )


def _may_be_called_off(line: Line, side: Side, previous: Interval, point: Interval) -> bool:
    """An "off" order may cancel what was ordered for one train (SODB §5.1)."""
    ordered = first_of(line.orders(side.order("late"), side.order("cut_out_once")), previous)
    return first_of(line.orders(*RESETS), ordered).hi < point.lo


def turned_back(line: Line, wanted: list[Activation]) -> Iterator[Interval]:
    """An exit route for a train that came from the road. The rig cannot drive it back."""
    impulses = sorted(each.impulse for each in wanted if each.train)
    for platform in (each for side in line.site.sides for each in side.platforms):
        for start, end in line.known(platform.exit_route).episodes():
            ready = line.known(platform.section.signal).first(start)
            if ready.hi < end.lo and first_of(impulses, start).lo > ready.hi:
                yield ready


def _ready(line: Line, side: Side) -> Timeline:
    """The routes are such that the activation point counts."""
    if side.platforms:
        return any_of(line.known(p.entry_route) & line.known(p.exit_route) for p in side.platforms)
    if not side.main_signal:
        return Timeline.between(ALWAYS_BEEN)
    return line.known(side.route("locked")) | _entering(line, side)


def _entering(line: Line, side: Side) -> Timeline:
    """The first train of a meet is on its way into its track (SODB §5.2.4.3)."""
    return any_of(
        line.known(p.entry_route) & line.known(p.section.signal) & ~line.known(p.exit_route)
        for p in side.opposite.platforms
        if "early-activation" in side.features
    )


def _on_a_route(line: Line, side: Side, point: Interval) -> tuple[Interval, tuple[str, ...]]:
    locked = line.known(side.route("locked")).first(point)
    early = _entering(line, side).first(point)
    if early.lo < locked.lo:
        return early, ("STN-5",)
    return locked, ("ILK-3",) * (locked.lo > point.hi)


def _from_the_station(
    line: Line, train: Passage, point: Interval
) -> Iterator[tuple[Interval, tuple[str, ...]]]:
    """One activation for each exit route that is locked for the train."""
    platform = line.side_of(train).platforms[train.platform - 1]
    there = NEVER if train.in_platform is None else exactly(train.in_platform)
    routes = line.trace.pulses.get(platform.exit_route, [])
    for start, end in from_on(routes, min(point.lo, there.lo), lambda route: route[1].hi):
        if start.lo > (train.leaves or train.vanishes or NEVER.lo):
            return
        through = line.known(platform.entry_route).first(latest(point, start))
        standing = line.known(platform.section.signal).first(latest(there, start))
        if through.lo <= standing.lo and through.hi < end.lo:
            yield through, ("STN-1", *["ILK-3"] * (through.lo > point.hi))
        elif standing.hi < end.lo:
            yield standing, ("STN-2",)
        else:
            continue
        point = NEVER  # it has been used
