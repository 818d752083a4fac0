"""LK-1 to LK-6."""

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.owed import Never, Owed
from rig.checks.rule import rule
from rig.rulebooks.sodb.exemptions import faults
from rig.rulebooks.sodb.rules.aspects import secured_owed_until
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.moments import first_of
from rig.trace.timeline import Timeline, any_of

_CONTROL_LAMP = "b1.lamp"
_EVERYTHING = (reads.ROAD_LIGHTS, reads.BELLS, *reads.SECURED)


def _anything_on(facts: Facts) -> Timeline:
    """But for the control lamp."""
    return facts.road.active | any_of(map(facts.level, facts.site.whites))


@rule("LK-1", reads=_EVERYTHING, exempt=[Duty.REST])
def dark_at_rest_and_flashing_when_activated(facts: Facts) -> Owed:
    """At rest everything is dark. Once activated, the white lamp and the control lamp flash."""
    limits, what, idle = facts.limits, "a lamp not flashing while activated", facts.closures.idle
    yield Never("a lamp or bell on at rest", _anything_on(facts), idle)
    activated = []
    for closure in facts.closures:
        since = closure.due + limits.securing + limits.lamp_reaction
        window = Timeline.between(since, secured_owed_until(facts, closure))
        activated.append((closure, window))
        towards = [facts.trains.side_of(closure.train)] if closure.train else facts.site.sides
        for lamp in (name for side in towards for name in side.indications):
            note = f"Lamp: {lamp}. {closure.note}"
            yield Never(what, ~facts.lamps.flashing(lamp), window, note, closure.earliest)
    # The control lamp comes last, since a site may lack it.
    tail = limits.release + limits.lamp_reaction
    blocked = any_of(each.perhaps.lately(tail) for each in facts.calls.blockings)
    yield Never("the control lamp on at rest", facts.level(_CONTROL_LAMP), idle & ~blocked)
    for closure, window in activated:
        note = f"Lamp: {_CONTROL_LAMP}. {closure.note}"
        yield Never(what, ~facts.lamps.flashing(_CONTROL_LAMP), window, note, closure.earliest)


@rule("LK-2", reads=_EVERYTHING, exempt=[Duty.RELEASE], also=["LK-3", "LK-5"])
def release_rail_ends_the_warning(facts: Facts) -> Owed:
    """The release rail puts the warning out, and the control lamp burns while it is blocked."""
    blockings = {id(each.train): each for each in facts.calls.blockings}
    blocked = []
    for closure in facts.closures:
        if closure.ending != "passed" or not (blocking := blockings.get(id(closure.passing))):
            continue
        since = closure.end + facts.limits.release + facts.limits.flash_period
        window = Timeline.between(since, earliest(blocking.at_least_until, closure.next))
        what = "warning after the release rail"
        yield Never(what, _anything_on(facts), window, closure.note, closure.end)
        blocked.append((closure, blocking.far_contact, window))
    for closure, hit, window in blocked:
        what, dark = "the control lamp not steady while blocked", ~facts.level(_CONTROL_LAMP)
        for rows, part in (
            ([], window),
            (["LK-3"], window.during(hit, facts.end)),
            (["LK-5"], window.during(_time_out(facts, closure.end), hit)),
        ):
            yield Never(what, dark, part, closure.note, closure.end, rows)


def _time_out(facts: Facts, since: Interval) -> Interval:
    """A wait that is longer than this counts as a trial of LK-5."""
    return since + facts.limits.rearming[1]


@rule("LK-3", reads=[reads.BOX_LAMPS], exempt=[Duty.REST])
def far_contact_returns_it_to_rest(facts: Facts) -> Owed:
    """The control lamp is out when the time after the far contact has run."""
    starts = [closure.earliest for closure in facts.closures]
    for blocking in facts.calls.blockings:
        if blocking.far_contact.hi < blocking.at_most_until.lo:
            window = Timeline.between(blocking.at_most_until, first_of(starts, blocking.start))
            what = "still blocked after the far contact's time"
            yield Never(what, facts.level(_CONTROL_LAMP), window, since=blocking.start)


@rule(
    "LK-4", reads=_EVERYTHING, exempt=[Duty.RESET, faults.detector_fault, faults.irregular_movement]
)
def off_key_returns_it_to_rest(facts: Facts) -> Owed:
    """After the "off" key everything is dark until the next call."""
    limits, on = facts.limits, _anything_on(facts) | facts.level(_CONTROL_LAMP)
    starts = [closure.earliest for closure in facts.closures]
    for press in facts.presses("b1.off"):
        was_dark = not on.during(press - limits.lamp_reaction, exactly(press.lo))
        due = press if was_dark else press + limits.release + limits.flash_period
        window = Timeline.between(due, first_of(starts, press))
        yield Never('a lamp or bell on after the "off" key', on, window, since=press)


@rule("LK-5", reads=[reads.ROAD_LIGHTS], exempt=[Duty.WARN])
def warning_has_no_time_out(facts: Facts) -> Owed:
    """The warning goes on until the release rail or the "off" key, however long that takes."""
    for closure in facts.closures:
        window = Timeline.between(_time_out(facts, closure.due + facts.limits.warning), closure.end)
        what = "the warning ending by itself"
        yield Never(what, ~facts.road.warning, window, closure.note, closure.earliest)


@rule("LK-6", reads=[reads.FAULT_REPORTS], exempt=[Duty.NO_FAULT])
def status_led_flashes_when_all_is_well(facts: Facts) -> Owed:
    """The status LED flashes while there is no fault."""
    yield Never("the status LED not flashing", ~facts.lamps.flashing("status_led"), facts.ready)


@rule("LK-6", reads=[reads.FAULT_REPORTS, reads.ROAD_LIGHTS, reads.BELLS])
def status_led_tells_of_faults(facts: Facts) -> Owed:
    """It is steady once a detector has been stuck for too long, and nothing activates then if the
    site says so."""
    limits, site = facts.limits, facts.site
    most = limits.detector_fault[1] + limits.reaction
    faulty = any_of(facts.known(name).held(most) for name in site.detectors)
    yield Never("the status LED not steady on a fault", ~facts.level("status_led"), faulty)
    for start, end in faulty.episodes() if site.file.values.blocks_on_fault else ():
        # A stuck contact looks like a train at first, and the warning lasts until the "off" key.
        reset = first_of(facts.presses("b1.off"), start) + limits.release + limits.flash_period
        window = Timeline.between(reset if facts.road.warning.at(start) else start, end)
        yield Never("activation in spite of a detector fault", facts.road.active, window)
