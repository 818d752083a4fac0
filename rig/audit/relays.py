"""The times that a log without detectors can give, from S3, H1, H2 and H3 (SODB §7.3.2).

The standing checks count these from a train, which such a log does not show.
"""

from collections.abc import Iterator

from rig.audit.needs import Excuse
from rig.audit.story import LoggedStory
from rig.checks.finding import Finding, Limit
from rig.checks.standing import towards_trains
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import Timeline, any_of

Measured = tuple[str, Finding, Excuse]

_HINDRANCE = "a held barrier, a fault or a switch"


def relay_findings(story: LoggedStory) -> Iterator[Measured]:
    channels, reaction = story.channels, story.limits.reaction
    if "remote.out_of_normal" in channels:
        activated = story.level("remote.out_of_normal")
    elif story.site.road_lights[0] in channels:
        activated = story.warning
    else:
        return
    secured = _secured(story)
    by_hand = any_of(map(story.known, ("log.h4", "b1.off", "remote.major_fault")))
    for rise, end in activated.episodes():
        start = Interval(rise.lo - reaction, rise.hi)  # an indication may be so late
        if secured:
            yield from _securing(story, start, secured.during(start, end))
        if "timed-release" in story.site.features and not by_hand.during(start, end):
            yield from _timers(story, start, end, secured.during(start, end))


def _secured(story: LoggedStory) -> Timeline:
    """One side's signal alone may be dark for a train from the other side."""
    for names in (["log.h1"], ["b1.lamp"], list(towards_trains(story.site))):
        if all(name in story.channels for name in names):
            return any_of(map(story.level, names))
    return any_of([])


def _securing(story: LoggedStory, start: Interval, secured: Timeline) -> Iterator[Measured]:
    if shown := secured.first():
        limits = story.limits
        lag = limits.reaction if "log.h1" in story.channels else limits.dark_phase
        # The street lights' lead may lie before the first sign of the activation.
        since = Interval(start.lo - limits.street_lights[1] * _lights_only(story), start.hi)
        took = (Interval(shown.lo - lag, shown.hi) - since).at_least(0)
        detail = f"Out of normal at {exactly(start.hi)}; secured at {shown}."
        waits = story.site.loops or limits.motorist[1] or "routes" in story.site.features
        yield (
            "SEQ-5",
            Finding("securing time", took, Limit(most=limits.securing), shown.lo, detail),
            Excuse(_HINDRANCE, "standing" if waits else "passing"),
        )


def _lights_only(story: LoggedStory) -> bool:
    return "remote.out_of_normal" not in story.channels


def _timers(
    story: LoggedStory, start: Interval, end: Interval, secured: Timeline
) -> Iterator[Measured]:
    limits, timer_2 = story.limits, story.known("log.h2").during(start, end)
    if not (ran_out := timer_2.first()) or ran_out.hi > story.end.lo:
        return
    began = Interval(ran_out.lo - limits.reaction, ran_out.hi)
    if secured.during(start, ran_out) and len(story.site.file.tracks) == 1:
        detail = f"Out of normal at {exactly(start.hi)}; H2 came at {ran_out}."
        held = "routes" in story.site.features
        limit = Limit(limits.timer_1[0], None if held else limits.timer_1[1])
        finding = Finding("timer 1, by H2", began - start, limit, ran_out.lo, detail)
        yield "TMO-1", finding, Excuse("a second activation, or a blocking", "traffic")
        window = timer_2.held(limits.lamp_reaction)
        if shown := story.never("secured with H2 up", secured, window):
            yield "TMO-1", shown, Excuse("a blocking", "passing")
    if "log.h3" in story.channels and story.site.barriers:
        closed = story.level("log.h3")
        released = (~closed).first(exactly(ran_out.hi)) if closed.at(ran_out) else None
    else:
        released = Interval(end.lo - limits.slowest_barrier - limits.lamp_reaction, end.hi)
    if released and released.hi <= story.end.lo:
        detail = f"H2 came at {ran_out}; the release at {released}."
        least = Limit(least=limits.timer_2[0])
        finding = Finding("timer 2, by H2", released - began, least, released.lo, detail)
        yield "TMO-2", finding, Excuse("a train that passed and released", "traffic")
