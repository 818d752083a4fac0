"""A schematic plan of a site's tracks and roads, as an SVG file."""

from collections.abc import Iterator
from html import escape

from rig.model.site import Site
from rig.report.view.road_layout import Fixture, fixtures_of
from rig.report.view.shapes import LINE, SYMBOLS, disc, path, rect, text
from rig.report.view.track_layout import Item, items_of, metres, spaced, strip_of, text_width

_MARGIN, _STRETCH, _ROW, _KERB = 36, 40, 18, 22
_STYLE = """
text{font:11px "DejaVu Sans Mono",Menlo,Consolas,monospace;fill:#1b1f24}
path{fill:none;stroke:#1b1f24}
.paper{fill:#fff}.road{fill:#dfe2e6}.rail{stroke-width:2.5}.leader{stroke:#8c959f}
.section{fill:#e3effc;stroke:#2f6fb5}.platform{stroke:#2f6fb5;stroke-width:7}
.solid{fill:#1b1f24}.hollow{fill:#fff}.detector{fill:#2f6fb5;stroke:#2f6fb5}
.loop{stroke:#2f6fb5;stroke-width:1.5}.boom{stroke:#d1242f;stroke-width:5}
.stripes{stroke:#fff;stroke-width:3;stroke-dasharray:0 5 5 0}
.white{fill:#fff}.yellow{fill:#ffd33d}.red{fill:#f0443e}.green{fill:#3fcf6a}
"""
_NOTES = (
    "Schematic: the order along the line is true, but nothing is to scale.",
    "Distances are metres out from the road edge on that side.",
    "An arrow is the train that a signal faces. Blue marks detection.",
    "The site file does not say where barriers, road lights and loops stand.",
)
_COUPLED_NOTES = (
    "What the crossings share is measured from the first road that a train meets.",
    "The distance between two roads is from middle to middle.",
)


def track_plan(site: Site) -> str:
    items, fixtures = items_of(site), [list(fixtures_of(each)) for each in site.crossings]
    titles = [_road_title(each) for each in site.crossings]
    roads = [
        strip_of(each, _KERB + text_width([*title, *(fixture.label for fixture in own)]))
        for each, title, own in zip(site.crossings, titles, fixtures, strict=True)
    ]
    notes = _NOTES + _COUPLED_NOTES * (len(roads) > 1)
    pixels, needed = spaced(items, roads)
    width = round(max(needed, text_width(notes))) + 2 * _MARGIN
    x = {place: round(pixel + (width - needed) / 2) for place, pixel in pixels.items()}
    road_end = _ROW * (1 + max(fixture.row for own in fixtures for fixture in own)) + 8
    road_top = 22 + LINE * max(map(len, titles))

    top = bottom = road_top + road_end
    tracks: list[str] = []
    for track in site.file.tracks:
        own_items = [item for item in items if item.track == track]
        bottom, drawn = _track(track, own_items, x, bottom, width)
        tracks += drawn
    road_bottom = bottom + road_end
    height = road_bottom + LINE * len(notes) + 26

    parts = [rect("paper", 0, 0, width, height)]
    parts += [text(["side a"], 10, 10, "start"), text(["side b"], width - 10, 10, "end")]
    for road, title, own in zip(roads, titles, fixtures, strict=True):
        left, right = x[road.start_m], x[road.end_m]
        parts.append(rect("road", left, road_top, right - left, road_bottom - road_top))
        parts.append(text(title, (left + right) / 2, road_top - LINE * len(title) - 6))
        for fixture in own:
            away = _ROW * fixture.row + _ROW // 2
            y = bottom + away if fixture.below else top - away
            parts += _draw_fixture(fixture, left, right, y)
    parts += [*tracks, text(notes, 10, road_bottom + 16, "start")]
    # The name is drawn nowhere, because no layout can be sure of the width of any text.
    name = "".join(letter if letter.isprintable() else " " for letter in site.name)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img">',
        f"<title>Track plan of {escape(name)}</title>",
        f"<style>{_STYLE}</style>",
    )
    return "\n".join((*head, *parts, "</svg>\n"))


def _track(
    name: str, items: list[Item], x: dict[float, int], top: int, width: int
) -> tuple[int, list[str]]:
    """Where its band ends, and the drawing. Leaders come first, so that labels cover them."""
    points = [item for item in items if not item.is_stretch]
    storey = LINE * max(len(item.label) for item in points) + 26
    y = top + storey * (1 + max(item.lane for item in points)) + 10
    behind = [path("rail", f"M{_MARGIN - 6} {y}H{width - _MARGIN + 6}")]
    before = [text([name], 10, y - 6, "start"), text([name], width - 10, y - 6, "end")]
    bottom = y + 16
    for item in items:
        left, right = x[item.start_m], x[item.end_m]
        middle, level = (left + right) / 2, y + _STRETCH * item.lane
        if item.is_stretch:
            bottom = max(bottom, level + _STRETCH + 14)
        if item.kind == "platform":
            turnouts = f"M{left - 26} {y}L{left - 6} {level}H{right + 6}L{right + 26} {y}"
            behind += [path("rail", turnouts)] * bool(item.lane)
            before.append(path("platform", f"M{left} {level}H{right}"))
            before.append(text(item.label, middle, level + 6))
        elif item.is_stretch:
            box = max(right - left, round(item.width))
            behind += [path("leader", f"M{end} {y - 4}V{level + 12}") for end in (left, right)]
            before.append(rect("section", middle - box / 2, level + 12, box, 2 * LINE + 6))
            before.append(text(item.label, middle, level + 15))
        else:
            level = y - 20 - storey * item.lane
            behind.append(path("stem", f"M{left} {y}V{level}"))
            tall, wide = LINE * len(item.label), round(text_width(item.label))
            if any(other.start_m == item.start_m and other.lane > item.lane for other in points):
                before.append(rect("paper", left - wide / 2, level - 12 - tall, wide, tall + 2))
            before += [_symbol(item, left, level), text(item.label, left, level - 11 - tall)]
    return bottom, behind + before


def _symbol(item: Item, x: int, y: int) -> str:
    """Drawn for a train from side a, and mirrored for one from side b."""
    half = 5 * len(item.lamps) + 2 if item.lamps else 8
    shape = SYMBOLS.get(item.kind) or rect("solid", -half, -7, 2 * half, 14)
    for n, colour in enumerate(item.lamps):
        shape += disc(colour, 10 * n + 7 - half, 0, 4)
    if item.faces:
        shape += path("solid", f"M{-half - 3} 0l-5-3v6zh-12")
    mirror = " scale(-1 1)" * (item.faces == "b")
    return f'<g transform="translate({x} {y}){mirror}">{shape}</g>'


def _road_title(crossing: Site) -> list[str]:
    wide, coupled = f"{metres(crossing.road.width_m)} wide", crossing.file.coupled
    if not coupled:
        return [f"road, {wide}"]
    title, previous = [f"road {crossing.number}, {wide}"], crossing.number - 1
    if previous:
        title.append(f"{metres(coupled.crossings[previous - 1].distance_m)} from road {previous}")
    return title


def _draw_fixture(fixture: Fixture, left: int, right: int, y: int) -> Iterator[str]:
    kerb, out = (right, 1) if fixture.on_right else (left, -1)
    post = kerb + 9 * out
    if fixture.kind == "loop":
        yield path("loop", f"M{left + 6} {y - 5}H{right - 6}v10H{left + 6}z")
    elif fixture.kind == "light":
        yield disc("solid", post, y, 6.5) + disc("red", post, y, 4.5)
    else:
        reach = right - left if fixture.kind == "long" else (right - left) // 2 - 4
        boom = f"M{post} {y}H{kerb - reach * out}"
        yield path("boom", boom) + path("stripes", boom) + disc("solid", post, y, 4.5)
    yield text([fixture.label], kerb + (_KERB - 2) * out, y - 6, "start" if out > 0 else "end")
