"""The failures of a run, grouped by first cause.

In a case, the check that failed first is the cause and the later ones follow it, but for those that
read none of the outputs that went wrong before. That is an order in time and no proof: what
follows can be a defect of its own, so it is always listed.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from math import inf

from rig.errors import STOPPED
from rig.record.case_ids import function_of
from rig.record.model import CaseRecord, CheckRecord, Record

_PART = re.compile(
    r"(?<=[a-z]\.)\d+\b|\bt\d(\.[ab]\b)?|\bc\d\.|(?<=towards )[ab]\b(?! [a-z]+ )"
    r"|(?<=side )[ab]\b|(?:(?<=barrier )|(?<=light )|(?<=lamp )|(?<=track )|(?<=loop ))\d+\b"
)
"""What tells a lamp, barrier, side or track from its like, in the name of a check."""

_TOGETHER_S = 2
"""Failures so close are of one event, whatever they read: a reaction and a flash take as long."""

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
    """Its scenario and its time. An older record has only the time of the worst finding."""
    times = check.first_failed_seconds, check.at_seconds, inf
    return inf if check.trace is None else check.trace, next(t for t in times if t is not None)


def suspects(check: CheckRecord) -> list[str]:
    """The outputs that went wrong. A rule reads more, so those that its name mentions are taken."""
    words, read = check.what.replace("secured", "secured or white"), check.signals or []
    named = (s for s in read if any(len(w) > 3 and _has(words, w) for w in s.split(".")))
    return list(named) or read


def _has(words: str, part: str) -> bool:
    return part in words or part.replace("_", " ") in words


def _can_follow(later: CheckRecord, earlier: CheckRecord) -> bool:
    (trace, at), (its_trace, its_at) = _moment(later), _moment(earlier)
    if not (later.signals and earlier.signals):
        return True
    is_close = trace == its_trace and at - its_at <= _TOGETHER_S
    return is_close or not set(suspects(earlier)).isdisjoint(later.signals)


def _split(failures: Iterable[_Failure]) -> list[list[_Failure]]:
    """Those of one case, as chains that each begin with a cause. A waiver has its own."""
    chains: list[list[_Failure]] = []
    for each in sorted(failures, key=lambda each: each.moment):
        later = each.checks[0]
        for chain in chains:
            earlier = (link.checks[0] for link in chain)
            if any(later.waiver == e.waiver and _can_follow(later, e) for e in earlier):
                chain.append(each)
                break
        else:
            chains.append([each])
    return chains


def consequences(case: CaseRecord) -> list[CheckRecord]:
    """Its failed checks that came after a first cause."""
    failed = (check for check in case.checks if check.verdict == "fail")
    chains = _split(_Failure(("", "", None), 0, case, [check]) for check in failed)
    return [
        each.checks[0] for first, *rest in chains for each in rest if each.moment > first.moment
    ]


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
    failed = [
        (place, case, [check for check in case.checks if check.verdict == "fail"])
        for place, case in enumerate(record.cases)
        if case.verdict == "fail"
    ]
    leader = _leaders((case, checks) for _, case, checks in failed)
    for place, case, checks in failed:
        if not checks and counts(case, None):
            yield [_Failure((re.sub(r"[\d.]+", "#", case.message), "", None), place, case)]
        failures: dict[_Kind, _Failure] = {}
        for check in (check for check in checks if counts(case, check)):
            name = _name(case, check)
            kind = name, leader[name, check.requirement], check.waiver
            failures.setdefault(kind, _Failure(kind, place, case)).checks.append(check)
        yield from _split(failures.values())


def _name(case: CaseRecord, check: CheckRecord) -> str:
    """All assertions have one name and no moment, so their function must tell them apart."""
    is_assertion = check.own and check.at_seconds is None and check.what != STOPPED
    return _without_parts(check.what) + (function_of(case.id) if is_assertion else "")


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
    # A crash counts for the rows of whichever case it cuts short.
    return {key: "" if key[0] == STOPPED else min(rows) for key, rows in together.items()}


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
