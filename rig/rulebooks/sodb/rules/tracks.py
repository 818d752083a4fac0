"""MTR-1, MTR-3 and MTR-4: crossings over several tracks."""

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.line import RESETS
from rig.checks.facts.openings import warning_start
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.rulebooks.sodb.exemptions import faults
from rig.rulebooks.sodb.rules.forms import held, stays_closed
from rig.trace.interval import earliest, exactly
from rig.trace.moments import first_of
from rig.trace.timeline import Timeline
from rig.trace.trace import fouled


@rule("MTR-1", reads=reads.ROAD, exempt=[Duty.HOLD])
def release_on_one_track_does_not_open_for_another(facts: Facts) -> Owed:
    """A passage on one track leaves the road closed for a train on another."""
    for closure in facts.closures:
        others = (track for track in facts.site.file.tracks if track != closure.track)
        passed = earliest(*(facts.known(fouled(track)).first(closure.due) for track in others))
        window = held(facts, closure).during(passed, closure.expiry)
        yield stays_closed(
            facts, closure, "the road opening after a passage on another track", window
        )


@rule("MTR-1", reads=reads.ROAD, exempt=[Duty.HOLD, faults.unseen_vehicle], also=["REL-4"])
def no_release_under_a_movement_on_another_track(facts: Facts) -> Owed:
    """A passage leaves the road closed for a vehicle that came onto it on another track during
    that closure, announced or not, until it has gone or an order is given.
    """
    limits, orders = facts.limits, facts.presses(*RESETS, "remote.delayed_off")
    for closure in (each for each in facts.closures if each.ending == "passed"):
        for track in (each for each in facts.site.file.tracks if each != closure.track):
            there = facts.known(fouled(track)) & facts.trains.occupied(track)
            came = (~there).last(closure.end)
            if closure.due.hi < came.lo and came.hi + limits.reaction < closure.end.lo:
                until = earliest((~there).first(closure.end), first_of(orders, came))
                window = Timeline.between(closure.end, until)
                what = "release with a train on the road or an axle within 7 m"
                yield Never(what, facts.road.opening, window, closure.note, came, ["REL-4"])


@rule("MTR-3", reads=[reads.REMOTE, *reads.ROAD], exempt=[Duty.SEQUENCE])
def long_closure_gives_the_alarm(facts: Facts) -> Owed:
    """The alarm comes after 8 minutes of closure, and only then. Where the remote centre makes
    it, out of normal is reported all that time."""
    limits, (least, most) = facts.limits, facts.limits.long_closure
    called = sorted(activation.called for activation in facts.calls.activations)
    lawful = []
    for start, end in facts.road.warning.episodes():
        began = warning_start(facts, exactly(start.lo) - limits.dark_phase)
        activated = first_of(called, began - limits.street_lights[1] - limits.lamp_reaction)
        lawful.append((earliest(began, activated) + least, end + limits.reaction))
        until = earliest(facts.road.opening.first(began + limits.securing), end)
        if began.hi + most + limits.reaction > facts.end.lo:
            continue
        if "alarm" in facts.site.features:
            alarm = facts.level("remote.long_closure")
            yield Within("alarm", began, alarm, most + limits.reaction, until)
        elif began.hi + least < until.lo:
            window = Timeline.between(began + limits.reaction, until)
            what = "a long closure not reported as out of normal"
            yield Never(what, ~facts.level("remote.out_of_normal"), window, since=began)
    if "alarm" in facts.site.features:
        window = facts.ready & ~Timeline.of(lawful).widest()
        yield Never("the alarm without a long closure", facts.level("remote.long_closure"), window)


@rule("MTR-4", reads=[reads.SIGNALS], exempt=[Duty.FOLLOW])
def late_trains_are_stored(facts: Facts) -> Owed:
    """A train that calls after 8 minutes of closure is not shown secured before the road opens."""
    for activation, opening in facts.calls.stored:
        assert activation.train
        window = Timeline.between(activation.impulse, opening)
        for name in facts.trains.side_of(activation.train).indications:
            what, note = "secured for a train after 8 minutes", f"Train: {activation.train.train}."
            yield Never(what, facts.lamps.showing(name), window, f"By {name}. {note}")
