"""junit.xml, for CI systems."""

import re
from collections import Counter
from collections.abc import Iterator
from xml.etree import ElementTree

from rig.record.model import CaseRecord, Record
from rig.record.waivers import design_waiver, is_waived, unjudged
from rig.report.causes import consequences
from rig.report.wording import change_text, remarks_on, waiver_text

# JUnit has no word for inconclusive. As "skipped" it would leave a pipeline green.
_ELEMENTS = {"fail": "failure", "error": "error", "inconclusive": "error", "skipped": "skipped"}
_ELEMENTS |= {"waived": "skipped"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _design_faults(record: Record) -> list[CaseRecord]:
    failed = {result.row for result in record.design if result.verdict == "fail"}
    return [
        CaseRecord(id=f"design::{row.id}", verdict="fail", verifies=[row.id], message=row.reason)
        for row in record.requirements
        if row.id in failed
    ]


def _outcomes(record: Record) -> Iterator[tuple[CaseRecord, str, list[str]]]:
    """Each with its verdict and remarks. A waiver does not excuse what was left unjudged."""
    gaps = set(unjudged(record)) if record.waivers else set()
    for case in record.cases:
        waived = "inconclusive" if case.id in gaps else "waived"
        yield case, waived if is_waived(case) else case.verdict, remarks_on(record, case)
    for case in _design_faults(record):
        (row,) = case.verifies
        if waiver := waiver_text(record, design_waiver(record, row)):
            yield case, "waived", [f"WAIVED: {row} ({waiver})"]
        else:
            yield case, case.verdict, []


def _first_cause(case: CaseRecord) -> str:
    later = consequences(case)
    failed = (c for c in case.checks if c.verdict == "fail" and c.waiver is None)
    return next((check for check in failed if check not in later), case).message


def _properties(record: Record) -> Iterator[tuple[str, str]]:
    yield from [("verdict", record.verdict), ("controller", record.conditions.controller)]
    yield "plan", record.plan.name
    for name, value in record.identification.model_dump(exclude_none=True).items():
        yield name, "; ".join(value) if isinstance(value, list) else value
    for attempt in record.attempts or ():
        for change in attempt.changes:
            yield "change", f"attempt {attempt.number}: {change_text(change)}"
    yield from (("caveat", caveat) for caveat in record.caveats)


def junit(record: Record) -> str:
    conditions = record.conditions
    cases = list(_outcomes(record))
    kinds = Counter(_ELEMENTS.get(verdict) for _, verdict, _ in cases)
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root,
        "testsuite",
        name=f"{conditions.site} on {conditions.bench}{' (simulated)' * conditions.simulated}",
        timestamp=conditions.started,
        time=f"{record.wall_seconds:.3f}",
        tests=str(len(cases)),
        failures=str(kinds["failure"]),
        errors=str(kinds["error"]),
        skipped=str(kinds["skipped"]),
    )
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in _properties(record):
        ElementTree.SubElement(properties, "property", name=name, value=value)
    for case, verdict, remarks in cases:
        file, _, name = case.id.partition("::")
        element = ElementTree.SubElement(
            suite,
            "testcase",
            classname=file.removesuffix(".py"),
            name=name,
            time=f"{case.wall_seconds:.3f}",
        )
        if kind := _ELEMENTS.get(verdict):
            headline = (remarks[0] if verdict == "waived" else _first_cause(case)).split("\n")[0]
            outcome = ElementTree.SubElement(element, kind, type=verdict, message=headline)
            outcome.text = case.message
        if remarks:
            ElementTree.SubElement(element, "system-out").text = "\n".join(remarks)
        if case.firmware_stderr:
            ElementTree.SubElement(element, "system-err").text = case.firmware_stderr
    ElementTree.indent(root)
    text = ElementTree.tostring(root, encoding="unicode")
    return '<?xml version="1.0" encoding="utf-8"?>\n' + _NOT_XML.sub("\ufffd", text) + "\n"
