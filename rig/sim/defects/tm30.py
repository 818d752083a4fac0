"""Defects of TM 30's direction-dependent display. K2 faces side a, and K1 side b."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import RAISE, RELEASE_CIRCUITS, secured, show_secured, withhold_secured
from rig.sim.defects.register import defect

_FU = "t1.a.route.locked"


@defect("DIR-1")
def k2_secured_for_arrival(box: Box) -> None:
    """K2 shows an arriving train's secured when a train waits at platform 2."""
    if secured(box, "t1.b") and box.any("t1.a.platform.2.occupied"):
        show_secured(box, "t1.a")


@defect("DIR-1")
def b2_lamp_repeats_b1(box: Box) -> None:
    """The B2 lamp flashes with the B1 lamp, with or without an exit route."""
    box.set(box.any("b1.lamp"), "b2.lamp")


@defect("DIR-2")
def fu_does_not_hold(box: Box) -> None:
    """K2 goes back to yellow when the exit route releases ahead of the train."""
    if not box.any(_FU):
        withhold_secured(box, "t1.a")


@defect("DIR-2")
def fu_holds_after_emergency_release(box: Box) -> None:
    """K2 goes on showing secured after an emergency release of the exit route."""
    box.set(False, "t1.a.route.emergency_release")


@defect("DIR-3")
def fu_not_proved_down(box: Box) -> None:
    """A stuck FU relay is taken for an exit route."""
    if box.any(_FU) and not box.any("t1.a.platform.?.exit_route"):
        box.set(True, "t1.a.platform.2.exit_route")


@defect("DIR-4")
def k1_lamps_proved_together(box: Box) -> None:
    """K1 counts as whole while either of its yellow lamps is."""
    circuits = "t1.b.disorder.yellow.?.intact"
    box.set(box.any(circuits), circuits)


@defect("DIR-5")
def entry_signal_checks_once(box: Box) -> None:
    """Once entry signal X may clear, it stays so until the barriers are raised."""
    contact = "t1.b.interlocking.secured"
    if box.latch("cleared", box.any(contact), box.any(RAISE, *RELEASE_CIRCUITS)):
        box.set(True, contact)
