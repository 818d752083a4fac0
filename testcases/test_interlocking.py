"""Signal-dependent crossings. Unless a case sets the routes, each train gets its own."""

import pytest

from rig import (
    DarkLamp,
    DisplacedBarrier,
    LowBattery,
    Press,
    Reset,
    Route,
    SignalAsked,
    SlowBarrier,
    Stop,
    StuckBarrier,
    Switch,
    Train,
    minutes,
    seconds,
)
from rig.scenario.generated.closures import Closure
from rig.scenario.generated.phases import activating_at


def before_the_signal(side, lasting=None):
    metres = side.distance_m(side.main_signal) + 30 if side.main_signal else 200
    return Stop(at=side.at(metres), lasting=lasting)


@pytest.mark.verifies("ILK-4", "ILK-1")
@pytest.mark.parametrize("barriers", ["usual", "slowest"])
def test_secured_comes_before_the_sighting_point(crossing, usual, side, slowest, barriers):
    first = Train(usual, from_side=side)
    second = Train(usual, from_side=side, starts=first.gone + seconds(10))

    crossing.play(first, second, *slowest * (barriers == "slowest"))


@pytest.mark.verifies("ILK-1", "DIR-5")
@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("fault", ["battery", "road-light", "service-switch"])
def test_signal_may_not_clear_with_a_fault(crossing, site, usual, side, moment, fault, when):
    train = Train(usual, from_side=side)
    times = {"at": moment(train, when), "lasting": train.gone - moment(train, when)}
    cause = {
        "battery": LowBattery(**times),
        "road-light": DarkLamp(site.road_lights[-1], **times),
        "service-switch": Switch("service_switch", **times),
    }[fault]

    crossing.play(train, cause, Train(usual, from_side=side, starts=train.gone + seconds(10)))


@pytest.mark.verifies("ILK-1", "DIR-5")
@pytest.mark.parametrize("how", ["stuck-upright", "lifted"])
def test_signal_may_not_clear_with_a_barrier_not_down(crossing, usual, side, barrier, moment, how):
    train = Train(usual, from_side=side)
    stuck = StuckBarrier(barrier, at=train.appears, lasting=train.has_passed - train.appears)
    lifted = DisplacedBarrier(barrier, at=moment(train, "after"), lasting=seconds(4))

    crossing.play(train, lifted if how == "lifted" else stuck, Reset(at=train.gone))


@pytest.mark.needs("disorder-signal")
@pytest.mark.verifies("ILK-2")
@pytest.mark.parametrize("when", ["before", "after"])
def test_no_stop_and_proceed_with_both_yellows_dark(crossing, usual, side, moment, when):
    train = Train(usual, from_side=side)
    times = {"at": moment(train, when), "lasting": train.gone - moment(train, when)}
    dark = [DarkLamp(lamp, **times) for lamp in side.signals[0].yellows]
    proving = Train(usual, from_side=side, starts=train.gone + seconds(10))

    crossing.play(train, *dark, Switch("service_switch", **times), proving)


@pytest.mark.unless("station")
@pytest.mark.verifies("ILK-3", "SEQ-5")
@pytest.mark.parametrize("wait", [5, 100, 500], ids=lambda wait: f"{wait}-s")
def test_activation_is_stored_until_the_route_locks(crossing, usual, limits, side, wait):
    stands = before_the_signal(side, lasting=seconds(wait) + limits.securing)
    train = Train(usual, from_side=side, moves=[stands])

    crossing.play(train, Route(side, at=train.activates + seconds(wait)))


@pytest.mark.verifies("ILK-3", "SEQ-8")
def test_route_alone_does_not_activate(crossing, usual, side):
    """Nor does what was stored for the train before."""
    first = Train(usual, from_side=side, moves=[before_the_signal(side, lasting=minutes(1))])
    routes = Route(side, at=first.stops), Route(side, at=first.gone)
    second = Train(usual, side, starts=first.gone + minutes(1), moves=first.moves)

    run = crossing.play(first, *routes, second)

    run.expect(run.road.open).throughout(first.gone, second.appears)


@pytest.mark.verifies("TMO-4", "TMO-3")
def test_timers_are_held_while_the_route_is_locked(crossing, usual, limits, side):
    stands = Stop(at=side.on_the_way(200), lasting=limits.timed_release + minutes(1))

    crossing.play(Train(usual, from_side=side, moves=[stands]))


@pytest.mark.verifies("TMO-4", "TMO-1", "TMO-2")
@pytest.mark.parametrize("held", [0.5, 1.5], ids=["briefly", "past-timer-1"])
def test_timers_start_when_the_route_is_cancelled(crossing, usual, limits, side, held):
    train = Train(usual, from_side=side, moves=[Stop(at=side.on_the_way(300))])
    route = Route(side, at=train.appears, lasting=train.stops + limits.timer_1[0] * held)

    crossing.play(train, route, until=route.ends + limits.timed_release + limits.reopening)


@pytest.mark.verifies("TMO-4")
@pytest.mark.parametrize("during", [0.5, 1.5], ids=["timer-1", "timer-2"])
@pytest.mark.parametrize(
    "hold",
    [Route, pytest.param(SignalAsked, marks=pytest.mark.needs("interlocking"))],
    ids=["route", "signal-asked"],
)
def test_running_timers_are_reset(crossing, limits, side, hold, during):
    on = Press("b1.on", at=limits.ready + seconds(2))
    running = min(limits.timer_1[0] * during, limits.closed_for - limits.timer_2[0] * 0.3)
    reset = hold(side, at=on.at + running, lasting=seconds(10))

    crossing.play(on, reset, until=reset.ends + limits.timed_release + limits.reopening)


@pytest.mark.verifies("SIG-3")
def test_secured_shows_only_towards_the_train(crossing, usual, side):
    first = Train(usual, from_side=side)

    crossing.play(first, Train(usual, side.opposite, starts=first.gone + seconds(5)))


@pytest.mark.unless("several-tracks", "limited-release")
@pytest.mark.verifies("MOT-1")
def test_road_stays_open_after_a_move_on_a_manual_activation(
    crossing, usual, limits, side, on_button
):
    first = Closure(side, on_button).played(limits.ready + limits.readiness)
    waits = before_the_signal(side, lasting=limits.motorist[1] + limits.securing)
    second = activating_at(side, first.parts[-1].has_passed + limits.reopening, waits)

    crossing.play(*first.parts, second, Reset(at=second.gone))


@pytest.mark.unless("several-tracks")
@pytest.mark.verifies("MOT-1")
@pytest.mark.parametrize("after", [6, 18, 38], ids=["while-rising", "just-open", "nearly-over"])
@pytest.mark.parametrize("barriers", ["usual", "slowest", "first-quick", "last-quick"])
def test_road_stays_open_between_two_trains(crossing, site, usual, limits, side, after, barriers):
    travel = dict.fromkeys(site.barriers * (barriers != "usual"), site.slowest_travel)
    quick = {"first-quick": site.barriers[:1], "last-quick": site.barriers[-1:]}.get(barriers, ())
    travel |= dict.fromkeys(quick, limits.slowest_barrier * 0.4)
    slow = [SlowBarrier(each, time, at=seconds(0)) for each, time in travel.items()]
    first = Train(usual, from_side=side)
    run_in = first.may_activate - first.appears
    # It stops, since the crossing cannot be secured for it in time.
    waits = before_the_signal(side, lasting=limits.motorist[1] + limits.securing)
    second = Train(usual, side, starts=first.has_passed + seconds(after) - run_in, moves=[waits])

    crossing.play(first, second, *slow)
