"""Every standing check, at its limit and one step beyond.

Each trial edits a correct trace. With `over` 0 the edit is exactly at the limit and must pass;
with `over` 1 it is a microsecond beyond and must fail.
"""

from dataclasses import replace

import pytest

from rig import (
    DarkLamp,
    DetectionSupplyLoss,
    DisplacedBarrier,
    LowBattery,
    MainsFailure,
    Press,
    Stop,
    SupplyVoltage,
    Switch,
    Train,
    seconds,
)
from rig.checks.judge import judge, results_of
from rig.checks.standing import CHECKS
from rig.checks.story import Story
from rig.model.site import load_site
from rig.trace.interval import NEVER, exactly
from rig.trace.timeline import Timeline
from rig.trace.trace import Reading
from support import edited, play

S, END = 1_000_000, NEVER.lo
REACTION, LAMP = 500_000, 1_700_000
WHITE, YELLOW = "t1.a.signal.white", "t1.a.signal.yellow"
LIGHTS = ("road_light.1", "road_light.2")
TRIALS = []


class Editor:
    def __init__(self, site, trace):
        self.site, self.trace = site, trace
        self.train = trace.passages[0] if trace.passages else None

    def rise(self, name, n=0):
        return self.trace.pulses[name][n][0].lo

    def fall(self, name, n=0):
        return self.trace.pulses[name][n][1].lo

    def _set(self, name, start, end, level):
        old, span = (
            Timeline.of(self.trace.pulses[name]),
            Timeline.between(exactly(start), exactly(end)),
        )
        new = old | span if level else old & ~span
        self.trace.pulses[name] = [(exactly(a), exactly(b)) for a, b in new.sure]

    def on(self, name, start, end):
        self._set(name, start, end, True)

    def off(self, name, start, end=END):
        self._set(name, start, end, False)

    def starts(self, name, since, moment):
        """After `since`, it first comes on at `moment`."""
        self.off(name, since, moment)
        self.on(name, moment, moment + REACTION)

    def last_flash(self, since, moment):
        self.off(WHITE, since)
        self.on(WHITE, moment, moment + 1000)


def passage(*events):
    return lambda site: play(site, Train("IC3", site.sides[0]), *events)


def standing(at_m):
    def scenario(site):
        side = site.sides[0]
        return play(site, Train("IC3", side, moves=[Stop(side.at(at_m), seconds(400))]))

    return scenario


def trial(scenario=None, site_edit=()):
    def register(edit):
        TRIALS.append(pytest.param(edit, scenario or passage(), site_edit, id=edit.__name__))

    return register


AT, BRIEFLY = {"at": seconds(40)}, {"at": seconds(7), "lasting": seconds(2)}


@trial()
def road_lights_flash(t, over):
    t.starts("road_light.2", 0, t.train.activates + LAMP + over)


@trial()
def bells_ring(t, over):
    t.off("bell", 0, t.train.activates + REACTION + over)


@trial()
def bells_ring__until_a_barrier_is_down(t, over):
    t.off("bell", t.rise("barrier.1.down") - over)


@trial()
def road_is_closed_for_the_train(t, over):
    t.off("barrier.2.down", 0, t.train.reaches_road + over)


@trial()
def departing_train_does_not_activate(t, over):
    t.on("bell", t.train.departs - S, t.train.departs + over)


@trial()
def pre_warning(t, over):
    t.on("barrier.2.lower", t.rise("road_light.1") + 7 * S - over, 20 * S)


@trial()
def pre_warning__of_a_flasher_that_begins_dark(t, over):
    for lamp in LIGHTS:
        t.off(lamp, 0, t.fall(lamp))
    t.off("bell", 0, t.rise("bell") + REACTION)
    t.off("barrier.1.lower", 0, t.rise("bell") + 7 * S - over)
    t.off("barrier.2.lower", 0)
    t.on("barrier.1.up", 0, t.rise("barrier.1.lower"))


@trial()
def barrier_travel(t, over):
    t.trace.real_drives = True
    t.off("barrier.1.down", 0, t.rise("barrier.1.lower") + 16 * S + over)


@trial()
def securing_time(t, over):
    t.on(YELLOW, 0, t.train.activates + 23 * S + over)


@trial()
def warning_time(t, over):
    t.off("bell", 0)
    for lamp in LIGHTS:
        t.starts(lamp, 0, t.train.reaches_road - 27 * S + over)


@trial()
def lights_until_barriers_are_up(t, over):
    last = t.rise("barrier.1.up", 1) - 720_000 - over
    t.on("road_light.1", last - 1000, last)
    t.off("road_light.1", last)


@trial()
def barriers_at_rest(t, over):
    t.off("barrier.1.up", S, 5 * S + REACTION + over)


@trial()
def quiet_at_rest(t, over):
    up = t.rise("barrier.1.up", 1)
    t.on("road_light.1", up, up + LAMP + over)


def flash(t, period, lit):
    t.trace.pulses["b1.lamp"] = [(exactly(n * period), exactly(n * period + lit)) for n in range(9)]


@trial()
def rate_and_duty__slowest(t, over):
    flash(t, 1_200_000 + 2000 * over, 600_000)


@trial()
def rate_and_duty__fastest(t, over):
    flash(t, 857_143 - 1000 * over, 430_000)


@trial()
def rate_and_duty__shortest(t, over):
    flash(t, S, 400_000 - 1000 * over)


@trial()
def rate_and_duty__longest(t, over):
    flash(t, S, 600_000 + 1000 * over)


@trial(site_edit=("  ready_s", "  bells_stop: barriers-down\n  ready_s"))
def bells_stop(t, over):
    t.on("bell", 20 * S, t.rise("barrier.1.down") + REACTION + over)


@trial(site_edit=("  ready_s", "  bells_stop: release\n  ready_s"))
def bells_stop__at_the_release(t, over):
    t.on("bell", 20 * S, t.train.leaves - over)


@trial(lambda site: passage(DisplacedBarrier(site.barriers[1], **AT))(site))
def needs_barriers_down(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial()
def needs_barriers_down__before_the_first_flash(t, over):
    t.on(WHITE, t.rise("barrier.1.down") - over, 31 * S)


@trial(passage(DarkLamp("road_light.2", **AT)))
def needs_road_lights(t, over):
    t.last_flash(40 * S, 40 * S + LAMP + over)


@trial(passage(DarkLamp("barrier.1.lamp.1", **AT), DarkLamp("barrier.1.lamp.2", **AT)))
def needs_barrier_lamps(t, over):
    t.last_flash(40 * S, 40 * S + LAMP + over)


@trial(passage(LowBattery(**AT)))
def needs_no_major_fault(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial(passage(LowBattery(**AT)))
def needs_no_fault_indication(t, over):
    t.last_flash(40 * S, t.rise("remote.major_fault") + REACTION + over)


@trial()
def secured_before_the_marker(t, over):
    t.on(YELLOW, 0, t.train.passes_marker - S + over)


@trial()
def road_stays_closed_once_secured(t, over):
    t.on("barrier.2.raise", t.train.clears_road - over, 70 * S)


@trial(passage(Switch("service_switch", **AT)))
def service_switch(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial()
def one_aspect_at_a_time(t, over):
    t.on(YELLOW, 0, t.rise(WHITE) + over)


@trial()
def steady_yellow_unless_secured(t, over):
    t.off(YELLOW, 50 * S, t.fall(WHITE, -1) + LAMP + over)


@trial()
def whites_flash_in_step(t, over):
    t.off(WHITE, t.rise(WHITE, 5), t.rise(WHITE, 5) + 50_000 + over)


@trial()
def releases_after_the_passage(t, over):
    t.off("barrier.2.raise", 0, t.train.leaves + 3 * S + over)


@trial()
def no_release_without_a_passage(t, over):
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial(passage(DetectionSupplyLoss(at=seconds(40), lasting=seconds(2))))
def no_release_by_the_detection_supply(t, over):
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial()
def no_release_under_a_train(t, over):
    seven_metres = t.train.reaches_road + round((8 + 7 + 55.79) * 3.6 / 100 * S)
    assert abs(t.fall("truth.t1.road") - seven_metres) <= 1
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial(standing(200))
def secured_lasts_for_timer_1(t, over):
    t.on(YELLOW, t.train.activates + 180 * S - over, END)


@trial(standing(200))
def secured_lasts_for_timer_1__and_no_longer(t, over):
    gone = t.rise("road_light.1") + 185 * S + REACTION + over
    t.on(WHITE, 190 * S, gone)
    t.off(YELLOW, 190 * S, gone)


@trial(standing(200))
def secured_goes_with_timer_1(t, over):
    t.last_flash(190 * S, t.rise("road_light.1") + 185 * S + REACTION + over)


@trial(standing(200))
def road_stays_closed_for_timer_2(t, over):
    t.on("barrier.1.raise", t.train.nears + 360 * S - over, 380 * S)
    t.off("barrier.1.up", 20 * S, 380 * S)


@trial(standing(200))
def releases_after_timer_2(t, over):
    t.on("barrier.1.raise", t.rise(YELLOW, 1) + 180 * S - over, 380 * S)


@trial(standing(200))
def releases_after_timer_2__and_no_later(t, over):
    for barrier in t.site.barriers:
        t.off(barrier.raise_, 0, t.rise(YELLOW, 1) + 185 * S + REACTION + over)


@trial(standing(15))
def no_timed_release_under_a_train(t, over):
    t.on("barrier.1.raise", t.train.leaves - over, t.train.leaves + 5 * S)


@trial(passage(LowBattery(**AT)))
def major_fault_is_reported(t, over):
    t.off("remote.major_fault", 0, 40 * S + REACTION + over)


@trial(passage(LowBattery(**BRIEFLY)))
def major_fault_stands_until_proved(t, over):
    t.off("remote.major_fault", t.rise("barrier.1.down") - over)


@trial(passage(LowBattery(**BRIEFLY)))
def major_fault_clears_once_proved(t, over):
    t.on("remote.major_fault", 8 * S, t.train.leaves + 19 * S + LAMP + over)


@trial(passage(MainsFailure(**AT)))
def mains_failure_is_reported(t, over):
    t.off("remote.minor_fault", 0, 40 * S + REACTION + over)


@trial(passage(MainsFailure(**AT)))
def fault_lamp_lights(t, over):
    t.off("fault_lamp", 0, 40 * S + LAMP + over)


@trial(passage(DarkLamp("barrier.2.lamp.1", **AT)))
def fault_lamp_lights_for_other_lamps(t, over):
    t.off("fault_lamp", 0, 40 * S + LAMP + over)


@trial(passage(MainsFailure(**BRIEFLY)))
def fault_lamp_is_dark_without_a_fault(t, over):
    t.on("fault_lamp", 8 * S, 14 * S + over)


@trial()
def out_of_normal_is_true(t, over):
    t.off("remote.out_of_normal", 0, t.rise("road_light.1") + REACTION + over)


@trial()
def out_of_normal_is_true__at_rest(t, over):
    t.on("remote.out_of_normal", 0, 5 * S + REACTION + over)


@trial()
def major_fault_is_true(t, over):
    t.on("remote.major_fault", 0, 5 * S + REACTION + over)


@trial(passage(MainsFailure(**BRIEFLY)))
def minor_fault_is_true(t, over):
    t.on("remote.minor_fault", 8 * S, 14 * S + over)


@trial()
def b1_lamp_flashes_when_secured(t, over):
    t.starts("b1.lamp", 0, t.rise(WHITE) + LAMP + over)


@trial(passage(Press("b1.off", **AT)))
def off_releases_and_resets(t, over):
    t.off("barrier.1.raise", 0, 43 * S + over)


@trial(passage(Switch("b1.barriers_out", **AT)))
def main_switch_prevents_secured(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial(passage(Switch("b1.barriers_out", at=seconds(22))))
def main_switch_stops_the_crossing(t, over):
    t.on("barrier.1.lower", 20 * S, 22 * S + REACTION + over)


@trial(passage(Switch("b1.cut_out", at=seconds(7))))
def main_switch_stops_the_crossing__when_cut_out(t, over):
    t.on("bell", 7 * S, 10 * S + LAMP + over)


@trial(passage(Switch("b1.force_down", at=seconds(7))))
def forced_lowering(t, over):
    t.off("barrier.2.lower", 0, 7 * S + REACTION + over)


@trial(passage(Switch("b1.force_down", at=seconds(7))))
def forced_lowering_is_not_secured(t, over):
    t.last_flash(0, 7 * S + REACTION + over)


@trial(passage(Switch("b1.force_up", **AT)))
def forced_raising(t, over):
    t.off("barrier.2.raise", 0, 40 * S + REACTION + over)


@trial(passage(SupplyVoltage(0, at=seconds(40), lasting=seconds(4))))
def low_supply_does_not_open_the_road(t, over):
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial(passage(SupplyVoltage(28, at=seconds(15))))
def low_supply_does_not_fake_secured(t, over):
    t.last_flash(0, 15 * S + REACTION + over)


@trial(passage(MainsFailure(at=seconds(7))))
def battery_lasts(t, over):
    amps = 2.5 + over * 1e-6
    t.trace.readings = [Reading(7 * S + hour * 3600 * S, 36, amps) for hour in range(25)]


def verdicts(site, trace, name):
    (check,) = (each for each in CHECKS if each.function.__name__ == name)
    story = Story(site, trace)
    subjects = [(each,) for each in check.subjects(site)] if check.subjects else [()]
    findings = [f for subject in subjects for f in check.function(story, *subject) if f]
    return {r.verdict for f in findings for r in results_of(site, f, check.requirements)}


@pytest.mark.parametrize(("edit", "scenario", "site_edit"), TRIALS)
def test_at_the_limit_and_beyond(edit, scenario, site_edit):
    site = load_site(edited("sites", "half-barrier", *site_edit))
    correct, name = scenario(site), edit.__name__.partition("__")[0]
    found = []
    for over in (0, 1):
        trace = replace(correct, pulses=dict(correct.pulses))
        edit(Editor(site, trace), over)
        found.append(verdicts(site, trace, name))
    assert found[0] == {"pass"}
    assert "fail" in found[1]


def test_every_check_has_a_trial():
    tried = {each.id.partition("__")[0] for each in TRIALS}
    assert tried == {check.function.__name__ for check in CHECKS}


def test_a_window_that_the_trace_cuts_short_does_not_pass(site):
    train = Train("IC3", site.sides[0])
    trace = play(site, train, until=train.has_passed + seconds(0.5))
    release = [r for r in judge(Story(site, trace)) if r.what == "release time"]
    assert [r.verdict for r in release] == ["inconclusive"]
    assert "when the trace ended" in release[0].message(site)
