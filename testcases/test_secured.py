"""When secured may be shown, and what the signals look like."""

import pytest

from rig import DarkLamp, DisplacedBarrier, Press, Reset, Stop, StuckBarrier, Switch, Train, seconds


@pytest.mark.verifies("SEC-1", "BOX-1", "RMT-1")
@pytest.mark.parametrize("lowered", [0, 0.9], ids=["upright", "nearly-down"])
def test_barrier_that_does_not_come_down(crossing, site, limits, side, barrier, lowered):
    train = Train(site.traffic.usual, from_side=side)
    starts_down = limits.street_lights[0] + limits.pre_warning + limits.exit_delay * barrier.is_exit
    on_the_way = starts_down + seconds(site.barrier_set.travel_s * lowered)
    sticks = train.activates + (on_the_way if lowered else seconds(0))
    stuck = StuckBarrier(barrier, at=sticks, lasting=train.has_passed - sticks)

    crossing.play(train, stuck, Reset(at=train.gone))


@pytest.mark.verifies("SEC-1", "SEC-3", "SIG-1", "BOX-1")
@pytest.mark.parametrize("lasting", [2.5, 15], ids=["briefly", "for-long"])
def test_barrier_lifted_after_secured(crossing, site, side, barrier, lasting):
    train = Train(site.traffic.usual, from_side=side)
    # Two lengths and two starts, so that the loss meets the flasher in either phase.
    lifted_at = train.passes(side.marker) + seconds(lasting / 5)
    lifted = DisplacedBarrier(barrier, at=lifted_at, lasting=seconds(lasting))

    crossing.play(train, lifted, Reset(at=train.gone))


@pytest.mark.needs("sodb")
@pytest.mark.verifies("SEC-1")
@pytest.mark.parametrize("sixths", range(6), ids=lambda sixths: f"{sixths}-sixths")
@pytest.mark.parametrize(
    "lost", ["road-light", pytest.param("barrier", marks=pytest.mark.needs("barriers"))]
)
def test_secured_goes_in_time_at_any_phase_of_its_flash(crossing, site, limits, lost, sixths):
    """A slow reaction shows only if a flash falls due just after the time that is allowed."""
    side = site.sides[0]
    train = Train(site.traffic.usual, from_side=side)
    since = train.passes(side.marker) + limits.flash_period * (sixths / 6)
    times = {"at": since, "lasting": seconds(5)}
    fault = (
        DisplacedBarrier(site.barriers[0], **times)
        if lost == "barrier"
        else DarkLamp(site.road_lights[0], **times)
    )
    proving = Train(site.traffic.usual, from_side=side, starts=train.gone + limits.readiness)

    crossing.play(train, fault, Reset(at=train.gone), *[proving] * (lost != "barrier"))


@pytest.mark.verifies("SEC-1", "SEC-3")
@pytest.mark.parametrize("metres", [200, 15], ids=["on-the-approach", "in-the-release-section"])
def test_barrier_lifted_while_a_train_waits(crossing, site, limits, barrier, metres):
    side = site.sides[0]
    wait = Stop(at=side.at(metres), lasting=limits.timer_1[0] * 0.5)
    train = Train(site.traffic.usual, from_side=side, moves=[wait])
    lifted = DisplacedBarrier(
        barrier, at=train.moves_on - min(seconds(15), wait.lasting), lasting=seconds(10)
    )

    crossing.play(train, lifted, Reset(at=train.gone))


@pytest.mark.verifies("SEC-1", "BOX-1")
@pytest.mark.parametrize("when", ["before", "during", "after"])
def test_barrier_with_too_few_lamps_lit(crossing, site, side, barrier, moment, when):
    train = Train(site.traffic.usual, from_side=side)
    # One lamp is enough, or two of three. So two dark ones are always too many.
    dark = [DarkLamp(lamp, at=moment(train, when)) for lamp in barrier.lamps[:2]]

    crossing.play(train, *dark)


@pytest.mark.needs("barriers")
@pytest.mark.verifies("SEC-1")
@pytest.mark.parametrize("when", ["before", "after"])
def test_all_barrier_lamps_dark(crossing, site, moment, when):
    """As when a fuse that they share has blown."""
    train = Train(site.traffic.usual, from_side=site.sides[0])

    crossing.play(train, *(DarkLamp(lamp, at=moment(train, when)) for lamp in site.barrier_lamps))


@pytest.mark.verifies("SEC-4")
@pytest.mark.parametrize("when", ["before", "during", "after"])
def test_service_switch_prevents_secured(crossing, site, side, moment, when):
    train = Train(site.traffic.usual, from_side=side)

    crossing.play(train, Switch("service_switch", at=moment(train, when)))


@pytest.mark.verifies("SEC-4", "SEC-3")
def test_service_switch_turned_and_turned_back_with_a_train(crossing, site, side, moment):
    train = Train(site.traffic.usual, from_side=side)

    crossing.play(train, Switch("service_switch", at=moment(train, "after"), lasting=seconds(8)))


@pytest.mark.verifies("SEC-4")
def test_service_switch_holds_through_b1_orders_and_trains(crossing, site, limits):
    switch = Switch("service_switch", at=limits.ready + seconds(2))
    on = Press("b1.on", at=switch.at + seconds(3))
    off = Press("b1.off", at=on.at + limits.securing + seconds(15))
    first = Train(site.traffic.usual, site.sides[0], starts=off.at + limits.readiness)
    second = Train(site.traffic.usual, site.sides[1], starts=first.gone + seconds(5))

    crossing.play(switch, on, off, first, second)


@pytest.mark.needs("rail-signal")
@pytest.mark.verifies("SIG-1", "SIG-2", "SEQ-9")
def test_signals_through_a_long_secured_from_each_side(crossing, site):
    slowly = {"speed_kmh": site.traffic.slowest_kmh}
    out = Train(site.traffic.usual, site.sides[0], **slowly)
    back = Train(site.traffic.usual, site.sides[1], starts=out.gone + seconds(5), **slowly)

    crossing.play(out, back)
