"""Defects towards the interlocking, at stations and in shunting."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    LOWER,
    activate,
    active,
    arrives,
    blip,
    by_hand,
    closure_begins,
    press,
    secs,
)
from rig.sim.defects.register import defect, defect_on_a_side, misadjusted


@defect_on_a_side("ILK-1", "interlocking")
def secured_contact_blips(box: Box, side: str) -> None:
    """One side's secured contact closes for 40 ms at each activation."""
    if blip(box, closure_begins(box)):
        box.set(True, f"{side}.interlocking.secured")


@defect_on_a_side("ILK-1", "interlocking")
def secured_contact_slow_to_open(box: Box, side: str) -> None:
    """One side's secured contact opens 0.3 s later than the reaction time allows."""
    late_s = secs(box.site.limits.reaction) + 0.3
    if box.pulse("late", box.fell(f"{side}.interlocking.secured"), late_s):
        box.set(True, f"{side}.interlocking.secured")


@defect_on_a_side("ILK-2", "interlocking", "disorder-signal")
def on_sight_with_dark_yellows(box: Box, side: str) -> None:
    """Stop-and-proceed is allowed on yellow lamps that are driven, lit or not."""
    if not box.any(f"{side}.disorder.yellow.?.intact") and active(box):
        box.set(True, f"{side}.interlocking.on_sight")


@defect("ILK-2", needs=("several-tracks",))
def on_sight_for_the_other_track(box: Box) -> None:
    """An activation for track 1 allows stop-and-proceed on track 2 as well."""
    if box.any("t1.b.interlocking.on_sight"):
        box.set(True, "t2.b.interlocking.on_sight")


@defect_on_a_side("ILK-3", "interlocking", unless=("station",))
def stored_activation_expires(box: Box, side: str) -> None:
    """An activation from one side is forgotten if its route is not locked within 30 s."""
    locked = box.any(f"{side}.route.locked")
    stored = box.latch("stored", arrives(box, side), locked or box.any("b1.off"))
    if box.latch("lost", box.held("waiting", stored, 30), box.fell(f"{side}.route.locked")):
        box.set(False, f"{side}.route.locked")


@defect_on_a_side("ILK-3", "interlocking", unless=("station",))
def activates_without_a_route(box: Box, side: str) -> None:
    """A train from one side activates at once, though no route is locked."""
    unrouted = not box.any(f"{side}.route.locked", f"{side}.order.cut_out")
    activate(box, arrives(box, side) and unrouted)


@defect_on_a_side("ILK-4", "interlocking")
def secured_contact_late(box: Box, side: str) -> None:
    """One side's secured contact closes 0.3 s after the fastest train is at the sighting point."""
    own = box.site.side(*side.split("."))
    late_s = own.running_s(own.activation_point, own.marker) + 0.3
    if box.pulse("coming", arrives(box, side), late_s) or not box.held("due", active(box), late_s):
        box.set(False, f"{side}.interlocking.secured")


@defect_on_a_side("STN-1", "several-platforms", unless=("platforms-first",))
def no_through_activation_on_platform_2(box: Box, side: str) -> None:
    """A train that runs through platform 2 activates only when it reaches the platform."""
    if box.any(f"{side}.platform.2.exit_route"):
        box.set(False, f"{side}.platform.2.entry_route")


@defect_on_a_side("STN-2", "station")
def entry_route_alone_activates(box: Box, side: str) -> None:
    """A stopping train activates as it enters platform 1, with no exit route."""
    entering = box.rose(f"{side}.platform.1.occupied") and box.any(f"{side}.platform.1.entry_route")
    activate(box, entering and not box.any(f"{side}.platform.?.exit_route"))


@defect_on_a_side("STN-2", "several-platforms")
def platform_sections_mixed_up(box: Box, side: str) -> None:
    """The exit route from platform 2 activates when platform 1 is occupied."""
    if box.all(f"{side}.platform.1.occupied", f"{side}.platform.2.exit_route"):
        box.set(True, f"{side}.platform.2.occupied")


@defect_on_a_side("STN-3", "late-stop", unless=("late-as-a-rule",))
def late_activation_stays(box: Box, side: str) -> None:
    """Late activation holds for every train until it is cancelled."""
    late = box.latch("late", box.rose(f"{side}.order.late"), box.any(f"{side}.order.early"))
    press(box, f"{side}.order.late", late and box.fell(f"{side}.approach.inner"))


@defect_on_a_side("STN-3", "late-stop")
def late_activation_not_cancelled(box: Box, side: str) -> None:
    """The order that cancels late activation is ignored."""
    box.set(False, f"{side}.order.early")


misadjusted(
    "meet-wait-short",
    "STN-4",
    "At a meet, the release waits about 0.5 s less than the site allows.",
    lambda site: {"meet_wait_s": secs(site.limits.meet_wait[0]) - 0.5, "release_delay_s": 0},
)


@defect_on_a_side("STN-4", "several-platforms")
def meet_overlooks_platform_2(box: Box, side: str) -> None:
    """A train that waits at platform 2 does not delay the release."""
    if not box.any(f"{side}.platform.2.exit_route", f"{side}.platform.2.entry_route"):
        box.set(False, f"{side}.platform.2.occupied")


@defect_on_a_side("STN-5", "several-platforms")
def early_activation_too_early(box: Box, side: str) -> None:
    """Early activation needs only the first train's entry route, not the train itself."""
    if box.any(f"{side}.platform.1.entry_route") and not box.any(f"{side}.platform.1.exit_route"):
        box.set(True, f"{side}.platform.1.occupied")


@defect("STN-6")
def cut_out_lasts_one_train(box: Box) -> None:
    """Side b's cut-out until further notice ends after one train."""
    order = "t1.b.order.cut_out"
    if box.latch("used", box.fell("t1.b.approach.inner"), not box.any(order)):
        box.set(False, order)


@defect("STN-6")
def departure_uses_up_cut_out(box: Box) -> None:
    """A departing train uses up side b's cut-out for one train."""
    order = "t1.b.order.cut_out_once"
    stands = box.latch("stands", box.rose(order), box.fell("t1.b.approach.inner"))
    box.set(stands and box.any("t1.b.approach.outer") and not box.any("t1.b.approach.inner"), order)


@defect("SHN-1")
def shunting_pass_before_secured(box: Box) -> None:
    """A shunting route from side a shows "pass" as soon as the barriers start down."""
    if box.any("t1.a.route.shunting") and box.any(LOWER):
        box.set(True, "t1.a.interlocking.secured")


@defect("SHN-1")
def shunting_care_with_dark_yellows(box: Box) -> None:
    """A shunting route from side a shows "pass with care" with no yellow lit."""
    if box.any("t1.a.route.shunting"):
        box.set(True, "t1.a.interlocking.on_sight")


@defect("SHN-2")
def same_closure_order_remembered(box: Box) -> None:
    """The order to share a closure holds for later manual activations too."""
    ordered = box.latch("ordered", box.rose("remote.same_closure"))
    manual = by_hand(box, "b?.on", "remote.on")
    press(box, "remote.same_closure", ordered and manual and closure_begins(box))
