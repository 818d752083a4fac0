"""SEQ-1 and ACT-1 to 3: what starts the warning, and what must not."""

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.activations import CALLS
from rig.checks.facts.closure import Closure
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.checks.subjects import road_lights
from rig.model.signals import intact
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import Timeline, any_of


@rule(
    "SEQ-1", each=road_lights, reads=[reads.ROAD_LIGHTS], exempt=[Duty.WARN], also=[*CALLS, "BOX-3"]
)
def road_lights_flash(facts: Facts, lamp: str) -> Owed:
    """Every whole road light starts within the reaction time of a call, and flashes until the
    release."""
    allowed = facts.limits.lamp_reaction
    whole = facts.known(intact(lamp)).held(2 * allowed).narrowest()
    driven, stopped = facts.level(lamp), ~facts.lamps.flashing(lamp)
    for call in facts.calls.open:
        also = ["activation point"] * bool(call.train)
        yield Within(
            "road light start", call.latest, driven, allowed, also=also, since=call.earliest
        )
    for closure in facts.closures:
        due, since, note = closure.due, closure.earliest, f"Lamp: {lamp}. {closure.note}"
        lights_only = _lights_only(facts, closure)
        until, also = earliest(closure.end, (~whole).first(due)), [*closure.grounds, *lights_only]
        yield Within("road light start", due, driven, allowed, until, note, since, also)
        window = whole.during(due + allowed, closure.end - allowed)
        what = "a road light not flashing while activated"
        yield Never(what, stopped, window, note, since, lights_only)


def _lights_only(facts: Facts, closure: Closure) -> list[str]:
    return ["BOX-3"] * facts.known("b1.barriers_out").at(closure.due)


def _bells(facts: Facts, closure: Closure, until: Interval) -> Owed:
    """They may stop once a barrier is down, or without barriers when the train is there."""
    limits, bell, due, since = facts.limits, facts.road.ringing, closure.due, closure.earliest
    if facts.site.barriers:
        down = facts.barriers.any_down.first(due)
        until = earliest(until, closure.end, down, closure.called + limits.securing)
    else:
        there = facts.trains.occupied().first(due)
        until = earliest(until, closure.end - limits.lamp_reaction, there)
    also = [*closure.grounds, *_lights_only(facts, closure)]
    yield Within("bell start", due, bell, limits.reaction, until, closure.note, since, also)
    window = Timeline.between(due + limits.reaction, until)
    yield Never("bells silent too soon", ~bell, window, closure.note, since)


@rule("SEQ-1", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.WARN], also=[*CALLS, "BOX-3"])
def bells_start(facts: Facts) -> Owed:
    """At a call that finds the road open, the bells start within the reaction time and ring
    through the pre-warning."""
    limits, seeming = (
        facts.limits,
        any_of(facts.known(s.release_circuit.signal) for s in facts.site.sides),
    )
    for closure in facts.closures:
        if facts.barriers.all_up.at(closure.due) and not facts.road.warning.at(
            closure.earliest - 1
        ):
            until = closure.due + max(limits.pre_warning, 2 * limits.reaction)
            if not facts.site.barriers:
                until = earliest(until, seeming.first(closure.earliest))
            yield from _bells(facts, closure, until)


@rule("SEQ-1", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.RELEASE], also=[*CALLS, "BOX-3"])
def bells_ring(facts: Facts) -> Owed:
    """At every call the bells ring until a barrier is down; without barriers, until the train is
    at the road."""
    for closure in facts.closures:
        yield from _bells(facts, closure, NEVER)


@rule("ACT-1", reads=reads.ROAD, exempt=[Duty.CLOSE])
def road_is_closed_for_the_train(facts: Facts) -> Owed:
    """A train that activated at its activation point finds the road closed, whatever is faulty."""
    what, not_closed = "a train on the road with the road not closed", ~facts.road.closed
    for closure in facts.closures:
        for train in (each.train for each in closure.activations if each.prompt and each.train):
            if train.reaches_road is not None and train.clears_road is not None:
                until = earliest(closure.end, exactly(train.clears_road))
                window = Timeline.between(exactly(train.reaches_road), until)
                yield Never(what, not_closed, window, f"Train: {train.train}.", closure.earliest)


@rule("ACT-2", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.REST])
def departing_train_does_not_activate(facts: Facts) -> Owed:
    """The crossing stays at rest while a train leaves over the far activation point."""
    for train in facts.trace.passages:
        if train.departs is not None:
            gone = facts.end if train.gone is None else exactly(train.gone)
            until, note = gone + facts.limits.reopening, f"Train: {train.train}."
            window = facts.closures.idle.during(exactly(train.departs), until)
            yield Never("activation by a departing train", facts.road.active, window, note)


@rule("ACT-3", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.REST])
def rail_contacts_are_dead_after_a_passage(facts: Facts) -> Owed:
    """After a passage no rail contact activates, until the time after the far contact is out."""
    for blocking in facts.calls.blockings:
        since = blocking.start + facts.limits.reopening
        window = facts.closures.idle.during(since, blocking.at_least_until)
        if blocking.far_contact.hi < blocking.at_least_until.lo:
            what, note = "activation by a blocked rail contact", f"After: {blocking.train.train}."
            yield Never(what, facts.road.active, window, note)


@rule(
    "SEQ-8",
    reads=[reads.BELLS, *reads.ROAD],
    exempt=[Duty.REST],
    also=[
        "blocked contact",
        "stored call",
        "through route",
        "platform",
        "early activation",
        "late order",
        "cut-out order",
    ],
)
def no_activation_before_it_is_called_for(facts: Facts) -> Owed:
    """A train that has no route, or whose activation point is to be overlooked, leaves the
    crossing at rest."""
    for wait in facts.calls.waits:
        what, note = "activation by a train that was to wait", f"Train: {wait.train.train}."
        window = facts.closures.idle & wait.window
        yield Never(what, facts.road.active, window, note, also=wait.grounds)
