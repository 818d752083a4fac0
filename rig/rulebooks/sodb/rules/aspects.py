"""Where a closure must show secured, and which rows each indication answers for."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.subjects import box_lamps
from rig.model.parts import RailSignal, Side
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.moments import first_of, from_on
from rig.trace.timeline import Timeline
from rig.trace.trace import routed

COUPLING = ("CPL-1", "CPL-2", "CPL-3")
OWED = (*COUPLING, "DIR-1")
"""The rows that may demand an aspect."""
SHOWN = (*COUPLING, "ILK-1", "DIR-5", "SHN-1", "SIG-1", "BOX-1", "BOX-6")
"""Those that secured may break by being shown."""


@dataclass(frozen=True)
class Aspect:
    name: str
    shown: Timeline
    until: Interval
    """The end of the time for which it is owed, but for timer 1."""
    also_covers: tuple[int, ...] = ()
    rows: tuple[str, ...] = ()
    """Those that demand it, beside the row of the rule."""


def aspects(facts: Facts, closure: Closure) -> Iterator[Aspect]:
    """After a manual activation, secured may show in the box alone (SODB §7.1.2)."""
    if not closure.train:
        if lamp := box_lamp(facts):
            yield Aspect(
                lamp, facts.lamps.between_flashes(lamp), secured_owed_until(facts, closure)
            )
        return
    side = facts.trains.side_of(closure.train)
    for signal in side.signals:
        until = secured_owed_until(facts, closure, signal)
        shown, rows = facts.lamps.showing_secured(signal), coupling_rows(signal)
        yield Aspect(signal.name, shown, until, signal.also_covers, (*rows, "DIR-1"))
    if side.main_signal:
        name = side.secured_contact
        yield Aspect(name, facts.level(name), secured_owed_until(facts, closure))


def secured_owed_until(
    facts: Facts, closure: Closure, signal: RailSignal | None = None, needs_route: bool = True
) -> Interval:
    """Secured may go when the train enters the release section. Timer 1 is not counted."""
    moments = [
        closure.end,
        facts.trains.occupied(closure.track if closure.train else None).first(closure.earliest),
        first_of(facts.presses("remote.delayed_off"), closure.earliest),
    ]
    if closure.train and needs_route:
        moments.append(_route_gone(facts, facts.trains.side_of(closure.train), closure))
    for number in signal.also_covers if signal else ():
        moments.append(_secured_for(facts.crossings[number - 1], closure))
    return earliest(*moments)


def _route_gone(facts: Facts, side: Side, closure: Closure) -> Interval:
    if not side.main_signal:
        return facts.known(routed(side.label, "cancelled")).first(closure.earliest)
    locked = facts.known(side.route("locked"))
    return (~locked).first(exactly(locked.first(closure.activations[0].impulse).hi))


def _secured_for(facts: Facts, other: Closure) -> Interval:
    """Until when a crossing owes secured to the train of a coupled one's closure."""
    moment = other.called.hi + facts.limits.reaction
    closure = next(from_on(facts.closures, moment + 1, lambda closure: closure.end.lo), None)
    if closure and closure.called.lo <= moment:
        return earliest(secured_owed_until(facts, closure), closure.expiry)
    return other.earliest


def box_lamp(facts: Facts) -> str | None:
    """The one that shows secured whatever the direction. Under TM 30, that in B2 does not."""
    lamps = box_lamps(facts.site)
    return next((n for n in lamps if n == "b1.lamp" or "tm30" not in facts.site.features), None)


def rows_for(facts: Facts, indication: str) -> list[str]:
    """The rows that are broken too when this shows secured wrongly."""
    for side in facts.site.sides:
        if indication == side.secured_contact:
            return ["ILK-1", "DIR-5", *["SHN-1"] * bool(facts.known(side.route("shunting")))]
        for signal in side.signals:
            if indication == signal.indication:
                return [*coupling_rows(signal), *["SIG-1"] * (not signal.white)]
    return ["BOX-1" if indication == "b1.lamp" else "BOX-6"]


def coupling_rows(signal: RailSignal) -> list[str]:
    if signal.is_disorder:
        return ["CPL-3"]
    return ["CPL-2", *["CPL-1"] * bool(signal.also_covers)]
