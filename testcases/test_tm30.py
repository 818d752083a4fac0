"""The direction-dependent display of TM 30.

K2 is the crossing signal that faces the station, and K1 the disorder signal for arriving trains.
"""

import pytest

from rig import (
    DarkLamp,
    EntryRoute,
    Press,
    Reset,
    Route,
    Stop,
    StuckRouteRelay,
    Train,
    minutes,
    seconds,
)
from rig.scenario.generated.closures import short_of_the_road


@pytest.fixture
def station(site):
    return next(side for side in site.sides if side.platforms)


@pytest.fixture
def line(station):
    return station.opposite


@pytest.mark.verifies("DIR-1")
@pytest.mark.parametrize("earlier", ["nothing", "a-departure"])
def test_arriving_train_is_not_secured_in_k2(crossing, usual, station, line, earlier):
    departing = Train(usual, from_side=station)
    arriving = Train(usual, from_side=line, starts=departing.gone + seconds(5))

    crossing.play(*[departing] * (earlier == "a-departure"), arriving)


@pytest.mark.verifies("DIR-1")
def test_waiting_train_is_not_lured_by_an_arriving_one(crossing, usual, station, line, at_platform):
    waiting = Train(usual, from_side=station, moves=[at_platform(station)])
    arriving = Train(usual, line, platform=len(station.platforms), starts=waiting.stops)

    crossing.play(waiting, EntryRoute(station, at=waiting.appears), arriving)


@pytest.mark.verifies("DIR-1")
def test_train_in_the_last_track_is_not_lured_either(crossing, usual, station, line, at_platform):
    last = len(station.platforms)
    waiting = Train(usual, from_side=station, platform=last, moves=[at_platform(station)])
    arriving = Train(usual, from_side=line, starts=waiting.stops)

    crossing.play(waiting, EntryRoute(station, last, at=waiting.appears), arriving)


@pytest.mark.verifies("DIR-1")
def test_through_train_is_secured_in_k2(crossing, usual, station, platform):
    crossing.play(Train(usual, from_side=station, platform=platform))


@pytest.mark.verifies("DIR-1")
def test_train_from_a_platform_is_secured_in_k2(crossing, usual, station, platform, at_platform):
    train = Train(usual, station, platform=platform, moves=[at_platform(station, minutes(1.5))])
    entry = EntryRoute(station, platform, at=train.appears)

    crossing.play(train, entry, Route(station, platform, at=train.stops + seconds(30)))


@pytest.mark.verifies("DIR-1")
@pytest.mark.parametrize("route", ["none", "before", "afterwards"])
def test_manual_activation_is_secured_in_k2_with_an_exit_route(
    crossing, limits, station, on_button, route
):
    on = Press(on_button, at=limits.ready + seconds(4))
    locks = on.at + (limits.securing + seconds(10) if route == "afterwards" else seconds(-2))
    exit_route = Route(station, at=locks, lasting=minutes(1))
    off = Press("b1.off", at=exit_route.ends + seconds(10))

    crossing.play(on, *[exit_route] * (route != "none"), off)


@pytest.mark.needs("early-route-release")
@pytest.mark.verifies("DIR-2")
@pytest.mark.parametrize("stand", [5, 100], ids=["briefly", "for-long"])
def test_k2_stays_secured_when_the_route_releases_early(crossing, site, side, stand):
    beyond_the_route = side.at(side.distance_m(side.release.far) + 10)
    moves = [Stop(at=beyond_the_route, lasting=seconds(stand))]

    crossing.play(Train(site.traffic.shortest, from_side=side, moves=moves))


@pytest.mark.verifies("DIR-2")
def test_emergency_release_of_the_route_ends_secured_in_k2(crossing, usual, station, at_platform):
    train = Train(usual, from_side=station, moves=[at_platform(station)])
    route = Route(station, at=train.stops + seconds(5), lasting=minutes(1))
    off = Press("b1.off", at=route.ends + seconds(20))

    crossing.play(train, EntryRoute(station, at=train.appears), route, off)


@pytest.mark.verifies("DIR-3")
def test_fu_stuck_up_after_a_departure(crossing, usual, station, line):
    departing = Train(usual, from_side=station)
    arriving = Train(usual, from_side=line, starts=departing.gone + seconds(10))
    since = departing.activates
    stuck = StuckRouteRelay(station, at=since, lasting=arriving.gone - since)

    crossing.play(departing, stuck, arriving, Reset(at=stuck.ends + seconds(2)))


@pytest.mark.verifies("DIR-3")
def test_fu_stuck_up_while_an_arriving_train_waits_for_its_route(crossing, usual, station, line):
    train = Train(usual, line, moves=[Stop(short_of_the_road(line), seconds(60))])
    stuck = StuckRouteRelay(station, at=train.appears, lasting=train.gone - train.appears)
    route = Route(line, at=train.stops + seconds(2))

    crossing.play(train, stuck, route, Reset(at=stuck.ends + seconds(2)))


@pytest.mark.verifies("DIR-4")
@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("lamp", [0, 1], ids=["first-lamp", "second-lamp"])
def test_each_k1_lamp_is_proved(crossing, usual, line, moment, lamp, when):
    train = Train(usual, from_side=line)
    since = moment(train, when)
    dark = DarkLamp(line.signals[0].yellows[lamp], at=since, lasting=train.gone - since)

    crossing.play(train, dark, Train(usual, from_side=line, starts=train.gone + seconds(10)))
