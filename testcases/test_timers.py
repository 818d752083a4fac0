"""The timed release."""

import pytest

from rig import (
    Accelerate,
    BackOut,
    Brake,
    DetectionSupplyLoss,
    LowBattery,
    MainsFailure,
    Press,
    Reset,
    Stop,
    Switch,
    Train,
    minutes,
    seconds,
)


@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-1", "TMO-2", "TMO-5", "SEC-1", "SEQ-7", "SEQ-8")
def test_train_that_stands_until_the_timers_have_run(crossing, site, limits, side):
    stop = Stop(at=side.on_the_way(200), lasting=limits.timed_release)
    train = Train(site.traffic.usual, from_side=side, moves=[stop])

    run = crossing.play(train, until=train.moves_on)

    run.expect(run.road.open, "TMO-5").throughout(run.end - seconds(5), run.end)


@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-1", "TMO-2", "ACT-1")
@pytest.mark.parametrize("then", ["same-side", "other-side"])
def test_train_that_backs_out_is_released_by_the_timers(crossing, site, limits, side, then):
    turn = BackOut(at=side.marker, after=seconds(5))
    first = Train(site.traffic.usual, from_side=side, moves=[turn])
    later = first.activates + limits.timed_release + limits.reopening + seconds(5)
    second = Train(site.traffic.usual, side if then == "same-side" else side.opposite, starts=later)

    crossing.play(first, second)


@pytest.mark.needs("directed-activation")
@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-1", "TMO-2")
@pytest.mark.parametrize("gap", [8, 40], ids=["as-the-barriers-rise", "soon-after"])
def test_timers_start_afresh_for_the_next_train(crossing, site, limits, side, gap):
    first = Train(site.traffic.usual, from_side=side, speed_kmh=site.traffic.slowest_kmh)
    # As slow as the first, or it would catch up with it.
    second = Train(
        site.traffic.usual,
        from_side=side,
        speed_kmh=site.traffic.slowest_kmh,
        starts=first.has_passed + seconds(gap - 3),
        moves=[Stop(at=side.marker)],
    )

    crossing.play(first, second, until=second.activates + limits.timed_release + limits.reopening)


@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-1", "REL-1", "SEC-3")
def test_train_that_goes_on_during_timer_2(crossing, site, limits, side):
    late = Train(site.traffic.usual, side, moves=[Stop(side.on_the_way(200), limits.timer_1[1])])
    too_late = late.enters_release - (late.activates + limits.closed_for - limits.timer_2[0] * 0.3)
    if too_late > seconds(0):
        stop = Stop(side.on_the_way(200), max(limits.timer_1[1] - too_late, seconds(1)))
        late = Train(site.traffic.usual, side, moves=[stop])
    following = Train(site.traffic.usual, from_side=side, starts=late.gone)

    crossing.play(late, following)


@pytest.mark.verifies("TMO-3", "REL-4")
@pytest.mark.parametrize("where", ["before", "over", "just-past"])
def test_no_timed_release_with_a_train_in_a_release_section(crossing, site, limits, side, where):
    lasting = limits.timed_release + minutes(1)
    stop = {
        "before": Stop(side.at(15), lasting),
        "over": Stop(side.opposite.at(15), lasting),
        "just-past": Stop(side.opposite.at(6.5), lasting, last_axle=True),
    }[where]
    train = Train(site.traffic.usual, from_side=side, moves=[stop])

    crossing.play(train, Reset(at=train.gone))


@pytest.mark.verifies("TMO-3")
def test_no_timed_release_of_a_manual_activation_under_a_move(crossing, site, limits, side):
    """No route is locked for it, so only the release section keeps the road closed."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    stop = Stop(at=side.at(15), lasting=limits.timed_release + minutes(1))
    move = Train(
        site.traffic.shortest,
        side,
        standing_at=side.at(50),
        starts=on.at + limits.securing,
        moves=[stop],
    )

    crossing.play(on, move, Reset(at=move.gone))


@pytest.mark.verifies("TMO-3", "REL-3")
def test_no_timed_release_under_a_train_without_the_detection_supply(crossing, site, limits):
    side = site.sides[0]
    stop = Stop(at=side.at(15), lasting=limits.timed_release + minutes(1))
    train = Train(site.traffic.usual, from_side=side, moves=[stop])
    loss = DetectionSupplyLoss(at=train.stops + seconds(5), lasting=limits.timed_release)

    crossing.play(train, loss, Reset(at=train.gone))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("TMO-3", "REL-3")
def test_no_timed_release_under_a_train_that_came_without_that_supply(crossing, site, limits):
    """Its track circuits read occupied all the time."""
    side = site.sides[0]
    stop = Stop(at=side.at(15), lasting=limits.timed_release + minutes(1))
    train = Train(site.traffic.usual, from_side=side, moves=[stop])
    at = train.enters_release - seconds(2)

    crossing.play(train, DetectionSupplyLoss(at=at, lasting=stop.lasting), Reset(at=train.gone))


@pytest.mark.verifies("TMO-3")
def test_no_timed_release_however_long_the_train_stands(crossing, site, limits):
    side = site.sides[0]
    stop = Stop(at=side.at(15), lasting=limits.timed_release * 4)
    train = Train(site.traffic.usual, from_side=side, moves=[stop])

    crossing.play(train, Reset(at=train.gone))


@pytest.mark.needs("b1")
@pytest.mark.verifies("TMO-3", "TMO-1", "SEC-1")
def test_timers_stay_run_out_while_a_vehicle_stands_in_a_manual_closure(crossing, site, limits):
    """It has no route to hold them, and stays until 16 bits of 10 ms have wrapped."""
    on, side = Press("b1.on", at=limits.ready + seconds(2)), site.sides[0]
    stands = Stop(side.at(15), seconds(2**16 / 100) + limits.timed_release)
    train = Train(site.traffic.shortest, side, None, [stands], on.at + limits.securing, side.at(60))

    crossing.play(on, train, Reset(at=train.gone))


@pytest.mark.verifies("TMO-3")
def test_no_timed_release_for_a_train_that_arrives_during_timer_2(crossing, site, limits, side):

    def waiting(wait):
        waits = Stop(at=side.at(100), lasting=max(wait, seconds(1)))
        stands = Stop(at=side.at(15), lasting=max(limits.timer_2[1], seconds(30)))
        moves = [Brake(to_kmh=20, by=side.at(150)), waits, stands, Accelerate(at=side.at(15))]
        return Train(site.traffic.shortest, from_side=side, moves=moves)

    train = waiting(wait := limits.timer_1[1] - seconds(30))
    too_late = train.enters_release - (
        train.activates + limits.closed_for - limits.timer_2[0] * 0.3
    )
    if too_late > seconds(0):
        train = waiting(wait - too_late)

    crossing.play(train, Reset(at=train.gone))


@pytest.mark.needs("b1", "b2")
@pytest.mark.verifies("TMO-5")
@pytest.mark.parametrize("boxes", [("b1", "b2"), ("b2", "b1")], ids="-then-".join)
def test_activations_from_both_boxes_are_released_by_the_timers(crossing, limits, boxes):
    first = Press(f"{boxes[0]}.on", at=limits.ready + seconds(2))
    second = Press(f"{boxes[1]}.on", at=first.at + seconds(4))

    crossing.play(first, second, until=second.at + limits.timed_release + limits.readiness)


@pytest.mark.verifies("TMO-5", "TMO-1", "TMO-2", "BOX-1")
def test_manual_activation_is_released_by_the_timers(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))

    crossing.play(on, until=on.at + limits.timed_release + limits.reopening + seconds(3))


@pytest.mark.verifies("TMO-5", "TMO-1", "TMO-2")
@pytest.mark.parametrize(
    "earlier",
    [
        "timed-release",
        "b1.cut_out",
        pytest.param("b1.force_down", marks=pytest.mark.needs("barriers")),
        pytest.param("b1.force_up", marks=pytest.mark.needs("barriers")),
    ],
)
def test_timers_work_again_after(crossing, limits, earlier):
    start = limits.ready + seconds(2)
    if earlier == "timed-release":
        before, over = [Press("b1.on", at=start)], start + limits.timed_release + limits.reopening
    else:
        turned = Switch(earlier, at=start, lasting=limits.securing + seconds(5))
        over = turned.ends + seconds(2)
        before = [turned, Press("b1.off", at=over)]
    on = Press("b1.on", at=over + limits.readiness + seconds(5))

    crossing.play(*before, on, until=on.at + limits.timed_release + limits.reopening + seconds(3))


@pytest.mark.verifies("TMO-1", "TMO-2", "FLT-3")
@pytest.mark.parametrize("timer", [1, 2])
def test_timers_run_on_through_a_mains_failure(crossing, limits, timer):
    on = Press("b1.on", at=limits.ready + seconds(2))
    third = (limits.timer_1, limits.timer_2)[timer - 1][0] * (1 / 3)
    since = on.at + min(minutes(1), third) + limits.timer_1[1] * (timer - 1)
    failure = MainsFailure(at=since, lasting=min(seconds(30), third))

    crossing.play(on, failure, until=on.at + limits.timed_release + limits.reopening + seconds(3))


@pytest.mark.verifies("TMO-5", "TMO-1", "TMO-2")
@pytest.mark.parametrize(
    "button",
    [
        pytest.param("b2.on", marks=pytest.mark.needs("b2")),
        pytest.param("remote.on", marks=pytest.mark.needs("remote-orders")),
    ],
)
def test_activation_from_afar_is_released_by_the_timers(crossing, limits, button):
    on = Press(button, at=limits.ready + seconds(2))

    crossing.play(on, until=on.at + limits.timed_release + limits.reopening + seconds(3))


@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-5")
@pytest.mark.parametrize("why", ["service-switch", "low-battery"])
def test_closure_that_was_never_secured_is_released_by_the_timers(crossing, site, limits, why):
    side, before = site.sides[0], limits.ready + seconds(2)
    cause = (
        Switch("service_switch", at=before) if why == "service-switch" else LowBattery(at=before)
    )
    train = Train(site.traffic.usual, from_side=side, moves=[Stop(at=side.on_the_way(200))])
    released = train.activates + limits.timed_release + limits.reopening

    run = crossing.play(cause, train, until=released + seconds(5))

    run.expect(run.road.barriers_up).throughout(released, run.end)


@pytest.mark.needs("barriers")
@pytest.mark.verifies("TMO-5", "BOX-4")
@pytest.mark.parametrize("activated", [False, True], ids=["from-rest", "on-top-of-b1"])
def test_forced_lowering_is_not_released_by_the_timers(crossing, limits, activated):
    on = Press("b1.on", at=limits.ready + seconds(2))
    lasting = limits.timed_release + minutes(1)
    forced = Switch("b1.force_down", at=on.at + seconds(3), lasting=lasting)

    run = crossing.play(*[on] * activated, forced, Press("b1.off", at=forced.ends + seconds(2)))

    run.expect(run.road.closed).throughout(forced.at + limits.securing, forced.ends)


@pytest.mark.needs("directed-activation")
@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-2", "ACT-1")
@pytest.mark.parametrize("ahead_s", [20, 100])
def test_train_that_activates_during_timer_2_has_timers_of_its_own(
    crossing, site, limits, side, ahead_s
):
    on = Press("b1.on", at=limits.ready + seconds(2))
    ahead = min(seconds(ahead_s), limits.timer_2[0] * 0.6)
    stop = Stop(side.at(side.distance_m(side.marker) / 2), ahead + seconds(10))
    trial = Train(site.traffic.usual, side, moves=[stop], starts=seconds(0))
    starts = on.at + limits.closed_for - ahead - trial.activates

    crossing.play(on, Train(site.traffic.usual, side, moves=[stop], starts=starts))
