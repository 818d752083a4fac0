"""Crossings over several tracks."""

import pytest

from rig import (
    BackOut,
    LostShunt,
    Press,
    Reset,
    Route,
    Stop,
    SupplyVoltage,
    Train,
    minutes,
    seconds,
)

EITHER_WAY = pytest.mark.parametrize("way", ["same-way", "other-way"])


@pytest.fixture
def beside(site):
    """A side of the track before this one; for the first track, of the last."""

    def of(side, way="same-way"):
        tracks = list(site.file.tracks)
        track = tracks[tracks.index(side.track) - 1]
        return site.side(track, side.name if way == "same-way" else side.opposite.name)

    return of


def announced_at(moment, vehicles, side, **options):
    trial = Train(vehicles, from_side=side)
    run_in = trial.passes(side.announcement.far) - trial.appears
    return Train(vehicles, from_side=side, starts=moment - run_in, **options)


def activating_at(moment, vehicles, side, **options):
    trial = Train(vehicles, from_side=side)
    return Train(vehicles, side, starts=moment - (trial.activates - trial.appears), **options)


@pytest.mark.verifies("MTR-1", "SIG-3", "REL-1", "SEC-3")
@EITHER_WAY
@pytest.mark.parametrize("phase", ["pre-warning", "during", "after", "on-the-road"])
def test_second_train_activates_before_the_first_has_passed(
    crossing, usual, side, beside, moment, way, phase
):
    first = Train(usual, from_side=side, starts=side.site.limits.ready + seconds(15))
    when = first.reaches_road if phase == "on-the-road" else moment(first, phase)
    second = activating_at(when, usual, beside(side, way))

    crossing.play(first, second)


@pytest.mark.verifies("MTR-1", "REL-4")
@pytest.mark.parametrize("metres", [300, 15], ids=["on-the-approach", "in-the-release-section"])
def test_train_passes_while_another_stands(crossing, usual, side, beside, metres):
    standing = Train(usual, from_side=side, moves=[Stop(side.at(metres), lasting=seconds(70))])

    crossing.play(standing, activating_at(standing.stops - seconds(30), usual, beside(side)))


@pytest.mark.needs("supply", "several-tracks")
@pytest.mark.verifies("PWR-1")
def test_restart_with_a_train_approaching_on_each_track(crossing, usual, limits, side, beside):
    """The controller has forgotten both, and the first passage must not open before the second."""
    first, second = (
        Train(usual, each, moves=[Stop(each.on_the_way(300), limits.securing + minutes(n))])
        for n, each in enumerate((side, beside(side)))
    )
    dip = SupplyVoltage(0, at=max(first.stops, second.stops), lasting=seconds(2))

    crossing.play(first, second, dip, Reset(at=second.gone))


@pytest.mark.verifies("MTR-1")
def test_shunting_move_does_not_open_the_road_before_a_train(crossing, site, usual, side, beside):
    train = Train(usual, from_side=side, moves=[Stop(side.on_the_way(300), lasting=minutes(1))])
    other = beside(side)
    move = Train(site.traffic.shortest, other, standing_at=other.at(60), starts=train.stops)

    crossing.play(train, Press("b1.on", at=move.appears), move, Reset(at=train.gone))


@pytest.mark.needs("timed-release")
@pytest.mark.unless("routes")
@pytest.mark.verifies("MTR-1", "SEC-3")
@EITHER_WAY
def test_timed_release_of_one_track_does_not_open_for_another(
    crossing, usual, limits, side, beside, way
):
    failed = Train(usual, from_side=side, moves=[Stop(at=side.on_the_way(300))])
    nearly_over = failed.activates + max(limits.closed_for - seconds(25), limits.securing)
    fresh = activating_at(nearly_over, usual, beside(side, way))

    run = crossing.play(failed, fresh, Reset(at=fresh.gone))

    run.expect(run.road.closed).throughout(fresh.activates, fresh.clears_road)


@pytest.mark.needs("several-tracks", "timed-release")
@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-1")
def test_passage_on_another_track_does_not_restart_timer_1(crossing, usual, limits, side, beside):
    failed = Train(usual, from_side=side, moves=[Stop(at=side.on_the_way(300))])
    passing = activating_at(failed.activates + seconds(5), usual, beside(side))

    crossing.play(failed, passing, Reset(at=passing.gone + limits.timer_1[1]))


@pytest.mark.verifies("MTR-2", "SEC-2", "ILK-4")
@EITHER_WAY
@pytest.mark.parametrize("ahead", [0.05, 0.5, 0.95], ids=["just", "half-way", "nearly-activating"])
def test_announced_train_holds_the_road(crossing, usual, limits, side, beside, way, ahead):
    first = Train(usual, from_side=beside(side, way))
    lead = limits.slowest_barrier + limits.motorist[0]  # from announcement to activation, at least

    crossing.play(first, announced_at(first.has_passed - lead * ahead, usual, side))


@pytest.mark.verifies("MTR-2")
def test_train_that_was_announced_before_the_closure_holds_it(crossing, site, usual, side, beside):
    # An announcement holds the road for no longer than timer 1.
    slowly = {} if site.limits.timer_1_is_short else {"speed_kmh": site.traffic.slowest_kmh}
    slow = Train(usual, side, starts=site.limits.ready + seconds(55), **slowly)
    announced = slow.passes(side.announcement.far)

    crossing.play(slow, activating_at(announced + seconds(15), usual, beside(side)))


@pytest.mark.needs("b1")
@pytest.mark.verifies("MTR-2", "BOX-2")
def test_off_ends_the_wait_for_an_announced_train(crossing, usual, limits, side, beside):
    first = Train(usual, from_side=beside(side))
    announced = announced_at(first.has_passed - seconds(2), usual, side)
    off = Press("b1.off", at=first.has_passed + limits.release + seconds(2))

    crossing.play(first, announced, off, Reset(at=announced.gone + limits.readiness))


@pytest.mark.verifies("MTR-2", "SEQ-8")
def test_announcement_does_not_close_an_open_road(crossing, usual, side):
    train = Train(usual, from_side=side)

    run = crossing.play(train)

    run.expect(run.road.open).throughout(train.appears, train.passes(side.outer.far))


@pytest.mark.needs("several-tracks")
@pytest.mark.verifies("MOT-1", "SEC-2", "ILK-4")
@pytest.mark.parametrize("late", [4, 10, 25], ids=lambda late: f"{late}-s-after-the-passage")
def test_train_announced_after_the_release(crossing, usual, side, beside, late):
    first = Train(usual, from_side=beside(side))

    crossing.play(first, announced_at(first.has_passed + seconds(late), usual, side))


@pytest.mark.needs("several-tracks")
@pytest.mark.verifies("MOT-1")
@pytest.mark.parametrize("after", [0, 25], ids=["while-rising", "nearly-over"])
def test_train_that_was_not_announced_waits_for_the_motorists(
    crossing, usual, limits, side, beside, after
):
    """It starts from a siding, some 9 s short of the activation point."""
    first = Train(usual, from_side=beside(side))
    siding = side.at(side.distance_m(side.outer.far) + 5)
    waits = Stop(at=side.on_the_way(300), lasting=limits.securing)
    starts = first.has_passed + seconds(after)
    second = Train(usual, side, standing_at=siding, starts=starts, moves=[waits])
    route = [Route(side, at=starts)] if side.main_signal else []

    crossing.play(first, second, *route)


@pytest.mark.needs("several-tracks")
@pytest.mark.verifies("ILK-2")
def test_no_stop_and_proceed_for_a_closure_on_another_track(crossing, usual, side, beside):
    train = Train(usual, from_side=beside(side))

    run = crossing.play(train)

    run.expect(run.signal(side.on_sight_contact)).never(train.appears, train.gone)


def without_a_gap(usual, side, beside, lasting):
    """Trains that take the tracks in turn, each activating before the last has passed."""
    trains = [Train(usual, from_side=side)]
    while trains[-1].has_passed < trains[0].activates + lasting:
        last = trains[-1]
        trains.append(activating_at(last.has_passed - seconds(5), usual, beside(last.from_side)))
    return trains


@pytest.mark.needs("marker")
@pytest.mark.verifies("MTR-3", "MTR-1")
def test_alarm_when_trains_keep_the_road_closed(crossing, usual, limits, side, beside):
    """Trains that have only a marker are still accepted. The next closure starts afresh."""
    trains = without_a_gap(usual, side, beside, limits.long_closure[1] + minutes(1))

    crossing.play(*trains, Train(usual, from_side=side, starts=trains[-1].gone + seconds(5)))


@pytest.mark.verifies("MTR-3")
def test_alarm_when_one_train_keeps_the_road_closed(crossing, usual, limits, side):
    """Twice, and then a train that must be served as usual."""
    stands = Stop(at=side.at(15), lasting=limits.long_closure[1])
    first = Train(usual, from_side=side, moves=[stands])
    second = Train(usual, from_side=side, moves=[stands], starts=first.gone + seconds(5))

    crossing.play(first, second, Train(usual, side.opposite, starts=second.gone + seconds(5)))


@pytest.fixture
def blocking(usual, limits, side, beside):
    """A train that stands at the road on the other track until the 8 minutes are over."""
    other = beside(side)
    stands = Stop(at=other.at(15), lasting=limits.long_closure[1] + seconds(30))
    return Train(usual, from_side=other, moves=[stands])


@pytest.mark.verifies("MTR-4")
def test_train_just_before_8_minutes_is_accepted(crossing, usual, limits, side, blocking):
    train = activating_at(blocking.activates + limits.long_closure[0] - seconds(20), usual, side)

    run = crossing.play(blocking, train)

    run.expect(run.secured(side)).throughout(train.passes(side.marker), train.enters_release)


@pytest.mark.verifies("MTR-4")
def test_train_after_8_minutes_waits_for_the_road_to_open(crossing, usual, limits, side, blocking):
    signal_m = side.distance_m(side.main_signal)
    waits = Stop(at=side.at(signal_m + 30), lasting=seconds(90))
    too_late = blocking.activates + limits.long_closure[1] + seconds(10)
    train = announced_at(too_late, usual, side, moves=[waits])

    run = crossing.play(blocking, train)

    past_the_signal = train.passes(side.at(signal_m - 1))
    run.expect(run.secured(side)).throughout(past_the_signal, train.enters_release)


@pytest.mark.verifies("MTR-4")
def test_train_announced_after_8_minutes_does_not_hold_the_road(crossing, usual, side, blocking):
    waits = Stop(at=side.at(side.distance_m(side.main_signal) + 30), lasting=seconds(90))
    train = announced_at(blocking.has_passed - seconds(5), usual, side, moves=[waits])

    crossing.play(blocking, train)


@pytest.mark.needs("marker")
@pytest.mark.verifies("MTR-2")
def test_announced_train_with_a_marker_holds_the_road_after_8_minutes(
    crossing, usual, limits, side, beside
):
    """No signal could stop it."""
    *trains, last = without_a_gap(usual, side, beside, limits.long_closure[1] + minutes(1))
    announced = announced_at(last.has_passed - seconds(10), usual, beside(last.from_side))

    crossing.play(*trains, last, announced)


@pytest.mark.needs("b1")
@pytest.mark.verifies("MTR-3", "BOX-2")
def test_off_ends_a_long_closure(crossing, usual, limits, side, beside):
    other = beside(side)
    stands = BackOut(other.at(15), limits.long_closure[1] + limits.readiness)
    failed = Train(usual, from_side=other, moves=[stands])
    offs = [Press("b1.off", at=at) for at in (failed.stops + limits.long_closure[1], failed.gone)]

    crossing.play(failed, *offs, Train(usual, side, starts=failed.gone + limits.readiness))


@pytest.mark.needs("several-tracks", "b1")
@pytest.mark.verifies("MTR-1", "REL-4")
def test_train_passes_while_a_shunting_move_stands_on_the_road(
    crossing, site, usual, limits, side, beside
):
    on, other = Press("b1.on", at=limits.ready + seconds(2)), beside(side)
    secured = on.at + limits.securing
    train = Train(usual, side, starts=secured + seconds(30))
    stands = Stop(other.opposite.at(1), train.has_passed + limits.reopening - secured)
    move = Train(site.traffic.shortest, other, None, [stands], secured, other.at(60))

    crossing.play(on, move, train, Reset(at=move.gone))


@pytest.mark.needs("several-tracks", "release-circuits")
@pytest.mark.verifies("MTR-1", "REL-4")
def test_shunting_move_loses_its_shunt_once_a_train_has_passed(
    crossing, site, usual, limits, side, beside
):
    """The move has made no call: it follows onto a road that the train has closed."""
    train = Train(usual, side, moves=[Stop(side.on_the_way(300), minutes(1))])
    other = beside(side)
    stands = Stop(other.opposite.at(1), train.has_passed + limits.reopening - train.stops)
    move = Train(site.traffic.shortest, other, None, [stands], train.stops, other.at(60))
    times = {"at": train.has_passed + limits.release, "lasting": limits.shunt_loss * 0.9}
    losses = [LostShunt(each.release, **times) for each in (other, other.opposite)]

    crossing.play(train, move, *losses, Reset(at=move.gone))


@pytest.mark.needs("several-tracks", "interlocking")
@pytest.mark.unless("station")
@pytest.mark.verifies("ILK-3")
@EITHER_WAY
def test_stored_activation_outlasts_a_train_on_another_track(
    crossing, usual, limits, side, beside, way
):
    place = side.at(side.distance_m(side.main_signal) + 30)
    stops = Train(usual, side, moves=[Stop(place)]).stops
    passing = Train(usual, beside(side, way), starts=stops)
    locks = passing.gone + limits.readiness
    waiting = Train(usual, side, moves=[Stop(place, locks + limits.securing - stops)])

    crossing.play(waiting, passing, Route(side, at=locks))
