"""What keeps the road closed after a train has passed: a meet, or a pre-announced train."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from rig.checks.facts.activations import Calls, Ground
from rig.checks.facts.closure import Closure
from rig.checks.facts.line import Line
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.moments import first_of, from_on
from rig.trace.timeline import any_of
from rig.trace.trace import Passage


@dataclass(frozen=True)
class Hold:
    ground: Ground
    at_least_until: Interval
    at_most_until: Interval
    note: str


def holds(line: Line, calls: Calls, closure: Closure) -> list[Hold]:
    if closure.ending not in ("passed", "timed"):
        return []
    return [*_for_a_meet(line, closure), *_for_announced_trains(line, calls, closure)]


def _for_a_meet(line: Line, closure: Closure) -> Iterator[Hold]:
    """SODB §5.2.4.2."""
    train, end, limits = closure.passing, closure.end, line.limits
    if closure.ending != "passed" or not train or not limits.meet_wait[1]:
        return
    ordered = first_of(line.presses("remote.same_closure"), closure.earliest).lo < end.hi
    if line.site.file.operation.shared_closure == "on-order" and not ordered:
        return
    platforms = line.trains.side_of(train).opposite.platforms
    routed = any(line.known(each.arrival_route).at(end - limits.release) for each in platforms)
    others = (each for each in platforms if each.number != train.platform or not routed)
    waiting = any_of(line.known(each.section.signal) for each in others)
    if waiting.during(end, end + limits.release):
        gone = (~waiting.held(limits.reaction)).first(end) if routed and closure.train else end
        least, most = (end + time for time in limits.meet_wait)
        yield Hold("meet", earliest(least, gone), most, "A train waits in another track.")


def _announced_around(line: Line, end: Interval) -> Iterator[Passage]:
    """An announcement that is older than both timers holds nothing."""
    since = end.lo - line.limits.timed_release - line.trace.lateness
    later = from_on(line.trains.announced, since, lambda train: train.announced or 0)
    return takewhile(lambda train: (train.announced or 0) <= end.hi + line.limits.release, later)


def _for_announced_trains(line: Line, calls: Calls, closure: Closure) -> Iterator[Hold]:
    """SODB §2.6, §3.6. A train in the same track may hold the road, and need not.

    Nor need one whose announcement B1 "off" has wiped (§7.1.2), or a timed release (§1.6.3) that
    only waited for the passing train to clear.
    """
    limits, end = line.limits, closure.end
    for train in _announced_around(line, end) if limits.long_closure[1] else ():
        side = line.trains.side_of(train)
        if not side.announcement or train.announced is None or train is closure.passing:
            continue
        since = line.delivered(side.announcement.signal, train.announced)
        if since.lo > end.hi + limits.release or (train.leaves or NEVER.lo) < end.lo:
            continue
        own = calls.of_train.get(id(train), [])
        # It reaches past the activation, or an opening just then would pass for a late release.
        taken_over = (each.impulse + 2 * limits.reaction for each in own)
        least = earliest(since + limits.timer_1[0], *taken_over)
        most = earliest(since + limits.timed_release, *(each.impulse for each in own))
        if side.main_signal:
            closed = (~line.road.warning).last(exactly(end.lo) - limits.lamp_reaction)
            unrouted = (~line.known(side.route("locked"))).first(since)
            least = earliest(least, unrouted, closed + limits.long_closure[0] - limits.dark_phase)
            most = earliest(most, closed + limits.long_closure[1])
        owed = since.hi + limits.reaction < end.lo and train.track != closure.track
        owed &= first_of(line.presses("b1.off"), since - limits.reaction).lo > end.hi
        owed &= closure.timers.lo + limits.closed_for > end.hi
        if not owed or closure.ending != "passed" or line.known(side.order("cut_out")).at(since):
            least = end
        if most.hi > end.lo:
            yield Hold("announcement", least, most, f"Announced at {since}: {train.train}.")
