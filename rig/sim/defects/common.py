"""Rungs that many defects share. Each keeps its state in the box: call it on every run."""

from rig.model.site import Site
from rig.sim.defects.box import Box
from rig.units import SECOND, Duration

BLIP_S = 0.04
"""A wrong output of a few scans."""

ROAD_LIGHTS = "road_light.?"
UP, DOWN = "barrier.?.up", "barrier.?.down"
LOWER, RAISE = "barrier.?.lower", "barrier.?.raise"
RELEASE_CIRCUITS = ("t?.?.release", "t?.release")
ROUTES = ("t?.?.route.locked", "t?.?.route.asked", "t?.?.route.shunting")

# An automat with a status LED reports nothing, but rings for as long as it warns.
_ACTIVE = ("remote.out_of_normal", "bell")


def secs(duration: Duration) -> float:
    return duration / SECOND


def on_the_inner_section(_: Site) -> dict[str, object]:
    """For a defect that a controller which activates on the outer section would not feel."""
    return {"activates_on": "inner"}


def active(box: Box) -> bool:
    return box.any(*_ACTIVE)


def _marks_a_closure(box: Box) -> str:
    return _ACTIVE["status-led" in box.site.features]


def closure_begins(box: Box) -> bool:
    return box.rose(_marks_a_closure(box))


def closure_ends(box: Box) -> bool:
    return box.fell(_marks_a_closure(box))


def this_closure(box: Box, flag: str, event: bool) -> bool:
    """From the event until the crossing is next back at rest."""
    return box.latch(flag, event, closure_ends(box))


def by_hand(box: Box, *buttons: str) -> bool:
    return this_closure(box, "by hand", box.rose(*buttons) and not active(box))


def found_closed(box: Box) -> bool:
    """The closure that the controller found going on at power-on."""
    return this_closure(box, "found closed", box.now == 0 and not box.all(UP))


def arrives(box: Box, side: str) -> bool:
    """A rail contact cannot tell direction, so there any axle counts."""
    directed = box.rose(f"{side}.approach.inner") and box.any(
        f"{side}.approach.outer", f"{side}.approach.direction"
    )
    return directed or box.rose(f"{side}.approach.contact", f"{side}.approach.treadle")


def axles_between_counters(box: Box, track: str = "t1") -> int:
    reset = box.any("b1.off") or closure_ends(box)
    entered = box.count(f"axles into {track}", box.rose(f"{track}.?.counter.in"), reset)
    return entered - box.count(f"axles out of {track}", box.rose(f"{track}.?.counter.out"), reset)


def in_release(box: Box) -> bool:
    return axles_between_counters(box) != 0 or box.any(*RELEASE_CIRCUITS)


def has_left(box: Box, track: str) -> bool:
    circuits = f"{track}.?.release", f"{track}.release"
    counted_out = axles_between_counters(box, track) == 0 and box.rose(f"{track}.?.counter.out")
    return counted_out or (box.fell(*circuits) and not box.any(*circuits))


def healthy(box: Box) -> bool:
    """No cause of a major fault is present."""
    return box.all("road_light.?.intact", "t?.*.intact", "battery.ok")


def press(box: Box, button: str, when: bool) -> None:
    if box.window(button, when, 0, 0.05):
        box.set(True, button)


def release(box: Box, when: bool) -> None:
    press(box, "b1.off", when and active(box))


def activate(box: Box, when: bool) -> None:
    press(box, "b1.on", when)


def blip(box: Box, trigger: bool, after_s: float = 0) -> bool:
    return box.window("blip", trigger, after_s, after_s + BLIP_S)


def yellows(side: str) -> tuple[str, str]:
    return f"{side}.signal.yellow", f"{side}.disorder.yellow.?"


def secured(box: Box, side: str) -> bool:
    """As the sound logic has it."""
    return active(box) and not box.any(*yellows(side))


def show_secured(box: Box, side: str) -> None:
    box.set(False, *yellows(side))
    box.set(box.any("road_light.1"), f"{side}.*.white")
    box.set(True, f"{side}.interlocking.*")


def withhold_secured(box: Box, side: str = "t?.?") -> None:
    box.set(True, *yellows(side))
    box.set(False, f"{side}.*.white", f"{side}.interlocking.secured")
    if side == "t?.?":
        box.set(False, "b?.lamp")


def delay_activation(box: Box, side: str, time_s: float) -> None:
    arrived = arrives(box, side)
    box.set(box.window("outer", arrived, 0, time_s + 0.05), f"{side}.approach.outer")
    late = box.window("inner", arrived, time_s, time_s + 0.05)
    box.set(late, *(f"{side}.approach.{part}" for part in ("inner", "contact", "treadle")))


def at_the_point_s(site: Site, side: str, metres: float) -> float:
    """What the fastest train on track 1 takes for a short way from its activation point."""
    return running_time_s(site, side, site.side("t1", side).layout.activation_m[1][0] - metres)


def running_time_s(site: Site, side: str, to_m: float) -> float:
    """Of the fastest train on track 1, from the activation point to a place."""
    own = site.side("t1", side)
    return own.speeds.running_s(own.layout.activation_m[1][0], to_m)
