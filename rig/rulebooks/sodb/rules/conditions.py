"""The conditions of secured (SODB §1.4.5.2), and the rule that it goes when one is lost."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from rig.checks.facts import Facts
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never
from rig.model.signals import intact
from rig.trace.timeline import ALWAYS_BEEN, Timeline, all_of, any_of


class Lost(NamedTuple):
    why: str
    when: Timeline
    reaction: int


def withheld(
    facts: Facts, lamp: str, lost: Lost, also: Sequence[str] = ()
) -> Iterator[Never | Measured]:
    """While a condition is lost, no flash may begin later than the reaction time.

    A flash that is under way may finish: that is the flash period which the site adds where a
    flashing lamp is concerned.
    """
    lit, limits, (why, when, reaction) = facts.lamps.showing(lamp), facts.limits, lost
    if not when:
        return
    if not facts.lamps.flashes(lamp):
        yield Never(f"secured given with {why}", lit, when.held(reaction), f"By {lamp}.", also=also)
        return
    window, note = when.held(reaction + limits.flash_period), f"Lamp: {lamp}."
    yield Never(f"secured shown with {why}", lit, window, note, also=also)
    pulses = facts.pulses(lamp)
    for start, end in when.episodes():
        index = bisect_left(pulses, min(end.lo, facts.end.lo), key=lambda pulse: pulse[0].hi)
        if not index or start.lo == ALWAYS_BEEN.lo:
            continue
        last = pulses[index - 1][0]
        if last.hi > start.lo - limits.flash_period and lit.at(last):
            what, detail = (
                f"last flash of secured after {why}",
                f"The condition was lost at {start}.",
            )
            took, most = (last - start).at_least(0), Limit(most=reaction)
            yield Measured(what, took, most, start, f"{detail} {note}", also=also)


def barriers_down(facts: Facts) -> Iterator[Lost]:
    if facts.site.barriers:
        yield Lost("a barrier not down", ~facts.road.barred, facts.limits.reaction)


def road_lights_flashing(facts: Facts) -> Iterator[Lost]:
    def lost() -> Timeline:
        # Secured may come while a light is still in its first dark phase.
        ahead = facts.limits.dark_phase
        on = (facts.road.lights | facts.known("bell")).lately(facts.limits.lamp_reaction)
        starting, lights = on & ~on.held(ahead), facts.site.road_lights
        return ~all_of(
            (facts.lamps.flashing(n).soon(ahead) | starting) & ~noticed(n) for n in lights
        )

    def noticed(lamp: str) -> Timeline:
        return ~facts.known(intact(lamp)) & facts.level(lamp).lately(facts.limits.lamp_reaction)

    why = "a road light not flashing"
    yield Lost(why, facts.remembered(why, lost), facts.limits.lamp_reaction)


def barriers_lit(facts: Facts) -> Iterator[Lost]:
    allowed, why = facts.limits.lamp_reaction, "an unlit barrier"

    def enough(lamps: tuple[str, ...]) -> Timeline:
        alight = [facts.level(name).lately(allowed) & facts.known(intact(name)) for name in lamps]
        return any_of(map(all_of, combinations(alight, 2 if len(lamps) > 2 else 1)))

    if barriers := facts.site.barriers:
        lost = facts.remembered(why, lambda: ~all_of(enough(each.lamps) for each in barriers))
        yield Lost(why, lost, allowed)


def no_major_fault(facts: Facts) -> Iterator[Lost]:
    for fault in facts.faults.major:
        yield Lost(fault.name, Timeline.between(fault.noticeable, fault.gone), fault.reaction)


def no_fault_indication(facts: Facts) -> Iterator[Lost]:
    yield Lost("a major fault reported", facts.known("remote.major_fault"), facts.limits.reaction)


def forced_down(facts: Facts) -> Lost:
    # Barriers that were on their way down already had their pre-warning.
    forced = facts.known("b1.force_down").episodes()
    lost = Timeline.of(ends for ends in forced if facts.barriers.all_up.at(ends[0] - 1))
    return Lost("forced lowering", lost, facts.limits.reaction)


def every_condition(facts: Facts) -> Iterator[Lost]:
    for condition in (
        barriers_down,
        road_lights_flashing,
        barriers_lit,
        no_major_fault,
        no_fault_indication,
    ):
        yield from condition(facts)
    limits = facts.limits
    switched = facts.known("b1.cut_out") | facts.known("b1.barriers_out")
    yield Lost("the main switch turned", switched, limits.reaction)
    yield forced_down(facts)
    expired = ((facts.closures.surely_expired(closure), closure.end) for closure in facts.closures)
    if "timed-release" in facts.site.features:
        yield Lost("timer 1 run out", Timeline.of(expired), limits.reaction)
