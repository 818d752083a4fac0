"""HAB-1: the declared habits of the road lights, the barriers and their lamps."""

from collections.abc import Iterator

from rig.checks.closures import Closure
from rig.checks.finding import Finding, Limit
from rig.checks.standing import Findings, check
from rig.checks.story import Story
from rig.model.parts import Barrier
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import Timeline
from rig.units import seconds


def undisturbed(story: Story) -> Timeline:
    return story.working & ~story.excused


def _from_rest(story: Story) -> Iterator[Closure]:
    for closure in story.closures:
        quiet = not story.active.lately(story.limits.lamp_reaction).at(closure.earliest - 1)
        if quiet and not story.excused.during(
            closure.earliest, closure.due + story.limits.securing
        ):
            yield closure


@check("HAB-1")
def road_lights_keep_their_phase(story: Story) -> Findings:
    site, habit = story.site, story.site.file.habits.road_lights
    if not habit or len(site.road_lights) < 2:
        return
    one, other = map(story.level, site.road_lights[:2])
    allowed = int(seconds(site.file.values.in_step_s))
    if habit == "in-turn":  # above 50 % duty the flashes overlap
        allowed += max(
            round(story.limits.flash_period * (site.file.values.duty_percent[1] - 50) / 100), 0
        )
    wrong = one ^ other if habit == "together" else one & other
    window = undisturbed(story) & ~story.major_causes
    yield story.never(f"road lights not flashing {habit}", wrong.held(allowed), window)


@check("HAB-1")
def warning_begins_with_a_whole_flash(story: Story) -> Findings:
    alone = len(story.crossings) == 1  # coupled crossings may share a flasher
    for closure in _from_rest(story) if story.site.file.habits.flasher and alone else ():
        rung, lit = (
            story.level("bell").first(closure.earliest),
            story.level(story.site.road_lights[0]),
        )
        allowed = seconds(story.site.file.values.in_step_s)
        window = Timeline.between(rung + allowed, rung + story.limits.shortest_phase)
        window = window.during(closure.earliest, closure.end) & ~story.major_causes
        yield story.never(
            "the warning not beginning with a whole flash", ~lit, window, closure.note
        )


@check("HAB-1", each=lambda site: site.barrier_lamps)
def barrier_lamps_keep_their_habits(story: Story, lamp: str) -> Findings:
    habits, limits, note = story.site.file.habits, story.limits, f"Lamp: {lamp}."
    driven, calm = story.level(lamp), undisturbed(story)
    if habits.barrier_lamps:
        wrong = ~(driven if habits.barrier_lamps == "steady" else story.flashing(lamp))
        window = calm & story.all_down.held(limits.lamp_reaction)
        yield story.never(f"a barrier lamp not {habits.barrier_lamps}", wrong, window, note)
    if habits.barrier_lamps_start == "with-barriers":
        window = calm & ~(story.lowering | ~story.all_up).around(limits.lamp_reaction)
        yield story.never("a barrier lamp on before the barriers move", driven, window, note)
    for closure in _from_rest(story) if habits.barrier_lamps_start == "with-lights" else ():
        what = "start of the barrier lamps"
        yield story.within(what, closure.due, driven, limits.lamp_reaction, closure.end, note)


@check("HAB-1", each=lambda site: site.barriers)
def motors_keep_their_habit(story: Story, barrier: Barrier) -> Findings:
    habit, reaction = story.site.file.habits.motor_at_end, story.limits.reaction
    lower, raise_ = story.level(barrier.lower), story.level(barrier.raise_)
    down, up = story.down(barrier), story.up(barrier)
    if habit:
        driven, at_an_end = (lower & down) | (raise_ & up), down | up
        wrong = driven if habit == "dropped" else at_an_end & ~(lower | raise_)
        window = undisturbed(story)
        if habit == "held":  # a barrier may wait for the entry set, or for a road loop
            window &= story.at_rest | story.all_down
        what = f"a motor command not {habit} at the end position"
        yield story.never(what, wrong.held(reaction), window, f"Barrier: {barrier}.")


@check("HAB-1")
def rising_barriers_keep_their_habit(story: Story) -> Findings:
    habit, limits = story.site.file.habits.activation_while_rising, story.limits
    for closure in story.closures if habit and story.site.barriers else ():
        soonest, impulse = closure.earliest, closure.activations[0].impulse
        rising = story.raising.narrowest().at(exactly(soonest.lo))
        rising &= story.raising.soon(limits.reaction).at(impulse - limits.reaction)
        until = earliest(closure.end, (story.excused | story.vehicles).first(soonest))
        if not rising or closure.called != impulse or story.all_up.at(impulse + limits.reaction):
            continue
        if habit == "lower-at-once":
            allowed = limits.reaction * (2 if story.site.loops else 1)  # they are tested first
            what = "time to turn the rising barriers"
            yield story.within(what, impulse, story.lowering, allowed, until, closure.note)
        elif (lowered := story.lowering.first(soonest)).hi < min(until.lo, story.end.lo):
            what, least = "new pre-warning after rising barriers", Limit(least=limits.pre_warning)
            yield Finding(what, lowered - soonest, least, lowered.lo, closure.note)
