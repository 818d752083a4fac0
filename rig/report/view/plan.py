"""The track plan that plan.js brings to life. It is drawn small, to fit beside a diagram.

An element names its channels in `data-` attributes, so the script knows no kind of crossing.
"""

import json
from collections.abc import Iterator
from dataclasses import replace
from html import escape
from itertools import accumulate, pairwise
from math import sqrt

from rig.model.signals import intact
from rig.model.site import Site
from rig.report.view.road_layout import Fixture, fixtures_of
from rig.report.view.shapes import SYMBOLS, disc, path, rect, text
from rig.report.view.track_layout import Item, items_of, spaced, strip_of
from rig.trace.trace import faulted, truly_occupied
from rig.units import MILLISECOND

_MARGIN, _STOREY, _LANE, _ROW = 40, 46, 25, 17
_LEAST_WIDTH, _LEAST_SPARE = 1060, 160


def moving_plan(site: Site) -> str:
    items = [_briefly(item) for item in items_of(site)]
    roads = [strip_of(each, 30) for each in site.crossings]
    x, width = _spread(*spaced(items, roads))
    edges = [(x[road.start_m], x[road.end_m]) for road in roads]
    fixtures = [list(fixtures_of(each)) for each in site.crossings]
    rows = _ROW * (1 + max(fixture.row for own in fixtures for fixture in own))
    upright = max(
        _reach(fixture, *kerbs)
        for own, kerbs in zip(fixtures, edges, strict=True)
        for fixture in own
    )

    top = bottom = rows + upright + 4
    parts, tracks = list[str](), {}
    for track in site.file.tracks:
        own_items = [item for item in items if item.track == track]
        y = bottom + 8 + _STOREY * max(i.lane + 1 for i in own_items if not i.is_stretch)
        bottom = y + _LANE * max((i.lane + 1 for i in own_items if i.is_stretch), default=1)
        parts += [path("rail", f"M22 {y}H{width - 4}"), text([track], 2, y - 6, "start")]
        parts += [_item(item, x[item.start_m], x[item.end_m], y) for item in own_items]
        sidings = [
            (int(item.label[0].split()[-1]), x[item.start_m], x[item.end_m], _LANE * item.lane)
            for item in own_items
            if item.kind == "platform"
        ]
        tracks[track] = {"y": y, "sidings": sidings}
    height = bottom + upright + rows + 4
    paving = [rect("road", left, 0, right - left, height) for left, right in edges]
    for crossing, own, kerbs in zip(site.crossings, fixtures, edges, strict=True):
        for fixture in own:
            away = _ROW * fixture.row + _ROW // 2
            y = bottom + upright + away if fixture.below else top - away
            parts.append(_fixture(crossing, fixture, *kerbs, y))
    parts += [text(["side a"], 2, 2, "start"), text(["side b"], width - 2, 2, "end")]
    layout = {
        "places": sorted(x.items()),
        "tracks": tracks,
        "flashPeriod": site.limits.flash_period // MILLISECOND,
        "atRest": site.stimuli,
        "responses": site.responses,
    }
    return (
        f'<svg class="plan" viewBox="0 0 {width} {height}" role="img" aria-label="Track plan" '
        f'data-layout="{escape(json.dumps(layout))}">{"".join(paving + parts)}</svg>'
    )


def _spread(pixels: dict[float, float], needed: float) -> tuple[dict[float, int], int]:
    """Gives the long gaps more room than their labels need, or a train would seem to stand."""
    spare = max(_LEAST_WIDTH - needed, _LEAST_SPARE)
    shares = [0, *accumulate(sqrt(b - a) for a, b in pairwise(pixels))]
    x = {
        metres: round(_MARGIN + pixel + spare * share / shares[-1])
        for (metres, pixel), share in zip(pixels.items(), shares, strict=True)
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


def _item(item: Item, left: int, right: int, y: int) -> str:
    if item.is_stretch:
        level = y + _LANE * item.lane
        bar = rect("", left, level + 8, right - left, 14)
        drawn = _detector(item.channels, bar + text(item.label, (left + right) / 2, level + 9))
        if item.kind == "platform" and item.lane:
            drawn += path(
                "rail", f"M{left - 26} {y}L{left - 6} {level}H{right + 6}L{right + 26} {y}"
            )
        return drawn
    level = y - 17 - _STOREY * item.lane
    mirror = " scale(-1 1)" * (item.faces == "b")
    symbol = f'<g transform="translate({left} {level}){mirror}">{"".join(_symbol(item))}</g>'
    return path("stem", f"M{left} {y}V{level}") + symbol + text(item.label, left, level - 35)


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
