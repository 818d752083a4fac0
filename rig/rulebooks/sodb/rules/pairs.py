"""FLT-6: the pairs of terminals that the harness has the controller cross-check."""

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.owed import Owed
from rig.checks.rule import rule
from rig.checks.subjects import secured_lamps
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.rulebooks.sodb.rules.forms import held, reported, stays_closed
from rig.trace.timeline import Timeline, any_of


@rule("FLT-6", reads=[reads.FAULT_REPORTS], exempt=[Duty.INDICATE])
def disagreement_is_reported(facts: Facts) -> Owed:
    """A pair that has disagreed for its discrepancy time is reported as a major fault."""
    for fault in facts.faults.discrepancies:
        name = facts.faults.major_indication
        allowed = facts.limits.lamp_reaction if name == "fault_lamp" else fault.reaction
        what = "report of a pair that disagrees"
        yield from reported(facts, what, name, fault.noticeable, fault.gone, allowed, fault.name)


@rule("FLT-6", each=secured_lamps, reads=reads.SECURED)
def disagreement_prevents_secured(facts: Facts, lamp: str) -> Owed:
    """Nothing shows secured from then on, while it disagrees."""
    for fault in facts.faults.discrepancies:
        when = Timeline.between(fault.noticeable, fault.gone)
        yield from withheld(facts, lamp, Lost(fault.name, when, fault.reaction))


@rule("FLT-6", reads=reads.ROAD, exempt=[Duty.HOLD])
def disagreement_does_not_release(facts: Facts) -> Owed:
    """A disagreement never opens the road. A true passage, an order and the timers still may."""
    disagreements = facts.faults.disagreements
    disagreeing = any_of(disagreements.values())
    for closure in facts.closures if disagreeing else ():
        window = held(facts, closure) & disagreeing.during(closure.due, closure.end).onwards()
        note = f"Pair: {'; '.join(str(pair) for pair, when in disagreements.items() if when)}. "
        yield stays_closed(facts, closure, "release by a pair that disagrees", window, note)
