"""When the timers of a closure may have run out, and when they released it (SODB §1.6.3)."""

from itertools import islice

from rig.checks.facts.activations import Activation
from rig.checks.facts.line import Line
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.moments import first_of
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import faulted

_DELAYED = "remote.delayed_off"


def timed_release(line: Line, waiting: list[Activation], index: int, held: Timeline) -> Interval:
    """A train that activates during timer 1 need not start it again. One in timer 2 must."""
    limits, counted_from = line.limits, waiting[index]
    end, latest_start = _timed(line, counted_from, held), counted_from.due
    for each in islice(waiting, index + 1, None):
        if each.due.hi + limits.reaction >= min(end.lo, counted_from.due.lo + limits.timed_release):
            break
        expired = latest_start.hi + limits.timer_1[1] + 2 * limits.reaction
        if (
            each.train
            and each.earliest.lo > expired
            and not held.during(counted_from.due, each.due)
        ):
            counted_from, end = each, _timed(line, each, held)
        latest_start = each.due
    return end


def _timed(line: Line, first: Activation, held: Timeline) -> Interval:
    """When the controller opened the road, if its timers gave it the right to."""
    limits = line.limits
    run_out = first.starts_timers + limits.closed_for
    if run_out.lo > line.end.hi and not line.presses(_DELAYED):
        return NEVER  # the trace is over before any timer is

    def lawful_openings() -> Timeline:
        rising = (line.known(b.raise_) & ~line.known(b.up) for b in line.site.barriers)
        blocked = ((line.trains.occupied() & ~_unseen(line)) | line.trains.routes).held(
            limits.reaction
        )
        return (any_of(rising) | line.road.lights_out | line.road.silenced) & ~blocked

    opened = line.remembered("lawful openings", lawful_openings)
    delayed = first_of(line.presses(_DELAYED), first.due)
    by_timers = opened & ~held.held(limits.reaction).narrowest().lately(limits.closed_for)
    return earliest(
        by_timers.first(latest(run_out, first.due + limits.securing)),
        opened.first(delayed + limits.timer_2[0]),
    )


def _unseen(line: Line) -> Timeline:
    """A lost shunt has had every release circuit read free for more than a brief loss, now or
    within the release time.
    """
    circuits = {side.release_circuit.signal for side in line.site.sides}
    faults = any_of(line.known(faulted(name)) for name in circuits)
    lost, brief = faults & ~any_of(map(line.known, circuits)), line.limits.shunt_loss
    return lost.held(brief).soon(brief).lately(line.limits.release)


def expiry(line: Line, first: Activation, held: Timeline) -> Interval:
    start, limits = first.starts_timers, line.limits
    for since, until in held.episodes():
        if since.hi + limits.reaction < start.lo + limits.secured_for:
            start = until
    delayed = first_of(line.presses(_DELAYED), exactly(first.earliest.lo))
    return earliest(start + limits.secured_for, delayed)


def false_calls(line: Line) -> Timeline:
    """A faulty detector at an activation point reports a train."""
    names = {each.signal for s in line.site.sides for each in (s.outer, s.inner, s.contact)}
    faults = ((line.known(faulted(name)), name) for name in names)
    return any_of(fault.lately(1) & line.known(name) for fault, name in faults if fault)


def waiting_trains(line: Line) -> Timeline:
    """A train may hold the road beyond the timers: it is announced, or stands at a meet."""

    def found() -> Timeline:
        coming = (
            (exactly(t.announced or 0), exactly(t.leaves or NEVER.lo))
            for t in line.trains.announced
        )
        platforms = (each.section.signal for side in line.site.sides for each in side.platforms)
        return Timeline.of(coming) | any_of(map(line.known, platforms))

    return line.remembered("waiting", found)
