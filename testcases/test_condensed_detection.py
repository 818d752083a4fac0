"""Detectors and timers, condensed for the routine plan as in `test_condensed_faults.py`."""

from dataclasses import replace

import pytest

from rig import (
    Accelerate,
    Brake,
    DetectionSupplyLoss,
    FalseOccupation,
    LostShunt,
    MainsFailure,
    Press,
    Reset,
    Stop,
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
        second = Train(
            usual, site.sides[0], starts=over, moves=[Stop(site.sides[0].on_the_way(200))]
        )
        again = second.activates
    for began, timer in ((on.at, limits.timer_1), (again + limits.timer_1[1], limits.timer_2)):
        parts.append(MainsFailure(at=began + timer[0] * 0.3, lasting=timer[0] * 0.15))
    end = again + limits.timed_release + limits.reopening + seconds(2)

    run = crossing.play(*parts, proving, on, second, until=end)

    released = on.at + limits.timed_release + limits.reopening
    run.expect(run.road.open, "TMO-5").throughout(released, released + seconds(1))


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
    "test_train_after_the_detection_supply_has_returned",
)
def test_detection_supply_that_dips_and_then_fails(crossing, site, limits):
    """It dips once more at rest, and the next train must still be warned for."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    losses, at = [], on.at + limits.securing + seconds(1)
    for lasting in (seconds(0.5), seconds(5), limits.release + seconds(4)):
        losses.append(DetectionSupplyLoss(at=at, lasting=lasting))
        at += lasting + limits.release + seconds(2)
    offs = [Press("b1.off", at=at) for at in (losses[-1].at + seconds(2), at)]

    at_rest = DetectionSupplyLoss(at=at + limits.readiness, lasting=seconds(2))
    train = Train(site.traffic.usual, site.sides[0], starts=at_rest.ends + seconds(10))

    crossing.play(on, *losses, *offs, at_rest, train, Reset(at=train.gone))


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
    second = Train(usual, side, starts=first.gone + seconds(3), moves=[Stop(side.on_the_way(200))])
    parts, gap = [], limits.release * 2 + seconds(1)
    lowering = max(moment(second, "during") - gap, second.activates + seconds(1))
    for at in (lowering, moment(second, "after"), second.activates + in_timer_2):
        parts.append(FalseOccupation(side.release, at=at, lasting=seconds(1)))
        parts.append(DetectionSupplyLoss(at=at + gap, lasting=seconds(1)))

    crossing.play(first, second, *parts, Reset(at=parts[-1].at + gap))
