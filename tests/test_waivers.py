"""A waiver accepts the findings that it names, and hides nothing else."""

from pathlib import Path

import pytest

from rig.checks.design import DesignRule
from rig.checks.endured import Endured
from rig.errors import STOPPED, UsageError
from rig.record import checksums, waivers
from rig.record import model as m
from rig.record.stored import open_run
from stored_runs import call as call
from stored_runs import case, check, record, stored

FILE = """format: 1
waivers:
  - requirement: seq-2
    cases: "*"
    by: the assessor
    date: 2027-01-15
    reason: The road is closed to the public.
    reference: NCR-12
"""


def waiver(cases="*", row="SEQ-2"):
    told = {"by": "the assessor", "date": "2027-01-15", "reason": "Why.", "reference": "NCR-12"}
    return m.Waiver(requirement=row, cases=cases, findings=0, **told)


def test_a_waived_finding_stays_a_failure_and_can_be_taken_back():
    failed = record(case("a", check(6)), case("b", check()))
    once = waivers.apply(failed, [waiver(row="SEQ-1"), waiver()])
    assert (once.verdict, once.exit_status) == ("pass-with-waivers", 0)
    assert [(c.verdict, c.checks[0].waiver) for c in once.cases] == [("fail", 1), ("pass", None)]
    assert [each.findings for each in once.waivers] == [0, 1]
    assert waivers.apply(once, once.waivers) == once
    assert waivers.apply(once, []) == failed


@pytest.mark.parametrize(
    ("pattern", "waived"),
    [("t[a]", ["t[a]"]), ("t[*]", ["t[a]", "t[ab]"]), ("t?", []), ("t", []), ("*b]", ["t[ab]"])],
)
def test_only_the_star_is_a_wildcard(pattern, waived):
    made = record(*(case(name, check(6)) for name in ("t[a]", "t[ab]", "ta")))
    made = waivers.apply(made, [waiver(pattern)])
    assert [each.id for each in made.cases if waivers.is_waived(each)] == waived
    assert made.verdict == "fail"


UNWIRED = check(verdict="not-verified", what="other")


@pytest.mark.parametrize(
    ("cases", "more", "verdict"),
    [
        ([case("b", check(6, row="SEQ-1"))], {}, "fail"),
        ([case("b", verdict="fail")], {}, "fail"),
        ([case("b", check(6, what=STOPPED))], {}, "fail"),
        ([case("b", verdict="error")], {}, "incomplete"),
        ([case("b", verdict="skipped")], {}, "incomplete"),
        ([case("b", check(6.9, 7.1))], {}, "incomplete"),
        ([case("b", check(6), check(6.9, 7.1, what="other"))], {}, "incomplete"),
        ([case("b", check(6), UNWIRED)], {}, "incomplete"),
        ([case("b", UNWIRED, verdict="pass")], {}, "incomplete"),
        ([case("b", check(6), endurance=Endured())], {}, "incomplete"),
        ([], {"troubles": ["INTERRUPTED"]}, "incomplete"),
    ],
)
def test_what_lay_behind_a_failure_is_not_waived_with_it(cases, more, verdict):
    made = record(case("a", check(6)), *cases, **more)
    assert waivers.apply(made, [waiver()]).verdict == verdict
    assert waivers.apply(waivers.apply(made, [waiver()]), []).verdict == "fail"


def test_a_waiver_that_matches_nothing_changes_no_verdict():
    for made in (record(case("a", check())), record(case("a", check(6.9, 7.1)))):
        after = waivers.apply(made, [waiver()])
        assert (after.verdict, after.waivers[0].findings) == (made.verdict, 0)


@pytest.mark.parametrize(
    ("pattern", "verdict"),
    [("*", "pass-with-waivers"), ("design::SITE-1", "pass-with-waivers"), ("test_*", "fail")],
)
def test_a_fault_of_the_design_can_be_waived(pattern, verdict):
    short = DesignRule("SITE-1", "§1", "t1.a", "distance").at_least(500, 400)
    made = record(case("a", check()), design=[short], verdict="fail")
    assert waivers.apply(made, [waiver(pattern, "SITE-1")]).verdict == verdict


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("seq-2", "SEQ-99", ":3: .*unknown requirement"),
        ("seq-2", '"*"', ":3: .*unknown requirement"),
        ('"*"', "*", ":4: "),
        ("the assessor", '" "', ":5: .*must not be empty"),
        ("2027-01-15", "15-01-2027", ":6: .*YYYY-MM-DD"),
        ("2027-01-15", "2027-02-30", ":6: .*date"),
        ("NCR-12", "", ":8: .*reference.*found nothing"),
        ('    cases: "*"\n', "", ":3: .*cases: is missing"),
    ],
)
def test_a_bad_file_is_told_with_line_and_cause(site, old, new, told):
    Path("w.yaml").write_text(FILE, encoding="utf-8")
    assert [each.requirement for each in waivers.read(Path("w.yaml"), site)[0]] == ["SEQ-2"]
    Path("w.yaml").write_text(FILE.replace(old, new), encoding="utf-8")
    with pytest.raises(UsageError, match=f"w.yaml{told}"):
        waivers.read(Path("w.yaml"), site)


@pytest.fixture
def failed(call):
    """A stored run with one finding, and its protocol."""
    checksums.write(Path(stored("run", record(case("a", check(6))))), ["record.json"])
    Path("w.yaml").write_text(FILE, encoding="utf-8")
    assert call("report", "run", "--pdf")[0] == 0
    return files_of("run")


def files_of(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


@pytest.mark.slow
def test_waiving_a_stored_run_loses_nothing_and_leaves_no_stale_protocol(call, failed):
    for _ in range(2):
        status, output = call("report", "run", "--waivers", "w.yaml")
        assert (status, output.splitlines()[-1]) == (0, "PASS WITH WAIVERS")
    assert call("verify", "run")[0] == 0 and not Path("run/protocol.pdf").exists()
    assert [files_of(each) for each in Path("run/earlier").iterdir()] == [failed]
    assert open_run(Path("run")).record.inputs["waivers"].text == FILE
    Path("w.yaml").write_text(FILE.replace("seq-2", "SEQ-1"), encoding="utf-8")
    status, output = call("report", "run", "--waivers", "w.yaml")
    assert status == 1 and "UNUSED WAIVER" in output and "still open under SEQ-2" in output


@pytest.mark.slow
@pytest.mark.parametrize("name", ["record.json", "report.html", checksums.NAME])
def test_a_folder_that_was_tampered_with_is_refused(call, failed, name):
    Path("run", name).write_bytes(failed[name] + b" " if name != checksums.NAME else b"")
    before = files_of("run")
    assert call("report", "run", "--waivers", "w.yaml")[0] == 2
    assert files_of("run") == before


@pytest.mark.slow
def test_a_full_disk_leaves_the_run_as_it_was(call, failed, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(checksums, "write", full)
    assert call("report", "run", "--waivers", "w.yaml")[0] == 2
    assert files_of("run") == failed
