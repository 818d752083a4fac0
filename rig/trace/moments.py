"""Searches in ordered moments."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from rig.trace.interval import NEVER, Interval

T = TypeVar("T")


def first_of(moments: list[Interval], since: Interval) -> Interval:
    """The first of some ordered moments that does not lie before `since`."""
    index = bisect_left(moments, since.lo, key=lambda moment: moment.hi)
    return moments[index] if index < len(moments) else NEVER


def from_on(ordered: Sequence[T], moment: int, key: Callable[[T], int]) -> Iterator[T]:
    """Those whose time is not before a moment."""
    return map(ordered.__getitem__, range(bisect_left(ordered, moment, key=key), len(ordered)))


def among(moments: list[Interval], after: int, until: int) -> list[Interval]:
    """Those that begin after one moment, and no later than another."""
    start, end = (bisect_right(moments, t, key=lambda moment: moment.lo) for t in (after, until))
    return moments[start:end]
