"""HAB-1: the declared habits of secured, and of the fault reports."""

from rig.checks.aspects import aspects
from rig.checks.closures import Closure
from rig.checks.conditions import every_condition, withheld
from rig.checks.rules.faults import minor_causes
from rig.checks.rules.road_habits import undisturbed
from rig.checks.standing import Findings, check
from rig.checks.story import Story
from rig.model.parts import Side
from rig.model.signals import intact
from rig.model.site import Site
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import Timeline, any_of


def _could_be_secured(story: Story, closure: Closure) -> Timeline:
    """Every condition of secured has held for long enough, and no train has come."""

    def lost() -> Timeline:
        found = any_of(each.when.around(each.reaction) for each in every_condition(story))
        return (found | story.misled | story.barrier_trouble | story.major_causes).widest()

    limits = story.limits
    until = earliest(closure.end, closure.expiry, story.occupied().first(closure.earliest))
    window = Timeline.between(closure.called + limits.securing, until)
    return (window & ~story.remembered("secured lost", lost)).held(2 * limits.lamp_reaction)


def _secured(story: Story, closure: Closure) -> Timeline:
    return _could_be_secured(story, closure) & ~story.need_not_secure.lately(
        story.limits.lamp_reaction
    )


@check("HAB-1")
def secured_goes_when_declared(story: Story) -> Findings:
    habit, limits = story.site.file.habits.secured_goes, story.limits
    for closure in story.closures if habit else ():
        trains = [each.train for each in closure.activations if each.train]
        if len(trains) != 1 or story.need_not_secure.during(closure.earliest, closure.end):
            continue
        enters = story.occupied(closure.track).first(closure.due)
        passing = Timeline.between(enters, earliest(closure.end, closure.next, closure.expiry))
        side, last = story.side_of(trains[0]), closure.activations[-1]
        alone = len(closure.activations) == 1 or "several-tracks" not in side.features
        if habit == "train-enters" and alone and closure.next > closure.end > last.due:
            lost = Timeline.between(enters, earliest(closure.next, closure.end + limits.release))
            for name in side.indications if last.due < enters else ():
                why = "the train in the release section"
                yield from withheld(story, name, why, lost & ~story.upset, limits.reaction)
        elif habit == "release" and "wheel-sensor" not in side.features:
            for aspect in aspects(story, closure):
                if not aspect.also_covers and aspect.shown.at(enters - 1):
                    what, note = "secured going before the release", f"By {aspect.name}."
                    yield story.never(what, ~aspect.shown, passing, f"{note} {closure.note}")


@check("HAB-1")
def secured_shows_where_declared(story: Story) -> Findings:
    site, habits = story.site, story.site.file.habits
    if site.features & {"directional-display", "tm30", "routes"}:
        return
    for closure in story.closures:
        if len(closure.activations) > 1 or closure.next.lo < closure.end.lo:
            continue
        habit: str | None = habits.secured_after_b1
        sides, what = site.sides, "signals after a manual activation"
        if closure.train:
            habit, what = habits.secured_towards, "the other side"
            sides = (story.side_of(closure.train).opposite,)
        window = _secured(story, closure) if habit else Timeline.of([])
        for signal in (each for side in sides for each in side.signals if not each.also_covers):
            shown, note = story.showing_secured(signal), f"Signal: {signal}. {closure.note}"
            if habit in ("signals", "both-sides"):
                yield story.never(f"secured missing towards {what}", ~shown, window, note)
            else:
                yield story.never(f"secured shown towards {what}", shown, window, note)


def _dependent_sides(site: Site) -> list[Side]:
    return [side for side in site.sides if side.main_signal and "tm30" not in side.features]


@check("HAB-1", each=_dependent_sides)
def manual_activation_follows_the_routes(story: Story, side: Side) -> Findings:
    if not story.site.file.habits.secured_after_b1 or "directional-display" not in side.features:
        return
    given, gap = story.level(side.secured_contact), story.limits.lamp_reaction
    routed = story.routes_from(side)
    for closure in (c for c in story.closures if not any(each.train for each in c.activations)):
        window = _secured(story, closure).during(closure.due, closure.next)
        if not story.another_closure_at(closure, Interval(closure.due.lo, closure.end.hi)):
            what, note = "secured after a manual activation", f"Side: {side}. {closure.note}"
            yield story.never(f"no {what}, with a route", ~given, window & routed.held(gap), note)
            yield story.never(f"{what}, with no route", given, window & ~routed.lately(gap), note)


@check("HAB-1", each=lambda site: [side for side in site.sides if side.main_signal])
def on_sight_is_given_as_declared(story: Story, side: Side) -> Findings:
    habit, reaction = story.site.file.habits.on_sight, story.limits.reaction
    given, secured = story.level(side.on_sight_contact), story.level(side.secured_contact)
    allowed = any_of(story.lit(lamp) for signal in side.signals for lamp in signal.yellows)
    if "several-tracks" in side.features:
        own = (c for c in story.closures if c.track == side.track and c.train)
        allowed &= Timeline.of((c.due, earliest(c.end, c.expiry)) for c in own) & ~story.misled
    wrong = given ^ secured if habit == "when-secured" else (allowed | secured) & ~given
    if habit:
        what = f"stop-and-proceed not given {habit.replace('-', ' ')}"
        yield story.never(what, wrong.held(reaction), story.working, f"Side: {side}.")


@check("HAB-1")
def b1_lamp_keeps_its_habit_in_service(story: Story) -> Findings:
    habit, limits = story.site.file.habits.b1_lamp_in_service, story.limits
    in_service = story.known("service_switch").held(2 * limits.lamp_reaction)
    if habit == "dark":
        yield story.never("the B1 lamp lit in service", story.level("b1.lamp"), in_service)
    for closure in story.closures if habit == "flashes" else ():
        window = _could_be_secured(story, closure) & in_service & ~story.upset
        yield story.never("the B1 lamp not flashing in service", ~story.flashing("b1.lamp"), window)


@check("HAB-1")
def clearing_activation_keeps_its_habit(story: Story) -> Findings:
    habit, limits = story.site.file.habits.clearing_activation, story.limits
    for _, gone in story.major_causes.episodes() if habit else ():
        proving, following = (
            story.proving_closure(gone),
            next(story.closures_after(gone.hi - 1), None),
        )
        reported = story.level("remote.major_fault")
        if reported.narrowest().at(gone - 1) and not story.misled.at(gone):
            until = earliest(following.earliest if following else NEVER, story.misled.first(gone))
            what = "a major fault cleared by an activation that began before the repair"
            yield story.never(what, ~reported, Timeline.between(gone, until))
        if not proving or proving is not following:
            continue
        since = proving.called + limits.securing + 2 * limits.lamp_reaction
        trouble = (story.upset | story.major_causes | story.hindered).first(exactly(gone.hi))
        until = earliest(proving.expiry, story.occupied().first(proving.earliest), trouble)
        if reported.at(proving.earliest - 1):
            window = Timeline.between(since, until) & story.closed.held(2 * limits.lamp_reaction)
            window &= ~story.known("service_switch").lately(2 * limits.lamp_reaction)
            wrong = ~story.flashing("b1.lamp") if habit == "secured" else story.level("b1.lamp")
            what = f"the activation that clears a major fault not being '{habit}'"
            yield story.never(what, wrong, window, proving.note)


@check("HAB-1", each=lambda site: site.major_lamps)
def broken_lamp_is_noticed_undriven(story: Story, lamp: str) -> Findings:
    if story.site.file.habits.lamps_watched:
        window = (~story.known(intact(lamp)) & story.working).held(story.limits.lamp_reaction)
        what, shown = "a broken lamp not reported", story.level("remote.major_fault")
        yield story.never(what, ~shown, window, f"Lamp: {lamp}.")


@check("HAB-1", each=lambda site: site.barrier_lamps)
def dark_barrier_lamp_is_reported_as_declared(story: Story, lamp: str) -> Findings:
    habit, limits = story.site.file.habits.dark_barrier_lamp, story.limits
    others = story.major_may_stand | story.misled | minor_causes(story).lately(limits.ready)
    for start, end in (~story.known(intact(lamp))).episodes() if habit else ():
        since = story.level(lamp).first(start) + limits.lamp_reaction
        window = Timeline.between(since, end) & story.working & ~others.widest()
        shown = story.level("remote.minor_fault")
        what = f"a dark barrier lamp not being {habit}"
        yield story.never(what, ~shown if habit == "reported" else shown, window, f"Lamp: {lamp}.")


@check("HAB-1")
def only_listed_faults_are_major(story: Story) -> Findings:
    if not story.site.file.habits.odd_behaviour:
        return
    # The rulebook itself has these two stop the crossing.
    parts = (*story.site.loops, *(side.route("locked") for side in story.site.sides))
    listed = any_of(story.known(f"fault.{part}") for part in parts).onwards()
    window = story.working & ~(story.major_may_stand | listed)
    what = "a major fault that the site does not list"
    yield story.never(what, story.level("remote.major_fault"), window)
    for closure in story.closures:
        window = _could_be_secured(story, closure) & ~(undisturbed(story) | listed)
        window &= ~story.known("service_switch").lately(2 * story.limits.lamp_reaction)
        what = "secured withheld for a fault that the site does not list"
        yield story.never(what, ~story.flashing("b1.lamp"), window, closure.note)
