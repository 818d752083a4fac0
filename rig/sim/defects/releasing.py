"""Defects of the release by a passage."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    RELEASE_CIRCUITS,
    active,
    axles_between_counters,
    by_hand,
    in_release,
    release,
    secs,
    this_closure,
)
from rig.sim.defects.register import defect, misadjusted

_TWO_CIRCUITS = ("two-release-circuits",)

misadjusted(
    "release-late",
    "REL-1",
    "The release comes 0.2 s later than the site allows.",
    lambda site: {"release_delay_s": secs(site.limits.release + site.limits.noticing) + 0.2},
)


@defect("REL-1", needs=_TWO_CIRCUITS)
def long_passage_not_counted(box: Box) -> None:
    """A train that holds both release sections for over 25 s does not release."""
    long = box.held("both", box.all("t1.?.release"), 25)
    if box.latch("long", long, not box.any("t1.?.release")):
        box.set(True, "t1.?.release")


@defect("REL-2", needs=_TWO_CIRCUITS)
def one_section_releases(box: Box) -> None:
    """Side b's release section releases by itself when it is occupied and freed."""
    with_a = box.latch("with a", box.any("t1.a.release"), not active(box))
    release(box, box.fell("t1.b.release") and not with_a)


@defect("REL-2", needs=_TWO_CIRCUITS)
def lasting_occupation_releases(box: Box) -> None:
    """A fault that holds side a's release section alone for over 20 s releases when it ends."""
    alone = box.any("t1.a.release") and not box.any("t1.b.release")
    lasted = box.latch("lasted", box.held("alone", alone, 20), box.any("t1.b.release"))
    ended = lasted and box.fell("t1.a.release")
    box.latch("lasted", False, ended)
    release(box, ended)


@defect("REL-2", needs=("release-by-wheels",))
def stray_pulse_releases(box: Box) -> None:
    """A pulse from the wheel sensor or an outward counting point releases with no train there."""
    seen = box.latch("seen", box.any("t1.release", "t1.?.counter.in"), not active(box))
    release(box, box.rose("t1.wheel_sensor", "t1.b.counter.out") and not seen)


@defect("REL-3")
def supply_dip_releases(box: Box) -> None:
    """A break of under 1 s in the detectors' supply is taken for a passage."""
    brief = box.pulse("lost", box.fell("detection_supply.ok"), 1)
    release(box, brief and box.rose("detection_supply.ok"))


@defect("REL-3")
def supply_return_releases(box: Box) -> None:
    """The crossing releases when the detectors' supply returns after more than 5 s."""
    brief = box.pulse("lost", box.fell("detection_supply.ok"), 5)
    release(box, not brief and box.rose("detection_supply.ok"))


@defect("REL-4", needs=_TWO_CIRCUITS)
def release_from_near_section(box: Box) -> None:
    """For a train from side b, the release comes 2 s after the near section is free."""
    a, b = box.any("t1.a.release"), box.any("t1.b.release")
    leaving = box.latch("leaving", box.fell("t1.b.release") and a, b or not a)
    release(box, box.held("left", leaving and box.any("detection_supply.ok"), 2))


@defect("REL-4", needs=("release-by-wheels",))
def release_when_wheels_stop(box: Box) -> None:
    """The crossing releases when no wheel has passed for 10 s, though the train is still there."""
    wheels = ("t1.wheel_sensor", "t1.?.counter.out")
    there = in_release(box)
    begun = box.latch("begun", box.rose(*wheels), not there)
    release(box, box.held("quiet", begun and not box.any(*wheels), 10))


@defect("REL-5")
def standing_train_does_not_release(box: Box) -> None:
    """A train that stood in the release section at B1 "on" does not release."""
    there = in_release(box)
    if this_closure(box, "stood", box.rose("b1.on") and there and not active(box)):
        box.set(False, *RELEASE_CIRCUITS, "t1.?.counter.*", "t1.?.approach.out")


@defect("REL-5", needs=_TWO_CIRCUITS)
def train_over_the_road_does_not_release(box: Box) -> None:
    """A train that stood over both release sections at B1 "on" does not release."""
    astride = box.all("t1.?.release")
    if this_closure(box, "stood", box.rose("b1.on") and astride and not active(box)):
        box.set(False, *RELEASE_CIRCUITS)


@defect("REL-5", needs=("b2",))
def b2_activation_not_released(box: Box) -> None:
    """An activation from B2 is not released by the passing train."""
    if by_hand(box, "b2.on"):
        box.set(False, *RELEASE_CIRCUITS, "t1.?.counter.*", "t1.?.approach.out")


@defect("REL-6")
def one_axle_tolerated(box: Box) -> None:
    """The crossing releases with one axle fewer counted out than in."""
    one_left = axles_between_counters(box) == 1
    leaving = this_closure(box, "leaving", box.rose("t1.?.counter.out"))
    release(box, box.held("one left", one_left and leaving, 2))


@defect("REL-6", needs=("back-release",))
def back_release_does_not_count(box: Box) -> None:
    """The first axle at the next counting point releases, whatever the counts."""
    unequal = axles_between_counters(box) != 0
    release(box, unequal and box.rose("t1.?.approach.out"))


@defect("REL-7")
def counts_cleared_in_a_stop(box: Box) -> None:
    """Axle counts that have not changed for 4 minutes are cleared, and the crossing releases."""
    standing = axles_between_counters(box) != 0 and not box.any("t1.?.counter.*")
    release(box, box.held("standing", standing, 240))
