"""A closure that is in a given phase just as a counter of the time since power-on wraps."""

from typing import NamedTuple

from rig.model.parts import Side
from rig.model.phases import phases_of
from rig.model.site import Site
from rig.scenario.events import Event, Reset
from rig.scenario.generated.closures import Closure, endings
from rig.scenario.generated.phases import moment_in
from rig.scenario.train import Train
from rig.units import Duration, seconds


class InPhase(NamedTuple):
    parts: list[Train | Event]
    moment: Duration
    """When the crossing is in that phase."""
    over: Duration


def timed_phases(site: Site) -> list[str]:
    """Those in which a controller has a time to keep."""
    has = site.features
    found = [*phases_of(site)[1:], *["timer 2"] * ("timed-release" in has)]
    return found + ["motorist time"] * ("motorist-time" in has)


def closure_in(phase: str, side: Side, start: Duration) -> InPhase:
    """A timer that a wrap has stopped shows only if it is left to run out."""
    limits = side.site.limits
    by_timers = phase in ("secured", "timer 2") and "timers" in endings(side)
    played = Closure(side, ending="timers" if by_timers else "passage").played(start)
    train, parts, over = played.train, played.parts, played.over
    if phase == "motorist time":
        moment = train.has_passed + limits.reopening + seconds(1)
        called = Closure(side, "b1.on", "b1.off").played(moment + limits.motorist[0] * 0.5)
        parts, over = parts + called.parts, called.over + limits.motorist[1]
    elif by_timers:
        started = train.gone if "routes" in side.features else played.called
        moment = started + (limits.timer_1[1] if phase == "timer 2" else limits.securing)
        moment += seconds(2)
    else:
        moment = next(moment_in(each, train) for each in phases_of(side.site) if each == phase)
    return InPhase(parts, moment, over)


def across_both_wraps(site: Site, phase: str, period: Duration) -> list[Train | Event]:
    """One closure where the counter overflows if it is signed, and one where it wraps if not."""
    found: list[Train | Event] = []
    free = site.limits.ready + seconds(5)
    for side, offset in zip(site.sides, (period * 0.5, period), strict=False):
        soonest = closure_in(phase, side, free).moment
        parts, _, over = closure_in(phase, side, free + Duration((offset - soonest) % period))
        found += [*parts, Reset(at=over)]
        free = over + site.limits.readiness
    return found
