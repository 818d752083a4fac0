"""The times that a log without detectors can give, from S3, H1, H2 and H3 (SODB §7.3.2).

The rules count these from a train, which such a log does not show.
"""

from collections.abc import Iterator

from rig.audit.facts import LoggedFacts
from rig.audit.needs import Excuse
from rig.checks.facts.line import SWITCHES
from rig.checks.finding import Finding, Limit
from rig.checks.owed import Never
from rig.checks.subjects import towards_trains
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.timeline import NOTHING, Timeline, all_of, any_of
from rig.units import seconds

Measured = tuple[str, Finding, Excuse]

_HINDRANCE = "a held barrier, a fault or a switch"
_TROUBLES = (*SWITCHES, "service_switch", "remote.major_fault", "fault_lamp")


def relay_findings(facts: LoggedFacts) -> Iterator[Measured]:
    channels, reaction = facts.channels, facts.limits.reaction
    if "remote.out_of_normal" in channels:
        activated = facts.level("remote.out_of_normal")
    elif facts.site.road_lights[0] in channels:
        activated = facts.road.warning
    else:
        return
    secured = _secured(facts)
    by_hand = any_of(map(facts.known, ("log.h4", "b1.off", "remote.major_fault")))
    troubled = _troubled(facts)
    for rise, end in activated.episodes():
        start = Interval(rise.lo - reaction, rise.hi)  # an indication may be so late
        shown = (secured or NOTHING).during(start, end)
        yield from _securing(facts, start, shown)
        if not troubled.during(start, end):
            yield from _never_secured(facts, start, end, secured)
        if "timed-release" not in facts.site.features:
            continue
        if not by_hand.during(start, end):
            yield from _timers(facts, start, end, shown)
        if "routes" not in facts.site.features and len(facts.site.file.tracks) == 1:
            yield from _secured_too_long(facts, shown)
            if facts.lacks_of_the_line and not troubled.during(start, end):
                yield from _closed_too_long(facts, start, end)


def _troubled(facts: LoggedFacts) -> Timeline:
    """The log shows something after which a controller need not secure or release."""
    found = (
        any_of(map(facts.known, _TROUBLES)) | facts.faults.at_detectors | facts.barriers.vehicles
    )
    if "log.automatic" in facts.channels:
        found |= ~facts.level("log.automatic")
    return found.onwards()


def _secured(facts: LoggedFacts) -> Timeline | None:
    """None if it is not logged. One side's signal alone may be dark for a train from the other."""
    for names in (["log.h1"], ["b1.lamp"], list(towards_trains(facts.site))):
        if all(name in facts.channels for name in names):
            return any_of(map(facts.level, names))
    return None


def _securing(facts: LoggedFacts, start: Interval, secured: Timeline) -> Iterator[Measured]:
    if shown := earliest(secured.first(), facts.end) if secured else None:
        limits = facts.limits
        lag = limits.reaction if "log.h1" in facts.channels else limits.dark_phase
        # The street lights' lead may lie before the first sign of the activation.
        since = Interval(start.lo - limits.street_lights[1] * _lights_only(facts), start.hi)
        took = (Interval(shown.lo - lag, shown.hi) - since).at_least(0)
        detail = f"Out of normal at {exactly(start.hi)}; secured at {shown}."
        waits = facts.site.loops or limits.motorist[1] or "routes" in facts.site.features
        yield (
            "SEQ-5",
            Finding("securing time", took, Limit(most=limits.securing), shown.lo, detail),
            Excuse(_HINDRANCE, "standing" if waits else "passing"),
        )


def _never_secured(
    facts: LoggedFacts, start: Interval, end: Interval, secured: Timeline | None
) -> Iterator[Measured]:
    """Where nothing shows secured, a barrier that stays up tells as much."""
    what, limits = "activated, and never secured", facts.limits
    if secured is None:
        contacts = (*(barrier.down for barrier in facts.site.barriers), "log.h3")
        secured = all_of(map(facts.level, filter(facts.channels.logged, contacts)))
        what = "activated, and the barriers never down"
    # The end of the closure may be an opening, and its beginning a wait.
    lasted = earliest(end, facts.end) - start - limits.reopening - limits.motorist[1]
    if lasted.lo > limits.securing and not secured.during(start, end):
        detail = f"Out of normal at {exactly(start.hi)}. The time for an opening is left out."
        finding = Finding(what, lasted, Limit(most=limits.securing), start.hi, detail)
        yield "SEQ-5", finding, Excuse(_HINDRANCE)


def _secured_too_long(facts: LoggedFacts, secured: Timeline) -> Iterator[Measured]:
    limits = facts.limits
    most = Limit(most=limits.timer_1[1] + limits.reaction)
    for shown, gone in secured.lately(limits.dark_phase).episodes():
        lasted = earliest(gone - limits.dark_phase, facts.end) - shown
        if most.margins(lasted)[1] < 0:
            finding = Finding("secured for longer than timer 1", lasted, most, shown.hi)
            yield "TMO-1", finding, Excuse("a second activation", "traffic")


def _closed_too_long(facts: LoggedFacts, start: Interval, end: Interval) -> Iterator[Measured]:
    limits, lasted = facts.limits, earliest(end, facts.end) - start
    most = Limit(most=limits.readiness + limits.timed_release + limits.reopening)
    if most.margins(lasted)[1] < 0:
        finding = Finding("closed for longer than both timers", lasted, most, start.hi)
        yield "TMO-2", finding, Excuse("a standing train, a second one or a switch", "traffic")


def _lights_only(facts: LoggedFacts) -> bool:
    return "remote.out_of_normal" not in facts.channels


def _timers(
    facts: LoggedFacts, start: Interval, end: Interval, secured: Timeline
) -> Iterator[Measured]:
    limits, timer_2 = facts.limits, facts.known("log.h2").during(start, end)
    if not (ran_out := timer_2.first()) or ran_out.hi > facts.end.lo:
        return
    began = Interval(ran_out.lo - limits.reaction, ran_out.hi)
    if secured.during(start, ran_out) and len(facts.site.file.tracks) == 1:
        detail = f"Out of normal at {exactly(start.hi)}; H2 came at {ran_out}."
        held = "routes" in facts.site.features
        limit = Limit(limits.timer_1[0], None if held else limits.timer_1[1])
        finding = Finding("timer 1, by H2", began - start, limit, ran_out.lo, detail)
        yield "TMO-1", finding, Excuse("a second activation, or a blocking", "traffic")
        window = timer_2.held(limits.lamp_reaction)
        doubt = seconds(facts.site.file.decision.simultaneous_s)
        if shown := Never("secured with H2 up", secured, window).finding(facts.end.lo, doubt):
            yield "TMO-1", shown, Excuse("a blocking", "passing")
    if "log.h3" in facts.channels and facts.site.barriers:
        closed = facts.level("log.h3")
        released = (~closed).first(exactly(ran_out.hi)) if closed.at(ran_out) else None
    else:
        released = Interval(end.lo - limits.slowest_barrier - limits.lamp_reaction, end.hi)
    if released and released.hi <= facts.end.lo:
        detail = f"H2 came at {ran_out}; the release at {released}."
        least = Limit(least=limits.timer_2[0])
        finding = Finding("timer 2, by H2", released - began, least, released.lo, detail)
        yield "TMO-2", finding, Excuse("a train that passed and released", "traffic")
