"""What a track plan shows along the tracks, and how far apart it must draw it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, permutations

from rig.model.parts import Place, Section, Sensor, Side
from rig.model.side_file import SideLayout
from rig.model.site import Site
from rig.trace.trace import routed

_LETTER = 6.8  # no common monospace font is wider at 11 px
_STEP, _GAP, _ROAD, _SYMBOL, _TURNOUT = 14, 12, 64, 64, 28

Need = tuple[float, float, float]
"""Two places in metres, from side a to side b, and the least pixels between them."""


def text_width(lines: Iterable[str]) -> float:
    return _LETTER * max(map(len, lines), default=0)


def metres(*figures: float) -> str:
    return " to ".join(f"{round(figure, 3) + 0.0:.10g}" for figure in figures) + " m"


@dataclass(frozen=True)
class Item:
    """A point, which is drawn above its track, or a stretch, which is drawn below it."""

    track: str
    kind: str
    label: tuple[str, ...]
    start_m: float
    end_m: float
    faces: str = ""
    """The side whose trains see it."""
    lamps: tuple[str, ...] = ()
    channels: tuple[str, ...] = ()
    """What shows its state: one for each lamp, or those of its detectors."""
    lane: int = 0
    """Items that share a place are stacked, away from the track."""

    @property
    def is_stretch(self) -> bool:
        return self.kind in ("section", "platform")

    @property
    def width(self) -> float:
        return max(text_width(self.label) + (10 if self.is_stretch else 0), _SYMBOL)

    @property
    def overhang(self) -> float:
        """How far it reaches past each of its ends."""
        turnout = _TURNOUT if self.kind == "platform" else 0
        return turnout + (self.width / 2 if self.start_m == self.end_m else 0)

    def shares_row(self, other: "Item") -> bool:
        return (self.track, self.is_stretch) == (other.track, other.is_stretch)

    def touches(self, other: "Item") -> bool:
        return self.start_m <= other.end_m and other.start_m <= self.end_m


@dataclass(frozen=True)
class Strip:
    """A road, with the pixels that its labels take on each side."""

    start_m: float
    end_m: float
    overhang: float


def strip_of(crossing: Site, overhang: float) -> Strip:
    a, b = crossing.sides[:2]
    return Strip(_at(a.road_edge), _at(b.road_edge), overhang)


def items_of(site: Site) -> list[Item]:
    found: list[Item] = []
    for crossing in site.crossings:
        for side, layout in zip(crossing.sides, site.file.sides, strict=True):
            if crossing is site.crossings[0 if side.name == "a" else -1]:
                found += _on_the_approach(side, layout)
            found += _at_the_road(side)
    stacked: list[Item] = []
    for item in found:
        taken = {other.lane for other in stacked if item.shares_row(other) and item.touches(other)}
        stacked.append(replace(item, lane=min(set(range(len(taken) + 1)) - taken)))
    return stacked


def _at(place: Place) -> float:
    """Rounded, so that two sums for the same place agree."""
    return round(place.x_m, 6)


def _point(side: Side, kind: str, place: Place, *names: str) -> Item:
    label = (*names, metres(side.distance_m(place)))
    return Item(side.track, kind, label, _at(place), _at(place))


def _signal(side: Side, lamps: Iterable[str], place: Place, *names: str) -> Item:
    return replace(_point(side, "signal", place, *names), faces=side.name, lamps=tuple(lamps))


def _sensor(side: Side, kind: str, title: str, *sensors: Sensor) -> Item:
    names = tuple(side.site.terminal(each.signal) for each in sensors)
    return replace(_point(side, kind, sensors[0].place, title, *names), channels=names)


def _stretch(side: Side, section: Section, kind: str = "section") -> Item:
    extent = metres(side.distance_m(section.far), side.distance_m(section.near))
    start_m, end_m = sorted((_at(section.far), _at(section.near)))
    name = side.site.terminal(section.signal)
    return Item(side.track, kind, (name, extent), start_m, end_m, channels=(name,))


def _on_the_approach(side: Side, layout: SideLayout) -> Iterator[Item]:
    """What coupled crossings share. `side` belongs to the first road that a train meets."""
    yield from (_stretch(side, platform.section, "platform") for platform in side.platforms)
    if side.announcement:
        yield _stretch(side, side.announcement)
    if "approach-circuits" in side.features:
        yield _stretch(side, side.outer)
    if side.has_approach_circuit:
        yield _stretch(side, side.inner)
    else:
        kind = "treadle" if "treadles" in side.features else "rail contact"
        yield _sensor(side, "sensor", kind, side.contact)
    if "back-release" in side.features:
        yield _sensor(side, "counter", "counting point", side.back_counter)
    if side.main_signal:
        yield replace(_point(side, "sighting", side.marker, "sighting", "point"), faces=side.name)
        main = _signal(side, ("red", "green"), side.main_signal, "main", "signal")
        yield replace(main, channels=(routed(side.label, "proceed"),) * 2)
    if layout.marker_m:
        yield replace(_point(side, "marker", side.at(layout.marker_m), "marker"), faces=side.name)
    for halt in side.halts:
        yield replace(_point(side, "route", halt.near, "halt", "stop"), faces=side.name)
    if layout.announcing_signal_m:
        kind, place = layout.announcing_signal, side.at(layout.announcing_signal_m)
        lamps = ("red" if kind == "main" else "yellow", "green")
        yield _signal(side, lamps, place, "announcing", f"{kind} signal")
    if layout.route_release_m is not None:
        release = _point(side, "route", side.route_release, "route", "release")
        yield replace(release, faces=side.name)


def _at_the_road(side: Side) -> Iterator[Item]:
    terminal = side.site.terminal
    for signal in side.signals:
        lamps = ["white"] * bool(signal.white) + ["yellow"] * len(signal.yellows)
        kind = "disorder" if signal.name.endswith("disorder") else "crossing"
        item = _signal(side, lamps, signal.place, f"{kind} signal", terminal(signal.name))
        yield replace(item, channels=tuple(map(terminal, signal.lamps)))
    if "axle-counters" in side.features:
        yield _sensor(side, "counter", "counting point", side.counter_in, side.counter_out)
    elif "two-release-circuits" in side.features:
        yield _stretch(side, side.release)
    elif side.name == "a":
        circuit = _stretch(side, side.release_circuit)
        a, b = (metres(each.distance_m(each.release.far)) for each in (side, side.opposite))
        yield replace(circuit, label=(circuit.label[0], f"{a} (a) to {b} (b)"))
    if "wheel-sensor" in side.features and side.name == "a":
        yield _sensor(side, "sensor", "wheel sensor", side.wheel_sensor)


def spaced(items: list[Item], roads: list[Strip]) -> tuple[dict[float, float], float]:
    """The pixel of every place, in true order and with room for each label, and the width."""
    ends = -float("inf"), float("inf")
    parts: list[Item | Strip] = [*items, *roads]
    places = sorted({*ends, *(m for part in parts for m in (part.start_m, part.end_m))})
    needs = [(a, b, float(_STEP)) for a, b in pairwise(places)]
    needs += _room_for_labels(items, roads)
    for part in parts:
        needs += [(ends[0], part.start_m, part.overhang), (part.end_m, ends[1], part.overhang)]
    from_a = _packed(needs)
    from_b = _packed((-b, -a, pixels) for a, b, pixels in needs)
    width = from_a[ends[1]]
    # The mean of the two packings meets every need too, and draws like sides alike.
    return {m: (from_a[m] + width - from_b[-m]) / 2 for m in places[1:-1]}, width


def _room_for_labels(items: list[Item], roads: list[Strip]) -> Iterator[Need]:
    for item in items:
        if item.start_m < item.end_m:
            yield item.start_m, item.end_m, item.width
        for road in roads:
            if item.end_m < road.start_m:
                yield item.end_m, road.start_m, item.overhang + _GAP
            elif road.end_m < item.start_m:
                yield road.end_m, item.start_m, item.overhang + _GAP
    for one, other in permutations(items, 2):
        if one.shares_row(other) and one.end_m < other.start_m:
            yield one.end_m, other.start_m, one.overhang + _GAP + other.overhang
        elif "platform" in (one.kind, other.kind) and one.end_m < other.start_m:
            yield one.end_m, other.start_m, _TURNOUT + _GAP  # a signal stands clear of the points
    yield from ((road.start_m, road.end_m, _ROAD) for road in roads if road.start_m < road.end_m)
    for first, second in pairwise(roads):
        yield first.end_m, second.start_m, first.overhang + _GAP + second.overhang


def _packed(needs: Iterable[Need]) -> dict[float, float]:
    pixel: dict[float, float] = defaultdict(float)
    for a, b, pixels in sorted(needs):
        pixel[b] = max(pixel[b], pixel[a] + pixels)
    return pixel
