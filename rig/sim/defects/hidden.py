"""Defects that show only with a past, in a race, on a poor contact, or after a long time."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    active,
    arrives,
    closure_begins,
    found_closed,
    has_left,
    on_the_inner_section,
    release,
    this_closure,
)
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


@defect("SEC-4", needs=("service-switch",))
def service_switch_needs_its_edge(box: Box) -> None:
    """A service switch that is on at power-up counts as off."""
    if box.latch(
        "found on", box.now == 0 and box.any("service_switch"), box.fell("service_switch")
    ):
        box.set(False, "service_switch")


@defect("BOX-2", needs=("shared-closure", "b1"))
def off_waits_for_the_meet(box: Box) -> None:
    """B1 "off" does nothing for 20 s after a passage, while a train stands in a platform."""
    waits = box.pulse("passed", has_left(box, "t1"), 20) and box.any("t1.?.platform.?.occupied")
    if waits:
        box.set(False, "b1.off")


@defect("TMO-5", needs=("timed-release", "barriers", "b1", "two-release-circuits"))
def restart_starts_no_timers(box: Box) -> None:
    """A closure that it finds at power-up is never released by the timers."""
    if found_closed(box) and not box.any("t1.?.release"):
        box.set(True, "t1.a.release")


@defect(
    "LOG-1", needs=("logged-indications", "routes", "timed-release"), unless=("several-tracks",)
)
def h2_outlasts_a_route(box: Box) -> None:
    """H2 stays on when a route has reset the timers."""
    if this_closure(box, "timer 2", box.any("log.h2")):
        box.set(True, "log.h2")


@defect("SIG-3", needs=("shunting", "directional-display"), unless=("several-tracks",))
def shunting_route_clears_both_ways(box: Box) -> None:
    """A shunting route from one side gives secured to the other as well."""
    if box.any("t1.?.route.shunting"):
        box.set(True, "t1.?.route.shunting")


@defect("LOOP-1")
def vehicle_answers_the_loop_test(box: Box) -> None:
    """After a test that got no answer, the first vehicle on a loop lets the barriers down."""
    failed = this_closure(box, "failed", box.fell("loop.?.test") and not box.all("loop.?.occupied"))
    answered = this_closure(box, "answered", failed and box.rose("loop.?.occupied"))
    if answered and box.any("bell") and not box.any("loop.?.occupied"):
        box.set(True, "barrier.1.lower")
