"""How far a run has come, and how long the rest may take."""

import time
from collections import Counter, deque
from collections.abc import Callable, Mapping

_MOST_LISTED = 10
_TRUST_S = 600
"""In real time the plan's own pace counts for as much as this many seconds that were timed."""
_HEAVIEST_S = 1800
"""The virtual clock leaps over the waits of which a longer case mostly consists."""


class Progress:
    def __init__(
        self,
        total: int = 0,
        earlier: int = 0,
        clock: Callable[[], float] = time.monotonic,
        planned_s: Mapping[str, float] | None = None,
        real_time: bool = False,
    ) -> None:
        """`planned_s` has the cases that are still to come. Without it, all weigh the same."""
        self._total, self._earlier, self._clock = total, earlier, clock
        self._began = self._last_end = clock()
        self._counts: Counter[str] = Counter()
        self._troubled: deque[tuple[str, str, float]] = deque(maxlen=_MOST_LISTED)
        self._weights = planned_s and {
            case: time_s if real_time else min(time_s, _HEAVIEST_S)
            for case, time_s in planned_s.items()
        }
        self._left = sum(self._weights.values()) if self._weights else total - earlier
        self._played = 0.0
        self._trust = _TRUST_S if real_time and planned_s else 0

    def add(self, case_id: str, verdict: str, wall_seconds: float) -> None:
        weight = self._weights.pop(case_id, 0) if isinstance(self._weights, dict) else 1
        self._counts[verdict] += 1
        self._left -= weight
        if verdict in ("skipped", "error"):  # how long it took says nothing of the others
            self._began += min(wall_seconds, self._clock() - self._last_end)
        else:
            self._played += weight
        self._last_end = self._clock()
        if verdict not in ("pass", "skipped"):
            self._troubled.appendleft((case_id, verdict, wall_seconds))

    def state(self) -> dict[str, object]:
        return {
            "total": self._total,
            "done": self._earlier + self._counts.total(),
            "earlier": self._earlier,
            "counts": dict(self._counts),
            "troubled": list(self._troubled),
            "secondsLeft": self.seconds_left(),
        }

    def seconds_left(self) -> float | None:
        """By the clock, since the cases' own times overlap when several workers run."""
        if not self._played + self._trust:
            return None
        pace = (self._last_end - self._began + self._trust) / (self._played + self._trust)
        current = next(iter(self._weights.values())) if self._weights else 1
        return max(pace * self._left - min(self._clock() - self._last_end, pace * current), 0)
