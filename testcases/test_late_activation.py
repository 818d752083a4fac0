"""Orders that make the crossing overlook an activation point: late activation, and cutting out."""

import pytest

from rig import EntryRoute, Press, Route, Stop, Switch, Train, seconds

LATE = pytest.param("late", marks=pytest.mark.verifies("STN-3"))
CUT_OUT_ONCE = pytest.param("cut_out_once", marks=pytest.mark.verifies("STN-6"))


def routes_for(train):
    """As for a through train. With these set, the signaller gives no order of his own accord."""
    side, routes = train.from_side, []
    if side.platforms:
        routes.append(EntryRoute(side, train.platform, at=train.appears))
    if "routes" in side.features:
        routes.append(Route(side, train.platform, at=train.appears))
    return routes


@pytest.fixture
def waits(limits, side, at_platform):
    """A stop short of the road, long enough for the crossing to be activated by hand."""
    lasting = limits.securing + seconds(10)
    return at_platform(side, lasting) if side.platforms else Stop(side.on_the_way(300), lasting)


@pytest.mark.verifies("STN-3", "LOG-1")
def test_late_activation_holds_for_one_train(crossing, usual, limits, side, platform, waits):
    order = Press(side.order("late"), at=limits.ready + seconds(4))
    stopping = Train(usual, side, platform=platform, starts=order.at + seconds(10), moves=[waits])
    through = Train(usual, from_side=side, starts=stopping.gone + seconds(5))

    crossing.play(order, stopping, *routes_for(stopping), through, *routes_for(through))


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

    crossing.play(order, first, *routes_for(first), second, *routes_for(second))


@pytest.mark.verifies("STN-6", "LOG-1")
def test_activation_point_that_is_cut_out_for_one_train(crossing, usual, limits, side, waits):
    order = Press(side.order("cut_out_once"), at=limits.ready + seconds(2))
    first = Train(usual, side, starts=order.at + seconds(10), moves=[waits])
    by_hand = Press("b1.on", at=first.stops)

    crossing.play(order, first, by_hand, Train(usual, side, starts=first.gone + seconds(5)))


@pytest.mark.verifies("STN-6", "LOG-1")
def test_activation_point_that_is_cut_out_until_further_notice(
    crossing, usual, limits, side, waits
):
    since = limits.ready + seconds(2)
    first = Train(usual, side, starts=since + seconds(10), moves=[waits])
    second = Train(usual, side, starts=first.gone + seconds(5), moves=[waits])
    cut_out = Switch(side.order("cut_out"), at=since, lasting=second.gone - since)
    by_hand = Press("b1.on", at=first.stops), Press("b1.on", at=second.stops)
    afterwards = Train(usual, side, starts=cut_out.ends + seconds(10))

    crossing.play(cut_out, first, second, *by_hand, afterwards)


@pytest.mark.parametrize("order", [LATE, CUT_OUT_ONCE])
def test_order_waits_for_a_train_from_its_own_side(crossing, usual, limits, side, waits, order):
    given = Press(side.order(order), at=limits.ready + seconds(2))
    other = Train(usual, from_side=side.opposite)
    own = Train(usual, side, starts=other.gone + seconds(5), moves=[waits])
    by_hand = Press("b1.on", at=own.stops)  # away from a platform, nothing else activates

    crossing.play(given, other, own, *routes_for(own), by_hand)


@pytest.mark.parametrize("order", [LATE, CUT_OUT_ONCE])
def test_order_given_twice_still_holds(crossing, usual, limits, side, waits, order):
    given = Press(side.order(order), at=limits.ready + seconds(2))
    again = Press(side.order(order), at=given.ends + seconds(2))
    train = Train(usual, side, starts=again.at + seconds(10), moves=[waits])

    crossing.play(given, again, train, *routes_for(train), Press("b1.on", at=train.stops))


@pytest.mark.parametrize("order", [LATE, CUT_OUT_ONCE])
def test_order_does_not_undo_an_activation(crossing, usual, side, waits, moment, order):
    """It counts for the train after."""
    first = Train(usual, from_side=side)
    given = Press(side.order(order), at=moment(first, "after"))
    second = Train(usual, side, starts=first.gone + seconds(5), moves=[waits])

    run = crossing.play(first, given, second, Press("b1.on", at=second.stops))

    run.expect(run.road.closed).throughout(given.at, first.clears_road)
