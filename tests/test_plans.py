"""Test plans, the time that they take, and the naming of cases."""

import re
from pathlib import Path

import pytest

from rig.errors import UsageError
from rig.model.site import load_site
from rig.plugin import case_ids, plans
from rig.plugin.owed import OwedCase
from rig.report.view.progress import Progress
from rig.sim.serve import Server
from support import edited

OWED = {
    "test_a.py::test_one[a-x y]": OwedCase(["SEQ-1"], [], frozenset({"smoke"})),
    "test_a.py::test_one[b-x y]": OwedCase(["SEQ-1", "SEQ-2"], []),
    "test_a.py::test_one_more": OwedCase(["SEQ-2"], [], frozenset({"generated"})),
    "test_b.py::test_months": OwedCase(["END-1"], [], frozenset({"endurance"})),
}
FIRST, SECOND, THIRD, _ = OWED


@pytest.fixture(scope="module")
def site():
    return load_site("half-barrier")


@pytest.fixture
def held(site, monkeypatch):
    def of(text):
        monkeypatch.setattr(plans, "owed_cases", lambda _: OWED)
        Path("plan.yaml").write_text(f"format: 1\n{text}\n")
        plan = plans.TestPlan("plan.yaml", site)
        plan.choose({})
        return [name for name, case in OWED.items() if not plan.why_not(name, case.markers)]

    return of


@pytest.mark.parametrize(
    ("text", "cases"),
    [
        ("based_on: type", [FIRST, SECOND, THIRD]),
        ("based_on: type\nexclude: [{marker: generated}]", [FIRST, SECOND]),
        ("include: [test_one]", [FIRST, SECOND]),
        ("include: [{cases: '*[b-*', requirement: seq-2}, {marker: smoke}]", [FIRST, SECOND]),
        ("include: ['*']\nexclude: [{requirement: SEQ-1}]", [THIRD]),
    ],
)
def test_a_plan_file_names_its_cases(held, text, cases):
    assert held(f"name: night\n{text}") == cases


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("name: Routine test\nbased_on: type", ":2: name: .* one of the rig's own plans"),
        ("name: x", "the plan has no cases"),
        ("name: x\nbased_on: endurance", ":3: based_on"),
        (
            "name: x\ninclude:\n  - test_one\n  - test_on",
            ":5: .*Did you mean 'test_a.py::test_one'",
        ),
        ("name: x\ninclude:\n  - requirement: SEQ-99", ":4: .*SEQ-99"),
        ("name: x\ninclude:\n  - requirement: END-1", ":4: .*matches no case"),
        ("name: x\ninclude:\n  - requirement:", ":4: .*leave none of them empty"),
        ("name: x\nbased_on: type\nexclude:\n  - marker: smok", ":5: .*Did you mean 'smoke'"),
        ("name: x\nbased_on: type\nexclude: ['*']", ":4: .*leaves no case"),
    ],
)
def test_a_wrong_plan_file_is_refused_with_line_and_cause(held, text, told):
    with pytest.raises(UsageError, match=told):
        held(text)


def test_a_labs_plan_passes_whole_and_is_partial_when_narrowed(rig):
    text = "format: 1\nname: goods in\ninclude: [test_mains_are_watched, {marker: smoke}]\n"
    Path("plan.yaml").write_text(text)
    call = ("run", "--bench", "direct", "--plan", "plan.yaml")
    done = rig(*call, "--", "-m", "smoke")
    assert (done.record["cases_left_out"], done.verdicts) == (1, ["pass"])
    done = rig(*call)
    assert "\nPASS: 2 cases" in done.output and "lab's plan 'goods in'" in done.output
    assert done.record["inputs"]["plan"]["text"] == text


@pytest.mark.parametrize(
    "word", [FIRST, "test_a::test_one[a-x y]", "test_a.test_one[a-x y]", "test_one[a-x y]", "*[a-*"]
)
def test_an_id_is_known_however_it_was_printed(word):
    assert case_ids.matching(word, OWED) == [FIRST]


def test_ids_can_be_pasted_back_in_any_folder(rig):
    ids = ["test_wiring.py::test_mains_are_watched", "test_wiring.py::test_side_is_wired[b]"]
    Path("ids.txt").write_text(f"# last night\n{ids[1]}\n\n", encoding="utf-16")
    done = rig("run", "--bench", "direct", ids[0], "@ids.txt")
    assert sorted(case["id"] for case in done.record["cases"]) == ids
    done = rig("run", ids[1].replace("[b]", "[bb]"))
    assert done.status == 2 and f"Did you mean '{ids[1]}'" in done.output


def seconds_of(clock_time):
    hours, minutes, seconds = map(int, clock_time.split(":"))
    return hours * 3600 + minutes * 60 + seconds


def test_the_routine_plan_fits_half_a_shift_and_tries_all_but_the_days(rig):
    call = ("run", "--plan", "routine", "--bench")
    said = re.search(r"cases, (\S+) of bench time", rig(*call, "lab", "--dry-run").output)
    done = rig(
        *call, edited("benches", "direct", "link: direct", "link: direct\n  keeps_state: true")
    )
    record = done.record
    assert done.status == 0 and "\nPASS: " in done.output and "ROUTINE TEST" in done.output
    assert record["plan"] == {"name": "routine"} and "untried" not in record
    took = sum(case["scenario_seconds"] for case in record["cases"])
    assert 3 * 3600 < took < 4 * 3600 and took == pytest.approx(seconds_of(said[1]), rel=0.02)
    left = {row["id"] for row in record["not_covered"] if not row["id"].startswith("SITE")}
    assert left == {"PWR-2", "END-1", "SEQ-3", "LOG-2"}
    checks = (check for case in record["cases"] for check in case["checks"])
    timed = {c["requirement"] for c in checks if c.get("measured", {}).get("min", 0) >= 180}
    assert timed >= {"TMO-1", "TMO-2"}


def test_a_dry_run_knows_of_waits_at_a_signal_and_of_the_return_to_rest(rig):
    cases = ("test_barrier_that_does_not_come_down[b-barrier.1-*", "test_side_is_wired[a]")
    call = ("run", "--site", "station", "--plan", "type", *cases, "--bench")
    planned = re.search(r"cases, (\S+) of train", rig(*call[:3], *cases, "--dry-run").output)
    said = re.search(r"cases, (\S+) of bench time", rig(*call, "direct", "--dry-run").output)
    kept = edited("benches", "direct", "link: direct", "link: direct\n  keeps_state: true")
    assert seconds_of(said[1]) > 1.5 * seconds_of(planned[1])
    for bench in ("direct", kept):
        took = sum(case["scenario_seconds"] for case in rig(*call, bench).record["cases"])
        assert took == pytest.approx(seconds_of(said[1]), rel=0.05)


def test_time_left_goes_by_the_planned_times():
    now, planned = [0], {"short": 100, "long": 3000}
    real, virtual = (Progress(2, 0, lambda: now[0], planned, each) for each in (True, False))
    assert (real.seconds_left(), virtual.seconds_left()) == (3100, None)
    now[0] = 100
    real.add("short", "pass", 100)
    virtual.add("short", "pass", 100)
    now[0] = 400
    assert (real.seconds_left(), virtual.seconds_left()) == (2700, 1500)


def test_the_console_tells_the_time_left_from_the_first_case(rig):
    """A case may still end in an error on a busy machine, which is not what this is about."""
    with Server(load_site("half-barrier"), speed=20) as server:
        bench = ("--bench", "lab", "--rack", f"127.0.0.1:{server.port}")
        done = rig("run", *bench, "test_mains_are_watched", "test_side_is_wired[a]")
    assert re.search(r"test_side_is_wired\[a\] \(0:02:00; 0:00:0\d left\)", done.output)
