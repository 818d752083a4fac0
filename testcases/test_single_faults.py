"""The fault-insertion table. The rules judge every cell, and the report shows them."""

from dataclasses import replace

import pytest

from rig import Reset, Train, seconds
from rig.scenario.generated.disturbances import faults

pytestmark = pytest.mark.generated


def test_single_fault(crossing, single_fault):
    crossing.play(*single_fault.parts)


@pytest.mark.needs("several-tracks")
@pytest.mark.parametrize("second", ["is-announced", "has-activated"])
def test_fault_between_two_trains(crossing, site, limits, kind_of_fault, second):
    """It comes as the first train is about to pass, or has just done so."""
    side, beside = site.sides[0], site.sides[-1]
    first = Train(site.traffic.usual, side, starts=limits.ready + seconds(90))
    other = Train(site.traffic.usual, beside, starts=seconds(0))
    announced = second == "is-announced"
    activates = first.has_passed + (seconds(15) if announced else seconds(0) - limits.securing)
    other = replace(other, starts=activates - other.activates)
    at = first.enters_release - seconds(8) if announced else first.has_passed + seconds(5)

    crossing.play(first, other, faults(side)[kind_of_fault](at=at), Reset(at=other.gone))
