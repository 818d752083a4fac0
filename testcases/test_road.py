"""Exit barriers, street lights and road loops."""

import pytest

from rig import (
    DeadLoop,
    Press,
    Reset,
    SlowBarrier,
    Stop,
    StuckBarrier,
    Train,
    VehicleOnLoop,
    minutes,
    seconds,
)


@pytest.mark.verifies("SEQ-4")
@pytest.mark.parametrize("gap", [5, 30], ids=["at-once", "later"])
def test_exit_barriers_follow_for_one_train_after_another(crossing, usual, side, gap):
    first = Train(usual, from_side=side)

    crossing.play(first, Train(usual, side.opposite, starts=first.gone + seconds(gap)))


@pytest.mark.verifies("SEQ-4")
def test_exit_barriers_follow_after_a_manual_activation(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))

    crossing.play(on, Press("b1.off", at=on.at + limits.securing + seconds(5)))


@pytest.mark.verifies("SEQ-4")
def test_exit_barriers_wait_for_quick_entry_barriers(crossing, site, usual):
    entry = [barrier for barrier in site.barriers if not barrier.is_exit]
    quick = [SlowBarrier(barrier, travel=seconds(4), at=seconds(0)) for barrier in entry]

    crossing.play(Train(usual, from_side=site.sides[0]), *quick)


@pytest.mark.verifies("SEQ-10")
def test_street_lights_are_told_of_each_train(crossing, usual, side):
    first = Train(usual, from_side=side)

    crossing.play(first, Train(usual, side.opposite, starts=first.gone + seconds(5)))


@pytest.mark.verifies("SEQ-10")
def test_street_lights_are_told_of_a_manual_activation(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))

    crossing.play(on, Press("b1.off", at=on.at + limits.securing + seconds(5)))


@pytest.mark.verifies("LOOP-1", "SEC-1")
def test_loop_that_fails_its_test(crossing, usual, limits, side, loop):
    train = Train(usual, from_side=side)
    dead = DeadLoop(loop, at=limits.ready, lasting=train.gone - limits.ready)

    crossing.play(train, dead, Reset(at=train.gone))


@pytest.mark.verifies("LOOP-1")
@pytest.mark.parametrize("by", ["train", "b1"])
def test_loop_is_tested_anew_at_each_activation(crossing, site, usual, limits, loop, by):
    first = Train(usual, from_side=site.sides[0])
    dead = DeadLoop(loop, at=first.gone)
    second = Train(usual, from_side=site.sides[1], starts=first.gone + seconds(10))
    on = Press("b1.on", at=second.appears)

    crossing.play(first, dead, second if by == "train" else on, Reset(at=second.gone))


@pytest.mark.verifies("LOOP-1")
def test_loop_that_stays_dead_fails_every_test(crossing, site, usual, limits, loop):
    first = Train(usual, from_side=site.sides[0])
    second = Train(usual, from_side=site.sides[1], starts=first.gone + limits.readiness)
    third = Train(usual, from_side=site.sides[0], starts=second.gone + limits.readiness)
    dead = DeadLoop(loop, at=limits.ready, lasting=third.gone - limits.ready)

    crossing.play(first, second, Reset(at=second.gone), third, dead, Reset(at=third.gone))


@pytest.mark.needs("b1")
@pytest.mark.verifies("LOOP-1", "BOX-2")
def test_off_wipes_a_failed_loop_test(crossing, site, usual, limits, loop):
    on = Press("b1.on", at=limits.ready + seconds(4))
    dead = DeadLoop(loop, at=on.at - seconds(2), lasting=limits.securing)
    off = Press("b1.off", at=dead.ends + seconds(2))
    train = Train(usual, site.sides[0], starts=off.at + limits.readiness + seconds(5))

    crossing.play(dead, on, off, train, Reset(at=train.gone))


@pytest.mark.verifies("LOOP-2")
def test_vehicle_that_has_broken_down_on_a_loop(crossing, limits, loop):
    """It stands for as long as the timers leave: a detector may come to take it for the road."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    lowering = on.at + limits.street_lights[1] + limits.pre_warning
    stands = max(limits.timer_1[0] - limits.securing * 2, seconds(25))
    vehicle = VehicleOnLoop(loop, at=lowering - seconds(2), lasting=stands)

    crossing.play(on, vehicle, Press("b1.off", at=vehicle.ends + limits.securing))


@pytest.mark.verifies("LOOP-2", "SEQ-4")
@pytest.mark.parametrize(
    "arrives", [-18, -2, 3, 10], ids=["beforehand", "in-pre-warning", "early", "late"]
)
def test_vehicle_holds_the_barriers(crossing, site, usual, limits, loop, arrives):
    side = site.sides[0]
    waits = Stop(at=side.on_the_way(200), lasting=minutes(1))
    train = Train(usual, from_side=side, starts=limits.ready + seconds(15), moves=[waits])
    lowering = train.activates + limits.street_lights[1] + limits.pre_warning
    vehicle = VehicleOnLoop(loop, at=lowering + seconds(arrives), lasting=seconds(25))

    run = crossing.play(train, vehicle)

    run.expect(run.secured(side)).throughout(vehicle.ends + limits.securing, train.enters_release)


@pytest.mark.verifies("LOOP-2")
def test_queue_lets_the_barriers_down_in_steps(crossing, site, limits, loop):
    on = Press("b1.on", at=limits.ready + seconds(2))
    lowering = on.at + limits.street_lights[1] + limits.pre_warning
    queue = [
        VehicleOnLoop(loop, at=lowering + seconds(2 + 5 * n), lasting=seconds(3)) for n in range(3)
    ]
    off = Press("b1.off", at=queue[-1].ends + limits.securing + seconds(5))

    run = crossing.play(on, *queue, off)

    run.expect(run.road.closed).throughout(off.at - seconds(5), off.at)


@pytest.mark.verifies("LOOP-2")
def test_vehicle_stops_the_last_barrier(crossing, site, limits, loop, barrier):
    """The others are down by then."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    slow = SlowBarrier(barrier, limits.slowest_barrier, at=seconds(0))
    quick = [
        SlowBarrier(each, seconds(3), at=seconds(0))
        for each in site.barriers
        if each is not barrier
    ]
    comes = on.at + limits.securing - seconds(4) - limits.exit_delay * (not barrier.is_exit)
    vehicle = VehicleOnLoop(loop, at=comes, lasting=seconds(5))

    crossing.play(on, slow, *quick, vehicle, Press("b1.off", at=vehicle.ends + limits.securing))


@pytest.mark.verifies("FLT-5")
@pytest.mark.needs("barrier-supervision", "road-loops")
def test_barrier_that_sticks_after_a_vehicle_has_stopped_it(crossing, site, limits, barrier):
    on = Press("b1.on", at=limits.ready + seconds(2))
    lowering = on.at + limits.street_lights[1] + limits.pre_warning
    lowering += limits.exit_delay * barrier.is_exit
    vehicle = VehicleOnLoop(site.loops[0], at=lowering + seconds(3), lasting=seconds(2))
    stuck = StuckBarrier(
        barrier, at=vehicle.ends + seconds(1), lasting=limits.barrier_supervision * 2
    )

    crossing.play(on, vehicle, stuck, Reset(at=stuck.ends + seconds(2)))


@pytest.mark.needs("virtual-clock")
@pytest.mark.verifies("LOOP-2")
def test_loop_that_bounces(crossing, limits, loop):
    """It does so as the vehicle comes and as it leaves, and a bicycle follows at once."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    comes = on.at + limits.street_lights[1] + limits.pre_warning + seconds(2)
    stands = VehicleOnLoop(loop, at=comes, lasting=seconds(5))
    step = limits.bounce * 0.25
    starts = (comes - step * 4, comes - step * 2, stands.ends + step, stands.ends + step * 3)
    bounces = [VehicleOnLoop(loop, at=at, lasting=step) for at in starts]
    bounces.append(VehicleOnLoop(loop, at=stands.ends + seconds(0.6), lasting=seconds(0.2)))

    crossing.play(on, stands, *bounces, Press("b1.off", at=stands.ends + limits.securing))


@pytest.mark.verifies("LOOP-3")
@pytest.mark.parametrize("earlier", ["a-vehicle", "b1.on"])
def test_loops_are_ignored_whatever_came_before(crossing, site, usual, limits, loop, earlier):
    side = site.sides[0]
    train = Train(usual, from_side=side, moves=[Stop(side.on_the_way(200), minutes(1))])
    lowering = train.activates + limits.street_lights[1] + limits.pre_warning
    first = Press("b1.on", at=train.stops)
    if earlier == "a-vehicle":
        first = VehicleOnLoop(loop, at=lowering + seconds(2), lasting=seconds(2))
    vehicle = VehicleOnLoop(loop, at=train.stops + seconds(20), lasting=seconds(5))

    crossing.play(train, first, vehicle)


@pytest.mark.verifies("LOOP-3")
@pytest.mark.parametrize("lasting", [2, 60], ids=["briefly", "until-the-train-has-passed"])
def test_loops_are_ignored_once_secured(crossing, usual, side, loop, moment, lasting):
    train = Train(usual, from_side=side)

    crossing.play(train, VehicleOnLoop(loop, at=moment(train, "after"), lasting=seconds(lasting)))
