"""HAB-1: the declared habits of the road lights, the barriers and their lamps."""

from collections.abc import Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never, Owed, Within
from rig.checks.rule import rule
from rig.model.parts import Barrier
from rig.rulebooks.sodb.exemptions import faults
from rig.trace.interval import exactly
from rig.trace.timeline import Timeline
from rig.units import seconds


def _from_rest(facts: Facts) -> Iterator[Closure]:
    stirring = facts.road.active.lately(facts.limits.lamp_reaction)
    return (closure for closure in facts.closures if not stirring.at(closure.earliest - 1))


@rule("HAB-1", reads=[reads.ROAD_LIGHTS], exempt=[Duty.REST])
def road_lights_keep_their_phase(facts: Facts) -> Owed:
    """The road lights flash together, or in turn, as declared."""
    site, habit = facts.site, facts.site.file.habits.road_lights
    if not habit or len(site.road_lights) < 2:
        return
    one, other = map(facts.level, site.road_lights[:2])
    allowed = int(seconds(site.file.values.in_step_s))
    if habit == "in-turn":  # above 50 % duty the flashes overlap
        allowed += max(
            round(facts.limits.flash_period * (site.file.values.duty_percent[1] - 50) / 100), 0
        )
    wrong = one ^ other if habit == "together" else one & other
    window = facts.ready & ~facts.faults.major_causes
    yield Never(f"road lights not flashing {habit}", wrong.held(allowed), window)


@rule("HAB-1", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.REST])
def warning_begins_with_a_whole_flash(facts: Facts) -> Owed:
    """A flasher that is declared to restart gives a whole flash as the bells begin."""
    alone = len(facts.crossings) == 1  # coupled crossings may share a flasher
    for closure in _from_rest(facts) if facts.site.file.habits.flasher and alone else ():
        rung, lit = (
            facts.level("bell").first(closure.earliest),
            facts.level(facts.site.road_lights[0]),
        )
        allowed = seconds(facts.site.file.values.in_step_s)
        window = Timeline.between(rung + allowed, rung + facts.limits.shortest_phase)
        window = window.during(closure.earliest, closure.end) & ~facts.faults.major_causes
        what = "the warning not beginning with a whole flash"
        yield Never(what, ~lit, window, closure.note, closure.earliest)


@rule(
    "HAB-1",
    each=lambda site: site.barrier_lamps,
    reads=[reads.BARRIER_LAMPS, reads.BELLS, *reads.ROAD],
    exempt=[Duty.REST, faults.dark_lamp],
)
def barrier_lamps_keep_their_habits(facts: Facts, lamp: str) -> Owed:
    """Barrier lamps are steady or flash, and start with the lights or the barriers, as declared."""
    habits, limits, note = facts.site.file.habits, facts.limits, f"Lamp: {lamp}."
    driven, barriers = facts.level(lamp), facts.barriers
    if habits.barrier_lamps:
        wrong = ~(driven if habits.barrier_lamps == "steady" else facts.lamps.flashing(lamp))
        window = facts.ready & barriers.all_down.held(limits.lamp_reaction)
        yield Never(f"a barrier lamp not {habits.barrier_lamps}", wrong, window, note)
    if habits.barrier_lamps_start == "with-barriers":
        window = facts.ready & ~(barriers.lowering | ~barriers.all_up).around(limits.lamp_reaction)
        yield Never("a barrier lamp on before the barriers move", driven, window, note)
    for closure in _from_rest(facts) if habits.barrier_lamps_start == "with-lights" else ():
        what, allowed = "start of the barrier lamps", limits.lamp_reaction
        yield Within(what, closure.due, driven, allowed, closure.end, note, closure.earliest)


@rule("HAB-1", each=lambda site: site.barriers, reads=[reads.BARRIERS], exempt=[Duty.REST])
def motors_keep_their_habit(facts: Facts, barrier: Barrier) -> Owed:
    """A motor command is held or dropped at the end position, as declared."""
    if habit := facts.site.file.habits.motor_at_end:
        lower, raise_ = facts.level(barrier.lower), facts.level(barrier.raise_)
        down, up = facts.barriers.down(barrier), facts.barriers.up(barrier)
        driven, at_an_end = (lower & down) | (raise_ & up), down | up
        wrong = driven if habit == "dropped" else at_an_end & ~(lower | raise_)
        window = facts.ready
        if habit == "held":  # a barrier may wait for the entry set, or for a road loop
            window &= facts.closures.idle | facts.barriers.all_down
        what = f"a motor command not {habit} at the end position"
        yield Never(what, wrong.held(facts.limits.reaction), window, f"Barrier: {barrier}.")


@rule("HAB-1", reads=[reads.BARRIERS], exempt=[Duty.REST, faults.vehicle_on_a_loop])
def rising_barriers_keep_their_habit(facts: Facts) -> Owed:
    """Rising barriers turn at once for a new call, or after a new pre-warning, as declared."""
    habit, limits, barriers = (
        facts.site.file.habits.activation_while_rising,
        facts.limits,
        facts.barriers,
    )
    for closure in facts.closures if habit and facts.site.barriers else ():
        soonest, impulse = closure.earliest, closure.activations[0].impulse
        rising = barriers.raising.narrowest().at(exactly(soonest.lo))
        rising &= barriers.raising.soon(limits.reaction).at(impulse - limits.reaction)
        if not rising or closure.called != impulse or barriers.all_up.at(impulse + limits.reaction):
            continue
        if habit == "lower-at-once":
            allowed = limits.reaction * (2 if facts.site.loops else 1)  # they are tested first
            what = "time to turn the rising barriers"
            yield Within(
                what, impulse, barriers.lowering, allowed, closure.end, closure.note, soonest
            )
        elif (lowered := barriers.lowering.first(soonest)).hi < min(closure.end.lo, facts.end.lo):
            what, least = "new pre-warning after rising barriers", Limit(least=limits.pre_warning)
            yield Measured(what, lowered - soonest, least, lowered, closure.note, soonest)
