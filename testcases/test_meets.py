"""Two trains meet at a station. `side` is that of the train which comes in over the road."""

import pytest

from rig import EntryRoute, Press, Route, Stop, Train, minutes, seconds

OTHER_PLATFORM = {1: 2, 2: 1}


class Meet:
    """One train waits in a platform track while the other comes in over the road.

    The waiting train's exit route locks `delay` after the other has passed.
    """

    def __init__(self, side, waits_in, delay, starts=None):
        site, station = side.site, side.opposite
        usual, limits = site.traffic.usual, site.limits
        place = station.at(station.distance_m(station.platforms[0].section.near) + 20)
        # A trial run, to learn when it gets there.
        stops = Train(usual, station, starts=starts, moves=[Stop(place)]).stops

        self.arriving = Train(
            usual, side, platform=OTHER_PLATFORM[waits_in], starts=stops + seconds(10)
        )
        exit_route = Route(station, waits_in, at=self.arriving.has_passed + delay)
        departs = exit_route.at + limits.readiness + limits.securing
        stop = Stop(place, lasting=departs - stops)
        self.waiting = Train(usual, station, platform=waits_in, starts=starts, moves=[stop])
        entry_route = EntryRoute(station, waits_in, at=self.waiting.appears)
        self.traffic = [self.waiting, entry_route, self.arriving, exit_route]


def order_for(arriving):
    """The order to share the closure, on a site that wants one for each meet."""
    if arriving.from_side.site.file.operation.shared_closure != "on-order":
        return []
    return [Press("remote.same_closure", at=arriving.activates + seconds(15))]


@pytest.mark.verifies("STN-4")
@pytest.mark.parametrize("waits_in", [1, 2])
@pytest.mark.parametrize("share", [0.2, 0.9], ids=["soon", "just-in-time"])
def test_exit_route_in_time_keeps_the_road_closed(crossing, limits, side, waits_in, share):
    meet = Meet(side, waits_in, delay=limits.meet_wait[0] * share)

    crossing.play(*meet.traffic, *order_for(meet.arriving))


@pytest.mark.verifies("STN-4", "MOT-1")
def test_road_opens_when_no_exit_route_comes(crossing, limits, side):
    meet = Meet(side, waits_in=1, delay=limits.meet_wait[1] + limits.reopening)

    crossing.play(*meet.traffic, *order_for(meet.arriving))


@pytest.mark.unless("several-tracks")  # there the waiting train's announcement may hold the road
@pytest.mark.verifies("STN-4")
def test_each_meet_is_judged_afresh(crossing, limits, side):
    """An order for the first does not count for the second."""
    first = Meet(side, waits_in=1, delay=limits.meet_wait[0] * 0.5)
    too_late = limits.meet_wait[1] + limits.reopening
    second = Meet(side, waits_in=2, delay=too_late, starts=first.waiting.gone + seconds(5))

    crossing.play(*first.traffic, *order_for(first.arriving), *second.traffic)


@pytest.mark.verifies("STN-4", "BOX-2")
def test_off_ends_the_wait_for_a_meet(crossing, limits, side):
    meet = Meet(side, waits_in=1, delay=limits.meet_wait[1] + limits.readiness)
    off = Press("b1.off", at=meet.arriving.has_passed + limits.meet_wait[0] * 0.3)

    crossing.play(*meet.traffic, *order_for(meet.arriving), off)


@pytest.mark.verifies("STN-4")
def test_long_train_does_not_wait_for_itself(crossing, site, side, platform):
    arriving = Train(site.traffic.longest, from_side=side, platform=platform)

    crossing.play(arriving, *order_for(arriving))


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
    """The first train has come to rest by then, so only the route may activate."""
    station = side.opposite
    first = Train(usual, station, moves=[at_platform(station)])
    waits = at_the_entry_signal(side, minutes(1))
    second = Train(usual, side, platform=2, starts=first.stops + seconds(20), moves=[waits])
    routes = EntryRoute(station, at=first.appears), Route(side, 2, at=second.stops)

    run = crossing.play(first, second, *routes)

    run.expect(run.road.open).throughout(first.appears, second.stops)
