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
    if out:
        out[0] = (max(out[0][0], start), out[0][1])
        out[-1] = (out[-1][0], min(out[-1][1], end))
    return out


def intersection(a: Spans, b: Spans) -> Spans:
    few, many = (a, b) if len(a) < len(b) else (b, a)
    return [span for start, end in few for span in clipped(many, start, end)]


def stretched(spans: Spans, start_by: int, end_by: int) -> Spans:
    """Move every start and every end. Those at either end of time stay there."""
    return merged(
        (
            start if start <= -FOREVER else start + start_by,
            end if end >= FOREVER else end + end_by,
        )
        for start, end in spans
    )


def first(spans: Spans, since: int) -> int:
    index = bisect_right(spans, since, key=_end)
    return max(spans[index][0], since) if index < len(spans) else FOREVER


def last(spans: Spans, until: int) -> int:
    index = bisect_left(spans, until, key=_start)
    return min(spans[index - 1][1], until) if index else -FOREVER
