"""Chooses the cases: a greedy cover of the goals, by gain for each minute on the bench."""

import heapq
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from math import inf

from rig.bench.rehearsal import Rehearsal
from rig.model.site import Site
from rig.plugin.owed import OwedCase, owed_cases
from rig.plugin.routine import catches
from rig.plugin.routine.goals import OWED, WORTH, Goal, goals_of, worth_of

_SHIFT_S = 8 * 3600
_ROOM = 0.92
"""Of the time. The rest is for a controller that is slow to come to rest."""
_NEED_A_WHOLE_SHIFT = frozenset(
    (
        "routes",
        "several-tracks",
        "coupled",
        "full-barriers",
        "road-loops",
        "axle-counters",
        "undirected-activation",
    )
)
_LEAST_S = 10


@dataclass(frozen=True)
class Routine:
    owed: dict[str, OwedCase]
    """All that the site owes, of which it has `chosen`."""
    chosen: list[str]
    """The most needed first."""
    untried: list[str]
    """The input terminals that none of them works both ways."""


def budget_s(site: Site) -> float:
    """A plain crossing on one track gets half a shift."""
    return _SHIFT_S * _ROOM * (1 if site.features & _NEED_A_WHOLE_SHIFT else 0.5)


def derive(site: Site, table: catches.Table | None = None) -> Routine:
    """From the site, its harness and the suite. The bench has no say."""
    table = table or catches.shipped()
    owed = owed_cases(site, lambda _, case: case.markers.isdisjoint(("generated", "endurance")))
    budget = budget_s(site)
    times = {
        name: max(case.sketch.seconds, _LEAST_S)
        for name, case in owed.items()
        if case.sketch and case.sketch.seconds < budget / 4
    }
    rehearsal = Rehearsal(site)

    def rehearsed(name: str) -> float:
        sketch = owed[name].sketch
        return sum(rehearsal.time(sketch.scenarios if sketch else ()))

    candidates = {name: owed[name] for name in times}
    cover = _Cover(goals_of(site, candidates, table), worth_of(candidates), times, rehearsed)
    marked = [name for name in times if "routine" in owed[name].markers]
    always = [name for name in marked if owed[name].fits_any_bench]
    for name in always:
        cover.take(name)
    cover.reach(OWED, inf)
    cover.drop_poorer_than(cover.reach(WORTH, budget), keep=always)
    cover.reach(WORTH, budget)
    # What a lab's own case is worth cannot be known without running it.
    own = [name for name, case in owed.items() if case.is_the_labs and case.is_of_every_day]
    return Routine(owed, cover.chosen + own, _untried(site, cover, with_the_labs=bool(own)))


def _untried(site: Site, cover: "_Cover", with_the_labs: bool) -> list[str]:
    loops = (each.terminal(loop.occupied) for each in site.crossings for loop in each.loops)
    elsewhere = {*site.contacts, *loops, *(site.lab_signals if with_the_labs else ())}
    return [
        terminal
        for terminal in site.harness.inputs
        if (signals := site.harness.signals[terminal])
        if not any(name in elsewhere or cover.reached["input", name] for name in signals)
    ]


class _Cover:
    def __init__(
        self,
        goals: Mapping[str, set[Goal]],
        worth: Callable[[Goal], int],
        least_times: Mapping[str, float],
        true_time: Callable[[str], float],
    ) -> None:
        """The true time is dear, and is asked only of a case that would be taken."""
        self._goals, self._times, self._true_time = goals, dict(least_times), true_time
        self._worth = worth
        self._timed: set[str] = set()
        self.chosen: list[str] = []
        self.reached = Counter[Goal]()
        self._spent = 0.0

    def _time(self, name: str) -> None:
        if name not in self._timed:
            self._timed.add(name)
            self._times[name] = max(self._times[name], self._true_time(name))

    def take(self, name: str) -> None:
        self._time(name)
        self.chosen.append(name)
        self.reached.update(self._goals[name])
        self._spent += self._times[name]

    def _new(self, name: str) -> list[Goal]:
        """The goals that no other of the chosen cases reaches."""
        own = name in self.chosen
        return [goal for goal in self._goals[name] if self.reached[goal] == own]

    def _rate(self, name: str) -> float:
        return sum(map(self._worth, self._new(name))) / self._times[name]

    def reach(self, kinds: Collection[str], budget: float) -> float:
        """Takes cases for as long as one has a new goal of these kinds. Returns the last rate."""
        # A rate can only fall, so one that still leads when worked out anew is the best.
        queue = sorted((-self._rate(name), name) for name in self._goals.keys() - set(self.chosen))
        last, is_full = 0.0, False
        while queue:
            _, name = heapq.heappop(queue)
            if not any(goal[0] in kinds for goal in self._new(name)):
                continue
            if queue and (entry := (-self._rate(name), name)) > queue[0]:
                heapq.heappush(queue, entry)
            elif self._spent + self._times[name] > budget:
                is_full = True
            elif name not in self._timed:
                self._time(name)
                heapq.heappush(queue, (-self._rate(name), name))
            else:
                last = last if is_full else self._rate(name)
                self.take(name)
        return last

    def drop_poorer_than(self, rate: float, keep: Collection[str]) -> None:
        """Those that later choices have made all but needless."""
        for name in [name for name in reversed(self.chosen) if name not in keep]:
            is_needed = any(goal[0] in OWED for goal in self._new(name))
            if not is_needed and self._rate(name) < rate:
                self.chosen.remove(name)
                self.reached.subtract(self._goals[name])
                self._spent -= self._times[name]
