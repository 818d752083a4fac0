"""The track plan. It is drawn with every part named, or small, for plan.js to bring to life.

An element names its channels in `data-` attributes, so the script knows no kind of crossing.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape
from itertools import accumulate, pairwise
from math import sqrt

from rig.model.signals import intact
from rig.model.site import Site
from rig.report.view.road_layout import Fixture, fixtures_of
from rig.report.view.shapes import LINE, SYMBOLS, disc, path, rect, text
from rig.report.view.track_layout import Item, items_of, metres, spaced, strip_of, text_width
from rig.trace.trace import faulted, truly_occupied
from rig.units import MILLISECOND

_MARGIN, _ROW, _KERB = 40, 17, 36
_LEAST_WIDTH, _LEAST_SPARE = 1060, 160


@dataclass(frozen=True)
class Drawing:
    width: int
    height: int
    shapes: list[str]
    layout: dict[str, object]
    """Where trains run."""


def moving_plan(site: Site) -> str:
    plan = draw(site, named=False)
    layout = plan.layout | {
        "flashPeriod": site.limits.flash_period // MILLISECOND,
        "atRest": site.stimuli,
        "responses": site.responses,
    }
    return (
        f'<svg class="plan" viewBox="0 0 {plan.width} {plan.height}" role="img" '
        f'aria-label="Track plan" data-layout="{escape(json.dumps(layout))}">'
        f"{''.join(plan.shapes)}</svg>"
    )


def draw(site: Site, named: bool) -> Drawing:
    """Barriers are drawn lowered. Unless `named`, there is room for them to stand up."""
    items = [item if named else _briefly(item) for item in items_of(site)]
    fixtures = [list(fixtures_of(each)) for each in site.crossings]
    titles = [_road_title(each) * named for each in site.crossings]
    roads = [
        strip_of(each, _KERB + named * text_width([*title, *(fixture.label for fixture in own)]))
        for each, title, own in zip(site.crossings, titles, fixtures, strict=True)
    ]
    x, width = _spread(*spaced(items, roads))
    edges = [(x[road.start_m], x[road.end_m]) for road in roads]
    rows = _ROW * (1 + max(fixture.row for own in fixtures for fixture in own)) + 4
    reaches = (_reach(f, *kerbs) for own, kerbs in zip(fixtures, edges, strict=True) for f in own)
    upright = 0 if named else max(reaches)

    head = named * (22 + LINE * max(map(len, titles)))
    top = bottom = head + rows + upright
    behind, before, tracks = list[str](), list[str](), {}
    for track in site.file.tracks:
        own_items = [item for item in items if item.track == track]
        y = bottom + 8 + max(_rise(item, own_items) for item in own_items if not item.is_stretch)
        behind += [path("rail", f"M22 {y}H{width - 4}"), text([track], 2, y - 6, "start")]
        for item in own_items:
            lines, shapes = _item(item, own_items, x[item.start_m], x[item.end_m], y)
            behind.append(lines)
            before.append(shapes)
        stretches = [item for item in own_items if item.is_stretch]
        bottom = y + max((_lane(item) * (item.lane + 1) for item in stretches), default=25)
        sidings = [
            (number, x[item.start_m], x[item.end_m], _lane(item) * item.lane)
            for number, item in enumerate((i for i in stretches if i.kind == "platform"), 1)
        ]
        tracks[track] = {"y": y, "sidings": sidings}
    height = bottom + upright + rows
    paving = [rect("road", left, head, right - left, height - head) for left, right in edges]
    for crossing, title, own, kerbs in zip(site.crossings, titles, fixtures, edges, strict=True):
        before.append(text(title, sum(kerbs) / 2, head - LINE * len(title) - 6))
        for fixture in own:
            away = _ROW * fixture.row + _ROW // 2
            y = bottom + upright + away if fixture.below else top - away
            before.append(_fixture(crossing, fixture, *kerbs, y))
            place = kerbs[1] + _KERB - 2 if fixture.on_right else kerbs[0] - _KERB + 2
            anchor = "start" if fixture.on_right else "end"
            before.append(text([fixture.label] * named, place, y - 6, anchor))
    before += [text(["side a"], 2, 2, "start"), text(["side b"], width - 2, 2, "end")]
    shapes_in_order = list(filter(None, paving + behind + before))
    return Drawing(width, height, shapes_in_order, {"places": sorted(x.items()), "tracks": tracks})


def _road_title(crossing: Site) -> list[str]:
    wide, coupled = f"{metres(crossing.road.width_m)} wide", crossing.file.coupled
    if not coupled:
        return [f"road, {wide}"]
    title, previous = [f"road {crossing.number}, {wide}"], crossing.number - 1
    if previous:
        title.append(f"{metres(coupled.crossings[previous - 1].distance_m)} from road {previous}")
    return title


def _spread(pixels: dict[float, float], needed: float) -> tuple[dict[float, int], int]:
    """Gives the long gaps more room than their labels need, or a train would seem to stand."""
    spare = max(_LEAST_WIDTH - needed, _LEAST_SPARE)
    shares = [0, *accumulate(sqrt(b - a) for a, b in pairwise(pixels))]
    x = {
        place: round(_MARGIN + pixel + spare * share / shares[-1])
        for (place, pixel), share in zip(pixels.items(), shares, strict=True)
    }
    return x, round(needed + spare) + 2 * _MARGIN


def _briefly(item: Item) -> Item:
    """One word and the distance. The whole name appears under the pointer."""
    words = item.label[0].replace(".occupied", "").replace(".", " ").split()
    if item.is_stretch:
        return replace(
            item, label=(" ".join(words[-2:] if item.kind == "platform" else words[-1:]),)
        )
    word = words[-1] if item.kind == "sensor" else words[0]
    return replace(item, label=({"counting": "counter"}.get(word, word), item.label[-1]))


def _group(style: str, title: str, shapes: str, **data: object) -> str:
    given = "".join(f' data-{key}="{escape(str(value))}"' for key, value in data.items())
    return f'<g class="{style}"{given}><title>{escape(title)}</title>{shapes}</g>'


def _detector(names: tuple[str, ...], shapes: str) -> str:
    faults = " ".join(map(faulted, names))
    return _group("detects", ", ".join(names), shapes, on=" ".join(names), fault=faults)


def _lamp(name: str, colour: str, x: int, y: int, radius: float) -> str:
    shape = disc("", x, y, radius)
    if name.startswith("truth."):
        # A main signal has one channel, and shows red unless that is 1.
        return _group(
            f"lamp {colour}" + " inverse" * (colour == "red"), "main signal", shape, on=name
        )
    return _group(f"lamp {colour}", name, shape, on=name, intact=intact(name))


def _lane(stretch: Item) -> int:
    return LINE * len(stretch.label) + 12


def _rise(point: Item, on_its_track: list[Item]) -> int:
    """How high above the track the storey ends in which it stands."""
    lines = max(len(item.label) for item in on_its_track if not item.is_stretch)
    return (LINE * lines + 20) * (point.lane + 1)


def _item(item: Item, on_its_track: list[Item], left: int, right: int, y: int) -> tuple[str, str]:
    """Its lines, and what is drawn over all lines."""
    tall = LINE * len(item.label)
    if item.is_stretch:
        level, wide = y + _lane(item) * item.lane, max(right - left, round(item.width))
        bar = rect("", (left + right - wide) / 2, level + 8, wide, tall + 1)
        siding = f"M{left - 26} {y}L{left - 6} {level}H{right + 6}L{right + 26} {y}"
        lines = path("rail", siding) * (item.kind == "platform" and item.lane > 0)
        return lines, _detector(
            item.channels, bar + text(item.label, (left + right) / 2, level + 9)
        )
    level = y - 17 - _rise(item, on_its_track) * item.lane // (item.lane + 1)
    place = f"translate({left} {level}){' scale(-1 1)' * (item.faces == 'b')}"
    symbol = f'<g class="symbol" transform="{place}">{"".join(_symbol(item))}</g>'
    wide = round(text_width(item.label))
    crossed = any(each.start_m == item.start_m and each.lane > item.lane for each in on_its_track)
    paper = rect("paper", left - wide / 2, level - 9 - tall, wide, tall) * crossed
    label = paper + text(item.label, left, level - 9 - tall)
    return path("stem", f"M{left} {y}V{level}"), symbol + label


def _symbol(item: Item) -> Iterator[str]:
    half = 7 * len(item.lamps) + 2 if item.lamps else 8
    if item.lamps:
        # The rig does not model an announcing signal, so that one is an empty plate.
        yield rect("solid" if item.channels else "hollow", -half, -8, 2 * half, 16)
        for n, (name, colour) in enumerate(zip(item.channels, item.lamps, strict=False)):
            yield _lamp(name, colour, 14 * n + 9 - half, 0, 5.5)
    else:
        yield _detector(item.channels, SYMBOLS[item.kind]) if item.channels else SYMBOLS[item.kind]
    if item.faces:
        yield path("solid", f"M{-half - 3} 0l-5-3v6zh-12")


def _reach(fixture: Fixture, left: int, right: int) -> int:
    if fixture.kind in ("loop", "light"):
        return 0
    return right - left + 4 if fixture.kind == "long" else (right - left) // 2 + 3


def _fixture(crossing: Site, fixture: Fixture, left: int, right: int, y: int) -> str:
    kerb, out = (right, 1) if fixture.on_right else (left, -1)
    name = crossing.terminal(fixture.name)
    if fixture.kind == "light":
        return disc("solid", kerb + 22 * out, y, 8) + _lamp(name, "red", kerb + 22 * out, y, 6)
    if fixture.kind == "loop":
        shape = rect("", left + 6, y - 5, right - left - 12, 10)
        vehicle = _group(
            "vehicle", "vehicle", rect("", left + 22, y - 7, 20, 14), on=truly_occupied(name)
        )
        return _group("detects", name, shape, on=f"{name}.occupied", fault=faulted(name)) + vehicle
    (barrier,) = (each for each in crossing.barriers if each.name == fixture.name)
    reach, count = _reach(fixture, left, right), len(barrier.lamps)
    boom = path("boom", f"M0 0H{reach}") + path("stripes", f"M0 0H{reach}")
    for n, lamp in enumerate(barrier.lamps):
        boom += _lamp(crossing.terminal(lamp), "red", reach * (n + 1) // count - 4, 0, 3.5)
    assert crossing.barrier_set
    travel = crossing.barrier_set.travel_s * 1000
    turning = _group("barrier", name, boom, barrier=name, travel=travel, fault=faulted(name))
    place = f"translate({kerb + 5 * out} {y}) scale({-out} 1)"
    return f'<g transform="{place}">{turning}{disc("solid", 0, 0, 4.5)}</g>'
