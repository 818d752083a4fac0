"""A measurement against a limit, and the rule that makes a verdict of it."""

from dataclasses import dataclass, replace
from functools import cached_property

from rig.checks.verdict import Verdict
from rig.trace.interval import Interval
from rig.units import FOREVER

MICRO = 1_000_000
"""Measurements and limits are whole millionths of their unit."""


@dataclass(frozen=True)
class Limit:
    least: int | None = None
    most: int | None = None
    unit: str = "s"
    absolute: bool = False
    """The thing must not happen at all; what is measured is for how long it did."""

    def __str__(self) -> str:
        if self.absolute:
            return "must not happen"
        least, most = (f"{(end or 0) / MICRO:g}" for end in (self.least, self.most))
        if self.most is None:
            return f"must be at least {least} {self.unit}"
        if self.least is None:
            return f"must be at most {most} {self.unit}"
        return f"must be {least} to {most} {self.unit}"

    def margins(self, measured: Interval) -> tuple[int, int]:
        """How far inside the limit the worst and the best value of an interval lie."""
        (least, most), low, high = self._ends, measured.lo, measured.hi
        return min(low - least, most - high), min(high - least, most - low)

    @cached_property
    def _ends(self) -> tuple[int, int]:
        least = -FOREVER if self.least is None else int(self.least)
        return least, FOREVER if self.most is None else int(self.most)

    def widened(self, tolerance: int) -> "Limit":
        if self.absolute or self.unit != "s" or not tolerance:
            return self
        return replace(
            self,
            least=None if self.least is None else int(self.least) - tolerance,
            most=None if self.most is None else int(self.most) + tolerance,
        )


NOT_AT_ALL = Limit(most=0, absolute=True)


@dataclass(slots=True)
class Finding:
    what: str
    measured: Interval
    """Its upper end is open when the awaited thing had not come by the end of the trace."""
    limit: Limit
    at: int
    detail: str = ""
    also: tuple[str, ...] = ()
    """Requirements that it bears on, beside those of its rule."""
    by_contacts: bool = False
    """It is a barrier's travel, which only its end contacts tell."""
    due: int | None = None
    """When an awaited response was owed. `at` is then its trigger."""

    @property
    def decided_at(self) -> int:
        return self.at if self.due is None else self.due

    @property
    def open_ended(self) -> bool:
        return self.measured.hi > FOREVER // 2


def decide(finding: Finding, limit: Limit, rule: str) -> Verdict:
    """The guarded rule of ILAC-G8, or simple acceptance of the interval's middle."""
    measured = finding.measured
    if rule == "simple" and not finding.open_ended:
        value = measured.lo if limit.absolute else (measured.lo + measured.hi) // 2
        measured = Interval(value, value)
    worst, best = limit.margins(measured)
    if worst >= 0:
        return "pass"
    return "fail" if best < 0 else "inconclusive"
