"""The trains of a scene, as the viewer moves them."""

from collections.abc import Iterable
from contextlib import suppress

from rig.model.parts import Side
from rig.model.site import Site
from rig.trace.trace import Passage
from rig.units import MILLISECOND

_SHORTEST_M, _LONGEST_M = 5, 1000

_Knot = tuple[int, float, float | None]
"""Without a speed, the train moves evenly to the next."""


def trains_of(site: Site, passages: Iterable[Passage]) -> list[dict[str, object]]:
    sides: dict[tuple[str, str], Side] = {(side.track, side.name): side for side in site.sides}
    trains: list[dict[str, object]] = []
    for passage in passages:
        if passage.crossing > 1 or not (side := sides.get((passage.track, passage.side))):
            continue
        knots: Iterable[_Knot] = passage.knots
        length_m, vanishes = passage.length_m, passage.vanishes
        if not passage.knots:
            length_m = _estimated_length_m(passage, side)
            knots = _from_moments(passage, side, length_m)
            vanishes = vanishes or passage.gone
        trains.append(
            {
                "name": passage.train,
                "track": passage.track,
                "heading": 1 if passage.side == "a" else -1,
                "platform": passage.platform,
                "length": length_m,
                "knots": [(at // MILLISECOND, x_m, speed) for at, x_m, speed in knots],
                "vanishes": vanishes and vanishes // MILLISECOND,
            }
        )
    return trains


def _estimated_length_m(passage: Passage, side: Side) -> float:
    """From how long it was over the road, at the speed with which it came to it."""
    enters, reaches, clears = passage.enters, passage.reaches_road, passage.clears_road
    length_m = 0.0
    if enters and reaches and clears:
        with suppress(ZeroDivisionError):
            speed = side.distance_m(side.release.far) / (reaches - enters)
            length_m = speed * (clears - reaches) - side.site.road.width_m
    return round(min(max(length_m, _SHORTEST_M), _LONGEST_M), 1)


def _from_moments(passage: Passage, side: Side, length_m: float) -> list[_Knot]:
    """For a trace that does not hold the motion itself."""
    beyond = side.opposite
    places = (
        (passage.nears, side.outer.far),
        (passage.activates, side.activation_point),
        (passage.passes_marker, side.marker),
        (passage.enters, side.release.far),
        (passage.reaches_road, side.road_edge),
        (passage.clears_road, beyond.road_edge.out(beyond.name, length_m)),
        (passage.leaves, beyond.release.far.out(beyond.name, length_m)),
        (passage.departs, beyond.inner.near),
        (passage.gone, beyond.outer.far.out(beyond.name, length_m)),
    )
    known = {at: place.x_m for at, place in places if at is not None}
    return [(at, round(x_m, 2), None) for at, x_m in sorted(known.items())]
