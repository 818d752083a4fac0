"""The table of exemptions. An LK-48 has no timers, so only its "off" key puts it right."""

from rig.checks.exemption import Duty, exemption
from rig.checks.facts import Facts
from rig.checks.facts.recovery import until_reset
from rig.rulebooks.sodb.exemptions.switches import AUTOMATIC, loss_of_supply
from rig.trace.timeline import Timeline


@exemption(
    "pulse out of turn",
    "LK-48: a contact cannot tell a train from a fault, nor one direction from the other",
    start="a detector is faulty, a train comes unannounced or turns back, or a call is open",
    end="that is over",
    lifts=AUTOMATIC | {Duty.WARN, Duty.RESET, Duty.NO_FAULT},
)
def pulse_out_of_turn(facts: Facts) -> Timeline:
    return facts.faults.at_detectors | facts.faults.at_terminals | facts.irregular


@exemption(
    "out of step",
    "LK-48: no state ends by itself, and a blocked automat heeds no call",
    start="a pulse out of turn, or a loss of supply",
    end='the "off" key',
    lifts=AUTOMATIC | {Duty.WARN, Duty.NO_FAULT},
)
def out_of_step(facts: Facts) -> Timeline:
    return until_reset(facts, pulse_out_of_turn.when(facts) | loss_of_supply.when(facts))


TABLE = (loss_of_supply, pulse_out_of_turn, out_of_step)
