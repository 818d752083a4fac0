"""Follows one scenario as it plays, from another thread than the scan's."""

from collections import defaultdict, deque

from rig.bench.play.player import Player
from rig.model.site import Site
from rig.report.view.replay import in_words, steps
from rig.report.view.trains import trains_of
from rig.trace.builder import Edge, Tee, Tracing
from rig.trace.trace import Passage
from rig.units import FOREVER, MILLISECOND, SECOND

_MOST_QUEUED = 100_000
_EDGES_KEPT = 12
"""For each channel: enough to tell flashing, and how far a barrier has been driven."""


def _is_about(passage: Passage, now: int) -> bool:
    """The page runs a little behind, so a train that has just left still counts."""
    appears = passage.knots[0][0] if passage.knots else FOREVER
    return appears <= now <= (passage.vanishes or FOREVER) + 10 * SECOND


class Follower:
    def __init__(self, number: int, case: str, player: Player, tracing: Tracing) -> None:
        self.number, self.case, self._player = number, case, player
        self.real_time = bool(player.scans.period)
        self._queue: deque[Edge] = deque(maxlen=_MOST_QUEUED)
        self.tee = Tee(tracing, self._queue.append)
        self._edges: dict[str, list[int]] = defaultdict(list)

    def scene(self, site: Site) -> dict[str, object]:
        """Whole in itself, so that any number of them can be dropped on the way."""
        now, plan = self._player.now, self._player.plan
        for _ in range(len(self._queue)):
            name, level, earliest, _latest = self._queue.popleft()
            times = self._edges[name]
            if level != len(times) % 2:
                times.append(earliest)
            if len(times) > _EDGES_KEPT:
                del times[:2]
        scenario = plan.scenario
        # The levels at the start come a moment after the channels, and not all at once.
        channels = self.tee.channels if now else ()
        return {
            "number": self.number,
            "realTime": self.real_time,
            "end": now // MILLISECOND,
            "lasts": scenario.end // MILLISECOND,
            "words": in_words((*scenario.trains, *scenario.events)),
            "edges": {name: steps(self._edges[name]) for name in channels},
            "trains": trains_of(site, (each for each in plan.passages if _is_about(each, now))),
        }
