"""The closures that the traffic and the operator called for, whatever the controller did."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Literal

from rig.checks.view import View
from rig.model.parts import Side
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import Passage, truly_occupied

Ending = Literal["passed", "ordered", "timed", "open"]


@dataclass(frozen=True)
class Activation:
    earliest: Interval
    """A controller may act on the outer section alone."""
    due: Interval
    train: Passage | None
    """None for B1."""


@dataclass(frozen=True)
class Closure:
    activations: tuple[Activation, ...]
    passing: Passage | None
    """The train whose passage is to release it."""
    end: Interval
    """When the cause of release came; for a timed release, when the controller gave it."""
    ending: Ending
    next: Interval
    """When the following closure may begin."""

    @property
    def earliest(self) -> Interval:
        return self.activations[0].earliest

    @property
    def due(self) -> Interval:
        return self.activations[0].due

    @property
    def train(self) -> Passage | None:
        return self.activations[0].train

    @property
    def note(self) -> str:
        train = f"Train: {self.passing.train}." if self.passing else ""
        return train if self.train else f"Activated from B1. {train}".strip()

    @property
    def window(self) -> Timeline:
        return Timeline.between(self.due, self.end)


def side_of(view: View, train: Passage) -> Side:
    return next(s for s in view.site.sides if (s.track, s.name) == (train.track, train.side))


def in_release_sections(view: View) -> Timeline:
    return any_of(view.known(truly_occupied(side.release.signal)) for side in view.site.sides)


def closures(view: View) -> list[Closure]:
    waiting = _activations(view)
    orders = sorted(view.presses("b1.off") + view.presses("b1.cut_out"))
    timers = view.limits.timer_1[0] + view.limits.timer_2[0]
    unblocked = ~in_release_sections(view).held(view.limits.reaction)
    opened = any_of(view.known(b.raise_) & ~view.known(b.up) for b in view.site.barriers)
    timed_release = (opened | ~view.warning) & unblocked
    found, index = [], 0
    while index < len(waiting):
        first = waiting[index]
        passing = first.train or _next_to_pass(view, first.due)
        order = bisect_left(orders, first.due)
        ends: list[tuple[Interval, Ending]] = [
            (NEVER, "open"),
            (_passed(view, passing), "passed"),
            (orders[order] if order < len(orders) else NEVER, "ordered"),
            (timed_release.first(first.earliest + timers), "timed"),
        ]
        end, ending = min(ends, key=lambda pair: pair[0].lo)
        if end.hi > view.end.hi:
            end, ending = NEVER, "open"
        following = bisect_left(waiting, end.lo, lo=index + 1, key=lambda a: a.due.lo)
        after = waiting[following].earliest if following < len(waiting) else NEVER
        found.append(Closure(tuple(waiting[index:following]), passing, end, ending, after))
        index = following
    return found


def _activations(view: View) -> list[Activation]:
    found = [Activation(press, press, None) for press in view.presses("b1.on")]
    for train in view.trace.passages:
        if train.nears is not None and train.activates is not None:
            due = view.delivered(side_of(view, train).inner.signal, train.activates)
            found.append(Activation(exactly(train.nears), due, train))
    ignored = view.known("b1.cut_out") | view.known("b1.off")
    heeded = (a for a in found if a.due.hi <= view.end.hi and not ignored.at(a.due))
    return sorted(heeded, key=lambda activation: activation.due)


def _next_to_pass(view: View, since: Interval) -> Passage | None:
    coming = [t for t in view.trace.passages if t.enters is not None and (t.leaves or 0) > since.lo]
    return min(coming, key=lambda train: train.leaves or 0, default=None)


def _passed(view: View, train: Passage | None) -> Interval:
    """When a passage that both detectors saw was complete."""
    if train is None or train.enters is None or train.leaves is None:
        return NEVER
    side = side_of(view, train)
    left = view.delivered(side.opposite.release.signal, train.leaves, falling=True)
    sections = (view.known(each.release.signal) for each in (side, side.opposite))
    return left if all(s.during(exactly(train.enters), left) for s in sections) else NEVER


def warning_start(view: View, since: Interval) -> Interval:
    """When the road lights began, from `since` on.

    A free-running flasher may begin in its dark phase. Where the bells came first, by no more
    than the lights' own dark phase, they tell the true moment.
    """
    lit = view.road_lights.first(since)
    bell = view.known("bell").first(since)
    if not lit or bell.lo >= lit.lo:
        return lit
    soon = lit + 3 * view.limits.flash_period
    gaps = (~view.road_lights.during(lit, soon)).maybe[1:-1]
    dark = min(max((end - start for start, end in gaps), default=0), view.limits.dark_phase)
    return earliest(lit, latest(bell, lit - dark))
