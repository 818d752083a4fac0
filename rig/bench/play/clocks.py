"""The two clocks. Both count microseconds of train time."""

import time
from collections.abc import Callable
from typing import Protocol

from rig.errors import BenchError

_MOST_STEPS = 10_000


class Clock(Protocol):
    period: int
    """Train time between scans; 0 if the clock jumps from event to event."""

    def now(self) -> int: ...

    def wait(self, due: int) -> int:
        """Return at the next scan, with its time. Nothing is planned before `due`."""


class VirtualClock:
    """Runs a simulated controller up to the next event, or to its next output change."""

    period = 0

    def __init__(self, advance: Callable[[int], int]) -> None:
        self._advance = advance
        self._now = self._steps = 0

    def now(self) -> int:
        return self._now

    def wait(self, due: int) -> int:
        before, self._now = self._now, self._advance(max(due, self._now))
        self._steps = self._steps + 1 if self._now == before else 0
        if self._steps > _MOST_STEPS:
            raise BenchError("the controller stopped: its outputs change while no time passes")
        return self._now


class RealClock:
    """Scans at a fixed period. `speed` is above 1 only against a simulator that runs as fast."""

    def __init__(
        self,
        period: int,
        speed: float = 1,
        wall_ns: Callable[[], int] = time.perf_counter_ns,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self.period = period
        self._speed, self._wall_ns, self._sleep = speed, wall_ns, sleep
        self._origin = wall_ns()

    def now(self) -> int:
        return int((self._wall_ns() - self._origin) * self._speed // 1000)

    def wait(self, due: int) -> int:
        # A missed tick is not made up for: a burst of scans would show nothing new.
        self._sleep((self.period - self.now() % self.period) / self._speed / 1e6)
        return self.now()
