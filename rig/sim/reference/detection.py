"""Train detection: direction at the activation points, and the passage over the road."""

from collections.abc import Set


class Approach:
    """Two overlapping sections. A train towards the road occupies the outer one first."""

    def __init__(self, prefix: str) -> None:
        self._outer, self._inner = f"{prefix}.approach.outer", f"{prefix}.approach.inner"
        self._first: str | None = None

    def train_arrives(self, high: Set[str]) -> bool:
        outer, inner = self._outer in high, self._inner in high
        if "detection_supply.ok" not in high:
            self._first = "unknown"
        elif not outer and not inner:
            self._first = None
        elif self._first is None:
            self._first = "inner" if inner else "outer"
        elif self._first == "outer" and inner:
            self._first = "counted"
            return True
        return False


class Passage:
    """Follows the two release sections through near, both, far, neither (SODB §1.6.2)."""

    def __init__(self, track: str) -> None:
        self._track = track
        self._steps: list[str] = []
        self._blind = False
        self.occupied = ""
        self.odd = False
        """The last change was not one that a passing train makes."""

    def completed_from(self, high: Set[str]) -> str | None:
        """The side from which a train has just finished its passage."""
        self.odd = False
        self.occupied = now = "".join(s for s in "ab" if f"{self._track}.{s}.release" in high)
        if "detection_supply.ok" not in high:
            self._steps, self._blind, self.odd = [], True, True
            return None
        if not now:
            steps, self._steps, self._blind = self._steps, [], False
            if len(steps) == 3 and steps[1] == "ab" and steps[0] != steps[2]:
                return steps[0]
            self.odd = bool(steps)
        elif not self._blind and self._steps[-1:] != [now]:
            if self._steps[-2:-1] == [now]:
                self._steps.pop()  # the train has rolled back
            else:
                self._steps.append(now)
        return None
