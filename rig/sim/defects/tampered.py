"""A sound controller with a defect's logic between it and its terminals."""

from collections.abc import Sequence

from rig.model.site import Site
from rig.ports import Controller
from rig.sim.defects.box import Box
from rig.sim.defects.register import Logic


class Tampered:
    def __init__(self, sound: Controller, site: Site, logic: Logic) -> None:
        self._sound, self._site, self._logic = sound, site, logic

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        inputs, outputs = self._sound.power_on()
        self._box, self._width = Box(self._site, [*inputs, *outputs]), len(inputs)
        self._now = self._driven = self._told = self._shown = 0
        self._given = -1
        return inputs, outputs

    def power_off(self) -> str:
        return self._sound.power_off()

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        shown = self._shown
        if inputs != self._given:
            self._given = inputs
            self._think()
        while self._shown == shown:
            due = self._box.next_due
            self._now, driven = self._sound.run(min(until, due), self._told)
            if driven != self._driven or self._now >= due:
                self._driven = driven
                self._think()
            if self._now >= until:
                break
        return self._now, self._shown

    def _think(self) -> None:
        self._box.begin(self._now, self._given | self._driven << self._width)
        self._logic(self._box)
        self._shown, self._told = divmod(self._box.tampered(), 1 << self._width)
