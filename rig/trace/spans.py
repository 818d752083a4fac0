"""Sets of time as sorted, disjoint, half-open spans. Every operation is linear."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from operator import itemgetter

from rig.units import FOREVER

Spans = list[tuple[int, int]]

_start, _end = itemgetter(0), itemgetter(1)


def merged(by_start: Iterable[tuple[int, int]]) -> Spans:
    out: Spans = []
    since = until = -2 * FOREVER
    for start, end in by_start:
        if start > until and start < end:
            out.append((since, until))
            since, until = start, end
        elif start <= until < end:
            until = end
    out.append((since, until))
    return out[1:]


def union(a: Spans, b: Spans) -> Spans:
    return merged(sorted(a + b)) if a and b else a or b


def complement(spans: Spans) -> Spans:
    starts = [-FOREVER, *map(_end, spans)]
    ends = [*map(_start, spans), FOREVER]
    return [(start, end) for start, end in zip(starts, ends, strict=True) if start < end]


def clipped(spans: Spans, start: int, end: int) -> Spans:
    if start >= end:
        return []
    out = spans[bisect_right(spans, start, key=_end) : bisect_left(spans, end, key=_start)]
    if out and out[0][0] < start:
        out[0] = (start, out[0][1])
    if out and out[-1][1] > end:
        out[-1] = (out[-1][0], end)
    return out


def intersection(a: Spans, b: Spans) -> Spans:
    few, many = (a, b) if len(a) < len(b) else (b, a)
    if len(few) == 1:
        return clipped(many, *few[0])
    return [span for start, end in few for span in clipped(many, start, end)]


def stretched(spans: Spans, start_by: int, end_by: int) -> Spans:
    """Move every start and every end. Those at either end of time stay there."""
    moved = [(start + start_by, end + end_by) for start, end in spans]
    if spans and spans[0][0] <= -FOREVER:
        moved[0] = spans[0][0], moved[0][1]
    if spans and spans[-1][1] >= FOREVER:
        moved[-1] = moved[-1][0], spans[-1][1]
    return merged(moved)


def first(spans: Spans, since: int) -> int:
    index = bisect_right(spans, since, key=_end)
    return max(spans[index][0], since) if index < len(spans) else FOREVER


def last(spans: Spans, until: int) -> int:
    index = bisect_left(spans, until, key=_start)
    return min(spans[index - 1][1], until) if index else -FOREVER
