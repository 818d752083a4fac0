"""Release by axle counters, and the box rules of a BUES 2000."""

from dataclasses import replace
from itertools import combinations, product

import pytest

from rig import (
    BackOut,
    FalsePulse,
    MissedAxles,
    Press,
    Reset,
    SetBack,
    Stop,
    Train,
    minutes,
    seconds,
)


def miscount(train, how):
    own, beyond, since = train.from_side, train.from_side.opposite, train.activates + seconds(20)
    return {
        "one-missed-going-out": MissedAxles(beyond.counter_out, at=since),
        "three-missed-going-out": MissedAxles(beyond.counter_out, 3, at=since),
        "one-too-many-going-in": FalsePulse(own.counter_in, at=since),
    }[how]


MISCOUNTS = pytest.mark.parametrize(
    "how", ["one-missed-going-out", "three-missed-going-out", "one-too-many-going-in"]
)


@pytest.mark.verifies("REL-6")
@MISCOUNTS
def test_unequal_counts_do_not_release(crossing, usual, side, how):
    train = Train(usual, side, moves=[Stop(at=side.opposite.marker, lasting=seconds(30))])

    crossing.play(train, miscount(train, how), Reset(at=train.gone))


@pytest.mark.needs("back-release")
@pytest.mark.verifies("REL-6")
@MISCOUNTS
def test_back_release_when_the_next_count_agrees(crossing, usual, limits, side, how):
    train = Train(usual, from_side=side)
    counted = train.clears(side.opposite.back_counter.place)

    run = crossing.play(train, miscount(train, how), Reset(at=counted + limits.reopening))

    run.expect(run.road.opening).within(limits.release, after=counted)


@pytest.mark.needs("back-release")
@pytest.mark.verifies("REL-6")
def test_no_back_release_when_the_next_count_agrees_with_neither(crossing, usual, side):
    train = Train(usual, from_side=side)
    beyond = MissedAxles(side.opposite.back_counter, 2, at=train.activates)
    off = Reset(at=train.gone + seconds(20))

    crossing.play(train, miscount(train, "one-missed-going-out"), beyond, off)


@pytest.mark.needs("axle-counters")
@pytest.mark.verifies("REL-2", "SEC-3", "REL-4")
@pytest.mark.parametrize("counter", ["counter_in", "counter_out"])
@pytest.mark.parametrize("end", ["own", "far"])
def test_false_axle_does_not_open_the_road(crossing, usual, side, moment, end, counter):
    train = Train(usual, from_side=side, moves=[Stop(at=side.at(33), lasting=seconds(10))])
    sensor = getattr(side if end == "own" else side.opposite, counter)

    crossing.play(train, FalsePulse(sensor, at=moment(train, "after")), Reset(at=train.gone))


@pytest.mark.needs("axle-counters")
@pytest.mark.verifies("REL-2", "SEC-3")
@pytest.mark.parametrize("metres", [20, -4], ids=["short-of-the-road", "from-the-road"])
def test_train_that_backs_out_over_the_counters_has_not_passed(crossing, usual, side, metres):
    train = Train(usual, from_side=side, moves=[BackOut(at=side.at(metres), after=seconds(10))])

    crossing.play(train, Reset(at=train.gone))


@pytest.mark.verifies("REL-7", "REL-4")
@pytest.mark.parametrize("where", ["first-counter", "both-counters"])
@pytest.mark.parametrize("stand", [1.5, 15], ids=["over-a-minute", "past-the-timers"])
def test_counts_are_kept_while_a_train_stands(crossing, site, side, where, stand):
    place = side.at(10) if where == "first-counter" else side.opposite.at(100)
    train = Train(site.traffic.longest, side, moves=[Stop(place, lasting=minutes(stand))])

    crossing.play(train)


@pytest.mark.needs("axle-counters")
@pytest.mark.verifies("REL-4")
def test_train_stands_between_the_counters_after_one_like_it(crossing, site, side):
    """What any counter made of the first train equals what the second has brought in."""
    first = Train(site.traffic.shortest, side)
    stands = Stop(side.opposite.at(1), lasting=seconds(20))
    second = Train(site.traffic.shortest, side, starts=first.gone + seconds(5), moves=[stands])

    crossing.play(first, second)


@pytest.mark.needs("axle-counters")
@pytest.mark.verifies("REL-4")
def test_axle_that_rolls_to_and_fro_over_the_far_counter(crossing, site, usual, limits, side):
    """If it counted as leaving each time, the counts would agree with the train on the road."""
    far, lasting = side.opposite, limits.release + seconds(2)
    counter_m, axles = far.distance_m(far.counter_out.place), site.stock.couple(usual).axles_m
    past_m = min(axles[1] / 2, 1)
    roll = Stop(far.at(counter_m + past_m), lasting), SetBack(far.at(counter_m - past_m), lasting)
    train = Train(usual, side, moves=roll * min(len(axles), 12))

    crossing.play(train, Reset(at=train.gone))


@pytest.mark.needs("axle-counters")
@pytest.mark.verifies("REL-1")
def test_axles_at_both_counters_at_once(crossing, site, side):
    """The train is made up so that two of its axles are as far apart as the counters."""
    apart_m = abs(side.counter_in.place.x_m - side.opposite.counter_out.place.x_m)
    kinds = {**site.traffic.usual, **site.traffic.shortest, **site.traffic.longest}
    made_up = [
        dict(zip(pair, counts, strict=True))
        for pair in product(kinds, repeat=2)
        for counts in product(range(1, 7), repeat=2)
    ]

    def missed_by(vehicles):
        axles = site.stock.couple(vehicles).axles_m
        return round(min(abs(b - a - apart_m) for a, b in combinations(axles, 2)), 2), axles[-1]

    first = Train(min(made_up, key=missed_by), side)

    crossing.play(first, replace(first, starts=first.gone + seconds(5.005)))


def from_a_siding(usual, side, starts, *moves):
    return Train(usual, from_side=side, standing_at=side.at(150), starts=starts, moves=moves)


@pytest.mark.needs("limited-release")
@pytest.mark.parametrize(
    "box",
    [
        pytest.param("b1", marks=pytest.mark.verifies("REL-2")),
        pytest.param("b2", marks=[pytest.mark.verifies("BOX-7"), pytest.mark.needs("b2")]),
    ],
)
def test_manual_activation_with_the_release_section_free(crossing, usual, limits, side, box):
    """The passage must release after B2, and may after B1."""
    on = Press(f"{box}.on", at=limits.ready + seconds(2))
    train = from_a_siding(usual, side, on.at + limits.securing)

    crossing.play(on, train, Reset(at=train.has_passed + seconds(25)))


@pytest.mark.needs("axle-counters")
@pytest.mark.parametrize(
    "box",
    [
        pytest.param("b1", marks=pytest.mark.verifies("REL-5")),
        pytest.param("b2", marks=[pytest.mark.verifies("SEQ-1"), pytest.mark.needs("b2")]),
    ],
)
def test_manual_activation_with_the_release_section_occupied(crossing, usual, limits, side, box):
    """The passage must release after B1, and may after B2."""
    waits = Stop(at=side.at(20), lasting=limits.securing + seconds(10))
    train = from_a_siding(usual, side, limits.ready + seconds(2), waits)
    on = Press(f"{box}.on", at=train.stops + seconds(3))

    run = crossing.play(train, on, Reset(at=train.has_passed + seconds(25)))

    if box == "b1":
        run.expect(run.road.opening).within(limits.release, after=train.has_passed)


@pytest.mark.needs("limited-release", "b2-off")
@pytest.mark.verifies("SEQ-1")
@pytest.mark.parametrize(
    "by", ["b1", pytest.param("b2", marks=pytest.mark.verifies("BOX-7")), "train", "b2-and-train"]
)
def test_b2_releases_only_what_it_activated(crossing, site, usual, limits, by):
    side = site.sides[0]
    train = Train(usual, from_side=side, moves=[Stop(at=side.on_the_way(200), lasting=seconds(40))])
    on = Press("b1.on" if by == "b1" else "b2.on", at=limits.ready + seconds(2))
    causes = {"train": [train], "b2-and-train": [on, train]}.get(by, [on])

    crossing.play(*causes, Press("b2.off", at=train.stops), Reset(at=train.gone))
