"""What an operator or the supply takes out of the controller's hands."""

from itertools import combinations

from rig.checks.exemption import Duty, exemption
from rig.checks.facts import Facts
from rig.checks.facts.line import SWITCHES
from rig.checks.facts.recovery import until_rest
from rig.trace.timeline import Timeline, any_of

AUTOMATIC = frozenset({Duty.SECURE, Duty.RELEASE, Duty.TIME_OUT, Duty.REST, Duty.FOLLOW})
"""The duties that turn on an undisturbed run of trains."""
_BY_HAND = AUTOMATIC | {Duty.SEQUENCE, Duty.RESET}


@exemption(
    "cut out",
    "SODB §7.1.2",
    start='the main switch is turned to "cut out"',
    end="it is turned back, plus the reaction time",
    lifts=set(Duty) - {Duty.SWITCH},
)
def cut_out(facts: Facts) -> Timeline:
    return facts.known("b1.cut_out").lately(facts.limits.lamp_reaction)


@exemption(
    "loss of supply",
    "SODB §8.1(2)",
    start="the supply falls below its range",
    end="it is back, plus the ready time",
    lifts=set(Duty),
)
def loss_of_supply(facts: Facts) -> Timeline:
    return facts.unpowered


@exemption(
    "forced raising",
    "SODB §7.1.2",
    start="it is switched on",
    end="it is switched off",
    lifts=_BY_HAND | {Duty.WARN, Duty.HOLD, Duty.CLOSE},
)
def forced_raising(facts: Facts) -> Timeline:
    return facts.known("b1.force_up")


@exemption(
    "barriers out",
    "SODB §7.1.2",
    start='the main switch is turned to "barriers out"',
    end="it is turned back",
    lifts=_BY_HAND - {Duty.RELEASE} | {Duty.CLOSE},
)
def barriers_out(facts: Facts) -> Timeline:
    return facts.known("b1.barriers_out")


@exemption(
    "barriers out of upright",
    "SODB §7.1.2: they cannot rise, and the warning goes on until they have",
    start='"barriers out" finds a barrier off its upright position',
    end="it is turned back",
    lifts={Duty.RELEASE},
)
def barriers_out_of_upright(facts: Facts) -> Timeline:
    out = barriers_out.when(facts)
    return out and Timeline.of(
        ((~facts.barriers.all_up).first(at), end) for at, end in out.episodes()
    )


def out_of_service(facts: Facts) -> Timeline:
    rows = (cut_out, loss_of_supply, forced_raising, barriers_out)
    return any_of(each.when(facts) for each in rows)


@exemption(
    "return to service",
    "SODB §7.1.2, §8.1(2): the trains were not followed in the meantime",
    start="one of those above ends",
    end='the crossing is at rest, or B1 "off"',
    lifts=AUTOMATIC | {Duty.SEQUENCE},
)
def return_to_service(facts: Facts) -> Timeline:
    return until_rest(facts, out_of_service(facts), facts.limits.ready)


@exemption(
    "forced lowering",
    "SODB §7.1.2",
    start="it is switched on",
    end="it is switched off",
    lifts=_BY_HAND,
)
def forced_lowering(facts: Facts) -> Timeline:
    return facts.known("b1.force_down")


@exemption(
    "after forced lowering",
    "SODB §1.6.1: no timer ends it",
    start="it is switched off",
    end='the crossing is at rest, or B1 "off"',
    lifts=AUTOMATIC | {Duty.SEQUENCE},
)
def after_forced_lowering(facts: Facts) -> Timeline:
    return until_rest(facts, forced_lowering.when(facts))


@exemption(
    "two switches at once",
    "SODB §7.1.2 does not say which wins",
    start="a second switch in B1 is turned",
    end="one of them is turned back",
    lifts={Duty.SWITCH},
)
def two_switches(facts: Facts) -> Timeline:
    turned = filter(None, map(facts.known, SWITCHES))
    return any_of(one & other for one, other in combinations(turned, 2))


@exemption(
    "service switch",
    "SODB §8.2",
    start="it is switched on",
    end="it is switched off",
    lifts={Duty.SECURE},
)
def service_switch(facts: Facts) -> Timeline:
    return facts.known("service_switch")


TABLE = (
    *(cut_out, loss_of_supply, forced_raising, barriers_out, barriers_out_of_upright),
    return_to_service,
    *(forced_lowering, after_forced_lowering, two_switches, service_switch),
)
