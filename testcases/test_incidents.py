"""The ways in which real crossings have opened before a train, or never closed.

The rules hold the controller to what the rulebook demands. Where the rulebook allows the hazard,
the case passes and the record has an observation.
"""

import pytest

from rig import Accelerate, Brake, LostShunt, Press, Reset, Stop, SupplyVoltage, Train, seconds


def reset_and_try_again(site, train):
    off = Reset(at=train.gone)
    starts = off.at + site.limits.readiness + site.limits.rearming[1]
    return off, Train(site.traffic.usual, train.from_side, starts=starts)


def crawling_over_the_road(site, side):
    moves = [Brake(to_kmh=5, by=side.release.far), Accelerate(at=side.opposite.at(110))]
    return Train(site.traffic.shortest, from_side=side, moves=moves)


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("ACT-1")
def test_light_train_that_is_not_seen_at_the_activation_point(crossing, site, side):
    """Nothing can close the road for it. The next train must be served as usual."""
    light = Train(site.traffic.shortest, from_side=side)
    times = {"at": light.appears, "lasting": light.clears(side.marker) - light.appears}
    dirt = [LostShunt(section, **times) for section in (side.outer, side.inner)]

    crossing.play(light, *dirt, *reset_and_try_again(site, light))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("REL-2", "SEC-3")
def test_light_train_that_loses_its_shunt_once_it_has_activated(crossing, site, limits, side):
    moves = [Accelerate(at=side.inner.near)]
    light = Train(site.traffic.shortest, from_side=side, speed_kmh=10, moves=moves)
    lost = LostShunt(side.inner, at=light.activates + seconds(2), lasting=seconds(4))

    run = crossing.play(light, lost, Reset(at=light.gone))

    run.expect(run.road.warned).throughout(lost.ends + limits.securing, light.enters_release)


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-2", "REL-4")
def test_light_train_that_loses_its_shunt_again_and_again_before_the_road(crossing, site, side):
    light = crawling_over_the_road(site, side)
    dirt = [
        LostShunt(side.release, at=light.enters_release + seconds(2 + 6 * n), lasting=seconds(4))
        for n in range(3)
    ]

    crossing.play(light, *dirt, Reset(at=light.gone))


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-2")
def test_light_train_that_loses_its_shunt_as_it_leaves_the_road(crossing, site, side):
    """Two sections cannot tell this from a passage, so the road may open beside the train."""
    beyond_the_middle = Stop(
        at=side.release.near.out(side.opposite.name, 0.5), last_axle=True, lasting=seconds(25)
    )
    light = Train(site.traffic.shortest, from_side=side, moves=[beyond_the_middle])
    lost = LostShunt(side.opposite.release, at=light.stops + seconds(3), lasting=seconds(8))

    crossing.play(light, lost, Reset(at=light.gone))


@pytest.mark.needs("supply")
@pytest.mark.verifies("PWR-1")
@pytest.mark.parametrize("when", ["activation", "pre-warning", "marker", "release-section"])
@pytest.mark.parametrize("lasting", [0.3, 10], ids=["dip", "outage"])
def test_restart_with_a_train_approaching(crossing, site, usual, side, moment, when, lasting):
    train = Train(usual, from_side=side)
    at = {
        "activation": train.activates - seconds(0.1),
        "pre-warning": moment(train, "pre-warning"),
        "marker": train.passes(side.marker),
        "release-section": train.enters_release + seconds(0.5),
    }[when]
    dip = SupplyVoltage(0, at=at, lasting=seconds(lasting))

    crossing.play(train, dip, *reset_and_try_again(site, train))


@pytest.mark.needs("supply", "several-tracks")
@pytest.mark.verifies("ACT-1", "PWR-1")
def test_announced_train_just_after_a_restart(crossing, usual, limits, side):
    train = Train(usual, from_side=side)
    back = train.passes(side.outer.far) - limits.ready - limits.reaction - seconds(0.1)

    crossing.play(train, SupplyVoltage(0, at=back - seconds(2), lasting=seconds(2)))


@pytest.mark.unless("several-tracks")  # there a train is heard of beforehand
@pytest.mark.verifies("ACT-1", "SEQ-1")
def test_train_as_soon_as_the_controller_is_ready(crossing, usual, limits, side):
    order_ahead = seconds(2 if "late-as-a-rule" in side.features else 0)
    crossing.play(Train(usual, side, starts=limits.ready + limits.reaction + order_ahead))


@pytest.mark.unless("routes")
@pytest.mark.verifies("TMO-1", "TMO-2")
@pytest.mark.parametrize("until", ["just-before-the-release", "the-road-is-open"])
def test_train_that_outstays_the_timers_and_goes_on(crossing, site, usual, limits, side, until):
    """Its driver has had the warning that the rulebook gives: secured went with timer 1."""
    trial = Train(usual, from_side=side, moves=[Stop(at=side.at(60), lasting=seconds(1))])
    enters = trial.activates + limits.timed_release + limits.reopening
    if until == "just-before-the-release":
        enters = trial.activates + limits.closed_for - seconds(3)
    stands = Stop(
        at=side.at(60), lasting=max(enters - trial.enters_release, seconds(0)) + seconds(1)
    )
    train = Train(usual, from_side=side, moves=[stands])

    crossing.play(train, *reset_and_try_again(site, train))


@pytest.mark.needs("directed-activation")
@pytest.mark.unless("routes", "coupled", "motorist-time")
@pytest.mark.verifies("REL-4", "SEC-3")
def test_second_train_that_activates_just_before_the_release(crossing, site, usual, side):
    """The block system should have kept it back: a single track serves one train at a time."""
    first = Train(usual, from_side=side)
    run_in = first.activates - first.appears
    still_closed = min(first.reaches_road, first.activates + site.limits.closed_for * 0.9)
    second = Train(usual, from_side=side, starts=still_closed - run_in)

    crossing.play(first, second, *reset_and_try_again(site, second))


@pytest.mark.needs("barriers")
@pytest.mark.verifies("ACT-1", "SEQ-1")
@pytest.mark.parametrize("by", ["train", "b1"])
def test_activation_as_the_barriers_rise_after_b1_off(crossing, site, usual, limits, side, by):
    rising = limits.release + seconds(site.barrier_set.travel_s * 0.4)
    starts = limits.securing + max(seconds(30), limits.ready + rising + seconds(5))
    train = Train(usual, from_side=side, starts=starts)
    again = train.may_activate
    off = Press("b1.off", at=again - rising, lasting=min(seconds(1), rising * 0.5))
    on = Press("b1.on", at=off.at - limits.securing - seconds(3))
    second = train if by == "train" else Press("b1.on", at=again)

    run = crossing.play(on, off, second, Reset(at=train.gone + limits.readiness))

    closed = again + limits.readiness + limits.securing
    if by == "b1":
        run.expect(run.road.closed).throughout(closed, closed + seconds(1))
