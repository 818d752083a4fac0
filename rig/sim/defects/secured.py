"""Defects of secured, and of the signals that show it."""

from rig.model.site import Site
from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    DOWN,
    LOWER,
    RAISE,
    ROAD_LIGHTS,
    active,
    blip,
    delay_activation,
    found_closed,
    in_release,
    release,
    running_time_s,
    secs,
    secured,
    show_secured,
    this_closure,
    withhold_secured,
    yellows,
)
from rig.sim.defects.register import defect, misadjusted


@defect("SEC-1", needs=("barriers",))
def down_contact_latched(box: Box) -> None:
    """Once barrier 2 has been down, it counts as down until it is raised."""
    if box.latch("down", box.any("barrier.2.down"), box.any(RAISE, "barrier.2.up")):
        box.set(True, "barrier.2.down")


@defect("SEC-1", needs=("barriers",))
def one_barrier_lamp_assumed_lit(box: Box) -> None:
    """Lamp 1 of barrier 2 always counts as lit."""
    box.set(True, "barrier.2.lamp.1.intact")


@defect("SEC-1", needs=("barriers",))
def barrier_lamps_compared_with_each_other(box: Box) -> None:
    """A barrier lamp counts as dark only while another one is lit."""
    if not box.any("barrier.?.lamp.?.intact"):
        box.set(True, "barrier.?.lamp.?.intact")


@defect("SEC-1", needs=("barriers",))
def secured_blips_at_lowering(box: Box) -> None:
    """Side a is shown secured for 40 ms as the barriers start down."""
    if blip(box, box.rose("barrier.1.lower")):
        show_secured(box, "t1.a")
        box.set(True, "t1.a.*.white")


@defect("SEC-1", needs=("sodb",))
def dark_road_light_noticed_late(box: Box) -> None:
    """Secured outlasts the failure of road light 1 by 0.3 s more than is allowed."""
    late_s = secs(box.site.limits.lamp_reaction) + 0.3
    if not box.held("dark", not box.any("road_light.1.intact"), late_s):
        box.set(True, "road_light.1.intact")


@defect("SEC-1", needs=("barriers",))
def barrier_contact_filtered(box: Box) -> None:
    """Secured outlasts barrier 1's down contact by 0.2 s more than the reaction time."""
    lost = box.fell("barrier.1.down") and not box.any(RAISE)
    if box.pulse("lost", lost, secs(box.site.limits.reaction) + 0.2):
        box.set(True, "barrier.1.down")


@defect("SEC-1", needs=("barriers",), unless=("secured-at-an-angle",))
def secured_at_restart(box: Box) -> None:
    """After a power loss, barriers that are not up are taken to be down, and secured is shown."""
    if found_closed(box) and box.any(LOWER):
        show_secured(box, "t1.a")


def _spare_at_marker_s(site: Site) -> float:
    to_marker_s = running_time_s(site, "a", site.file.tracks["t1"].a.marker_m or 0)
    return to_marker_s - secs(site.limits.before_marker + site.limits.least_securing)


misadjusted(
    "no-margin-for-slow-barriers",
    "SEC-2",
    "The pre-warning is so long that the slowest lawful barrier is 0.2 s late for the marker.",
    lambda site: {"pre_warning_s": secs(site.limits.pre_warning) + _spare_at_marker_s(site) + 0.2},
    needs=("barriers",),
    unless=("secured-at-an-angle",),
)


@defect("SEC-2", unless=("barriers",))
def secured_late_for_marker(box: Box) -> None:
    """A filter on side a's activation point lets secured come only 0.7 s before the marker."""
    delay_activation(box, "t1.a", _spare_at_marker_s(box.site) + 0.3)


@defect("SEC-3", needs=("barriers",))
def barrier_lifts_briefly(box: Box) -> None:
    """Barrier 2 is driven up for 40 ms, 10 s after it has come down."""
    down = box.rose("barrier.2.down")
    first = box.count("landings", down, not active(box)) == 1 and down
    if blip(box, first, 10) and active(box):
        box.set(False, "barrier.2.lower")
        box.set(True, "barrier.2.raise")


@defect("SEC-3")
def mains_return_releases(box: Box) -> None:
    """The change back from battery to mains releases the crossing."""
    release(box, box.rose("mains.ok"))


@defect("SEC-3", needs=("barriers",))
def second_on_toggles(box: Box) -> None:
    """B1 "on" releases a crossing whose barriers are already down."""
    release(box, box.rose("b1.on") and box.all(DOWN))


@defect("SEC-4")
def service_switch_spares_side_b(box: Box) -> None:
    """The service switch does not reach the signals of side b."""
    if box.any("service_switch"):
        box.set(False, "service_switch")
        withhold_secured(box, "t?.a")


@defect("SEC-4")
def service_switch_read_at_rest(box: Box) -> None:
    """The service switch has no effect on a closure that has already begun."""
    if this_closure(box, "too late", box.rose("service_switch") and active(box)):
        box.set(False, "service_switch")


@defect("SEC-4", needs=("interlocking",))
def service_switch_spares_interlocking(box: Box) -> None:
    """The service switch turns the signals yellow, but the interlocking is still told secured."""
    if box.any("service_switch"):
        box.set(False, "service_switch", "t?.*.white")
        box.set(True, *yellows("t?.?"))


@defect("SIG-1", needs=("marker",))
def yellow_blips_into_white(box: Box) -> None:
    """Side a's crossing signal lights its yellow for 40 ms during its third white flash."""
    flashes = box.count("flashes", box.rose("t1.a.signal.white"), not active(box))
    if blip(box, flashes == 3 and box.rose("t1.a.signal.white"), 0.2):
        box.set(True, "t1.a.signal.yellow")


@defect("SIG-1", needs=("barriers",))
def yellow_flashes_while_raising(box: Box) -> None:
    """Side b's yellow lamps flash with the road lights while the barriers rise."""
    if box.any(RAISE) and not box.any("road_light.1"):
        box.set(False, *yellows("t1.b"))


@defect("SIG-1", unless=("interlocking",))
def signal_dark_between_aspects(box: Box) -> None:
    """When secured goes, side b's signals stay dark for 2 s before the yellow lights."""
    goes = box.rose(*yellows("t1.b")) and box.latch("shown", False)
    box.latch("shown", secured(box, "t1.b"), goes)
    if box.pulse("dark", goes, 2):
        box.set(False, *yellows("t1.b"))


@defect("SIG-2")
def whites_out_of_step(box: Box) -> None:
    """Side a's disorder signal flashes 0.15 s behind its crossing signal."""
    lit = box.held("lit", box.any("t1.a.signal.white"), 0.15)
    lingers = box.pulse("lingers", box.fell("t1.a.signal.white"), 0.15)
    box.set((lit or lingers) and secured(box, "t1.a"), "t1.a.disorder.white")


@defect("SIG-3")
def direction_left_from_last_train(box: Box) -> None:
    """After a train from side a, the next one from side b gets secured shown to side a as well."""
    if box.latch("from a", secured(box, "t1.a")) and secured(box, "t1.b"):
        show_secured(box, "t1.a")


@defect("SIG-3")
def wrong_side_blips_secured(box: Box) -> None:
    """Side a is shown secured for 40 ms when the crossing becomes secured for side b."""
    if blip(box, box.fell(*yellows("t1.b")) or box.rose("t1.b.interlocking.secured")):
        show_secured(box, "t1.a")
        box.set(True, "t1.a.*.white")


@defect("SIG-3", needs=("several-tracks",))
def secured_on_both_tracks(box: Box) -> None:
    """A train from side a on track 2 gets secured shown on track 1 too."""
    if secured(box, "t2.a"):
        show_secured(box, "t1.a")


@defect("HAZ-1")
def lights_go_out_under_the_train(box: Box) -> None:
    """The road lights stop when the train enters a release section."""
    if in_release(box):
        box.set(False, ROAD_LIGHTS)
