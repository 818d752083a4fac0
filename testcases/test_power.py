"""The controller's supply."""

import pytest

from rig import MainsFailure, MeterCurrent, Press, Reset, Stop, SupplyVoltage, Train, seconds


def expect_a_normal_passage(run, train, limits):
    side = train.from_side
    marker = train.passes(side.marker)
    run.expect(run.secured(side)).throughout(marker - limits.before_marker, train.enters_release)
    run.expect(run.road.closed).throughout(marker, train.clears_road)
    run.expect(run.road.opening).within(limits.release, after=train.has_passed)
    run.expect(run.road.open).throughout(train.has_passed + limits.reopening, train.gone)


@pytest.mark.needs("supply")
@pytest.mark.verifies("PWR-1")
@pytest.mark.parametrize("end", [0, 1], ids=["lowest", "highest"])
def test_works_at_the_ends_of_the_supply_range(crossing, site, limits, side, end):
    train = Train(site.traffic.usual, from_side=side)
    supply = SupplyVoltage(site.file.supply.range_v[end], at=limits.ready)

    run = crossing.play(supply, train)

    expect_a_normal_passage(run, train, limits)


@pytest.mark.needs("supply")
@pytest.mark.verifies("PWR-1")
@pytest.mark.parametrize("when", ["during", "after"])
@pytest.mark.parametrize("share", [0.9, 0.5, 0], ids=["sags", "halves", "fails"])
def test_supply_below_the_range_with_a_train_approaching(crossing, site, side, moment, share, when):
    train = Train(site.traffic.usual, from_side=side)
    volts = round(site.file.supply.range_v[0] * share, 2)
    dip = SupplyVoltage(volts, at=moment(train, when), lasting=seconds(4))
    off = Reset(at=train.gone)
    proving = Train(site.traffic.usual, from_side=side, starts=off.at + seconds(30))

    crossing.play(train, dip, off, proving)


@pytest.mark.needs("supply", "barriers")
@pytest.mark.verifies("PWR-1")
@pytest.mark.parametrize("head", ["before-the-road", "beyond-the-road"])
def test_restart_with_a_train_standing_at_the_road(crossing, site, limits, side, head):
    """The controller sees only the rest of the passage, which then stops short of its end."""
    beyond = side.opposite
    place = side.at(6) if head == "before-the-road" else beyond.release.far.out(side.name, 1)
    stands = Stop(place, limits.ready + limits.securing)
    tail = Stop(beyond.at(0.5), limits.release * 2, last_axle=True)
    train = Train(site.traffic.longest, side, moves=[stands, tail])
    dip = SupplyVoltage(0, at=train.stops + seconds(2), lasting=seconds(2))

    crossing.play(train, dip, Reset(at=train.gone))


@pytest.mark.needs("supply", "timed-release", "b1")
@pytest.mark.verifies("TMO-5")
def test_timers_end_a_closure_that_a_restart_finds(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    dip = SupplyVoltage(0, at=on.at + limits.securing + seconds(5), lasting=seconds(2))
    over = dip.ends + limits.ready + limits.readiness + limits.timed_release + limits.reopening

    crossing.play(on, dip, Reset(at=over + seconds(5)))


@pytest.mark.long
@pytest.mark.verifies("PWR-2")
def test_a_day_of_traffic_without_mains(crossing, site, limits):
    failure = MainsFailure(at=limits.ready + seconds(2))
    day, count = limits.without_mains, limits.passages_without_mains
    trains = [
        Train(site.traffic.usual, site.sides[n % 2], starts=failure.at + day * (n / count))
        for n in range(1, count + 1)
    ]
    # Where the bench's supply stands in for the battery, the charge is what can run out.
    metering = [MeterCurrent(at=failure.at + seconds(1), lasting=day)] * crossing.has_supply

    run = crossing.play(failure, *metering, *trains)

    for train in trains:
        expect_a_normal_passage(run, train, limits)
