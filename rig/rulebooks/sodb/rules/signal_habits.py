"""HAB-1: the declared habits of secured, and of the fault reports."""

from dataclasses import replace

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.owed import Never, Owed
from rig.checks.rule import rule
from rig.model.parts import Side
from rig.model.signals import intact
from rig.model.site import Site
from rig.rulebooks.sodb.exemptions import faults
from rig.rulebooks.sodb.rules.aspects import aspects
from rig.rulebooks.sodb.rules.conditions import Lost, every_condition, withheld
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import NOTHING, Timeline, any_of
from rig.trace.trace import faulted

_CONDITIONS = (*reads.ROAD, reads.BARRIER_LAMPS, *reads.SECURED)
_UNDISTURBED = (Duty.FOLLOW, faults.barrier_fault, faults.major_fault, faults.vehicle_on_a_loop)


def _could_be_secured(facts: Facts, closure: Closure) -> Timeline:
    """Every condition of secured has held for long enough, and no train has come."""

    def lost() -> Timeline:
        return any_of(each.when.around(each.reaction) for each in every_condition(facts)).widest()

    limits = facts.limits
    until = earliest(closure.end, closure.expiry, facts.trains.occupied().first(closure.earliest))
    window = Timeline.between(closure.called + limits.securing, until)
    return (window & ~facts.remembered("secured lost", lost)).held(2 * limits.lamp_reaction)


@rule("HAB-1", reads=reads.SECURED, exempt=[Duty.SECURE])
def secured_goes_when_declared(facts: Facts) -> Owed:
    """Secured goes as the train enters the release section, or with the release, as declared."""
    habit, limits = facts.site.file.habits.secured_goes, facts.limits
    for closure in facts.closures if habit else ():
        trains = [each.train for each in closure.activations if each.train]
        if len(trains) != 1:
            continue
        enters, since = facts.trains.occupied(closure.track).first(closure.due), closure.earliest
        passing = Timeline.between(enters, earliest(closure.end, closure.next, closure.expiry))
        side, last = facts.trains.side_of(trains[0]), closure.activations[-1]
        alone = len(closure.activations) == 1 or "several-tracks" not in side.features
        if habit == "train-enters" and alone and closure.next > closure.end > last.due:
            when = Timeline.between(enters, earliest(closure.next, closure.end + limits.release))
            lost = Lost("the train in the release section", when, limits.reaction)
            for name in side.indications if last.due < enters else ():
                yield from (replace(each, since=since) for each in withheld(facts, name, lost))
        elif habit == "release" and "wheel-sensor" not in side.features:
            for aspect in aspects(facts, closure):
                if not aspect.also_covers and aspect.shown.at(enters - 1):
                    what, note = "secured going before the release", f"By {aspect.name}."
                    yield Never(what, ~aspect.shown, passing, f"{note} {closure.note}", since)


@rule("HAB-1", reads=_CONDITIONS, exempt=[Duty.SECURE])
def secured_shows_where_declared(facts: Facts) -> Owed:
    """Secured shows towards the other side, and in the signals after B1 "on", as declared."""
    site, habits = facts.site, facts.site.file.habits
    if site.features & {"directional-display", "tm30", "routes"}:
        return
    for closure in facts.closures:
        if len(closure.activations) > 1 or closure.next.lo < closure.end.lo:
            continue
        habit: str | None = habits.secured_after_b1
        towards, what = site.sides, "signals after a manual activation"
        if closure.train:
            habit, what = habits.secured_towards, "the other side"
            towards = (facts.trains.side_of(closure.train).opposite,)
        window = _could_be_secured(facts, closure) if habit else NOTHING
        for signal in (each for side in towards for each in side.signals if not each.also_covers):
            shown = facts.lamps.showing_secured(signal)
            scope = f"Signal: {signal}. {closure.note}", closure.earliest
            if habit in ("signals", "both-sides"):
                yield Never(f"secured missing towards {what}", ~shown, window, *scope)
            else:
                yield Never(f"secured shown towards {what}", shown, window, *scope)


def _dependent_sides(site: Site) -> list[Side]:
    return [side for side in site.sides if side.main_signal and "tm30" not in side.features]


@rule("HAB-1", each=_dependent_sides, reads=_CONDITIONS, exempt=[Duty.SECURE, Duty.FOLLOW])
def manual_activation_follows_the_routes(facts: Facts, side: Side) -> Owed:
    """With a directional display, a manual activation is secured for the side that has a route."""
    if not facts.site.file.habits.secured_after_b1 or "directional-display" not in side.features:
        return
    given, gap = facts.level(side.secured_contact), facts.limits.lamp_reaction
    route, what = facts.trains.routes_from(side), "secured after a manual activation"
    for closure in (c for c in facts.closures if not any(each.train for each in c.activations)):
        window = _could_be_secured(facts, closure).during(closure.due, closure.next)
        if not facts.closures.another_at(closure, Interval(closure.due.lo, closure.end.hi)):
            scope = f"Side: {side}. {closure.note}", closure.earliest
            yield Never(f"no {what}, with a route", ~given, window & route.held(gap), *scope)
            yield Never(f"{what}, with no route", given, window & ~route.lately(gap), *scope)


@rule(
    "HAB-1",
    each=lambda site: [side for side in site.sides if side.main_signal],
    reads=[reads.ON_SIGHT, reads.SIGNALS],
    exempt=[Duty.FOLLOW],
)
def on_sight_is_given_as_declared(facts: Facts, side: Side) -> Owed:
    """Stop-and-proceed is given whenever it is allowed, or only with secured, as declared."""
    if not (habit := facts.site.file.habits.on_sight):
        return
    given, secured = facts.level(side.on_sight_contact), facts.level(side.secured_contact)
    allowed = any_of(facts.lamps.lit(lamp) for signal in side.signals for lamp in signal.yellows)
    if "several-tracks" in side.features:
        own = (c for c in facts.closures if c.track == side.track and c.train)
        allowed &= Timeline.of((c.due, earliest(c.end, c.expiry)) for c in own)
    wrong = given ^ secured if habit == "when-secured" else (allowed | secured) & ~given
    what = f"stop-and-proceed not given {habit.replace('-', ' ')}"
    yield Never(what, wrong.held(facts.limits.reaction), facts.ready, f"Side: {side}.")


@rule("HAB-1", reads=_CONDITIONS, exempt=[*_UNDISTURBED, Duty.REST, faults.dark_lamp])
def b1_lamp_keeps_its_habit_in_service(facts: Facts) -> Owed:
    """With the service switch on, the B1 lamp stays dark or flashes, as declared."""
    habit = facts.site.file.habits.b1_lamp_in_service
    in_service = facts.known("service_switch").held(2 * facts.limits.lamp_reaction)
    if habit == "dark":
        yield Never("the B1 lamp lit in service", facts.level("b1.lamp"), in_service)
    for closure in facts.closures if habit == "flashes" else ():
        what, window = "the B1 lamp not flashing in service", _could_be_secured(facts, closure)
        stopped = ~facts.lamps.flashing("b1.lamp")
        yield Never(what, stopped, window & in_service, since=closure.earliest)


@rule(
    "HAB-1",
    reads=[reads.FAULT_REPORTS, reads.BOX_LAMPS, *reads.ROAD],
    exempt=[Duty.REST, faults.dark_lamp, faults.vehicle_on_a_loop],
)
def clearing_activation_keeps_its_habit(facts: Facts) -> Owed:
    """The activation that clears a major fault begins after the repair, and is secured or not,
    as declared."""
    habit, limits, causes = (
        facts.site.file.habits.clearing_activation,
        facts.limits,
        facts.faults.major_causes,
    )
    for _, gone in causes.episodes() if habit else ():
        proving, following = (
            facts.closures.proving(gone),
            next(facts.closures.after(gone.hi - 1), None),
        )
        report = facts.level("remote.major_fault")
        if report.narrowest().at(gone - 1):
            window = Timeline.between(gone, following.earliest if following else NEVER)
            what = "a major fault cleared by an activation that began before the repair"
            yield Never(what, ~report, window, since=gone)
        if not proving or proving is not following or not report.at(proving.earliest - 1):
            continue
        there = facts.trains.occupied().first(proving.earliest)
        until = earliest(proving.expiry, there, causes.first(exactly(gone.hi)))
        window = Timeline.between(
            proving.called + limits.securing + 2 * limits.lamp_reaction, until
        )
        window &= facts.road.closed.held(2 * limits.lamp_reaction)
        window &= ~facts.known("service_switch").lately(2 * limits.lamp_reaction)
        wrong = ~facts.lamps.flashing("b1.lamp") if habit == "secured" else facts.level("b1.lamp")
        what = f"the activation that clears a major fault not being '{habit}'"
        yield Never(what, wrong, window, proving.note, gone)


@rule(
    "HAB-1", each=lambda site: site.major_lamps, reads=[reads.FAULT_REPORTS], exempt=[Duty.INDICATE]
)
def broken_lamp_is_noticed_undriven(facts: Facts, lamp: str) -> Owed:
    """A controller that is declared to watch its lamps always reports a broken one at rest."""
    if facts.site.file.habits.lamps_watched:
        window = (~facts.known(intact(lamp)) & facts.ready).held(facts.limits.lamp_reaction)
        what, shown = "a broken lamp not reported", facts.level("remote.major_fault")
        yield Never(what, ~shown, window, f"Lamp: {lamp}.")


@rule(
    "HAB-1",
    each=lambda site: site.barrier_lamps,
    reads=[reads.FAULT_REPORTS, reads.BARRIER_LAMPS],
    exempt=[Duty.SEQUENCE, faults.major_fault, faults.detector_fault, faults.unfinished_closure],
)
def dark_barrier_lamp_is_reported_as_declared(facts: Facts, lamp: str) -> Owed:
    """A dark barrier lamp is reported as a minor fault, or not at all, as declared."""
    habit, limits = facts.site.file.habits.dark_barrier_lamp, facts.limits
    others = facts.faults.minor_causes.lately(limits.ready).widest()
    for start, end in (~facts.known(intact(lamp))).episodes() if habit else ():
        since = facts.level(lamp).first(start)
        window = Timeline.between(since + limits.lamp_reaction, end) & facts.ready & ~others
        shown, what = facts.level("remote.minor_fault"), f"a dark barrier lamp not being {habit}"
        yield Never(what, ~shown if habit == "reported" else shown, window, f"Lamp: {lamp}.", since)


def _stops_the_crossing(facts: Facts) -> Timeline:
    """The rulebook itself has these two do so."""
    parts = (*facts.site.loops, *(side.route("locked") for side in facts.site.sides))
    return any_of(facts.known(faulted(str(part))) for part in parts).onwards()


@rule("HAB-1", reads=[reads.FAULT_REPORTS], exempt=[Duty.INDICATE, faults.major_fault])
def only_listed_faults_are_major(facts: Facts) -> Owed:
    """A controller that is declared to ignore other faults reports only the listed ones."""
    if facts.site.file.habits.odd_behaviour:
        what, window = "a major fault that the site does not list", ~_stops_the_crossing(facts)
        yield Never(what, facts.level("remote.major_fault"), facts.ready & window)


@rule("HAB-1", reads=_CONDITIONS, exempt=_UNDISTURBED)
def only_listed_faults_withhold_secured(facts: Facts) -> Owed:
    """Nor does it withhold secured for any other."""
    for closure in facts.closures if facts.site.file.habits.odd_behaviour else ():
        window = _could_be_secured(facts, closure) & ~_stops_the_crossing(facts)
        window &= ~facts.known("service_switch").lately(2 * facts.limits.lamp_reaction)
        what, stopped = (
            "secured withheld for a fault that the site does not list",
            ~facts.lamps.flashing("b1.lamp"),
        )
        yield Never(what, stopped, window, closure.note, closure.earliest)
