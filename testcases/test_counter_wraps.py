"""Counters that wrap within hours of power-on. Those that take weeks are in test_endurance.py."""

import pytest

from rig import Train, minutes, seconds
from rig.scenario.generated.wraps import across_both_wraps, timed_phases

pytestmark = [pytest.mark.generated, pytest.mark.needs("virtual-clock")]

PERIODS_S = {
    "16-bits-of-1-ms": 2**16 / 1000,
    "16-bits-of-10-ms": 2**16 / 100,
    "32-bits-of-1-us": 2**32 / 1_000_000,
    "16-bits-of-100-ms": 2**16 / 10,
}


@pytest.mark.parametrize("counter", PERIODS_S)
def test_each_phase_across_a_wrap(crossing, site, counter):
    for phase in timed_phases(site):
        crossing.play(*across_both_wraps(site, phase, seconds(PERIODS_S[counter])))


@pytest.mark.parametrize("rest", [8, 65], ids=lambda rest: f"{rest}-minutes")
def test_trains_after_a_long_rest(crossing, site, rest):
    """A signed count of the time at rest is below zero by then: 16 bits of 10 ms after 8 minutes,
    and 16 bits of 100 ms or 32 bits of 1 µs after 65.
    """
    first = Train(site.traffic.usual, site.sides[0], starts=minutes(rest))

    crossing.play(
        first, Train(site.traffic.usual, site.sides[1], starts=first.gone + minutes(rest))
    )
