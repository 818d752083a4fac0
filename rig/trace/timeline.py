"""A condition over time, in three values: surely true, surely false, or in doubt."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import and_, or_

from rig.trace import spans
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.spans import Spans
from rig.units import FOREVER

Pulse = tuple[Interval, Interval]
"""When a level rose, and when it fell."""

ALWAYS_BEEN = exactly(-FOREVER)


_LONG = 8
"""Spans, from which a timeline keeps what is derived from it."""


class Timeline:
    """Never changed. A check may derive the same from a long one for each of a thousand closures,
    so results are kept: that makes judging linear in the trace.
    """

    __slots__ = ("_derived", "_exact", "maybe", "sure")

    def __init__(self, sure: Spans, maybe: Spans) -> None:
        self.sure, self.maybe = sure, maybe
        """Contains `sure`. It is the same list when nothing is in doubt, which halves the work."""
        self._exact = sure is maybe
        self._derived: dict[tuple[object, ...], Timeline] | None = (
            {} if len(maybe) >= _LONG else None
        )

    @staticmethod
    def of(pulses: Iterable[Pulse]) -> "Timeline":
        if not (ordered := sorted(pulses, key=lambda pulse: pulse[0].lo)):
            return NOTHING
        outer = [(rise.lo, fall.hi) for rise, fall in ordered]
        inner = [(rise.hi, fall.lo) for rise, fall in ordered]
        maybe = spans.merged(outer)
        sure = maybe if inner == outer else spans.merged(sorted(inner))
        return Timeline(maybe if sure == maybe else sure, maybe)

    @staticmethod
    def between(start: Interval, end: Interval = NEVER) -> "Timeline":
        maybe = [(start.lo, end.hi)] if start.lo < end.hi else []
        sure = [(start.hi, end.lo)] if start.hi < end.lo else []
        return Timeline(maybe if sure == maybe else sure, maybe)

    def _kept(self, make: "Callable[..., Timeline]", *arguments: object) -> "Timeline":
        if self._derived is None:
            return make(self, *arguments)
        if (key := (make, *arguments)) not in self._derived:
            self._derived[key] = make(self, *arguments)
        return self._derived[key]

    def _joined(self, join: Callable[[Spans, Spans], Spans], other: "Timeline") -> "Timeline":
        maybe = join(self.maybe, other.maybe)
        exact = self._exact and other._exact
        return Timeline(maybe if exact else join(self.sure, other.sure), maybe)

    def __and__(self, other: "Timeline") -> "Timeline":
        if len(self.maybe) < len(other.maybe):
            return other & self
        if other is ALWAYS or other is self:
            return self
        return self._kept(Timeline._joined, spans.intersection, other) if other.maybe else other

    def __or__(self, other: "Timeline") -> "Timeline":
        if len(self.maybe) < len(other.maybe):
            return other | self
        return self._kept(Timeline._joined, spans.union, other) if other.maybe else self

    def _inverse(self) -> "Timeline":
        maybe = spans.complement(self.sure)
        return Timeline(maybe if self._exact else spans.complement(self.maybe), maybe)

    def __invert__(self) -> "Timeline":
        if self is ALWAYS:
            return NOTHING
        return self._kept(Timeline._inverse) if self.maybe else ALWAYS

    def __xor__(self, other: "Timeline") -> "Timeline":
        return (self & ~other) | (other & ~self)

    def __bool__(self) -> bool:
        """Whether it may have been true at all."""
        return bool(self.maybe)

    def _moved(self, start_by: int, end_by: int) -> "Timeline":
        maybe = spans.stretched(self.maybe, start_by, end_by)
        return Timeline(
            maybe if self._exact else spans.stretched(self.sure, start_by, end_by), maybe
        )

    def _stretched(self, start_by: int, end_by: int) -> "Timeline":
        if not self.maybe or not (start_by or end_by):
            return self
        return self._kept(Timeline._moved, int(start_by), int(end_by))

    def lately(self, within: int) -> "Timeline":
        """True now, or at most `within` ago."""
        return self._stretched(0, int(within))

    def soon(self, within: int) -> "Timeline":
        """True now, or at most `within` from now."""
        return self._stretched(-within, 0)

    def around(self, within: int) -> "Timeline":
        return self._stretched(-within, int(within))

    def held(self, since: int) -> "Timeline":
        """True now, and all through the last `since`."""
        return self._stretched(int(since), 0)

    def onwards(self) -> "Timeline":
        """True from the first time that it was."""
        return Timeline.between(self.first())

    def during(self, start: Interval, end: Interval) -> "Timeline":
        maybe = spans.clipped(self.maybe, start.lo, end.hi)
        exact = self._exact and start.lo == start.hi and end.lo == end.hi
        return Timeline(maybe if exact else spans.clipped(self.sure, start.hi, end.lo), maybe)

    def widest(self) -> "Timeline":
        """Doubt counted as true: for excuses, of which the controller has the benefit."""
        return self if self._exact else Timeline(self.maybe, self.maybe)

    def narrowest(self) -> "Timeline":
        """Doubt counted as false."""
        return self if self._exact else Timeline(self.sure, self.sure)

    def first(self, since: Interval = ALWAYS_BEEN) -> Interval:
        """When it was first true, from `since` on. NEVER if it was not."""
        soonest = spans.first(self.maybe, since.lo)
        if self._exact and soonest >= since.hi:
            return Interval(soonest, soonest)
        return Interval(soonest, spans.first(self.sure, since.hi))

    def last(self, until: Interval) -> Interval:
        return Interval(spans.last(self.sure, until.lo), spans.last(self.maybe, until.hi))

    def at(self, moment: Interval) -> bool:
        """Whether it may have been true at that moment."""
        return spans.first(self.maybe, moment.lo) <= moment.hi

    def episodes(self) -> Iterator[Pulse]:
        """Each stretch in which it was surely true, with the doubt about its two ends."""
        for start, end in self.maybe:
            if inside := spans.clipped(self.sure, start, end):
                yield Interval(start, inside[0][0]), Interval(inside[-1][1], end)


_NO_SPANS: Spans = []
NOTHING = Timeline(_NO_SPANS, _NO_SPANS)
ALWAYS = NOTHING._inverse()


def any_of(timelines: Iterable[Timeline]) -> Timeline:
    """By halves, since there may be one for each closure."""
    found = [each for each in timelines if each.maybe] or [NOTHING]
    while len(found) > 1:
        found = [reduce(or_, found[n : n + 2]) for n in range(0, len(found), 2)]
    return found[0]


def all_of(timelines: Iterable[Timeline]) -> Timeline:
    return reduce(and_, timelines, ALWAYS)
