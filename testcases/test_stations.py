"""Through, stopping and meeting trains at a station. `side` is the station's side of the road."""

import pytest

from rig import EntryRoute, Press, Route, Stop, Switch, Train, minutes, seconds

FIRST_AND_LAST = pytest.mark.parametrize("track", [0, -1], ids=["first-track", "last-track"])


@pytest.mark.verifies("STN-1", "ILK-4", "SEC-2")
@FIRST_AND_LAST
def test_through_train_activates_at_the_activation_point(crossing, usual, side, track):
    crossing.play(Train(usual, from_side=side, platform=side.platforms[track].number))


@pytest.mark.unless("late-as-a-rule")
@pytest.mark.verifies("STN-1", "ILK-3")
@pytest.mark.parametrize("last", ["entry-route", "exit-route"])
@FIRST_AND_LAST
def test_through_train_whose_last_route_locks_late(crossing, usual, side, at_platform, last, track):
    number = side.platforms[track].number
    train = Train(usual, from_side=side, platform=number, moves=[at_platform(side, seconds(20))])
    early, late = train.appears, train.activates + seconds(10)
    entry = EntryRoute(side, number, at=late if last == "entry-route" else early)

    crossing.play(train, entry, Route(side, number, at=late if last == "exit-route" else early))


@pytest.mark.verifies("STN-2")
@FIRST_AND_LAST
def test_stopping_train_activates_with_its_exit_route(crossing, usual, side, at_platform, track):
    number = side.platforms[track].number
    train = Train(usual, side, platform=number, moves=[at_platform(side, minutes(2))])
    entry = EntryRoute(side, number, at=train.appears)

    crossing.play(train, entry, Route(side, number, at=train.stops + minutes(1)))


@pytest.mark.needs("several-platforms")
@pytest.mark.verifies("STN-2", "STN-1")
@pytest.mark.parametrize(("used", "empty"), [(1, 2), (2, 1)])
def test_exit_route_from_an_empty_track_does_not_activate(
    crossing, usual, side, at_platform, used, empty
):
    train = Train(usual, side, platform=used, moves=[at_platform(side, minutes(2))])
    other = Route(side, empty, at=train.appears, lasting=train.stops + seconds(20) - train.appears)
    own = Route(side, used, at=train.stops + minutes(1))

    crossing.play(train, EntryRoute(side, used, at=train.appears), other, own)


@pytest.mark.verifies("STN-3", "LOG-1")
@FIRST_AND_LAST
def test_late_activation_holds_for_one_train(crossing, usual, limits, side, at_platform, track):
    number = side.platforms[track].number
    order = Press(side.order("late"), at=limits.ready + seconds(4))
    stopping = Train(
        usual,
        side,
        platform=number,
        starts=order.at + seconds(10),
        moves=[at_platform(side, seconds(30))],
    )
    routes = [route(side, number, at=stopping.appears) for route in (EntryRoute, Route)]
    through = Train(usual, from_side=side, starts=stopping.gone + seconds(5))
    again = EntryRoute(side, at=through.appears), Route(side, at=through.appears)

    crossing.play(order, stopping, *routes, through, *again)


@pytest.mark.verifies("STN-3", "LOG-1")
def test_late_activation_can_be_cancelled(crossing, usual, limits, side):
    order = Press(side.order("late"), at=limits.ready + seconds(2))
    cancel = Press(side.order("early"), at=order.at + seconds(5))

    crossing.play(order, cancel, Train(usual, from_side=side, starts=cancel.at + seconds(10)))


@pytest.mark.needs("late-as-a-rule")
@pytest.mark.verifies("STN-3")
def test_late_activation_is_the_rule_again_after_a_through_train(crossing, usual, limits, side):
    order = Press(side.order("early"), at=limits.ready + seconds(2))
    first = Train(usual, from_side=side)
    second = Train(usual, from_side=side, starts=first.gone + seconds(5))
    routes = [route(side, at=t.appears) for t in (first, second) for route in (EntryRoute, Route)]

    crossing.play(order, first, second, *routes)


def stopping_short(side, at_platform, lasting):
    """Where a train that may find the crossing open can wait."""
    return at_platform(side, lasting) if side.platforms else Stop(side.at(300), lasting)


@pytest.mark.verifies("STN-6", "LOG-1")
@pytest.mark.parametrize("order", ["once", "until-further-notice"])
def test_activation_point_that_is_cut_out(crossing, usual, limits, side, at_platform, order):
    """Each train is let over by hand. After "once" the second must activate by itself."""
    waits = [stopping_short(side, at_platform, limits.securing + seconds(10))]
    first = Train(usual, side, starts=limits.ready + seconds(15), moves=waits)
    second = Train(usual, side, starts=first.gone + seconds(5), moves=waits)
    third = Train(usual, side, starts=second.gone + seconds(10))
    since = limits.ready + seconds(2)
    cut_out = Press(side.order("cut_out_once"), at=since)
    by_hand = [Press("b1.on", at=first.stops)]
    if order == "until-further-notice":
        cut_out = Switch(side.order("cut_out"), at=since, lasting=second.gone - since)
        by_hand.append(Press("b1.on", at=second.stops))

    crossing.play(cut_out, first, second, third, *by_hand)


ORDERS = pytest.mark.parametrize(
    "order",
    [
        pytest.param("late", marks=pytest.mark.verifies("STN-3")),
        pytest.param("cut_out_once", marks=pytest.mark.verifies("STN-6")),
    ],
)


@ORDERS
def test_order_waits_for_a_train_from_its_own_side(
    crossing, usual, limits, side, at_platform, order
):
    given = Press(side.order(order), at=limits.ready + seconds(2))
    other = Train(usual, from_side=side.opposite)
    waits = [stopping_short(side, at_platform, limits.securing + seconds(10))]
    own = Train(usual, side, starts=other.gone + seconds(5), moves=waits)
    routes = [EntryRoute(side, at=own.appears)] if side.platforms else []
    routes += [Route(side, at=own.appears)] if "routes" in side.features else []

    crossing.play(given, other, own, *routes, Press("b1.on", at=own.stops))


@ORDERS
def test_order_does_not_undo_an_activation(
    crossing, usual, limits, side, at_platform, moment, order
):
    """It counts for the train after."""
    first = Train(usual, from_side=side)
    given = Press(side.order(order), at=moment(first, "after"))
    waits = [stopping_short(side, at_platform, limits.securing + seconds(10))]
    second = Train(usual, side, starts=first.gone + seconds(5), moves=waits)

    run = crossing.play(first, given, second, Press("b1.on", at=second.stops))

    run.expect(run.road.closed).throughout(given.at, first.clears_road)


@pytest.mark.needs("timed-release")
@pytest.mark.verifies("STN-2", "TMO-1", "TMO-2")
def test_activation_from_a_platform_is_released_by_the_timers(
    crossing, usual, limits, side, at_platform
):
    train = Train(usual, from_side=side, moves=[at_platform(side)])
    route = Route(side, at=train.stops + seconds(5), lasting=limits.securing + seconds(5))
    over = route.ends + limits.timed_release + limits.reopening

    crossing.play(train, EntryRoute(side, at=train.appears), route, until=over)
