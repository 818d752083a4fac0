"""The faults that a controller may find beyond the site's list, and what they let it off."""

from rig.checks.exemption import Duty, exemption
from rig.checks.facts import Facts
from rig.checks.facts.recovery import reset_after, until_reset, until_rest
from rig.rulebooks.sodb.exemptions.faults import (
    barrier_fault,
    dark_lamp,
    disturbances,
    vehicle_on_a_loop,
)
from rig.rulebooks.sodb.exemptions.switches import AUTOMATIC
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import NOTHING, Timeline, any_of
from rig.trace.trace import bouncing
from rig.units import SECOND

_FREE = "SODB §1.4.5.5: what is a major fault depends on the type"
_LONG_STOP = 60 * SECOND
"""Some detection equipment gives up on a train that stands for longer (SODB §1.5.2)."""
_REPORTS = ("fault_lamp", "remote.major_fault")


def grounds(facts: Facts) -> Timeline:
    """What a controller may count as a fault of its own choosing."""
    bounce = any_of(facts.known(bouncing(name)) for name in facts.bouncing)
    return disturbances(facts) | barrier_fault.when(facts) | dark_lamp.when(facts) | bounce


def _delays(facts: Facts) -> Timeline:
    """So may these, although nothing is broken."""
    closures, trains = facts.closures, facts.trace.passages
    expired = ((c.expiry, c.end + facts.limits.release) for c in closures if closures.may_expire(c))
    stood = (
        (exactly(t.nears or 0) + _LONG_STOP, exactly(t.vanishes or facts.end.hi))
        for t in trains
        if t.longest_stop > _LONG_STOP
    )
    found = Timeline.of([*expired, *stood]) | facts.known("service_switch")
    return found.widest() | vehicle_on_a_loop.when(facts)


def _is_seen(facts: Facts) -> bool:
    """Whether the trace would show any indication of a fault."""
    fitted = [name for name in _REPORTS if name not in facts.site.own_absent]
    return bool(fitted) and all(name in facts.trace.pulses for name in fitted)


def _indicated(facts: Facts, causes: Timeline) -> Timeline:
    """A crossing that a fault has held closed needs its time to open.

    A lamp that is lit for just as long as a minor fault lasts indicates that fault and no other,
    unless one of the causes may have been noticed behind it.
    """
    delay, shown = facts.limits.lamp_reaction, reported(facts)
    if minor := facts.faults.minor_causes.around(2 * delay).widest():
        other = ~minor | causes | until_rest(facts, causes) | facts.known("remote.major_fault")
        shown &= Timeline.of(lit for lit in shown.widest().episodes() if other.during(*lit))
    return shown.lately(facts.limits.reopening - delay)


def reported(facts: Facts) -> Timeline:
    """A lamp test at power-up is no report."""
    return (any_of(map(facts.known, _REPORTS)) & facts.ready).around(facts.limits.lamp_reaction)


@exemption(
    "cause for a fault",
    _FREE,
    start="any fault, switch or irregular movement, timer 1 running out, or a stop of a minute",
    end='a train has passed with no fault indicated, or after B1 "off"',
    lifts={Duty.NO_FAULT},
)
def cause_for_a_fault(facts: Facts) -> Timeline:
    """A miscount can put the release off, and be noticed only then."""

    def over(gone: Interval) -> Interval:
        passed = gone and dark.first(facts.closures.proved(gone))
        if passed and _is_seen(facts) and not reported(facts).at(passed):
            return passed
        off = reset_after(facts, gone)
        return off and facts.closures.proved(off)

    if not (causes := grounds(facts) | _delays(facts)):
        return NOTHING
    dark = ~facts.known(facts.site.road_lights[0]).lately(facts.limits.lamp_reaction)
    return Timeline.of((start, over(end)) for start, end in causes.episodes())


@exemption(
    "indicated fault",
    _FREE,
    start="after a fault, a bounce, a switch or an irregular movement, it indicates a fault",
    end='the indication ends, or B1 "off", plus the time to open',
    lifts=AUTOMATIC,
)
def indicated_fault(facts: Facts) -> Timeline:
    standing = until_reset(facts, causes := grounds(facts))
    return standing & _indicated(facts, causes) if standing and _is_seen(facts) else standing


@exemption(
    "indicated delay",
    _FREE,
    start="it indicates a fault after timer 1, a long stop, a held barrier or the service switch",
    end='the indication ends, or B1 "off", plus the time to open',
    lifts={Duty.SECURE, Duty.RELEASE, Duty.REST},
)
def indicated_delay(facts: Facts) -> Timeline:
    standing = until_reset(facts, causes := _delays(facts))
    return standing and standing & _indicated(facts, causes)


@exemption(
    "uncleared fault",
    "SODB §1.4.5.5: a major fault stands until an activation has worked",
    start='the controller still indicates its fault after B1 "off"',
    end="the indication ends, or a train has passed",
    lifts={Duty.SECURE},
)
def uncleared_fault(facts: Facts) -> Timeline:
    if not (standing := cause_for_a_fault.when(facts)):
        return NOTHING
    before_reset = until_reset(facts, grounds(facts) | _delays(facts))
    return standing & ~before_reset & reported(facts)


TABLE = (cause_for_a_fault, indicated_fault, indicated_delay, uncleared_fault)
