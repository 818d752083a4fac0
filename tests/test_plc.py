"""`timing: plc`, on simulated time: the program's own text runs against the cabinet."""

import random
from dataclasses import replace

import pytest

from rig import (
    DarkLamp,
    DeadLoop,
    DisplacedBarrier,
    LowBattery,
    MainsFailure,
    SlowBarrier,
    StuckBarrier,
    TerminalHigh,
    TerminalInverted,
    TerminalLow,
    Train,
    VehicleOnLoop,
    rises,
    seconds,
)
from rig.bench.play.plan import plan
from rig.bench.station import Played
from rig.errors import BenchError
from rig.model.bench import directions
from rig.model.site import load_site
from rig.plant.barriers import Drives
from rig.plant.loops import Loops
from rig.scenario.scenario import Scenario
from rig.scenario.train import Hold
from rig.trace.builder import TraceBuilder
from rig.units import FOREVER, MILLISECOND, SECOND
from stepped_plc import COARSE, assert_sound, assert_true_edges_inside, edges, judged, plc_lab
from support import ROOT, edited, play

pytestmark = pytest.mark.slow


def assert_alike(trace, exact, within):
    """But for the start-up, which the virtual clock has in every scenario."""
    assert trace.pulses.keys() == exact.pulses.keys()
    for name in exact.pulses:
        ours, theirs = ([e for e in edges(t, name) if e.lo > 3 * SECOND] for t in (trace, exact))
        assert len(ours) == len(theirs), name
        assert all(abs(a.lo - b.lo) <= within for a, b in zip(ours, theirs, strict=True)), name


@pytest.mark.parametrize("name", ["dsb1959-wsr", "bues2000"])
def test_pulses_of_5_ms_and_a_stalling_host(name):
    shipped = f"pulse_s: {load_site(name).file.detection.pulse_s}"
    site = load_site(edited("sites", name, shipped, "pulse_s: 0.005"))
    train = Train(site.traffic.longest, site.sides[0])
    with plc_lab(site) as lab:
        at_the_road = train.first_axle_at(site.sides[0].road_edge)
        lab.clock.stalls = {at_the_road + n * 2 * SECOND: 400 * MILLISECOND for n in range(3)}
        crossing, run = judged(lab, train)
        assert_true_edges_inside(lab, run.trace, widest=MILLISECOND)
        passed = [each for each in site.sensors if train.axles_at(each)]
        assert len(passed) >= 2
        for sensor in passed:
            true = lab.true_edges(sensor.signal)
            lengths = [fall - rise for rise, fall in zip(true[::2], true[1::2], strict=True)]
            assert lengths == [5 * MILLISECOND] * len(train.consist.axles_m)
        assert lab.clock.player.origin < 1 << 32 < lab.station.setup.plc.clock
    assert_sound(crossing)
    assert not lab.clock.stalls and run.trace.lateness == 2 * MILLISECOND


def test_a_faulty_controller_fails():
    site = load_site(
        edited("sites", "half-barrier", more="reference_controller: {pre_warning_s: 6.98}")
    )
    with plc_lab(site, plc=COARSE) as lab:
        crossing, _ = judged(lab, Train("IC3", site.sides[0]))
    assert {r.requirement for r in crossing.results if r.verdict == "fail"} == {"SEQ-2"}


def test_the_trace_is_that_of_the_virtual_clock(site):
    parts = (
        Train("IC3", site.sides[0]),
        SlowBarrier(site.barriers[0], seconds(14.25), at=seconds(0)),
        DarkLamp("road_light.1", at=seconds(20.2), lasting=seconds(2)),
        TerminalLow("mains.ok", at=seconds(6), lasting=seconds(1)),
        TerminalHigh("b1.force_up", at=seconds(8), lasting=seconds(0.5)),
        TerminalInverted("battery.ok", at=seconds(9), lasting=seconds(1)),
        TerminalLow("barrier.2.lower", at=seconds(21), lasting=seconds(1.1)),
    )
    with plc_lab(site) as lab:
        trace = lab.station.play(Scenario.of(site, *parts), Played())
    assert_alike(trace, play(site, *parts), within=25 * MILLISECOND)


def test_channels_anywhere_and_inverted_with_the_modules_delays(site):
    driven, sensed = directions(site, False)
    signals = {
        name: {"channel": 100 - 2 * n, "inverted": n % 3 == 0, "delay_ms": [0, 3]}
        for names in (driven, sensed)
        for n, name in enumerate(names)
    }
    with plc_lab(site, signals=signals, plc=COARSE | {"registers_at": 12288, "queue": 128}) as lab:
        outputs = lab.server.rack.program.shared["outputs"]
        outputs[0] = 0x0005
        crossing, run = judged(lab, Train("IC3", site.sides[0]))
        assert_true_edges_inside(lab, run.trace, widest=8 * MILLISECOND)
        assert {edge.hi - edge.lo for edge in edges(run.trace, "bell")} == {8 * MILLISECOND}
    assert_sound(crossing)
    assert outputs == [0x0005, 0, 0, 0, 0, 0, 0]


def test_a_harness_with_gravity_drives_and_pulsed_outputs(relay_example):
    example = ROOT / "examples/relay-controller"
    site = load_site(str(example / "site.yaml"), harness=str(example / "harness.yaml"))
    with plc_lab(site, firmware=relay_example, plc=COARSE) as lab:
        crossing, run = judged(lab, Train(site.traffic.usual, site.sides[0]))
    assert_sound(crossing)
    assert len(edges(run.trace, "bell")) == len(edges(run.trace, "barrier.1.down")) == 2


def test_real_drives_are_listened_to(site):
    with plc_lab(site, barrier_drives="real", plc=COARSE) as lab:
        crossing, _ = judged(lab, Train("IC3", site.sides[0]))
    travels = [result.measured for result in crossing.results if result.requirement == "SEQ-3"]
    assert travels and all(each.lo <= 12 * SECOND <= each.hi for each in travels)


class Restless:
    """A controller that gives its motors and loop tests any orders, at whole 10 ms."""

    def __init__(self, site, seed):
        self._names, draw = (tuple(site.stimuli), tuple(site.responses)), random.Random(seed)
        self._orders = [
            (at * 10_000, draw.getrandbits(len(site.responses)))
            for at in sorted(draw.sample(range(700, 20_000), 25))
        ]
        self._levels = 0

    def power_on(self):
        return self._names

    def power_off(self):
        return ""

    def run(self, until, inputs):
        if self._orders and self._orders[0][0] <= until:
            until, self._levels = self._orders.pop(0)
        return until, self._levels


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", ["full-barrier", "gravity"])
def test_the_reflexes_do_what_the_hosts_plant_does(monkeypatch, name, seed):
    if name == "gravity":
        name = edited("sites", "half-barrier", "travel_s: 12", "travel_s: 12\n  drive: gravity")
    site, draw = load_site(name), random.Random(seed)
    monkeypatch.setattr("rig.sim.serve.controller_for", lambda *_: Restless(site, seed))

    def when():
        return {"at": seconds(draw.randrange(180)), "lasting": seconds(draw.randrange(1, 30))}

    faults = [
        kind(each, **when()) for each in site.barriers for kind in (StuckBarrier, DisplacedBarrier)
    ]
    faults += [SlowBarrier(b, seconds(s), **when()) for b in site.barriers for s in (3, 19)]
    faults += [kind(loop, **when()) for loop in site.loops for kind in (VehicleOnLoop, DeadLoop)]
    scenario, tracing = Scenario.of(site, *faults, until=seconds(210)), TraceBuilder()
    with plc_lab(site, plc=COARSE) as lab:
        setup = lab.station.setup
        setup.start()
        planned = plan(site, scenario, lab.station.abilities())
        setup.player(planned, Drives(site), (), lambda: None).play(tracing)
    trace = tracing.trace()

    drives, loops = Drives(site), Loops(site, scenario.events)
    levels, high, expected = drives.begin(scenario.events) | loops.advance(0), set(), {}
    orders = sorted((edge.hi, name) for name in site.responses for edge in edges(trace, name))
    drives.command(0, high)
    while (
        now := min(drives.next_change, loops.next_change, *(t for t, _ in orders[:1]), FOREVER)
    ) < trace.end:
        while orders and orders[0][0] == now:
            high ^= {orders.pop(0)[1]}
        drives.command(now, high)
        loops.command(now, high)
        for contact, level in (drives.advance(now) | loops.advance(now)).items():
            expected.setdefault(contact, []).extend([now] * (level != levels[contact]))
            levels[contact] = level
    assert sum(map(len, expected.values())) > 4
    for contact, moments in expected.items():
        made = [edge.lo for edge in edges(trace, contact)]
        # A change of the travel time magnifies what a cycle has rounded.
        assert made == pytest.approx(moments, abs=40 * MILLISECOND), contact


@pytest.mark.parametrize("stall", [0, 400 * MILLISECOND])
def test_an_event_waits_for_its_edge_and_its_delay_is_recorded(site, stall):
    at_once = MainsFailure(after=rises("bell"), lasting=seconds(1))
    later = LowBattery(after=rises("bell"), at=seconds(2), lasting=seconds(1))
    with plc_lab(site, plc=COARSE) as lab:
        lab.clock.stalls = {11 * SECOND: stall}
        _, run = judged(lab, Train("IC3", site.sides[0]), at_once, later)
        assert_true_edges_inside(lab, run.trace, widest=5 * MILLISECOND)
    (bell, *_), mains, battery = (edges(run.trace, n) for n in ("bell", "mains.ok", "battery.ok"))
    assert stall / 2 < mains[0].hi - bell.hi <= run.trace.lateness < stall + 120 * MILLISECOND
    assert (mains[1].lo - mains[0].lo, battery[0].lo - bell.hi) == (SECOND, 2 * SECOND)


def test_a_plan_that_comes_after_its_cut_is_refused_and_sent_again(site, monkeypatch):
    blips = [
        DarkLamp("road_light.1", at=seconds(11 + n / 20), lasting=seconds(0.02)) for n in range(20)
    ]
    with plc_lab(site, plc=COARSE) as lab:
        plc, answers = lab.station.setup.plc, []
        send = plc.replace

        def tardy(*arguments):
            lab.server.now += 100 * MILLISECOND
            answers.append(send(*arguments))
            return answers[-1]

        monkeypatch.setattr(plc, "replace", tardy)
        waiting = MainsFailure(after=rises("bell"), lasting=seconds(0.02))
        _, run = judged(lab, Train("IC3", site.sides[0]), waiting, *blips, until=seconds(21))
        lamp, mains = (lab.true_edges(name) for name in ("road_light.1.intact", "mains.ok"))
    assert answers[-3:] == [False, False, True]
    assert lamp == [int(moment) for blip in blips for moment in (blip.at, blip.ends)]
    assert len(mains) == 2 and mains[1] - mains[0] == 20 * MILLISECOND
    assert run.trace.lateness > 300 * MILLISECOND


def held_train(site):
    side = next(side for side in site.sides if side.main_signal)
    return Train(site.traffic.usual, side), StuckBarrier(
        site.barriers[0], at=seconds(0), lasting=seconds(150)
    )


def test_a_train_is_held_at_its_signal_as_on_the_virtual_clock():
    site = load_site("station")
    exact = play(site, *held_train(site))
    assert exact.passages[0].longest_stop
    with plc_lab(site, plc=COARSE) as lab:
        lab.clock.stalls = {n * 3 * SECOND: 400 * MILLISECOND for n in range(100)}
        trace = lab.station.play(Scenario.of(site, *held_train(site)), Played())
    assert trace.passages[0].reaches_road == pytest.approx(
        exact.passages[0].reaches_road, abs=50_000
    )
    for section in site.sections:
        ours, theirs = ([e.lo for e in edges(each, section.signal)] for each in (trace, exact))
        assert ours == pytest.approx(theirs, abs=50_000)


def test_a_train_that_the_host_was_too_late_to_hold_is_an_error():
    site = load_site("station")
    with plc_lab(site, plc=COARSE | {"lead_s": 60}, rack={"watchdog_ms": 99_000}) as lab:
        train, fault = held_train(site)
        braking = replace(train, hold=Hold(seconds(0), False)).motion.halting[0]
        lab.clock.stalls = {braking - SECOND: 55 * SECOND}
        with pytest.raises(BenchError, match="too late to hold"):
            judged(lab, train, fault)


def test_more_changes_than_the_queue_holds_are_sent_as_room_comes(site):
    blips = [
        DarkLamp("road_light.1", at=seconds(6 + n / 40), lasting=seconds(0.01)) for n in range(200)
    ]
    with plc_lab(site, plc=COARSE | {"queue": 64}) as lab:
        lab.station.setup.plc._command |= {"queued": 65_300, "taken": 65_400}  # soon to wrap
        judged(lab, *blips, until=seconds(21))
        true = lab.true_edges("road_light.1.intact")
    assert true == [int(moment) for blip in blips for moment in (blip.at, blip.ends)]


def test_an_activation_point_that_is_only_left_behind_need_not_be_wired(site):
    signals = {
        name: n
        for names in directions(site, False)
        for n, name in enumerate(names)
        if not name.startswith("t1.b.approach")
    }
    with plc_lab(site, signals=signals, plc=COARSE) as lab:
        train = Train("IC3", site.sides[0])
        crossing, _ = judged(lab, train, until=train.gone + seconds(5))
    assert_sound(crossing)
