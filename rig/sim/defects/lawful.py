"""Logic that looks like a defect and is none: BOX-7 is a limitation, and never a duty."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import active, by_hand, in_release, release, this_closure


def b2_releases_b1_activation(box: Box) -> None:
    """B2 "off" releases what B1 activated."""
    release(box, by_hand(box, "b1.on") and box.rose("b2.off"))


def b1_activation_always_released(box: Box) -> None:
    """A passage releases a B1 activation that was made with the release section free."""
    there = in_release(box)
    free = this_closure(box, "free", box.rose("b1.on") and not there and not active(box))
    release(box, free and not there and box.rose("t1.?.counter.out"))
