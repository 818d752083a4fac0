"""Failures, grouped by their first cause."""

from dataclasses import replace

import pytest

from rig.report.causes import consequences, findings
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
