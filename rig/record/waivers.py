"""Findings that somebody has accepted. They stay failures; only the run's verdict changes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator

from rig.checks.design import DesignResult, merged
from rig.checks.verdict import RunVerdict
from rig.errors import STOPPED, UsageError
from rig.files import document
from rig.model.bench_file import Day
from rig.model.fields import File, Model
from rig.model.site import Site
from rig.record.model import CaseRecord, CheckRecord, InputFile, Record, Waiver

ROLE = "waivers"
"""Of the file, among a record's inputs."""


def _not_empty(text: str) -> str:
    if not any(each.isalnum() or each == "*" for each in text):
        raise ValueError("must not be empty")
    return text.strip()


_Filled = Annotated[str, AfterValidator(_not_empty)]


class WaiverEntry(Model):
    requirement: _Filled
    """One ID, such as SEQ-2. A measurement that fails two requirements needs a waiver for each."""
    cases: _Filled
    """A whole case ID, in which * stands for any text. The design is `design::SITE-1` and so on."""
    by: _Filled
    """Who accepts the finding."""
    date: Day
    reason: _Filled
    reference: _Filled
    """The number of the nonconformity report, or the like."""


class WaiverFile(File):
    waivers: tuple[WaiverEntry, ...]
    """A finding goes to the first one that matches it. An empty list takes earlier waivers back."""


def read(path: Path, site: Site) -> tuple[list[Waiver], InputFile]:
    """The waivers, and the file as a record keeps it."""
    source, found = document.read(path), []
    for n, entry in enumerate(source.parse(WaiverFile).waivers):
        try:
            row = site.catalogue.known(entry.requirement)
        except UsageError as error:
            raise source.error(str(error), "waivers", n, "requirement") from None
        found.append(Waiver(**entry.model_dump() | {"requirement": row, "findings": 0}))
    return found, InputFile(name=path.name, sha256=source.sha256, text=source.text)


def apply(record: Record, waivers: Sequence[Waiver], source: InputFile | None = None) -> Record:
    """A copy in which these waivers take the place of any earlier ones."""
    cases = [_marked(case, waivers) for case in record.cases]
    design = [_first(waivers, each.row, f"design::{each.row}") for each in design_faults(record)]
    marks = [c.waiver for case in cases for c in case.checks if c.verdict == "fail"] + design
    counted = [
        each.model_copy(update={"findings": marks.count(n)}) for n, each in enumerate(waivers)
    ]
    inputs = record.inputs | ({ROLE: source} if source else {})
    new = record.model_copy(update={"cases": cases, "waivers": counted or None, "inputs": inputs})
    if marks:
        new.verdict = _verdict(new)
    return new


def design_faults(record: Record) -> list[DesignResult]:
    return merged(each for each in record.design if each.verdict == "fail")


def design_waiver(record: Record, row: str) -> int | None:
    """The place of the waiver that accepts what is wrong with the design under a SITE row."""
    return _first(record.waivers or (), row, f"design::{row}")


def is_waived(case: CaseRecord) -> bool:
    """It failed, and a waiver accepts each of its findings."""
    marks = [check.waiver for check in case.checks if check.verdict == "fail"]
    return case.verdict == "fail" and bool(marks) and None not in marks


def waived_rows(record: Record) -> set[str]:
    """The failed requirements of which each finding is accepted."""
    checks = (check for case in record.cases for check in case.checks if check.verdict == "fail")
    marks = [(check.requirement, check.waiver) for check in checks]
    marks += [(each.row, design_waiver(record, each.row)) for each in design_faults(record)]
    return {row for row, _ in marks} - {row for row, mark in marks if mark is None}


def unjudged(record: Record) -> Iterator[str]:
    """The cases and rows that would hold the run back if its failures were passes."""
    failed = {row.id for row in record.requirements if row.verdict == "fail" and row.cases}
    for case in record.cases:
        gaps = {c.requirement for c in case.checks if c.verdict not in ("pass", "fail")}
        if case.verdict == "fail":
            owed = gaps.intersection(case.verifies or gaps)
            in_doubt = any(check.verdict == "inconclusive" for check in case.checks)
            # An endurance run stops at its first finding.
            is_whole = not (owed or in_doubt or case.endurance)
        else:
            is_whole = case.verdict == "pass"
        if not is_whole or gaps & failed:
            yield case.id
    yield from (row.id for row in record.requirements if row.verdict not in ("pass", "fail"))


def _verdict(record: Record) -> RunVerdict:
    rows = {row.id for row in record.requirements if row.verdict == "fail"}
    rows |= {each.row for each in design_faults(record)}
    cases = [case for case in record.cases if case.verdict == "fail"]
    if rows - waived_rows(record) or not all(map(is_waived, cases)):
        return "fail"
    is_whole = record.cases and not record.troubles and not list(unjudged(record))
    return "pass-with-waivers" if is_whole else "incomplete"


def _marked(case: CaseRecord, waivers: Sequence[Waiver]) -> CaseRecord:
    if all(check.verdict != "fail" and check.waiver is None for check in case.checks):
        return case
    checks = [
        replace(c, waiver=_first(waivers, c.requirement, case.id) if _can_be_waived(c) else None)
        for c in case.checks
    ]
    return case.model_copy(update={"checks": checks})


def _can_be_waived(check: CheckRecord) -> bool:
    """A crash is booked on the rows of its case, but is no finding of theirs."""
    return check.verdict == "fail" and check.what != STOPPED


def _first(waivers: Sequence[Waiver], row: str, case_id: str) -> int | None:
    for place, waiver in enumerate(waivers):
        literal = waiver.cases.replace("[", "[[]").replace("?", "[?]")
        if waiver.requirement == row and fnmatchcase(case_id, literal):
            return place
    return None
