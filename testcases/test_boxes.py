"""The control box at the road, B1."""

import pytest

from rig import DetectionSupplyLoss, FalseOccupation, Press, Stop, Switch, Train, seconds

MAIN_SWITCH = ["b1.cut_out", pytest.param("b1.barriers_out", marks=pytest.mark.needs("barriers"))]


def following(site, side, limits, after):
    """A train that shows whether the crossing is back to normal."""
    return Train(site.traffic.usual, from_side=side, starts=after + limits.readiness + seconds(2))


@pytest.mark.verifies("BOX-1", "BOX-2", "SEQ-1", "SEQ-2", "SEQ-5", "SEQ-7")
def test_on_and_off_twice(crossing, limits):
    closed_for = limits.securing + seconds(20)
    first = limits.ready + seconds(2)
    second = first + closed_for + limits.readiness + seconds(3)

    crossing.play(
        Press("b1.on", at=first),
        Press("b1.off", at=first + closed_for),
        Press("b1.on", at=second),
        Press("b1.off", at=second + closed_for),
    )


@pytest.mark.verifies("BOX-1", "SEQ-2")
def test_on_pressed_again_does_not_hurry_the_barriers(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    again = Press("b1.on", at=on.ends + seconds(1))

    crossing.play(on, again, Press("b1.off", at=again.at + limits.securing + seconds(10)))


@pytest.mark.verifies("BOX-1", "SEQ-2")
def test_on_runs_the_normal_sequence_between_trains(crossing, site, limits, side):
    train = Train(site.traffic.usual, from_side=side)
    on = Press("b1.on", at=train.gone + seconds(5))
    off = Press("b1.off", at=on.at + limits.securing + seconds(10))

    crossing.play(train, on, off, following(site, side, limits, off.at))


@pytest.mark.verifies("REL-1", "SEC-3")
@pytest.mark.parametrize("when", ["pre-warning", "after"])
def test_on_with_a_train_approaching_does_no_harm(crossing, site, side, moment, when):
    train = Train(site.traffic.usual, from_side=side)

    crossing.play(train, Press("b1.on", at=moment(train, when)))


@pytest.mark.verifies("BOX-2", "SEQ-2", "SEQ-8")
@pytest.mark.parametrize("when", ["pre-warning", "during", "after", "timer-2"])
def test_off_releases_with_a_train_approaching(
    crossing, site, limits, side, moment, in_timer_2, when
):
    place = side.at(min(200, side.distance_m(side.marker) / 2))
    train = Train(site.traffic.usual, from_side=side, moves=[Stop(at=place)])
    at = train.activates + in_timer_2 if when == "timer-2" else moment(train, when)
    off = Press("b1.off", at=at)
    on = Press("b1.on", at=off.at + limits.readiness + seconds(5))

    crossing.play(train, off, on, Press("b1.off", at=on.at + limits.securing + seconds(10)))


@pytest.mark.verifies("BOX-2", "SEQ-7")
def test_off_that_is_held_down_releases_as_usual(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    held_for = limits.release + 2 * limits.lamp_reaction

    crossing.play(on, Press("b1.off", at=on.at + limits.securing + seconds(5), lasting=held_for))


@pytest.mark.verifies("BOX-2", "TMO-1")
def test_off_resets_the_timers(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    off = Press("b1.off", at=on.at + limits.timer_1[0] * 0.5)
    again = Press("b1.on", at=off.at + limits.readiness + seconds(2))
    end = Press("b1.off", at=again.at + limits.timer_1[1] + seconds(10))

    run = crossing.play(on, off, again, end)

    secured = again.at + limits.securing + limits.lamp_reaction
    run.expect(run.flashing("b1.lamp"), "BOX-2").throughout(secured, again.at + limits.timer_1[0])


@pytest.mark.verifies("BOX-2")
@pytest.mark.parametrize("where", ["before", "over"])
def test_off_releases_with_a_train_in_the_release_section(crossing, site, limits, side, where):
    place = side.at(15) if where == "before" else side.opposite.at(15)
    train = Train(site.traffic.usual, from_side=side, moves=[Stop(at=place)])
    off = Press("b1.off", at=train.stops + seconds(5))

    run = crossing.play(train, off)

    run.expect(run.road.opening).within(limits.release, after=off.at)
    run.expect(run.road.barriers_up).throughout(off.at + limits.reopening, run.end)


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("BOX-2")
def test_off_resets_after_a_detector_fault(crossing, site, limits, side):
    on = Press("b1.on", at=limits.ready + seconds(2))
    glitch = FalseOccupation(
        side.release, at=on.at + limits.securing + seconds(2), lasting=seconds(2)
    )
    off = Press("b1.off", at=glitch.ends + seconds(5))

    crossing.play(on, glitch, off, following(site, side.opposite, limits, off.at))


@pytest.mark.verifies("BOX-2")
@pytest.mark.parametrize(
    "faulty",
    [
        pytest.param("release", marks=pytest.mark.needs("release-circuits")),
        pytest.param("outer", marks=pytest.mark.needs("approach-circuits")),
        pytest.param("inner", marks=pytest.mark.needs("approach-circuits")),
        "supply",
    ],
)
def test_off_releases_while_a_detector_is_faulty(crossing, site, limits, side, faulty):
    on = Press("b1.on", at=limits.ready + seconds(2))
    times = {"at": on.at + limits.securing + seconds(2), "lasting": limits.reopening + seconds(10)}
    if faulty == "supply":
        fault = DetectionSupplyLoss(**times)
    else:
        fault = FalseOccupation(getattr(side, faulty), **times)
    during, after = (Press("b1.off", at=at + seconds(4)) for at in (fault.at, fault.ends))

    crossing.play(on, fault, during, after, following(site, side, limits, after.at))


@pytest.mark.verifies("BOX-3")
@pytest.mark.parametrize("when", ["before", "pre-warning", "during", "after"])
@pytest.mark.parametrize("switch", MAIN_SWITCH)
def test_main_switch_with_a_train(crossing, site, limits, side, moment, switch, when):
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, when)
    turned = Switch(switch, at=since, lasting=train.gone + seconds(2) - since)
    off = Press("b1.off", at=turned.ends + seconds(2))

    crossing.play(train, turned, off, following(site, side, limits, off.at))


@pytest.mark.needs("barriers")
@pytest.mark.verifies("SEQ-2")
@pytest.mark.parametrize("switch", MAIN_SWITCH)
def test_main_switch_turned_back_with_a_train_approaching(crossing, site, limits, side, switch):
    """A controller that has taken the call in the meantime still owes the pre-warning."""
    train = Train(site.traffic.usual, from_side=side)
    since, back = train.appears - seconds(3), train.activates + limits.securing * 0.5
    turned = Switch(switch, at=since, lasting=back - since)
    off = Press("b1.off", at=train.gone + seconds(2))

    crossing.play(train, turned, off, following(site, side, limits, off.at))


@pytest.mark.verifies("BOX-3")
@pytest.mark.parametrize("switch", MAIN_SWITCH)
def test_main_switch_with_a_manual_activation(crossing, limits, switch):
    turned = Switch(switch, at=limits.ready + seconds(2), lasting=limits.securing + seconds(20))
    on = Press("b1.on", at=turned.at + seconds(5))
    off = Press("b1.off", at=turned.ends - seconds(5))

    crossing.play(turned, on, off, Press("b1.off", at=turned.ends + seconds(2)))


@pytest.mark.verifies("BOX-4")
def test_forced_lowering_from_rest(crossing, site, limits):
    forced = Switch("b1.force_down", at=limits.ready + seconds(2), lasting=seconds(45))
    off = Press("b1.off", at=forced.ends + seconds(2))

    crossing.play(forced, off, following(site, site.sides[0], limits, off.at))


@pytest.mark.verifies("BOX-4")
@pytest.mark.parametrize("when", ["before", "pre-warning"])
def test_forced_lowering_with_a_train(crossing, site, side, moment, when):
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, when)
    forced = Switch("b1.force_down", at=since, lasting=train.gone - since)

    crossing.play(train, forced, Press("b1.off", at=forced.ends + seconds(2)))


@pytest.mark.verifies("BOX-5", "SEC-1")
@pytest.mark.parametrize("when", ["before", "pre-warning", "during", "after"])
def test_forced_raising_with_a_train_approaching(crossing, site, side, moment, when):
    train = Train(site.traffic.usual, from_side=side)
    since = moment(train, when)
    forced = Switch("b1.force_up", at=since, lasting=train.gone + seconds(5) - since)
    presses = [Press("b1.off", at=at) for at in (train.gone, forced.ends + seconds(2))]

    crossing.play(train, forced, *presses)


@pytest.mark.verifies("BOX-5")
def test_forced_raising_after_a_manual_activation(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    forced = Switch("b1.force_up", at=on.at + limits.securing + seconds(5), lasting=seconds(30))
    presses = [Press("b1.off", at=forced.ends + seconds(gap)) for gap in (-3, 2)]

    crossing.play(on, forced, *presses)
