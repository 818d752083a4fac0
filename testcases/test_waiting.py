"""A train waits, for its route or at the road, while other things come and go."""

from dataclasses import replace

import pytest

from rig import (
    BackOut,
    EntryRoute,
    Press,
    Reset,
    Route,
    ShuntingRoute,
    Stop,
    Train,
    minutes,
    seconds,
)
from rig.scenario.generated.closures import Closure, short_of_the_road
from rig.scenario.generated.disturbances import every

pytestmark = pytest.mark.generated


ENDINGS = [
    pytest.param("timers", marks=pytest.mark.needs("timed-release")),
    pytest.param("b1.off", marks=pytest.mark.needs("b1")),
    pytest.param("b2.off", marks=pytest.mark.needs("b2-off")),
    pytest.param("remote.off", marks=pytest.mark.needs("remote-off")),
]


class Waiting:
    """A train that has passed its activation point, and has no route over the road.

    `stops` is when it has come to rest, before the signal or short of the station.
    """

    def __init__(self, side, where="at-the-signal", starts=None):
        self.side, self._outside = side, where == "outside-the-station"
        place, siding = short_of_the_road(side), None
        if self._outside:  # at line speed it might not have the room to brake
            siding = side.at(side.distance_m(side.outer.far) + 5)
            station_m = side.distance_m(side.platforms[0].section.far)
            to_the_point_m = side.distance_m(side.activation_point) - station_m
            place = side.at(station_m + min(to_the_point_m / 2, 50))
        usual, platform = side.site.traffic.usual, len(side.platforms) or 1
        self.train = Train(usual, side, None, [Stop(place)], starts, siding, platform=platform)
        self.stops = self.train.stops

    def let_go(self, locks, line_is_free=0):
        """It gets its routes. A train from each side follows, and finds nothing left over."""
        side, limits = self.side, self.side.site.limits
        stands = locks + limits.securing + limits.motorist[1] - self.stops
        train = replace(self.train, moves=[replace(self.train.moves[0], lasting=stands)])
        parts = [train, Route(side, train.platform, at=locks)]
        if side.platforms:
            entry = locks if self._outside else train.appears
            parts.append(EntryRoute(side, train.platform, at=entry))
        return [
            *parts,
            *then_from_each_side(side, max(train.gone, line_is_free) + limits.readiness),
        ]


def then_from_each_side(side, over):
    parts = []
    for each in (side, side.opposite):
        played = Closure(each).played(over + seconds(5))
        parts, over = parts + played.parts, played.over
    return [*parts, Reset(at=over)]


OUTSIDE = pytest.param(
    "outside-the-station",
    marks=[pytest.mark.needs("station"), pytest.mark.unless("platforms-first")],
)


@pytest.fixture(params=["at-the-signal", OUTSIDE])
def waiting(request, side):
    return Waiting(side, request.param)


@pytest.mark.needs("routes")
@pytest.mark.parametrize("ending", ENDINGS)
def test_train_waits_through_a_manual_closure(crossing, side, waiting, on_button, ending):
    meanwhile = Closure(side, on_button, ending).played(waiting.stops + seconds(2))

    crossing.play(*meanwhile.parts, *waiting.let_go(meanwhile.over))


@pytest.mark.needs("routes", "station", "several-platforms", "shared-closure")
def test_train_waits_while_another_arrives(crossing, usual, limits, side, waiting):
    """That one stands in its platform track until the line is free. Only a site with shared
    closures tells the controller which track that is.
    """
    stands = Stop(side.platforms[0].section.far.out(side.opposite.name, 20), minutes(10))
    arriving = Train(usual, side.opposite, moves=[stands], starts=waiting.stops + seconds(5))
    route = [Route(side.opposite, at=arriving.appears)] * ("routes" in side.opposite.features)
    locks = arriving.stops + limits.meet_wait[1] + limits.readiness

    crossing.play(arriving, *route, *waiting.let_go(locks, arriving.gone))


@pytest.mark.needs("routes", "station", "several-platforms")
def test_train_waits_in_its_platform_while_another_overtakes(crossing, limits, side):
    """That is no meet (SODB §5.2.4.2), so its release is not put off."""
    waiting = Waiting(side)
    through = Closure(side).played(waiting.stops + seconds(5))

    crossing.play(*through.parts, *waiting.let_go(through.over))


@pytest.mark.needs("routes", "station", "several-platforms")
def test_train_waits_in_its_platform_while_two_others_pass(crossing, limits, side):
    waiting = Waiting(side)
    first = Closure(side.opposite).played(waiting.stops + seconds(5))
    second = Closure(side.opposite).played(first.over + limits.meet_wait[1])

    crossing.play(*first.parts, *second.parts, *waiting.let_go(second.over + limits.meet_wait[1]))


@pytest.mark.needs("routes", "shunting", "interlocking", "b2")
def test_train_waits_while_a_shunting_move_comes_the_other_way(
    crossing, site, limits, side, waiting
):
    """That ends just clear of the release section."""
    other, on = side.opposite, Press("b2.on", at=waiting.stops + seconds(2))
    ends = Stop(side.release.far.out(side.name, 5), last_axle=True)
    start = other.release.far.out(other.name, 10)
    move = Train(site.traffic.shortest, other, 25, [ends], on.at + limits.securing * 2, start)
    route = [ShuntingRoute(other, at=on.at)] * ("interlocking" in other.features)

    crossing.play(on, *route, move, *waiting.let_go(move.stops + limits.readiness * 2))


@pytest.mark.needs("routes", "station", "several-platforms")
def test_train_enters_its_platform_while_another_arrives(crossing, usual, limits, side):
    arriving = Train(usual, side.opposite, starts=limits.ready + seconds(200))
    trial = Waiting(side).train
    run_in = trial.passes(side.platforms[-1].section.far) - trial.appears
    waiting = Waiting(side, starts=arriving.activates + limits.securing - run_in)
    played = Closure(side.opposite).played(arriving.appears)

    crossing.play(*played.parts, *waiting.let_go(max(played.over, waiting.stops) + seconds(40)))


@pytest.mark.needs("routes")
@pytest.mark.parametrize(
    "order", [None, pytest.param("late", marks=pytest.mark.needs("late-stop", "late-activation"))]
)
def test_route_locks_in_a_manual_closure(crossing, limits, side, on_button, order):
    orders = [Press(side.order(order), at=limits.ready + seconds(2))] if order else []
    waiting = Waiting(side)
    on = Press(on_button, at=waiting.stops + seconds(2))

    crossing.play(*orders, on, *waiting.let_go(on.at + limits.securing + seconds(5)))


@pytest.mark.needs("interlocking", "two-release-circuits")
@pytest.mark.unless("station")
def test_train_that_gets_no_route_is_taken_over_by_hand(crossing, limits, side, on_button):
    """Its passage uses up its stored call, where the controller can tell its direction."""
    waiting = Waiting(side)
    on = Press(on_button, at=waiting.stops + seconds(2))
    stop = replace(waiting.train.moves[0], lasting=limits.securing + seconds(10))
    train = replace(waiting.train, moves=[stop])
    after = train.gone + limits.timed_release + limits.readiness

    crossing.play(train, on, *then_from_each_side(side, after))


@pytest.mark.needs("routes", "cut-out")
@pytest.mark.unless("station")
@pytest.mark.verifies("STN-6")
def test_train_that_is_cut_out_is_not_stored(crossing, limits, side):
    waiting = Waiting(side, starts=limits.ready + seconds(10))
    order = Press(side.order("cut_out_once"), at=limits.ready + seconds(2))
    locks = waiting.stops + seconds(5)

    crossing.play(order, Press("b1.on", at=locks + seconds(10)), *waiting.let_go(locks))


@pytest.mark.needs("several-tracks", "interlocking", "virtual-clock")
@pytest.mark.unless("station")
def test_routes_for_two_trains_in_one_scan(crossing, site, limits, side):
    beside = next(s for s in site.sides if s.track != side.track and s.name == side.name)
    stands = limits.securing * 2
    trains = [
        Train(site.traffic.usual, each, moves=[Stop(short_of_the_road(each), stands * n)])
        for n, each in enumerate((side, beside), 1)
    ]
    locks = max(train.stops for train in trains) + seconds(2)
    routes = [Route(each, at=locks) for each in (side, beside) if "routes" in each.features]

    crossing.play(*trains, *routes)


@pytest.mark.needs("routes")
@pytest.mark.parametrize("ending", [*ENDINGS, "nothing"])
def test_route_is_cancelled_and_locked_again(crossing, limits, side, ending):
    waiting = Waiting(side)
    times = {"at": waiting.stops + seconds(2), "lasting": limits.securing + seconds(5)}
    cancelled = Route(side, waiting.train.platform, **times)
    orders = [Press(ending, at=cancelled.ends + seconds(5))] if ending.endswith(".off") else []
    waits = {"nothing": seconds(0), "b1.off": limits.readiness}.get(
        ending, limits.timed_release + limits.readiness
    )

    crossing.play(cancelled, *orders, *waiting.let_go(cancelled.ends + seconds(10) + waits))


@pytest.mark.needs("routes", "b1")
@pytest.mark.verifies("BOX-2")
def test_off_wipes_the_call_of_a_train_that_has_gone_back(crossing, usual, limits, side):
    train = Train(usual, side, moves=[BackOut(short_of_the_road(side), limits.securing * 2)])
    entry = [EntryRoute(side, at=train.appears)] if side.platforms else []
    route = Route(side, at=train.stops, lasting=limits.securing + seconds(5))
    off = Press("b1.off", at=train.gone + seconds(2))

    crossing.play(train, *entry, route, off, *then_from_each_side(side, off.at + limits.readiness))


@pytest.mark.parametrize(
    "where",
    ["on-the-road", pytest.param("past-its-route", marks=pytest.mark.needs("early-route-release"))],
)
def test_train_stands_through_a_disturbance(crossing, site, limits, disturbance, where):
    """On the road it stays until both timers have run, since only they may show what was lost."""
    side, stands = site.sides[0], limits.securing * 2
    place = side.at(side.distance_m(side.release.far) + 10)
    if where == "on-the-road":
        place, stands = side.opposite.at(1), stands + limits.timed_release
    train = Train(site.traffic.shortest, side, moves=[Stop(place, stands)])
    event = every(side)[disturbance](at=train.stops + seconds(5))

    crossing.play(train, event, Reset(at=train.gone))
