"""SEC-1 to SEC-4: when secured may be shown, when it must be, and what it promises."""

from collections.abc import Iterable

from rig.checks import conditions
from rig.checks.aspects import Aspect, aspects, rows_for
from rig.checks.closures import Closure
from rig.checks.conditions import Lost, withheld
from rig.checks.finding import Finding, Limit
from rig.checks.rules.sequence import rig_delay
from rig.checks.standing import Findings, bearing_on, check, secured_lamps, towards_trains
from rig.checks.story import Story
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.timeline import Timeline
from rig.units import FOREVER


def _needs(story: Story, lamp: str, condition: Iterable[Lost], *rows: str) -> Findings:
    found = (finding for lost in condition for finding in withheld(story, lamp, *lost))
    return bearing_on([*rows_for(story, lamp), *rows], *found)


@check("SEC-1", each=secured_lamps)
def needs_barriers_down(story: Story, lamp: str) -> Findings:
    return _needs(story, lamp, conditions.barriers_down(story))


@check("SEC-1", each=secured_lamps)
def needs_road_lights(story: Story, lamp: str) -> Findings:
    if lamp == "b1.lamp" and "lk48" in story.site.features:
        return ()  # there it also burns for "blocked"
    return _needs(story, lamp, conditions.road_lights_flashing(story))


@check("SEC-1", each=secured_lamps)
def needs_barrier_lamps(story: Story, lamp: str) -> Findings:
    return _needs(story, lamp, conditions.barriers_lit(story))


@check("SEC-1", "FLT-1", each=secured_lamps)
def needs_no_major_fault(story: Story, lamp: str) -> Findings:
    return _needs(story, lamp, conditions.no_major_fault(story))


@check("SEC-1", each=secured_lamps)
def needs_no_fault_indication(story: Story, lamp: str) -> Findings:
    return _needs(story, lamp, conditions.no_fault_indication(story), "FLT-1", "FLT-2")


@check("SEC-2")
def secured_before_the_marker(story: Story) -> Findings:
    return secured_in_time(story, "marker", story.limits.before_marker, dependent=False)


def secured_in_time(story: Story, place: str, least: int, dependent: bool) -> Findings:
    story.require_barriers()
    for closure in story.closures:
        train = closure.train
        if not train or not (closure.prompt and train.lawful_speed) or train.passes_marker is None:
            continue
        if bool(story.side_of(train).main_signal) != dependent or "STN-5" in closure.rows:
            continue
        late = closure.activations[0].impulse.hi - (train.activates or 0)
        passed = Interval(
            train.passes_marker, train.passes_marker + late + rig_delay(story, closure)
        )
        for aspect in aspects(story, closure):
            if passed.hi < earliest(aspect.until, closure.expiry, story.end).lo:
                found = _ahead_of(story, closure, aspect, passed, place, least)
                yield from bearing_on(aspect.rows, found)


def _ahead_of(
    story: Story, closure: Closure, aspect: Aspect, passed: Interval, place: str, least: int
) -> Finding:
    showing = aspect.shown.during(closure.earliest, closure.end)
    if showing.at(passed):
        shown = (~showing).last(exactly(max(passed.lo, showing.first(passed).hi) + 1))
    else:
        shown = showing.first(passed)
    came = shown.hi < story.end.hi
    return Finding(
        f"secured before the {place}",
        passed - shown if came else Interval(-FOREVER, -1),
        Limit(least=least),
        passed.lo,
        f"{aspect.name} showed secured {f'at {shown}' if came else 'too briefly or never'}; "
        f"the train passed the {place} at {passed}. {closure.note}",
    )


@check("SEQ-5")
def secured_stays_while_the_timers_are_held(story: Story) -> Findings:
    """Where timer 1 runs, its own check sees secured go early."""
    for closure in story.closures:
        if closure.timers == closure.earliest and "timed-release" in story.site.features:
            continue
        for aspect in aspects(story, closure):
            shown = aspect.shown.first(closure.due + story.limits.lamp_reaction)
            until = earliest(aspect.until, closure.expiry)
            found = story.never(
                "secured lost without a cause",
                ~aspect.shown,
                Timeline.between(exactly(shown.hi), until - story.limits.noticing),
                f"By {aspect.name}. {closure.note}",
            )
            outlasts_timer_1 = until.lo > closure.earliest.hi + story.limits.secured_for
            yield from bearing_on(["TMO-1", *["TMO-4"] * outlasts_timer_1], found)


@check("SEC-3")
def road_stays_closed_once_secured(story: Story) -> Findings:
    for closure in story.closures:
        if not (train := closure.passing):
            continue
        indications = map(story.showing, story.side_of(train).indications)
        shown = earliest(*(each.first(closure.due) for each in indications))
        cleared = story.end if train.clears_road is None else exactly(train.clears_road)
        until = earliest(cleared, closure.end, story.may_stand_open.first(closure.earliest))
        yield story.never(
            "the road opening before a train that was shown secured",
            story.opened(closure),
            Timeline.between(shown, until),
            f"Secured was shown at {shown}. {closure.note}",
        )


@check("SEC-4", each=towards_trains)
def service_switch(story: Story, lamp: str) -> Findings:
    switched = story.known("service_switch")
    return withheld(story, lamp, "the service switch on", switched, story.limits.reaction)
