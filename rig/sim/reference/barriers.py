"""The barriers: which way to drive them, and whether they obey."""

from collections.abc import Sequence, Set

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.settings import Settings


class Barriers:
    def __init__(self, settings: Settings, cycle: Cycle, names: Sequence[str]) -> None:
        self._settings, self._cycle, self.names = settings, cycle, names
        self._contacts = {end: frozenset(f"{n}.{end}" for n in names) for end in ("up", "down")}
        self._since: int | None = None
        self._rising = False
        self.lowering = False
        self.all_up = self.all_down = self.stuck = False

    def sense(self, high: Set[str]) -> None:
        self.all_up = self._contacts["up"] <= high
        self.all_down = self._contacts["down"] <= high

    def activation_begins(self) -> None:
        at_once = self._settings.activation_while_rising == "lower-at-once"
        self.lowering |= at_once and self._rising

    def drive(self, high: Set[str], activated: int | None) -> list[str]:
        settings, was = self._settings, self.lowering
        if "b1.force_up" in high or "b1.force_down" in high:
            self.lowering = "b1.force_up" not in high
        elif activated is None:
            self.lowering = False
        elif not self.lowering:
            self.lowering = self.all_down or self._cycle.elapsed(activated, settings.pre_warning_s)
        self._rising = not self.lowering and not self.all_up and (was or self._rising)

        idle = "b1.barriers_out" in high or "b1.cut_out" in high
        if idle or (self.all_down if self.lowering else self.all_up):
            self._since = None
        elif self._since is None or was != self.lowering:
            self._since = self._cycle.now
        self.stuck = self._cycle.elapsed(self._since, settings.barrier_supervision_s)
        if idle:
            return []
        motor, end = ("lower", "down") if self.lowering else ("raise", "up")
        held = settings.motor_at_end == "held"
        return [f"{name}.{motor}" for name in self.names if held or f"{name}.{end}" not in high]
