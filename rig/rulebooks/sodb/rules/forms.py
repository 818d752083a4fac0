"""The forms of duty that several rules have in common."""

from collections.abc import Iterator, Sequence

from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.owed import Never, Owed, Within
from rig.checks.subjects import box_lamps
from rig.rulebooks.sodb.rules.aspects import (
    secured_owed_until,
)
from rig.trace.interval import Interval, earliest
from rig.trace.timeline import Timeline
from rig.trace.trace import arrived, fouled


def held(facts: Facts, closure: Closure) -> Timeline:
    """The part of a closure in which nothing has given the controller a right to open."""
    end = closure.end
    if closure.ending == "passed" and closure.passing:
        end = facts.known(fouled(closure.passing.track)).last(end)
    return Timeline.between(closure.due, end)


def stays_closed(
    facts: Facts,
    closure: Closure,
    what: str,
    window: Timeline,
    note: str = "",
    also: Sequence[str] = (),
) -> Never:
    opened, note = facts.closures.opened(closure), note + closure.note
    return Never(what, opened, window, note, closure.earliest, also)


def blocked_release(facts: Facts, closure: Closure, expired: Interval) -> Owed:
    if expired.hi < closure.end.lo:
        for why, blocking in (
            ("a train in a release section", facts.trains.occupied()),
            ("a route locked", facts.trains.routes),
        ):
            window = blocking.held(facts.limits.reaction).during(expired, closure.end)
            yield stays_closed(facts, closure, f"timed release with {why}", window)


def releases(
    facts: Facts,
    what: str,
    cause: Interval,
    until: Interval,
    note: str,
    since: Interval,
    also: Sequence[str] = (),
) -> Owed:
    """Every barrier starts up within the release time, and gets there."""
    limits, barriers = facts.limits, facts.barriers
    barriers.require()
    if not facts.site.barriers:
        silent, dark = ~facts.level("bell"), facts.road.opening
        yield Within(f"{what}, to silence", cause, silent, limits.release, until, note, since, also)
        allowed, until = limits.release + limits.flash_period, until - limits.lamp_reaction
        yield Within(f"{what}, to the last flash", cause, dark, allowed, until, note, since, also)
        return
    for barrier in facts.site.barriers:
        rising, which = facts.level(barrier.raise_) | barriers.up(barrier), f"Barrier: {barrier}."
        yield Within(what, cause, rising, limits.release, until, f"{which} {note}", since, also)
    what, allowed = f"{what}, to all barriers up", limits.release + limits.slowest_barrier
    yield Within(what, cause, barriers.all_up, allowed, until, note, since, also, by_contacts=True)


def reported(
    facts: Facts, what: str, name: str, start: Interval, end: Interval, allowed: int, cause: str
) -> Iterator[Within | Never]:
    """An indication comes in time, and stays for as long as its cause."""
    shown, note = facts.level(name), f"Fault: {cause}."
    start = facts.ready.first(start)
    yield Within(what, start, shown, allowed, end, note)
    # The fault lamp may flash.
    standing = shown.lately(facts.limits.lamp_reaction) if name == "fault_lamp" else shown
    window = Timeline.between(start + allowed, end)
    yield Never(f"{what} missing while the fault lasts", ~standing, window, note, start)


def flashes_when_secured(facts: Facts, lamp: str) -> Owed:
    allowed, stopped = facts.limits.lamp_reaction, ~facts.lamps.flashing(lamp)
    what = f"the {lamp[:2].upper()} lamp not flashing while secured"
    for closure in facts.closures:
        train = closure.train
        first = facts.trains.side_of(train).indications if train else box_lamps(facts.site)
        shown = facts.lamps.showing(first[0]).first(closure.due + allowed)
        until = earliest(secured_owed_until(facts, closure), closure.expiry)
        window = Timeline.between(shown + allowed, until)
        yield Never(what, stopped, window, closure.note, closure.earliest)


def rig_delay(facts: Facts, closure: Closure) -> int:
    """How much of the securing time may be the rig's own delay in emulating the barriers."""
    arrivals = (
        each.known(arrived(barrier.name)).first(closure.due)
        for each in facts.crossings
        for barrier in each.site.barriers
    )
    return max(
        (moment.hi - moment.lo for moment in arrivals if moment.hi < facts.end.hi), default=0
    )
