"""A controller that is never restarted. The whole plan is run by benchmarks/endurance.py."""

import pytest

from rig.api import conclude, open_crossing
from rig.checks.facts import Facts
from rig.checks.situations import phases
from rig.scenario.generated.endurance import Traffic
from rig.sim.defects.tampered import Tampered
from rig.sim.repeat import Repeating
from rig.trace.interval import exactly
from support import play, write_case

SHORT = """
@pytest.mark.endurance
@pytest.mark.verifies("END-1")
def test_some_days(crossing):
    crossing.endure(trains={}, wraps={})
"""


def test_the_plan_has_70_000_trains_and_each_phase_at_both_wraps(site):
    traffic = Traffic(site)
    passing = {}
    for each in traffic.scenarios(70_000):
        if id(each) not in passing:
            passing[id(each)] = sum(not train.moves for train in each.trains)
    assert sum(passing[id(each)] for each in traffic.scenarios(70_000)) >= 70_000
    wraps = list(traffic.wraps())
    assert [each.at for each in wraps] == [n * 2**31 * 1000 for n in range(1, 14)]
    for wrap in wraps[:-1]:
        facts = Facts(site, play(site, *wrap.scenario.trains, *wrap.scenario.events))
        seen = next(phase for phase, when in phases(facts) if when.at(exactly(wrap.moment)))
        assert seen == wrap.phase.replace("timer 2", "secured")


@pytest.mark.slow
def test_a_failure_at_a_wrap_is_found_in_its_phase_and_dated():
    def logic(box):
        if 2**31 * 1000 <= box.now < (2**31 + 2000) * 1000:
            box.set(False, "bell")

    with open_crossing("half-barrier", verifies=["END-1"]) as crossing:
        cabinet = crossing._station.setup.cabinet
        cabinet.controller = Tampered(cabinet.controller, crossing.site, logic)
        crossing.endure(trains=20, wraps=1)
        case = conclude(crossing.runs[0])
    assert {c.requirement for c in case.checks if c.verdict == "fail"} == {"END-1", "SEQ-1"}
    assert "(day 24.86)" in case.message


def test_the_256th_closure_fails_and_only_its_trace_is_kept(rig):
    done = rig("run", "--plan", "endurance", "--defect", "closures-counted-in-a-byte")
    assert (done.status, done.rows["END-1"], done.rows["SEQ-1"]) == (1, "fail", "fail")
    tried = done.record["endurance"]
    assert 200 < tried["trains"] < 256 and tried["judged_anew"] < 60 < tried["scenarios"]
    assert len(list((done.folder / "traces").iterdir())) == 1
    assert rig("verify", done.folder).status == 0


def test_correct_firmware_passes_and_the_record_says_what_was_tried(rig, c_example):
    case = write_case(SHORT.format(300, 0))
    done = rig("run", "--plan", "endurance", "--firmware", c_example, "--", case)
    assert (done.status, done.rows["END-1"]) == (0, "pass"), done.output
    assert done.record["plan"] == {"name": "endurance"}
    assert done.record["endurance"]["trains"] > 300 and "ENDURANCE: " in done.output
    assert rig("judge", done.folder, "--out", "again").status == 3


def test_the_plan_is_asked_for_by_name_and_needs_a_simulated_bench(rig):
    for arguments, cause in [
        (["--requirement", "END-1"], "it needs --plan endurance"),
        (["--plan", "endurance", "--bench", "lab"], "need a simulated bench"),
        (["--plan", "endurence"], "Did you mean 'endurance'"),
    ]:
        done = rig("run", *arguments)
        assert (done.status, cause in done.output) == (2, True), done.output


class Counting:
    """Its output follows its input, except for the one rise that it is told to miss."""

    def __init__(self, misses):
        self.misses, self.starts, self.sent_ahead = misses, 0, 0

    def power_on(self):
        self.starts += 1
        self.now = self.rises = self.inputs = self.outputs = 0
        return ["in"], ["out"]

    def power_off(self):
        return ""

    def run(self, until, inputs):
        self.rises += inputs > self.inputs
        self.inputs, outputs = inputs, inputs * (self.rises != self.misses)
        if outputs == self.outputs:
            self.now = until
        self.outputs = outputs
        return self.now, outputs

    def can_take(self, steps):
        return True

    def answers(self, steps, origin):
        self.sent_ahead += 1
        given = [self.run(origin + until, inputs) for until, inputs, _, _ in steps]
        return given == [(origin + now, outputs) for _, _, now, outputs in steps]


def test_an_answer_that_differs_is_played_in_full_from_the_same_state():
    controller = Counting(misses=50)
    controller.power_on()
    repeating, played = Repeating(controller, lambda: None), {}
    for n in range(60):
        start = 20 * n
        if repeating.repeat("pulse"):
            assert repeating.run(start + 20, 0) == (start + 20, 0)
            continue
        played[n] = []
        for until, level in ((start + 10, 1), (start + 20, 0)):
            while (answer := repeating.run(until, level))[0] < until:
                played[n].append(answer)
        repeating.remember(True)
    assert played == {0: [(0, 1), (10, 0)], 49: []}
    assert controller.sent_ahead and (controller.starts, controller.rises) == (2, 60)
