"""Plans, orders, attempts and waivers, in every output but the protocol."""

from datetime import date
from pathlib import Path
from xml.etree import ElementTree

import pytest

from rig.record import model as m
from rig.record.waivers import apply
from rig.report.console import summary
from rig.report.html import report
from rig.report.junit import junit
from rig.trace.file import TraceWriter
from stored_runs import call as call
from stored_runs import case, check, record, stored
from test_text_stays_text import MARKUP, Page


def waiver(row, reference):
    words = {"by": "the assessor" + MARKUP, "reason": "agreed" + MARKUP, "reference": reference}
    return m.Waiver(requirement=row, cases="*", date=date(2027, 1, 15), findings=0, **words)


WAIVERS = waiver("SEQ-2", "NCR-12"), waiver("REL-1", "NCR-13")
TOLD = ["NCR-12", "2027-01-15", "the assessor" + MARKUP, "agreed" + MARKUP, "UNUSED WAIVER: NCR-13"]
TOLD += ["ROUTINE TEST", "railway" + MARKUP, "order" + MARKUP, "relay changed" + MARKUP]


@pytest.fixture
def accepted():
    """It failed in two cases, was repaired in one, and has a waiver for the other."""
    before = case("f.py::a", check(3), message="it was short", traces=["traces/old.jsonl.gz"])
    first = m.Attempt(number=1, started="2027-01-14", verdict="fail", played=2, superseded=[before])
    second = m.Attempt(
        number=2,
        started="2027-01-15",
        verdict="fail",
        reason="relay changed" + MARKUP,
        played=1,
        changes=[m.Change(what="firmware version", before="1.0", after="1.1" + MARKUP)],
    )
    order = {"customer": "railway" + MARKUP, "order": "order" + MARKUP, "witnesses": ["A", "B"]}
    made = record(
        case("f.py::a", check(), attempt=2),
        case("f.py::b", check(5), attempt=1, traces=["traces/b.jsonl.gz"]),
        plan=m.Plan(name="routine"),
        left_to_type_test={"timers": 1},
        identification=order,
        attempts=[first, second],
    )
    return apply(made, WAIVERS)


def missing(text, *more):
    return [each for each in (*TOLD, *more) if each not in text]


def test_the_console(accepted):
    said = "\n".join(summary(accepted, Path("run")))
    ending = "PASS WITH WAIVERS: 2 cases of the routine test (1 pass, 1 waived)"
    assert missing(said, "WAIVED in f.py::b", "was 1.0, and is 1.1", "Attempt 1", ending) == []
    assert "FAIL" not in said


@pytest.mark.slow
def test_the_report(accepted, site):
    html = "".join(report(accepted, Path(), site))
    page = Page(html)
    assert missing(page.text, "timers: 1 case.", "was 1.0, and is 1.1", "it was short") == []
    assert "evil" not in page.names
    assert 'href="#attempt-1-case-0"' in html and 'id="attempt-1-case-0"' in html


def test_junit_has_a_waived_case_neither_red_nor_plainly_passed(accepted):
    (suite,) = ElementTree.fromstring(junit(accepted))
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == [*"2001"]
    repaired, waived = suite.findall("testcase")
    assert "attempt 1 gave 'fail'" in repaired.findtext("system-out")
    assert waived.find("skipped").get("message").startswith("WAIVED: SEQ-2 (NCR-12")
    facts = "\n".join(each.get("value") for each in suite.iter("property"))
    assert missing(facts, "A; B", "was 1.0, and is 1.1") == []


@pytest.mark.parametrize(("low", "high", "element"), [(6.9, 7.1, "error"), (1, 1, "failure")])
def test_a_waiver_hides_nothing_else_in_its_case_from_junit(low, high, element):
    made = apply(record(case("f.py::a", check(5), check(low, high, row="SEQ-6"))), WAIVERS)
    assert (
        made.exit_status and ElementTree.fromstring(junit(made)).find(f".//{element}") is not None
    )


@pytest.mark.slow
def test_compare_trend_and_export(accepted, call):
    old = stored("old", record(case("f.py::a", check()), case("f.py::b", check())))
    new = stored("new", accepted)
    status, said = call("compare", old, new)
    assert status == 1
    assert missing(said, "pass with waivers", "The plan was type, and is routine") == []
    assert "NEW FAILURE of SEQ-2 in f.py::b" in said and "waived:  NCR-12" in said

    assert call("trend", old, new)[0] == 0
    page = Page(Path("trend.html").read_text(encoding="utf-8"))
    assert "evil" not in page.names
    assert all(each in page.text for each in ("pass with waivers", "plans differ", "NCR-12"))

    for name in ("old", "b"):
        writer = TraceWriter(Path(f"new/traces/{name}.jsonl.gz"))
        writer.open(["bell"], real_drives=False)
        writer.initial([])
        writer.scenario([], [])
        writer.close(100, 0)
    assert call("export", new, "--format", "csv")[0] == 0
    assert "SUPERSEDED: this is of attempt 1" in Path("new-export/old.csv").read_text("utf-8")
    assert "WAIVED: SEQ-2 (NCR-12" in Path("new-export/b.csv").read_text("utf-8")
