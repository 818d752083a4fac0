"""Trains and the plant, against figures worked out by hand."""

import pytest

from rig import (
    Accelerate,
    BackOut,
    Brake,
    DarkLamp,
    DetectionSupplyLoss,
    SlowBarrier,
    Stop,
    StuckBarrier,
    Train,
    seconds,
)
from rig.errors import UsageError
from rig.model.site import load_site
from rig.plant.schedule import schedule
from rig.scenario.scenario import Scenario
from support import edited, play


def s(micros):
    return pytest.approx(micros / 1e6, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "axles", "first_to_last"),
    [
        ("IC3", 8, 3 * 17.73 + 2.6),
        ("MR", 8, 22.35 + 15.1 + 1.9),
        ("LINT 41", 6, 2 * 16.5 + 1.9),
        ("track machine", 2, 3.75),
        ("two-axle wagon", 2, 10),
        ("container wagon", 6, 2 * 10.6 + 1.8),
    ],
)
def test_rolling_stock(site, name, axles, first_to_last):
    consist = site.stock.couple(name)
    assert (len(consist.axles_m), consist.axles_m[-1]) == (axles, pytest.approx(first_to_last))


@pytest.mark.parametrize("end", [0, 1])
def test_sections_follow_the_axles(site, end):
    side = site.sides[end]
    train = Train("IC3", side, speed_kmh=36)
    ((enters, leaves),) = train.occupies(side.release)
    assert s(train.reaches_road - train.activates) == 142.5
    assert s(enters - int(train.activates)) == 139
    assert s(leaves - enters) == (40 + 55.79) / 10


def test_a_section_shorter_than_the_axle_spacing_sees_each_axle(site):
    side = site.sides[0]
    short = type(side.release)("short", side.at(20), side.at(15))
    assert len(Train("two-axle wagon", side).occupies(short)) == 2


def test_stop_and_go(site):
    side = site.sides[0]
    train = Train("IC3", side, speed_kmh=72, moves=[Stop(side.at(455), seconds(30))])
    braking_m = 20**2 / (2 * 0.87)
    assert s(train.stops - train.appears) == (1000 - braking_m) / 20 + 20 / 0.87
    assert s(train.passes(side.at(425)) - train.moves_on) == 10  # 30 m at 0.6 m/s²


def test_brake_and_accelerate(site):
    side = site.sides[1]
    train = Train("MR", side, moves=[Brake(36, by=side.at(500)), Accelerate(side.at(400), 72)])
    assert s(train.passes(side.at(400)) - train.passes(side.at(500))) == 10
    assert s(train.passes(side.at(150)) - train.passes(side.at(400))) == 10 / 0.6


def test_backing_out_meets_the_sections_in_reverse(site):
    side = site.sides[0]
    train = Train("IC3", side, moves=[BackOut(side.marker, seconds(5))])
    outer, inner = train.occupies(side.outer), train.occupies(side.inner)
    assert outer[0] < inner[0] < inner[1] < outer[1]
    with pytest.raises(UsageError, match="never"):
        train.reaches_road  # noqa: B018


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda side: Train("IC4", side), "Did you mean 'IC3'"),
        (lambda side: Train("IC3", side, speed_kmh=0), "above 0"),
        (lambda side: Train("IC3", side, starts=5), "write seconds"),
        (lambda side: Train("IC3", side, moves=[Stop(side.at(1400))]), "to brake"),
        (lambda side: Train("IC3", side, moves=[Stop(side.marker), Stop(side.at(5))]), "follow"),
        (lambda side: Train("IC3", side, moves=[Accelerate(side.at(2000))]), "already past"),
        (lambda side: DarkLamp("road_light.1", at=seconds(1), lasting=2), "write seconds"),
    ],
)
def test_impossible_scenarios_are_refused(site, make, cause):
    with pytest.raises(UsageError, match=cause):
        make(site.sides[0])


def test_a_bare_number_is_not_added_to_a_time():
    with pytest.raises(TypeError, match="seconds"):
        seconds(1) + 5


def test_without_their_supply_all_sections_read_occupied(site):
    loss = DetectionSupplyLoss(at=seconds(8), lasting=seconds(2))
    stimuli = schedule(site, Scenario.of(site, loss)).stimuli
    assert set(stimuli) == {"detection_supply.ok", *map(str, site.sections)}
    assert all(times == [(8_000_000, 10_000_000)] for times in stimuli.values())


def test_barriers_travel_stick_and_go_on(site):
    train, (one, two) = Train("IC3", site.sides[0]), site.barriers
    slow = SlowBarrier(one, seconds(16), at=seconds(0))
    stuck = StuckBarrier(two, at=train.activates + seconds(10), lasting=seconds(3))
    pulses = play(site, train, slow, stuck).pulses
    assert s(pulses[one.down][0][0].lo - pulses[one.lower][0][0].lo) == 16
    assert s(pulses[two.down][0][0].lo - pulses[two.lower][0][0].lo) == 15
    assert pulses[two.up][0][1] == pulses[two.lower][0][0] + 1


@pytest.mark.parametrize("speed_kmh", [None, 70])
def test_a_train_keeps_to_the_speeds_of_its_side(speed_kmh):
    limited = (
        "        stops: 0",
        "        approach_kmh: 80\n        restriction_kmh: 40\n        stops: 0",
    )
    site = load_site(edited("sites", "half-barrier", *limited))
    a, b = site.sides

    def kmh(train, from_m, to_m):
        places = map(train.from_side.at, (from_m, to_m))
        start, end = (int(train.passes(place)) for place in places)
        return round((from_m - to_m) * 3.6e6 / (end - start), 1)

    train = Train("IC3", a, speed_kmh)
    assert (kmh(train, 1425, 1200), kmh(train, 750, 0)) == (speed_kmh or 80, 40)
    assert kmh(Train("IC3", a, moves=[Stop(a.at(100), seconds(5))]), 750, 300) == 40
    assert kmh(Train("IC3", b), 1425, 0) == 100


def test_a_train_slows_for_each_restriction_and_speeds_up_after_it():
    b = load_site("halt").sides[1]
    train = Train("IC3", b)

    def kmh(at_m):
        return round(3.6e6 / int(train.passes(b.at(at_m - 1)) - train.passes(b.at(at_m))))

    assert [kmh(metres) for metres in (800, 700, 601, 300)] == [50, 50, 50, 75]
    assert 50 < kmh(880) < 75 and 50 < kmh(550) < 75
    quickest_s = b.running_s(b.activation_point, b.road_edge)
    assert quickest_s == pytest.approx(700 * 3.6 / 75 + 200 * 3.6 / 50)
    assert seconds(quickest_s) < train.reaches_road - train.activates


def test_the_direction_is_set_only_for_a_train_towards_the_road():
    site = load_site("halt")
    a, b = site.sides
    leaving = Train("IC3", b)
    coming = Train("IC3", a, starts=leaving.gone + seconds(1))
    stimuli = schedule(site, Scenario.of(site, leaving, coming)).stimuli
    (left, arrived), (direction,) = stimuli[a.inner.signal], stimuli["t1.a.approach.direction"]
    assert left[1] < direction[0] < arrived[0] and direction[1] == arrived[1]
