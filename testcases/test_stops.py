"""Trains that stop at a halt or a platform, and those that take a slower route."""

import pytest

from rig import EntryRoute, Press, Route, SlowRoute, Stop, Train, seconds


@pytest.fixture(params=["usual", "slowest"])
def drives(request, slowest):
    """The case runs with the site's barriers, and with the slowest that are allowed."""
    return slowest * (request.param == "slowest")


@pytest.mark.needs("halt")
@pytest.mark.verifies("SEC-3", "REL-1")
def test_train_stops_at_the_halts_and_starts_again(crossing, usual, side):
    stops = [Stop(halt.near, max(halt.dwell, seconds(20))) for halt in side.halts]
    stopping = Train(usual, from_side=side, moves=stops)

    crossing.play(stopping, Train(usual, from_side=side, starts=stopping.gone + seconds(5)))


@pytest.mark.needs("halt-beyond")
@pytest.mark.verifies("REL-1", "ACT-2")
def test_road_opens_behind_a_train_that_stops_beyond_it(crossing, usual, limits, side):
    stop = Stop(side.opposite.halts[-1].far, limits.reopening + seconds(10))
    train = Train(usual, from_side=side, moves=[stop])

    run = crossing.play(train)

    run.expect(run.road.open).throughout(train.stops + limits.reopening, train.moves_on)


@pytest.mark.needs("late-by-delay")
@pytest.mark.verifies("STN-3", "SEC-2")
def test_late_activation_at_a_halt_is_in_time_for_the_marker(crossing, usual, limits, side, drives):
    """The order holds for that train alone."""
    order = Press(side.order("late"), at=limits.ready + seconds(2))
    halt = side.halts[0]
    train = Train(usual, side, starts=order.at + seconds(10), moves=[Stop(halt.near, halt.dwell)])
    through = Train(usual, from_side=side, starts=train.gone + seconds(5))

    run = crossing.play(order, train, through, *drives)

    due = train.passes(side.marker) - limits.before_marker
    run.expect(run.secured(side), "SEC-2").throughout(due, train.enters_release)


@pytest.mark.needs("station", "marker")
@pytest.mark.verifies("STN-3", "SEC-2")
def test_late_activation_at_a_platform_is_in_time_for_the_marker(
    crossing, usual, limits, side, at_platform, drives
):
    order = Press(side.order("late"), at=limits.ready + seconds(2))
    train = Train(usual, side, starts=order.at + seconds(10), moves=[at_platform(side, seconds(1))])

    run = crossing.play(order, train, *drives)

    due = train.passes(side.marker) - limits.before_marker
    run.expect(run.secured(side), "SEC-2").throughout(due, train.enters_release)


@pytest.mark.needs("platform-delay")
@pytest.mark.verifies("STN-2")
def test_stopping_train_activates_after_its_delay(crossing, usual, limits, side, at_platform):
    lasting = seconds(side.layout.platforms.delay_s[1]) + limits.securing
    train = Train(usual, from_side=side, moves=[at_platform(side, lasting)])
    entered = train.passes(side.platforms[0].section.far)
    entry_route = EntryRoute(side, at=train.appears, lasting=entered - train.appears)

    crossing.play(train, entry_route, Route(side, at=entered + seconds(1)))


@pytest.mark.needs("slow-route")
@pytest.mark.verifies("ILK-3", "ILK-4")
def test_slower_route_activates_after_its_delay(crossing, usual, side, drives):
    """The train after it has an ordinary route, and no delay."""
    first = Train(usual, from_side=side)
    second = Train(usual, from_side=side, starts=first.gone + seconds(10))
    routes = SlowRoute(side, at=first.appears), Route(side, at=second.appears)

    run = crossing.play(first, second, *routes, *drives)

    seen = side.at(side.distance_m(side.main_signal) + side.layout.slow_route.sighting_m)
    run.expect(run.secured(side), "ILK-4").throughout(first.passes(seen), first.enters_release)


@pytest.mark.needs("second-point")
@pytest.mark.verifies("ILK-3")
@pytest.mark.parametrize("locks", [-5, 10], ids=["before-it", "after-it"])
def test_second_activation_point_waits_for_the_slower_route(crossing, usual, limits, side, locks):
    stands = Stop(side.at(side.distance_m(side.main_signal) + 30), seconds(10) + limits.securing)
    train = Train(usual, from_side=side, moves=[stands])

    crossing.play(train, SlowRoute(side, at=train.passes(side.second_point.far) + seconds(locks)))


@pytest.mark.needs("slow-route-delay")
@pytest.mark.verifies("ILK-3")
@pytest.mark.parametrize("locks", [0.5, 2], ids=["during-the-delay", "after-the-delay"])
def test_delay_of_a_slower_route_counts_from_the_activation_point(
    crossing, usual, limits, side, locks
):
    wait = seconds(side.layout.slow_route.delay_s[1]) * locks
    stands = Stop(side.at(side.distance_m(side.main_signal) + 30), wait + limits.securing)
    train = Train(usual, from_side=side, moves=[stands])

    crossing.play(train, SlowRoute(side, at=train.activates + wait))
