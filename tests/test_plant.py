"""The interlocking, the sensors and the loops that the rig plays."""

import pytest

from rig import (
    DarkLamp,
    DeadLoop,
    LowBattery,
    MissedAxles,
    Press,
    Route,
    Stop,
    Switch,
    Train,
    seconds,
)
from rig.bench.play.plan import Abilities, plan
from rig.errors import NotVerified, UsageError
from rig.model.site import load_site
from rig.plant.schedule import schedule
from rig.scenario.scenario import Scenario
from support import play

S = 1_000_000


def rises(trace, name):
    return [rise.lo for rise, _ in trace.pulses[name]]


@pytest.fixture
def station():
    return load_site("station")


def test_a_train_that_finds_proceed_runs_as_planned(station):
    train = Train("IC3", station.sides[1])
    trace = play(station, train)
    assert trace.passages[0].reaches_road == train.reaches_road
    assert rises(trace, "truth.t1.b.route.proceed") == rises(trace, "t1.b.interlocking.secured")


def test_a_train_waits_at_the_signal_until_it_clears(station):
    side = station.sides[1]
    train = Train("IC3", side)
    switch = Switch(
        "service_switch", at=seconds(6), lasting=train.passes(side.main_signal) - seconds(7)
    )

    (passage,) = play(station, train, switch).passages

    # 2 s at the signal, then 250 m from rest at 0.6 m/s².
    stands = train.passes(side.main_signal) + seconds(100 / 3.6 / 0.87 / 2)
    assert passage.longest_stop == 2 * S
    assert passage.reaches_road == pytest.approx(
        int(stands) + (2 + (500 / 0.6) ** 0.5) * S, abs=2000
    )


@pytest.mark.parametrize(("yellows_dark", "more_s"), [(False, 2), (True, 20)])
def test_without_secured_a_train_needs_stop_and_proceed_or_an_order(station, yellows_dark, more_s):
    side, limits = station.sides[1], station.limits
    dark = [DarkLamp(lamp, at=seconds(6)) for lamp in side.signals[0].yellows * yellows_dark]

    (passage,) = play(station, Train("IC3", side), LowBattery(at=seconds(6)), *dark).passages

    assert passage.longest_stop == pytest.approx(
        limits.readiness + limits.securing + seconds(more_s), abs=10
    )


def test_what_was_timed_after_a_held_train_comes_after_it(station):
    side = station.sides[1]
    held = Train("IC3", side)
    low = LowBattery(at=seconds(6), lasting=held.gone - seconds(6))
    off = Press("b1.off", at=held.has_passed)

    trace = play(station, held, low, off, Train("IC3", side, starts=held.gone))

    first, second = trace.passages
    assert first.leaves > held.has_passed + seconds(60)
    assert rises(trace, "b1.off") == [first.leaves]
    assert first.gone < rises(trace, "battery.ok")[1] < second.nears
    assert second.gone < trace.end


def test_a_second_route_waits_for_the_first(station):
    a, b = station.sides
    first = Train("IC3", b)
    found = schedule(station, Scenario.of(station, first, Route(a, at=first.activates))).stimuli
    assert found["t1.b.route.locked"][0][1] < found["t1.a.route.locked"][0][0]
    assert found["t1.a.platform.1.arrival_route"] == found["t1.b.route.locked"]


def test_a_route_needs_a_side_that_has_routes(site, station):
    with pytest.raises(UsageError, match="Route needs 'routes'"):
        Route(site.sides[0], at=seconds(1))
    with pytest.raises(UsageError, match="no platform 3"):
        Train("IC3", station.sides[0], platform=3)


def test_each_axle_gives_one_pulse_in_its_direction():
    site = load_site("bues2000")
    a, b = site.sides
    train = Train(site.traffic.longest, a)
    missed = MissedAxles(b.counter_out, 2, at=seconds(1))
    found = schedule(site, Scenario.of(site, train, missed)).stimuli
    counts = {name: len(times) for name, times in found.items() if name in map(str, site.sensors)}
    assert counts == {"t1.a.counter.in": 178, "t1.b.counter.out": 176, "t1.b.approach.out": 178}
    assert {end - start for start, end in found["t1.a.counter.in"]} == {30_000}


def test_a_train_that_stands_across_a_sensor_has_given_only_some_pulses():
    site = load_site("dsb1959-wsr")
    side = site.sides[0]
    train = Train("IC3", side, moves=[Stop(at=side.at(-18))])
    assert len(train.axles_at(side.wheel_sensor)) == 3


def test_a_bench_that_is_too_slow_for_the_pulses_says_so():
    site = load_site("bues2000")
    scenario = Scenario.of(site, Train("IC3", site.sides[0]))
    with pytest.raises(NotVerified, match=r"must hold a state for 30\.0 ms"):
        plan(site, scenario, Abilities(site.stimuli, shortest_state=40_000))


def test_a_loop_answers_its_test_unless_it_is_dead():
    site = load_site("long-barrier")
    trace = play(site, Train("IC3", site.sides[0]), DeadLoop(site.loops[1], at=seconds(0)))
    assert trace.pulses["loop.1.occupied"] == trace.pulses["loop.1.test"] != []
    assert trace.pulses["loop.2.occupied"] == []


def test_an_event_goes_to_the_crossing_that_it_names():
    site = load_site("coupled")
    second = site.crossings[1]
    events = LowBattery(at=seconds(1)), Press("b1.on", at=seconds(1), crossing=site)
    assert set(schedule(site, Scenario.of(second, *events)).stimuli) == {"c2.battery.ok", "b1.on"}
