"""Activation by rail contacts, which cannot tell a departing train from a coming one."""

import pytest

from rig import FalsePulse, Press, Stop, Train, seconds


def hitting_the_contact_at(moment, vehicles, side):
    trial = Train(vehicles, from_side=side)
    return Train(vehicles, from_side=side, starts=moment - (trial.activates - trial.appears))


@pytest.mark.verifies("ACT-3")
@pytest.mark.parametrize("size", ["usual", "shortest", "longest"])
@pytest.mark.parametrize("then", ["same-side", "other-side"])
def test_contacts_are_armed_again_after_the_far_one(crossing, site, limits, side, size, then):
    first = Train(getattr(site.traffic, size), from_side=side)
    armed = first.clears(side.opposite.activation_point) + limits.rearming[1] + seconds(1)
    coming_from = side if then == "same-side" else side.opposite

    crossing.play(first, hitting_the_contact_at(armed, site.traffic.usual, coming_from))


@pytest.mark.parametrize(
    "row", [pytest.param(row, marks=pytest.mark.verifies(row)) for row in ("ACT-3", "LK-3")]
)
def test_far_contact_stays_dead_for_its_time(crossing, usual, limits, side, row):
    """As for the last axle of a train that stood across the contact."""
    train = Train(usual, from_side=side)
    late = train.clears(side.opposite.activation_point) + limits.rearming[0] - seconds(0.25)
    axle = FalsePulse(side.opposite.contact, at=late)

    run = crossing.play(train, axle, until=late + limits.rearming[1] + seconds(5))

    run.expect(run.road.open).throughout(train.has_passed + limits.reopening, run.end)


@pytest.mark.verifies("ACT-3")
def test_train_that_stands_before_the_far_contact_does_not_activate(crossing, usual, limits, side):
    waits = Stop(at=side.opposite.marker, lasting=max(limits.closed_for - seconds(150), seconds(1)))

    crossing.play(Train(usual, from_side=side, moves=[waits]))


@pytest.mark.verifies("ACT-3")
def test_contacts_are_armed_by_the_timers_if_the_far_one_is_never_hit(
    crossing, usual, limits, side
):
    into_a_siding = Train(usual, from_side=side, moves=[Stop(at=side.opposite.marker)])
    armed = into_a_siding.has_passed + limits.release + limits.timed_release + seconds(2)
    second = hitting_the_contact_at(armed, usual, side)

    crossing.play(into_a_siding, second)


@pytest.mark.needs("undirected-activation", "sodb")
@pytest.mark.verifies("BOX-2", "ACT-1")
@pytest.mark.parametrize("far_contact", ["never-hit", "just-hit"])
def test_off_arms_the_contacts(crossing, usual, limits, side, far_contact):
    moves = [Stop(at=side.opposite.marker)] * (far_contact == "never-hit")
    first = Train(usual, from_side=side, moves=moves)
    blocked = first.stops if moves else first.clears(side.opposite.activation_point)
    off = Press("b1.off", at=max(blocked, first.has_passed + limits.reopening) + seconds(2))

    crossing.play(first, off, hitting_the_contact_at(off.at + limits.readiness, usual, side))
