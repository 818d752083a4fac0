"""Each call for the crossing by a train or an operator, and when it falls due."""

from dataclasses import replace

from rig.checks import doubts
from rig.checks.activations import Activation, Caller, Calls
from rig.checks.line import RESETS, Line, first_of, from_on
from rig.checks.openings import after_motorist_time, openings, warning_start
from rig.checks.rail_contacts import activated_since, blockings
from rig.checks.train_calls import by_train, turned_back
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.timeline import ALWAYS_BEEN, any_of
from rig.trace.trace import faulted

_BUTTONS: tuple[tuple[str, Caller, str], ...] = (
    ("b1.on", "b1", "BOX-1"),
    ("b2.on", "b2", "BOX-6"),
    ("remote.on", "b2", "BOX-6"),
)


def calls(line: Line) -> Calls:
    watches = line.limits.motorist[1] and all(n in line.trace.pulses for n in line.barrier_signals)
    found = Calls(
        openings(line) if watches else [], sorted(blockings(line), key=lambda each: each.start)
    )
    wanted = [
        Activation(by, press, press, (row,))
        for button, by, row in _BUTTONS
        for press in line.presses(button)
    ]
    for side in line.site.sides:
        previous = ALWAYS_BEEN
        trains = [train for train in line.trace.passages if line.side_of(train) is side]
        for train in sorted(trains, key=lambda train: train.activates or 0):
            wanted += by_train(line, found, train, previous)
            previous = previous if train.activates is None else exactly(train.activates)
    found.doubts += turned_back(line, wanted)
    ignored = line.known("b1.cut_out")
    if line.site.file.values.blocks_on_fault:
        ignored |= line.detector_stuck
    resets = line.orders(*RESETS)
    contested = doubts.contested(line, found, wanted)
    for activation in wanted:
        if activation.impulse.hi > line.end.hi or ignored.at(activation.impulse):
            if activation.earliest.hi <= line.end.hi and not ignored.at(activation.earliest):
                found.doubts.append(activation.earliest)  # it may have acted on the outer section
            continue
        if contested.at(activation.impulse) or doubts.may_be_missed(line, activation):
            found.doubts += [activation.earliest, activation.impulse + 1]
            continue
        timed = _with_delays(line, found, activation)
        gone = timed.train and timed.train.leaves is not None and timed.train.leaves < timed.due.hi
        reset = first_of(resets, timed.impulse)
        if doubts.meets_a_release(line, timed) or doubts.is_forced(line, found, timed):
            found.doubts += [timed.earliest, timed.impulse + 1]
        elif reset.hi < timed.due.lo:  # it may or may not be wiped while it waits
            found.doubts += [earliest(reset, timed.earliest), earliest(timed.due, line.end)]
        elif not gone and timed.due.hi <= line.end.hi:
            found.activations.append(timed)
        elif timed.earliest.hi <= line.end.hi:
            found.doubts.append(latest(timed.earliest, timed.impulse))
    found.activations.sort(key=lambda activation: (activation.due, activation.impulse))
    return found


def _with_delays(line: Line, found: Calls, activation: Activation) -> Activation:
    limits, since = line.limits, activation.impulse
    if _is_stored(line, activation):
        opening = next(from_on(found.openings, since.lo + 1, lambda each: each.began.lo), None)
        found.stored.append((activation, opening.began if opening else NEVER))
        since = opening.open if opening else NEVER
        activation = replace(activation, earliest=since, rows=(*activation.rows, "MTR-4"))
    called = due = after_motorist_time(line, found.openings, since)
    if called.lo > activation.impulse.hi + limits.reaction:
        activation = replace(activation, prompt=False, rows=(*activation.rows, "MOT-1"))
    if lead := limits.street_lights[1]:
        due = called + lead  # other flashes may end before those of this closure begin
        if not line.warning.at(called - 1):
            if not _is_disturbed(line, called, due):
                due = latest(called, earliest(warning_start(line, called), due))
        elif line.site.barriers and not _is_reopening(line, called):
            due = called
    soonest = earliest(activation.earliest, activated_since(line, since))
    return replace(activation, earliest=soonest, called=called, due=due)


def _is_reopening(line: Line, moment: Interval) -> bool:
    reaction = line.limits.reaction
    pre_warning = (line.all_up & line.known("bell")).held(reaction).at(moment)
    return (line.all_up | line.raising).at(moment + reaction) and not pre_warning


def _is_disturbed(line: Line, since: Interval, until: Interval) -> bool:
    """The road lights also flash for a barrier that is out of place."""
    faults = any_of(line.known(faulted(barrier.name)) for barrier in line.site.barriers)
    return bool((faults | line.known("b1.force_down")).during(since, until))


def _is_stored(line: Line, activation: Activation) -> bool:
    """Whether the road has been closed too long to take one more train (SODB §2.6)."""
    least, most = line.limits.long_closure
    train, impulse = activation.train, activation.impulse
    if not least or not train or not (side := line.side_of(train)).main_signal:
        return False
    closed = (~line.warning).last(impulse)
    if not line.warning.at(impulse) or line.opening.at(impulse) or (impulse - closed).hi < least:
        return False
    if (train.announced or impulse.lo) > closed.hi + most:
        return True
    # On the edge, or announced in time: the controller's answer tells which it chose.
    return not line.known(side.secured_contact).during(impulse, impulse + line.limits.release)
