"""`rig compare` and `rig trend`."""

import json
import re
from pathlib import Path

import pytest

from rig.checks.design import DesignResult
from rig.record import checksums
from rig.report.history.compare import compare
from stored_runs import call as call
from stored_runs import case, check, record, stored

GOOD, BAD = check(7.1), check(5)
OTHER, OTHER_BAD = (check(value, row="SEQ-6", what="warning") for value in (30, 1))
STEADY = case("b", GOOD)


@pytest.mark.parametrize(
    ("old", "new", "status", "fixed"),
    [
        (case("a", GOOD), case("a", GOOD), 0, False),
        (case("a", GOOD), case("a", BAD), 1, False),
        (case("a", BAD), case("a", BAD), 0, False),
        (case("a", BAD), case("a", GOOD), 0, True),
        (case("a", BAD), case("a", BAD, OTHER_BAD), 1, False),
        (case("a", BAD), case("a", BAD, check(1, what="another kind")), 1, False),
        (case("a", verdict="error"), case("a", BAD), 1, False),
        (case("a", GOOD), case("a", verdict="fail"), 1, False),
        (case("a", verdict="fail"), case("a", GOOD), 0, True),
        (case("a", GOOD), case("a", check(6.9, 7.1)), 3, False),
        (case("a", GOOD), case("a", verdict="error"), 3, False),
        (case("a", GOOD), case("a", verdict="skipped"), 3, False),
        (case("a", GOOD), case("renamed", GOOD), 3, False),
        (case("a", BAD), case("renamed", GOOD), 3, False),
        (case("a", BAD), case("a", verdict="error"), 3, False),
        (case("a", BAD), case("a", check(6.9, 7.1)), 3, False),
        (case("a", BAD, OTHER_BAD), case("a", BAD), 3, False),
        (case("a", GOOD, OTHER), case("a", GOOD), 3, False),
        (case("a", GOOD, OTHER_BAD), case("a", check(6.9, 7.1), OTHER_BAD), 3, False),
        (case("a", verdict="error"), case("a", GOOD), 0, False),
    ],
)
def test_what_is_worse_and_what_is_a_fix(old, new, status, fixed):
    found = compare(record(old, STEADY), record(new, STEADY))
    assert (found.exit_status, bool(found.fixes)) == (status, fixed)


def test_a_row_that_failed_already_and_now_fails_elsewhere(call):
    old = stored("old", record(case("a", BAD), case("b", GOOD), case("c", BAD)))
    new = stored("new", record(case("a", GOOD), case("b", BAD), case("c", BAD)))
    status, said = call("compare", old, new)
    assert status == 1
    assert f"NEW FAILURE of SEQ-2 in b; the row already failed in 1 case\n  {BAD.message}" in said
    assert "FIXED: SEQ-2 in a, but the row still fails" in said
    found = json.loads(call("compare", old, new, "--json")[1])
    assert [(f["requirement"], f["case"]) for f in found["new_failures"]] == [("SEQ-2", "b")]


def test_a_fault_of_the_design():
    def with_design(*verdicts):
        results = [DesignResult("SITE-2", "§3", "a", "marker", each) for each in verdicts]
        return record(STEADY, design=results)

    assert compare(with_design("pass"), with_design("fail")).exit_status == 1
    assert compare(with_design("fail"), with_design("pass")).fixes
    assert compare(with_design("fail"), with_design("not-verified")).exit_status == 3


def test_a_run_that_judged_nothing_or_ended_in_trouble_is_not_good():
    broken = record(case("a", verdict="error"))
    assert compare(broken, broken).exit_status == 3
    assert compare(record(STEADY), record(STEADY, troubles=["interrupted"])).exit_status == 3


def timed(values, width=0.01, **conditions):
    cases = (case(f"c{n}", check(value, value + width)) for n, value in enumerate(values))
    scans = {"count": 1, "late": 0, "period_ms": 5, "mean_ms": 5, "longest_ms": 5}
    return record(*cases, conditions=conditions, scans=scans)


@pytest.mark.parametrize(
    ("old", "new", "moved"),
    [
        ([7.3, 7.35], [7.305, 7.355], False),  # inside the uncertainty
        ([7.3, 7.35, 7.4], [7.39, 7.27, 7.33], False),  # a cycle of 0.1 s
        ([7.1, 7.2, 7.4], [7.1, 7.6, 7.4], False),  # the phase of a flasher
        ([7.3], [7.315], False),  # within two scans
        ([7.3, 7.35, 9], [7.3, 7.35], False),  # another selection
        ([7.3], [7.2], True),
        ([7.3] * 9, [7.3] * 8 + [7.5], True),
        ([7.3] * 8 + [20], [7.2] * 8 + [20], True),  # one end of a wide range
    ],
)
def test_timings_on_the_real_clock(old, new, moved):
    assert bool(compare(timed(old), timed(new)).moved) == moved


def test_on_the_virtual_clock_one_case_is_enough():
    old, new = (timed([7.1, middle, 9], width=0, clock="virtual") for middle in (8, 8.001))
    (move,) = compare(old, new).moved
    assert (move.case, move.cases_moved, move.largest_shift) == ("c1", 1, 0.001)


def test_one_shift_is_told_once_and_is_not_worse(call):
    old, new = stored("old", timed([7.5] * 400)), stored("new", timed([7.2] * 400))
    status, said = call("compare", old, new)
    assert (status, said.count("MOVED")) == (0, 1)
    assert "The margin was 0.5, and is 0.2 s. It moved in 400 of 400 cases" in said


def test_other_circumstances_are_told():
    changed = {"site": "x", "bench": "y", "rig_version": "2", "decision_rule": "simple"}
    new = record(case("b", check(7.1, least=6)), conditions=changed | {"simulated": True})
    told = " ".join(compare(record(STEADY), new).differences)
    for part in ("site was", "bench was", "version was", "rule was", "is simulated", "least 6 s"):
        assert part in told


@pytest.mark.parametrize("command", ["compare", "trend"])
def test_a_missing_or_edited_record_is_refused(call, command):
    sound, edited = stored("sound", record(STEADY)), stored("edited", record(case("b", BAD)))
    checksums.write(Path(edited), ["record.json"])
    stored(edited, record(STEADY))
    for wrong, cause in (("nowhere", "no such file"), (edited, "does not match its checksum")):
        status, said = call(command, sound, wrong)
        assert (status, cause in said) == (2, True)


def test_trend(call):
    def night(name, started, *checks):
        made = record(case("a", *checks), conditions={"started": started})
        made.identification.firmware_version = f"<v{name}>"
        return stored(name, made)

    drifting = [check(value, value + 0.01, row="SEQ-9", what="drift") for value in (9, 8, 7.5)]
    nights = [
        night("3", "2026-01-02T00:30:00+00:00", OTHER, drifting[2], BAD),
        night("2", "2026-01-02T01:00:00+01:00", OTHER, drifting[1]),
        night("1", "2026-01-01T01:00:00+01:00", OTHER, drifting[0], GOOD),
    ]
    status, said = call("trend", *nights, "--out", "new/t.html")
    assert status == 0
    assert re.search(r"0.1 +-2 +-2 s +1  SEQ-2 pre-warning\n +2 +0.5 +0.5 s +0  SEQ-9 drift", said)
    page = Path("new/t.html").read_text(encoding="utf-8")
    plots = re.findall(r'<svg .*?aria-label="(.*?)">(.*?)</svg>', page)
    assert [title for title, _ in plots] == ["SEQ-2 pre-warning", "SEQ-9 drift", "SEQ-6 warning"]
    marks = [set(re.findall('class="(fail|missing|doubt)"', svg)) for _, svg in plots]
    assert marks == [{"fail", "missing"}, {"doubt"}, set()]
    assert re.findall(r"<td>&lt;v(\d)&gt;", page) == ["1", "2", "3"]
    assert "<v1>" not in page


@pytest.mark.parametrize("name", ["record.json", "report.html"])
def test_trend_does_not_write_over_a_run(call, name):
    run = stored("run", record(STEADY))
    assert call("trend", run, "--out", Path(run, name))[0] == 2
