"""Where the trains were, and which routes they had."""

from collections.abc import Iterator
from functools import cached_property

from rig.checks.facts.signals import Part
from rig.model.parts import Side
from rig.trace.moments import from_on
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import Passage, truly_occupied


def _leaves(train: Passage) -> int:
    return train.leaves or 0


class Trains(Part):
    def side_of(self, train: Passage) -> Side:
        return self._site.side(train.track, train.side)

    def _sides(self, track: str | None) -> list[Side]:
        return [side for side in self._site.sides if track in (None, side.track)]

    @cached_property
    def _passing(self) -> list[Passage]:
        """The trains that pass the road, in the order in which they are past it."""
        found = (
            t for t in self._signals.trace.passages if t.enters is not None and t.leaves is not None
        )
        return sorted(found, key=_leaves)

    @cached_property
    def announced(self) -> list[Passage]:
        found = (train for train in self._signals.trace.passages if train.announced is not None)
        return sorted(found, key=lambda train: train.announced or 0)

    @cached_property
    def turning(self) -> list[Passage]:
        """The trains that come to the release section beyond, and go back."""
        passages = self._signals.trace.passages
        return [t for t in passages if t.crosses is not None and t.leaves is None and t.vanishes]

    def leaving_after(self, moment: int) -> Iterator[Passage]:
        return from_on(self._passing, moment + 1, _leaves)

    def occupied(self, track: str | None = None) -> Timeline:
        """A train is truly in a release section, of one track or of any."""
        return self._signals.remembered(
            f"occupied {track}",
            lambda: any_of(
                self._signals.known(truly_occupied(side.release.signal))
                for side in self._sides(track)
            ),
        )

    def routes_from(self, side: Side) -> Timeline:
        return self._signals.known(side.route("locked")) | self._signals.known(
            side.route("shunting")
        )

    @cached_property
    def routes(self) -> Timeline:
        """Some route over the road is locked."""
        return any_of(map(self.routes_from, self._site.sides))

    def timers_held(self, track: str | None = None) -> Timeline:
        return self._signals.remembered(
            f"timers held {track}",
            lambda: any_of(
                self.routes_from(side) | self._signals.known(side.route("asked"))
                for side in self._sides(track)
            ),
        )

    @cached_property
    def contact_hits(self) -> Timeline:
        return any_of(self._signals.known(side.contact.signal) for side in self._site.sides)

    @cached_property
    def detector_stuck(self) -> Timeline:
        """A detector has been at 1 for so long that the site lets it count as faulty."""
        least = self._limits.detector_fault[0]
        detectors = self._site.detectors if least else ()
        return any_of(self._signals.known(name).held(least) for name in detectors)
