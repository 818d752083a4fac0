"""Orders from B2 and from the remote centre, and the logged indications."""

import pytest

from rig import (
    DarkLamp,
    DetectionSupplyLoss,
    DisplacedBarrier,
    LowBattery,
    MainsFailure,
    Press,
    ReserveFilament,
    Reset,
    Route,
    Stop,
    Switch,
    Train,
    minutes,
    seconds,
)
from rig.scenario.generated.phases import activating_at


@pytest.mark.verifies("BOX-6", "SEQ-2", "SEQ-5")
def test_b2_activates_and_shows_secured(crossing, limits):
    on = Press("b2.on", at=limits.ready + seconds(2))

    crossing.play(on, Press("b1.off", at=on.at + limits.securing + seconds(15)))


@pytest.mark.needs("b2-off")
@pytest.mark.verifies("BOX-6", "LOG-1")
def test_b2_releases_with_no_route_locked(crossing, limits):
    on = Press("b2.on", at=limits.ready + seconds(2))

    crossing.play(on, Press("b2.off", at=on.at + limits.securing + seconds(5)))


@pytest.mark.needs("b2-off", "routes")
@pytest.mark.unless("limited-release")
@pytest.mark.verifies("BOX-6")
@pytest.mark.parametrize("by", ["b1", "a-train"])
def test_b2_releases_what_others_activated(crossing, usual, limits, side, by):
    train = Train(usual, from_side=side, moves=[Stop(at=side.on_the_way(300))])
    route = Route(side, at=train.appears, lasting=train.stops)
    causes = [train, route] if by == "a-train" else [Press("b1.on", at=train.appears)]

    crossing.play(*causes, Press("b2.off", at=route.ends + seconds(5)))


@pytest.mark.needs("b2-off", "routes")
@pytest.mark.verifies("BOX-6", "SEC-3")
@pytest.mark.parametrize("when", ["pre-warning", "after"])
def test_b2_does_not_release_with_a_route_locked(crossing, usual, side, moment, when):
    train = Train(usual, from_side=side)

    crossing.play(train, Press("b2.off", at=moment(train, when)))


@pytest.mark.needs("remote-off")
@pytest.mark.verifies("RMT-2", "SEC-3")
@pytest.mark.parametrize("when", ["pre-warning", "after", "past-the-signal"])
def test_stray_release_order_does_not_open_before_a_train(crossing, usual, side, moment, when):
    train = Train(usual, from_side=side, moves=[Stop(at=side.at(45), lasting=seconds(30))])
    stray = train.stops if when == "past-the-signal" else moment(train, when)

    crossing.play(train, Press("remote.off", at=stray))


@pytest.mark.needs("remote-orders")
@pytest.mark.verifies("SEQ-1", "SEQ-2", "BOX-6")
def test_remote_order_activates(crossing, limits):
    on = Press("remote.on", at=limits.ready + seconds(2))

    crossing.play(on, Press("b1.off", at=on.at + limits.securing + seconds(15)))


@pytest.mark.needs("remote-off", "b2-off")
@pytest.mark.unless("limited-release")
@pytest.mark.verifies("BOX-6")
def test_remote_order_releases_with_no_train_near(crossing, limits):
    on = Press("remote.on", at=limits.ready + seconds(2))
    held_for = limits.release + seconds(1)  # it must act as the order begins
    off = Press("remote.off", at=on.at + limits.securing + seconds(5), lasting=held_for)

    run = crossing.play(on, off)

    run.expect(run.road.opening).within(limits.release, after=off.at)


@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-6", "RMT-2")
def test_delayed_release_before_a_standing_train(crossing, usual, limits, side):
    train = Train(usual, from_side=side, moves=[Stop(at=side.on_the_way(200))])
    order = Press("remote.delayed_off", at=train.stops)

    crossing.play(train, order, until=order.at + limits.timer_2[1] + limits.reopening)


@pytest.mark.verifies("TMO-6", "RMT-2")
@pytest.mark.parametrize("when", ["pre-warning", "during"])
def test_delayed_release_ordered_while_the_road_closes(crossing, usual, side, moment, when):
    train = Train(usual, from_side=side)
    order = Press("remote.delayed_off", at=moment(train, when))

    crossing.play(train, order, Reset(at=train.gone))


@pytest.mark.verifies("TMO-6")
def test_delayed_release_ordered_twice(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    first = Press("remote.delayed_off", at=on.at + limits.securing + seconds(10))
    second = Press("remote.delayed_off", at=first.at + seconds(10))

    crossing.play(on, first, second, Reset(at=second.at + seconds(20)))


@pytest.mark.verifies("TMO-6", "SEC-3")
def test_train_that_activates_late_in_a_delayed_release(crossing, limits, side):
    on = Press("b1.on", at=limits.ready + seconds(2))
    order = Press("remote.delayed_off", at=on.at + limits.securing + seconds(10))
    train = activating_at(side, order.at + limits.timer_2[0] - seconds(20))

    crossing.play(on, order, train, Reset(at=train.gone))


@pytest.mark.verifies("TMO-6")
def test_delayed_release_of_a_manual_activation(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    order = Press("remote.delayed_off", at=on.at + limits.securing + seconds(10))

    crossing.play(on, order, until=order.at + limits.timer_2[1] + limits.reopening)


@pytest.mark.verifies("TMO-6", "RMT-2")
@pytest.mark.parametrize("metres", [15, 300], ids=["in-the-release-section", "on-the-approach"])
def test_delayed_release_waits_for_sections_and_routes(crossing, usual, limits, side, metres):
    lasting = limits.timer_2[1] + minutes(1) if metres == 15 or side.main_signal else minutes(1)
    train = Train(usual, from_side=side, moves=[Stop(at=side.at(metres), lasting=lasting)])
    order = Press("remote.delayed_off", at=train.stops + seconds(2))

    crossing.play(train, order, Reset(at=train.gone))


@pytest.mark.needs("reserve-filaments")
@pytest.mark.verifies("FLT-3", "FLT-4", "RMT-1", "LOG-1")
@pytest.mark.parametrize("when", ["before", "after"])
def test_lamp_on_its_reserve_filament_is_a_minor_fault(crossing, site, usual, moment, when):
    side = site.sides[0]
    train = Train(usual, from_side=side)
    since = moment(train, when)

    run = crossing.play(train, ReserveFilament(at=since, lasting=train.gone - since))

    run.expect(run.secured(side), "FLT-3").throughout(
        train.passes(side.marker), train.enters_release
    )


@pytest.mark.verifies("LOG-1")
def test_log_through_a_passage(crossing, usual, side):
    crossing.play(Train(usual, from_side=side))


@pytest.mark.verifies("LOG-1")
@pytest.mark.parametrize("ended", ["by-hand", "by-the-timers"])
def test_log_through_a_manual_activation(crossing, limits, ended):
    on = Press("b1.on", at=limits.ready + seconds(2))
    lasting = limits.securing + seconds(10) if ended == "by-hand" else limits.timed_release * 1.1

    crossing.play(on, Press("b1.off", at=on.at + lasting, lasting=seconds(2)))


@pytest.mark.verifies("LOG-1")
@pytest.mark.parametrize("what", ["mains", "battery", "lamp", "barrier", "detectors", "switch"])
def test_log_through_a_disturbance(crossing, site, usual, moment, what):
    train = Train(usual, from_side=site.sides[0])
    times = {"at": moment(train, "after"), "lasting": seconds(6)}
    disturbance = {
        "mains": [MainsFailure(**times)],
        "battery": [LowBattery(**times)],
        "lamp": [DarkLamp(site.road_lights[0], **times)],
        "barrier": [DisplacedBarrier(barrier, **times) for barrier in site.barriers[-1:]],
        "detectors": [DetectionSupplyLoss(**times)],
        "switch": [Switch("b1.cut_out", **times)],
    }[what]
    off = Reset(at=train.gone)

    crossing.play(train, *disturbance, off, Train(usual, site.sides[0], starts=off.at + minutes(1)))
