"""The warning sequence of an ordinary passage.

The rules judge every scenario against every requirement. So a case often has nothing to do
but bring about the situation in which its requirement can be broken.
"""

import pytest

from rig import Accelerate, Brake, SlowBarrier, StuckBarrier, Train, minutes, seconds

SEQUENCE = ("SEQ-1", "SEQ-2", "SEQ-5", "SEQ-6", "SEQ-7", "SEQ-8", "SEQ-9")
PASSAGE = ("ACT-1", "ACT-2", "SEC-1", "SEC-2", "SEC-3", "SIG-1", "REL-1", "REL-4", "RMT-1")


@pytest.mark.smoke
@pytest.mark.verifies(*SEQUENCE)
def test_ordinary_passage(crossing, site):
    crossing.play(Train(site.traffic.usual, from_side=site.sides[0]))


@pytest.mark.verifies(*SEQUENCE, *PASSAGE, "HAZ-1")
@pytest.mark.parametrize("speed", ["fastest", "slowest"])
@pytest.mark.parametrize("size", ["usual", "shortest", "longest"])
def test_every_kind_of_train(crossing, site, side, size, speed):
    speed_kmh = site.traffic.slowest_kmh if speed == "slowest" else None

    crossing.play(Train(getattr(site.traffic, size), from_side=side, speed_kmh=speed_kmh))


@pytest.mark.verifies("ACT-1", "REL-1")
def test_trains_with_a_power_of_two_of_axles(crossing, site):
    """A count that is kept in too few bits is zero, or below it, for one of them."""
    longest = site.stock.couple(site.traffic.longest).axles_m[-1]
    axles, trains = len(site.stock.couple(site.traffic.shortest).axles_m), []
    for power in (1, *range(4, 10)):
        vehicles = {name: n * -(-(2**power) // axles) for name, n in site.traffic.shortest.items()}
        if site.stock.couple(vehicles).axles_m[-1] <= longest:
            starts = trains[-1].gone + seconds(5) if trains else None
            trains.append(Train(vehicles, site.sides[power % 2], starts=starts))

    crossing.play(*trains)


@pytest.mark.verifies("SEQ-8", "SIG-1", "RMT-1", "FLT-4")
def test_nothing_happens_without_a_train(crossing, limits):
    crossing.play(until=limits.timed_release + minutes(1))


@pytest.mark.verifies("SEQ-7", "SEC-1", "SEC-2", "RMT-1")
def test_slowest_barrier_that_is_allowed(crossing, site, side, barrier):
    slow = SlowBarrier(barrier, travel=site.slowest_travel, at=seconds(0))

    crossing.play(Train(site.traffic.usual, from_side=side), slow)


@pytest.mark.verifies("SEQ-7", "RMT-1")
@pytest.mark.parametrize("risen", [0, 0.5], ids=["down", "half-way"])
def test_lights_go_on_while_a_barrier_is_held_back(crossing, site, limits, barrier, risen):
    train = Train(site.traffic.usual, from_side=site.sides[0])
    held_from = train.has_passed + seconds(site.barrier_set.travel_s * risen)
    held = StuckBarrier(barrier, at=held_from, lasting=minutes(1.5))

    run = crossing.play(train, held)

    run.expect(run.road.warned, "SEQ-7").throughout(train.clears_road, held.ends)


@pytest.mark.needs("barriers")
@pytest.mark.verifies("SEQ-1", "SEQ-2", "SEQ-6", "SEC-2", "ACT-1", "REL-1")
@pytest.mark.parametrize(
    "rise", [0.3, 0.8, 1.15, 1.3, 2], ids=lambda part: f"{part:.0%}-of-the-rise"
)
def test_second_train_straight_after_the_first(crossing, site, limits, side, rise):
    first = Train(site.traffic.usual, from_side=side)
    delay = limits.release * 0.5 + seconds(site.barrier_set.travel_s * rise)
    run_in = first.may_activate - first.appears
    second = Train(site.traffic.usual, from_side=side, starts=first.has_passed + delay - run_in)

    crossing.play(first, second)


@pytest.mark.verifies(*SEQUENCE, *PASSAGE)
def test_trains_from_alternate_sides(crossing, site, side):
    out = Train(site.traffic.longest, from_side=side)
    back = Train(site.traffic.shortest, from_side=side.opposite, starts=out.gone + seconds(5))
    again = Train(site.traffic.usual, from_side=side, starts=back.gone + seconds(5))

    crossing.play(out, back, again)


@pytest.mark.verifies(*SEQUENCE, *PASSAGE)
def test_a_dozen_trains(crossing, site):
    trains = [Train(site.traffic.usual, from_side=site.sides[0])]
    for name in "aabbbabaabb":
        side = site.sides[name == "b"]
        trains.append(Train(site.traffic.usual, side, starts=trains[-1].gone + seconds(2)))

    crossing.play(*trains)


@pytest.mark.verifies("SEQ-2", "SEQ-6", "SEC-3", "REL-1")
def test_train_that_brakes_and_accelerates(crossing, site, side):
    place = side.at(min(300, side.distance_m(side.marker) * 2 / 3))
    moves = [Brake(to_kmh=site.traffic.slowest_kmh, by=side.marker), Accelerate(at=place)]

    crossing.play(Train(site.traffic.usual, from_side=side, moves=moves))


@pytest.mark.needs("real-drives")
@pytest.mark.verifies("SEQ-3")
def test_barriers_come_down_in_time(crossing, site, side):
    crossing.play(Train(site.traffic.usual, from_side=side))
