"""Through and stopping trains at a station. `side` is the station's side of the road."""

import pytest

from rig import EntryRoute, Route, Train, minutes, seconds


@pytest.mark.verifies("STN-1", "ILK-4", "SEC-2")
def test_through_train_activates_at_the_activation_point(crossing, usual, side, platform):
    crossing.play(Train(usual, from_side=side, platform=platform))


@pytest.mark.unless("late-as-a-rule")
@pytest.mark.verifies("STN-1", "ILK-3")
@pytest.mark.parametrize(
    "last", [pytest.param("entry-route", marks=pytest.mark.unless("platforms-first")), "exit-route"]
)
def test_through_train_whose_last_route_locks_late(
    crossing, usual, side, platform, at_platform, last
):
    train = Train(usual, side, platform=platform, moves=[at_platform(side, seconds(20))])
    early, late = train.appears, train.activates + seconds(10)
    entry_route = EntryRoute(side, platform, at=late if last == "entry-route" else early)
    exit_route = Route(side, platform, at=late if last == "exit-route" else early)

    crossing.play(train, entry_route, exit_route)


@pytest.mark.verifies("STN-2")
def test_stopping_train_activates_with_its_exit_route(crossing, usual, side, platform, at_platform):
    train = Train(usual, side, platform=platform, moves=[at_platform(side, minutes(2))])
    entry_route = EntryRoute(side, platform, at=train.appears)
    exit_route = Route(side, platform, at=train.stops + minutes(1))

    crossing.play(train, entry_route, exit_route)


@pytest.mark.needs("several-platforms")
@pytest.mark.verifies("STN-2")
@pytest.mark.parametrize(("used", "empty"), [(1, 2), (2, 1)])
def test_exit_route_from_an_empty_track_does_not_activate(
    crossing, usual, side, at_platform, used, empty
):
    train = Train(usual, side, platform=used, moves=[at_platform(side, minutes(2))])
    entry_route = EntryRoute(side, used, at=train.appears)
    other = Route(side, empty, at=train.appears, lasting=train.stops + seconds(20) - train.appears)
    own = Route(side, used, at=train.stops + minutes(1))

    crossing.play(train, entry_route, other, own)


@pytest.mark.needs("timed-release")
@pytest.mark.verifies("STN-2", "TMO-1", "TMO-2")
def test_activation_from_a_platform_is_released_by_the_timers(
    crossing, usual, limits, side, at_platform
):
    train = Train(usual, from_side=side, moves=[at_platform(side)])
    entry_route = EntryRoute(side, at=train.appears)
    cancelled = Route(side, at=train.stops + seconds(5), lasting=limits.securing + seconds(5))
    released = cancelled.ends + limits.timed_release + limits.reopening

    crossing.play(train, entry_route, cancelled, until=released)
