"""Timings that moved between two runs, and are still inside their limit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rig.record.model import CheckRecord, Measured, Record
from rig.report.history.worst import Kind

_MANY = 6
"""Cases that moved one way, for each that moved the other."""


@dataclass(frozen=True)
class Range:
    """Of one kind of timing, over the cases in which both runs passed it."""

    min: float
    max: float
    margin: float


@dataclass(frozen=True)
class Move:
    requirements: tuple[str, ...]
    what: str
    unit: str
    old: Range
    new: Range
    cases: int
    cases_moved: int
    largest_shift: float
    case: str
    """The one with the largest shift."""


@dataclass(frozen=True)
class _Pair:
    case: str
    old: Measured
    new: Measured
    margins: tuple[float, float]


def paired(old: Record, new: Record) -> Iterator[tuple[str, CheckRecord, CheckRecord]]:
    """Only what both runs measured, so that another selection of cases moves nothing."""
    cases = {case.id: case for case in old.cases}
    for case in new.cases:
        if case.id in cases:
            before = {(check.requirement, check.what): check for check in cases[case.id].checks}
            for check in case.checks:
                if earlier := before.get((check.requirement, check.what)):
                    yield case.id, earlier, check


def moves(old: Record, new: Record) -> list[Move]:
    """Those that lost the greatest share of their margin come first."""
    kinds: dict[Kind, list[_Pair]] = {}
    for case, a, b in paired(old, new):
        inside = a.verdict == b.verdict == "pass"
        if inside and a.measured and b.measured and a.margin is not None and b.margin is not None:
            pair = _Pair(case, a.measured, b.measured, (a.margin, b.margin))
            kinds.setdefault((b.requirement, b.what), []).append(pair)
    exact = old.conditions.clock == new.conditions.clock == "virtual"
    # The rig gives its stimuli on a scan, and that alone moves a timing between two of them.
    two_scans_s = max(run.scans.period_ms if run.scans else 0 for run in (old, new)) / 500
    rows: dict[Move, list[str]] = {}
    for (row, what), pairs in kinds.items():
        floor = two_scans_s if pairs[0].new.unit == "s" else 0
        if any(_gap(p.old, p.new) for p in pairs) and (exact or _range_moved(pairs, floor)):
            rows.setdefault(_move(what, pairs), []).append(row)
    found = (replace(move, requirements=tuple(names)) for move, names in rows.items())
    return sorted(found, key=lambda m: (-_share_lost(m), -m.cases_moved))


def _share_lost(move: Move) -> float:
    return max(move.old.margin - move.new.margin, 0) / (move.old.margin or 1)


def _gap(old: Measured, new: Measured) -> float:
    """How far apart two intervals are, upwards or downwards; 0 if they overlap."""
    return round(max(new.min - old.max, 0) + min(new.max - old.min, 0), 6)


def _range_moved(pairs: list[_Pair], floor: float) -> bool:
    """A controller's cycle and its flasher's phase scatter the cases, and a change shifts them.

    So an end of the range must have moved further than the scatter: either by more than the range
    is wide, or together with many cases and further than any went the other way.
    """
    runs = [pair.old for pair in pairs], [pair.new for pair in pairs]
    width = min(max(m.min for m in run) - min(m.max for m in run) for run in runs)
    gaps = [_gap(pair.old, pair.new) for pair in pairs]
    for end in (min, max):
        old, new = (Measured(end(m.min for m in r), end(m.max for m in r), "") for r in runs)
        shift = _gap(old, new)
        along = sum(gap * shift > 0 for gap in gaps)
        against = [abs(gap) for gap in gaps if gap * shift < 0]
        scatter = (
            min(width, max(against, default=0)) if along >= _MANY * (1 + len(against)) else width
        )
        if abs(shift) > max(scatter, floor):
            return True
    return False


def _move(what: str, pairs: list[_Pair]) -> Move:
    old, new = (
        Range(min(m.min for m in run), max(m.max for m in run), min(p.margins[n] for p in pairs))
        for n, run in enumerate(([p.old for p in pairs], [p.new for p in pairs]))
    )
    most = max(pairs, key=lambda pair: abs(_gap(pair.old, pair.new)))
    shift = round((most.new.min + most.new.max - most.old.min - most.old.max) / 2, 6)
    moved = sum(bool(_gap(pair.old, pair.new)) for pair in pairs)
    return Move((), what, most.new.unit, old, new, len(pairs), moved, shift, most.case)
