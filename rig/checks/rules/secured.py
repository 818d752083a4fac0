"""SEC-1 to SEC-4: when secured may be shown, when it must be, and what it promises."""

from bisect import bisect_left
from itertools import combinations

from rig.checks.closures import side_of
from rig.checks.finding import Finding, Limit
from rig.checks.rules.sequence import rig_delay
from rig.checks.standing import Findings, bearing_on, check, secured_lamps
from rig.checks.story import Story
from rig.model.site import intact
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.timeline import ALWAYS_BEEN, Timeline, all_of, any_of
from rig.units import FOREVER


def withheld(story: Story, lamp: str, why: str, lost: Timeline, reaction: int) -> Findings:
    """While a condition is lost, no flash may begin later than the reaction time.

    A flash that is under way may finish: that is the flash period which the site adds where a
    flashing lamp is concerned.
    """
    lit, limits, note = story.lit(lamp), story.limits, f"Lamp: {lamp}."
    window = lost.held(reaction + limits.flash_period)
    yield story.never(f"secured shown with {why}", lit, window, note)
    pulses = story.pulses(lamp)
    for start, end in lost.episodes():
        index = bisect_left(pulses, min(end.lo, story.end.lo), key=lambda pulse: pulse[0].hi)
        if not index or start.lo == ALWAYS_BEEN.lo:
            continue
        last = pulses[index - 1][0]
        if last.hi > start.lo - limits.flash_period and lit.at(last):
            yield Finding(
                f"last flash of secured after {why}",
                (last - start).at_least(0),
                Limit(most=reaction),
                start.lo,
                f"The condition was lost at {start}. {note}",
            )


def _rows(lamp: str) -> list[str]:
    return ["BOX-1"] if lamp == "b1.lamp" else []


@check("SEC-1", each=secured_lamps)
def needs_barriers_down(story: Story, lamp: str) -> Findings:
    found = withheld(story, lamp, "a barrier not down", ~story.all_down, story.limits.reaction)
    return bearing_on(_rows(lamp), *found)


@check("SEC-1", each=secured_lamps)
def needs_road_lights(story: Story, lamp: str) -> Findings:
    lights = story.site.road_lights
    lost = ~all_of(story.flashing(light) & story.known(intact(light)) for light in lights)
    found = withheld(story, lamp, "a road light not flashing", lost, story.limits.lamp_reaction)
    return bearing_on(_rows(lamp), *found)


@check("SEC-1", each=secured_lamps)
def needs_barrier_lamps(story: Story, lamp: str) -> Findings:
    allowed = story.limits.lamp_reaction

    def enough(lamps: tuple[str, ...]) -> Timeline:
        alight = [story.level(name).lately(allowed) & story.known(intact(name)) for name in lamps]
        return any_of(map(all_of, combinations(alight, 2 if len(lamps) > 2 else 1)))

    lost = ~all_of(enough(barrier.lamps) for barrier in story.site.barriers)
    return bearing_on(_rows(lamp), *withheld(story, lamp, "an unlit barrier", lost, allowed))


@check("SEC-1", "FLT-1", each=secured_lamps)
def needs_no_major_fault(story: Story, lamp: str) -> Findings:
    for fault in story.major_faults:
        lost = Timeline.between(fault.noticeable, fault.gone)
        yield from bearing_on(_rows(lamp), *withheld(story, lamp, fault.name, lost, fault.reaction))


@check("SEC-1", each=secured_lamps)
def needs_no_fault_indication(story: Story, lamp: str) -> Findings:
    reported, why = story.known("remote.major_fault"), "a major fault reported"
    found = withheld(story, lamp, why, reported, story.limits.reaction)
    return bearing_on([*_rows(lamp), "FLT-1", "FLT-2"], *found)


@check("SEC-2")
def secured_before_the_marker(story: Story) -> Findings:
    limits = story.limits
    story.require_barriers()
    for closure in story.closures:
        train = closure.train
        if not train or not train.lawful_speed or train.passes_marker is None:
            continue
        late = closure.due.hi - (train.activates or 0) + rig_delay(story, closure)
        marker = Interval(train.passes_marker, train.passes_marker + late)
        timer = closure.earliest + limits.timer_1[0]
        if marker.hi >= earliest(story.secured_owed_until(closure), timer, story.end).lo:
            continue
        for signal in side_of(story, train).signals:
            showing = story.showing_secured(signal).during(closure.earliest, closure.end)
            if showing.at(marker):
                shown = (~showing).last(exactly(max(marker.lo, showing.first(marker).hi) + 1))
            else:
                shown = showing.first(marker)
            came = shown.hi < story.end.hi
            yield Finding(
                "secured before the marker",
                marker - shown if came else Interval(-FOREVER, 0),
                Limit(least=limits.before_marker),
                marker.lo,
                f"{signal} showed secured {f'at {shown}' if came else 'too briefly or never'}; "
                f"the train passed the marker at {marker}. {closure.note}",
            )


@check("SEC-3")
def road_stays_closed_once_secured(story: Story) -> Findings:
    for closure in story.closures:
        if not (train := closure.passing):
            continue
        whites = (story.lit(signal.white) for signal in side_of(story, train).signals)
        shown = earliest(*(white.first(closure.due) for white in whites))
        cleared = story.end if train.clears_road is None else exactly(train.clears_road)
        until = earliest(cleared, closure.end, story.may_stand_open.first(closure.earliest))
        yield story.never(
            "the road opening before a train that was shown secured",
            story.opened(closure),
            Timeline.between(shown, until),
            f"Secured was shown at {shown}. {closure.note}",
        )


@check("SEC-4", each=lambda site: site.whites)
def service_switch(story: Story, lamp: str) -> Findings:
    switched = story.known("service_switch")
    return withheld(story, lamp, "the service switch on", switched, story.limits.reaction)
