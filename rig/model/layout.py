"""From the distances in a site file to the sides of one crossing."""

from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING, Literal

from rig.model.features import SLOW_LINE_KMH, features, of_side
from rig.model.parts import HaltPlatform, Place, Platform, RailSignal, Section, Side
from rig.model.side_file import Extent, Platforms, SideLayout
from rig.model.site_file import SiteFile
from rig.model.speeds import secured_by_m
from rig.units import seconds

if TYPE_CHECKING:
    from rig.model.site import Site


def road_edge(file: SiteFile, number: int, side: str) -> Place:
    steps = [each.distance_m for each in file.coupled.crossings] if file.coupled else []
    middle = Place([0, *accumulate(steps)][number - 1])
    return middle.out(side, file.roads[number - 1][0].width_m / 2)


def _as_met(file: SiteFile, side: str) -> list[int]:
    """The numbers of the crossings, in the order in which a train from a side meets them."""
    return sorted(range(1, len(file.roads) + 1), reverse=side == "b")


def sides_of(site: "Site") -> Iterator[Side]:
    for track, layout in site.file.tracks.items():
        yield _side(site, track, "a", layout.a, layout.b)
        yield _side(site, track, "b", layout.b, layout.a)


def _side(
    site: "Site", track: str, name: Literal["a", "b"], own: SideLayout, other: SideLayout
) -> Side:
    """What coupled crossings share is measured from the first road that a train meets."""
    file, label, beyond = site.file, f"{track}.{name}", "b" if name == "a" else "a"
    met = _as_met(file, name)
    edge, first_edge = road_edge(file, site.number, name), road_edge(file, met[0], name)

    def section(part: str, extent: Extent, origin: Place = first_edge) -> Section:
        return Section(f"{label}.{part}", *(origin.out(name, end) for end in extent))

    def ends(extent: Extent) -> tuple[Place, Place]:
        return first_edge.out(name, extent[0]), first_edge.out(name, extent[1])

    def platform(number: int, tracks: Platforms) -> Platform:
        part, extent = f"platform.{number}", tracks.section_m
        stop = first_edge.out(name, tracks.stops_at_m)
        return Platform(f"{label}.{part}", number, section(f"{part}.occupied", extent), stop)

    # The release sections overlap under the middle of the road, however wide this one is.
    far_m, near_m = own.release_m
    near_m = min(near_m - (site.road.width_m - file.road.width_m) / 2, max(near_m, 0))
    route_release = road_edge(file, met[-1], beyond).out(beyond, other.release_m[0])
    if own.route_release_m is not None:
        route_release = first_edge.out(name, own.route_release_m)
    signals = tuple(_signals(file, label, own, edge, met[met.index(site.number) :]))
    has = of_side(file, own, other) | {
        "two-whites": sum(bool(each.white) for each in signals) > 1,
        "common-signal": any(each.also_covers and not each.is_disorder for each in signals),
    }
    tracks, due = own.platforms, first_edge.out(name, secured_by_m(own, file.line_speed_kmh))
    restrictions = [(*ends(each.extent_m), each.kmh) for each in own.restrictions]
    if own.survey.restriction_kmh:
        restrictions.append((due, edge, own.survey.restriction_kmh))
    second_m = own.slow_route and own.slow_route.point_m
    return Side(
        site,
        track,
        name,
        (site.own_features - has.keys()) | {feature for feature in has if has[feature]},
        edge,
        section("approach.direction" if own.circuit_m else "approach.outer", own.activation_m[0]),
        section("approach.inner", own.activation_m[1]),
        section("release", (far_m, near_m), edge),
        due,
        signals,
        section("announcement", own.announcement_m) if own.announcement_m else None,
        first_edge.out(name, own.main_signal_m) if own.main_signal_m else None,
        tuple(platform(n + 1, tracks) for n in range(tracks.count)) if tracks else (),
        route_release,
        own.survey.approach_kmh or file.line_kmh(own),
        own.survey.restriction_kmh,
        tuple(restrictions),
        tuple(HaltPlatform(*ends(h.platform_m), seconds(h.dwell_s)) for h in own.halts_on_the_way),
        section("approach.second", second_m) if second_m else None,
    )


def _signals(
    file: SiteFile, label: str, layout: SideLayout, edge: Place, ahead: list[int]
) -> Iterator[RailSignal]:
    """`ahead` holds this crossing's number, and those of the crossings that follow it."""
    side, following = label[-1], tuple(ahead[1:])
    is_first = len(ahead) == len(file.roads)
    masts = {"signal": layout.crossing_signal_m, "repeater_signal": is_first and layout.repeater_m}
    for mast, metres in masts.items():
        if metres and (is_first or file.line_kmh(layout) <= SLOW_LINE_KMH):  # §3.7
            name, place = f"{label}.{mast}", edge.out(side, metres)
            yellows = (f"{name}.yellow",) if features(file)["yellow-aspect"] else ()
            yield RailSignal(name, f"{name}.white", yellows, place, following)
    if layout.disorder_signal_m:
        name, place = f"{label}.disorder", edge.out(side, layout.disorder_signal_m)
        white = f"{name}.white" if layout.marker_m else None  # §2.3.1
        covers = file.coupled and file.coupled.disorder_signals_cover == "following"
        pair = (f"{name}.yellow.1", f"{name}.yellow.2")
        yield RailSignal(name, white, pair, place, following if covers else ())
