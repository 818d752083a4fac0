"""Activation points: they tell when a train passes on its way to the road."""

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.fitting import Inputs, Terminals
from rig.sim.reference.settings import Settings


class Approach:
    """A treadle, or two overlapping sections of which a coming train occupies the outer first.

    The interlocking's contact for the direction may take the place of the outer section.
    """

    def __init__(self, prefix: str, terminals: Terminals, on_outer: bool) -> None:
        self._outer, self._inner = f"{prefix}.approach.outer", f"{prefix}.approach.inner"
        self._treadle = f"{prefix}.approach.treadle"
        self._by_route = (direction := f"{prefix}.approach.direction") in terminals.inputs
        if self._by_route:
            self._outer = direction
        self._on_outer = on_outer and not self._by_route
        self._first: str | None = None

    def train_arrives(self, inputs: Inputs) -> bool:
        if self._treadle in inputs.risen:
            return True
        high = inputs.high
        outer, inner = self._outer in high, self._inner in high
        if "detection_supply.ok" not in high:
            self._first = "unknown"
        elif not outer and not inner:
            self._first = None
        elif self._by_route and not inner and self._first != "counted":
            self._first = "outer"
        elif self._first is None:
            self._first = "inner" if inner else "outer"
        if self._first == "outer" and (inner or self._on_outer):
            self._first = "counted"
            return True
        return False


class RailContacts:
    """They cannot tell direction, so a passage blocks both until the train is past the far one."""

    def __init__(self, settings: Settings, cycle: Cycle, timed: bool) -> None:
        self._cycle = cycle
        self._rearming_s = settings.rearming_s or (40 if timed else 20)
        self._timers_s = settings.timer_1_s + settings.timer_2_s if timed else None
        self._far: tuple[str, ...] = ()
        self._since = 0
        self._far_hit: int | None = None
        self._last_hit: str | None = None

    @property
    def blocked(self) -> bool:
        return bool(self._far)

    def block(self, came_from: str | None) -> None:
        if came_from != self._last_hit:  # the call may have been that of a departing train
            came_from = None
        self._far = tuple(f"t1.{side}.approach.contact" for side in "ab" if side != came_from)
        self._since, self._far_hit = self._cycle.now, None

    def free(self) -> None:
        self._far = ()

    def hit_from(self, inputs: Inputs) -> str | None:
        if not self._far:
            hit = next((s for s in "ab" if f"t1.{s}.approach.contact" in inputs.risen), None)
            self._last_hit = hit or self._last_hit
            return hit
        if not inputs.risen.isdisjoint(self._far):
            self._far_hit = self._cycle.now
        if self._far_hit is not None:
            over = self._cycle.elapsed(self._far_hit, self._rearming_s)
        else:
            over = self._timers_s is not None and self._cycle.elapsed(self._since, self._timers_s)
        if over:
            self.free()
        return None
