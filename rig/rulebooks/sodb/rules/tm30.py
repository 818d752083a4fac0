"""DIR-1 to DIR-4: the direction-dependent display of TM 30. DIR-5 is judged with secured."""

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.model.parts import Side
from rig.model.signals import intact
from rig.model.site import Site
from rig.rulebooks.sodb.rules.aspects import secured_owed_until
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.trace.interval import earliest, exactly, latest
from rig.trace.moments import first_of
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import faulted, routed


def _station(site: Site) -> Side:
    return next(side for side in site.sides if side.platforms)


def _stuck(facts: Facts) -> Timeline:
    return facts.known(faulted(_station(facts.site).route("locked")))


def _fu(facts: Facts, tail: int) -> Timeline:
    """Relay FU as it should be: up with the exit route, and held until `tail` after the release."""
    side = _station(facts.site)
    route, held = facts.known(routed(side.label)), []
    cancelled = facts.known(routed(side.label, "cancelled"))
    for closure in facts.closures:
        since = route.during(closure.called, closure.end).first()
        if since.lo < closure.end.hi:
            held.append((since, earliest(closure.end + tail, cancelled.first(since))))
    return route | Timeline.of(held)


@rule("DIR-1", reads=[*reads.SECURED, *reads.ROAD], exempt=[Duty.SECURE], also=["DIR-2"])
def display_follows_the_table(facts: Facts) -> Owed:
    """While secured, K1 is dark and the B1 lamp flashes. With an exit route K2 and the B2 lamp
    show secured too, also after that route has released."""
    limits, side, lamps = facts.limits, _station(facts.site), facts.lamps
    route, fu = facts.known(routed(side.label)), _fu(facts, 0).held(2 * limits.lamp_reaction)
    for closure in facts.closures:
        down = facts.road.closed.first(closure.due) + limits.lamp_reaction
        due = latest(closure.called + limits.securing, down) + limits.lamp_reaction
        until = earliest(secured_owed_until(facts, closure), closure.expiry)
        secured, scope = Timeline.between(due, until), (closure.note, closure.earliest)
        k1 = lamps.showing_secured(side.opposite.signals[0])
        yield Never("K1 not dark while secured", ~k1, secured, *scope)
        if "b1" in side.features:
            yield Never("the B1 lamp not flashing", ~lamps.flashing("b1.lamp"), secured, *scope)
        for what, shown in (
            ("K2", lamps.showing_secured(side.signals[0])),
            ("the B2 lamp", lamps.flashing("b2.lamp")),
        ):
            yield Never(f"{what} not secured with an exit route", ~shown, secured & fu, *scope)
            early = secured & fu & ~route
            yield Never(f"{what} losing secured with the route", ~shown, early, *scope, ["DIR-2"])


def _for_departures(site: Site) -> tuple[str, ...]:
    return (*_station(site).indications, "b2.lamp")


def _without_fu(facts: Facts) -> Timeline:
    return ~_fu(facts, facts.limits.release).widest()


@rule("DIR-1", each=_for_departures, reads=reads.SECURED, exempt=[Duty.FOLLOW], also=["DIR-2"])
def no_secured_without_an_exit_route(facts: Facts, lamp: str) -> Owed:
    """K2 and the B2 lamp do not show secured without an exit route, or after its cancellation."""
    reaction, down = facts.limits.reaction, _without_fu(facts)
    yield from withheld(facts, lamp, Lost("no exit route", down, reaction))
    if down := down & facts.known(routed(_station(facts.site).label, "cancelled")).onwards():
        yield from withheld(
            facts, lamp, Lost("the exit route cancelled", down, reaction), ["DIR-2"]
        )


@rule("DIR-1", "DIR-3", each=_for_departures, reads=reads.SECURED)
def stuck_fu_gives_no_secured(facts: Facts, lamp: str) -> Owed:
    """With FU stuck up, an arriving train does not put secured in K2 or the B2 lamp."""
    arriving = Timeline.of(
        (each.due, closure.end)
        for closure in facts.closures
        for each in closure.activations
        if each.train and facts.trains.side_of(each.train) is not _station(facts.site)
    )
    if when := _stuck(facts) & arriving & _without_fu(facts):
        lost = Lost("FU stuck and a train arriving", when, facts.limits.reaction)
        yield from withheld(facts, lamp, lost)


@rule("DIR-3", reads=[reads.FAULT_REPORTS, reads.REMOTE])
def stuck_fu_is_revealed(facts: Facts) -> Owed:
    """After a train, a stuck FU shows as a fault, or as a crossing that is out of normal."""
    if not (stuck := _stuck(facts)):
        return
    limits, route = facts.limits, facts.known(routed(_station(facts.site).label))
    names = ("fault_lamp", "remote.major_fault", "remote.minor_fault", "remote.out_of_normal")
    revealed = any_of(map(facts.known, names)).lately(limits.lamp_reaction)
    for closure in facts.closures:
        if closure.ending == "passed" and stuck.narrowest().at(closure.end):
            until = earliest(
                (~stuck).first(closure.end),
                first_of(facts.presses("b1.off"), closure.end),
                route.first(closure.end + limits.release),
            )
            window = Timeline.between(closure.end + limits.reopening, until)
            yield Never("FU stuck up and nothing shows it", ~revealed, window, closure.note)


@rule(
    "DIR-4",
    each=lambda site: _station(site).opposite.signals[0].yellows,
    reads=[reads.FAULT_REPORTS, reads.SIGNALS],
    exempt=[Duty.INDICATE],
)
def each_k1_lamp_is_proved(facts: Facts, lamp: str) -> Owed:
    """Either of K1's yellow lamps is reported when it is dark."""
    shown = facts.level(facts.faults.major_indication)
    if "fault-lamp" in facts.site.features:
        shown |= facts.level("fault_lamp")
    for start, end in (~facts.known(intact(lamp))).episodes():
        driven = facts.lamps.watched(lamp).first(facts.ready.first(exactly(start.lo)))
        allowed = facts.limits.lamp_reaction
        yield Within("report of a dark K1 lamp", driven, shown, allowed, end, f"Lamp: {lamp}.")
