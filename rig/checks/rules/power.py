"""PWR-1 and PWR-2: a supply below its range, and the charge that a day without mains takes."""

from itertools import pairwise

from rig.checks.conditions import withheld
from rig.checks.finding import MICRO, Finding, Limit
from rig.checks.standing import Findings, check, secured_lamps
from rig.checks.story import Story
from rig.trace.interval import Interval, earliest
from rig.trace.timeline import Timeline
from rig.trace.trace import LOW_SUPPLY, fouled


@check("PWR-1")
def low_supply_does_not_open_the_road(story: Story) -> Findings:
    low = story.known(LOW_SUPPLY)
    for closure in story.closures if low and story.site.barriers else ():
        if closure.passing:
            since = low.during(closure.due, closure.end).first()
            passed = story.known(fouled(closure.passing.track)).last(closure.end)
            end = passed if closure.ending == "passed" else closure.end
            window = Timeline.between(since, earliest(end, story.known("b1.force_up").first(since)))
            what = "the road opening before a train after a low supply"
            yield story.never(what, story.raising, window, closure.note)


@check("PWR-1", each=secured_lamps)
def low_supply_does_not_fake_secured(story: Story, lamp: str) -> Findings:
    if story.known(LOW_SUPPLY):
        closed = story.warning.soon(story.limits.dark_phase)
        lost = story.unpowered & ~(closed & story.barred if story.site.barriers else closed)
        why = "a low supply and the road not closed"
        yield from withheld(story, lamp, why, lost, story.limits.reaction)
        if not story.site.barriers:  # no other check would speak of the dip
            wrong = story.showing(lamp) & lost.held(story.limits.lamp_reaction)
            yield story.never(f"secured shown with {why}", wrong, story.unpowered, f"By {lamp}.")


@check("PWR-2")
def battery_lasts(story: Story) -> Findings:
    """The current between two readings is taken to lie between them."""
    for start, end in (~story.known("mains.ok")).episodes():
        readings = [r for r in story.trace.readings if start.lo <= r.at <= end.hi]
        if readings and readings[-1].at - readings[0].at >= story.limits.without_mains:
            least, most = (
                round(
                    sum(pick(a.amps, b.amps) * (b.at - a.at) for a, b in pairwise(readings)) / 3600
                )
                for pick in (min, max)
            )
            yield Finding(
                "charge drawn without mains",
                Interval(least, most),
                Limit(most=round(story.site.file.supply.battery_ah * MICRO), unit="Ah"),
                start.lo,
                f"From {len(readings)} readings of the supply.",
            )
