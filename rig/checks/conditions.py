"""The conditions of secured (SODB §1.4.5.2), and the rule that it goes when one is lost."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from rig.checks.finding import Finding, Limit
from rig.checks.standing import Findings
from rig.checks.story import Story
from rig.model.signals import intact
from rig.trace.timeline import ALWAYS_BEEN, Timeline, all_of, any_of


class Lost(NamedTuple):
    why: str
    when: Timeline
    reaction: int


def withheld(story: Story, lamp: str, why: str, lost: Timeline, reaction: int) -> Findings:
    """While a condition is lost, no flash may begin later than the reaction time.

    A flash that is under way may finish: that is the flash period which the site adds where a
    flashing lamp is concerned.
    """
    lit, limits = story.showing(lamp), story.limits
    if not story.flashes(lamp):
        yield story.never(f"secured given with {why}", lit, lost.held(reaction), f"By {lamp}.")
        return
    window, note = lost.held(reaction + limits.flash_period), f"Lamp: {lamp}."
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


def barriers_down(story: Story) -> Iterator[Lost]:
    if story.site.barriers:
        yield Lost("a barrier not down", ~story.barred, story.limits.reaction)


def road_lights_flashing(story: Story) -> Iterator[Lost]:
    def lost() -> Timeline:
        # Without barriers, secured may come while a light is still in its first dark phase.
        ahead = 0 if story.site.barriers else story.limits.dark_phase
        on = (story.road_lights | story.known("bell")).lately(story.limits.lamp_reaction)
        starting, lights = on & ~on.held(ahead), story.site.road_lights
        return ~all_of((story.flashing(n).soon(ahead) | starting) & ~noticed(n) for n in lights)

    def noticed(lamp: str) -> Timeline:
        return ~story.known(intact(lamp)) & story.level(lamp).lately(story.limits.lamp_reaction)

    why = "a road light not flashing"
    yield Lost(why, story.remembered(why, lost), story.limits.lamp_reaction)


def barriers_lit(story: Story) -> Iterator[Lost]:
    allowed, why = story.limits.lamp_reaction, "an unlit barrier"

    def enough(lamps: tuple[str, ...]) -> Timeline:
        alight = [story.level(name).lately(allowed) & story.known(intact(name)) for name in lamps]
        return any_of(map(all_of, combinations(alight, 2 if len(lamps) > 2 else 1)))

    if barriers := story.site.barriers:
        lost = story.remembered(why, lambda: ~all_of(enough(each.lamps) for each in barriers))
        yield Lost(why, lost, allowed)


def no_major_fault(story: Story) -> Iterator[Lost]:
    for fault in story.major_faults:
        yield Lost(fault.name, Timeline.between(fault.noticeable, fault.gone), fault.reaction)


def no_fault_indication(story: Story) -> Iterator[Lost]:
    yield Lost("a major fault reported", story.known("remote.major_fault"), story.limits.reaction)


def forced_down(story: Story) -> Lost:
    # Barriers that were on their way down already had their pre-warning.
    forced = story.known("b1.force_down").episodes()
    lost = Timeline.of(ends for ends in forced if story.all_up.at(ends[0] - 1))
    return Lost("forced lowering", lost, story.limits.reaction)


def every_condition(story: Story) -> Iterator[Lost]:
    for condition in (
        barriers_down,
        road_lights_flashing,
        barriers_lit,
        no_major_fault,
        no_fault_indication,
    ):
        yield from condition(story)
    limits = story.limits
    switched = story.known("b1.cut_out") | story.known("b1.barriers_out")
    yield Lost("the main switch turned", switched, limits.reaction)
    yield forced_down(story)
    expired = ((story.surely_expired(closure), closure.end) for closure in story.closures)
    if "timed-release" in story.site.features:
        yield Lost("timer 1 run out", Timeline.of(expired), limits.reaction)
