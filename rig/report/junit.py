"""junit.xml, for CI systems."""

import re
from collections import Counter
from xml.etree import ElementTree

from rig.record.model import CaseRecord, Record

# JUnit has no word for inconclusive. As "skipped" it would leave a pipeline green.
_ELEMENTS = {"fail": "failure", "error": "error", "inconclusive": "error", "skipped": "skipped"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _design_faults(record: Record) -> list[CaseRecord]:
    failed = {result.row for result in record.design if result.verdict == "fail"}
    return [
        CaseRecord(id=f"design::{row.id}", verdict="fail", verifies=[row.id], message=row.reason)
        for row in record.requirements
        if row.id in failed
    ]


def junit(record: Record) -> str:
    conditions = record.conditions
    cases = record.cases + _design_faults(record)
    kinds = Counter(_ELEMENTS.get(case.verdict) for case in cases)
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
    facts = [("verdict", record.verdict), ("controller", conditions.controller)]
    facts += record.identification.model_dump(exclude_none=True).items()
    for name, value in facts + [("caveat", caveat) for caveat in record.caveats]:
        ElementTree.SubElement(properties, "property", name=name, value=value)
    for case in cases:
        file, _, name = case.id.partition("::")
        element = ElementTree.SubElement(
            suite,
            "testcase",
            classname=file.removesuffix(".py"),
            name=name,
            time=f"{case.wall_seconds:.3f}",
        )
        if kind := _ELEMENTS.get(case.verdict):
            headline = case.message.partition("\n")[0]
            outcome = ElementTree.SubElement(element, kind, type=case.verdict, message=headline)
            outcome.text = case.message
        if case.firmware_stderr:
            ElementTree.SubElement(element, "system-err").text = case.firmware_stderr
    ElementTree.indent(root)
    text = ElementTree.tostring(root, encoding="unicode")
    return '<?xml version="1.0" encoding="utf-8"?>\n' + _NOT_XML.sub("\ufffd", text) + "\n"
