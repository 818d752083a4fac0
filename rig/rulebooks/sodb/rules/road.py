"""SEQ-10 and LOOP-1 to 3: the street lights and the road loops."""

from collections.abc import Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.facts.openings import FIRST_MESSAGE, warning_start
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never, Owed, Within
from rig.checks.rule import rule
from rig.model.parts import Loop
from rig.model.site import Site
from rig.rulebooks.sodb.exemptions import faults, indicated, switches
from rig.rulebooks.sodb.rules.aspects import aspects, box_lamp
from rig.trace.interval import Interval, earliest, exactly, latest
from rig.trace.timeline import Timeline
from rig.trace.trace import faulted
from rig.units import seconds

_SECOND_MESSAGE = "street_lights.second_message"
_BY_HAND = (switches.forced_lowering, switches.barriers_out, Duty.HOLD)


def _messages(site: Site) -> tuple[str, ...]:
    return (FIRST_MESSAGE, _SECOND_MESSAGE) if site.road.street_lights_s else ()


@rule(
    "SEQ-10",
    reads=[reads.STREET_LIGHTS, reads.ROAD_LIGHTS],
    exempt=[Duty.WARN, Duty.SEQUENCE, faults.barrier_fault, faults.after_a_barrier_fault],
)
def street_lights_are_told_first(facts: Facts) -> Owed:
    """The street lights are told at once, the warning starts after their lead, and the second
    message follows 6 s after that."""
    limits = facts.limits
    for closure in facts.closures if _messages(facts.site) else ():
        called, since, until, note = closure.called, closure.earliest, closure.end, closure.note
        if facts.road.warning.at(called - 1) or facts.closures.another_at(closure, called):
            continue
        first, second = facts.level(FIRST_MESSAGE), facts.level(_SECOND_MESSAGE)
        yield Within("first message", called, first, limits.reaction, until, note, since)
        # A false call may have told them before this one came.
        told = (~first).last(first.first(since) + 1) if first.at(since) else first.first(since)
        told, began = earliest(told, called + limits.reaction), warning_start(facts, since)
        if began.hi >= min(until.lo, facts.end.lo):
            continue
        detail = f"The street lights were told at {told}; the warning began at {began}. {note}"
        lead = Limit(limits.street_lights[0], limits.street_lights[1])
        yield Measured("lead of the street lights", began - told, lead, began, detail, since)
        soon = limits.second_message - limits.reaction
        window = Timeline.between(called + limits.reaction, earliest(began + soon, until))
        yield Never("the second message coming early", second, window, note, since)
        allowed = limits.second_message + limits.reaction
        yield Within("second message", began, second, allowed, until, note, since)


@rule("SEQ-10", each=_messages, reads=[reads.STREET_LIGHTS, reads.BARRIERS], exempt=[Duty.REST])
def street_lights_are_left_alone_at_rest(facts: Facts, message: str) -> Owed:
    """The street lights get no message at rest."""
    what = "a message to the street lights at rest"
    yield Never(what, facts.level(message), facts.closures.idle, f"Signal: {message}.")


def _from_upright(facts: Facts) -> Iterator[Closure]:
    for closure in facts.closures:
        alone = not facts.closures.another_at(closure, closure.earliest)
        if alone and facts.barriers.all_up.at(closure.due):
            yield closure


def _failed_until(facts: Facts, closure: Closure, loop: Loop, since: Interval) -> Interval:
    """The loop is sound again and has answered a test. A vehicle alone is no answer."""
    gap = facts.limits.lamp_reaction
    answered = facts.level(loop.test).lately(gap) & facts.level(loop.occupied)
    sound = (~facts.known(faulted(loop.name))).first(since)
    return earliest(closure.end, latest(sound, answered.first(since - gap)))


@rule("LOOP-1", each=lambda site: site.loops, reads=reads.ROAD, exempt=_BY_HAND)
def loops_are_tested(facts: Facts, loop: Loop) -> Owed:
    """Each loop is tested before the barriers lower, and none lowers if the test fails."""
    dead, lowering = facts.known(faulted(loop.name)), facts.barriers.lowering
    limits, told = facts.limits, facts.presses(FIRST_MESSAGE)
    lead = limits.street_lights[1] + limits.lamp_reaction
    activated = facts.road.warning | Timeline.of((at, at + lead) for at in told)
    for closure in _from_upright(facts):
        since, note = closure.earliest, f"Loop: {loop}. {closure.note}"
        if activated.at(since - 1) and not facts.road.opening.lately(limits.reopening).at(since):
            since = (~activated).last(since) - limits.lamp_reaction  # that had a test of its own
        lowered = lowering.first(closure.due)
        if lowered.hi < min(closure.end.lo, facts.end.lo):
            tested = earliest(facts.level(loop.test).first(since), facts.end)
            what = "time from the loop's test to the lowering"
            yield Measured(what, lowered - tested, Limit(least=0), lowered, note, since)
        if dead.narrowest().at(exactly(since.lo)):
            window = Timeline.between(closure.due, _failed_until(facts, closure, loop, since))
            yield Never("lowering after a failed loop test", lowering, window, note, since)


@rule("LOOP-1", each=lambda site: site.loops, reads=[reads.BARRIERS], exempt=_BY_HAND)
def loops_are_tested_as_the_barriers_rise(facts: Facts, loop: Loop) -> Owed:
    """At an activation that finds the barriers rising, a failed test stops them within the time of
    a pre-warning."""
    dead, limits = facts.known(faulted(loop.name)).narrowest(), facts.limits
    for closure in facts.closures if dead else ():
        since = closure.earliest
        rising = facts.barriers.raising.held(limits.reaction).at(since - 1)
        if rising and dead.at(exactly(since.lo)) and not facts.closures.another_at(closure, since):
            until = _failed_until(facts, closure, loop, since)
            window = Timeline.between(closure.due + limits.pre_warning, until)
            what, note = "lowering after a failed loop test", f"Loop: {loop}. {closure.note}"
            yield Never(
                what, facts.barriers.lowering | facts.barriers.all_down, window, note, since
            )


def _with_vehicles(facts: Facts) -> Iterator[tuple[Closure, Interval]]:
    """Each closure, and the end of its lowering."""
    for closure in facts.closures if facts.barriers.vehicles else ():
        yield closure, earliest(closure.end, facts.barriers.all_down.first(closure.due))


@rule("LOOP-2", reads=[reads.BARRIERS], exempt=_BY_HAND)
def vehicle_holds_the_barriers(facts: Facts) -> Owed:
    """No barrier is lowered while a vehicle is on a loop."""
    for closure, until in _with_vehicles(facts):
        window = facts.barriers.vehicles.held(facts.limits.reaction).during(closure.due, until)
        what = "lowering with a vehicle on a loop"
        yield Never(what, facts.barriers.lowering, window, closure.note, closure.earliest)


@rule("LOOP-2", reads=[reads.BARRIERS], exempt=[Duty.TIME_OUT])
def lowering_resumes(facts: Facts) -> Owed:
    """The lowering goes on within the reaction time once the loops are free."""
    limits, barriers, fitted = facts.limits, facts.barriers, facts.site.barrier_set
    for closure, until in _with_vehicles(facts):
        assert fitted
        begun = earliest(
            barriers.lowering.first(closure.due),
            closure.called + (limits.securing - seconds(fitted.travel_s)),
        )
        for _, gone in barriers.vehicles.during(closure.due, until).episodes():
            free = latest(gone, begun)
            # Entry barriers that are down may have to wait for the exit set's delay.
            allowed = limits.reaction + limits.exit_delay * barriers.any_down.at(free)
            lapses = earliest(until, barriers.vehicles.first(gone + 1))
            if gone.hi < until.lo:
                what, since = "resumption of the lowering", closure.earliest
                yield Within(what, free, barriers.lowering, allowed, lapses, closure.note, since)


@rule("LOOP-2", reads=[reads.BOX_LAMPS, reads.BARRIERS], exempt=[Duty.SECURE])
def secured_follows_a_held_lowering(facts: Facts) -> Owed:
    """The crossing is secured once the barriers that a vehicle held are down."""
    limits = facts.limits
    for closure, _ in _with_vehicles(facts):
        down = facts.barriers.all_down.first(closure.due)
        if facts.barriers.vehicles.during(closure.earliest, down) and (box := box_lamp(facts)):
            there = facts.trains.occupied().first(closure.due)
            lapses = earliest(closure.end, closure.expiry, there)
            due, allowed = latest(down, closure.called + limits.securing), 2 * limits.lamp_reaction
            what, since = (
                "secured once the barriers are down",
                exactly((down + limits.lamp_reaction).hi),
            )
            yield Within(what, due, facts.level(box), allowed, lapses, closure.note, since)


@rule(
    "LOOP-3",
    reads=[*reads.SECURED, reads.BARRIERS],
    exempt=[
        *(Duty.TIME_OUT, switches.service_switch, faults.major_fault, faults.dark_lamp),
        *(indicated.indicated_delay, indicated.uncleared_fault),
    ],
)
def loops_are_ignored_once_secured(facts: Facts) -> Owed:
    """A vehicle on a loop neither ends secured nor lifts a barrier, whatever came before."""
    vehicles, what = facts.barriers.vehicles, "secured lost for a vehicle on a loop"
    for closure in facts.closures if vehicles else ():
        for aspect in aspects(facts, closure):
            secured = aspect.shown.first(closure.due) + facts.limits.lamp_reaction
            window = vehicles.during(secured, earliest(aspect.until, closure.expiry))
            wrong, note = (
                ~aspect.shown | facts.barriers.raising,
                f"By {aspect.name}. {closure.note}",
            )
            yield Never(what, wrong, window, note, closure.earliest, covers=aspect.also_covers)
