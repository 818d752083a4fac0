"""A train that follows another, which has released the crossing and is still on its way out."""

import pytest

from rig import Reset, Stop, Train, seconds
from rig.scenario.generated.phases import activating_at

pytestmark = [
    pytest.mark.needs("directed-activation", "approach-circuits"),
    pytest.mark.unless("routes"),
    pytest.mark.verifies("ACT-1", "ACT-2", "REL-1"),
]


def then_from_the_other_side(side, after):
    train = Train(side.site.traffic.usual, side.opposite, starts=after.gone + seconds(5))
    return train, Reset(at=train.gone)


@pytest.mark.parametrize("where", ["short-of-the-far-point", "on-the-far-point"])
@pytest.mark.parametrize("phase", ["pre-warning", "secured"])
def test_first_train_stands_and_leaves_in_the_next_closure(crossing, limits, side, where, phase):
    beyond = side.opposite
    place = beyond.at(beyond.distance_m(beyond.inner.near) - 5)
    if where == "on-the-far-point":
        place = beyond.at(beyond.distance_m(beyond.inner.far) + 2)
    waits = limits.readiness + seconds(10)
    into_the_closure = limits.securing if phase == "secured" else seconds(1)
    first = Train(side.site.traffic.shortest, side, moves=[Stop(place, waits + into_the_closure)])
    second = activating_at(side, first.stops + waits)

    crossing.play(first, second, *then_from_the_other_side(side, second))


@pytest.mark.parametrize("edge", ["enters-inner", "enters-outer", "leaves-inner", "leaves-outer"])
def test_next_train_activates_as_the_first_passes_the_far_point(crossing, limits, side, edge):
    beyond = side.opposite
    waits = Stop(beyond.at(beyond.distance_m(beyond.inner.near) - 50), limits.readiness)
    first = Train(side.site.traffic.usual, side, moves=[waits])
    moment = {
        "enters-inner": first.passes(beyond.inner.near),
        "enters-outer": first.passes(beyond.outer.near),
        "leaves-inner": first.clears(beyond.inner.far),
        "leaves-outer": first.clears(beyond.outer.far),
    }[edge]
    second = activating_at(side, moment)

    crossing.play(first, second, *then_from_the_other_side(side, second))
