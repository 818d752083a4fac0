"""SEC-1 to SEC-4 and ILK-4: when secured may be shown, when it must be, and what it promises."""

from collections.abc import Iterable

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never, Owed
from rig.checks.rule import rule
from rig.checks.subjects import secured_lamps, towards_trains
from rig.rulebooks.sodb.rules import conditions
from rig.rulebooks.sodb.rules.aspects import (
    OWED,
    SHOWN,
    Aspect,
    aspects,
    rows_for,
)
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.rulebooks.sodb.rules.forms import rig_delay, stays_closed
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.timeline import Timeline
from rig.units import FOREVER


def _needs(facts: Facts, lamp: str, condition: Iterable[Lost], *rows: str) -> Owed:
    also = [*rows_for(facts, lamp), *rows]
    return (owed for lost in condition for owed in withheld(facts, lamp, lost, also))


@rule("SEC-1", each=secured_lamps, reads=[*reads.SECURED, reads.BARRIERS], also=SHOWN)
def needs_barriers_down(facts: Facts, lamp: str) -> Owed:
    """Secured is shown only with every barrier fully down."""
    return _needs(facts, lamp, conditions.barriers_down(facts))


@rule("SEC-1", each=secured_lamps, reads=[*reads.SECURED, reads.ROAD_LIGHTS], also=SHOWN)
def needs_road_lights(facts: Facts, lamp: str) -> Owed:
    """Secured is shown only while every road light flashes."""
    return _needs(facts, lamp, conditions.road_lights_flashing(facts))


@rule("SEC-1", each=secured_lamps, reads=[*reads.SECURED, reads.BARRIER_LAMPS], also=SHOWN)
def needs_barrier_lamps(facts: Facts, lamp: str) -> Owed:
    """Secured is shown only while each barrier has a lamp lit, or two if it carries three."""
    return _needs(facts, lamp, conditions.barriers_lit(facts))


@rule("SEC-1", "FLT-1", each=secured_lamps, reads=[*reads.SECURED, reads.ROAD_LIGHTS], also=SHOWN)
def needs_no_major_fault(facts: Facts, lamp: str) -> Owed:
    """Secured goes within the reaction time of a major fault."""
    return _needs(facts, lamp, conditions.no_major_fault(facts))


@rule(
    "SEC-1",
    each=secured_lamps,
    reads=[*reads.SECURED, reads.FAULT_REPORTS],
    also=[*SHOWN, "FLT-1", "FLT-2"],
)
def needs_no_fault_indication(facts: Facts, lamp: str) -> Owed:
    """Secured is not shown while a major fault is reported."""
    return _needs(facts, lamp, conditions.no_fault_indication(facts), "FLT-1", "FLT-2")


@rule("SEC-2", reads=[reads.SIGNALS, reads.BARRIERS], exempt=[Duty.SECURE], also=OWED)
def secured_before_the_marker(facts: Facts) -> Owed:
    """A train at no more than the line speed has secured 1 s before it passes the marker."""
    return _secured_in_time(facts, "marker", facts.limits.before_marker, dependent=False)


@rule("ILK-4", reads=[reads.SIGNALS, reads.BARRIERS], exempt=[Duty.SECURE], also=OWED)
def secured_before_the_sighting_point(facts: Facts) -> Owed:
    """Secured comes before a train is where its driver must see the signal change."""
    return _secured_in_time(facts, "sighting point", 0, dependent=True)


def _secured_in_time(facts: Facts, place: str, least: int, dependent: bool) -> Owed:
    facts.barriers.require()
    for closure in facts.closures:
        train = closure.train
        if not train or not (closure.prompt and train.lawful_speed) or train.passes_marker is None:
            continue
        is_dependent = bool(facts.trains.side_of(train).main_signal)
        if is_dependent != dependent or "early activation" in closure.grounds:
            continue
        late = closure.activations[0].impulse.hi - (train.activates or 0)
        passed = Interval(
            train.passes_marker, train.passes_marker + late + rig_delay(facts, closure)
        )
        for aspect in aspects(facts, closure):
            if passed.hi < earliest(aspect.until, closure.expiry, facts.end).lo:
                yield _ahead_of(facts, closure, aspect, passed, place, least)


def _ahead_of(
    facts: Facts, closure: Closure, aspect: Aspect, passed: Interval, place: str, least: int
) -> Measured:
    showing = aspect.shown.during(closure.earliest, closure.end)
    if showing.at(passed):
        shown = (~showing).last(exactly(max(passed.lo, showing.first(passed).hi) + 1))
    else:
        shown = showing.first(passed)
    came = shown.hi < facts.end.hi
    return Measured(
        f"secured before the {place}",
        passed - shown if came else Interval(-FOREVER, -1),
        Limit(least=least),
        passed,
        f"{aspect.name} showed secured {f'at {shown}' if came else 'too briefly or never'}; "
        f"the train passed the {place} at {passed}. {closure.note}",
        *(closure.earliest, aspect.rows, aspect.also_covers),
    )


@rule("SEQ-5", reads=reads.SECURED, exempt=[Duty.SECURE], also=["TMO-1", "TMO-4"])
def secured_stays_while_the_timers_are_held(facts: Facts) -> Owed:
    """Where no timer 1 runs from the activation, secured stays until the train is there."""
    for closure in facts.closures:
        if closure.timers == closure.earliest and "timed-release" in facts.site.features:
            continue
        for aspect in aspects(facts, closure):
            shown = aspect.shown.first(closure.due + facts.limits.lamp_reaction)
            until = earliest(aspect.until, closure.expiry)
            outlasts_timer_1 = until.lo > closure.earliest.hi + facts.limits.secured_for
            yield Never(
                "secured lost without a cause",
                ~aspect.shown,
                Timeline.between(exactly(shown.hi), until - facts.limits.noticing),
                f"By {aspect.name}. {closure.note}",
                *(closure.earliest, ["TMO-1", *["TMO-4"] * outlasts_timer_1], aspect.also_covers),
            )


@rule("SEC-3", reads=[*reads.ROAD, reads.SIGNALS], exempt=[Duty.HOLD])
def road_stays_closed_once_secured(facts: Facts) -> Owed:
    """Once a train has been shown secured, only an order or the timers open the road before it."""
    for closure in facts.closures:
        if train := closure.passing:
            indications = map(facts.lamps.showing, facts.trains.side_of(train).indications)
            shown = earliest(*(each.first(closure.due) for each in indications))
            cleared = facts.end if train.clears_road is None else exactly(train.clears_road)
            what = "the road opening before a train that was shown secured"
            window = Timeline.between(shown, earliest(cleared, closure.end))
            yield stays_closed(facts, closure, what, window, f"Secured was shown at {shown}. ")


@rule("SEC-4", each=towards_trains, reads=[reads.SIGNALS])
def service_switch(facts: Facts, lamp: str) -> Owed:
    """With the service switch on, no signal and no contact shows secured."""
    lost = Lost("the service switch on", facts.known("service_switch"), facts.limits.reaction)
    return withheld(facts, lamp, lost)
