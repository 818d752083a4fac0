"""RMT-1: the indications to the remote centre. That faults do get reported is in `faults`."""

from dataclasses import replace

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.rulebooks.sodb.exemptions import switches
from rig.rulebooks.sodb.rules.faults import no_false_report
from rig.trace.timeline import Timeline

_OUT_OF_NORMAL = "remote.out_of_normal"


def _is_reported(facts: Facts, abnormal: Timeline) -> Owed:
    shown, reaction = facts.level(_OUT_OF_NORMAL), facts.limits.reaction
    abnormal &= facts.ready
    for start, end in abnormal.episodes():
        yield Within("out-of-normal report", start, shown, reaction, end)
    yield Never("out of normal not reported", ~shown, abnormal.held(reaction))


@rule("RMT-1", reads=[reads.REMOTE, *reads.ROAD], exempt=[Duty.HOLD, switches.return_to_service])
def out_of_normal_is_true(facts: Facts) -> Owed:
    """Out of normal is reported within the reaction time while the crossing is activated."""
    limits, lights = facts.limits, facts.road.lights
    activated = Timeline.of((lights.first(c.due), c.end) for c in facts.closures)
    activated &= lights.lately(limits.dark_phase) & lights.soon(limits.lamp_reaction)
    return _is_reported(facts, activated)


@rule("RMT-1", reads=[reads.REMOTE, reads.BARRIERS], exempt=[Duty.INDICATE])
def barrier_off_upright_is_out_of_normal(facts: Facts) -> Owed:
    """It is also reported whenever a barrier is not up."""
    return _is_reported(facts, ~facts.barriers.all_up)


@rule("RMT-1", reads=[reads.REMOTE, reads.BELLS, *reads.ROAD], exempt=[Duty.REST])
def normal_at_rest(facts: Facts) -> Owed:
    """It is not reported at rest, unless the service switch is on."""
    limits, shown = facts.limits, facts.level(_OUT_OF_NORMAL)
    in_service = facts.known("service_switch").lately(limits.reaction)
    quiet = ~facts.road.active.around(limits.lamp_reaction) & ~in_service
    yield Never("out of normal reported at rest", shown, facts.closures.idle & quiet)


@rule("RMT-1", reads=[reads.FAULT_REPORTS, reads.BARRIERS], exempt=[Duty.NO_FAULT], also=["FLT-3"])
def major_fault_is_true(facts: Facts) -> Owed:
    """No major fault is reported without one. A minor fault is none."""
    what = "a major fault reported without one"
    owed = no_false_report(facts, "remote.major_fault", what, minor_counts=False)
    yield replace(owed, also=["FLT-3"] * bool(facts.faults.minor_causes))


@rule("RMT-1", reads=[reads.FAULT_REPORTS, reads.BARRIERS], exempt=[Duty.NO_FAULT])
def minor_fault_is_true(facts: Facts) -> Owed:
    """No minor fault is reported without one."""
    what = "a minor fault reported without one"
    yield no_false_report(facts, "remote.minor_fault", what, minor_counts=True)
