"""WSR-1 to WSR-5: release by one track circuit and a monitored wheel sensor."""

from collections.abc import Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.facts.passages import wheel_hit
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.model.parts import Side
from rig.model.site import Site
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.rulebooks.sodb.rules.forms import held, stays_closed
from rig.trace.interval import Interval, latest
from rig.trace.timeline import Timeline


def _tracks(site: Site) -> list[Side]:
    return [side for side in site.sides if side.name == "a"]


def _hits(facts: Facts, side: Side) -> Iterator[tuple[Closure, Interval]]:
    """Each closure of a track, and when a wheel first hit the sensor in it."""
    for closure in facts.closures:
        # A train at a dead rail contact leaves the crossing at rest, and its relay free.
        if closure.track == side.track and facts.road.lights.during(
            closure.due, closure.due + facts.limits.lamp_reaction
        ):
            yield closure, wheel_hit(facts, side, closure.due)


def _lamps(side: Side) -> list[str]:
    alone = "several-tracks" not in side.features and "b1" in side.features
    return [*side.indications, *side.opposite.indications, *["b1.lamp"] * alone]


def _wheels(facts: Facts, side: Side) -> Timeline:
    return facts.known(side.wheel_sensor.signal).lately(facts.limits.reopening)


@rule("WSR-1", each=_tracks, reads=[reads.WSR_RELAY], exempt=[Duty.INDICATE])
def relay_follows_the_wheel(facts: Facts, side: Side) -> Owed:
    """The WSR relay drops within the reaction time of a wheel."""
    down = ~facts.level(side.wsr_relay)
    for start, _ in (_wheels(facts, side) & facts.ready).episodes():
        if facts.known(side.wheel_sensor.signal).at(start):
            yield Within("drop of the WSR relay", start, down, facts.limits.reaction)


@rule("WSR-1", each=_tracks, reads=[reads.WSR_RELAY, *reads.ROAD], exempt=[Duty.REST])
def relay_is_up_without_a_wheel(facts: Facts, side: Side) -> Owed:
    """Otherwise it is up."""
    latched = Timeline.of(
        (hit, facts.closures.settled(closure.release))
        for closure, hit in _hits(facts, side)
        if hit.lo < closure.end.hi
    )
    quiet = facts.ready & ~(_wheels(facts, side) | latched).widest()
    yield Never("the WSR relay down without a wheel", ~facts.level(side.wsr_relay), quiet)


@rule("WSR-2", each=_tracks, reads=[reads.WSR_RELAY, reads.ROAD_LIGHTS], exempt=[Duty.HOLD])
def relay_stays_down_until_the_release(facts: Facts, side: Side) -> Owed:
    """From the first wheel of a closure, the relay stays down until the release."""
    limits, relay = facts.limits, facts.level(side.wsr_relay)
    for closure, hit in _hits(facts, side):
        released = closure.end - limits.release * (closure.ending == "timed")
        what, window = (
            "the WSR relay up before the release",
            Timeline.between(hit + limits.reaction, released),
        )
        yield Never(what, relay, window, closure.note, closure.earliest)


@rule("WSR-2", each=_tracks, reads=[reads.WSR_RELAY, reads.ROAD_LIGHTS], exempt=[Duty.RELEASE])
def relay_picks_up_at_the_release(facts: Facts, side: Side) -> Owed:
    """It picks up with the release."""
    relay, allowed = facts.level(side.wsr_relay), facts.limits.release + facts.limits.reaction
    for closure, hit in _hits(facts, side):
        if hit.hi < closure.end.lo:
            what, scope = "pick-up of the WSR relay", (closure.note, closure.earliest)
            yield Within(what, closure.release, relay, allowed, closure.next, *scope)


@rule("WSR-3", each=_tracks, reads=reads.ROAD, exempt=[Duty.HOLD])
def no_release_without_a_wheel(facts: Facts, side: Side) -> Owed:
    """The track circuit does not release before a wheel has hit the sensor."""
    for closure, hit in _hits(facts, side):
        occupied = facts.known(side.release_circuit.signal).first(closure.due)
        window = held(facts, closure).during(occupied, hit)
        yield stays_closed(facts, closure, "release by the track circuit alone", window)


@rule("WSR-4", each=_tracks, reads=[*reads.SECURED, reads.ROAD_LIGHTS])
def secured_goes_with_the_wheel(facts: Facts, side: Side) -> Owed:
    """Secured goes within the reaction time of the first wheel."""
    when = Timeline.of((hit, c.end) for c, hit in _hits(facts, side) if hit.hi < c.end.lo)
    for lamp in _lamps(side) if when else ():
        yield from withheld(facts, lamp, Lost("the wheel sensor hit", when, facts.limits.reaction))


@rule("WSR-5", each=_tracks, reads=[*reads.SECURED, reads.ROAD_LIGHTS])
def next_train_is_not_secured_with_the_relay_down(facts: Facts, side: Side) -> Owed:
    """A train that activates while the relay is still down is not shown secured."""
    when = Timeline.of(
        (latest(hit, activation.due), closure.end)
        for closure, hit in _hits(facts, side)
        for activation in closure.activations
        if activation.train and hit.lo <= activation.due.hi
    )
    for lamp in _lamps(side) if when else ():
        yield from withheld(
            facts, lamp, Lost("the WSR relay still down", when, facts.limits.reaction)
        )
