"""Pulsed outputs, start-up, faults at the terminals, and events that wait for an edge."""

from dataclasses import replace
from pathlib import Path

import pytest

from rig import (
    LowBattery,
    MainsFailure,
    TerminalHigh,
    TerminalLow,
    Train,
    falls,
    rises,
    seconds,
)
from rig.checks.facts import Facts
from rig.checks.judge import judge
from rig.errors import UsageError
from rig.model.site import load_site
from rig.plant.pulsed import Pulsed
from support import edited, play, write_case
from trials import Editor

S = 1_000_000


def decoded(pulsed, *moments):
    """The edges of the level, for a terminal that changes at these moments."""
    found = [e for n, at in enumerate(moments) for e in pulsed.edge(n % 2 == 0, at, at)]
    return [at for _, at, _ in found + pulsed.expire(100 * S)]


@pytest.mark.parametrize(
    ("dated_back", "moments", "edges"),
    [
        (True, (0, 10, 60, 70), [0, 70]),
        (True, (0, 10, 61, 70), [0, 10, 61, 70]),
        (False, (0, 10, 60, 70), [0, 120]),
        (False, (0, 51), [0, 51]),
        (True, (0,), [0]),
    ],
)
def test_a_pulsed_output_is_on_until_no_pulse_has_come(dated_back, moments, edges):
    assert decoded(Pulsed(50, dated_back, is_striker=False), *moments) == edges


def test_a_striker_that_stays_pulled_is_silent():
    assert decoded(Pulsed(50, True, is_striker=True), 0, 5 * S) == [0, 50]


@pytest.mark.parametrize("terminal", ["HAMMER", "not HAMMER"])
def test_a_striker_that_is_pulled_at_rest_fails(site, terminal):
    Path("own.yaml").write_text(
        f"format: 1\nfrom_controller:\n  bell: {{from: {terminal}, hold_s: 1}}"
    )
    trace = play(site, until=seconds(30))
    trace.pulses["terminal.HAMMER"] = []
    results = judge(Facts(load_site("half-barrier", harness="own.yaml"), trace))
    failures = [result.what for result in results if result.verdict == "fail"]
    assert failures == ["the striker pulled at rest"] * terminal.startswith("not")


def failed(site, *lit):
    """The rows that fail when these outputs are on for these seconds, before an ordinary train."""
    trace = play(site, Train("IC3", site.sides[0]))
    editor = Editor(site, trace := replace(trace, pulses=dict(trace.pulses)))
    for name, start, end in lit:
        (editor.off if name.startswith("-") else editor.on)(name.strip("-"), start * S, end * S)
    return {result.requirement for result in judge(Facts(site, trace)) if result.verdict == "fail"}


def test_any_output_may_be_on_at_start_up(site):
    assert failed(site, *((name, 0, 5) for name in site.responses if ".raise" not in name)) == set()


@pytest.mark.parametrize("name", ["road_light.1", "bell", "barrier.1.lamp.1"])
def test_a_lamp_test_ends_when_the_controller_is_ready(site, name):
    assert "SEQ-8" in failed(site, (name, 0, 6))


def test_secured_is_no_lamp_test(site):
    assert "SEC-1" in failed(site, ("t1.a.signal.white", 2, 3), ("-t1.a.signal.yellow", 2, 3))


def test_a_route_that_is_set_during_the_lamp_test_changes_nothing(rig):
    test = ("reference_controller:", "reference_controller:\n  lamp_test: true\n  start_up_s: 4")
    site = edited("sites", "station", *test)
    done = rig("run", "--bench", "direct", "--site", site, "--", "-k", "controller_is_ready")
    assert (done.status, set(done.verdicts)) == (0, {"pass"}), done.output


def test_an_input_that_is_held_reaches_the_controller(site):
    trace = play(site, TerminalLow("battery.ok", at=seconds(8), lasting=seconds(2)))
    assert 8 * S <= trace.pulses["remote.major_fault"][0][0].lo < 8.1 * S
    trace = play(site, TerminalHigh("b1.on", at=seconds(8), lasting=seconds(1)))
    assert 8 * S <= trace.pulses["bell"][0][0].lo < 8.1 * S


def test_a_broken_output_wire_stops_the_drive_and_is_not_the_controllers_fault(site):
    trace = play(site, Train("IC3", site.sides[0]), TerminalLow("barrier.1.lower", at=seconds(6)))
    assert trace.pulses["barrier.1.lower"] and not trace.pulses["barrier.1.down"]
    assert "fail" not in {result.verdict for result in judge(Facts(site, trace))}


def test_an_unknown_terminal_is_refused(site):
    with pytest.raises(UsageError, match=r"Did you mean 'battery\.ok'"):
        play(site, TerminalLow("batery.ok", at=seconds(8)))


def test_an_event_waits_for_its_edge(site):
    down = LowBattery(after=rises("barrier.1.down"), at=seconds(2), lasting=seconds(3))
    flash = MainsFailure(after=falls("road_light.1", 3))
    pulses = play(site, Train("IC3", site.sides[0]), down, flash).pulses
    came = pulses["barrier.1.down"][0][0].lo
    (_, low), (again, _) = pulses["battery.ok"]
    assert (low.lo - came, again.lo - came) == (2 * S, 5 * S)
    assert 0 <= pulses["mains.ok"][0][1].lo - pulses["road_light.1"][2][1].lo <= 1


def test_an_edge_that_never_comes_verifies_nothing(rig):
    case = "@pytest.mark.verifies('SEQ-8')\ndef test_it(crossing):\n"
    case += "    crossing.play(LowBattery(after=rises('bell')), until=seconds(30))"
    done = rig("run", "--bench", "direct", "--", write_case(case))
    assert done.status == 3 and "that edge never came" in done.output


def test_a_scenario_file_holds_a_terminal_after_an_edge(rig):
    Path("wire.yaml").write_text(
        "format: 1\nverifies: [FLT-1]\ntrains: [{vehicles: IC3, from_side: a}]\nevents:\n"
        "  - {event: terminal-low, terminal: battery.ok, after: barrier.2.down, at_s: 3}\n"
    )
    done = rig("play", "wire.yaml", "--bench", "direct", "--out", "out")
    assert (done.status, done.rows["FLT-1"]) == (0, "pass"), done.output
