"""The parts of a site for each of which a rule can run."""

from collections.abc import Iterable

from rig.model.parts import Side
from rig.model.site import Site


def road_lights(site: Site) -> Iterable[str]:
    return site.road_lights


def secured_lamps(site: Site) -> Iterable[str]:
    """All that shows secured: in signals, to the interlocking, and in the boxes."""
    return (*towards_trains(site), *box_lamps(site))


def box_lamps(site: Site) -> list[str]:
    return [lamp for lamp in ("b1.lamp", "b2.lamp") if lamp in site.own_responses]


def towards_trains(site: Site) -> Iterable[str]:
    return [name for side in site.sides for name in side.indications]


def sides(site: Site) -> Iterable[Side]:
    return site.sides
