"""Defects that show only with a past, in a race, on a poor contact, or after a long time."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import active, arrives, closure_begins, on_the_inner_section, release
from rig.sim.defects.register import defect, misadjusted

_SECTIONS = "t1.?.approach.outer", "t1.?.approach.inner"

misadjusted(
    "release-without-delay",
    "REL-4",
    "It releases the moment that the track reads free, so a brief loss of shunt opens the road.",
    lambda _: {"release_delay_s": 0.05},
    needs=("release-circuits",),
)


@defect("ACT-1", needs=("approach-circuits",), settings=on_the_inner_section)
def bounce_cancels_the_train(box: Box) -> None:
    """An outer section that drops out within 30 ms of its pick-up hides the train for 10 s."""
    brief = box.pulse("picked up", box.rose(_SECTIONS[0]), 0.03) and box.fell(_SECTIONS[0])
    if box.pulse("hidden", brief, 10):
        box.set(False, *_SECTIONS)


@defect(
    "ACT-1",
    needs=("approach-circuits", "mains-monitor", "supervision"),
    settings=on_the_inner_section,
)
def one_event_in_a_scan(box: Box) -> None:
    """A train that activates in the very scan in which the mains fail is lost."""
    if box.pulse("lost", arrives(box, "t1.?") and box.fell("mains.ok"), 10):
        box.set(False, *_SECTIONS)


@defect("TMO-2", needs=("supervision", "service-switch"), unless=("routes",))
def service_halves_the_next_closure(box: Box) -> None:
    """After the service switch has been used at rest, a closure ends when timer 1 does."""
    used = box.latch("used", box.rose("service_switch") and not active(box))
    release(box, used and box.held("closed", active(box), box.site.limits.timer_1[1] / 1e6 + 1))


@defect("END-1", needs=("supervision",))
def closures_counted_in_a_byte(box: Box) -> None:
    """The bells stay silent in the 256th closure."""
    if box.count("closures", closure_begins(box)) == 256:
        box.set(False, "bell")
