"""Defects of the LK-48 automat."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import active, blip, by_hand, press, release, secs
from rig.sim.defects.register import defect, misadjusted


def _blocked(box: Box) -> bool:
    return box.any("b1.lamp") and not box.any("bell")


@defect("LK-1")
def on_key_leaves_signal_dark(box: Box) -> None:
    """The "on" key starts the warning, but not side b's crossing signal."""
    if by_hand(box, "b1.on"):
        box.set(False, "t1.b.signal.white")


@defect("LK-2")
def signal_outlasts_release_rail(box: Box) -> None:
    """Side a's crossing signal flashes on for a flash more than it may after the release rail."""
    late_s = secs(box.site.limits.release + 2 * box.site.limits.flash_period)
    if box.pulse("late", box.fell("bell") and box.any("t1.release"), late_s):
        box.set(box.flasher(), "t1.a.signal.white")


@defect("LK-2")
def control_lamp_keeps_flashing(box: Box) -> None:
    """The control lamp goes on flashing after the release rail."""
    if _blocked(box):
        box.set(box.flasher(), "b1.lamp")


misadjusted(
    "blocking-short",
    "LK-3",
    "The automat is at rest 0.5 s too soon after the far contact.",
    lambda site: {"rearming_s": secs(site.limits.rearming[0]) - 0.5},
)
misadjusted(
    "blocking-long",
    "LK-3",
    "The automat is at rest 1 s too late after the far contact.",
    lambda site: {"rearming_s": secs(site.limits.rearming[1]) + 1},
)


@defect("LK-4")
def off_key_does_not_unblock(box: Box) -> None:
    """The "off" key does nothing after the release rail."""
    if _blocked(box):
        box.set(False, "b1.off")


@defect("LK-4")
def off_key_strikes_bell(box: Box) -> None:
    """At rest, the "off" key drives the bells for 40 ms."""
    if blip(box, box.rose("b1.off") and not box.any("bell", "b1.lamp")):
        box.set(True, "bell")


@defect("LK-5")
def warning_times_out(box: Box) -> None:
    """The warning ends by itself after 6 minutes."""
    release(box, box.held("warning", active(box), 360))


@defect("LK-5")
def blocking_times_out(box: Box) -> None:
    """Without the far contact, the blocking ends by itself after 6 minutes."""
    press(box, "b1.off", box.held("blocked", _blocked(box), 360))


misadjusted(
    "detector-fault-late",
    "LK-6",
    "A stuck detector is noticed 3 s later than the site allows.",
    lambda site: {"detector_fault_s": secs(site.limits.detector_fault[1]) + 3},
)


@defect("LK-6")
def one_contact_unwatched(box: Box) -> None:
    """Side b's rail contact can stick without the status LED showing it."""
    if box.held("stuck", box.any("t1.b.approach.contact"), 1):
        box.set(False, "t1.b.approach.contact")
