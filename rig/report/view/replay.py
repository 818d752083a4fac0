"""A trace as the report carries it. scene.js reads it back."""

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence
from itertools import chain
from operator import sub

from rig.model.site import Site
from rig.report.view.rows import curves_of, rows_of
from rig.report.view.trains import trains_of
from rig.trace.interval import Interval
from rig.trace.trace import Trace
from rig.units import MILLISECOND

_MOST_TOLD = 8


def replay_data(site: Site, trace: Trace) -> str:
    """The scene as deflated JSON in base64, then a space and the scenario in words."""
    edges, doubts = {}, {}
    for name, pulses in trace.pulses.items():
        moments = list(chain.from_iterable(pulses))
        if moments and not moments[-1]:
            moments.pop()
        edges[name] = steps(soonest := [moment.lo for moment in moments])
        if soonest != [moment.hi for moment in moments]:
            doubts[name] = list(map(_doubt, moments))
    scene = {
        "end": trace.end // MILLISECOND,
        "edges": edges,
        "doubts": doubts,
        "rows": list(rows_of(site, trace)),
        "trains": trains_of(site, trace.passages),
    }
    if curves := list(curves_of(site, trace)):
        scene["curves"] = [
            curve._asdict()
            | {
                "points": [
                    (max(s.earliest, 0) // MILLISECOND, s.value)
                    for s in trace.samples[curve.channel]
                ]
            }
            for curve in curves
        ]
    packed = zlib.compress(json.dumps(scene, separators=(",", ":")).encode())
    trains = [passage.train for passage in trace.passages if passage.crossing == 1]
    return f"{b64encode(packed).decode()} {in_words(trains + trace.events)}"


def _doubt(moment: Interval) -> int:
    """Milliseconds from its cut start to its end, rounded outwards so that it holds the edge."""
    return -(-moment.hi // MILLISECOND) - moment.lo // MILLISECOND if moment.hi > moment.lo else 0


def steps(moments: Sequence[int]) -> list[int]:
    """Milliseconds from each edge to the next, a rise first. -1 is before the scenario.

    Flashing then repeats itself, and deflates to almost nothing.
    """
    times = [moment // MILLISECOND if moment >= 0 else -1 for moment in moments]
    return list(map(sub, times, [0, *times]))


def in_words(parts: Sequence[object]) -> str:
    more = f"; and {len(parts) - _MOST_TOLD} more" if len(parts) > _MOST_TOLD else ""
    return f"{'; '.join(map(str, parts[:_MOST_TOLD])) or 'No train and no event'}{more}."
