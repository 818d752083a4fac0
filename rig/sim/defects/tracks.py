"""Defects on several tracks, and of coupled crossings."""

from rig.sim.defects.box import Box
from rig.sim.defects.common import (
    activate,
    active,
    arrives,
    axles_between_counters,
    closure_ends,
    has_left,
    release,
    secs,
    secured,
    show_secured,
)
from rig.sim.defects.register import defect, misadjusted


@defect("MTR-1")
def track_1_releases_for_both(box: Box) -> None:
    """A passage on track 1 also ends an activation that track 2 made during the same closure."""
    joined = arrives(box, "t2.a") and active(box)
    waiting = box.latch("waiting", joined, has_left(box, "t2") or closure_ends(box))
    release(box, has_left(box, "t1") and waiting)


@defect("MTR-1")
def first_to_clear_releases(box: Box) -> None:
    """With two trains in the release sections at once, the one on track 2 releases for both."""
    on_track_1 = axles_between_counters(box) != 0 or box.any("t1.?.release", "t1.release")
    release(box, has_left(box, "t2") and on_track_1)


@defect("MTR-1", needs=("release-circuits",))
def other_track_counts_as_free_at_once(box: Box) -> None:
    """When a train has passed on track 1, a brief loss of shunt on track 2 releases."""
    on_track_2 = box.any("t2.?.release", "t2.release")
    passed = box.latch("passed", has_left(box, "t1") and on_track_2, closure_ends(box))
    release(box, passed and not on_track_2)


@defect("MTR-2")
def one_announcement_ignored(box: Box) -> None:
    """The pre-announcement from side b on track 2 is not read."""
    box.set(False, "t2.b.announcement")


@defect("MTR-2")
def announcement_lost_at_rest(box: Box) -> None:
    """A pre-announcement that comes before the closure has begun is not remembered."""
    if not active(box):
        box.set(False, "t?.?.announcement")


misadjusted(
    "long-closure-alarm-late",
    "MTR-3",
    "The 8-minute alarm comes 1 s later than the site allows.",
    lambda site: {"long_closure_s": secs(site.limits.long_closure[1]) + 1},
    needs=("alarm",),
)


@defect("MTR-3", needs=("alarm",))
def alarm_timer_restarts(box: Box) -> None:
    """Each train that passes starts the 8 minutes of the alarm anew."""
    passed = has_left(box, "t1") | has_left(box, "t2")
    if box.pulse("restarted", passed, secs(box.site.limits.long_closure[0])):
        box.set(False, "remote.long_closure")


@defect("MTR-4", needs=("alarm",))
def long_closure_accepts_more(box: Box) -> None:
    """After 8 minutes, a further train from side b still keeps the road closed."""
    arrived = arrives(box, "t1.b") or arrives(box, "t2.b")
    activate(box, arrived and box.any("remote.long_closure"))


@defect("MTR-4", needs=("alarm",))
def long_closure_drops_activations(box: Box) -> None:
    """After 8 minutes, activations from side b are dropped instead of stored."""
    if box.any("remote.long_closure"):
        box.set(False, "t?.b.approach.inner")


@defect("MTR-4", needs=("alarm",))
def long_closure_heeds_announcements(box: Box) -> None:
    """After 8 minutes, an announced train still keeps the barriers down until it activates."""
    announced = box.rose("t?.?.announcement") and box.any("remote.long_closure")
    if box.latch("held", announced, box.rose("t?.?.approach.inner") or box.any("b1.off")):
        box.set(False, "barrier.?.raise")


def _first_is_secured(box: Box) -> bool:
    """B1's lamp tells, as it speaks for its own crossing only."""
    dark_phase = box.pulse("dark phase", box.fell("b1.lamp"), 0.51)
    return (dark_phase or box.any("b1.lamp")) and not box.any("t1.a.release")


@defect("CPL-1")
def common_signal_ignores_second_faults(box: Box) -> None:
    """The common signal asks only that the second crossing's barriers are down."""
    if _first_is_secured(box) and box.all("c2.barrier.?.down"):
        show_secured(box, "t1.a")


@defect("CPL-2")
def following_crossing_checked_once(box: Box) -> None:
    """Once the first signal shows secured, it no longer follows the second crossing."""
    if box.latch("cleared", secured(box, "t1.a"), not _first_is_secured(box)):
        show_secured(box, "t1.a")


@defect("CPL-3", unless=("disorder-signal-covers-following",))
def disorder_signal_covers_both(box: Box) -> None:
    """The second crossing's disorder signal stays yellow when only the first is not secured."""
    if box.any("t1.b.disorder.yellow.?"):
        box.set(True, "c2.t1.b.disorder.yellow.?")


@defect("CPL-3", unless=("disorder-signal-covers-following",))
def disorder_signal_of_the_wrong_crossing(box: Box) -> None:
    """The first crossing's disorder signal shows secured when the second crossing's does."""
    if not box.any("c2.t1.b.disorder.yellow.?"):
        box.set(False, "t1.b.disorder.yellow.?")
        box.set(box.any("c2.t1.b.disorder.white"), "t1.b.disorder.white")
