"""Fail, repair, retest and waive; and running again what failed."""

import json
import shutil
from datetime import date
from pathlib import Path

import pytest

from rig.record.attempts import merge
from rig.record.model import Attempt, CaseRecord
from support import edited, posix_only, run_rig, write_case

CASES = """
import os, signal, pathlib

@pytest.mark.verifies("SEQ-8")
def test_rest(crossing):
    crossing.play(until=seconds(20))

@pytest.mark.verifies("SEQ-2")
@pytest.mark.parametrize("n", [1, 2])
def test_closure(crossing, n):
    if n == 2 and pathlib.Path("kill").exists():
        os.kill(os.getpid(), signal.SIGKILL)
    crossing.play(Press("b1.on", at=seconds(7)), Press("b1.off", at=seconds(35)))
    assert not pathlib.Path("loose wire").exists()
"""
DEFECT = ("--defect", "pre-warning-short")
REPAIRED = ("--defect", "none")
WAIVERS = """format: 1
waivers:
  - {requirement: SEQ-2, cases: "*", by: the buyer, date: 2027-01-15, reason: x, reference: NCR-1}
  - {requirement: BOX-1, cases: "*", by: the buyer, date: 2027-01-15, reason: x, reference: NCR-1}
  - {requirement: SEQ-9, cases: "*", by: the buyer, date: 2027-01-15, reason: y, reference: NCR-2}
"""


@pytest.fixture(scope="module")
def failed_once(tmp_path_factory):
    lab = tmp_path_factory.mktemp("lab")
    write_case(CASES, lab / "test_own.py")
    unit = ("--serial", "0417", "--customer", "the railway", "--witness", "the assessor")
    done = run_rig(lab, "run", "--bench", "direct", *DEFECT, *unit, "test_own.py")
    assert done.verdicts == ["pass", "fail", "fail"]
    return done.folder


@pytest.fixture
def retest(rig, failed_once):
    """In another working folder than the first run had."""
    shutil.copytree(failed_once, "out")
    return lambda *more: rig("run", "--retest", "out", "--reason", "a relay was changed", *more)


def test_one_record_tells_of_the_failure_the_repair_and_what_was_not_played_again(rig, retest):
    done = retest(*REPAIRED)
    first, second = done.record["attempts"]
    assert (done.status, done.verdicts) == (0, ["pass"] * 3)
    assert [case["attempt"] for case in done.record["cases"]] == [1, 2, 2]
    assert (first["verdict"], [c["verdict"] for c in first["superseded"]]) == ("fail", ["fail"] * 2)
    assert (second["verdict"], second["played"]) == ("pass", 2)
    assert [change["what"] for change in second["changes"]] == ["firmware"]
    assert done.record["identification"]["witnesses"] == ["the assessor"]
    for output in (done.output, Path("out/junit.xml").read_text(encoding="utf-8")):
        assert "1 of the 3 passed cases were played with an earlier firmware" in output
    assert first["superseded"][0]["traces"][0] in Path("out/SHA256SUMS").read_text()
    assert rig("verify", "out").status == 0 and not Path("out/journal").exists()
    assert rig("judge", "out", "--out", "again").status == 0 == rig("verify", "again").status
    assert "no pass stems from an earlier firmware" in retest("--all").output


def test_a_waiver_outlasts_a_retest_and_a_new_judgement(rig, retest):
    Path("waivers.yaml").write_text(WAIVERS)
    done = retest("--waivers", "waivers.yaml")
    assert (done.status, done.record["verdict"]) == (0, "pass-with-waivers")
    assert "UNUSED WAIVER: NCR-2" in done.output and "PASS WITH WAIVERS" in done.output
    assert retest("test_closure[1]").record["verdict"] == "pass-with-waivers"
    assert "PASS WITH WAIVERS" in rig("judge", "out").output


def test_what_is_not_the_same_unit_or_not_the_same_evidence_is_refused(rig, retest):
    sums = Path("out/SHA256SUMS").read_text()
    looser = edited("sites", "half-barrier", "reaction_s: 0.5", "reaction_s: 0.8")
    for done, cause in (
        (retest("--serial", "0418"), "serial number 0417"),
        (retest("--site", looser), "differs from that of the run in values"),
        (rig("run", "--retest", "out"), "needs --reason"),
    ):
        assert done.status == 2 and cause in done.output
    assert Path("out/SHA256SUMS").read_text() == sums and not Path("out/journal").exists()
    next(Path("out/traces").iterdir()).write_bytes(b"")
    done = retest(*REPAIRED)
    assert done.status == 2 and "is changed" in done.output


@posix_only
def test_a_retest_that_is_killed_loses_nothing(rig):
    Path("loose wire").touch()
    assert rig("run", "--bench", "direct", write_case(CASES)).status == 1
    Path("kill").touch()
    again = ("run", "--retest", "out", "--reason", "to see")
    assert rig(*again).status < 0 and rig("verify", "out").status == 0
    Path("loose wire").unlink()
    assert rig(*again).status < 0
    Path("kill").unlink()
    done = rig("run", "--resume", "out")
    attempts = [(a["played"], len(a["superseded"])) for a in done.record["attempts"]]
    assert (done.status, attempts) == (0, [(3, 2), (1, 1), (2, 0)])
    assert "PASSED WITH NOTHING CHANGED: test_own.py::test_closure[1] and 1 more" in done.output
    assert rig("verify", "out").status == 0


@pytest.mark.parametrize(
    ("then", "counts"),
    [("pass", "pass"), ("error", "fail"), ("inconclusive", "fail"), ("skipped", "fail")],
)
def test_a_failure_stands_until_the_case_is_judged_again(then, counts):
    today = str(date(2027, 1, 15))
    attempts = [Attempt(number=n, started=today, verdict="fail", played=1) for n in (1, 2)]
    old, new = (CaseRecord(id="a", verdict=each, verifies=[]) for each in ("fail", then))
    assert [case.verdict for case in merge([old], [new], attempts)] == [counts]


def test_last_failed_is_a_new_run_of_what_failed(rig, retest):
    done = rig("run", "--", "--lf")
    assert (done.status, done.verdicts) == (1, ["fail"] * 2)
    assert rig("run", "--lf", *REPAIRED).verdicts == ["pass"] * 2
    done = rig("run", "--lf")
    assert done.status == 0 and "No case failed in the last run" in done.output


def test_a_record_from_before_retests_can_be_retested(rig, failed_once):
    from rig.record import checksums

    shutil.copytree(failed_once, "out")
    write_case(CASES)
    record = json.loads(Path("out/record.json").read_text(encoding="utf-8"))
    del record["call"]
    Path("out/record.json").write_text(json.dumps(record), encoding="utf-8")
    checksums.write(Path("out"), checksums.read(Path("out")))
    done = rig("run", "--retest", "out", "--reason", "to see", "test_own.py")
    assert (done.status, done.record["attempts"][1]["changes"]) == (1, [])
