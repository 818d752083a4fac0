"""The forms in which a rule says what is owed. The engine holds the trace to them.

`also` names the requirements or grounds that it bears on, beside those of its rule. `since` is
when the duty arose: once an exemption has come after that, the rest of the duty is lifted too.
`covers` are coupled crossings whose exemptions count as well.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rig.checks.finding import NOT_AT_ALL, Finding, Limit
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.timeline import Timeline
from rig.units import FOREVER, SECOND


@dataclass(slots=True)
class Never:
    """Something must not be so at any time in a window."""

    what: str
    wrong: Timeline
    window: Timeline
    note: str = ""
    since: Interval | None = None
    also: Sequence[str] = ()
    covers: Sequence[int] = ()

    def finding(self, end: int, simultaneous: int) -> Finding | None:
        """None if the window never opened.

        Edges in one scan cannot be put in order, so doubt that lasts no longer than the site's
        `simultaneous_s` is not held against the controller. What surely happened always is.
        """
        window = self.window
        if window.maybe and (window.maybe[0][0] < 0 or window.maybe[-1][1] > end):
            window = window.during(_ZERO, Interval(end, end))
        if not window.sure:
            return None
        found, also = self.wrong & window, tuple(self.also)
        if not found.sure and all(to - start <= simultaneous for start, to in found.maybe):
            return Finding(self.what, _ZERO, NOT_AT_ALL, window.sure[0][0], self.note, also)
        sure, maybe = (sum(to - start for start, to in s) for s in (found.sure, found.maybe))
        at = (found.sure or found.maybe)[0][0]
        detail = f"First at {at / SECOND:.2f} s. {self.note}".strip()
        return Finding(self.what, Interval(sure, maybe), NOT_AT_ALL, at, detail, also)


@dataclass(slots=True)
class Within:
    """A response must follow a trigger in time, unless the demand lapses (`until`) before that."""

    what: str
    trigger: Interval
    response: Timeline
    limit: int
    until: Interval = NEVER
    note: str = ""
    since: Interval | None = None
    also: Sequence[str] = ()
    covers: Sequence[int] = ()
    by_contacts: bool = False

    def finding(self, end: int) -> Finding | None:
        """None if the trigger never came, or if the demand lapsed."""
        trigger, limit, until = self.trigger, self.limit, self.until
        if trigger.lo > end or until.lo < trigger.lo:
            return None
        came = self.response.first(trigger)
        if came.hi > min(trigger.lo + limit, end) and until.lo <= trigger.hi + limit:
            return None
        if came.hi > end:
            came = Interval(min(came.lo, end), FOREVER)
        took, detail = (came - trigger).at_least(0), f"Counted from {trigger}. {self.note}".strip()
        most, also, due = _at_most(int(limit)), tuple(self.also), trigger.lo + int(limit)
        return Finding(self.what, took, most, trigger.lo, detail, also, self.by_contacts, due)


@dataclass(slots=True)
class Measured:
    """A figure must lie within a limit. An exemption from `since` up to `at` lifts that."""

    what: str
    figure: Interval
    limit: Limit
    at: Interval
    note: str = ""
    since: Interval | None = None
    also: Sequence[str] = ()
    covers: Sequence[int] = ()

    def finding(self) -> Finding:
        return Finding(self.what, self.figure, self.limit, self.at.lo, self.note, tuple(self.also))


@dataclass(slots=True)
class Series:
    """Many figures of one kind, each with the start and the end of its measurement."""

    what: str
    figures: Sequence[tuple[Interval, Interval, Interval]]
    limit: Limit
    note: str = ""
    covers: Sequence[int] = ()

    def findings(self) -> Iterable[Finding]:
        """The one with the least margin at its worst, and the one with the least at its best."""
        for end in (0, 1) if self.figures else ():
            figure, at, _ = min(self.figures, key=lambda each: self.limit.margins(each[0])[end])
            yield Finding(self.what, figure, self.limit, at.lo, f"{self.note}, from {at}.")


_ZERO = exactly(0)


@lru_cache(maxsize=256)
def _at_most(limit: int) -> Limit:
    return Limit(most=limit)


Owed = Iterable[Never | Within | Measured | Series | Finding | None]
"""A `Finding` is taken as it is, and no exemption lifts it."""
