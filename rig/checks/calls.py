"""Each call for the crossing by a train or an operator, and the waits that come before one."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate
from typing import Literal

from rig.checks.line import RESETS, Line, first_of, from_on
from rig.checks.openings import Opening, after_motorist_time, openings, warning_start
from rig.checks.rail_contacts import Blocking, activated_since, blockings, may_be_deaf
from rig.model.parts import Side
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.timeline import ALWAYS_BEEN, Timeline, any_of
from rig.trace.trace import Passage, faulted

Caller = Literal["train", "b1", "b2", "same-closure"]
_BUTTONS: tuple[tuple[str, Caller, str], ...] = (
    ("b1.on", "b1", "BOX-1"),
    ("b2.on", "b2", "BOX-6"),
    ("remote.on", "b2", "BOX-6"),
)


@dataclass(frozen=True)
class Activation:
    by: Caller
    earliest: Interval
    """A controller may act on the outer section alone."""
    impulse: Interval
    rows: tuple[str, ...]
    """The requirements that call for it."""
    train: Passage | None = None
    prompt: bool = False
    """It came at the activation point, and had nothing to wait for."""
    called: Interval = NEVER
    """After the motorist time."""
    due: Interval = NEVER
    """When the warning is due: after the street lights' lead as well."""


@dataclass(frozen=True)
class Wait:
    """A train is past its activation point, and must not activate yet."""

    train: Passage
    window: Timeline
    rows: tuple[str, ...]


@dataclass
class Calls:
    openings: list[Opening]
    blockings: list[Blocking]
    activations: list[Activation] = field(default_factory=list)
    waits: list[Wait] = field(default_factory=list)
    stored: list[tuple[Activation, Interval]] = field(default_factory=list)
    """Those that the 8-minute rule puts off, each with the opening that it waits for."""
    doubts: list[Interval] = field(default_factory=list)
    """Moments at which the rules let a controller activate or not."""

    @cached_property
    def of_train(self) -> dict[int, list[Activation]]:
        """By the train's `id`."""
        found: dict[int, list[Activation]] = {}
        for activation in self.activations:
            found.setdefault(id(activation.train), []).append(activation)
        return found

    @cached_property
    def _blocked_until(self) -> list[int]:
        return list(accumulate((each.at_most_until.hi for each in self.blockings), max))

    def blockings_at(self, moment: Interval) -> Iterator[Blocking]:
        for index in range(bisect_left(self._blocked_until, moment.lo), len(self.blockings)):
            if (blocking := self.blockings[index]).start.lo > moment.hi:
                return
            if blocking.perhaps.at(moment):
                yield blocking


def calls(line: Line) -> Calls:
    watches = line.limits.motorist[1] and all(n in line.trace.pulses for n in line.barrier_signals)
    found = Calls(
        openings(line) if watches else [], sorted(blockings(line), key=lambda each: each.start)
    )
    wanted = [
        Activation(by, press, press, (row,))
        for button, by, row in _BUTTONS
        for press in line.presses(button)
    ]
    for side in line.site.sides:
        previous = ALWAYS_BEEN
        trains = [train for train in line.trace.passages if line.side_of(train) is side]
        for train in sorted(trains, key=lambda train: train.activates or 0):
            wanted += _by_train(line, found, train, previous)
            previous = previous if train.activates is None else exactly(train.activates)
    found.doubts += _turned_back(line, wanted)
    ignored = line.known("b1.cut_out")
    if line.site.file.values.blocks_on_fault:
        ignored |= line.detector_stuck
    resets = line.orders(*RESETS)
    contested = (line.known("b2.off") | line.known("remote.off")) & ~line.routes
    contested = (contested | line.known("b1.off")).lately(line.limits.reaction)
    contested |= may_be_deaf(line, found.blockings)
    for activation in wanted:
        if activation.impulse.hi > line.end.hi or ignored.at(activation.impulse):
            continue
        if contested.at(activation.impulse) or _may_be_missed(line, activation):
            found.doubts += [activation.earliest, activation.impulse + 1]
            continue
        timed = _with_delays(line, found, activation)
        gone = timed.train and timed.train.leaves is not None and timed.train.leaves < timed.due.hi
        reset = first_of(resets, timed.impulse)
        if reset.hi < timed.due.lo:  # it may or may not be wiped while it waits
            found.doubts += [earliest(reset, timed.earliest), earliest(timed.due, line.end)]
        elif not gone and timed.due.hi <= line.end.hi:
            found.activations.append(timed)
        elif timed.earliest.hi <= line.end.hi:
            found.doubts.append(latest(timed.earliest, timed.impulse))
    found.activations.sort(key=lambda activation: (activation.due, activation.impulse))
    return found


def _may_be_missed(line: Line, activation: Activation) -> bool:
    limits, train = line.limits, activation.train
    if not train:  # an order that meets a release may be taken for part of the old closure
        passing = next(line.trains_leaving_after(activation.impulse.lo - limits.release), None)
        return bool(passing and (passing.leaves or 0) < activation.impulse.hi + limits.reaction)
    side = line.side_of(train)
    faults = any_of(
        line.known(faulted(each.signal)) for each in (side.outer, side.inner, side.contact)
    )
    hidden = (faults | ~line.known("detection_supply.ok")).lately(limits.reaction)
    return hidden.at(Interval(train.nears or 0, (train.activates or 0) + limits.reaction))


def _by_train(line: Line, found: Calls, train: Passage, previous: Interval) -> Iterator[Activation]:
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


def _turned_back(line: Line, wanted: list[Activation]) -> Iterator[Interval]:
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


def _with_delays(line: Line, found: Calls, activation: Activation) -> Activation:
    limits, since = line.limits, activation.impulse
    if _is_stored(line, activation):
        opening = next(from_on(found.openings, since.lo + 1, lambda each: each.began.lo), None)
        found.stored.append((activation, opening.began if opening else NEVER))
        since = opening.open if opening else NEVER
        activation = replace(activation, earliest=since, rows=(*activation.rows, "MTR-4"))
    called = due = after_motorist_time(line, found.openings, since)
    if called.lo > activation.impulse.hi + limits.reaction:
        activation = replace(activation, prompt=False, rows=(*activation.rows, "MOT-1"))
    if lead := limits.street_lights[1]:
        due = called + lead  # other flashes may end before those of this closure begin
        if not line.warning.at(called - 1):
            if not _is_disturbed(line, called, due):
                due = latest(called, earliest(warning_start(line, called), due))
        elif line.site.barriers and not _is_reopening(line, called):
            due = called
    soonest = earliest(activation.earliest, activated_since(line, since))
    return replace(activation, earliest=soonest, called=called, due=due)


def _is_reopening(line: Line, moment: Interval) -> bool:
    reaction = line.limits.reaction
    pre_warning = (line.all_up & line.known("bell")).held(reaction).at(moment)
    return (line.all_up | line.raising).at(moment + reaction) and not pre_warning


def _is_disturbed(line: Line, since: Interval, until: Interval) -> bool:
    """The road lights also flash for a barrier that is out of place."""
    faults = any_of(line.known(faulted(barrier.name)) for barrier in line.site.barriers)
    return bool((faults | line.known("b1.force_down")).during(since, until))


def _is_stored(line: Line, activation: Activation) -> bool:
    """Whether the road has been closed too long to take one more train (SODB §2.6)."""
    least, most = line.limits.long_closure
    train, impulse = activation.train, activation.impulse
    if not least or not train or not (side := line.side_of(train)).main_signal:
        return False
    closed = (~line.warning).last(impulse)
    if not line.warning.at(impulse) or line.opening.at(impulse) or (impulse - closed).hi < least:
        return False
    if (train.announced or impulse.lo) > closed.hi + most:
        return True
    # On the edge, or announced in time: the controller's answer tells which it chose.
    return not line.known(side.secured_contact).during(impulse, impulse + line.limits.release)
