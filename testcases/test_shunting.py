"""Shunting moves on shunting routes. The crossing is activated for them from B2."""

import pytest

from rig import DarkLamp, Press, Route, ShuntingRoute, Stop, StuckBarrier, Switch, Train, seconds


@pytest.fixture
def move(site, limits):
    """A route, and the move on it from 20 m before the signal."""

    def of(side, at):
        start = side.at(side.distance_m(side.main_signal) + 20)
        starts = at + limits.securing + seconds(2)
        train = Train(site.traffic.shortest, side, speed_kmh=25, standing_at=start, starts=starts)
        return ShuntingRoute(side, at=at), train

    return of


@pytest.mark.verifies("SHN-2", "SHN-1", "BOX-6")
def test_shunting_move_releases(crossing, limits, side, move):
    on = Press("b2.on", at=limits.ready + seconds(2))
    route, train = move(side, on.at)

    crossing.play(on, route, train, until=train.has_passed + limits.reopening + seconds(3))


@pytest.mark.verifies("SHN-1")
@pytest.mark.parametrize("why", ["not-activated", "service-switch", "barrier-stuck"])
def test_no_pass_unless_secured(crossing, site, limits, side, move, why):
    on = Press("b2.on", at=limits.ready + seconds(4))
    route, train = move(side, on.at)
    times = {"at": limits.ready + seconds(2), "lasting": train.has_passed}
    causes = {
        "not-activated": [],
        "service-switch": [on, Switch("service_switch", **times)],
        "barrier-stuck": [on, *(StuckBarrier(barrier, **times) for barrier in site.barriers[:1])],
    }[why]
    off = Press("b1.off", at=train.has_passed + seconds(10))

    run = crossing.play(*causes, route, train, off, until=off.at + limits.reopening + seconds(3))

    if why == "service-switch":
        run.expect(run.signal(side.secured_contact)).never(route.at, train.reaches_road)


@pytest.mark.needs("disorder-signal")
@pytest.mark.verifies("SHN-1", "ILK-2")
def test_no_pass_with_care_with_both_yellows_dark(crossing, usual, limits, side):
    times = {"at": limits.ready + seconds(2), "lasting": seconds(30)}
    dark = [DarkLamp(lamp, **times) for lamp in side.signals[0].yellows]
    route = ShuntingRoute(side, at=limits.ready + seconds(5), lasting=seconds(20))
    proving = Train(usual, from_side=side.opposite, starts=route.ends + seconds(15))

    crossing.play(*dark, route, proving)


@pytest.mark.verifies("SHN-2")
@pytest.mark.parametrize("orders", [1, 2], ids=["one-order", "an-order-each-time"])
def test_moves_share_a_closure_only_on_an_order(crossing, limits, side, move, orders):
    on = Press("b2.on", at=limits.ready + seconds(2))
    parts, since = [on], on.at
    for n in range(orders + 1):
        route, train = move(side, since)
        parts += [route, train, *[Press("remote.same_closure", at=train.appears)] * (n < orders)]
        since = train.has_passed + seconds(5)
    again = [Press("b2.on", at=parts[2].appears + seconds(2))] * (orders > 1)  # it changes nothing

    crossing.play(*parts, *again, until=since + limits.reopening)


@pytest.mark.verifies("SHN-2")
def test_order_to_share_does_not_outlast_its_closure(crossing, limits, side, move):
    first = Press("b2.on", at=limits.ready + seconds(2))
    order = Press("remote.same_closure", at=first.at + limits.securing)
    off = Press("b1.off", at=order.at + seconds(5))
    on = Press("b2.on", at=off.at + limits.readiness)
    route, train = move(side, on.at)

    crossing.play(first, order, off, on, route, train, until=train.has_passed + seconds(30))


@pytest.mark.needs("shunting", "interlocking")
@pytest.mark.verifies("ILK-3")
def test_stored_activation_outlasts_a_shunting_move(crossing, usual, limits, side, move):
    """The move runs ahead of the train that waits at the signal."""
    stands = Stop(side.at(side.distance_m(side.main_signal) + 150), limits.readiness * 4)
    train = Train(usual, side, moves=[stands])
    on = Press("b2.on", at=train.stops + seconds(2))
    shunting, shunter = move(side, on.at)
    route = Route(side, at=shunter.has_passed + limits.readiness + seconds(5))

    crossing.play(train, on, shunting, shunter, route)


@pytest.mark.needs("shunting", "interlocking")
@pytest.mark.verifies("TMO-4", "TMO-3")
def test_shunting_route_holds_the_timers(crossing, limits, side):
    on = Press("b2.on", at=limits.ready + seconds(2))
    route = ShuntingRoute(side, at=on.at, lasting=limits.timed_release + seconds(60))

    crossing.play(on, route, Press("b1.off", at=route.ends + seconds(10)))


@pytest.mark.needs("shunting", "interlocking", "b2-off")
@pytest.mark.verifies("BOX-6")
@pytest.mark.parametrize(
    "off", ["b2", pytest.param("remote", marks=pytest.mark.needs("remote-off"))]
)
def test_no_release_from_afar_under_a_shunting_route(crossing, limits, side, off):
    on = Press("b2.on", at=limits.ready + seconds(2))
    route = ShuntingRoute(side, at=on.at, lasting=limits.securing + seconds(40))
    order = Press(f"{off}.off", at=on.at + limits.securing + seconds(5))

    run = crossing.play(on, route, order, Press("b1.off", at=route.ends + seconds(2)))

    run.expect(run.road.closed).throughout(order.at, route.ends)
