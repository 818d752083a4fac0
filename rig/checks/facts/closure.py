"""The closures that the traffic and the operator called for, whatever the controller did.

Each track has its own. So on several tracks they overlap, and the road is closed for any of them.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice
from typing import Literal

from rig.checks.facts.activations import Activation, Ground
from rig.checks.facts.line import Line
from rig.checks.facts.passages import complete, counted_back
from rig.checks.facts.timers import expiry, false_calls, timed_release, waiting_trains
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.moments import first_of, from_on
from rig.trace.timeline import Timeline
from rig.trace.trace import Passage

Ending = Literal["passed", "ordered", "timed", "open"]


@dataclass(frozen=True)
class Closure:
    track: str
    activations: tuple[Activation, ...]
    passing: Passage | None
    """The train whose passage is to release it."""
    end: Interval
    """When the cause of release came; for a timed release, when the controller gave it."""
    ending: Ending
    expiry: Interval
    """The soonest that secured may go, by timer 1 or by the delayed release."""
    timers: Interval
    """The soonest that the timers can have started for the last time."""
    restarted: Interval
    """The latest."""
    left_to_run: Interval = NEVER
    """The first start after which nothing restarted them until both had run out."""
    release: Interval = NEVER
    """When the release is due: at the end, or when nothing may hold the road any longer."""
    next: Interval = NEVER
    """When another closure may need the road."""

    @cached_property
    def earliest(self) -> Interval:
        """A train may be on its outer section already when an order comes first."""
        return min(each.earliest for each in self.activations)

    @property
    def called(self) -> Interval:
        return self.activations[0].called

    @property
    def due(self) -> Interval:
        return self.activations[0].due

    @property
    def train(self) -> Passage | None:
        return self.activations[0].train

    @property
    def grounds(self) -> tuple[Ground, ...]:
        return self.activations[0].grounds

    @property
    def prompt(self) -> bool:
        return self.activations[0].prompt

    @property
    def note(self) -> str:
        train = f"Train: {self.passing.train}." if self.passing else ""
        by = self.activations[0].by
        source = (
            "by the order to share the closure" if by == "same-closure" else f"from {by.upper()}"
        )
        return train if self.train else f"Activated {source}. {train}".strip()

    @property
    def by_passage_alone(self) -> bool:
        """Once timer 1 is out, a controller may put a release down to its timers instead."""
        return self.ending == "passed" and self.expiry.lo > self.end.hi

    @property
    def window(self) -> Timeline:
        return Timeline.between(self.due, self.end)


def closures(line: Line, activations: list[Activation]) -> list[Closure]:
    by_track: dict[str | None, list[Activation]] = {}
    by_hand = "t1"
    for activation in activations:
        train = activation.train or _next_to_pass(line, activation.due)
        track = train.track if train else by_hand  # with no train to come, orders belong together
        by_hand = by_hand if activation.train else track
        # Tracks that take one train at a time are one (SODB §1.4.4).
        by_track.setdefault(None if line.site.file.one_train_at_a_time else track, []).append(
            activation
        )
    restarts = line.trains.timers_held() | Timeline.of((a.due - 1, a.due) for a in activations)
    # A controller cannot tell these from the next train.
    restarts |= line.trains.contact_hits | false_calls(line)
    restarts |= Timeline.of((at - 1, at) for at in line.presses("b1.on", "b2.on", "remote.on"))
    # No timer need run in a forced lowering (SODB §1.6.1), or outlast the supply.
    restarts |= line.known("b1.force_down") | line.unpowered
    restarts = restarts.widest()  # on a scanning clock no instant of a call is certain
    found = (
        c for t in sorted(by_track, key=str) for c in _on_track(line, t, by_track[t], restarts)
    )
    return sorted(found, key=lambda closure: closure.due)


def _on_track(
    line: Line, track: str | None, waiting: list[Activation], restarts: Timeline
) -> Iterator[Closure]:
    index = 0
    while index < len(waiting):
        first = waiting[index]
        held = line.trains.timers_held(track if first.train else None)
        passing = first.train or _next_to_pass(line, first.due, track)
        ends: list[tuple[Interval, Ending]] = [
            (NEVER, "open"),
            (_ordered(line, waiting, index), "ordered"),
            (timed_release(line, waiting, index, held), "timed"),
        ]
        end, ending = min(ends, key=lambda pair: pair[0].lo)
        turning = _turning(line, first, passing, track)
        for train in chain(turning, _candidates(line, passing, waiting, index, end)):
            passed = complete(line, train, first.impulse)
            if passed and not _heeds_passage(line, waiting, index, passed):
                passed = counted_back(line, train, first.impulse)  # its second chance
            if passed.lo <= end.lo and passed and _heeds_passage(line, waiting, index, passed):
                passing, end, ending = train, passed, "passed"
                break
        if end.hi > line.end.hi:
            end, ending = NEVER, "open"
        own = tuple(_so_far(waiting, index, end))
        following = index + len(own)
        until = earliest(end, line.end)
        timers = latest(first.starts_timers, held.during(first.earliest, until).last(until))
        again = restarts.during(first.due, until)
        undisturbed = (~(again | waiting_trains(line))).during(first.due, until)
        both_timers = line.limits.timed_release + line.limits.release
        yield Closure(
            track or (passing.track if passing else "t1"),
            own,
            passing,
            end,
            ending,
            expiry(line, first, held.during(first.earliest, end)),
            timers,
            latest(first.due, again.last(until)),
            undisturbed.held(both_timers).first() - both_timers,
        )
        if ending == "passed" and _is_shared(line, own, end):
            shared = Activation("same-closure", end, end, ("same closure",), called=end, due=end)
            waiting.insert(following, replace(shared, timers_running=timers))
        index = following


def _next_to_pass(line: Line, since: Interval, track: str | None = None) -> Passage | None:
    coming = line.trains.leaving_after(since.hi)
    return next((train for train in coming if track in (None, train.track)), None)


def _turning(
    line: Line, first: Activation, passing: Passage | None, track: str | None
) -> Iterator[Passage]:
    """Vehicles that cross the road and return, before the one that is to pass."""
    until = passing.enters if passing and passing.enters else NEVER.lo
    for train in line.trains.turning if "two-release-circuits" in line.site.features else ():
        if track in (None, train.track) and first.due.hi < (train.crosses or 0) < until:
            yield train


def _candidates(
    line: Line, passing: Passage | None, waiting: list[Activation], index: int, end: Interval
) -> Iterator[Passage]:
    """If the first train's passage goes unseen, that of the next one releases."""
    if passing:
        yield passing
        # The next one's activation may be in doubt, or put off by the 8-minute rule.
        later = line.trains.leaving_after(passing.leaves or passing.vanishes or NEVER.lo)
        yield from islice((t for t in later if t.track == passing.track and t.nears is not None), 1)
    for n in range(index + 1, len(waiting)):
        if waiting[n].due.lo >= end.lo:
            return
        if (train := waiting[n].train) and train is not passing:
            yield train


def _so_far(waiting: list[Activation], index: int, until: Interval) -> list[Activation]:
    return waiting[index : bisect_left(waiting, until.lo, lo=index + 1, key=lambda a: a.due.lo)]


def _heeds_passage(line: Line, waiting: list[Activation], index: int, passed: Interval) -> bool:
    """A BUES 2000 may need the release section to learn the direction, at any order (§8.3)."""
    own = _so_far(waiting, index, passed)
    if "limited-release" not in line.site.features or any(each.train for each in own):
        return True
    occupied = line.trains.occupied()
    orders = (each for each in own if each.by != "same-closure")
    return all(occupied.at(o.impulse) == (o.by == "b1") for o in orders) or _opens(line, passed)


def _opens(line: Line, cause: Interval) -> bool:
    """Whether the controller took up a release that it had the right to, and no duty.

    Barriers that a switch holds down show that only when it is turned back.
    """
    free = ~(line.known("b1.barriers_out") | line.known("b1.force_down"))
    shows = latest(cause, free.first(cause + line.limits.reaction) - line.limits.reaction)
    return bool(line.road.opening.during(cause, shows + line.limits.release))


def _ends_the_pre_warning(line: Line, first: Activation, order: Interval) -> bool:
    """No barrier has moved yet, so only the lights tell that the order was taken up."""
    if not line.site.barriers or not line.barriers.all_up.at(order):
        return False
    dark = latest(order, first.due) + line.limits.release + line.limits.lamp_reaction
    return dark.hi < line.end.lo and not line.road.warning.at(dark)


def _is_shared(line: Line, own: tuple[Activation, ...], end: Interval) -> bool:
    if "shunting" not in line.site.features or any(activation.train for activation in own):
        return False
    return first_of(line.presses("remote.same_closure"), own[0].due).hi < end.lo


def _ordered(line: Line, waiting: list[Activation], index: int) -> Interval:
    first = waiting[index]
    found = [first_of(line.presses("b1.off", "b1.cut_out"), first.due)]
    for button in ("b2.off", "remote.off"):
        for press in from_on(line.presses(button), first.due.lo, lambda press: press.hi):
            if press.lo > min(found).lo:
                break
            own = all(each.by == "b2" for each in _so_far(waiting, index, press))
            if line.trains.routes.at(press):
                continue
            owed = button == "b2.off" and (own or "limited-release" not in line.site.features)
            # A controller may see a route that comes or goes just then in the scan of the order.
            owed &= not line.trains.routes.around(line.limits.reaction).at(press)
            # The remote order may have more conditions than B2 has (SODB §7.2.2).
            if owed or _opens(line, press) or _ends_the_pre_warning(line, first, press):
                found.append(press)
    return min(found)


def in_turn(found: list[Closure], releases: list[Interval]) -> list[Closure]:
    """With when each is to be released, and when the next needs the road."""
    busy = Timeline.of((c.earliest, release) for c, release in zip(found, releases, strict=True))
    return [
        replace(closure, release=release, next=_next(busy, closure, release))
        for closure, release in zip(found, releases, strict=True)
    ]


def _next(busy: Timeline, closure: Closure, release: Interval) -> Interval:
    after = exactly(release.hi)
    return closure.end - 1 if busy.at(after) else busy.first(after)
