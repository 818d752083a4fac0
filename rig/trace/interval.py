"""A moment or a measurement that is known only to lie between two values."""

from dataclasses import dataclass

from rig.units import FOREVER, SECOND


# Never changed, but not frozen: that would treble the cost of each of a million edges.
@dataclass(slots=True, order=True, unsafe_hash=True)
class Interval:
    lo: int
    hi: int

    def __add__(self, shift: int) -> "Interval":
        return Interval(self.lo + shift, self.hi + shift)

    def __sub__(self, other: "Interval | int") -> "Interval":
        if isinstance(other, int):
            return self + -other
        return Interval(self.lo - other.hi, self.hi - other.lo)

    def __bool__(self) -> bool:
        """False for a moment that did not come."""
        return self.lo < FOREVER // 2

    def __str__(self) -> str:
        return f"{max(self.lo, 0) / SECOND:.2f} s" if self else "never"

    def at_least(self, floor: int) -> "Interval":
        return Interval(max(self.lo, floor), max(self.hi, floor))


def exactly(moment: int) -> Interval:
    return Interval(int(moment), int(moment))


NEVER = exactly(FOREVER)


def earliest(*moments: Interval) -> Interval:
    return Interval(min([m.lo for m in moments]), min([m.hi for m in moments]))


def latest(*moments: Interval) -> Interval:
    return Interval(max([m.lo for m in moments]), max([m.hi for m in moments]))
