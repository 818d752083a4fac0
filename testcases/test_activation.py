"""Which trains activate the crossing."""

import pytest

from rig import (
    Accelerate,
    BackOut,
    Brake,
    DetectionSupplyLoss,
    FalseOccupation,
    Press,
    Reset,
    Stop,
    Train,
    seconds,
)

CRAWL_KMH = 5


def middle(side, far, near):
    return side.at((side.distance_m(far) + side.distance_m(near)) / 2)


@pytest.mark.verifies("ACT-1")
@pytest.mark.parametrize("vehicle", ["MR", "LINT 41", "two-axle wagon", "container wagon"])
def test_any_vehicle_activates(crossing, side, vehicle):
    crossing.play(Train(vehicle, from_side=side))


@pytest.mark.verifies("ACT-1", "SEQ-1")
@pytest.mark.parametrize("size", ["usual", "shortest"])
def test_crawling_train_activates(crossing, site, side, size):
    moves = [Accelerate(at=side.inner.near)]

    crossing.play(Train(getattr(site.traffic, size), side, speed_kmh=CRAWL_KMH, moves=moves))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("ACT-1")
@pytest.mark.parametrize("where", ["outer", "both"])
def test_train_that_stops_on_the_activation_point_activates(crossing, site, side, where):
    on_outer = middle(side, side.outer.far, side.inner.far)
    on_both = middle(side, side.inner.far, side.outer.near)
    place = on_outer if where == "outer" else on_both
    moves = [Stop(at=place, lasting=seconds(45)), Accelerate(at=place)]

    crossing.play(Train(site.traffic.usual, from_side=side, speed_kmh=15, moves=moves))


@pytest.mark.verifies("ACT-2")
@pytest.mark.parametrize("where", ["inner", "both", "outer"])
@pytest.mark.parametrize("size", ["usual", "shortest"])
def test_departing_train_that_stops_does_not_activate(crossing, site, limits, side, size, where):
    beyond = side.opposite
    lasting = limits.timer_1[1] + seconds(60)
    stop = {
        "inner": Stop(middle(beyond, beyond.outer.near, beyond.inner.near), lasting),
        "both": Stop(middle(beyond, beyond.inner.far, beyond.outer.near), lasting),
        "outer": Stop(middle(beyond, beyond.outer.far, beyond.inner.far), lasting, last_axle=True),
    }[where]
    train = Train(getattr(site.traffic, size), from_side=side, moves=[stop])
    coming = Train(site.traffic.usual, from_side=beyond, starts=train.gone + seconds(10))

    run = crossing.play(train, coming)

    run.expect(run.road.open).throughout(train.stops, coming.appears)


@pytest.mark.verifies("ACT-2")
@pytest.mark.parametrize("size", ["usual", "shortest"])
def test_departing_train_that_crawls_does_not_activate(crossing, site, side, size):
    moves = [Brake(to_kmh=CRAWL_KMH, by=side.opposite.inner.near)]

    crossing.play(Train(getattr(site.traffic, size), from_side=side, moves=moves))


@pytest.mark.verifies("ACT-2", "ACT-1")
def test_train_that_leaves_without_having_passed_the_road(crossing, site, side):
    """From a siding, so the controller has had no passage to learn the direction from."""
    leaving = Train(site.traffic.usual, from_side=side, standing_at=side.opposite.marker)
    coming = Train(site.traffic.usual, from_side=side.opposite, starts=leaving.gone + seconds(15))

    crossing.play(leaving, coming)


@pytest.mark.needs("sodb")
@pytest.mark.verifies("ACT-1")
def test_train_that_backs_out_and_comes_again(crossing, site, limits, side):
    turn = BackOut(at=side.marker, after=seconds(5))
    first = Train(site.traffic.usual, from_side=side, moves=[turn])
    reset = Press("b1.off", at=first.gone + seconds(5))
    again = Train(site.traffic.usual, from_side=side, starts=reset.at + limits.readiness)

    crossing.play(first, reset, again)


@pytest.mark.needs("sodb", "directed-activation")
@pytest.mark.unless("routes")
@pytest.mark.verifies("ACT-1")
def test_train_after_the_detection_supply_has_returned(crossing, site, limits, side):
    """A controller that no longer trusts its detectors still warns the road."""
    loss = DetectionSupplyLoss(at=limits.ready + seconds(2), lasting=seconds(3))
    train = Train(site.traffic.usual, from_side=side, starts=loss.ends + seconds(15))

    crossing.play(loss, train, Reset(at=train.gone))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("ACT-1")
@pytest.mark.parametrize("coming", ["same-side", "other-side"])
@pytest.mark.parametrize("section", ["outer", "inner"])
def test_train_after_a_blip_on_the_approach(crossing, site, limits, side, section, coming):
    blip = FalseOccupation(
        getattr(side, section), at=limits.ready + seconds(2), lasting=seconds(0.5)
    )
    origin = side if coming == "same-side" else side.opposite
    # The outer section alone may activate, and then only the timers release.
    starts = blip.ends + limits.timed_release + limits.readiness + seconds(5)
    train = Train(site.traffic.usual, from_side=origin, starts=starts)

    crossing.play(blip, train, Reset(at=train.gone))
