"""When the crossing is activated: by whom, until when, and how far its timers have come."""

from collections.abc import Set

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.detection import Approach, Passage
from rig.sim.reference.settings import Settings


class Closure:
    def __init__(self, settings: Settings, cycle: Cycle, track: str) -> None:
        self._settings, self._cycle = settings, cycle
        self._approaches = {side: Approach(f"{track}.{side}") for side in "ab"}
        self._passage = Passage(track)
        self._button = False
        self._passed_at: int | None = None
        self.since: int | None = None
        self.by = ""
        """`a` or `b` for a train, `box` for B1, `restart` for a road found closed at power-on."""
        self.train_entered = False
        self.timed_out = False

    @property
    def odd(self) -> bool:
        return self._passage.odd

    def begin(self, by: str) -> None:
        self.since, self.by = self._cycle.now, by
        self._passed_at, self.train_entered, self.timed_out = None, False, False

    def update(self, high: Set[str], hold: bool) -> None:
        arrivals = [side for side, point in self._approaches.items() if point.train_arrives(high)]
        passed_from = self._passage.completed_from(high)
        pressed, self._button = "b1.on" in high and not self._button, "b1.on" in high
        if "b1.off" in high or "b1.cut_out" in high:
            self.since = None
        elif arrivals:
            self.begin(arrivals[0])
        elif pressed and (self.since is None or self._passed_at is not None):
            self.begin("box")
        if self.since is not None and self._is_over(passed_from) and not hold:
            self.since = None

    def _is_over(self, passed_from: str | None) -> bool:
        settings, cycle, occupied = self._settings, self._cycle, self._passage.occupied
        if passed_from and self.by in (passed_from, "box", "restart"):
            self._passed_at = cycle.now
        elif occupied:
            self._passed_at = None
        # A train that stood in the section at a manual activation has not just entered it.
        self.train_entered |= occupied == "ab" or (bool(occupied) and self.by != "box")
        self.timed_out = cycle.elapsed(self.since, settings.timer_1_s)
        timed = cycle.elapsed(self.since, settings.timer_1_s + settings.timer_2_s)
        return cycle.elapsed(self._passed_at, settings.release_delay_s) or (timed and not occupied)
