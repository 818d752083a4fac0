"""Finds the mutants that change an output on a site, and whether the suite catches them.

Most mutants of the code for other sites change nothing here. They are compared many at once, and a
group that differs is halved until the culprits are known.
"""

import random
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import takewhile
from pathlib import Path
from typing import Literal, get_args

import yaml

from rig.model.habits import Habits
from rig.model.site import Site
from rig.qualify.cases import Case, in_turns
from rig.qualify.lawful import freedom_of
from rig.qualify.mutations import Mutant, MutatedController, Restless
from rig.qualify.results import RANK, MutantResult, Outcome
from rig.qualify.suite import Suite, failed_rows, suite_of
from rig.record.case_ids import function_of
from rig.record.model import CaseRecord
from rig.sim.controllers import settings_of

GROUP = 100
PATIENCE = 60
"""The cases in which a mutant that seems lawful may differ and break no rule, on one site."""
RESTLESS_CASES = 8
_RESTLESS_TURNS = RESTLESS_CASES * 62_500
"""What a mutant that does not idle may cost: so many cases of about ten minutes."""

Found = Iterator[tuple[Mutant, MutantResult]]


def in_groups(mutants: Sequence[Mutant]) -> list[list[Mutant]]:
    """Neighbours go into different groups, where one is less likely to hide the other."""
    groups: list[list[Mutant]] = [[] for _ in range(-(-len(mutants) // GROUP))]
    for mutant in mutants:
        free = (group for group in groups if not any(map(mutant.overlaps, group)))
        if (group := min(free, key=len, default=None)) is None:
            groups.append([mutant])
        else:
            group.append(mutant)
    return groups


def unchanged(mutant: Mutant) -> MutantResult:
    was, becomes = (" ".join(text.split()) for text in (mutant.original, mutant.text))
    file, freedom = f"{mutant.module}.py", freedom_of(mutant)
    return MutantResult(file=file, line=mutant.line, was=was, becomes=becomes, freedom=freedom)


def declaring_habits(site: Site, folder: Path) -> str:
    """A copy of the site that declares the reference controller's habits, as its maker would.

    Otherwise a mutant that only trades one lawful habit for another is a correct controller.
    """
    settings, data = settings_of(site).model_dump(), dict(site.source.data)
    allowed = {name: get_args(get_args(f.annotation)[0]) for name, f in Habits.model_fields.items()}
    data["habits"] = {name: settings[name] for name in allowed if settings[name] in allowed[name]}
    if "barriers" in site.features:
        data["values"] = {"bells_stop": settings["bells_stop"]} | data["values"]
    path = folder / site.source.path.name
    path.write_text(yaml.safe_dump(data, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return str(path)


def try_group(
    site: str, group: list[Mutant], met: Mapping[Mutant, Set[str]] | None = None
) -> list[tuple[Mutant, MutantResult]]:
    """Those that change nothing are left out. `met` is what earlier sites have tried on each."""
    return list(_tried(suite_of(site), group, met or {}))


def _tried(suite: Suite, group: list[Mutant], met: Mapping[Mutant, Set[str]]) -> Found:
    first, *others, last = suite.cases
    random.Random(0).shuffle(others)
    cases = [first, *in_turns(others), last]
    for mutant, n in _sift(suite, group, cases, 0):
        yield mutant, _alone(suite, mutant, cases, n, met.get(mutant, set()))


def _differs(suite: Suite, case: Case, controller: MutatedController) -> bool:
    try:
        return suite.differs(case, controller)
    except Restless:
        return True


def _sift(
    suite: Suite, group: list[Mutant], cases: Sequence[Case], start: int
) -> Iterator[tuple[Mutant, int]]:
    """Each that differs, with the number of the first case in which it does."""
    controller = MutatedController(suite.site, group, may_be_restless=False)
    for n, case in enumerate(cases[start:], start):
        while group and _differs(suite, case, controller):
            culprits = _culprits(suite, group, case)
            if not culprits:  # it takes two of them
                yield from _sift(suite, group[::2], cases, n)
                yield from _sift(suite, group[1::2], cases, n)
                return
            yield from ((mutant, n) for mutant in culprits)
            group = [mutant for mutant in group if mutant not in culprits]
            controller = MutatedController(suite.site, group, may_be_restless=False)


def _culprits(suite: Suite, group: list[Mutant], case: Case) -> list[Mutant]:
    if len(group) == 1:
        return group
    return [
        mutant
        for half in (group[::2], group[1::2])
        if _differs(suite, case, MutatedController(suite.site, half, may_be_restless=False))
        for mutant in _culprits(suite, half, case)
    ]


def _kind_of_failure(case: CaseRecord) -> Literal["failed", "habit"]:
    """A finding that counts for a declared habit may count for other rows too."""
    failed = [check for check in case.checks if check.verdict == "fail"]
    declared = {check.what for check in failed if check.requirement == "HAB-1"}
    return "habit" if all(check.what in declared for check in failed) else "failed"


def _alone(
    suite: Suite, mutant: Mutant, cases: Sequence[Case], start: int, met: Set[str]
) -> MutantResult:
    result, patience, cases = unchanged(mutant), PATIENCE, cases[start:]
    if start == 0:  # it differs in a plain passage, and so nearly everywhere
        unmet = {case.kind: case for case in reversed(cases) if case.kind not in met}
        cases = sorted(cases, key=lambda case: unmet.get(case.kind) is not case)
        patience = len(unmet)
    controller = MutatedController(suite.site, [mutant], may_be_restless=True)
    affordable = takewhile(lambda _: controller.restless_turns < _RESTLESS_TURNS, cases)
    for tried, played in enumerate(suite.trials(controller, affordable), 1):
        outcome: Outcome = "survived"
        if played.verdict == "fail":
            outcome = _kind_of_failure(played)
        elif played.verdict == "error" and controller.has_stopped:
            outcome = "stopped"
        if RANK[outcome] > RANK[result.outcome]:
            result.outcome, result.site, result.case = outcome, suite.site.name, played.id
            result.requirements = failed_rows(played)
        if result.killed:
            break
        result.met.add(function_of(played.id))
        if tried >= patience and (result.freedom or result.outcome == "habit"):
            break
    result.restless = controller.restless_turns >= _RESTLESS_TURNS
    return result
