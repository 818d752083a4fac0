"""Defects of the warning sequence."""

from rig.sim.defects.box import Box
from rig.sim.defects.register import defect, misadjusted
from rig.units import SECOND

misadjusted(
    "pre-warning-short",
    "SEQ-2",
    "The pre-warning is 50 ms short.",
    lambda site: {"pre_warning_s": site.limits.pre_warning / SECOND - 0.05},
)


@defect("SEQ-7")
def lights_stop_with_first_barrier(box: Box) -> None:
    """The road lights go out when barrier 1 is up, wherever the others are."""
    if box.latch("risen", box.rose("barrier.1.up"), box.all("barrier.*.up")):
        box.set(False, "road_light.*")
