"""Failures, grouped by their first cause."""

import shlex
from dataclasses import replace
from pathlib import Path

import pytest

from rig.checks.result import Result, of_scenarios, worst_of_each
from rig.errors import STOPPED
from rig.report.causes import consequences, findings, suspects
from rig.report.console import summary
from stored_runs import case, check, record


def failed(row, what, at=10, **more):
    return replace(check(5, row=row, what=what), at_seconds=at, **more)


BELL, LIGHT = failed("SEQ-1", "bell start"), failed("SEQ-1", "road light start")
RELEASE = failed("REL-1", "release time", at=70)


def told(*cases):
    return [
        (each.what, len(each.cases), [later.what for later in each.follows])
        for each in findings(record(*cases))
    ]


def test_ninety_cases_of_one_defect_are_one_finding_with_the_shortest():
    cases = [case(f"c{n}", BELL, scenario_seconds=100 + abs(n - 40)) for n in range(90)]
    (found,) = findings(record(case("good", check()), *cases))
    assert (found.case.id, found.place, len(found.cases), found.check) == ("c40", 41, 90, BELL)


def test_what_fails_only_after_another_follows_it():
    both = case("a", RELEASE, BELL)
    assert told(both, case("b", BELL)) == [("bell start", 2, ["release time"])]
    assert consequences(both) == [RELEASE]


def test_what_reads_none_of_the_outputs_that_went_wrong_is_a_finding_of_its_own():
    bell = replace(BELL, signals=["bell", "road_light.1"])
    assert suspects(bell) == ["bell"]
    for signals, at, count in (["road_light.1"], 18, 2), (["bell"], 18, 1), (["b1.lamp"], 11, 1):
        both = case("a", bell, failed("SEQ-2", "pre-warning", at, signals=signals))
        assert (len(told(both)), len(consequences(both))) == (count, 2 - count)


def test_the_order_is_by_scenario_and_by_when_a_rule_first_broke():
    securing = failed("SEQ-5", "securing time", at=10, first_failed_seconds=33)
    assert told(case("a", securing, failed("SEQ-2", "pre-warning", at=18)))[0][0] == "pre-warning"
    assert told(case("a", replace(BELL, trace=1), replace(RELEASE, trace=0)))[0][0] == RELEASE.what


def test_the_worst_of_a_kind_knows_the_first_failure_in_its_scenario():
    late, early, other = (Result("SEQ-1", "fail", "x", at=t, first_failed=t) for t in (9, 5, 1))
    (worst,) = worst_of_each(of_scenarios([[], [late, early], [other]]))
    assert (worst.at, worst.first_failed, worst.trace) == (9, 5, 1)


def test_a_controller_that_stops_is_one_finding_whatever_the_case():
    stops = (failed(row, STOPPED, at, own=True) for row, at in (("SEQ-1", 3), ("REL-1", None)))
    assert told(*(case(f"c{n}", each) for n, each in enumerate(stops))) == [(STOPPED, 2, [])]


def test_the_console_tells_a_finding_once_with_the_ways_to_it():
    cases = [case(f"f.py::t[{n} x]", RELEASE, BELL, traces=["traces/a.gz"]) for n in range(90)]
    said = "\n".join(summary(record(*cases, firmware="./unit"), Path("a run")))
    assert said.count("FAIL in") == 1 and "FAIL in 'f.py::t[0 x]' and 89 more" in said
    assert "follows: REL-1 release time (90 cases)" in said
    assert "a%20run/report.html#case-0,check=1\n" in said
    command = shlex.split(said.partition("debug:")[2].splitlines()[0])
    assert command == ["rig", "replay", "a run", "f.py::t[0 x]", "--gdb"]
    assert "debug:" not in "".join(summary(record(*cases), Path("run")))


def test_what_fails_first_anywhere_is_a_finding_and_is_shown_there():
    cases = case("a", BELL, RELEASE), case("b", RELEASE, scenario_seconds=500), case("c", BELL)
    assert sorted(told(*cases)) == [("bell start", 2, []), ("release time", 2, [])]
    assert {each.case.id for each in findings(record(*cases))} == {"a", "b"}


def test_of_checks_at_one_moment_the_one_that_explains_most_is_the_cause():
    assert told(case("a", BELL, LIGHT), case("b", LIGHT)) == [
        ("road light start", 2, ["bell start"])
    ]


def test_one_check_for_several_requirements_is_one_finding():
    train, box = (replace(BELL, requirement=row) for row in ("ACT-1", "BOX-1"))
    cases = case("a", train, BELL), case("b", BELL, box), case("c", failed("LK-1", BELL.what))
    assert [each.requirements for each in findings(record(*cases))] == [
        ("SEQ-1", "ACT-1", "BOX-1"),
        ("LK-1",),
    ]


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        ("secured shown with dark road_light.1", "secured shown with dark road_light.2", 1),
        ("dark t1.a.disorder.yellow.1", "dark t2.b.disorder.yellow.2", 1),
        ("dark barrier.1.lamp.2", "dark barrier.2.lamp.1", 1),
        ("'secured towards a' interrupted", "'secured towards b' interrupted", 1),
        ("time to 'secured towards t1.a'", "time to 'secured towards t2.b'", 1),
        ("barrier 1 late", "barrier 2 late", 1),
        ("timer 1", "timer 2", 2),
        ("log.h1 missing", "log.h2 missing", 2),
        ("the B1 lamp not flashing", "the B2 lamp not flashing", 2),
        ("dark road_light.1", "dark barrier.1.lamp.1", 2),
    ],
)
def test_the_number_of_a_part_splits_no_finding(one, other, count):
    assert len(told(case("a", failed("SEC-1", one)), case("b", failed("SEC-1", other)))) == count


def test_a_waived_failure_hides_no_other():
    both = case("a", replace(BELL, waiver=0), RELEASE)
    assert [(each.what, each.waiver) for each in findings(record(both))] == [
        ("release time", None),
        ("bell start", 0),
    ]
    assert consequences(both) == []


def test_assertions_go_by_their_function_and_bare_failures_by_their_message():
    asserted = failed("PWR-2", "the case's own assertion", at=None, own=True)
    cases = [case(name, asserted) for name in ("f::one[a]", "f::one[b]", "f::two")]
    cases += [case(f"c{n}", verdict="fail", message=f"own.py:3: {n} A") for n in range(3)]
    assert [count for _, count, _ in told(*cases)] == [3, 2, 1]
