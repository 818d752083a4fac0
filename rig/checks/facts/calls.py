"""Each call for the crossing by a train or an operator, and when it falls due."""

from dataclasses import replace
from typing import Literal

from rig.checks.facts import open_calls
from rig.checks.facts.activations import Activation, Calls, OpenCall, Uncertainty
from rig.checks.facts.line import RESETS, Line
from rig.checks.facts.openings import after_motorist_time, openings, warning_start
from rig.checks.facts.rail_contacts import activated_since, blockings, may_be_deaf
from rig.checks.facts.train_calls import by_train, may_keep_its_order, meets_orders, turned_back
from rig.trace.interval import NEVER, Interval, earliest, latest
from rig.trace.moments import first_of, from_on
from rig.trace.timeline import ALWAYS_BEEN, NOTHING, Timeline, any_of
from rig.trace.trace import faulted

_BUTTONS: dict[str, Literal["b1", "b2"]] = {"b1.on": "b1", "b2.on": "b2", "remote.on": "b2"}


def calls(line: Line) -> Calls:
    watches = line.limits.motorist[1] and all(n in line.trace.pulses for n in line.barriers.signals)
    found = Calls(
        openings(line) if watches else [], sorted(blockings(line), key=lambda each: each.start)
    )
    wanted = [
        Activation(by, press, press, (by,))
        for button, by in _BUTTONS.items()
        for press in line.presses(button)
    ]
    for side in line.site.sides:
        previous = ALWAYS_BEEN
        trains = [train for train in line.trace.passages if line.trains.side_of(train) is side]
        for train in sorted(trains, key=lambda train: train.activates or 0):
            wanted += by_train(line, found, train, previous)
            if train.activates is not None and not may_keep_its_order(line, train, previous):
                previous = meets_orders(line, train)
    found.open += (OpenCall("too late", at, at) for at in turned_back(line, wanted))
    cut_out = line.known("b1.cut_out")
    stuck = line.trains.detector_stuck if line.site.file.values.blocks_on_fault else NOTHING
    uncertain: dict[Uncertainty, Timeline] = {"cut out": cut_out, "blocked contact": stuck}
    resets, contested = line.presses(*RESETS), open_calls.contested(line, wanted)
    deaf = may_be_deaf(line, found.blockings)
    for call in wanted:
        why = next((why for why, when in uncertain.items() if when.at(call.taken)), None)
        if call.impulse.hi > line.end.hi:
            if call.earliest.hi <= line.end.hi:  # it may have acted on the outer section
                found.open.append(OpenCall("too late", call.earliest, call.earliest))
            continue
        why = why or ("order" if contested.at(call.taken) else None)
        why = why or ("blocked contact" if deaf.at(call.impulse) else None)
        if why := why or ("hidden" if open_calls.may_be_missed(line, call) else None):
            found.open.append(OpenCall(why, call.earliest, call.impulse + 1, call.train))
            continue
        timed = _with_delays(line, found, call)
        gone = call.train and call.train.leaves is not None and call.train.leaves < timed.due.hi
        reset = first_of(resets, timed.impulse)
        if open_calls.meets_a_release(line, timed) or open_calls.is_forced(line, found, timed):
            found.open.append(OpenCall("order", timed.earliest, timed.impulse + 1, call.train))
        elif reset.hi < timed.due.lo:  # it may or may not be wiped while it waits
            ends = earliest(reset, timed.earliest), earliest(timed.due, line.end)
            found.open.append(OpenCall("order", *ends, call.train))
        elif not gone and timed.due.hi <= line.end.hi:
            found.activations.append(timed)
        elif timed.earliest.hi <= line.end.hi:
            at = latest(timed.earliest, timed.impulse)
            found.open.append(OpenCall("too late", at, at, call.train))
    found.activations.sort(key=lambda activation: (activation.due, activation.impulse))
    return found


def _with_delays(line: Line, found: Calls, activation: Activation) -> Activation:
    limits, since = line.limits, activation.impulse
    if _is_stored(line, activation):
        opening = next(from_on(found.openings, since.lo + 1, lambda each: each.began.lo), None)
        found.stored.append((activation, opening.began if opening else NEVER))
        since = opening.open if opening else NEVER
        activation = replace(
            activation, earliest=since, grounds=(*activation.grounds, "long closure")
        )
    called = due = after_motorist_time(line, found.openings, since)
    if called.lo > activation.impulse.hi + limits.reaction:
        activation = replace(
            activation, prompt=False, grounds=(*activation.grounds, "motorist time")
        )
    if lead := limits.street_lights[1]:
        due = called + lead  # other flashes may end before those of this closure begin
        if not line.road.warning.at(called - 1):
            if not _is_disturbed(line, called, due):
                due = latest(called, earliest(warning_start(line, called), due))
        elif line.site.barriers and not _is_reopening(line, called):
            due = called
    activation = replace(activation, called=called, due=due)
    soonest = earliest(activation.earliest, on := activated_since(line, since))
    ahead = next(line.trains.leaving_after(on.lo), None) if on.lo < since.lo else None
    if ahead and (ahead.leaves or 0) < activation.earliest.lo:
        # The warning has outlasted a passage. That may be a failure, and is no part of this call.
        return replace(activation, timers_running=soonest)
    return replace(activation, earliest=soonest)


def _is_reopening(line: Line, moment: Interval) -> bool:
    reaction = line.limits.reaction
    pre_warning = (line.barriers.all_up & line.known("bell")).held(reaction).at(moment)
    return (line.barriers.all_up | line.barriers.raising).at(moment + reaction) and not pre_warning


def _is_disturbed(line: Line, since: Interval, until: Interval) -> bool:
    """The road lights also flash for a barrier that is out of place."""
    faults = any_of(line.known(faulted(barrier.name)) for barrier in line.site.barriers)
    return bool((faults | line.known("b1.force_down")).during(since, until))


def _is_stored(line: Line, activation: Activation) -> bool:
    """Whether the road has been closed too long to take one more train (SODB §2.6)."""
    least, most = line.limits.long_closure
    train, impulse = activation.train, activation.impulse
    if not least or not train or not (side := line.trains.side_of(train)).main_signal:
        return False
    closed = (~line.road.warning).last(impulse)
    if (
        not line.road.warning.at(impulse)
        or line.road.opening.at(impulse)
        or (impulse - closed).hi < least
    ):
        return False
    called = closed - line.limits.lamp_reaction - line.limits.street_lights[1]
    by_hand = first_of(line.presses(*_BUTTONS), called).lo < impulse.lo
    if (train.announced or impulse.lo) > closed.hi + most and not by_hand:
        return True
    # On the edge, announced in time, or let in by an order: its answer tells which it chose.
    return not line.known(side.secured_contact).during(impulse, impulse + line.limits.release)
