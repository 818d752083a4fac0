"""Defects in the delayed activations, and in the direction that is taken from routes."""

from rig.model.site import Site
from rig.sim.defects.box import Box
from rig.sim.defects.common import secs
from rig.sim.defects.register import defect, misadjusted


def _late_s(site: Site) -> tuple[float, float]:
    return next(filter(None, (side.late_delay_s for side in site.file.sides)))


def _slow_s(site: Site) -> tuple[float, float]:
    return next(filter(None, (s.slow_route.delay_s for s in site.file.sides if s.slow_route)))


def _too_long(site: Site, most_s: float) -> float:
    return most_s + secs(site.limits.reaction) + 0.3


misadjusted(
    "late-activation-too-late",
    "STN-3",
    "At a halt, the late activation comes 0.3 s after the site's delay and reaction time.",
    lambda site: {"late_delay_s": _too_long(site, _late_s(site)[1]), "activates_on": "inner"},
    needs=("late-by-delay",),
)
misadjusted(
    "late-activation-too-soon",
    "STN-3",
    "At a halt, the late activation comes 2 s sooner than the site allows.",
    lambda site: {"late_delay_s": max(_late_s(site)[0] - 2, 0)},
    needs=("late-by-delay",),
)
misadjusted(
    "slow-route-too-late",
    "ILK-3",
    "A slower route activates 0.3 s after the site's delay and reaction time.",
    lambda site: {"slow_route_delay_s": _too_long(site, _slow_s(site)[1]), "activates_on": "inner"},
    needs=("slow-route-delay",),
)


@defect("ILK-4", needs=("slow-route",))
def slow_route_remembered(box: Box) -> None:
    """After a slower route, every train from that side gets its delay."""
    if box.latch("slow", box.any("t?.?.route.slow")):
        box.set(True, "t?.?.route.slow")


@defect("ILK-3", needs=("slow-route",))
def slow_route_not_delayed(box: Box) -> None:
    """A slower route activates at once, as any other does."""
    box.set(False, "t?.?.route.slow")


@defect("ACT-2", needs=("direction-from-routes",))
def direction_ignored(box: Box) -> None:
    """Side a's circuit activates for a train in either direction."""
    freed = box.pulse("freed", box.fell("t1.a.approach.inner"), 0.1)
    box.set(not freed, "t1.a.approach.direction")
