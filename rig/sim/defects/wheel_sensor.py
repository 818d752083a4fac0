"""Defects of the DSB 1959 crossing's WSR wheel sensor."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import DOWN, active, arrives, blip, release, secured, show_secured
from rig.sim.defects.register import defect

_SENSOR, _RELAY = "t1.wheel_sensor", "t1.wsr_relay"


@defect("WSR-1")
def wsr_deaf_at_rest(box: Box) -> None:
    """A wheel drops the WSR relay only while the crossing is activated."""
    if not active(box):
        box.set(False, _SENSOR)


@defect("WSR-2")
def wsr_relay_bounces(box: Box) -> None:
    """The WSR relay picks up for 40 ms, 1 s after it has dropped."""
    if blip(box, box.fell(_RELAY) and active(box), 1):
        box.set(True, _RELAY)


@defect("WSR-2")
def wsr_relay_not_held(box: Box) -> None:
    """The WSR relay picks up 5 s after the last wheel, though the crossing is still activated."""
    if box.held("quiet", not box.any(_SENSOR, _RELAY), 5):
        box.set(True, _RELAY)


@defect("WSR-3")
def wheel_remembered(box: Box) -> None:
    """The last train's wheel is remembered, so next time the track circuit alone releases."""
    remembered = box.latch("wheel", box.rose(_SENSOR))
    release(box, remembered and box.fell("t1.release") and box.any(_RELAY))


@defect("WSR-4")
def secured_outlasts_the_wheel(box: Box) -> None:
    """Secured goes 2 s after the first wheel has hit the sensor."""
    shown = box.latch("shown", secured(box, "t1.a"), not box.all(DOWN))
    if box.window("late", shown and box.fell(_RELAY), 0, 2) and shown:
        show_secured(box, "t1.?")


@defect("WSR-5")
def secured_after_failed_release(box: Box) -> None:
    """A new train is shown secured although the WSR relay is still down from the last one."""
    stale = active(box) and not box.any(_RELAY)
    if box.latch("new", arrives(box, "t1.?"), not stale or box.any("t1.release")) and box.all(DOWN):
        show_secured(box, "t1.?")


@defect("WSR-5")
def stuck_sensor_masked(box: Box) -> None:
    """A wheel sensor that stays on is masked after 1 s, so the next train is shown secured."""
    if box.held("stuck", box.any(_SENSOR), 1):
        box.set(False, _SENSOR, _RELAY)
