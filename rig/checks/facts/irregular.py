"""The movements and orders that are not one call and one passage for each closure."""

from collections.abc import Iterator
from itertools import islice, pairwise

from rig.checks.facts.activations import Calls
from rig.checks.facts.closure import Closure
from rig.checks.facts.line import Line
from rig.checks.facts.train_calls import on_the_outer
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import NOTHING, Timeline, any_of
from rig.trace.trace import Passage, fouled, truly_occupied


def irregular_movements(line: Line, calls: Calls, closures: list[Closure]) -> Timeline:
    moments = [
        *(moment for call in calls.open for moment in (call.earliest, call.latest)),
        *_odd_trains(line, closures),
        *(passes for _, passes in trains_ahead(line, closures)),
        *_back_activations(line, calls, closures),
    ]
    # A train that stands in its platform with a route may activate anew after B1 "off".
    exits = any_of(line.known(p.exit_route) for side in line.site.sides for p in side.platforms)
    rising = line.limits.release + line.limits.reaction
    moments += [press + rising for press in line.presses("b1.off") if exits.at(press)]
    # So may one that is still on its activation point, and an "on" that is still held.
    calling = any_of(line.known(name) for name in ("b1.on", "b2.on", "remote.on"))
    calling |= Timeline.of(
        (exactly(train.nears), _off_the_activation_point(line, train))
        for train in line.trace.passages
        if train.nears is not None
    )
    moments += [press + 1 for press in line.presses("b1.off", "b2.off") if calling.at(press)]
    moments += _too_soon_for_the_relay(line, closures)
    return Timeline.of((exactly(t.lo), exactly(t.lo + 1)) for t in moments)


def unannounced_trains(line: Line, closures: list[Closure]) -> Timeline:
    """A train is in a release section, and no closure stands for it."""
    found = NOTHING
    for track in line.site.file.tracks:
        own = (closure for closure in closures if closure.track == track)
        announced = Timeline.of((c.called, _has_left(line, c)) for c in own)
        found |= line.trains.occupied(track).narrowest() & ~announced.widest()
    return found


def trains_ahead(line: Line, closures: list[Closure]) -> Iterator[tuple[Closure, Interval]]:
    """Each closure in which a train whose own has been released passes first, and when."""
    for closure in closures:
        later = line.trains.leaving_after(closure.due.hi) if closure.train else iter(())
        first = next((train for train in later if train.track == closure.track), None)
        if first and all(each.train is not first for each in closure.activations):
            own = closure.train.enters if closure.train else None
            if (passes := first.clears_road or 0) < min(own or closure.end.lo, closure.end.lo):
                yield closure, exactly(passes)
    yield from _trains_setting_back(line, closures)


def _trains_setting_back(line: Line, closures: list[Closure]) -> Iterator[tuple[Closure, Interval]]:
    """A train that has passed the road comes back over it."""
    for track in line.site.file.tracks:
        trains = [t for t in line.trace.passages if t.track == track and t.enters is not None]
        occupied = line.trains.occupied(track)
        if len(occupied.sure) <= len(trains):
            continue
        passing = Timeline.of(
            (exactly(t.enters or 0), exactly(t.leaves or NEVER.lo)) for t in trains
        )
        again = line.known(fouled(track)) & ~passing.around(line.trace.lateness)
        for closure in (each for each in closures if each.track == track) if again.sure else ():
            for _, cleared in islice(again.during(closure.due, closure.end).episodes(), 1):
                yield closure, cleared


def _off_the_activation_point(line: Line, train: Passage) -> Interval:
    inner = line.known(truly_occupied(line.trains.side_of(train).inner.signal))
    return (~inner).first(exactly(train.activates or train.nears or 0)) + line.limits.reaction


def _has_left(line: Line, closure: Closure) -> Interval:
    """A release rail releases under the train."""
    train = closure.passing
    if (
        "release-rail" in line.site.features
        and closure.ending == "passed"
        and train
        and train.leaves
    ):
        by_itself = closure.end.hi >= (train.enters or 0)
        return (exactly(train.leaves) if by_itself else closure.end) + line.trace.lateness
    return closure.end + line.trace.lateness


def _odd_trains(line: Line, closures: list[Closure]) -> Iterator[Interval]:
    """Those that turn back, and those that follow another into its closure."""
    for closure in closures:
        following = closure.activations[1:] if closure.train else ()
        yield from (each.due for each in following if each.train)
        calls = (on_the_outer(line, each.train) for each in following if each.train and each.prompt)
        yield from filter(None, calls)
        if "limited-release" in line.site.features:
            # BOX-7 may keep the train from releasing what was activated by hand before it.
            by_hand = earliest(NEVER, *(a.impulse for a in closure.activations if not a.train))
            trains = (each.due for each in closure.activations if each.train)
            yield from (due for due in trains if by_hand.lo <= due.hi + line.limits.reaction)
    for train in line.trace.passages:
        if train.activates is None and train.nears is not None:
            yield exactly(train.nears)
        elif (
            train.enters is None
            and train.vanishes
            and "routes" in line.trains.side_of(train).features
        ):
            yield exactly(train.vanishes)  # its activation may still be stored
        towards = 1 if train.side == "a" else -1
        if train.leaves is not None and any(speed * towards < 0 for *_, speed in train.knots):
            yield exactly(train.leaves)  # it set back on its way
        if train.enters is not None and train.leaves is None:
            free = ~line.trains.occupied(train.track)
            yield free.first(exactly(train.enters + line.trace.lateness))


def _back_activations(line: Line, calls: Calls, closures: list[Closure]) -> Iterator[Interval]:
    """An axle that belongs to no activation, at a rail contact that may be live (SODB §1.5.2)."""
    released = {id(closure.passing) for closure in closures if closure.by_passage_alone}
    dead = any_of(each.surely for each in calls.blockings if id(each.train) in released)
    activated = Timeline.of((c.activations[0].impulse, c.end) for c in closures).widest()
    yield from (start for start, _ in (line.trains.contact_hits & ~(dead | activated)).episodes())


def _too_soon_for_the_relay(line: Line, closures: list[Closure]) -> Iterator[Interval]:
    """The WSR relay picks up only if the release has come before the next activation."""
    for one, other in pairwise(closures) if "wheel-sensor" in line.site.features else ():
        picked_up = one.end + line.limits.release + line.limits.reaction
        if one.track == other.track and other.earliest.lo <= picked_up.hi:
            yield other.earliest
