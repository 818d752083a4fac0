"""Contacts as they are: they bounce, and a light train does not always shunt its track circuit."""

from dataclasses import replace

import pytest

from rig import (
    Accelerate,
    BackOut,
    Bounce,
    Brake,
    LostShunt,
    Press,
    Reset,
    SetBack,
    SlowBarrier,
    Stop,
    Switch,
    Train,
    seconds,
)

SLOWLY = 10  # km/h
WRAP = seconds(65.536)


def crawling(side, vehicles):
    moves = [Brake(to_kmh=SLOWLY, by=side.release.far), Accelerate(at=side.opposite.at(110))]
    return Train(vehicles, side, moves=moves)


def then_from_each_side(site, side, after):
    second = Train(site.traffic.usual, side, starts=after + seconds(5))
    third = Train(site.traffic.usual, side.opposite, starts=second.gone + seconds(5))
    return second, third, Reset(at=third.gone)


@pytest.mark.generated
@pytest.mark.needs("virtual-clock")
@pytest.mark.verifies("REL-4")
@pytest.mark.parametrize("pace", ["line-speed", "crawling"])
def test_bouncing_contact(crossing, site, limits, side, bouncing_input, pace):
    """The barrier whose contact bounces is also the first to arrive, when the train crawls."""
    train = Train(site.traffic.usual, side)
    if pace == "crawling":
        train = crawling(side, site.traffic.usual)
    bounce = Bounce(bouncing_input, at=seconds(0), lasting=train.gone)
    others = [each for each in site.barriers if bouncing_input not in (each.up, each.down)]
    slow = [
        SlowBarrier(each, site.slowest_travel, at=seconds(0), lasting=train.gone)
        for each in others * (len(others) < len(site.barriers) and pace == "crawling")
    ]

    crossing.play(train, bounce, *slow, *then_from_each_side(site, side, train.gone))


@pytest.mark.generated
@pytest.mark.needs("virtual-clock")
@pytest.mark.parametrize("when", ["at-rest", "closed"])
def test_bouncing_button_or_switch(crossing, site, limits, button_or_switch, when):
    control, side, start = button_or_switch, site.sides[0], limits.ready + seconds(2)
    on = [Press("b1.on", at=start)] * (when == "closed")
    at = start + limits.securing + seconds(3)
    worked = Switch if site.own_stimuli[control].worked_as == "switch" else Press
    order = worked(control, at=at, lasting=seconds(3))
    siding = Train(site.traffic.usual, side, None, (), order.ends + limits.securing, side.at(150))
    passing = [siding] * control.endswith(".on")
    off = Press("b1.off", at=(siding.gone if passing else siding.appears) + seconds(5))
    bounce = Bounce(control, at=at - seconds(1), lasting=seconds(5))
    train = Train(site.traffic.usual, side, starts=off.at + limits.readiness + seconds(5))

    crossing.play(*on, order, bounce, *passing, off, train, Reset(at=train.gone))


def shunt_losses(limits, sides, first, count=3):
    """No two together are brief. The gaps grow, so that one of them meets any timer."""
    lasting = limits.shunt_loss * 0.9
    moments = (first + (limits.release + seconds(0.5 + n / 10)) * n for n in range(count))
    return [LostShunt(side.release, at=at, lasting=lasting) for at in moments for side in sides]


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-4")
@pytest.mark.parametrize("size", ["shortest", "usual"])
@pytest.mark.parametrize(
    ("where", "lost_in"),
    [
        ("before-the-road", "near"),
        ("on-the-road", "near"),
        ("on-the-road", "far"),
        ("on-the-road", "both"),
        ("tail-at-the-road", "far"),
    ],
)
def test_brief_losses_of_shunt(crossing, site, limits, side, size, where, lost_in):
    """The first lies across a wrap of a 16-bit millisecond counter that began at power-on."""
    stands = limits.release * 3 + seconds(8)
    stop = {
        "before-the-road": Stop(side.at(6), stands),
        "on-the-road": Stop(side.opposite.at(-1), stands),
        "tail-at-the-road": Stop(side.opposite.at(0.5), stands, last_axle=True),
    }[where]
    trial = Train(getattr(site.traffic, size), side, moves=[stop])
    first = WRAP * (trial.stops // WRAP + 2) - limits.shunt_loss * 0.3
    train = replace(trial, starts=trial.appears + first - seconds(3) - trial.stops)
    sides = {"near": [side], "far": [side.opposite], "both": [side, side.opposite]}[lost_in]
    second = Train(site.traffic.usual, side.opposite, starts=train.gone + seconds(5))

    crossing.play(train, *shunt_losses(limits, sides, first), second, Reset(at=second.gone))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-4")
def test_brief_losses_of_shunt_after_a_manual_activation(crossing, site, limits, side, on_button):
    on = Press(on_button, at=limits.ready + seconds(2))
    stop = Stop(side.opposite.at(0.5), limits.release * 3 + seconds(8), last_axle=True)
    train = Train(site.traffic.usual, side, None, [stop], on.at + limits.securing, side.at(150))
    losses = shunt_losses(limits, [side.opposite], train.stops + seconds(3))

    crossing.play(on, train, *losses, Reset(at=train.gone))


@pytest.mark.needs("release-circuits", "timed-release")
@pytest.mark.verifies("TMO-3")
def test_vehicle_that_comes_to_the_road_during_timer_2(crossing, site, limits, side):
    on = Press("b1.on", at=limits.ready + seconds(2))
    comes = on.at + limits.timer_1[1] + limits.timer_2[0] * 0.3
    waits = BackOut(side.at(6), limits.timer_2[1] + limits.release * 3)
    train = Train(site.traffic.shortest, side, None, [waits], comes, side.at(60))
    over = train.gone + limits.timed_release + limits.readiness

    crossing.play(on, train, Reset(at=over + seconds(20)))


@pytest.mark.needs("release-circuits", "timed-release", "b1")
@pytest.mark.verifies("TMO-3", "REL-4")
def test_brief_losses_of_shunt_when_the_timers_have_run_out(crossing, site, limits):
    on, side = Press("b1.on", at=limits.ready + seconds(2)), site.sides[0]
    stands = Stop(side.at(6), limits.timed_release + limits.release * 8 + seconds(10))
    train = Train(site.traffic.shortest, side, None, [stands], on.at + limits.securing, side.at(60))
    losses = shunt_losses(limits, [side], train.stops + limits.timed_release, 8)

    crossing.play(on, train, *losses, Reset(at=train.gone))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("ACT-1")
@pytest.mark.parametrize("which", ["outer", "inner"])
@pytest.mark.parametrize("end", ["own", "far"])
def test_brief_loss_of_shunt_at_an_activation_point(crossing, site, limits, side, end, which):
    train = Train(site.traffic.shortest, side, speed_kmh=site.traffic.slowest_kmh)
    section = getattr(side if end == "own" else side.opposite, which)
    entered, left = train.occupies(section)[0]
    at = seconds((entered + left) / 2e6)
    lost = LostShunt(section, at=at, lasting=limits.shunt_loss * 0.9)

    crossing.play(train, lost, *then_from_each_side(site, side, train.gone))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("ACT-1")
def test_brief_loss_of_shunt_well_before_the_inner_circuit(crossing, site, limits, side):
    train = Train(
        site.traffic.usual, side, speed_kmh=SLOWLY, moves=[Accelerate(at=side.inner.near)]
    )
    at = train.passes(side.outer.far) + seconds(1)

    crossing.play(
        train, LostShunt(side.outer, at=at, lasting=limits.shunt_loss * 0.9), Reset(at=train.gone)
    )


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-4")
@pytest.mark.parametrize("stopped", ["head-over-the-road", "tail-at-the-road"])
def test_train_that_sets_back_and_goes_on(crossing, site, side, stopped):
    stop = Stop(side.opposite.at(3), seconds(5), last_axle=stopped == "tail-at-the-road")
    train = Train(site.traffic.usual, side, moves=[stop, SetBack(side.at(6), seconds(8))])

    crossing.play(train, *then_from_each_side(site, side, train.gone))
