"""Lamp and supply faults, and how they are reported."""

import pytest

from rig import (
    DarkLamp,
    DetectionSupplyLoss,
    DisplacedBarrier,
    LowBattery,
    MainsFailure,
    Press,
    Reset,
    StuckBarrier,
    Switch,
    Train,
    minutes,
    seconds,
)

ANY_TIME = pytest.mark.parametrize("when", ["before", "during", "after"])


def with_barriers(*names):
    return [pytest.param(name, marks=pytest.mark.needs("barriers")) for name in names]


def facing(site, lamp):
    """The side whose trains see a lamp. Any will do for a road light."""
    sides = (side for side in site.sides if any(lamp in signal.lamps for signal in side.signals))
    return next(sides, site.sides[0])


def two_more(site, side, after):
    """One train to prove a repair, and one that must then be treated as usual."""
    proving = Train(site.traffic.usual, from_side=side, starts=after + seconds(20))
    return proving, Train(site.traffic.usual, from_side=side, starts=proving.gone)


@pytest.mark.verifies("FLT-1", "FLT-2", "FLT-4", "SEC-1", "RMT-1")
@ANY_TIME
def test_dark_lamp_is_a_major_fault(crossing, site, limits, major_lamp, moment, when):
    side = facing(site, major_lamp)
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, when)
    dark = DarkLamp(major_lamp, at=since, lasting=train.gone - since)
    proving, _ = two_more(site, side, dark.ends)

    run = crossing.play(train, dark, proving)

    # By now every lamp has been driven, or the controller has had a reason not to drive it.
    reported = run.signal("remote.major_fault")
    run.expect(reported, "FLT-1").throughout(train.has_passed + limits.reopening, dark.ends)


@pytest.mark.needs("major-road-light")
@pytest.mark.verifies("SEC-1", "FLT-1")
@ANY_TIME
def test_dark_road_light_prevents_secured_from_the_other_side_too(
    crossing, site, road_light, moment, when
):
    train = Train(site.traffic.usual, from_side=site.sides[1])
    since = moment(train, when) + seconds(0.5)
    dark = DarkLamp(road_light, at=since, lasting=train.gone - since)

    crossing.play(train, dark, two_more(site, site.sides[1], dark.ends)[0])


@pytest.mark.needs("major-signal-lamp", "rail-signal-beyond")
@pytest.mark.verifies("FLT-1", "SEC-1")
def test_dark_yellow_on_the_other_side_prevents_secured(crossing, site, side, moment):
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, "before")
    dark = DarkLamp(side.opposite.signals[0].yellows[0], at=since, lasting=train.gone - since)

    crossing.play(train, dark, two_more(site, side, dark.ends)[0])


@pytest.mark.needs("major-battery")
@pytest.mark.verifies("FLT-1", "FLT-2", "FLT-4", "SEC-1", "RMT-1")
@ANY_TIME
def test_low_battery_is_a_major_fault(crossing, site, side, moment, when):
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, when)
    low = LowBattery(at=since, lasting=train.gone - since)

    crossing.play(train, low, *two_more(site, side, low.ends))


@pytest.mark.needs("rail-signal")
@pytest.mark.verifies("SEC-3")
@pytest.mark.parametrize(
    "fault", ["battery", "road-light", *with_barriers("barrier-lamp"), "white"]
)
def test_fault_that_comes_and_goes_does_not_open_the_road(crossing, site, side, moment, fault):
    train = Train(site.traffic.usual, from_side=side)
    times = {"at": moment(train, "after"), "lasting": seconds(6)}
    passing_fault = {
        "battery": LowBattery(**times),
        "road-light": DarkLamp(site.road_lights[-1], **times),
        "barrier-lamp": DarkLamp((site.barrier_lamps or site.lamps)[-1], **times),
        "white": DarkLamp(side.signals[0].lamps[0], **times),
    }[fault]
    off = Reset(at=train.gone)

    crossing.play(train, passing_fault, off, two_more(site, side, off.ends)[0])


@pytest.mark.needs("major-battery")
@pytest.mark.verifies("FLT-1", "FLT-2", "RMT-1")
def test_battery_that_runs_low_without_mains(crossing, site, limits):
    train = Train(site.traffic.usual, from_side=site.sides[0], starts=limits.ready + seconds(55))
    failure = MainsFailure(at=limits.ready + seconds(2), lasting=train.gone)
    low = LowBattery(at=failure.at + seconds(23), lasting=failure.lasting - seconds(18))

    crossing.play(failure, low, train, two_more(site, site.sides[0], low.ends)[0])


@pytest.mark.needs("major-road-light")
@pytest.mark.verifies("FLT-2", "SEC-2")
def test_crossing_is_back_to_normal_after_a_repair(crossing, site, limits, road_light):
    side = site.sides[0]
    train = Train(site.traffic.usual, from_side=side)
    dark = DarkLamp(road_light, at=train.appears, lasting=train.gone - train.appears)

    crossing.play(train, dark, *two_more(site, side, dark.ends))


@pytest.mark.needs("major-battery")
@pytest.mark.verifies("FLT-2")
@pytest.mark.parametrize(
    "then",
    [
        "time",
        "b1-off",
        "mains-failure",
        "service-switch",
        "cut-out",
        *with_barriers("activation-that-is-cut-out"),
        *with_barriers("broken-off-activation", "stuck-barrier", "barriers-out", "forced-lowering"),
    ],
)
def test_major_fault_is_not_cleared_by(crossing, site, limits, then):
    low = LowBattery(at=limits.ready + seconds(2), lasting=seconds(5))
    on = Press("b1.on", at=low.ends + seconds(5))
    held_for = limits.securing + seconds(5)
    stuck = [StuckBarrier(barrier, at=on.at, lasting=held_for) for barrier in site.barriers[:1]]
    off = Press("b1.off", at=on.at + held_for - seconds(2))
    out = Switch("b1.barriers_out", at=on.at - seconds(2), lasting=held_for + seconds(5))
    events, quiet = {
        "time": ([], limits.timed_release + minutes(1)),
        "b1-off": ([Press("b1.off", at=on.at)], seconds(15)),
        "broken-off-activation": ([on, Press("b1.off", at=on.at + seconds(3))], seconds(30)),
        "activation-that-is-cut-out": (
            [on, Switch("b1.cut_out", at=on.at + seconds(3), lasting=seconds(5))],
            seconds(40),
        ),
        "mains-failure": ([MainsFailure(at=on.at, lasting=seconds(5))], seconds(15)),
        "service-switch": ([Switch("service_switch", at=on.at, lasting=seconds(5))], seconds(15)),
        "cut-out": ([Switch("b1.cut_out", at=on.at, lasting=seconds(5))], seconds(30)),
        "forced-lowering": (
            [
                Switch("b1.force_down", at=on.at, lasting=held_for),
                Press("b1.off", at=on.at + held_for + seconds(2)),
            ],
            held_for + limits.readiness + seconds(10),
        ),
        "stuck-barrier": ([on, *stuck, off], minutes(1)),
        "barriers-out": ([out, on, off, Press("b1.off", at=out.ends + seconds(2))], minutes(1)),
    }[then]

    crossing.play(low, *events, two_more(site, site.sides[0], low.ends + quiet)[0])


@pytest.mark.needs("major-battery")
@pytest.mark.verifies("FLT-2", "FLT-1")
def test_second_major_fault_is_treated_as_the_first(crossing, site, limits):
    first = LowBattery(at=limits.ready + seconds(2), lasting=seconds(5))
    proving, _ = two_more(site, site.sides[0], first.ends)
    second = LowBattery(at=proving.gone + seconds(5), lasting=seconds(5))

    crossing.play(first, proving, second, *two_more(site, site.sides[0], second.ends))


@pytest.mark.needs("major-battery")
@pytest.mark.verifies("FLT-1", "FLT-3", "FLT-4", "RMT-1")
@pytest.mark.parametrize(
    "switch", ["service_switch", *with_barriers("b1.barriers_out", "b1.force_down", "b1.force_up")]
)
def test_faults_are_reported_with_a_switch_turned(crossing, limits, switch):
    turned = Switch(switch, at=limits.ready + seconds(2), lasting=seconds(40))
    failure = MainsFailure(at=turned.at + seconds(5), lasting=seconds(10))
    low = LowBattery(at=failure.ends + seconds(10), lasting=seconds(10))

    crossing.play(turned, failure, low, Press("b1.off", at=turned.ends + seconds(2)))


@pytest.mark.needs("major-battery")
@pytest.mark.verifies("FLT-2", "FLT-1")
def test_major_fault_outlasts_activations_while_its_cause_remains(crossing, site, limits, side):
    first = Train(site.traffic.usual, from_side=side)
    second = Train(site.traffic.usual, from_side=side, starts=first.gone)
    low = LowBattery(at=limits.ready + seconds(2), lasting=second.gone)

    run = crossing.play(low, first, second, two_more(site, side, low.ends)[0])

    run.expect(run.signal("remote.major_fault"), "FLT-2").throughout(first.activates, low.ends)


@pytest.mark.verifies("FLT-3", "FLT-4", "RMT-1", "SEC-3", "SEQ-9")
@pytest.mark.parametrize("lasting", ["to-the-end", "briefly"])
@ANY_TIME
def test_crossing_works_as_usual_without_mains(crossing, site, limits, side, moment, when, lasting):
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, when)
    returns = since + seconds(8) if lasting == "briefly" else train.gone
    failure = MainsFailure(at=since, lasting=returns - since)

    run = crossing.play(train, failure)

    marker = train.passes(side.marker)
    run.expect(run.secured(side), "FLT-3").throughout(marker, train.enters_release)
    run.expect(run.road.closed, "FLT-3").throughout(marker, train.clears_road)
    run.expect(run.road.opening, "FLT-3").within(limits.release, after=train.has_passed)
    run.expect(run.road.open, "FLT-3").throughout(train.has_passed + limits.reopening, run.end)


@pytest.mark.verifies("FLT-3", "SEC-2")
def test_secured_in_time_without_mains_and_with_the_slowest_barriers(
    crossing, site, limits, slowest
):
    train = Train(site.traffic.usual, from_side=site.sides[0])

    run = crossing.play(MainsFailure(at=limits.ready + seconds(2)), *slowest, train)

    marker = train.passes(train.from_side.marker)
    run.expect(run.secured(train.from_side), "FLT-3").throughout(marker, train.enters_release)


@pytest.mark.verifies("FLT-4")
@pytest.mark.parametrize("when", ["before", "after"])
def test_dark_barrier_lamp_lights_the_fault_lamp(crossing, site, barrier_lamp, moment, when):
    train = Train(site.traffic.usual, from_side=site.sides[0])

    crossing.play(train, DarkLamp(barrier_lamp, at=moment(train, when)))


@pytest.mark.verifies("ACT-1")
def test_barriers_close_for_the_trains_after_a_barrier_lamp_went_dark(
    crossing, site, barrier_lamp, moment
):
    first = Train(site.traffic.usual, from_side=site.sides[0])
    second = Train(site.traffic.usual, from_side=site.sides[1], starts=first.gone + seconds(10))
    third = Train(site.traffic.usual, from_side=site.sides[0], starts=second.gone + seconds(10))
    since = moment(first, "after")

    crossing.play(
        first, second, third, DarkLamp(barrier_lamp, at=since, lasting=second.gone - since)
    )


@pytest.mark.verifies("RMT-1")
def test_barrier_out_of_place_is_out_of_normal(crossing, limits, barrier):
    sagging = DisplacedBarrier(barrier, at=limits.ready + seconds(2), lasting=seconds(10))

    crossing.play(sagging, Reset(at=sagging.ends + seconds(5)))


@pytest.mark.needs("barrier-supervision")
@pytest.mark.verifies("FLT-5", "FLT-2")
@pytest.mark.parametrize("stuck_at", ["upright", "half-way-down", "down", "half-way-up"])
def test_overdue_barrier_is_a_major_fault(crossing, site, limits, barrier, stuck_at):
    on = Press("b1.on", at=limits.ready + seconds(2))
    wait = limits.securing + limits.barrier_supervision + seconds(5)
    off = Press("b1.off", at=on.at + wait)
    half_way = seconds(site.barrier_set.travel_s / 2)
    lowered = (
        on.at + limits.street_lights[0] + limits.pre_warning + limits.exit_delay * barrier.is_exit
    )
    since = {
        "upright": on.at,
        "half-way-down": lowered + half_way,
        "down": off.at - seconds(1),
        "half-way-up": off.at + half_way,
    }[stuck_at]
    until = off.at + (wait if since > on.at + limits.securing else seconds(1))
    stuck = StuckBarrier(barrier, at=since, lasting=until - since)
    reset = Press("b1.off", at=until + limits.reopening)

    crossing.play(
        on, stuck, off, reset, *two_more(site, site.sides[0], reset.ends + limits.readiness)
    )


@pytest.mark.needs("supply-supervision")
@pytest.mark.verifies("FLT-5", "FLT-2")
@pytest.mark.parametrize("when", ["at-rest", "closed"])
def test_lasting_loss_of_the_detection_supply_is_a_major_fault(crossing, site, limits, when):
    on = Press("b1.on", at=limits.ready + seconds(2))
    lasting = limits.supply_supervision + limits.lamp_reaction + seconds(2)
    loss = DetectionSupplyLoss(at=on.at + limits.securing + seconds(3), lasting=lasting)
    off = Press("b1.off", at=loss.ends + seconds(5))
    trains = two_more(site, site.sides[0], off.ends + limits.readiness)

    crossing.play(*[on] * (when == "closed"), loss, off, *trains)
