"""FLT-1 to FLT-5: how faults are reported, and for how long."""

from dataclasses import replace

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.faults import MINOR
from rig.checks.facts.openings import warning_start
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.model.signals import intact
from rig.model.site import Site
from rig.rulebooks.sodb.exemptions import calls, faults
from rig.rulebooks.sodb.rules.forms import reported
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import NOTHING, Timeline


@rule("FLT-1", "RMT-1", reads=[reads.FAULT_REPORTS], exempt=[Duty.INDICATE])
def major_fault_is_reported(facts: Facts) -> Owed:
    """A listed fault is reported as major within the reaction time, and for as long as it lasts."""
    for fault in facts.faults.major:
        what, name = "major fault report", "remote.major_fault"
        yield from reported(
            facts, what, name, fault.noticeable, fault.gone, fault.reaction, fault.name
        )


def _major_report(facts: Facts) -> Timeline:
    """The fault lamp may flash."""
    name = facts.faults.major_indication
    return facts.level(name).lately(facts.limits.lamp_reaction * (name == "fault_lamp"))


def _forced_alone(facts: Facts) -> Timeline:
    """The road is closed by forced lowering, and nothing has activated the crossing."""
    road, found = facts.road, []
    for start, end in facts.known("b1.force_down").episodes():
        if not road.warning.at(exactly(start.lo - 1)):
            called = (facts.faults.at_detectors | facts.irregular).first(start)
            called = earliest(called, *(c.earliest for c in facts.closures if c.end.hi >= start.lo))
            found.append((start, earliest(called, (~road.barred).first(end))))
    return Timeline.of(found).narrowest()


@rule(
    "FLT-2", reads=[reads.FAULT_REPORTS, *reads.ROAD], exempt=[Duty.INDICATE, faults.fault_memory]
)
def major_fault_stands_until_proved(facts: Facts) -> Owed:
    """A major fault stays reported until an activation has closed the road after the repair.
    Neither a cut-out nor a forced lowering is one."""
    for fault in facts.faults.major:
        shown = _major_report(facts)
        since = shown.first(facts.ready.first(fault.noticeable))
        if since.hi < fault.gone.lo:
            closed = (facts.road.barred & ~_forced_alone(facts)).first(fault.gone)
            if not facts.site.barriers:  # the lights may begin with a dark phase
                closed = earliest(closed, warning_start(facts, fault.gone))
            what = "a major fault cleared before an activation has worked"
            note = f"Fault: {fault.name}, gone at {fault.gone}."
            yield Never(what, ~shown, Timeline.between(since, closed), note)


@rule("FLT-2", reads=[reads.FAULT_REPORTS, *reads.ROAD], exempt=[Duty.NO_FAULT])
def major_fault_clears_once_proved(facts: Facts) -> Owed:
    """It is gone when the first whole passage after the repair has ended."""
    limits, others = facts.limits, facts.faults.major_causes
    if by_the_lamp := facts.faults.major_indication == "fault_lamp":
        others |= facts.faults.minor_causes.lately(limits.ready)
    for _, gone in facts.faults.major_causes.episodes():
        if proving := facts.closures.proving(gone):
            yield Within(
                "clearing of the major fault",
                proving.release,
                ~_major_report(facts),
                limits.reopening + limits.lamp_reaction * by_the_lamp,
                others.first(proving.earliest),
                proving.note,
                since=exactly((proving.release + limits.reopening).hi),
            )


@rule("FLT-3", "RMT-1", reads=[reads.FAULT_REPORTS], exempt=[Duty.INDICATE])
def mains_failure_is_reported(facts: Facts) -> Owed:
    """A minor fault is reported within the reaction time, and for as long as it lasts, also
    beside a major one."""
    what, name, allowed = "minor fault report", "remote.minor_fault", facts.limits.reaction
    for monitor, cause in MINOR.items():
        for start, end in (~facts.known(monitor)).episodes():
            for each in reported(facts, what, name, start, end, allowed, cause):
                yield replace(each, since=None)  # a monitor contact cannot be forgotten


def _lights_the_lamp(site: Site, monitor: str | None) -> bool:
    """SODB §7.4 lets an existing type keep to the yellow lamps, the supply and blocking."""
    if "reduced-fault-lamp" not in site.features:
        return True
    yellows = (intact(lamp) for signal in site.rail_signals for lamp in signal.yellows)
    return monitor in ("battery.ok", "mains.ok", *yellows)


@rule("FLT-4", reads=[reads.FAULT_REPORTS, *reads.ROAD], exempt=[Duty.INDICATE])
def fault_lamp_lights(facts: Facts) -> Owed:
    """The fault lamp is lit for every major and minor fault, and whenever one is reported. With
    the reduced duty: for a dark yellow lamp, a supply fault and blocking."""
    allowed = facts.limits.lamp_reaction
    causes = [(f.monitor, f.noticeable, f.gone, f.name) for f in facts.faults.major]
    for name, cause in MINOR.items():
        causes += [(name, *ends, cause) for ends in (~facts.known(name)).episodes()]
    for monitor, start, end, cause in causes:
        if _lights_the_lamp(facts.site, monitor):
            yield from reported(facts, "fault lamp", "fault_lamp", start, end, allowed, cause)
    dark, owed = ~facts.level("fault_lamp").lately(allowed), facts.ready
    if not _lights_the_lamp(facts.site, None):
        owed &= facts.trains.occupied() & ~facts.road.active & calls.blocking.when(facts)
    for name in ("remote.major_fault", "remote.minor_fault"):
        window = facts.known(name).held(allowed) & owed
        yield Never("fault lamp dark while a fault is reported", dark, window, f"By {name}.")


@rule(
    "FLT-4",
    each=lambda site: [
        lamp
        for lamp in site.lamps
        if lamp not in site.major_lamps and _lights_the_lamp(site, intact(lamp))
    ],
    reads=[reads.FAULT_REPORTS, reads.ROAD_LIGHTS, reads.BARRIER_LAMPS, reads.SIGNALS],
    exempt=[Duty.INDICATE],
)
def fault_lamp_lights_for_other_lamps(facts: Facts, lamp: str) -> Owed:
    """It lights for a dark lamp that is no major fault too, once that lamp is driven."""
    for start, end in (~facts.known(intact(lamp))).episodes():
        driven = facts.lamps.watched(lamp).first(facts.ready.first(start))
        lit = facts.level("fault_lamp")
        allowed, note = facts.limits.lamp_reaction, f"Fault: dark {lamp}."
        yield Within("fault lamp", driven, lit, allowed, end, note)


@rule("FLT-5", reads=[reads.FAULT_REPORTS, reads.BARRIERS], exempt=[Duty.INDICATE])
def overdue_barrier_or_supply_is_reported(facts: Facts) -> Owed:
    """A barrier that has not reached its end position, or a supply of the detectors that has not
    returned, is reported as a major fault when its supervision time is over."""
    name = facts.faults.major_indication
    allowed = facts.limits.lamp_reaction if name == "fault_lamp" else facts.limits.reaction
    for fault in facts.faults.overdue:
        what = "report of what is overdue"
        yield from reported(facts, what, name, fault.noticeable, fault.gone, allowed, fault.name)


def no_false_report(facts: Facts, name: str, what: str, minor_counts: bool) -> Never:
    facts.barriers.require()  # a barrier that does not obey is a fault
    minor = facts.faults.minor_causes.lately(facts.limits.ready) if minor_counts else NOTHING
    return Never(what, facts.level(name), facts.ready & ~minor.widest())


@rule("FLT-4", reads=[reads.FAULT_REPORTS, reads.BARRIERS], exempt=[Duty.NO_FAULT])
def fault_lamp_is_dark_without_a_fault(facts: Facts) -> Owed:
    """The fault lamp is dark while nothing is wrong."""
    yield no_false_report(facts, "fault_lamp", "fault lamp lit without a fault", minor_counts=True)
