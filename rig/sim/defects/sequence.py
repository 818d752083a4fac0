"""Defects of the warning sequence."""

from rig.model.site import Site
from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    DOWN,
    LOWER,
    RAISE,
    ROAD_LIGHTS,
    UP,
    active,
    blip,
    by_hand,
    closure_ends,
    delay_activation,
    running_time_s,
    secs,
    this_closure,
    withhold_secured,
)
from rig.sim.defects.register import defect, misadjusted

misadjusted(
    "pre-warning-short",
    "SEQ-2",
    "The pre-warning is 50 ms short.",
    lambda site: {"pre_warning_s": secs(site.limits.pre_warning) - 0.05},
)


@defect("SEQ-1")
def bell_late(box: Box) -> None:
    """The bells start 0.1 s later than the reaction time allows."""
    if not box.held("bell", box.any("bell"), secs(box.site.limits.reaction) + 0.1):
        box.set(False, "bell")


@defect("SEQ-1")
def one_road_light_late(box: Box) -> None:
    """Road light 2 misses its first two flashes."""
    if box.pulse("start", box.rose("bell"), secs(box.site.limits.lamp_reaction) + 0.2):
        box.set(False, "road_light.2")


@defect("SEQ-1", needs=("barriers",), unless=("motorist-time",))
def no_bell_when_lowered_again(box: Box) -> None:
    """An activation that comes while the barriers rise does not start the bells again."""
    again = box.rose("bell") and box.fell(RAISE) and not box.all(UP)
    if this_closure(box, "again", again):
        box.set(False, "bell")


@defect("SEQ-2")
def barrier_twitches_at_activation(box: Box) -> None:
    """Barrier 2 is driven down for 40 ms as the pre-warning begins."""
    if blip(box, box.rose("bell") and box.all(UP)):
        box.set(True, "barrier.2.lower")


@defect("SEQ-2")
def pre_warning_timer_not_reset(box: Box) -> None:
    """After an activation that ended in its pre-warning, the next pre-warning is 2 s short."""
    cut_short = box.latch("cut short", box.fell("bell") and box.all(UP), box.rose(LOWER))
    short_s = secs(box.site.limits.pre_warning) - 2
    if box.held("warned", cut_short and box.any("bell"), short_s):
        box.set(not box.any("b1.barriers_out"), "barrier.1.lower")


@defect("SEQ-3")
def motor_command_chopped(box: Box) -> None:
    """Barrier 2's lowering command is chopped, so that it takes about 17 s to come down."""
    site = box.site
    if site.barrier_set and box.any("barrier.2.lower"):
        duty = site.barrier_set.travel_s / (secs(site.limits.slowest_barrier) + 1)
        box.set(box.flasher(1, duty), "barrier.2.lower")


misadjusted(
    "exit-delay-short",
    "SEQ-4",
    "The exit barriers follow the entry barriers 50 ms too soon.",
    lambda site: {"exit_delay_s": secs(site.limits.exit_delay) - 0.05},
)


@defect("SEQ-4", needs=("road-loops",))
def exit_delay_runs_while_held(box: Box) -> None:
    """The exit barriers' delay runs even while a vehicle on a loop holds the entry barriers up."""
    limits = box.site.limits
    due = box.held("due", box.any("bell"), secs(limits.pre_warning + limits.exit_delay) + 0.3)
    if due and box.any("barrier.1.lower"):
        box.set(True, *(barrier.lower for barrier in box.site.barriers if barrier.is_exit))


def _pre_warning_past_securing(site: Site) -> dict[str, float]:
    limits, travel_s = site.limits, site.barrier_set.travel_s if site.barrier_set else 0
    left_s = secs(limits.securing - limits.exit_delay - limits.street_lights[0]) - travel_s
    return {"pre_warning_s": left_s + 0.3}


misadjusted(
    "pre-warning-long",
    "SEQ-5",
    "The pre-warning is so long that the securing time is overrun by about 0.3 s.",
    _pre_warning_past_securing,
    needs=("barriers",),
    unless=("secured-at-an-angle",),
)


@defect("SEQ-5")
def secured_late_on_side_b(box: Box) -> None:
    """Towards side b, secured comes just after the securing time."""
    limits = box.site.limits
    due = box.held("due", active(box), secs(limits.securing + limits.dark_phase) + 0.1)
    if active(box) and not due:
        withhold_secured(box, "t1.b")


@defect("SEQ-6", needs=("marker",), unless=("platforms-first",))
def activation_delayed(box: Box) -> None:
    """An activation delay on side a leaves the fastest train's warning time 0.5 s short."""
    limits = box.site.limits
    spare_s = running_time_s(box.site, "a", 0) - secs(limits.warning + limits.street_lights[0])
    delay_activation(box, "t1.a", spare_s + 0.5)


@defect("SEQ-7")
def lights_stop_with_first_barrier(box: Box) -> None:
    """The road lights go out when barrier 1 is up, wherever the others are."""
    if box.latch("risen", box.rose("barrier.1.up"), box.all(UP)):
        box.set(False, ROAD_LIGHTS)


@defect("SEQ-7")
def lights_stop_by_timer(box: Box) -> None:
    """The road lights go out 13 s after raising begins, even if a barrier is still on its way."""
    if box.held("raising", box.any(RAISE), 13):
        box.set(False, ROAD_LIGHTS)


@defect("SEQ-8")
def bell_strikes_at_rest(box: Box) -> None:
    """The bells are driven for 40 ms, 5 s after the crossing has come to rest."""
    if blip(box, closure_ends(box), 5):
        box.set(True, "bell")


@defect("SEQ-8")
def road_light_left_on(box: Box) -> None:
    """After every second closure, road light 2 stays lit until the next."""
    closures = box.count("closures", closure_ends(box))
    if closures and closures % 2 == 0 and not active(box):
        box.set(True, "road_light.2")


misadjusted(
    "flasher-fast",
    "SEQ-9",
    "The flasher gives two flashes a minute too many.",
    lambda site: {"flashes_per_minute": site.file.values.flashes_per_minute[1] + 2},
)
misadjusted(
    "flashes-short",
    "SEQ-9",
    "The flasher's duty is two points too low.",
    lambda site: {"duty_percent": site.file.values.duty_percent[0] - 2},
)


@defect("SEQ-9", needs=("sodb",))
def flasher_saves_battery(box: Box) -> None:
    """Without mains, each flash of the road lights is cut to 0.35 s."""
    if box.held("lit", box.any("road_light.1"), 0.35) and not box.any("mains.ok"):
        box.set(False, ROAD_LIGHTS)


misadjusted(
    "street-lights-lead-short",
    "SEQ-10",
    "The pre-warning starts 0.1 s too soon after the first message to the street lights.",
    lambda site: {"street_lights_s": secs(site.limits.street_lights[0]) - 0.1},
)


@defect("SEQ-10")
def second_message_only_for_trains(box: Box) -> None:
    """An activation from B1 never gives the street lights their second message."""
    if by_hand(box, "b1.on"):
        box.set(False, "street_lights.second_message")


@defect("LOOP-1")
def loops_tested_once(box: Box) -> None:
    """After the first closure, the road loops pass their test whatever they answer."""
    if box.latch("tested", closure_ends(box)) and box.any("loop.?.test"):
        box.set(True, "loop.?.occupied")


@defect("LOOP-1")
def last_loop_not_tested(box: Box) -> None:
    """The last road loop's test is answered inside the controller."""
    loop = box.site.loops[-1]
    if box.any(loop.test):
        box.set(True, loop.occupied)


@defect("LOOP-2")
def loops_ignored_once_moving(box: Box) -> None:
    """A vehicle on a loop holds the barriers up, but does not stop them on their way down."""
    if not box.all(UP) and not box.any("loop.?.test"):
        box.set(False, "loop.?.occupied")


@defect("LOOP-2")
def lowering_not_resumed(box: Box) -> None:
    """Barrier 2 does not go on down after a vehicle on a loop has stopped it."""
    stopped = box.fell("barrier.2.lower") and box.any("loop.?.occupied")
    if box.latch("stopped", stopped, box.any(RAISE)):
        box.set(False, "barrier.2.lower")


@defect("LOOP-3")
def loop_withdraws_secured(box: Box) -> None:
    """A vehicle on loop 1 takes secured away from a closed crossing."""
    if box.all(DOWN) and box.any("loop.1.occupied"):
        withhold_secured(box)


@defect("HAB-1", needs=("barriers",))
def habits_changed(box: Box) -> None:
    """The barrier lamps flash where the site declares them steady, and the other way round."""
    lamps, flashing = "barrier.?.lamp.?", box.site.file.habits.barrier_lamps == "flashing"
    if box.all(DOWN):
        box.set(flashing or box.flasher(), lamps)
