"""How the end of a case, orderly or not, becomes its verdict."""

from collections.abc import Sequence
from functools import reduce
from operator import or_
from pathlib import Path

import pytest

from rig.bench.crossing import Crossing
from rig.bench.station import Played
from rig.checks.result import Result
from rig.checks.verdict import CaseVerdict
from rig.errors import STOPPED, ControllerStopped, NotApplicable, NotVerified, RigError, UsageError
from rig.model.site import Site
from rig.plugin.conditions import scans
from rig.plugin.parts import parameter
from rig.record.assemble import add_judgements, inapplicable, judged_case, total_scans
from rig.record.model import CaseRecord, Insertion
from rig.scenario.generated.single_faults import SingleFault
from rig.units import SECOND

Raised = pytest.ExceptionInfo[BaseException]


def case_id(item: pytest.Item) -> str:
    """The same wherever the suite lies, so that records of different labs can be compared."""
    return f"{item.path.name}::{item.nodeid.partition('::')[2]}"


def unplayed(item: pytest.Item, rows: Sequence[str], verdict: CaseVerdict, why: str) -> CaseRecord:
    return CaseRecord(id=case_id(item), verdict=verdict, verifies=list(rows), message=why)


def outcome(
    site: Site,
    item: pytest.Item,
    rows: Sequence[str],
    crossing: Crossing | None,
    raised: Raised | None,
) -> CaseRecord:
    results = crossing.results if crossing else []
    judged = [(run.coverage, run.observations) for run in crossing.runs] if crossing else []
    if raised is None:
        if crossing and any(run.unfinished for run in crossing.runs):
            why = f"{item.path}: an expect(...) lacks its .throughout, .never or .within"
            return unplayed(item, rows, "error", why)
        if not results and not rows:
            return unplayed(item, rows, "error", f"{item.path}: the case plays nothing")
        return add_judgements(judged_case(site, case_id(item), rows, results), judged)

    error = raised.value
    text = "\n".join([str(error), *getattr(error, "__notes__", ())])
    timed_out = isinstance(error, pytest.fail.Exception) and text.startswith("Timeout")
    asserted = isinstance(error, AssertionError | pytest.fail.Exception) and not timed_out
    if asserted and _raised_by_the_case(raised, item):
        where = f"{_place(raised, item.path)}: {text}"
        results += [
            Result(row, "fail", "the case's own assertion", where, own=True) for row in rows
        ]
        if not rows:
            return unplayed(item, rows, "fail", where)
    elif isinstance(error, ControllerStopped):
        results += [
            Result(row, "fail", STOPPED, error.detail, at=error.at, own=True) for row in rows
        ]
        if not rows:
            return unplayed(item, rows, "fail", f"{STOPPED}: {error.detail}")
    # An error does not undo a failure, and a waiver of the failure does not undo the error.
    if failed := [result.requirement for result in results if result.verdict == "fail"]:
        if not isinstance(error, ControllerStopped) and not asserted:
            results += [
                Result(row, "inconclusive", "the case did not end", text, own=True)
                for row in rows or dict.fromkeys(failed)
            ]
        return add_judgements(judged_case(site, case_id(item), rows, results), judged)
    if isinstance(error, NotApplicable):
        return inapplicable(case_id(item), rows, text)
    if isinstance(error, NotVerified | pytest.skip.Exception):
        return unplayed(item, rows, "skipped", f"not verified: {text}")
    if isinstance(error, UsageError):
        text = f"{_place(raised, item.path)}: {text}"
    elif not isinstance(error, RigError) and not timed_out:
        text = f"{_place(raised, item.path)}: {raised.typename}: {text}"
    return unplayed(item, rows, "error", text)


def add_what_was_met(case: CaseRecord, item: pytest.Item, crossing: Crossing) -> None:
    case.endurance = crossing.endured
    if crossing.runs and not crossing.endured:
        case.situations = f"{reduce(or_, (run.situations for run in crossing.runs)):x}"
    if isinstance(cell := parameter(item, "single_fault"), SingleFault):
        case.insertion = Insertion(
            terminal=cell.terminal,
            fault=cell.kind,
            phase=cell.phase,
            side=str(cell.side),
            reactions=crossing.runs[0].reactions if crossing.runs else None,
        )


def add_how_it_went(
    case: CaseRecord, played: Sequence[Played], wall_s: float, folder: Path | None
) -> None:
    case.wall_seconds = round(wall_s, 3)
    case.scenario_seconds = sum(each.train_time for each in played) / SECOND
    case.earlier_errors = [outage for each in played for outage in each.outages]
    case.recovery = [step for each in played for step in each.recovery]
    case.recovery_seconds = sum(each.recovery_time for each in played) / SECOND
    case.scans = total_scans(scans(each.scans) for each in played)
    if folder:
        paths = (each.path for each in played if each.path and each.path.exists())
        case.traces = [path.relative_to(folder).as_posix() for path in paths]
        earlier = (path for each in played for path in each.earlier_paths)
        case.earlier_traces = [path.relative_to(folder).as_posix() for path in earlier] or None


def _raised_by_the_case(raised: Raised, item: pytest.Item) -> bool:
    """An assertion in a fixture, in the rig or in a driver says nothing about the controller."""
    modules = (entry.frame.f_globals.get("__name__", "") for entry in raised.traceback)
    body = getattr(getattr(item, "function", None), "__code__", None)
    in_the_case = any(entry.frame.code.raw is body for entry in raised.traceback)
    return in_the_case and not any(name.partition(".")[0] == "rig" for name in modules)


def _place(raised: Raised, file: Path) -> str:
    lines = [entry.lineno + 1 for entry in raised.traceback if entry.path == file]
    return f"{file}:{lines[-1]}" if lines else str(file)
