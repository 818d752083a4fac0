"""Defects of fault supervision, and of the behaviour on a failing supply."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    DOWN,
    RAISE,
    UP,
    active,
    closure_begins,
    closure_ends,
    found_closed,
    has_left,
    healthy,
    release,
    secs,
    this_closure,
    withhold_secured,
)
from rig.sim.defects.register import defect


@defect("FLT-1", needs=("major-road-light",))
def last_road_light_unwatched(box: Box) -> None:
    """The last road light's circuit is not supervised."""
    box.set(True, f"{box.site.road_lights[-1]}.intact")


@defect("FLT-1", needs=("major-signal-lamp",))
def last_signal_lamp_unwatched(box: Box) -> None:
    """One lamp of the last rail-facing signal is not supervised."""
    box.set(True, f"{box.site.signal_lamps[-1]}.intact")


@defect("FLT-1", needs=("major-battery",))
def low_battery_only_minor(box: Box) -> None:
    """A low battery is treated as a minor fault."""
    if not box.any("battery.ok"):
        box.set(True, "battery.ok", "remote.minor_fault", "fault_lamp")


@defect("FLT-2")
def major_fault_clears_by_itself(box: Box) -> None:
    """The major fault's report ends 10 s after its cause has gone, with no activation."""
    if box.held("repaired", healthy(box) and box.any("remote.major_fault"), 10):
        box.set(False, "remote.major_fault")


@defect("FLT-2")
def off_clears_major_fault(box: Box) -> None:
    """B1 "off" ends the report of a repaired major fault, with no activation."""
    reported = box.any("remote.major_fault")
    if box.latch("reset", box.rose("b1.off"), not (reported and healthy(box))):
        box.set(False, "remote.major_fault")


@defect("FLT-2")
def cut_out_clears_major_fault(box: Box) -> None:
    """Cutting out ends the report of a repaired major fault."""
    reported = box.any("remote.major_fault")
    if box.latch("cut", box.rose("b1.cut_out"), not (reported and healthy(box))):
        box.set(False, "remote.major_fault")


@defect("FLT-2", needs=("barriers",))
def forced_lowering_clears_major_fault(box: Box) -> None:
    """Barriers that are forced down count as an activation that has worked."""
    reported, forced = box.any("remote.major_fault"), box.any("b1.force_down") and box.all(DOWN)
    if box.latch("forced", forced, not (reported and box.any("battery.ok"))):
        box.set(False, "remote.major_fault")


@defect("FLT-5", needs=("barrier-supervision",))
def raising_unsupervised(box: Box) -> None:
    """A barrier that does not come up is never reported."""
    if box.held("rising", box.any(RAISE) and not box.all(UP), 1) and healthy(box):
        box.set(False, "remote.major_fault")


@defect("FLT-5", needs=("supply-supervision",))
def supply_unsupervised_at_rest(box: Box) -> None:
    """A loss of the detectors' supply is reported only while the crossing is activated."""
    if not box.any("detection_supply.ok") and not active(box):
        box.set(False, "remote.major_fault")


@defect("FLT-2", needs=("barriers",))
def any_activation_clears_major_fault(box: Box) -> None:
    """An activation ends the report of a repaired major fault even if the barriers never closed."""
    reported = box.any("remote.major_fault")
    if box.latch("tried", closure_ends(box), not (reported and healthy(box))):
        box.set(False, "remote.major_fault")


@defect("FLT-3")
def mains_failure_unseen_in_a_closure(box: Box) -> None:
    """A mains failure that begins during a closure is not reported until the closure ends."""
    if this_closure(box, "unseen", box.fell("mains.ok") and active(box)):
        box.set(True, "mains.ok")


@defect("FLT-3")
def no_secured_on_battery(box: Box) -> None:
    """Without mains, side b is not shown secured."""
    if not box.any("mains.ok"):
        withhold_secured(box, "t1.b")


@defect("FLT-3", needs=("reserve-filaments",))
def reserve_filament_is_major(box: Box) -> None:
    """A lamp on its reserve filament prevents secured."""
    if not box.any("filaments.ok"):
        withhold_secured(box)


@defect("FLT-4")
def fault_lamp_out_once_repaired(box: Box) -> None:
    """The fault lamp follows the cause, and goes out while the major fault still stands."""
    if healthy(box) and box.any("remote.major_fault") and not box.any("remote.minor_fault"):
        box.set(False, "fault_lamp")


@defect("FLT-4")
def fault_lamp_needs_mains(box: Box) -> None:
    """The fault lamp is fed from the mains."""
    if not box.any("mains.ok"):
        box.set(False, "fault_lamp")


@defect("PWR-1", needs=("barriers",))
def restart_opens_the_road(box: Box) -> None:
    """After a power loss the controller starts at rest, and raises barriers that it finds down."""
    release(box, found_closed(box) and closure_begins(box))


@defect("PWR-1", needs=("barriers",))
def barriers_lift_during_start_up(box: Box) -> None:
    """After a power loss, the raising outputs are on for the first 0.5 s."""
    closed, started = found_closed(box), box.held("started", True, 0.5)
    if closed and not started:
        box.set(True, RAISE)


@defect("PWR-1", needs=("barriers",))
def low_supply_drops_activation(box: Box) -> None:
    """The activation is lost when the supply has been below its range for 2 s."""
    release(box, box.window("low", box.fell("battery.ok"), 2, 2.05) and not box.any("battery.ok"))


@defect("PWR-1", needs=("barriers", "axle-counters"))
def counts_trusted_after_a_restart(box: Box) -> None:
    """After a power loss the counts start from zero, and release when they agree."""
    release(box, found_closed(box) & has_left(box, "t1"))


@defect("PWR-1", needs=("barriers", "several-tracks"))
def first_passage_after_a_restart_releases(box: Box) -> None:
    """After a power loss, a passage on track 1 releases whatever may be coming on track 2."""
    release(box, found_closed(box) & has_left(box, "t1"))


@defect("PWR-2")
def battery_cut_off_early(box: Box) -> None:
    """The crossing shuts itself down after 23 hours without mains."""
    if box.held("on battery", not box.any("mains.ok"), secs(box.site.limits.without_mains) - 3600):
        box.set(True, "b1.cut_out")


@defect("PWR-2")
def battery_good_for_74_closures(box: Box) -> None:
    """Without mains, the crossing shuts itself down one closure short of what is required."""
    closures = box.count("closures", closure_ends(box), box.any("mains.ok"))
    if closures >= box.site.limits.passages_without_mains - 1:
        box.set(True, "b1.cut_out")
