"""The barriers: which way to drive them, what the road loops say to it, and whether they obey."""

from collections.abc import Set

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.fitting import Terminals
from rig.sim.reference.settings import Settings

_LOOP_TEST_S = 0.3


class Loops:
    """SODB §1.4.2."""

    def __init__(self, cycle: Cycle, names: list[str]) -> None:
        self._cycle = cycle
        self._tests = [f"{name}.test" for name in names]
        self._occupied = frozenset(f"{name}.occupied" for name in names)
        self._since: int | None = None
        self._ended: int | None = None
        self.failed = False

    def test(self) -> None:
        if self._tests:
            self._since, self.failed = self._cycle.now, False

    def update(self, high: Set[str]) -> list[str]:
        if self._cycle.elapsed(self._since, _LOOP_TEST_S):
            self._since, self.failed = None, not self._occupied <= high
            self._ended = self._cycle.now
        return [] if self._since is None else [*self._tests]

    def see_a_vehicle(self, high: Set[str]) -> bool:
        """And not the answer to a test."""
        settled = self._since is None and self._cycle.elapsed(self._ended, _LOOP_TEST_S)
        return settled and not self._occupied.isdisjoint(high)

    def forbid_lowering(self, high: Set[str]) -> bool:
        return self.failed or self._since is not None or not self._occupied.isdisjoint(high)


class Barriers:
    def __init__(
        self,
        settings: Settings,
        kind: str | None,
        terminals: Terminals,
        cycle: Cycle,
        by_gravity: bool = False,
    ) -> None:
        self._settings, self._cycle, self._by_gravity = settings, cycle, by_gravity
        self.names = names = terminals.named(".lower")
        self._exits = names[len(names) // 2 :] if kind == "full" else []
        usual_s = 9.1 if kind == "long" else 7.1
        self._pre_warning_s = usual_s if settings.pre_warning_s is None else settings.pre_warning_s
        self._contacts = {end: frozenset(f"{n}.{end}" for n in names) for end in ("up", "down")}
        self.loops = Loops(cycle, terminals.named(".test"))
        self._since: int | None = None
        self._entry_since: int | None = None
        self._waiting: list[str] = []
        """The exit barriers that were upright when the entry barriers started down."""
        self._left_upright: int | None = None
        self._rising = self._was_down = False
        self.lowering = False
        self.all_up = self.all_down = self.stuck = False

    def sense(self, high: Set[str]) -> None:
        self.all_up = self._contacts["up"] <= high
        self.all_down = self._contacts["down"] <= high

    def far_enough(self, high: Set[str]) -> bool:
        """For secured. An old crossing shows it with the barriers on their way (§1.4.5.2)."""
        early_s = self._settings.secured_after_s
        if early_s is None or self.all_down:
            return self.all_down
        if not self.lowering or self._was_down or not self._contacts["up"].isdisjoint(high):
            self._left_upright = None
        elif self._left_upright is None:
            self._left_upright = self._cycle.now
        return self._cycle.elapsed(self._left_upright, early_s)

    def activation_begins(self) -> None:
        if self._rising and self._settings.activation_while_rising == "lower-at-once":
            self.lowering, self._since = True, None
        self.loops.test()

    def drive(self, high: Set[str], warned: int | None) -> list[str]:
        settings, was = self._settings, self.lowering
        forced = "b1.force_up" in high or "b1.force_down" in high
        if forced:
            self.lowering = "b1.force_up" not in high
        elif warned is None or not self.names:
            self.lowering = False
        elif not self.lowering:
            self.lowering = self.all_down or self._cycle.elapsed(warned, self._pre_warning_s)
        self._rising = not self.lowering and not self.all_up and (was or self._rising)
        self._was_down = self.lowering and (self._was_down or self.all_down)
        tests = self.loops.update(high)

        held_up = self.lowering and not (forced or self._was_down)
        idle = held_up and self.loops.forbid_lowering(high)
        switched_off = "b1.barriers_out" in high or "b1.cut_out" in high
        # It has no other way to stop them.
        lifts = self._by_gravity and idle and not switched_off and self.loops.see_a_vehicle(high)
        idle |= switched_off
        if idle or (self.all_down if self.lowering else self.all_up):
            self._since = None
        elif self._since is None or was != self.lowering:
            self._since = self._cycle.now
        supervision_s = settings.barrier_supervision_s + settings.exit_delay_s * bool(self._exits)
        self.stuck = self._cycle.elapsed(self._since, supervision_s)
        if not self.lowering or lifts:
            self._entry_since = None
        if lifts:
            return [f"{name}.raise" for name in self.names if f"{name}.down" not in high]
        return tests if idle else tests + self._motors(high, forced)

    def _motors(self, high: Set[str], forced: bool) -> list[str]:
        names = self.names
        if self.lowering and self._exits and not forced:
            if self._entry_since is None:
                self._entry_since = self._cycle.now
                self._waiting = [name for name in self._exits if f"{name}.up" in high]
            if not self._cycle.elapsed(self._entry_since, self._settings.exit_delay_s):
                names = [name for name in names if name not in self._waiting]
        motor, end = ("lower", "down") if self.lowering else ("raise", "up")
        held = self._settings.motor_at_end == "held"
        return [f"{name}.{motor}" for name in names if held or f"{name}.{end}" not in high]
