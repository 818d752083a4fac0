"""The failures of a run, grouped by first cause.

In a case, the check that failed first is the cause and the later ones follow it. That is an order
in time and no proof: what follows can be a defect of its own, so it is always listed.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from math import inf

from rig.record.model import CaseRecord, CheckRecord, Record

_PART = re.compile(
    r"(?<=[a-z]\.)\d+\b|\bt\d(\.[ab]\b)?|\bc\d\.|(?<=towards )[ab]\b(?! [a-z]+ )"
    r"|(?<=side )[ab]\b|(?:(?<=barrier )|(?<=light )|(?<=lamp )|(?<=track )|(?<=loop ))\d+\b"
)
"""What tells a lamp, barrier, side or track from its like, in the name of a check."""

_Kind = tuple[str, str, int | None]
"""A check's name, one requirement that stands for all that it fails with, and its waiver."""


@dataclass(frozen=True)
class Finding:
    """One kind of failure, and the shortest case that shows it."""

    requirements: tuple[str, ...]
    """Those that it fails most often come first."""
    case: CaseRecord
    place: int
    """Of that case in the record, from 0."""
    check: CheckRecord | None
    """None if the case failed as a whole."""
    cases: tuple[str, ...]
    """The ID of every case in which it fails."""
    follows: tuple["Finding", ...] = ()
    """What fails with it or after it, and is the first cause of no case."""

    @property
    def what(self) -> str:
        return self.check.what if self.check else "the case as a whole"

    @property
    def message(self) -> str:
        return (self.check or self.case).message

    @property
    def waiver(self) -> int | None:
        return self.check.waiver if self.check else None


@dataclass
class _Failure:
    """One kind in one case."""

    kind: _Kind
    place: int
    case: CaseRecord
    checks: list[CheckRecord] = field(default_factory=list)

    @property
    def moment(self) -> tuple[float, float]:
        return min(map(_moment, self.checks), default=(inf, inf))


def _moment(check: CheckRecord) -> tuple[float, float]:
    return (inf, inf) if check.at_seconds is None else (0, check.at_seconds)


def consequences(case: CaseRecord) -> list[CheckRecord]:
    """Its failed checks that came after the first. A waived failure stands for no other."""
    failed = [check for check in case.checks if check.verdict == "fail"]
    first = {check.waiver: _moment(check) for check in sorted(failed, key=_moment, reverse=True)}
    return [check for check in failed if _moment(check) > first[check.waiver]]


def findings(
    record: Record, counts: Callable[[CaseRecord, CheckRecord | None], bool] = lambda *_: True
) -> list[Finding]:
    """Of the failures that `counts`. The one with the most cases is first, and the waived last.

    Faults of the site's design are not among them.
    """
    chains = list(_chains(record, counts))
    causes = _causes(chains)
    every: dict[_Kind, list[_Failure]] = {kind: [] for kind in causes}
    first: dict[_Kind, list[_Failure]] = {kind: [] for kind in causes}
    later: dict[_Kind, dict[_Kind, list[_Failure]]] = {kind: {} for kind in causes}
    for chain in chains:
        chain.sort(key=lambda each: (each.moment, causes.get(each.kind, inf)))
        cause = chain[0].kind
        first[cause].append(chain[0])
        for each in chain:
            if each.kind in causes:
                every[cause := each.kind].append(each)
            else:
                later[cause].setdefault(each.kind, []).append(each)
    found = (
        _finding(every[kind], first[kind], [_finding(each, each) for each in later[kind].values()])
        for kind in causes
    )
    return sorted(found, key=lambda each: (each.waiver is not None, -len(each.cases)))


def _causes(chains: Sequence[list[_Failure]]) -> dict[_Kind, int]:
    """Each with its rank. Of checks that fail at one moment, that is taken which explains most."""
    unexplained = []
    for chain in chains:
        earliest = min(each.moment for each in chain)
        unexplained.append([each.kind for each in chain if each.moment == earliest])
    causes: dict[_Kind, int] = {}
    while unexplained:
        ((kind, _),) = Counter(kind for kinds in unexplained for kind in kinds).most_common(1)
        causes[kind] = len(causes)
        unexplained = [kinds for kinds in unexplained if kind not in kinds]
    return causes


def _chains(
    record: Record, counts: Callable[[CaseRecord, CheckRecord | None], bool]
) -> Iterator[list[_Failure]]:
    """The failures of each case. Those under a waiver are apart, so that they hide no other."""
    failed = [
        (place, case, [check for check in case.checks if check.verdict == "fail"])
        for place, case in enumerate(record.cases)
        if case.verdict == "fail"
    ]
    leader = _leaders((case, checks) for _, case, checks in failed)
    for place, case, checks in failed:
        if not checks and counts(case, None):
            yield [_Failure((re.sub(r"[\d.]+", "#", case.message), "", None), place, case)]
        chains: dict[int | None, dict[_Kind, _Failure]] = {}
        for check in (check for check in checks if counts(case, check)):
            name = _name(case, check)
            kind = name, leader[name, check.requirement], check.waiver
            chain = chains.setdefault(check.waiver, {})
            chain.setdefault(kind, _Failure(kind, place, case)).checks.append(check)
        yield from ([*chain.values()] for chain in chains.values())


def _name(case: CaseRecord, check: CheckRecord) -> str:
    """All assertions have one name and no moment, so their function must tell them apart."""
    function = case.id.partition("[")[0] if check.own and check.at_seconds is None else ""
    return _without_parts(check.what) + function


@cache
def _without_parts(what: str) -> str:
    return _PART.sub("", what)


def _leaders(
    failed: Iterable[tuple[CaseRecord, list[CheckRecord]]],
) -> dict[tuple[str, str], str]:
    """One check can count for several requirements. Those that it fails together are as one."""
    together: dict[tuple[str, str], set[str]] = {}
    for case, checks in failed:
        rows: dict[str, set[str]] = {}
        for check in checks:
            rows.setdefault(_name(case, check), set()).add(check.requirement)
        for name, own in rows.items():
            joined = own.union(*(together.get((name, row), ()) for row in own))
            together |= {(name, row): joined for row in joined}
    return {key: min(rows) for key, rows in together.items()}


def _finding(
    every: Sequence[_Failure], shown: Sequence[_Failure], follows: Sequence[Finding] = ()
) -> Finding:
    named = (
        dict.fromkeys([check.requirement for check in each.checks] or each.case.verifies)
        for each in every
    )
    rows = [row for row, _ in Counter(row for each in named for row in each).most_common()]
    shortest = min(shown, key=lambda each: each.case.scenario_seconds)
    return Finding(
        requirements=tuple(rows),
        case=shortest.case,
        place=shortest.place,
        check=min(
            shortest.checks, key=lambda c: (_moment(c), rows.index(c.requirement)), default=None
        ),
        cases=tuple(each.case.id for each in every),
        follows=tuple(sorted(follows, key=lambda each: -len(each.cases))),
    )
