"""The calls that a controller may have missed, or taken for part of something else."""

from collections.abc import Iterable

from rig.checks.facts.activations import Activation, Calls
from rig.checks.facts.line import Line
from rig.checks.facts.train_calls import on_the_outer
from rig.model.parts import Side
from rig.trace.interval import Interval, exactly
from rig.trace.moments import from_on
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import Passage, faulted, truly_occupied


def contested(line: Line, wanted: list[Activation]) -> Timeline:
    """When a call meets an "off" order."""
    off = (line.known("b2.off") | line.known("remote.off")) & ~line.trains.routes
    times = (off | line.known("b1.off")).lately(line.limits.reaction)
    if (
        "limited-release" in line.site.features
    ):  # BOX-7 turns on whether a train has activated first
        doubted = (each.train for each in wanted if each.train and times.at(each.taken))
        spans = ((exactly(t.nears or 0), exactly(t.leaves or t.vanishes or 0)) for t in doubted)
        times |= Timeline.of(spans)
    return times


def meets_a_release(line: Line, activation: Activation) -> bool:
    """An order may be taken for part of the closure that a passage ends, and any call for part of
    one that the timers end before the call need have been seen. So may a train that was on its
    outer section before the one ahead of it had passed.
    """
    limits, impulse = line.limits, activation.impulse
    passing = next(line.trains.leaving_after(impulse.lo - limits.release - limits.reaction), None)
    if passing and (passing.leaves or 0) < activation.due.hi + limits.reaction:
        return not activation.train or _follows_closely(line, activation.train, passing)
    if passing and not activation.train and _is_leaving(line, passing, impulse):
        return True
    if impulse.lo < limits.timer_2[0] or any(n not in line.trace.pulses for n in _road(line)):
        return False
    opens = line.road.opening if line.site.barriers else ~line.known("bell")
    soon = opens.during(impulse, impulse + limits.reaction) and not opens.at(impulse - 1)
    return bool(soon) and line.road.warning.held(limits.timer_2[0] - limits.reaction).at(impulse)


def _follows_closely(line: Line, train: Passage, ahead: Passage) -> bool:
    meanwhile = on_the_outer(line, train).lo < (ahead.leaves or 0) <= (train.activates or 0)
    return meanwhile and train.track == ahead.track


def _is_leaving(line: Line, train: Passage, moment: Interval) -> bool:
    """It has only the far release circuit left, where a move from that side could stand too."""
    if "two-release-circuits" not in line.site.features or (train.enters or 0) > moment.lo:
        return False
    near = line.known(truly_occupied(line.trains.side_of(train).release.signal))
    there = line.trains.occupied(train.track).at(moment)
    return there and not near.at(moment) and line.road.warning.at(moment - 1)


def _road(line: Line) -> list[str]:
    return [*line.barriers.signals, *line.site.road_lights[:1]]


def is_forced(line: Line, found: Calls, activation: Activation) -> bool:
    """Forced lowering during the motorist time may end that time, or start it anew."""
    impulse, limits = activation.impulse, line.limits
    if not line.known("b1.force_down").during(impulse, activation.called + limits.reaction):
        return False
    lately = impulse.lo - limits.motorist[1] - limits.reopening
    opening = next(from_on(found.openings, lately, lambda each: each.began.lo), None)
    return bool(opening and opening.began.lo <= impulse.hi)


def may_be_missed(line: Line, activation: Activation) -> bool:
    limits, train = line.limits, activation.train
    if not train:
        return _follows_a_stuck_passage(line, line.site.sides, activation.impulse, line.end.hi)
    side = line.trains.side_of(train)
    approach = Interval(train.nears or 0, (train.activates or 0) + limits.reaction)
    if not _worse_than_a_flicker(line, side).at(approach):
        approach = Interval(train.activates or 0, approach.hi)
    return hidden(line, side).at(approach) or _follows_a_stuck_passage(
        line, (side, side.opposite), exactly(approach.lo), train.leaves or 0
    )


def _worse_than_a_flicker(line: Line, side: Side) -> Timeline:
    """Any fault at the activation point but a brief loss of shunt on its outer circuit."""

    def found() -> Timeline:
        fault = line.known(faulted(side.outer.signal))
        others = any_of(line.known(faulted(each.signal)) for each in (side.inner, side.contact))
        worse = fault.held(line.limits.shunt_loss) | fault & line.known(side.outer.signal)
        worse = worse.narrowest() if "approach-circuits" in side.features else fault
        return (worse | others | ~line.known("detection_supply.ok")).lately(line.limits.reaction)

    return line.remembered(("worse than a flicker", side.label), found)


def hidden(line: Line, side: Side) -> Timeline:
    """A fault may keep the activation point from showing a train."""
    detectors = (side.outer, side.inner, side.contact)

    def faulty() -> Timeline:
        faults = any_of(line.known(faulted(each.signal)) for each in detectors)
        return (faults | ~line.known("detection_supply.ok")).lately(line.limits.reaction)

    return line.remembered(("hidden", side.label), faulty)


def _follows_a_stuck_passage(line: Line, sides: Iterable[Side], call: Interval, by: int) -> bool:
    """A false occupation draws out the passage of the train ahead, and ends before `by`."""
    for name in (side.release_circuit.signal for side in sides):
        fault = line.known(faulted(name)) & line.known(name)
        if fault.at(call) and (~fault).first(call).lo < by:
            ahead = next(line.trains.leaving_after((~fault).last(call).lo), None)
            if ahead and (ahead.leaves or 0) < call.lo:
                return True
    return False
