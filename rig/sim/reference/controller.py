"""The reference controller: its cycle, its flasher, and the crossings that it serves."""

import re
from collections.abc import Iterable, Sequence

from rig.sim.reference.aspects import Aspects
from rig.sim.reference.crossing import CrossingLogic
from rig.sim.reference.cycle import Cycle
from rig.sim.reference.fitting import Fitting, Terminals
from rig.sim.reference.lamps import Lamps
from rig.sim.reference.lk48 import Automat
from rig.sim.reference.log import Log
from rig.sim.reference.settings import Settings

_LAMP_OR_BELL = re.compile(r"road_light|lamp|white|yellow|bell|_led")


class ReferenceController:
    """It learns how many lamps, barriers and tracks there are from the names of its terminals."""

    def __init__(
        self, settings: Settings, fitting: Fitting, inputs: Sequence[str], outputs: Sequence[str]
    ) -> None:
        self._settings, self._fitting = settings, fitting
        self._inputs, self._outputs = inputs, outputs
        self._terminals = [Terminals(n + 1, inputs, outputs) for n in range(len(fitting.barriers))]

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        settings, fitting = self._settings, self._fitting
        self._logic, self._flasher = Cycle(settings.cycle_s), Cycle(settings.cycle_s)
        self._automat, self._crossings = None, []
        if fitting.rules == "lk48":
            self._automat = Automat(settings, fitting, self._terminals[0], self._logic)
        else:
            self._crossings = [
                CrossingLogic(settings, fitting, n + 1, terminals, self._logic)
                for n, terminals in enumerate(self._terminals)
            ]
        self._aspects = [Aspects(crossing) for crossing in self._crossings]
        self._logs = [Log(c) if "log.s1" in c.terminals.outputs else None for c in self._crossings]
        self._now = self._levels = self._flasher_since = 0
        self._steady = self._flashing = self._in_turn = 0
        if settings.lamp_test:
            tested = ((n, name) for n, name in enumerate(self._outputs) if "log." not in name)
            self._steady = sum(1 << n for n, name in tested if _LAMP_OR_BELL.search(name))
        self._sensed = -1
        self._warning = False
        return self._inputs, self._outputs

    def power_off(self) -> str:
        return ""

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        logic, flasher = self._logic, self._flasher
        if inputs != self._sensed:
            self._sensed = inputs
            logic.wake_at(self._now)
        while (now := min(logic.next, flasher.next)) <= until:
            if logic.next == now:
                logic.begin()
                if logic.elapsed(0, self._settings.start_up_s):
                    self._think()
            logic.now = flasher.next = now
            flasher.begin()
            levels = self._steady | self._flash(self._flashing, 0) | self._flash(self._in_turn, 0.5)
            if levels != self._levels:
                if any(crossing.faults.unnoticed for crossing in self._crossings):
                    logic.wake_at(now)
                self._now, self._levels = now, levels
                return now, levels
        self._now = until
        return until, self._levels

    def _flash(self, lamps: int, shift: float) -> int:
        rate, duty = self._settings.flashes_per_minute, self._settings.duty_percent
        return lamps and lamps * self._flasher.flash(self._flasher_since, rate, duty, shift)

    def _think(self) -> None:
        found = self._decide()
        pairs = list(zip(self._terminals, found, strict=True))
        self._steady = sum(_bits(terminals, lamps.steady) for terminals, lamps in pairs)
        self._flashing = sum(_bits(terminals, lamps.flashing) for terminals, lamps in pairs)
        self._in_turn = sum(_bits(terminals, lamps.in_turn) for terminals, lamps in pairs)
        warning = any(crossing.warning for crossing in self._crossings)
        if warning and not self._warning and self._settings.flasher == "restarted":
            self._flasher_since = self._logic.now
        self._warning = warning

    def _decide(self) -> list[Lamps]:
        high = [_names(terminals.inputs, self._sensed) for terminals in self._terminals]
        if self._automat:
            return [self._automat.think(high[0])]
        watched = self._levels if self._settings.lamps_watched == "while-driven" else 0
        found = [
            crossing.think(
                levels, _names(crossing.terminals.outputs, watched) if watched else set()
            )
            for crossing, levels in zip(self._crossings, high, strict=True)
        ]
        for aspects in self._aspects:
            aspects.decide()
        for n, (aspects, log) in enumerate(zip(self._aspects, self._logs, strict=True)):
            aspects.show(found[n], self._aspects[:n], self._aspects[n + 1 :])
            found[n].steady += log.indications(aspects.secured) if log else []
        return found


def _names(terminals: dict[str, int], levels: int) -> set[str]:
    return {name for name, bit in terminals.items() if levels & bit}


def _bits(terminals: Terminals, names: Iterable[str]) -> int:
    """What is not fitted has no terminal."""
    return sum({terminals.outputs.get(name, 0) for name in names})
