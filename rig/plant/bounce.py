"""A contact that bounces goes back twice after each of its changes, and then stays."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from rig.scenario.events import Bounce, Event
from rig.trace.spans import Spans
from rig.units import FOREVER

_STATES = 4


def bounces_of(signal: str, events: Iterable[Event]) -> list[Bounce]:
    return [e for e in events if isinstance(e, Bounce) and e.terminal(e.signal) == signal]


def further_edges(change: int, bounces: Iterable[Bounce], lasting: int) -> list[int]:
    if any(bounce.at <= change < bounce.ends for bounce in bounces):
        return [change + lasting * n // _STATES for n in range(1, _STATES + 1)]
    return []


def with_bounce(times: Spans, bounces: list[Bounce], lasting: int) -> Spans:
    """A change that the next one follows too soon is left clean."""
    changes = [moment for span in times for moment in span]

    def edges() -> Iterator[int]:
        for change, following in zip(changes, [*changes[1:], FOREVER], strict=True):
            yield change
            if change + 2 * lasting < following:
                yield from further_edges(change, bounces, lasting)

    found = list(edges())
    return list(zip(found[::2], found[1::2], strict=True))


class Contact:
    """For one whose changes are not known beforehand."""

    def __init__(self, level: bool, lasting: int) -> None:
        self.bounces: list[Bounce] = []
        self._level, self._lasting = level, lasting
        self.edges: list[int] = []
        """Those of its last bounce."""

    def reads(self, now: int, level: bool) -> bool:
        if level != self._level:
            self._level, self.edges = level, further_edges(now, self.bounces, self._lasting)
        return level ^ bool(bisect_right(self.edges, now) % 2)
