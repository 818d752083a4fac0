"""Two trains meet at a station. `side` is that of the train which comes in over the road."""

import pytest

from rig import EntryRoute, Press, Route, Stop, Train, minutes, seconds


@pytest.fixture
def meet(site, usual, limits, side, at_platform):
    """One train waits in a platform track while the other comes in over the road."""

    def of(waits_in, leaves_after, starts=None):
        station, comes_into = side.opposite, 3 - waits_in
        first_there = Train(
            usual, station, platform=waits_in, starts=starts, moves=[at_platform(station)]
        )
        arriving = Train(usual, side, platform=comes_into, starts=first_there.stops + seconds(10))
        exit_route = Route(station, waits_in, at=arriving.has_passed + leaves_after)
        closed = exit_route.at + limits.readiness + limits.securing
        stop = at_platform(station, lasting=closed - first_there.stops)
        waiting = Train(usual, station, platform=waits_in, starts=starts, moves=[stop])
        parts = [waiting, EntryRoute(station, waits_in, at=waiting.appears), arriving, exit_route]
        return parts, arriving

    return of


def same_closure(site, arriving):
    """The order, where the site wants one for each meet."""
    on_order = site.file.operation.shared_closure == "on-order"
    return [Press("remote.same_closure", at=arriving.activates + seconds(15))] * on_order


@pytest.mark.verifies("STN-4")
@pytest.mark.parametrize("waits_in", [1, 2])
@pytest.mark.parametrize("share", [0.2, 0.9], ids=["soon", "just-in-time"])
def test_exit_route_in_time_keeps_the_road_closed(crossing, site, limits, meet, waits_in, share):
    parts, arriving = meet(waits_in, leaves_after=limits.meet_wait[0] * share)

    crossing.play(*parts, *same_closure(site, arriving))


@pytest.mark.verifies("STN-4", "MOT-1")
def test_road_opens_when_no_exit_route_comes(crossing, site, limits, meet):
    parts, arriving = meet(1, leaves_after=limits.meet_wait[1] + limits.reopening)

    crossing.play(*parts, *same_closure(site, arriving))


@pytest.mark.unless("several-tracks")
@pytest.mark.needs("same-closure-order")
@pytest.mark.verifies("STN-4")
def test_meet_without_the_order(crossing, limits, meet):
    parts, _ = meet(2, leaves_after=limits.meet_wait[1] + limits.reopening)

    crossing.play(*parts)


@pytest.mark.unless("several-tracks")
@pytest.mark.verifies("STN-4")
def test_each_meet_is_judged_afresh(crossing, site, limits, meet):
    """An order for the first does not count for the second."""
    first, arriving = meet(1, leaves_after=limits.meet_wait[0] * 0.5)
    late = limits.meet_wait[1] + limits.reopening
    second, _ = meet(2, leaves_after=late, starts=first[0].gone + seconds(5))

    crossing.play(*first, *same_closure(site, arriving), *second)


@pytest.mark.verifies("STN-4")
@pytest.mark.parametrize("platform", [1, 2])
def test_long_train_does_not_wait_for_itself(crossing, site, side, platform):
    arriving = Train(site.traffic.longest, from_side=side, platform=platform)

    crossing.play(arriving, *same_closure(site, arriving))


def at_the_entry_signal(side, lasting):
    return Stop(at=side.at(side.distance_m(side.main_signal) + 30), lasting=lasting)


@pytest.mark.verifies("STN-5", "ILK-3")
@pytest.mark.parametrize(("enters", "other"), [(1, 2), (2, 1)])
def test_early_activation_as_the_first_train_enters(
    crossing, usual, side, at_platform, enters, other
):
    """It may come no sooner: the second train is past its activation point all along."""
    second = Train(usual, side, platform=other, moves=[at_the_entry_signal(side, minutes(3))])
    station, starts = side.opposite, second.activates + seconds(20)
    first = Train(usual, station, platform=enters, starts=starts, moves=[at_platform(station)])
    entry = EntryRoute(station, enters, at=first.appears)

    crossing.play(second, first, entry, Route(side, other, at=first.stops + seconds(10)))


@pytest.mark.verifies("STN-5")
def test_no_early_activation_before_the_second_train_is_near(crossing, usual, side, at_platform):
    """Nor once the first train has come to rest."""
    station = side.opposite
    first = Train(usual, station, moves=[at_platform(station)])
    waits = at_the_entry_signal(side, minutes(1))
    second = Train(usual, side, platform=2, starts=first.stops + seconds(20), moves=[waits])
    routes = EntryRoute(station, at=first.appears), Route(side, 2, at=second.stops)

    run = crossing.play(first, second, *routes)

    run.expect(run.road.open).throughout(first.appears, second.stops)
