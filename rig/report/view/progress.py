"""How far a run has come, and how long the rest may take."""

import time
from collections import Counter, deque
from collections.abc import Callable

_MOST_LISTED = 10


class Progress:
    def __init__(
        self, total: int = 0, earlier: int = 0, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._total, self._earlier, self._clock = total, earlier, clock
        self._began = self._last_end = clock()
        self._counts: Counter[str] = Counter()
        self._troubled: deque[tuple[str, str, float]] = deque(maxlen=_MOST_LISTED)

    def add(self, case_id: str, verdict: str, wall_seconds: float) -> None:
        self._counts[verdict] += 1
        self._last_end = self._clock()
        if verdict not in ("pass", "skipped"):
            self._troubled.appendleft((case_id, verdict, wall_seconds))

    def state(self) -> dict[str, object]:
        done = self._earlier + self._counts.total()
        return {
            "total": self._total,
            "done": done,
            "earlier": self._earlier,
            "counts": dict(self._counts),
            "troubled": list(self._troubled),
            "secondsLeft": self._seconds_left(self._total - done),
        }

    def _seconds_left(self, cases_left: int) -> float | None:
        """By the clock, since the cases' own times overlap when several workers run."""
        if not (played := self._counts.total() - self._counts["skipped"]):
            return None
        pace = (self._last_end - self._began) / played
        return max(pace * cases_left - min(self._clock() - self._last_end, pace), 0)
