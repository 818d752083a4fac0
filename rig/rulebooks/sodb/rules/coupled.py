"""CPL-1 to CPL-3. That a signal needs no crossings but its own is judged with SEQ-5 and SEC-2."""

from rig.checks import reads
from rig.checks.facts import Facts
from rig.checks.owed import Owed
from rig.checks.rule import rule
from rig.model.parts import RailSignal
from rig.rulebooks.sodb.rules.aspects import (
    COUPLING,
    coupling_rows,
)
from rig.rulebooks.sodb.rules.conditions import Lost, every_condition, withheld


@rule(
    "SEC-1",
    each=lambda site: [signal for signal in site.rail_signals if signal.also_covers],
    reads=[reads.SIGNALS],
    also=COUPLING,
)
def common_signal_needs_every_crossing(facts: Facts, signal: RailSignal) -> Owed:
    """A signal that speaks for coupled crossings shows secured only while each of them is."""
    for number in signal.also_covers:
        other = facts.crossings[number - 1]
        in_service = Lost(
            "the service switch on", other.known("service_switch"), other.limits.reaction
        )
        for lost in (*every_condition(other), in_service):
            there = lost._replace(why=f"{lost.why} at crossing {number}")
            yield from withheld(facts, signal.indication, there, coupling_rows(signal))
