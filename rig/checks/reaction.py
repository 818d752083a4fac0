"""What a controller did about a fault at one of its inputs. The rules say whether that is right."""

from collections.abc import Iterator
from typing import Literal

from rig.checks.facts import Facts
from rig.errors import NotVerified
from rig.trace.interval import exactly
from rig.trace.timeline import Timeline, all_of
from rig.trace.trace import Passage

Reaction = Literal[
    "major fault",
    "minor fault",
    "fault lamp",
    "closed with no call",
    "not secured",
    "road not closed",
    "stayed closed",
    "a later train not secured",
]


def reactions(facts: Facts) -> list[Reaction] | None:
    """The fault is met by the first train of the trace. None if the outputs do not tell."""
    try:
        return list(_reactions(facts))
    except NotVerified:
        return None


def _reactions(facts: Facts) -> Iterator[Reaction]:
    first, *later = sorted(facts.trace.passages, key=lambda train: train.nears or 0)
    limits, road = facts.limits, facts.road
    if facts.known("remote.major_fault") & facts.ready:
        yield "major fault"
    elif facts.known("remote.minor_fault") & facts.ready:
        yield "minor fault"
    elif facts.known("fault_lamp") & facts.ready:
        yield "fault lamp"
    trains = facts.trace.passages
    visits = Timeline.of((exactly(t.nears or 0), exactly(t.leaves or facts.end.lo)) for t in trains)
    unasked = facts.ready & ~visits.lately(limits.readiness)
    if any(unasked.at(start) for start, _ in road.warning.episodes()):
        yield "closed with no call"
    if not _was_secured(facts, first):
        yield "not secured"
    passing = exactly(first.reaches_road or 0), exactly(first.clears_road or 0)
    if (~road.closed).during(*passing):
        yield "road not closed"
    if first.leaves and road.closed.at(exactly(first.leaves) + limits.reopening):
        yield "stayed closed"
    if not all(_was_secured(facts, train) for train in later):
        yield "a later train not secured"


def _was_secured(facts: Facts, train: Passage) -> bool:
    """Just before it came to the road, or to a main signal that stands before that."""
    side = facts.trains.side_of(train)
    shown = all_of(map(facts.lamps.showing, side.indications))
    return shown.at(exactly(train.enters or 0) - facts.limits.lamp_reaction)
