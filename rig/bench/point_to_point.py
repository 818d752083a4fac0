"""The guided test of the wiring, one signal at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.bench.play.operator import Operator, wait_for
from rig.bench.wired import WiredSetup
from rig.model.bench import Wire


@dataclass(frozen=True)
class Outcome:
    wire: Wire
    good: bool | None
    """None if the operator gave no answer."""
    remark: str = ""


def terminal(wire: Wire) -> str:
    label = f" ({wire.label})" if wire.label else ""
    return f"{wire.rack} {'output' if wire.driven else 'input'} {wire.channel}{label}"


def point_to_point(setup: WiredSetup, operator: Operator) -> Iterator[Outcome]:
    """The controller's supply stays off, so that it does not answer the stimuli."""
    if setup.bench.supply:
        setup.supply().set(None).result()
    setup.arm()
    idle = setup.wiring.read()
    for wire in setup.wiring.wires.values():
        if wire.driven:
            outcome = _output(setup, operator, wire)
        else:
            outcome = _input(setup, operator, wire, idle)
        yield outcome
        if outcome.good is None:
            return


def _answer(setup: WiredSetup, operator: Operator, instruction: str) -> bool | None:
    return wait_for(operator, instruction, setup.bench.file.operator_answer_s, setup.wiring.verify)


def _output(setup: WiredSetup, operator: Operator, wire: Wire) -> Outcome:
    setup.wiring.write({wire.signal})
    look = (
        f"{terminal(wire)} is set: check that the controller has {wire.signal}, and no other, at 1."
    )
    return Outcome(wire, _answer(setup, operator, look))


def _input(setup: WiredSetup, operator: Operator, wire: Wire, idle: frozenset[str]) -> Outcome:
    setup.wiring.write(set())
    level = int(wire.signal not in idle)
    act = f"Let go of any other, bring {wire.signal} to {level} at the controller, and keep it so."
    if not (answer := _answer(setup, operator, act)):
        return Outcome(wire, answer)
    changed = setup.wiring.read() ^ idle
    if changed == {wire.signal}:
        return Outcome(wire, True)
    return Outcome(wire, False, f"The rack saw {', '.join(sorted(changed)) or 'nothing'} change.")
