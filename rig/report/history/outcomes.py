"""What fails anew, what is fixed, and what is no longer judged."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rig.record.model import CaseRecord, CheckRecord, Record
from rig.record.waivers import design_waiver
from rig.report.causes import findings
from rig.report.leads import DESIGN, Lead, lead
from rig.report.wording import waiver_text

DECIDED = ("pass", "fail")

_WHOLE_CASE = "the case's own assertion"


@dataclass(frozen=True)
class Failure:
    requirement: str
    case: str
    what: str
    message: str
    waiver: str | None = None


@dataclass(frozen=True)
class Loss:
    requirement: str | None
    case: str | None
    was: str
    now: str
    reason: str = ""


Failures = dict[tuple[str, str, str], Failure]


def failures(record: Record) -> Failures:
    return {(f.requirement, f.case, f.what): f for f in _failures(record)}


def _failures(record: Record) -> Iterator[Failure]:
    told = set()
    for case in record.cases:
        failed = [check for check in case.checks if check.verdict == "fail"]
        for check in failed:
            told.add(check.requirement)
            waiver = waiver_text(record, check.waiver) or None
            yield Failure(check.requirement, case.id, check.what, check.message, waiver)
        if case.verdict == "fail" and not failed:
            for name in case.verifies or ["no requirement"]:
                yield Failure(name, case.id, _WHOLE_CASE, case.message)
    for each in record.design:
        if each.verdict == "fail":
            told.add(each.row)
            waiver = waiver_text(record, design_waiver(record, each.row)) or None
            yield Failure(each.row, DESIGN, f"{each.subject}, {each.what}", each.message, waiver)
    for row in record.requirements:
        if row.verdict == "fail" and row.id not in told:
            yield Failure(row.id, DESIGN, "", row.reason)


def by_cause(chosen: list[Failure], record: Record, folder: Path | None = None) -> list[Lead]:
    """Some of a run's failures, grouped as its own summary groups them all."""
    keys = {(each.requirement, each.case, each.what) for each in chosen}
    whole = {each.case for each in chosen if each.what == _WHOLE_CASE}

    def is_chosen(case: CaseRecord, check: CheckRecord | None) -> bool:
        return (check.requirement, case.id, check.what) in keys if check else case.id in whole

    design = {each.requirement: each for each in reversed(chosen) if each.case == DESIGN}
    return [lead(each, record, folder) for each in findings(record, is_chosen)] + [
        Lead((row,), each.what, DESIGN, 1, each.message, waiver=each.waiver)
        for row, each in reversed(design.items())
    ]


def fixes(gone: list[Failure], new: Record) -> list[Failure]:
    """Of the failures that are gone, those that were tried again. The rest have only vanished."""
    cases = {case.id: case for case in new.cases}
    sound = {(r.row, f"{r.subject}, {r.what}") for r in new.design if r.verdict == "pass"}
    sound |= {(row.id, "") for row in new.requirements if row.verdict == "pass"}
    return [
        each
        for each in gone
        if (each.case == DESIGN and (each.requirement, each.what) in sound)
        or (each.case in cases and _mended(each, cases[each.case]))
    ]


def _mended(failure: Failure, case: CaseRecord) -> bool:
    if case.verdict in ("error", "skipped"):
        return False
    found = {c.what: c.verdict for c in case.checks if c.requirement == failure.requirement}
    if failure.what in found:
        return found[failure.what] == "pass"
    # A check that only the faulty behaviour set off is gone with the fault.
    verdicts = set(found.values())
    return verdicts == {"pass"} or (not verdicts and case.verdict == "pass")


def losses(old: Record, new: Record, vanished: list[Failure]) -> Iterator[Loss]:
    rows = {row.id: row for row in (*new.not_covered, *new.requirements)}
    for row in old.requirements:
        now = rows.get(row.id)
        # A row without a case of its own is listed only while it fails.
        had_verdict = row.verdict == "pass" or (row.verdict == "fail" and row.cases)
        if had_verdict and not (now and now.verdict in DECIDED):
            state, why = (now.verdict, now.reason) if now else ("absent", "")
            yield Loss(row.id, None, row.verdict, state, why)
    cases = {case.id: case for case in new.cases}
    for case in old.cases:
        again = cases.get(case.id)
        if case.verdict in DECIDED and not (again and again.verdict in DECIDED):
            state, why = (again.verdict, again.message) if again else ("absent", "")
            yield Loss(None, case.id, case.verdict, state, why)
        elif again:
            yield from _lost_checks(case, again)
    for name, place in dict.fromkeys((each.requirement, each.case) for each in vanished):
        yield Loss(name, place, "fail", "not judged", "That is no fix.")


def _lost_checks(old: CaseRecord, new: CaseRecord) -> Iterator[Loss]:
    """A case's verdict hides these when it fails, or is inconclusive, for another reason."""
    passed = {check.requirement for check in old.checks}
    passed -= {check.requirement for check in old.checks if check.verdict != "pass"}
    if passed and not new.checks and new.verdict != "fail":
        yield Loss(None, new.id, old.verdict, new.verdict, new.message)
    for check in new.checks:
        if check.requirement in passed and check.verdict not in DECIDED:
            passed.remove(check.requirement)
            yield Loss(check.requirement, new.id, "pass", check.verdict, check.message)
