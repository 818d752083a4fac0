"""Observations that do not disturb each other, in one passage or one run of the timers.

They save the routine plan hours. Each names the cases that it stands in for there, and in a type
test those tell more exactly what is wrong.
"""

from dataclasses import replace

import pytest

from rig import (
    Accelerate,
    Brake,
    DarkLamp,
    DetectionSupplyLoss,
    DisplacedBarrier,
    FalseOccupation,
    LostShunt,
    LowBattery,
    MainsFailure,
    Press,
    Reset,
    SlowBarrier,
    Stop,
    StuckBarrier,
    Switch,
    Train,
    seconds,
)

CRAWL_KMH = 5
SIZES = pytest.mark.parametrize("size", ["usual", "shortest"])


def middle(side, far, near):
    return side.at((side.distance_m(far) + side.distance_m(near)) / 2)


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
def test_passage_with_all_that_must_do_no_harm(crossing, site, usual, limits, side, moment):
    train = Train(usual, side)
    slow = [SlowBarrier(each, limits.slowest_barrier, at=seconds(0)) for each in site.barriers]
    secured, early = moment(train, "after"), moment(train, "before")
    failure = MainsFailure(at=early, lasting=secured - early)
    again = MainsFailure(at=secured + seconds(4), lasting=train.gone - secured)
    presses = [Press("b1.on", at=at) for at in (moment(train, "pre-warning"), secured + seconds(2))]

    run = crossing.play(train, *slow, failure, again, *presses)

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


@pytest.mark.needs("b1")
@pytest.mark.verifies("REL-2", "BOX-2")
@pytest.mark.condenses(
    "test_false_occupation_after_a_manual_activation",
    "test_flickering_section_does_not_open_the_road",
    "test_fault_at_an_activation_point_does_not_open_the_road",
    "test_off_releases_while_a_detector_is_faulty",
)
@pytest.mark.parametrize(
    "faulty",
    [
        pytest.param("release", marks=pytest.mark.needs("release-circuits")),
        pytest.param("outer", marks=pytest.mark.needs("approach-circuits")),
        pytest.param("inner", marks=pytest.mark.needs("approach-circuits")),
    ],
)
def test_section_that_flickers_and_then_sticks(crossing, limits, side, faulty):
    on = Press("b1.on", at=limits.ready + seconds(2))
    faults, at = [], on.at + limits.securing + seconds(1)
    for lasting in (seconds(0.5), seconds(8), limits.reopening + seconds(6)):
        faults.append(FalseOccupation(getattr(side, faulty), at=at, lasting=lasting))
        at += lasting + limits.release + seconds(1)
    offs = [Press("b1.off", at=at) for at in (faults[-1].at + seconds(4), at)]

    crossing.play(on, *faults, *offs)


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


@pytest.mark.needs("b1", "mains-monitor")
@pytest.mark.verifies("TMO-1", "TMO-2", "TMO-5")
@pytest.mark.condenses(
    "test_manual_activation_is_released_by_the_timers",
    "test_timers_work_again_after",
    "test_timers_run_on_through_a_mains_failure",
    "test_timers_start_afresh_for_the_next_train",
    "test_train_that_stands_until_the_timers_have_run",
)
def test_timers_after_all_that_could_upset_them(crossing, site, usual, limits):
    """They run out twice in a row."""
    parts, at = [], limits.ready + seconds(2)
    for switch in fitted(site, "b1.cut_out", "b1.force_up", "b1.force_down"):
        lasting = limits.securing + seconds(3) if switch == "b1.force_down" else seconds(4)
        parts += [Switch(switch, at=at, lasting=lasting), Reset(at=at + lasting + seconds(1))]
        at += lasting + limits.readiness + seconds(2)
    # Until a passage, a controller may take the switches for a fault, and that would excuse it.
    proving = Train(usual, site.sides[0], starts=at)
    on = Press("b1.on", at=proving.gone)
    over = on.at + limits.timed_release + limits.readiness + seconds(3)
    if "routes" in site.features:  # a train's route would hold the timers
        second = Press("b1.on", at=over)
        again = second.at
    else:
        second = Train(usual, site.sides[0], starts=over, moves=[Stop(site.sides[0].at(200))])
        again = second.activates
    for began, timer in ((on.at, limits.timer_1), (again + limits.timer_1[1], limits.timer_2)):
        parts.append(MainsFailure(at=began + timer[0] * 0.3, lasting=timer[0] * 0.15))
    end = again + limits.timed_release + limits.reopening + seconds(2)

    crossing.play(*parts, proving, on, second, until=end)


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("TMO-3", "REL-4")
@pytest.mark.condenses(
    "test_no_timed_release_with_a_train_in_a_release_section",
    "test_no_timed_release_for_a_train_that_arrives_during_timer_2",
    "test_vehicle_that_comes_to_the_road_during_timer_2",
    "test_off_resets_the_timers",
    "test_no_timed_release_under_a_train_without_the_detection_supply",
    "test_detection_supply_loss_while_the_train_waits_at_the_road",
)
def test_train_that_edges_over_the_road_as_the_timers_end(crossing, site, limits, side):
    """It comes during timer 2, and stands in one section, in both and in the other.
    At last the sections lose their supply."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    off = Press("b1.off", at=on.at + seconds(12))
    by_hand = [on, off] * ("b1" in site.features)
    starts = off.at + limits.readiness
    trial = Train(site.traffic.usual, side, starts=starts, moves=[Stop(side.at(60), seconds(1))])
    late = trial.activates + limits.timer_1[1] + limits.timer_2[0] * 0.3 - trial.enters_release
    a_while = limits.release * 3 + seconds(3)
    moves = [
        Stop(side.at(60), max(late, seconds(1))),
        Stop(side.at(15), limits.timer_2[1] + a_while),
        Stop(side.opposite.at(15), a_while),
        Stop(side.opposite.at(6.5), a_while * 2, last_axle=True),
    ]
    train = replace(trial, moves=moves)
    blind = seconds(train.motion.stops[-1][0] / 1e6) + a_while
    losses = [
        DetectionSupplyLoss(at=blind, lasting=a_while * 0.6)
        for _ in fitted(site, "detection_supply.ok")
    ]

    crossing.play(*by_hand, train, *losses, Reset(at=train.gone))


@pytest.mark.needs("approach-circuits", "release-circuits")
@pytest.mark.verifies("ACT-1", "REL-4")
@pytest.mark.condenses(
    "test_crawling_train_activates",
    "test_train_that_stops_on_the_activation_point_activates",
    "test_train_that_brakes_and_accelerates",
    "test_train_that_stands_at_the_road",
    "test_crawl_over_the_road",
)
@SIZES
def test_train_that_stops_at_every_detector(crossing, site, limits, side, size):
    """The light one loses its shunt for a moment in each stop at the road."""
    on_outer, stands = middle(side, side.outer.far, side.inner.far), limits.release * 4
    moves = [
        Stop(on_outer, seconds(30)),
        Accelerate(at=side.inner.far),
        Brake(to_kmh=CRAWL_KMH * 2, by=side.release.far),
        Stop(side.at(6), stands),
        Stop(side.opposite.at(-1), stands),
        Stop(side.opposite.at(6.5), stands, last_axle=True),
        Accelerate(at=side.opposite.at(110)),
    ]
    train = Train(getattr(site.traffic, size), side, speed_kmh=CRAWL_KMH, moves=moves)
    stops = [start for start, _ in train.motion.stops][-3:]
    losses = [
        LostShunt(each.release, at=seconds(start / 1e6 + 2), lasting=limits.shunt_loss * 0.9)
        for start, each in zip(stops, (side, side, side.opposite), strict=True)
    ]

    crossing.play(train, *losses * (size == "shortest"), Reset(at=train.gone))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("ACT-2", "SEQ-8")
@pytest.mark.condenses(
    "test_departing_train_that_stops_does_not_activate",
    "test_departing_train_that_crawls_does_not_activate",
    "test_nothing_happens_without_a_train",
)
@SIZES
def test_departing_train_that_stops_at_every_detector(crossing, site, limits, side, size):
    beyond = side.opposite
    moves = [
        Stop(middle(beyond, beyond.outer.near, beyond.inner.near), limits.timer_1[1] + seconds(10)),
        Stop(middle(beyond, beyond.inner.far, beyond.outer.near), seconds(15)),
        Stop(middle(beyond, beyond.outer.far, beyond.inner.far), seconds(15), last_axle=True),
    ]
    train = Train(getattr(site.traffic, size), side, moves=moves)

    run = crossing.play(train)

    run.expect(run.road.open, "ACT-2").throughout(train.stops, run.end)


@pytest.mark.needs("b1", "supervision")
@pytest.mark.verifies("REL-3", "BOX-2")
@pytest.mark.condenses(
    "test_detection_supply_loss_after_a_manual_activation",
    "test_detection_supply_loss_does_not_open_the_road",
)
def test_detection_supply_that_dips_and_then_fails(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    losses, at = [], on.at + limits.securing + seconds(1)
    for lasting in (seconds(0.5), seconds(5), limits.release + seconds(4)):
        losses.append(DetectionSupplyLoss(at=at, lasting=lasting))
        at += lasting + limits.release + seconds(2)
    offs = [Press("b1.off", at=at) for at in (losses[-1].at + seconds(2), at)]

    crossing.play(on, *losses, *offs)


@pytest.mark.needs("release-circuits", "timed-release", "supervision")
@pytest.mark.unless("routes")
@pytest.mark.verifies("REL-2", "REL-3")
@pytest.mark.condenses(
    "test_false_occupation_ahead_of_the_second_train",
    "test_detection_supply_loss_ahead_of_the_second_train",
    "test_false_occupation_during_timer_2",
    "test_detection_supply_loss_during_timer_2",
)
def test_detector_faults_all_through_a_second_closure(
    crossing, site, usual, limits, side, moment, in_timer_2
):
    """B1 "off" ends it, in timer 2."""
    first = Train(usual, side)
    second = Train(usual, side, starts=first.gone + seconds(3), moves=[Stop(side.at(200))])
    parts, gap = [], limits.release * 2 + seconds(1)
    for at in (moment(second, "during"), moment(second, "after"), second.activates + in_timer_2):
        parts.append(FalseOccupation(side.release, at=at, lasting=seconds(1)))
        parts.append(DetectionSupplyLoss(at=at + gap, lasting=seconds(1)))

    crossing.play(first, second, *parts, Reset(at=parts[-1].at + gap))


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
