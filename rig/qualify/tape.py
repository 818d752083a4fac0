"""What a controller was told and what it answered, to find out cheaply whether another differs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rig.ports import Controller


@dataclass
class _Power:
    """From one power-on."""

    inputs: list[tuple[int, int]] = field(default_factory=list)
    """Each set of levels, after the time until which it held."""
    outputs: list[tuple[int, int]] = field(default_factory=list)


class Tape:
    """Stands between the rig and a controller, and keeps all that passes."""

    def __init__(self, controller: Controller) -> None:
        self._controller = controller
        self._spells: list[_Power] = []
        self._levels = 0

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        self._spells.append(_Power())
        self._levels = 0
        return self._controller.power_on()

    def power_off(self) -> str:
        return self._controller.power_off()

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        now, outputs = self._controller.run(until, inputs)
        spell = self._spells[-1]
        if spell.inputs and spell.inputs[-1][1] == inputs:
            spell.inputs.pop()
        spell.inputs.append((now, inputs))
        if outputs != self._levels:
            self._levels = outputs
            spell.outputs.append((now, outputs))
        return now, outputs

    def is_matched_by(self, other: Controller) -> bool:
        """A controller that answers the same would also have been told the same."""
        for spell in self._spells:
            other.power_on()
            expected, levels = iter(spell.outputs), 0
            for until, inputs in spell.inputs:
                now = -1
                while now < until:
                    now, outputs = answer = other.run(until, inputs)
                    if outputs != levels and answer != next(expected, None):
                        return False
                    levels = outputs
            if next(expected, None):
                return False
        return True
