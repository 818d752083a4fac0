"""Counters that wrap within hours of power-on. Those that take weeks are in test_endurance.py."""

from dataclasses import replace

import pytest

from rig import Train, minutes, seconds
from rig.scenario.generated.closures import Closure
from rig.scenario.generated.phases import activating_at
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


@pytest.mark.parametrize("since", ["activates", "has_passed"])
@pytest.mark.parametrize("counter", list(PERIODS_S)[1:3])
def test_train_as_the_time_since_the_last_one_wraps(crossing, site, limits, side, counter, since):
    """A counter that has wrapped takes the last train for one that has only just been."""
    first = Train(site.traffic.usual, side)
    wraps = getattr(first, since) + seconds(PERIODS_S[counter])

    crossing.play(first, activating_at(side, wraps + limits.release + seconds(1)))


@pytest.mark.needs("routes")
@pytest.mark.parametrize("ahead", [8, 65], ids=lambda ahead: f"{ahead}-minutes")
def test_route_that_is_locked_long_before_its_train(crossing, limits, side, ahead):
    locks = limits.ready + seconds(2)
    train, *routes = Closure(side).played(locks + minutes(ahead)).parts

    crossing.play(train, *(replace(each, at=locks) for each in routes))
