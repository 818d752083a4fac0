"""Faults and orders that do not disturb each other, in one passage or one closure.

They save the routine plan hours. Each names the cases that it stands in for there, and in a type
test those tell more exactly what is wrong.
"""

from dataclasses import replace

import pytest

from rig import (
    DarkLamp,
    DisplacedBarrier,
    LowBattery,
    MainsFailure,
    Press,
    StuckBarrier,
    Switch,
    Train,
    seconds,
)


def fitted(site, *signals):
    return [name for name in signals if name in site.own_stimuli]


@pytest.mark.needs("barriers", "b1", "mains-monitor")
@pytest.mark.verifies("FLT-3", "SEC-2", "REL-1", "SEQ-2")
@pytest.mark.condenses(
    "test_crossing_works_as_usual_without_mains",
    "test_secured_in_time_without_mains_and_with_the_slowest_barriers",
    "test_slowest_barrier_that_is_allowed",
    "test_on_with_a_train_approaching_does_no_harm",
)
def test_passage_with_all_that_must_do_no_harm(
    crossing, site, usual, limits, side, moment, slowest
):
    train = Train(usual, side)
    secured, early = moment(train, "after"), moment(train, "before")
    failure = MainsFailure(at=early, lasting=secured - early)
    again = MainsFailure(at=secured + seconds(4), lasting=train.gone - secured)
    presses = [Press("b1.on", at=at) for at in (moment(train, "pre-warning"), secured + seconds(2))]

    run = crossing.play(train, *slowest, failure, again, *presses)

    run.expect(run.secured(side), "FLT-3").throughout(secured, train.enters_release)


@pytest.mark.needs("b1", "barriers")
@pytest.mark.verifies("BOX-1", "BOX-2", "SEQ-1", "SEQ-2", "SEQ-7")
@pytest.mark.condenses(
    "test_on_and_off_twice",
    "test_on_pressed_again_does_not_hurry_the_barriers",
    "test_off_that_is_held_down_releases_as_usual",
)
def test_off_in_every_phase(crossing, site, limits):
    travel = seconds(site.barrier_set.travel_s)
    warned = limits.street_lights[1] + limits.pre_warning
    presses, at = [], limits.ready + seconds(2)
    for closed_for in (warned * 0.6, warned + travel * 0.5, limits.securing + seconds(4)):
        presses += [Press("b1.on", at=at), Press("b1.on", at=at + seconds(2))]
        presses.append(Press("b1.off", at=at + closed_for))
        at += closed_for + limits.readiness + seconds(1)
    presses[-1] = replace(presses[-1], lasting=limits.release + 2 * limits.lamp_reaction)

    crossing.play(*presses)


@pytest.mark.needs("b1")
@pytest.mark.verifies("SEC-1", "BOX-1")
@pytest.mark.condenses("test_barrier_lifted_after_secured")
def test_barrier_lifted_in_a_manual_closure(crossing, limits, barrier):
    on = Press("b1.on", at=limits.ready + seconds(2))
    lifted = DisplacedBarrier(barrier, at=on.at + limits.securing + seconds(2), lasting=seconds(3))

    crossing.play(on, lifted, Press("b1.off", at=lifted.ends + seconds(3)))


@pytest.mark.verifies("SEC-4")
@pytest.mark.needs("b1")
def test_service_switch_turned_in_a_manual_closure(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    turned = Switch("service_switch", at=on.at + limits.securing + seconds(2), lasting=seconds(5))

    crossing.play(on, turned, Press("b1.off", at=turned.ends + seconds(1)))


@pytest.mark.needs("b1")
@pytest.mark.verifies("SEC-4")
@pytest.mark.condenses(
    "test_service_switch_prevents_secured",
    "test_service_switch_turned_and_turned_back_with_a_train",
    "test_service_switch_holds_through_b1_orders_and_trains",
)
def test_service_switch_turned_twice_for_one_train(crossing, usual, limits, side, moment):
    train = Train(usual, side, starts=limits.ready + limits.readiness + seconds(5))
    first, secured = limits.ready + seconds(1), moment(train, "after")
    before = Switch("service_switch", at=first, lasting=secured - first)
    again = Switch("service_switch", at=secured + seconds(5), lasting=seconds(5))

    crossing.play(before, Press("b1.off", at=first + seconds(2)), train, again)


@pytest.mark.needs("b1", "barriers")
@pytest.mark.verifies("BOX-3", "BOX-4", "BOX-5")
@pytest.mark.condenses(
    "test_main_switch_with_a_train",
    "test_forced_lowering_with_a_train",
    "test_forced_raising_with_a_train_approaching",
)
def test_each_switch_with_a_train(crossing, site, usual, limits, moment):
    """Each train also shows whether the switch before it has left anything behind."""
    parts, starts = [], None
    phases = {
        "b1.force_down": "before",
        "b1.cut_out": "before",
        "b1.barriers_out": "before",
        "b1.force_up": "during",
    }
    for n, switch in enumerate(fitted(site, *phases)):
        train = Train(usual, site.sides[n % 2], starts=starts)
        since = moment(train, phases[switch])
        turned = Switch(switch, at=since, lasting=train.gone - since)
        offs = [Press("b1.off", at=turned.ends + seconds(gap)) for gap in (-3, 2)]
        parts += [train, turned, *offs[switch != "b1.force_up" :]]
        starts = offs[-1].at + limits.readiness + seconds(4)

    crossing.play(*parts)


@pytest.mark.needs("b1", "barriers")
@pytest.mark.verifies("BOX-3")
def test_main_switch_turned_once_it_is_secured(crossing, limits):
    parts, at = [], limits.ready + seconds(2)
    for switch in ("b1.barriers_out", "b1.cut_out"):
        turned = Switch(switch, at=at + limits.securing + seconds(2), lasting=seconds(12))
        offs = [Press("b1.off", at=at) for at in (turned.at + seconds(4), turned.ends + seconds(1))]
        parts += [Press("b1.on", at=at), turned, *offs]
        at = offs[-1].at + limits.readiness + seconds(1)

    crossing.play(*parts)


@pytest.mark.needs("major-battery", "mains-monitor")
@pytest.mark.verifies("FLT-2", "FLT-1", "SEC-1", "SEC-3")
@pytest.mark.condenses(
    "test_low_battery_is_a_major_fault",
    "test_battery_that_runs_low_without_mains",
    "test_major_fault_outlasts_activations_while_its_cause_remains",
    "test_second_major_fault_is_treated_as_the_first",
    "test_fault_that_comes_and_goes_does_not_open_the_road",
    "test_crossing_is_back_to_normal_after_a_repair",
    "test_barriers_close_for_the_trains_after_a_barrier_lamp_went_dark",
)
def test_two_major_faults_in_traffic(crossing, site, usual, limits, moment):
    first = Train(usual, site.sides[0], starts=limits.ready + seconds(10))
    failure = MainsFailure(at=limits.ready + seconds(2), lasting=first.gone - limits.ready)
    low = LowBattery(at=failure.at + seconds(4), lasting=failure.lasting - seconds(3))
    proving = Train(usual, site.sides[1], starts=low.ends + seconds(3))
    normal = Train(usual, site.sides[1], starts=proving.gone)
    again = LowBattery(at=moment(normal, "after") + seconds(2), lasting=seconds(5))
    at_rest = LowBattery(at=normal.gone, lasting=seconds(3))
    last = Train(usual, site.sides[0], starts=at_rest.ends + seconds(5))
    watched = site.barrier_lamps[:1] if "lamp-proving" in site.features else ()
    dark = [DarkLamp(lamp, at=again.ends) for lamp in watched]

    crossing.play(failure, low, first, proving, normal, again, at_rest, *dark, last)


@pytest.mark.needs("major-battery", "mains-monitor", "barriers", "b1")
@pytest.mark.verifies("FLT-2", "FLT-1", "FLT-3", "BOX-4")
@pytest.mark.condenses(
    "test_major_fault_is_not_cleared_by",
    "test_faults_are_reported_with_a_switch_turned",
    "test_forced_lowering_is_not_released_by_the_timers",
)
def test_major_fault_outlasts_all_but_a_passage(crossing, site, usual, limits):
    """The forced lowering lasts for longer than the timers, which must end neither."""
    start, held_for = limits.ready + seconds(2), limits.securing + seconds(3)
    parts = [Switch(name, at=start, lasting=seconds(18)) for name in fitted(site, "service_switch")]
    parts += [
        MainsFailure(at=start + seconds(2), lasting=seconds(4)),
        LowBattery(at=start + seconds(10), lasting=seconds(4)),
        MainsFailure(at=start + seconds(20), lasting=seconds(4)),
        Press("b1.off", at=start + seconds(26)),
        Switch("b1.cut_out", at=start + seconds(30), lasting=seconds(4)),
    ]
    at = start + seconds(36) + limits.readiness
    parts += [Press("b1.on", at=at), Press("b1.off", at=at + seconds(3))]
    at += limits.readiness + seconds(5)
    out = Switch("b1.barriers_out", at=at - seconds(1), lasting=held_for + limits.reopening)
    parts += [out, Press("b1.on", at=at), Press("b1.off", at=at + held_for)]
    parts.append(Press("b1.off", at=out.ends + seconds(1)))
    at = out.ends + limits.readiness + seconds(2)
    stuck = StuckBarrier(site.barriers[0], at=at, lasting=held_for + seconds(2))
    parts += [stuck, Press("b1.on", at=at), Press("b1.off", at=at + held_for)]
    at = stuck.ends + limits.readiness + seconds(2)
    forced = Switch("b1.force_down", at=at, lasting=limits.timed_release + limits.reopening)
    off = Press("b1.off", at=forced.ends + seconds(2))
    proving = Train(usual, site.sides[0], starts=off.at + limits.readiness + seconds(3))

    run = crossing.play(*parts, forced, off, proving)

    run.expect(run.road.closed, "BOX-4").throughout(forced.at + limits.securing, forced.ends)


@pytest.mark.needs("b1", "barrier-supervision")
@pytest.mark.verifies("FLT-5", "SEC-1", "SEQ-7")
@pytest.mark.condenses(
    "test_overdue_barrier_is_a_major_fault",
    "test_barrier_that_does_not_come_down",
    "test_lights_go_on_while_a_barrier_is_held_back",
)
@pytest.mark.parametrize("overdue", ["lowering", "raising"])
def test_barrier_that_sticks_both_ways(crossing, site, usual, limits, barrier, overdue):
    on, travel = Press("b1.on", at=limits.ready + seconds(2)), seconds(site.barrier_set.travel_s)
    long, short = limits.barrier_supervision + seconds(5), seconds(2)
    lowered = limits.street_lights[0] + limits.pre_warning + limits.exit_delay * barrier.is_exit
    lasting = long if overdue == "lowering" else short
    down = StuckBarrier(barrier, at=on.at + lowered + travel * 0.8, lasting=lasting)
    off = Press("b1.off", at=max(down.ends + travel * 0.5, on.at + limits.securing) + seconds(3))
    up = StuckBarrier(barrier, at=off.at + travel * 0.5, lasting=long + limits.reopening)
    reset = Press("b1.off", at=up.ends + limits.reopening)
    proving = Train(
        usual, site.sides[0], starts=reset.at + limits.readiness - limits.reopening * 0.5
    )

    crossing.play(on, down, off, up, reset, proving)
