"""When rail contacts, which cannot tell direction, are dead after a passage (SODB §1.5.2)."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.checks.facts.line import Line
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.moments import first_of
from rig.trace.timeline import NOTHING, Timeline, any_of
from rig.trace.trace import Passage, faulted


@dataclass(frozen=True)
class Blocking:
    train: Passage
    start: Interval
    at_least_until: Interval
    at_most_until: Interval
    far_contact: Interval
    """When it was first hit."""

    @property
    def surely(self) -> Timeline:
        return Timeline.between(self.start, self.at_least_until)

    @property
    def perhaps(self) -> Timeline:
        return Timeline.between(self.start, self.at_most_until).widest()


def _rises(line: Line, contact: str) -> Timeline:
    return line.remembered(
        f"rises of {contact}", lambda: Timeline.of((t, t + 1) for t in line.presses(contact))
    )


def blockings(line: Line) -> Iterator[Blocking]:
    limits, resets = line.limits, line.presses("b1.off", "b1.cut_out")
    timers = "timed-release" in line.site.features
    for train in line.trace.passages if limits.rearming[1] else ():
        passed = train.enters if "release-rail" in line.site.features else train.leaves
        if passed is None:
            continue
        start = Interval(passed, passed + line.trace.lateness)
        far = line.known(contact := line.trains.side_of(train).opposite.contact.signal)
        hit, reset = far.first(start), first_of(resets, start)
        # The time may count from either end of the last pulse.
        least = (~_rises(line, contact).lately(int(limits.rearming[0]) - 1)).first(exactly(hit.hi))
        # A false occupation draws the passage out, perhaps until the train is past the far contact.
        circuit = line.trains.side_of(train).opposite.release_circuit.signal
        seems = (~(line.known(faulted(circuit)) & line.known(circuit))).first(start)
        last_hit = far.first(seems + limits.release) if seems.lo > start.hi else hit
        most = (~far.lately(limits.rearming[1])).first(exactly(last_hit.hi))
        if timers and last_hit.lo > (timed := seems + limits.release + limits.timed_release).hi:
            most = timed
        least = earliest(least, start + limits.closed_for if timers else NEVER, reset)
        yield Blocking(train, start, least, earliest(most + limits.reaction, reset), hit)


def may_be_deaf(line: Line, known: list[Blocking]) -> Timeline:
    """A release rail blocks the "on" key as well, and so does a fault in that rail."""
    if "release-rail" not in line.site.features:
        return NOTHING
    rail = line.known(faulted(line.site.sides[0].release_circuit.signal))
    by_a_fault = ((start, first_of(line.presses("b1.off"), end)) for start, end in rail.episodes())
    return any_of(each.perhaps for each in known) | Timeline.of(by_a_fault)


def activated_since(line: Line, impulse: Interval) -> Interval:
    """A departing train may have activated the crossing already, and started its timers."""
    if "undirected-activation" not in line.site.features:
        return impulse
    if line.road.opening.during(impulse - line.limits.reopening, impulse):
        return impulse
    return earliest(impulse, (~line.road.warning).last(impulse) - line.limits.lamp_reaction)
