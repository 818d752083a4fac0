"""Where a train calls for the crossing, given its routes and the orders for it."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from rig.checks.facts.activations import Activation, Calls, Ground, OpenCall, Wait
from rig.checks.facts.line import RESETS, Line
from rig.model.fields import durations
from rig.model.parts import Side
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.moments import among, first_of, from_on
from rig.trace.timeline import ALWAYS_BEEN, Timeline, any_of
from rig.trace.trace import Passage


class _Call(NamedTuple):
    impulse: Interval
    grounds: tuple[Ground, ...]
    soonest: Interval | None = None
    """Where the site gives a range for a delay, `impulse` is the end of it."""


def by_train(line: Line, found: Calls, train: Passage, previous: Interval) -> Iterator[Activation]:
    side, point = line.trains.side_of(train), NEVER
    if train.nears is not None and train.activates is not None:
        point = line.delivered(side.activation_signal, train.activates)
    nears = NEVER if train.nears is None else exactly(train.nears)
    overlooked, ordered, in_doubt = _orders_for(line, train, previous, point)
    if in_doubt:
        found.open.append(OpenCall("order", nears, nears))
    passed = exactly(train.leaves or train.vanishes or NEVER.lo)
    asked, why_not = _asked(line, found, train, nears, point, overlooked)
    if not (overlooked and side.layout.late_delay_s):  # that runs on though the train has passed
        asked = [call for call in asked if (call.soonest or call.impulse).lo < passed.lo]
    if asked and side.main_signal and not side.platforms:
        found.open += _on_a_new_route(line, train, asked[0].impulse, passed)
    if asked and _may_be_wiped(line, side, point, asked[0]):
        due, _, since = asked.pop(0)
        found.open.append(OpenCall("order", since or due, due, train))
    for blocking in found.blockings_at(point):
        if blocking.train is not train:
            asked = []
            if not blocking.surely.at(point):
                found.open.append(OpenCall("blocked contact", point, point, train))
    first = side.layout.has_platforms_first
    for impulse, own, since in asked:
        prompt = impulse.lo <= point.lo and not (first and "platform" in own)
        soonest = since or impulse
        if prompt and not (since and first):
            # The outer section counts only once the routes are there.
            soonest = latest(nears, (~_ready(line, side)).last(impulse))
        grounds: tuple[Ground, ...] = ("activation point", *own, *ordered)
        yield Activation("train", soonest, impulse, grounds, train, prompt)
    if point and not any(call.impulse.lo <= point.lo for call in asked):
        until = earliest(passed, *(call.soonest or call.impulse for call in asked))
        found.waits.append(Wait(train, Timeline.between(point, until), overlooked or why_not))


def on_the_outer(line: Line, train: Passage) -> Interval:
    """From when its activation point may have taken its call."""
    if train.activates is None:
        return NEVER
    at, outer = exactly(train.activates), line.known(line.trains.side_of(train).outer.signal)
    return latest(exactly(train.nears or 0), (~outer).last(at)) if outer.at(at) else at


def meets_orders(line: Line, train: Passage) -> Interval:
    """When a controller may look whether an order stands for the train."""
    reaction, late = int(line.limits.reaction), (train.activates or 0) + line.trace.lateness
    return Interval(on_the_outer(line, train).lo - reaction, late + reaction)


def _asked(
    line: Line,
    found: Calls,
    train: Passage,
    nears: Interval,
    point: Interval,
    overlooked: tuple[Ground, ...],
) -> tuple[list[_Call], tuple[Ground, ...]]:
    """By the kind of side: the train's calls, and why it may have to wait for them."""
    side, heeded = line.trains.side_of(train), NEVER if overlooked else point
    if side.platforms:
        asked = list(_from_the_station(line, train, heeded))
        return asked, ("through route", "platform", "stored call")
    if side.main_signal:
        return [_on_a_route(line, side, nears, heeded)], ("stored call", "early activation")
    if overlooked and side.layout.late_delay_s:  # SODB §5.3.2.2
        least, most = durations(side.layout.late_delay_s)
        delayed = _Call(point + most, (), nears + least)
        return [delayed] if overlooked == ("late order",) else [], overlooked
    rearmed: tuple[Ground, ...] = ("rearmed contact",) if _follows(found, point) else ()
    return [_Call(heeded, rearmed)], ("blocked contact",)


def _on_a_new_route(
    line: Line, train: Passage, called: Interval, passed: Interval
) -> Iterator[OpenCall]:
    """Its call has been acted on and released, and a route locks for it once more."""
    routes = line.presses(line.trains.side_of(train).route("locked"))
    for locks in among(routes, called.hi + 1, min(train.enters or passed.lo, passed.lo)):
        released = ~line.road.warning | line.road.opening
        if released.during(called + line.limits.securing, locks + line.limits.reaction):
            yield OpenCall("new route", locks, locks + 1, train)


def _may_be_wiped(line: Line, side: Side, point: Interval, call: _Call) -> bool:
    """A reset may or may not wipe a call that is stored, or end one that has come early."""
    resets = line.presses(*RESETS)
    if not side.platforms:
        return first_of(resets, point).hi < call.impulse.lo
    early = call.soonest if side.layout.has_platforms_first else None
    return early is not None and bool(early) and first_of(resets, early).lo < call.impulse.hi


def _follows(found: Calls, point: Interval) -> bool:
    return any(blocking.start.hi < point.lo for blocking in found.blockings[:1])


def _orders_for(
    line: Line, train: Passage, previous: Interval, point: Interval
) -> tuple[tuple[Ground, ...], tuple[Ground, ...], bool]:
    """As `_orders`, and whether they are in doubt.

    An order that meets a train on its activation point may hold for it, or for the next one.
    """
    side, meets = line.trains.side_of(train), meets_orders(line, train)
    moments = (exactly(meets.lo), point, exactly(meets.hi)) if point else (point,)
    first, last = exactly(previous.lo), exactly(previous.hi)
    readings = {_orders(line, side, since, at) for at in moments for since in (first, last)}
    overlooked, ordered = max(readings, key=lambda each: (len(each[0]), each))
    called_off = bool(overlooked) and _may_be_called_off(line, side, last, point)
    return overlooked, ordered, called_off or any(each != overlooked for each, _ in readings)


def _orders(
    line: Line, side: Side, previous: Interval, point: Interval
) -> tuple[tuple[Ground, ...], tuple[Ground, ...]]:
    """The orders that make the controller overlook this train's activation point, if any do.

    Then those that have been given, and must have been used up if they do not.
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
    by_late: tuple[Ground, ...] = ("late order",)
    by_cut: tuple[Ground, ...] = ("cut-out order",)
    return by_late * bool(is_late) + by_cut * is_cut, by_late * bool(was_late) + by_cut * was_cut


def _may_be_called_off(line: Line, side: Side, previous: Interval, point: Interval) -> bool:
    """An "off" order may cancel what was ordered for one train (SODB §5.1)."""
    return first_of(line.presses(*RESETS), _ordered(line, side, previous)).hi < point.lo


def may_keep_its_order(line: Line, train: Passage, previous: Interval) -> bool:
    """After a cut-out, a controller may not know which train the order was for."""
    ordered = _ordered(line, line.trains.side_of(train), previous)
    return first_of(line.presses("b1.cut_out"), ordered).hi < (train.activates or 0)


def _ordered(line: Line, side: Side, since: Interval) -> Interval:
    return first_of(line.presses(side.order("late"), side.order("cut_out_once")), since)


def turned_back(line: Line, wanted: list[Activation]) -> Iterator[Interval]:
    """An exit route for a train that came from the road. The rig cannot drive it back."""
    impulses = sorted(
        each.earliest
        if line.trains.side_of(each.train).layout.has_platforms_first
        else each.impulse
        for each in wanted
        if each.train
    )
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


def _on_a_route(line: Line, side: Side, nears: Interval, point: Interval) -> _Call:
    route, slow = line.known(side.route("locked")), line.known(side.route("slow"))
    locked, early = (route & ~slow).first(point), _entering(line, side).first(point)
    if point and (slower := side.layout.slow_route):  # SODB §2.5, plans Ovk 02 01 and 02 04
        least, most = durations(slower.delay_s or (0, 0))
        waited = nears + least, point + most
        if side.second_point:
            waited = (line.known(side.second_point.signal).first(point),) * 2
        soonest, due = ((route & slow).first(since) for since in waited)
        if soonest.lo < min(locked.lo, early.lo):
            return _Call(earliest(due, locked, early), ("stored call",), soonest)
    if early.lo < locked.lo:
        return _Call(early, ("early activation",))
    return _Call(locked, ("stored call",) if locked.lo > point.hi else ())


def _from_the_station(line: Line, train: Passage, point: Interval) -> Iterator[_Call]:
    """One activation for each exit route that is locked for the train."""
    side = line.trains.side_of(train)
    platform, tracks = side.platforms[train.platform - 1], side.layout.platforms
    least, most = durations((tracks and tracks.delay_s) or (0, 0))  # SODB §5.2.3
    there = NEVER if train.in_platform is None else exactly(train.in_platform)
    routes = line.trace.pulses.get(platform.exit_route, [])
    for start, end in from_on(routes, min(point.lo, there.lo), lambda route: route[1].hi):
        if start.lo > (train.leaves or train.vanishes or NEVER.lo):
            return
        through = line.known(platform.entry_route).first(latest(point, start))
        occupied = line.known(platform.section.signal)
        soonest, standing = (occupied.first(latest(there + t, start)) for t in (least, most))
        if first_of(line.presses(*RESETS), point).hi < through.lo < min(standing.lo, end.lo):
            # The reset may have wiped the stored call, and then the platform calls for the train.
            if standing.hi < end.lo:
                yield _Call(standing, ("platform",), through)
        elif through.lo <= standing.lo and through.hi < end.lo:
            stored: tuple[Ground, ...] = ("stored call",) if through.lo > point.hi else ()
            yield _Call(through, ("through route", *stored))
        elif standing.lo < point.lo < end.lo and line.known(platform.entry_route).at(standing):
            # The platform reaches past the activation point, and either may count (SODB §5.3.1).
            yield _Call(point, ("through route",), soonest)
        elif standing.hi < end.lo:
            yield _Call(standing, ("platform",), soonest if most else None)
        else:
            continue
        point = NEVER  # it has been used
