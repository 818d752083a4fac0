"""Defects of the control boxes, the remote centre's orders and indications, and the log."""

from rig.moved import keep_former_names
from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    DOWN,
    LOWER,
    RAISE,
    RELEASE_CIRCUITS,
    active,
    arrives,
    blip,
    closure_begins,
    closure_ends,
    in_release,
    release,
    secs,
    show_secured,
)
from rig.sim.defects.register import defect, defect_on_a_side


@defect("BOX-1")
def b1_lamp_ignores_major_fault(box: Box) -> None:
    """The B1 lamp flashes on a closed crossing that a major fault keeps from being secured."""
    if box.all(DOWN, "remote.major_fault", "road_light.1"):
        box.set(True, "b1.lamp")


@defect("BOX-1", needs=("barriers",))
def b1_lamp_blips(box: Box) -> None:
    """The B1 lamp lights for 40 ms when the barriers start down."""
    if blip(box, box.rose("barrier.1.lower")):
        box.set(True, "b1.lamp")


@defect("BOX-2")
def off_refused_with_section_occupied(box: Box) -> None:
    """B1 "off" does nothing while a release section is occupied."""
    entered = box.count("in", box.rose("t1.?.counter.in"))
    if box.any(*RELEASE_CIRCUITS) or entered != box.count("out", box.rose("t1.?.counter.out")):
        box.set(False, "b1.off")


@defect("BOX-2")
def off_refused_in_timer_2(box: Box) -> None:
    """B1 "off" does nothing once timer 1 has run out."""
    if box.held("timer 1", active(box), secs(box.site.limits.timer_1[0]) + 2):
        box.set(False, "b1.off")


@defect("BOX-3", needs=("barriers",))
def barriers_out_still_raises(box: Box) -> None:
    """At "barriers out", barrier 2 is still raised when the crossing releases."""
    resting = box.held("resting", box.any("b1.barriers_out") and not box.any("bell"), 0.1)
    passed = not in_release(box) and box.fell(*RELEASE_CIRCUITS, "t1.?.counter.out")
    released = box.latch("released", box.rose("b1.off") or passed, box.rose("bell"))
    if resting and released and not box.any("barrier.2.up"):
        box.set(True, "barrier.2.raise")


@defect("BOX-3")
def cut_out_leaves_bell(box: Box) -> None:
    """At "cut out", a train from side b still rings the bells for 10 s."""
    if box.window("ringing", arrives(box, "t1.b") and box.any("b1.cut_out"), 0, 10):
        box.set(True, "bell")


@defect("BOX-4")
def forced_lowering_waits(box: Box) -> None:
    """Forced lowering drives the barriers 0.3 s later than the reaction time allows."""
    if box.pulse("waiting", box.rose("b1.force_down"), secs(box.site.limits.reaction) + 0.3):
        box.set(False, LOWER)


@defect("BOX-4")
def forced_lowering_gives_secured(box: Box) -> None:
    """A train from side b is shown secured over barriers that were lowered by force."""
    coming = box.latch("coming", arrives(box, "t1.b"), in_release(box) or closure_ends(box))
    if coming and box.all(DOWN, "b1.force_down"):
        show_secured(box, "t1.b")


@defect("BOX-5")
def forced_raising_refused_while_lowering(box: Box) -> None:
    """Forced raising is ignored if it is switched on while the barriers are on their way down."""
    refused = box.rose("b1.force_up") and box.any(LOWER)
    if box.latch("refused", refused, not box.any("b1.force_up")):
        box.set(False, "b1.force_up")


@defect("BOX-6", needs=("barriers",))
def b2_lamp_flashes_early(box: Box) -> None:
    """The B2 lamp flashes from when barrier 1 starts down."""
    if box.all("barrier.1.lower", "road_light.1"):
        box.set(True, "b2.lamp")


@defect_on_a_side("BOX-6", "routes", needs=("b2-off",))
def b2_releases_under_a_route(box: Box, side: str) -> None:
    """B2 "off" overlooks a route that is locked from one side."""
    release(box, box.rose("b2.off") and box.any(f"{side}.route.locked"))


@defect("BOX-7", needs=("b2-off",))
def b2_cannot_release_its_own(box: Box) -> None:
    """B2 "off" does not release even what B2 activated."""
    box.set(False, "b2.off")


@defect("RMT-1", needs=("barriers",))
def normal_reported_while_raising(box: Box) -> None:
    """Out of normal ends when barrier 1 is up, wherever the others are."""
    if box.any("barrier.1.up") and box.any(RAISE):
        box.set(False, "remote.out_of_normal")


@defect("RMT-1")
def major_fault_blips(box: Box) -> None:
    """A major fault is reported for 40 ms, 3 s into each closure."""
    if blip(box, closure_begins(box), 3):
        box.set(True, "remote.major_fault")


@defect("RMT-2", needs=("remote-off",))
def remote_off_overlooks_exit_route(box: Box) -> None:
    """The remote release is obeyed although a route from side a is locked."""
    release(box, box.rose("remote.off") and box.any("t1.a.route.locked"))


@defect("RMT-2", needs=("delayed-manual-release", "barriers"))
def delayed_release_at_once_while_lowering(box: Box) -> None:
    """The delayed release opens the road at once if it is ordered before the barriers are down."""
    release(box, box.rose("remote.delayed_off") and not box.all(DOWN))


@defect("LOG-1", needs=("barriers",))
def h3_follows_one_barrier(box: Box) -> None:
    """H3 logs the barriers as down when barrier 1 is."""
    if box.any("barrier.1.down"):
        box.set(True, "log.h3")


@defect("LOG-1", needs=("timed-release",))
def h2_left_standing(box: Box) -> None:
    """H2 stays on after a timed release, until the next activation."""
    if box.latch("timer 2", box.any("log.h2"), closure_begins(box) or box.any("b1.off")):
        box.set(True, "log.h2")


@defect("LOG-1", needs=("bues-2000",))
def b2_logged_as_b1(box: Box) -> None:
    """An activation from B2 is logged as one from B1."""
    if box.any("log.activated_by.b2"):
        box.set(False, "log.activated_by.b2")
        box.set(True, "log.activated_by.b1")


@defect("BOX-2")
def off_refused_without_detection_supply(box: Box) -> None:
    """B1 "off" does nothing while the detectors have no supply."""
    if not box.any("detection_supply.ok"):
        box.set(False, "b1.off")


@defect("BOX-2", needs=("approach-circuits",))
def off_refused_with_approach_faulty(box: Box) -> None:
    """B1 "off" does nothing while an inner approach section reads occupied by itself."""
    alone = box.any("t?.?.approach.inner") and not box.any("t?.?.approach.outer")
    if box.held("alone", alone, 3):
        box.set(False, "b1.off")


@defect("BOX-3", needs=("barriers",))
def no_release_with_barriers_out(box: Box) -> None:
    """With the barriers out, a passing train does not release."""
    if box.any("b1.barriers_out"):
        box.set(False, *RELEASE_CIRCUITS, "t?.?.counter.*", "t?.?.approach.out")


keep_former_names(__name__)
