"""ILK-2, STN-4, SHN-1, MOT-1 and MTR-2. Of an interlocking, only its two contacts are judged."""

from itertools import pairwise

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.line import RESETS
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never, Owed
from rig.checks.rule import rule
from rig.model.parts import Side
from rig.model.site import Site
from rig.rulebooks.sodb.exemptions import faults, switches
from rig.trace.interval import earliest
from rig.trace.moments import first_of
from rig.trace.timeline import Timeline, any_of


def _dependent_sides(site: Site) -> list[Side]:
    return [side for side in site.sides if side.main_signal]


def _shunting(facts: Facts, side: Side) -> list[str]:
    return ["SHN-1"] * bool(facts.known(side.route("shunting")))


@rule(
    "ILK-2",
    each=_dependent_sides,
    reads=[reads.ON_SIGHT, reads.SIGNALS],
    exempt=[switches.loss_of_supply],
    also=["SHN-1"],
)
def on_sight_needs_secured_or_a_yellow(facts: Facts, side: Side) -> Owed:
    """Stop-and-proceed is allowed only with secured, or with a yellow lit."""
    given, lamps = facts.level(side.on_sight_contact), facts.lamps
    secured = any_of(map(lamps.showing, side.indications))
    yellow = any_of(lamps.lit(lamp) for signal in side.signals for lamp in signal.yellows)
    window = (~(secured | yellow)).held(facts.limits.lamp_reaction)
    what = "stop-and-proceed allowed with neither secured nor a yellow"
    yield Never(what, given, window, f"Side: {side}.", also=_shunting(facts, side))


@rule("ILK-2", each=_dependent_sides, reads=[reads.ON_SIGHT], exempt=[Duty.REST], also=["SHN-1"])
def on_sight_needs_activation_for_the_track(facts: Facts, side: Side) -> Owed:
    """On several tracks it also needs the crossing activated for that track."""
    if "several-tracks" in side.features:
        activated = Timeline.of(
            (closure.earliest, closure.end + facts.limits.release + facts.limits.reaction)
            for closure in facts.closures
            if closure.track == side.track or not all(a.train for a in closure.activations)
        )
        what = "stop-and-proceed allowed without activation for the track"
        given, also = facts.level(side.on_sight_contact), _shunting(facts, side)
        yield Never(what, given, ~activated.widest(), f"Side: {side}.", also=also)


def _is_held(facts: Facts, ground: str, what: str) -> Owed:
    opened = facts.barriers.raising | facts.road.lights_out
    for closure in facts.closures:
        for hold in (each for each in facts.closures.holds(closure) if each.ground == ground):
            called_off = first_of(facts.presses("b1.off", "b2.off", "remote.off"), closure.end)
            until = earliest(hold.at_least_until, called_off)
            if closure.next.lo >= closure.end.lo:
                until = earliest(until, closure.next + facts.limits.release)
            window, note = Timeline.between(closure.end, until), f"{closure.note} {hold.note}"
            yield Never(what, opened, window, note, closure.earliest)


@rule("MTR-2", reads=reads.ROAD, exempt=[Duty.FOLLOW])
def announced_train_holds_the_road(facts: Facts) -> Owed:
    """A train that is announced in another track keeps a closed road closed."""
    return _is_held(facts, "announcement", "the road opening with a train announced")


@rule("STN-4", reads=reads.ROAD, exempt=[Duty.FOLLOW])
def release_waits_for_a_meet(facts: Facts) -> Owed:
    """With a train waiting in another track the release is put off, and if that train gets its
    route meanwhile, the road stays closed for it."""
    yield from _is_held(facts, "meet", "the road opening during the wait for a meet")
    for first, second in pairwise(facts.closures):
        waits = (
            each.at_least_until for each in facts.closures.holds(first) if each.ground == "meet"
        )
        if any(second.activations[0].impulse.hi < until.lo for until in waits):
            until = earliest(second.end, facts.trains.occupied().first(second.due))
            what, window = (
                "the road opening between the two trains of a meet",
                Timeline.between(first.end, until),
            )
            yield Never(what, facts.barriers.raising, window, second.note, first.earliest)


@rule(
    "MOT-1",
    reads=[reads.BELLS, *reads.ROAD],
    exempt=[Duty.FOLLOW, faults.barrier_fault],
    also=["MTR-4"],
)
def road_stays_open_for_the_motorists(facts: Facts) -> Owed:
    """After a passage the road stays open for the motorist time before a train closes it again."""
    limits = facts.limits
    facts.barriers.require()
    by_hand = facts.presses("b1.on", "b2.on", "remote.on")
    passed = Timeline.of(
        (c.end, c.release + limits.release + limits.flash_period)
        for c in facts.closures
        if c.ending == "passed"
    )
    for opening in facts.calls.openings:
        again = opening.warned_again
        if again.hi >= facts.end.lo or not passed.at(opening.began + limits.noticing):
            continue
        if first_of(by_hand, opening.began - limits.release).lo <= again.hi:
            continue
        if first_of(facts.presses(*RESETS), opening.began - limits.release).lo <= opening.began.hi:
            continue  # the order may have opened the road, and not the passage
        stored = any(at == opening.began for _, at in facts.calls.stored)
        yield Measured(
            "time with the road open",
            (again - earliest(opening.open, again)).at_least(0),
            Limit(least=limits.motorist[0]),
            again,
            f"The release came at {opening.began}, and the next warning at {again}.",
            opening.began,
            ("MTR-4",) * stored,
        )
