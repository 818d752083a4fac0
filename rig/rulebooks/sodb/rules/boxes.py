"""BOX-1 to BOX-5: the control box at the road. B1 "on" is also judged as any other activation."""

from collections.abc import Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.checks.subjects import secured_lamps
from rig.model.parts import Barrier
from rig.model.signals import intact
from rig.rulebooks.sodb.exemptions import faults
from rig.rulebooks.sodb.rules.aspects import SHOWN, rows_for
from rig.rulebooks.sodb.rules.conditions import Lost, forced_down, withheld
from rig.rulebooks.sodb.rules.forms import flashes_when_secured, releases
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import Pulse, Timeline, any_of


def _turned(facts: Facts, switch: str) -> Iterator[Pulse]:
    """A switch that stands turned at power-up counts from when the controller is ready."""
    return (facts.known(switch) & facts.ready).episodes()


def _moving(facts: Facts, switched: Timeline, down_only: bool = False) -> Timeline:
    """A drive that cannot stand half way may end its travel or turn up."""
    limits, found = facts.limits, []
    for barrier in facts.site.barriers:
        up, down = facts.barriers.up(barrier), facts.barriers.down(barrier)
        moving = facts.level(barrier.lower) & ~down
        if not down_only:
            moving |= facts.level(barrier.raise_) & ~up
        if facts.site.cannot_stop(barrier):
            at_an_end, lower = (up | down).narrowest(), facts.level(barrier.lower)
            # It may be let go before the switch is noticed, but only after its pre-warning.
            warned = facts.road.warning.held(limits.pre_warning - limits.dark_phase)
            stands = []
            for start, end in switched.episodes():
                noticed = start + limits.reaction
                let_go = lower.first(start)
                unwarned = not lower.at(exactly(start.lo - 1)) and not warned.at(let_go)
                at_once = unwarned and let_go.lo <= noticed.hi
                stands.append((noticed if at_once else at_an_end.first(noticed), end))
            moving &= Timeline.of(stands)
        found.append(moving)
    return any_of(found)


@rule("BOX-1", reads=reads.SECURED, exempt=[Duty.SECURE])
def b1_lamp_flashes_when_secured(facts: Facts) -> Owed:
    """The lamp in B1 flashes for as long as the crossing shows secured."""
    return flashes_when_secured(facts, "b1.lamp")


@rule(
    "BOX-2",
    reads=[reads.BELLS, *reads.ROAD],
    exempt=[Duty.RESET, faults.detector_fault, faults.irregular_movement],
)
def off_releases_and_resets(facts: Facts) -> Owed:
    """B1 "off" releases within the release time, and leaves the crossing at rest until the next
    call."""
    for press in facts.presses("b1.off"):
        until = facts.closures.next_call(press)
        yield from releases(facts, 'release by B1 "off"', press, until, "", press)
        window = Timeline.between(facts.closures.settled(press), until) & facts.ready
        yield Never('not at rest after B1 "off"', facts.road.active, window, since=press)


@rule("BOX-2", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.RESET])
def off_releases_during_a_detector_fault(facts: Facts) -> Owed:
    """B1 "off" starts the release although a detector is faulty, or a train is at the road. The
    controller may then find the fault, or the train, anew."""
    limits = facts.limits
    for press in facts.presses("b1.off"):
        if facts.faults.at_detectors.at(press):
            what = 'release by B1 "off" during a detector fault'
        elif facts.irregular.during(press, press + limits.release):
            what = 'release by B1 "off" with a train at the road'
        else:
            continue
        opening, allowed = facts.road.opening | ~facts.road.active, limits.release + limits.noticing
        yield Within(what, press, opening, allowed, facts.closures.next_call(press))


@rule("BOX-3", each=secured_lamps, reads=reads.SECURED, also=SHOWN)
def main_switch_prevents_secured(facts: Facts, lamp: str) -> Owed:
    """Nothing shows secured with the main switch at "cut out" or "barriers out"."""
    switched = facts.known("b1.cut_out") | facts.known("b1.barriers_out")
    lost = Lost("the main switch turned", switched, facts.limits.reaction)
    return withheld(facts, lamp, lost, [row for row in rows_for(facts, lamp) if row != "BOX-1"])


@rule("BOX-3", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.SWITCH], also=["LOG-1"])
def main_switch_stops_the_crossing(facts: Facts) -> Owed:
    """With "cut out" nothing is lowered, the warning ends, and the log does not say automatic.
    With "barriers out" no barrier moves."""
    limits = facts.limits
    for start, end in _turned(facts, "b1.cut_out"):
        cut_out = Timeline.between(start, end)
        if facts.site.barriers:
            lowering, window = _moving(facts, cut_out, True), cut_out.held(limits.reaction)
            yield Never("lowering while cut out", lowering, window, since=start)
        # A controller may first raise its barriers, with the lights that this calls for.
        window = cut_out.held(limits.release + limits.lamp_reaction)
        window &= facts.barriers.all_up.held(limits.lamp_reaction)
        warning = facts.road.lights | facts.level("bell")
        yield Never("warning while cut out", warning, window, since=start)
        if "log.automatic" in facts.site.own_responses:
            logged, window = facts.known("log.automatic"), cut_out.held(limits.reaction)
            yield Never("log.automatic while cut out", logged, window, since=start, also=["LOG-1"])
    for start, end in _turned(facts, "b1.barriers_out"):
        out, what = Timeline.between(start, end), 'barrier movement with "barriers out"'
        yield Never(what, _moving(facts, out), out.held(limits.reaction), since=start)


@rule("BOX-3", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.RELEASE], also=["REL-1"])
def train_releases_with_the_barriers_out(facts: Facts) -> Owed:
    """With "barriers out", a passing train still ends the warning."""
    limits, out = facts.limits, facts.known("b1.barriers_out")
    for closure in facts.closures if out else ():
        if closure.ending == "passed" and out.at(closure.release):
            since = closure.release + limits.release + limits.lamp_reaction
            window = Timeline.between(since, earliest(closure.next, (~out).first(closure.release)))
            warning, what = facts.road.lights | facts.level("bell"), "warning after the passage"
            yield Never(what, warning, window, closure.note, closure.earliest, also=["REL-1"])


def _lowering_time(facts: Facts, barrier: Barrier) -> int:
    """The exit barriers may still let the road clear first."""
    return facts.limits.reaction + facts.limits.exit_delay * barrier.is_exit


@rule("BOX-4", reads=[reads.BELLS, reads.BARRIER_LAMPS, *reads.ROAD], exempt=[Duty.SWITCH])
def forced_lowering(facts: Facts) -> Owed:
    """Forced lowering starts the barriers, the lights, the barrier lamps and the bells at once."""
    limits, site = facts.limits, facts.site
    for start, end in _turned(facts, "b1.force_down"):
        for barrier in site.barriers:
            going, note = (
                facts.level(barrier.lower) | facts.barriers.down(barrier),
                f"Barrier: {barrier}.",
            )
            yield Within("forced lowering", start, going, _lowering_time(facts, barrier), end, note)
        allowed = limits.lamp_reaction
        for lamp in site.road_lights + site.barrier_lamps:
            is_light = lamp in site.road_lights
            on = facts.lamps.flashing(lamp) if is_light else facts.level(lamp).lately(allowed)
            window = facts.known(intact(lamp)).held(2 * allowed).during(start + allowed, end)
            yield Never("a lamp dark during forced lowering", ~on, window, f"Lamp: {lamp}.", start)
        until = earliest(end, facts.barriers.any_down.first(start))
        yield Within("bell at forced lowering", start, facts.road.ringing, limits.reaction, until)


@rule("BOX-4", reads=[reads.BARRIERS], exempt=[Duty.SWITCH, faults.barrier_fault])
def forced_lowering_holds(facts: Facts) -> Owed:
    """No barrier is let go while forced lowering is on."""
    for start, end in _turned(facts, "b1.force_down"):
        for barrier in facts.site.barriers:
            going = facts.level(barrier.lower) | facts.barriers.down(barrier)
            window = Timeline.between(start + _lowering_time(facts, barrier), end)
            what, note = "a barrier let go during forced lowering", f"Barrier: {barrier}."
            yield Never(what, ~going | facts.barriers.rising(barrier), window, note, start)


@rule("BOX-4", each=secured_lamps, reads=[*reads.SECURED, reads.BARRIERS])
def forced_lowering_is_not_secured(facts: Facts, lamp: str) -> Owed:
    """Forced lowering from upright never shows secured, even if a train then activates."""
    return withheld(facts, lamp, forced_down(facts))


@rule("BOX-5", reads=[reads.BARRIERS], exempt=[Duty.SWITCH])
def forced_raising(facts: Facts) -> Owed:
    """Forced raising starts every barrier up within the reaction time."""
    for start, end in _turned(facts, "b1.force_up"):
        for barrier in facts.site.barriers:
            going, note = (
                facts.level(barrier.raise_) | facts.barriers.up(barrier),
                f"Barrier: {barrier}.",
            )
            yield Within("forced raising", start, going, facts.limits.reaction, end, note)


@rule("BOX-5", reads=[reads.BARRIERS], exempt=[Duty.SWITCH, faults.barrier_fault])
def forced_raising_holds(facts: Facts) -> Owed:
    """No barrier is let go while forced raising is on."""
    for start, end in _turned(facts, "b1.force_up"):
        for barrier in facts.site.barriers:
            going = facts.level(barrier.raise_) | facts.barriers.up(barrier)
            window = Timeline.between(start + facts.limits.reaction, end)
            what, note = "a barrier let go during forced raising", f"Barrier: {barrier}."
            yield Never(what, ~going | facts.barriers.lowering, window, note, start)
