"""Crossings that differ from the shipped ones: their drives, detectors, equipment and figures."""

import re
from pathlib import Path

import pytest

from rig import BackOut, Press, Switch, Train, seconds
from rig.bench.station import Played
from rig.checks.facts import Facts
from rig.checks.judge import judge
from rig.errors import UsageError
from rig.model.passable import require_passable
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from rig.sim.defects.tampered import Tampered
from support import ROOT, edited, play, station

S = 1_000_000
GRAVITY = ("travel_s: 12", "travel_s: 12\n  drive: gravity")
FIVE_VOLTS = ("nominal_v: 36", "nominal_v: 5", "[31, 43]", "[4.5, 5.5]")


def with_treadles(*replacements):
    path = Path(edited("sites", "half-barrier", *replacements))
    circuits = r"outer_m: .*\n +inner_m: \[(\d+).*"
    path.write_text(re.sub(circuits, r"treadle_m: \1", path.read_text("utf-8")), "utf-8")
    return str(path)


def with_timers(first, second):
    ranges = [f"timer_{n}_s: [{s}, {s + 2}]" for n, s in ((1, first), (2, second))]
    declared = ", ".join(f"timer_{n}_s: {{value: 1, reason: a test}}" for n in "12")
    more = f"deviations: {{{declared}}}\n"
    more += f"reference_controller: {{timer_1_s: {first + 1}, timer_2_s: {second + 1}}}"
    old = ("timer_1_s: [180, 185]", ranges[0], "timer_2_s: [180, 185]", ranges[1])
    return edited("sites", "half-barrier", *old, more=more)


def run(rig, site, *cases):
    return rig("run", "--bench", "direct", "--site", site, "--", "-m", "not long", *cases)


def test_a_gravity_barrier_falls_when_it_is_let_go():
    site = load_site(edited("sites", "half-barrier", *GRAVITY))
    assert "barrier.1.hold" in site.responses and "barrier.1.lower" not in site.responses
    pulses = play(site, Press("b1.on", at=seconds(6)), Press("b1.off", at=seconds(40))).pulses
    (_, let_go), (held, _) = pulses["barrier.1.hold"]
    assert pulses["barrier.1.down"][0][0].lo - let_go.lo == 12 * S
    assert pulses["barrier.1.up"][1][0].lo - held.lo == 12 * S


@pytest.mark.parametrize("switch", ["b1.barriers_out", "b1.cut_out"])
@pytest.mark.parametrize(("at_s", "fails"), [(8, True), (12, True), (17.05, False), (20, False)])
def test_the_main_switch_lets_a_gravity_barrier_fall_on_but_not_begin_to(switch, at_s, fails):
    def lets_go(box):
        if box.pulse("switched", box.rose(switch), 20):
            box.set(False, "barrier.?.hold")

    site = load_site(edited("sites", "half-barrier", *GRAVITY))
    events = Press("b1.on", at=seconds(10)), Switch(switch, at=seconds(at_s))
    with station(site) as opened:
        opened.setup.cabinet.controller = Tampered(opened.setup.cabinet.controller, site, lets_go)
        trace = opened.play(Scenario.of(site, *events, until=seconds(at_s + 19)), Played())
    results = [r for r in judge(Facts(site, trace)) if r.requirement == "BOX-3"]
    assert ("fail" in {result.verdict for result in results}) == fails


def test_a_treadle_signals_only_the_axles_towards_the_road():
    site = load_site(with_treadles())
    side = site.sides[0]
    for moves in ([], [BackOut(side.at(900), seconds(2))]):
        pulses = play(site, Train({"two-axle wagon": 1}, side, moves=moves)).pulses
        assert [len(pulses[f"t1.{each}.approach.treadle"]) for each in "ab"] == [2, 0]


def test_treadles_gravity_and_five_volts_pass(rig, sample):
    done = run(rig, with_treadles(*GRAVITY, *FIVE_VOLTS), *sample, "--one-in-keep=test_power")
    assert (done.status, done.rows["PWR-1"]) == (0, "pass"), done.output


def test_gravity_drives_turn_up_for_a_vehicle(rig):
    site = edited("sites", "full-barrier", "  travel_s:", "  drive: gravity\n  travel_s:")
    done = rig("run", "--bench", "direct", "--site", site, "--requirement", "LOOP-2")
    assert (done.status, done.rows["LOOP-2"]) == (0, "pass"), done.output


def test_what_needs_missing_equipment_does_not_apply(rig, sample):
    lacks = "lacks: [b1, lamp-proving, remote-indication]"
    done = run(rig, edited("sites", "half-barrier", more=lacks), *sample)
    assert done.status == 0, done.output
    whole = {r["id"]: r["reason"] for r in done.record["not_applicable"] if not r["in_part"]}
    assert whole["BOX-2"] == "the site has no box B1"
    assert whole["RMT-1"] == "the site has no remote indication"
    assert whole.keys().isdisjoint(done.rows) and done.record["cases_not_applicable"]


@pytest.mark.parametrize("defect", ["pre-warning-short", "timer-2-short"])
def test_missing_equipment_hides_no_other_defect(rig, defect):
    site = edited("sites", "half-barrier", more="lacks: [b1, lamp-proving, remote-indication]")
    cases = ("-x", "-k", "ordinary_passage or test_timers")
    done = rig("run", "--bench", "direct", "--site", site, "--defect", defect, "--", *cases)
    assert done.status == 1


@pytest.mark.parametrize("timers", [(60, 30), (100, 5), (600, 300)], ids=str)
def test_cases_scale_to_the_timers(rig, timers, sample):
    done = run(rig, with_timers(*timers), *sample, "--one-in-keep=until_the_timers_have_run")
    assert done.status == 0, done.output
    assert done.rows["TMO-1"] == done.rows["TMO-2"] == "pass"


def test_timers_that_end_before_the_crossing_is_secured_are_refused():
    with pytest.raises(UsageError, match="timer_1_s"):
        require_passable(load_site(with_timers(5, 5)))


def test_the_example_site_is_lawful(rig):
    assert rig("site", "check", ROOT / "examples/relay-controller/site.yaml").status == 0
