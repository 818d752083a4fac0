"""Each side, lamp and barrier by itself, so that a wrong wire cannot hide behind a right one.

The routine plan has every one of these cases, and so they are as short as the rules allow.
"""

import pytest

from rig import DarkLamp, MainsFailure, Press, SlowBarrier, Train, seconds

pytestmark = pytest.mark.routine


@pytest.mark.verifies("SEC-2", "SEC-3", "SIG-1", "SIG-2", "HAZ-1", "REL-1", "ACT-2")
@pytest.mark.verifies("ACT-1", "SEQ-1", "SEQ-2", "SEQ-5", "SEQ-6", "SEQ-7", "SEQ-8", "SEQ-9")
@pytest.mark.condenses("test_ordinary_passage")
def test_side_is_wired(crossing, usual, side):
    crossing.play(Train(usual, side))


@pytest.mark.verifies("FLT-1", "FLT-2", "FLT-4", "RMT-1")
@pytest.mark.condenses(
    "test_dark_lamp_is_a_major_fault",
    "test_dark_road_light_prevents_secured_from_the_other_side_too",
)
def test_lamp_is_watched(crossing, site, limits, moment, major_lamp):
    """A lamp need only be watched while it is driven, and only a passage must clear the fault."""
    facing = (s for s in site.sides if any(major_lamp in signal.lamps for signal in s.signals))
    side, start = next(facing, site.sides[0]), limits.ready + seconds(2)
    lasting = 2 * limits.lamp_reaction
    if major_lamp in site.road_lights and "b1" in site.features:
        dark = DarkLamp(major_lamp, at=start + limits.securing + seconds(1), lasting=lasting)
        closure = [Press("b1.on", at=start), Press("b1.off", at=dark.ends + seconds(1))]
        over = dark.ends + limits.readiness
    elif major_lamp in (*site.road_lights, *site.whites):
        train = Train(site.traffic.usual, side)
        since = moment(train, "after")
        dark = DarkLamp(major_lamp, at=since, lasting=train.has_passed - since)
        closure, over = [train], train.gone
    else:
        dark = DarkLamp(major_lamp, at=start, lasting=lasting)
        closure, over = [], dark.ends
    size = ("usual", "shortest")[site.major_lamps.index(major_lamp) % 2]
    proving = Train(getattr(site.traffic, size), side, starts=over + seconds(3))

    crossing.play(*closure, dark, proving)


@pytest.mark.needs("b1", "lamp-proving")
@pytest.mark.verifies("SEC-1", "BOX-1")
@pytest.mark.condenses(
    "test_dark_barrier_lamp_lights_the_fault_lamp", "test_barrier_with_too_few_lamps_lit"
)
def test_barrier_lamp_is_watched(crossing, site, limits, barrier_lamp):
    """First by itself, and then with the next one of its barrier, which is one too many."""
    lamps = next(each.lamps for each in site.barriers if barrier_lamp in each.lamps)
    beside = lamps[lamps.index(barrier_lamp) - 1]
    on, a_while = Press("b1.on", at=limits.ready + seconds(2)), 2 * limits.lamp_reaction
    first = DarkLamp(barrier_lamp, at=on.at + limits.securing + seconds(1), lasting=a_while * 2)
    second = DarkLamp(beside, at=first.at + a_while, lasting=a_while)

    crossing.play(on, first, second, Press("b1.off", at=first.ends + seconds(1)))


@pytest.mark.needs("b1")
@pytest.mark.verifies("SEC-1", "SEQ-7", "RMT-1")
def test_barrier_is_the_last_to_arrive(crossing, site, limits, barrier):
    """Barriers that move together would hide a contact or a motor that is swapped or stuck."""
    travels = dict.fromkeys(site.barriers, limits.slowest_barrier * 0.4)
    travels[barrier] = limits.slowest_barrier
    paces = [SlowBarrier(each, travel, at=seconds(0)) for each, travel in travels.items()]
    on = Press("b1.on", at=limits.ready + seconds(2))

    crossing.play(*paces, on, Press("b1.off", at=on.at + limits.securing + seconds(4)))


@pytest.mark.needs("mains-monitor")
@pytest.mark.verifies("FLT-3", "FLT-4", "RMT-1")
def test_mains_are_watched(crossing, limits):
    failure = MainsFailure(at=limits.ready + seconds(2), lasting=2 * limits.lamp_reaction)

    crossing.play(failure, until=failure.ends + limits.ready + 2 * limits.lamp_reaction)
