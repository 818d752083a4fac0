"""The worst result of each kind in a log, with counts, so that memory does not grow with it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from rig.audit.needs import Excuse
from rig.checks.result import Result, worst_of_each
from rig.units import SECOND

_RECURRING = 3
"""Stretches with the same failure, from which a passing cause no longer explains it."""
_ONE_IN = 4
"""They must also be this share of the stretches in which it was measured."""
_KEPT = 1000


@dataclass(frozen=True)
class Located:
    result: Result
    origin: int
    """The log's time at the 0 of the result's trace."""

    def or_worse(self, other: "Located | None") -> "Located":
        if other is None:
            return self
        (worst,) = worst_of_each([other.result, self.result])
        return other if replace(worst, count=other.result.count) == other.result else self


@dataclass
class _Kind:
    counts: Counter[str] = field(default_factory=Counter)
    worst: Located | None = None
    stretches: int = 0
    last_origin: int | None = None
    excused: Located | None = None
    """The worst failure that something unlogged may explain."""
    excuse: Excuse | None = None
    recurrences: dict[int, int] = field(default_factory=dict)
    """The figure of such a failure, for each stretch."""


@dataclass
class Tally:
    resolution: int
    undisturbed: bool
    _kinds: dict[tuple[str, str], _Kind] = field(default_factory=dict)
    unverified: dict[str, dict[str, bool]] = field(default_factory=dict)
    """For each row, why some of its rules could not judge. True marks the names of signals."""

    def add(self, result: Result, excuse: Excuse | None, origin: int) -> None:
        if result.verdict == "not-verified":
            self.unverified.setdefault(result.requirement, {})[result.detail] = result.unwired
            return
        if (kind := self._kinds.get((result.requirement, result.what))) is None:
            kind = self._kinds[result.requirement, result.what] = _Kind()
        kind.stretches += origin != kind.last_origin
        kind.last_origin, located = origin, Located(result, origin)
        vouched = self.undisturbed and excuse and excuse.kind != "traffic"
        if result.verdict != "fail" or not excuse or vouched:
            kind.counts[result.verdict] += 1
            kind.worst = located.or_worse(kind.worst)
            return
        kind.counts["excused"] += 1
        if (worse := located.or_worse(kind.excused)) is located:
            kind.excused, kind.excuse = worse, excuse
        if excuse.kind != "standing" and result.measured and len(kind.recurrences) < _KEPT:
            kind.recurrences[origin] = result.measured.lo

    def results(self) -> Iterator[tuple[Located, Counter[str]]]:
        """Each with the number of findings of its kind, by verdict."""
        for kind in self._kinds.values():
            counts, worst = Counter(kind.counts), kind.worst
            if kind.excused and kind.excuse:
                doubtful = self._doubtful(kind, kind.excused, kind.excuse)
                counts[doubtful.result.verdict] += counts.pop("excused")
                worst = doubtful.or_worse(worst)
            assert worst
            yield worst, counts

    def _doubtful(self, kind: _Kind, located: Located, excuse: Excuse) -> Located:
        result, times = located.result, self._recurrences(kind, excuse)
        if times >= _RECURRING:
            note = f"It recurs {times} times, which {excuse.cause} would not explain."
        else:
            result = replace(result, verdict="inconclusive")
            note = f"This is a failure unless it is down to what the log lacks: {excuse.cause}."
        return replace(located, result=replace(result, detail=f"{result.detail}\n{note}".strip()))

    def _recurrences(self, kind: _Kind, excuse: Excuse) -> int:
        figures = list(kind.recurrences.values())
        if excuse.kind == "traffic":  # only a timer gives the same figure again and again
            near = 2 * self.resolution + SECOND // 10
            times = max(sum(abs(other - one) <= near for other in figures) for one in figures)
        else:
            times = len(figures)
        return times if times * _ONE_IN >= min(kind.stretches, _KEPT) else 0
