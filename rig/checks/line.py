"""What the line did, as the checks of one crossing need it: trains, routes and orders."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TypeVar

from rig.checks.view import View
from rig.model.parts import Side
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import Passage, truly_occupied

T = TypeVar("T")

SWITCHES = ("b1.cut_out", "b1.barriers_out", "b1.force_down", "b1.force_up")
RESETS = ("b1.off", "b1.cut_out", "b2.off", "remote.off")


def first_of(moments: list[Interval], since: Interval) -> Interval:
    """The first of some ordered moments that does not lie before `since`."""
    index = bisect_left(moments, since.lo, key=lambda moment: moment.hi)
    return moments[index] if index < len(moments) else NEVER


def from_on(ordered: Sequence[T], moment: int, key: Callable[[T], int]) -> Iterator[T]:
    """Those whose time is not before a moment."""
    return map(ordered.__getitem__, range(bisect_left(ordered, moment, key=key), len(ordered)))


def among(moments: list[Interval], after: int, until: int) -> list[Interval]:
    """Those that begin after one moment, and no later than another."""
    start, end = (bisect_right(moments, t, key=lambda moment: moment.lo) for t in (after, until))
    return moments[start:end]


def _leaves(train: Passage) -> int:
    return train.leaves or 0


class Line(View):
    def side_of(self, train: Passage) -> Side:
        return self.site.side(train.track, train.side)

    def _sides(self, track: str | None) -> list[Side]:
        return [side for side in self.site.sides if track in (None, side.track)]

    @cached_property
    def _passing(self) -> list[Passage]:
        """The trains that pass the road, in the order in which they are past it."""
        found = (t for t in self.trace.passages if t.enters is not None and t.leaves is not None)
        return sorted(found, key=_leaves)

    @cached_property
    def announced(self) -> list[Passage]:
        found = (train for train in self.trace.passages if train.announced is not None)
        return sorted(found, key=lambda train: train.announced or 0)

    def trains_leaving_after(self, moment: int) -> Iterator[Passage]:
        return from_on(self._passing, moment + 1, _leaves)

    def occupied(self, track: str | None = None) -> Timeline:
        """A train is truly in a release section, of one track or of any."""
        return self.remembered(
            f"occupied {track}",
            lambda: any_of(
                self.known(truly_occupied(side.release.signal)) for side in self._sides(track)
            ),
        )

    def routes_from(self, side: Side) -> Timeline:
        return self.known(side.route("locked")) | self.known(side.route("shunting"))

    @cached_property
    def routes(self) -> Timeline:
        """Some route over the road is locked."""
        return any_of(map(self.routes_from, self.site.sides))

    def timers_held(self, track: str | None = None) -> Timeline:
        return self.remembered(
            f"timers held {track}",
            lambda: any_of(
                self.routes_from(side) | self.known(side.route("asked"))
                for side in self._sides(track)
            ),
        )

    @cached_property
    def contact_hits(self) -> Timeline:
        return any_of(self.known(side.contact.signal) for side in self.site.sides)

    @cached_property
    def detector_stuck(self) -> Timeline:
        """An LK-48 may have found a contact or its release rail faulty."""
        least = self.limits.detector_fault[0]
        detectors = self.site.detectors if least else ()
        return any_of(self.known(name).held(least) for name in detectors)
