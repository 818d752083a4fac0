"""Release by a passage, and by nothing that only looks like one.

A controller may stay closed after a detector has misbehaved, so such cases end with B1 "off".
"""

import pytest

from rig import (
    Accelerate,
    BackOut,
    Brake,
    DetectionSupplyLoss,
    FalseOccupation,
    LostShunt,
    Press,
    Reset,
    Stop,
    Train,
    seconds,
)

EITHER_SECTION = pytest.mark.parametrize("which", ["near", "far"])


def release_section(side, which):
    return side.release if which == "near" else side.opposite.release


def reset_after(train):
    return Reset(at=train.gone)


def inside_release(side):
    """Where a train occupies the release section on its own side, and not the other."""
    return side.at(side.distance_m(side.release.far) / 2)


@pytest.mark.verifies("REL-1", "REL-4")
@pytest.mark.parametrize("size", ["usual", "shortest"])
def test_crawl_over_the_road(crossing, site, side, size):
    moves = [Brake(to_kmh=5, by=side.release.far), Accelerate(at=side.opposite.at(110))]

    crossing.play(Train(getattr(site.traffic, size), from_side=side, moves=moves))


@pytest.mark.verifies("REL-4", "REL-1")
@pytest.mark.parametrize("where", ["before", "over", "just-past"])
@pytest.mark.parametrize("size", ["usual", "shortest", "longest"])
def test_train_that_stands_at_the_road(crossing, site, side, size, where):
    stop = {
        "before": Stop(side.at(6), seconds(40)),
        "over": Stop(side.opposite.at(-1), seconds(40)),
        "just-past": Stop(side.opposite.at(6.5), seconds(40), last_axle=True),
    }[where]

    crossing.play(Train(getattr(site.traffic, size), from_side=side, moves=[stop]))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-2")
@pytest.mark.parametrize("when", ["before", "pre-warning", "during", "after"])
@pytest.mark.parametrize("lasting", [0.5, 8], ids=["brief", "lasting"])
@EITHER_SECTION
def test_false_occupation_does_not_open_the_road(
    crossing, site, side, moment, which, lasting, when
):
    train = Train(site.traffic.usual, from_side=side)
    section = release_section(side, which)
    glitch = FalseOccupation(section, at=moment(train, when), lasting=seconds(lasting))

    crossing.play(train, glitch, reset_after(train))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-2")
@pytest.mark.parametrize("lasting", [0.5, 30], ids=["brief", "lasting"])
def test_false_occupation_after_a_manual_activation(crossing, limits, side, lasting):
    on = Press("b1.on", at=limits.ready + seconds(2))
    glitch = FalseOccupation(side.release, at=on.at + limits.securing, lasting=seconds(lasting))

    crossing.play(on, glitch, Reset(at=glitch.ends + seconds(15)))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-2")
@EITHER_SECTION
def test_false_occupation_ahead_of_the_second_train(crossing, site, side, moment, which):
    """What the first train proved must not count for the next."""
    first = Train(site.traffic.usual, from_side=side)
    second = Train(site.traffic.usual, from_side=side, starts=first.gone + seconds(5))
    section = release_section(side, which)
    glitch = FalseOccupation(section, at=moment(second, "after"), lasting=seconds(2))

    crossing.play(first, second, glitch, reset_after(second))


@pytest.mark.needs("release-circuits", "timed-release")
@pytest.mark.unless("routes")
@pytest.mark.verifies("REL-2", "TMO-2")
@EITHER_SECTION
def test_false_occupation_during_timer_2(crossing, site, side, in_timer_2, which):
    train = Train(site.traffic.usual, from_side=side, moves=[Stop(at=side.on_the_way(200))])
    since = train.activates + in_timer_2
    glitch = FalseOccupation(release_section(side, which), at=since, lasting=seconds(2))

    crossing.play(train, glitch, Reset(at=glitch.ends + seconds(15)))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-2", "SEC-3")
@EITHER_SECTION
def test_flickering_section_does_not_open_the_road(crossing, site, side, which):
    train = Train(site.traffic.usual, from_side=side)
    flicker = [
        FalseOccupation(
            release_section(side, which),
            at=train.passes(side.marker) + seconds(2 * n),
            lasting=seconds(1),
        )
        for n in range(4)
    ]

    run = crossing.play(train, *flicker, reset_after(train))

    run.expect(run.road.closed).throughout(train.passes(side.marker), train.clears_road)


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-2", "REL-4")
@EITHER_SECTION
def test_section_stuck_occupied_while_the_train_crawls_over(crossing, site, side, which):
    moves = [Brake(to_kmh=10, by=side.release.far), Accelerate(at=side.opposite.at(110))]
    train = Train(site.traffic.usual, from_side=side, moves=moves)
    since = train.passes(side.marker)
    stuck = FalseOccupation(
        release_section(side, which), at=since, lasting=train.has_passed + seconds(5) - since
    )

    crossing.play(train, stuck, reset_after(train))


@pytest.mark.needs("release-circuits")
@pytest.mark.verifies("REL-2")
@EITHER_SECTION
def test_passage_that_one_section_misses_does_not_release(crossing, site, side, which):
    train = Train(site.traffic.usual, from_side=side)
    dead = LostShunt(release_section(side, which), at=train.appears, lasting=train.has_passed)

    crossing.play(train, dead, reset_after(train))


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-2", "REL-4")
@pytest.mark.parametrize("fault", ["own-section-reads-free", "far-section-reads-occupied"])
@pytest.mark.parametrize("lasting", [0.5, 8], ids=["brief", "lasting"])
def test_detector_fault_while_the_train_waits_at_the_road(crossing, site, side, fault, lasting):
    train = Train(site.traffic.usual, from_side=side, moves=[Stop(side.at(6), seconds(30))])
    times = {"at": train.stops + seconds(5), "lasting": seconds(lasting)}
    if fault == "own-section-reads-free":
        glitch = LostShunt(side.release, **times)
    else:
        glitch = FalseOccupation(side.opposite.release, **times)

    crossing.play(train, glitch, reset_after(train))


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-2", "REL-4")
@EITHER_SECTION
def test_lost_shunt_under_a_train_on_the_road(crossing, site, side, which):
    train = Train(site.traffic.usual, side, moves=[Stop(side.opposite.at(15), seconds(30))])
    lost = LostShunt(release_section(side, which), at=train.stops + seconds(5), lasting=seconds(8))

    crossing.play(train, lost, reset_after(train))


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-2", "SEC-3")
@pytest.mark.parametrize("how", ["from-one-section", "from-the-road", "after-a-far-glitch"])
def test_train_that_backs_out_has_not_passed(crossing, site, side, how):
    place = side.opposite.at(-1) if how == "from-the-road" else inside_release(side)
    train = Train(site.traffic.usual, from_side=side, moves=[BackOut(at=place, after=seconds(10))])
    glitch = FalseOccupation(
        side.opposite.release, at=train.passes(side.marker), lasting=seconds(1)
    )

    crossing.play(train, *[glitch] * (how == "after-a-far-glitch"), reset_after(train))


@pytest.mark.needs("two-release-circuits", "b1")
@pytest.mark.verifies("REL-2")
@pytest.mark.parametrize("end", ["own", "far"])
def test_fault_after_a_vehicle_has_backed_off_the_road(crossing, site, limits, side, end):
    """Only its first axle reaches the far section. If it cleared the near one, it would pass."""
    on = Press("b1.on", at=limits.ready + seconds(2))
    backs = BackOut(side.opposite.release.near.out(side.opposite.name, 0.5), seconds(5))
    train = Train(site.traffic.shortest, side, None, [backs], on.at + limits.securing, side.at(60))
    section = (side if end == "own" else side.opposite).release
    glitch = FalseOccupation(section, at=train.gone + seconds(5), lasting=seconds(1))

    crossing.play(on, train, glitch, Reset(at=glitch.ends + limits.reopening))


@pytest.mark.needs("approach-circuits")
@pytest.mark.verifies("REL-2", "SEC-3")
@pytest.mark.parametrize("end", ["own", "far"])
@pytest.mark.parametrize("which", ["outer", "inner"])
def test_fault_at_an_activation_point_does_not_open_the_road(crossing, site, side, end, which):
    train = Train(site.traffic.usual, from_side=side)
    section = getattr(side if end == "own" else side.opposite, which)
    glitch = FalseOccupation(section, at=train.passes(side.marker), lasting=seconds(2))

    crossing.play(train, glitch, reset_after(train))


@pytest.mark.verifies("REL-3")
@pytest.mark.parametrize("when", ["pre-warning", "during", "after"])
@pytest.mark.parametrize("lasting", [0.5, 8], ids=["brief", "lasting"])
def test_detection_supply_loss_does_not_open_the_road(crossing, site, side, moment, lasting, when):
    train = Train(site.traffic.usual, from_side=side)
    loss = DetectionSupplyLoss(at=moment(train, when), lasting=seconds(lasting))

    crossing.play(train, loss, reset_after(train))


@pytest.mark.verifies("REL-3", "REL-4")
def test_detection_supply_loss_while_the_train_waits_at_the_road(crossing, site, side):
    train = Train(site.traffic.usual, from_side=side, moves=[Stop(side.at(6), seconds(30))])
    loss = DetectionSupplyLoss(at=train.stops + seconds(5), lasting=seconds(5))

    crossing.play(train, loss, reset_after(train))


@pytest.mark.verifies("REL-3")
def test_long_detection_supply_loss_does_not_open_the_road(crossing, site, limits, side):
    place = side.at(min(200, side.distance_m(side.marker) / 2))
    wait = Stop(at=place, lasting=limits.timer_1[0] * 0.6)
    train = Train(site.traffic.usual, from_side=side, moves=[wait])
    since = train.passes(side.marker)
    loss = DetectionSupplyLoss(at=since, lasting=train.moves_on - since)

    crossing.play(train, loss, reset_after(train))


@pytest.mark.verifies("REL-3")
def test_detection_supply_loss_after_a_manual_activation(crossing, limits):
    on = Press("b1.on", at=limits.ready + seconds(2))
    loss = DetectionSupplyLoss(at=on.at + limits.securing + seconds(5), lasting=seconds(5))

    crossing.play(on, loss, Reset(at=loss.ends + seconds(20)))


@pytest.mark.verifies("REL-3")
def test_detection_supply_loss_ahead_of_the_second_train(crossing, site, side, moment):
    first = Train(site.traffic.usual, from_side=side)
    second = Train(site.traffic.usual, from_side=side, starts=first.gone + seconds(5))
    loss = DetectionSupplyLoss(at=moment(second, "after"), lasting=seconds(2))

    crossing.play(first, second, loss, reset_after(second))


@pytest.mark.needs("timed-release")
@pytest.mark.verifies("REL-3", "TMO-2")
def test_detection_supply_loss_during_timer_2(crossing, limits, in_timer_2):
    on = Press("b1.on", at=limits.ready + seconds(2))
    loss = DetectionSupplyLoss(at=on.at + in_timer_2, lasting=seconds(5))

    crossing.play(on, loss, Reset(at=loss.ends + seconds(15)))


@pytest.mark.needs("two-release-circuits")
@pytest.mark.needs("pick-up-spread")
@pytest.mark.verifies("REL-3")
@EITHER_SECTION
def test_sections_that_pick_up_one_after_the_other(crossing, site, side, which):
    train = Train(site.traffic.usual, from_side=side)
    last = release_section(side, which)
    loss = DetectionSupplyLoss(last, at=train.passes(side.marker), lasting=seconds(3))

    crossing.play(train, loss, reset_after(train))


@pytest.mark.unless("limited-release")
@pytest.mark.verifies("REL-5")
@pytest.mark.parametrize("coming_from", ["the-line", "a-siding"])
def test_train_releases_a_manual_activation(crossing, site, limits, side, coming_from, on_button):
    on = Press(on_button, at=limits.ready + seconds(2))
    siding = side.at(150) if coming_from == "a-siding" else None
    train = Train(site.traffic.usual, side, standing_at=siding, starts=on.at + limits.securing)

    crossing.play(on, train)


@pytest.mark.unless("axle-counters")  # B1 "off" may zero the counts
@pytest.mark.verifies("REL-5")
@pytest.mark.parametrize("size", ["usual", "shortest"])
@pytest.mark.parametrize("arrival", ["unannounced", "switched-off"])
def test_train_that_stood_in_the_release_section_releases(
    crossing, site, limits, side, size, arrival
):
    stop = Stop(at=inside_release(side), lasting=limits.readiness + limits.securing + seconds(15))
    siding = side.at(150) if arrival == "unannounced" else None
    train = Train(getattr(site.traffic, size), side, standing_at=siding, moves=[stop])
    off = Press("b1.off", at=train.stops + seconds(2))
    on = Press("b1.on", at=off.at + limits.readiness + seconds(3))

    run = crossing.play(train, off, on)

    run.expect(run.road.barriers_down).throughout(train.moves_on, train.clears_road)
    run.expect(run.road.opening).within(limits.release, after=train.has_passed)


@pytest.mark.needs("two-release-circuits")
@pytest.mark.verifies("REL-5")
@pytest.mark.parametrize("arrival", ["unannounced", "switched-off"])
def test_train_that_stood_over_both_sections_releases(crossing, site, limits, side, arrival):
    stop = Stop(at=side.opposite.at(15), lasting=limits.readiness + limits.securing + seconds(15))
    siding = side.at(150) if arrival == "unannounced" else None
    train = Train(site.traffic.usual, side, standing_at=siding, moves=[stop])
    off = Press("b1.off", at=train.stops + seconds(2))

    run = crossing.play(train, off, Press("b1.on", at=off.at + limits.readiness + seconds(3)))

    run.expect(run.road.barriers_down).throughout(train.moves_on, train.clears_road)
    run.expect(run.road.opening).within(limits.release, after=train.has_passed)
