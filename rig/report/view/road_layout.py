"""Where a track plan puts what stands at a road."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from rig.model.site import Site


class Fixture(NamedTuple):
    """A barrier, road light or loop."""

    kind: str
    name: str
    label: str
    below: bool
    on_right: bool
    row: int
    """Counted away from the tracks."""


def fixtures_of(crossing: Site) -> Iterator[Fixture]:
    """Odd numbers stand below the tracks, and traffic keeps to the right."""
    kind = crossing.barrier_set.kind if crossing.barrier_set else ""
    loops = [("loop", loop.name, "", False) for loop in crossing.loops]
    barriers = []
    for barrier in crossing.barriers:
        role = "exit" if barrier.is_exit else "entry" if kind == "full" else kind
        barriers.append((kind, barrier.name, f" ({role})", barrier.is_exit))
    lights = [("light", name, "", n % 4 > 1) for n, name in enumerate(crossing.road_lights)]
    rows: Counter[tuple[bool, bool]] = Counter()
    for group in (loops, barriers, lights):
        for n, (shape, name, remark, at_far_kerb) in enumerate(group):
            below = n % 2 == 0
            on_right = below != at_far_kerb
            label = crossing.terminal(name) + remark
            yield Fixture(shape, name, label, below, on_right, rows[below, on_right])
            rows[below, on_right] += 1
        for below in (True, False):
            rows[below, True] = rows[below, False] = max(rows[below, True], rows[below, False])
