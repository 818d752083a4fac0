"""Defects of activation, and of the motorist time."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    LOWER,
    RAISE,
    activate,
    arrives,
    at_the_point_s,
    closure_ends,
    has_left,
    on_the_inner_section,
    secs,
    withhold_secured,
)
from rig.sim.defects.register import defect, defect_on_a_side, misadjusted

_APPROACHES = ("t?.?.approach.outer", "t?.?.approach.inner", "t?.?.approach.contact", "*.treadle")


@defect("ACT-1", needs=("approach-circuits",), settings=on_the_inner_section)
def short_vehicle_filtered_out(box: Box) -> None:
    """Side b's inner section is filtered so hard that a short, fast vehicle goes unnoticed."""
    ten_metres_s = at_the_point_s(box.site, "b", 10)
    if not box.held("inner", box.any("t1.b.approach.inner"), ten_metres_s):
        box.set(False, "t1.b.approach.inner")


@defect("ACT-1", needs=("approach-circuits",), settings=on_the_inner_section)
def slow_train_missed(box: Box) -> None:
    """A train that takes over 3 s from the outer section to the inner one does not activate."""
    outer, inner = box.any("t1.b.approach.outer"), box.any("t1.b.approach.inner")
    if box.latch("slow", box.held("outer", outer and not inner, 3), not outer and not inner):
        box.set(False, "t1.b.approach.inner")


@defect("ACT-1", unless=("directed-activation",))
def contact_needs_three_axles(box: Box) -> None:
    """Side a's rail contact activates only at the third axle."""
    hit = box.rose("t1.a.approach.contact")
    if box.count("axles", hit, not box.pulse("train", hit, 10)) < 3:
        box.set(False, "t1.a.approach.contact")


@defect("ACT-1", needs=("barriers", "approach-circuits"), settings=on_the_inner_section)
def train_lost_while_raising(box: Box) -> None:
    """A train that passes the activation point while the barriers rise is lost."""
    if box.any(RAISE):
        box.set(False, "t?.?.approach.inner")


@defect("ACT-1")
def blind_after_power_on(box: Box) -> None:
    """After power-on, the activation points are dead for some seconds longer than is allowed."""
    longer_s = 3 + max(at_the_point_s(box.site, side, 45) for side in "ab")
    if not box.held("started", True, secs(box.site.limits.ready) + longer_s):
        box.set(False, *_APPROACHES)


@defect("ACT-2", needs=("approach-circuits",))
def direction_forgotten_in_a_stop(box: Box) -> None:
    """A departing train that has stood on side b's activation point activates as it moves on."""
    outer, inner = box.any("t1.b.approach.outer"), box.any("t1.b.approach.inner")
    leaving = box.latch("leaving", box.rose("t1.b.approach.inner") and not outer, not inner)
    stood = box.latch("stood", box.held("standing", leaving, 20), not outer and not inner)
    activate(box, stood and box.fell("t1.b.approach.inner"))


@defect("ACT-2", needs=("approach-circuits",))
def short_departure_activates(box: Box) -> None:
    """A departing vehicle that holds both of side b's sections only briefly activates."""
    outer, inner = "t1.b.approach.outer", "t1.b.approach.inner"
    brief = box.pulse("both", box.rose(outer) and box.any(inner), at_the_point_s(box.site, "b", 17))
    activate(box, brief and box.fell(inner))


misadjusted(
    "rearming-early",
    "ACT-3",
    "The rail contacts are armed again 1 s too soon after the far one.",
    lambda site: {"rearming_s": secs(site.limits.rearming[0]) - 1},
)
misadjusted(
    "rearming-late",
    "ACT-3",
    "The rail contacts are armed again 1 s too late after the far one.",
    lambda site: {"rearming_s": secs(site.limits.rearming[1]) + 1},
)


@defect("ACT-3")
def never_rearmed_without_far_contact(box: Box) -> None:
    """If a train never reaches the far contact, the contacts stay dead until B1 "off"."""
    in_time = box.rose("t1.?.approach.contact") and not box.latch("dead", False)
    waiting = box.latch("waiting", has_left(box, "t1"), in_time or box.any("b1.off"))
    overdue = box.held("overdue", waiting, secs(box.site.limits.closed_for))
    if box.latch("dead", overdue, not waiting):
        box.set(False, "t1.?.approach.contact")


misadjusted(
    "motorist-time-short",
    "MOT-1",
    "The motorist time is 0.2 s short.",
    lambda site: {"motorist_s": secs(site.limits.motorist[0]) - 0.2},
)


@defect_on_a_side("MOT-1", "routes")
def motorist_time_skipped_from_side_b(box: Box, side: str) -> None:
    """A train from one side with its route locked does not wait for the motorist time."""
    running = box.pulse("open", closure_ends(box), secs(box.site.limits.motorist[0]))
    activate(box, running and arrives(box, side) and box.any(f"{side}.route.locked"))


def _blip(box: Box) -> bool:
    """An approach section has been occupied for under a second, with no train on the other."""
    brief = False
    for side in (each.label for each in box.site.sides):
        sections = f"{side}.approach.outer", f"{side}.approach.inner"
        recent = box.pulse(f"{side} rose", box.rose(*sections) and not box.all(*sections), 1)
        train = box.latch(
            f"{side} train", box.all(*sections), box.rose(*sections) and not box.all(*sections)
        )
        brief |= recent and not train and box.fell(*sections)
    return brief


@defect("ACT-1", needs=("approach-circuits",))
def deaf_after_a_blip(box: Box) -> None:
    """After a blip on an approach section, no train activates until B1 "off"."""
    if box.latch("deaf", _blip(box), box.any("b1.off")):
        box.set(False, *_APPROACHES)


@defect("ACT-1", needs=("approach-circuits", "remote-indication"))
def deaf_with_a_fault_shown(box: Box) -> None:
    """After such a blip it reports a major fault, and no train activates until B1 "off"."""
    if box.latch("deaf", _blip(box), box.any("b1.off")):
        box.set(False, *_APPROACHES)
        box.set(True, "remote.major_fault", "fault_lamp")


@defect("ACT-1", needs=("barriers",))
def barriers_stay_up_with_a_dark_lamp(box: Box) -> None:
    """With a barrier lamp dark, the lights flash and no barrier is lowered."""
    if not box.all("barrier.?.lamp.?.intact"):
        box.set(False, LOWER)


@defect("SEQ-5", needs=("approach-circuits", "fault-lamp", "remote-indication"))
def silently_unsecured_after_a_blip(box: Box) -> None:
    """After a blip on an approach section it never secures, and indicates no fault."""
    if box.latch("wary", _blip(box), box.any("b1.off")):
        withhold_secured(box)


@defect("REL-1", needs=("approach-circuits", "barriers", "fault-lamp", "remote-indication"))
def silently_closed_after_a_blip(box: Box) -> None:
    """After a blip on an approach section no barrier rises again, and it indicates no fault."""
    if box.latch("wary", _blip(box), box.any("b1.off")):
        box.set(False, RAISE)
