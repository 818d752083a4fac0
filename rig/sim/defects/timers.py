"""Defects of the timed release."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    RAISE,
    RELEASE_CIRCUITS,
    ROUTES,
    active,
    by_hand,
    closure_begins,
    in_release,
    release,
    secs,
    this_closure,
    withhold_secured,
)
from rig.sim.defects.register import defect, defect_on_a_side, misadjusted

misadjusted(
    "timer-1-short",
    "TMO-1",
    "Timer 1 is 0.3 s short.",
    lambda site: {"timer_1_s": secs(site.limits.timer_1[0]) - 0.3},
)
misadjusted(
    "timer-1-long",
    "TMO-1",
    "Timer 1 runs 0.3 s beyond its limit, the reaction time and a flash period.",
    lambda site: {"timer_1_s": secs(site.limits.timer_1[1] + site.limits.lamp_reaction) + 0.3},
)
misadjusted(
    "timer-2-short",
    "TMO-2",
    "Timer 2 is 0.3 s short, and 0.6 s more where only the road lights tell of the release.",
    lambda site: {"timer_2_s": secs(site.limits.timer_2[0] - site.limits.noticing) - 0.3},
)
misadjusted(
    "timer-2-long",
    "TMO-2",
    "Timer 2 runs 2 s beyond its limit.",
    lambda site: {"timer_2_s": secs(site.limits.timer_2[1]) + 2},
)


def _overdue(box: Box) -> bool:
    return box.held("overdue", active(box), secs(box.site.limits.timed_release))


def _past_timer_1(box: Box) -> bool:
    return box.held("timer 1", active(box), secs(box.site.limits.timer_1[1]))


@defect("TMO-1")
def timer_1_left_running(box: Box) -> None:
    """A release does not stop timer 1, so it can run out early in the next closure."""
    time_s = secs(box.site.limits.timer_1[0]) + 2
    runs_out = box.window("timer 1", closure_begins(box), time_s, time_s + 0.01)
    if this_closure(box, "run out", runs_out and active(box) and not box.any(*ROUTES)):
        withhold_secured(box)


@defect("TMO-3")
def timed_release_over_a_train(box: Box) -> None:
    """The timed release overlooks a train in the release section, unless it is in side a's."""
    overdue, there = _overdue(box), in_release(box)
    release(box, overdue and there and not box.any("t?.a.release", "b1.force_down", *ROUTES))


@defect_on_a_side("TMO-3", "routes")
def timed_release_under_a_route(box: Box, side: str) -> None:
    """The timed release overlooks a route that is locked from one side."""
    overdue, there = _overdue(box), in_release(box)
    release(box, overdue and not there and box.any(f"{side}.route.locked"))


@defect_on_a_side("TMO-4", "interlocking")
def asked_signal_does_not_hold_timers(box: Box, side: str) -> None:
    """A request to clear one side's signal does not hold the timers."""
    box.set(False, f"{side}.route.asked")


@defect("TMO-4")
def route_does_not_reset_timer_1(box: Box) -> None:
    """A route only masks timer 1, which counts on from the activation when the route is gone."""
    if _past_timer_1(box) and not box.any(*ROUTES):
        withhold_secured(box)


@defect("TMO-5")
def b1_activation_never_times_out(box: Box) -> None:
    """Timer 2 does not release an activation from B1."""
    manual, late = by_hand(box, "b1.on"), _past_timer_1(box)
    if manual and late and not box.any("b1.off"):
        box.set(True, "t1.a.release", "t1.release", "t1.a.counter.in")


@defect("TMO-5", needs=("barriers",))
def forced_lowering_times_out(box: Box) -> None:
    """The timed release ends a forced lowering too."""
    if box.held("forced", box.any("b1.force_down"), secs(box.site.limits.closed_for) + 4):
        box.set(False, "b1.force_down")


@defect("TMO-6")
def delayed_release_early(box: Box) -> None:
    """The delayed release comes 0.5 s early."""
    ordered = this_closure(box, "ordered", box.rose("remote.delayed_off") and active(box))
    due = box.held("due", ordered, secs(box.site.limits.timer_2[0]) - 0.5)
    release(box, due and not box.any(*RELEASE_CIRCUITS, *ROUTES, RAISE))


@defect("TMO-6")
def delayed_release_keeps_secured(box: Box) -> None:
    """The delayed release is acted on, and secured withdrawn, only 2 s after the order."""
    box.set(box.window("late", box.rose("remote.delayed_off"), 2, 2.1), "remote.delayed_off")
