"""What a controller may count as a fault of its own choosing."""

from collections.abc import Iterator

from rig.checks.calls import Calls
from rig.checks.closures import Closure
from rig.checks.line import Line
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import Timeline, any_of


def odd_movements(line: Line, calls: Calls, closures: list[Closure]) -> Timeline:
    moments = [
        *calls.doubts,
        *_odd_trains(line, closures),
        *_back_activations(line, calls, closures),
    ]
    # A train that stands in its platform with a route may activate anew after B1 "off".
    exits = any_of(line.known(p.exit_route) for side in line.site.sides for p in side.platforms)
    rising = line.limits.release + line.limits.reaction
    moments += [press + rising for press in line.presses("b1.off") if exits.at(press)]
    if "lk48" in line.site.features:  # nothing says what its "on" key does while it is blocked
        blocked = any_of(each.perhaps for each in calls.blockings)
        moments += [press for press in line.presses("b1.on") if blocked.at(press)]
    found = Timeline.of((exactly(t.lo), exactly(t.lo + 1)) for t in moments)
    for track in line.site.file.tracks:
        own = (closure for closure in closures if closure.track == track)
        announced = Timeline.of((c.called, _has_left(line, c)) for c in own)
        found |= line.occupied(track).narrowest() & ~announced.widest()
    return found


def _has_left(line: Line, closure: Closure) -> Interval:
    """An LK-48 releases under the train."""
    train = closure.passing
    if "lk48" in line.site.features and closure.ending == "passed" and train and train.leaves:
        return exactly(train.leaves) + line.trace.lateness
    return closure.end + line.trace.lateness


def _odd_trains(line: Line, closures: list[Closure]) -> Iterator[Interval]:
    """Those that turn back, and those that follow another into its closure."""
    for closure in closures:
        yield from (each.due for each in closure.activations[1:] if closure.train and each.train)
    for train in line.trace.passages:
        if train.activates is None and train.nears is not None:
            yield exactly(train.nears)
        elif train.enters is None and train.vanishes and "routes" in line.side_of(train).features:
            yield exactly(train.vanishes)  # its activation may still be stored
        if train.enters is not None and train.leaves is None:
            free = ~line.occupied(train.track)
            yield free.first(exactly(train.enters + line.trace.lateness))


def _back_activations(line: Line, calls: Calls, closures: list[Closure]) -> Iterator[Interval]:
    """A departing train at a rail contact that may be live (SODB §1.5.2)."""
    if not line.limits.rearming[1]:
        return
    released = {id(closure.passing) for closure in closures if closure.by_passage_alone}
    dead = any_of(each.surely for each in calls.blockings if id(each.train) in released)
    for train in line.trace.passages:
        own = line.side_of(train).contact.signal
        if train.departs is not None:
            hits = line.known(line.side_of(train).opposite.contact.signal)
            leaving = (
                exactly(train.departs),
                exactly(train.gone or line.end.hi) + line.trace.lateness,
            )
        elif train.leaves is None:
            # It may have turned back, and so hit its own contact once more.
            hits = line.known(own)
            leaving = exactly(train.passes_marker or line.end.hi), line.end
        else:
            continue
        yield from (start for start, _ in (hits.during(*leaving) & ~dead).episodes())
