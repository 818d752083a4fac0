"""A part of a trace as a timing diagram on paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from rig.checks.coverage import Exempted
from rig.model.site import Site
from rig.report.protocol.sheet import FAINT, INK, LEFT, QUIET, RED, WIDTH, Colour, Sheet, Text
from rig.report.protocol.words import Words
from rig.report.view.rows import curves_of, rows_of
from rig.trace.spans import Spans
from rig.trace.timeline import Timeline
from rig.trace.trace import Trace
from rig.units import SECOND

_LABELS, _AXIS, _ROW, _THINNEST = 62, 5, 2.7, 0.12
_ROWS_ON_A_PAGE = 72
_TICKS_S = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600)
_COLOURS = {
    "given": (63, 127, 191),
    "fault": (155, 63, 191),
    "red": (210, 59, 59),
    "yellow": (214, 160, 0),
    "train": INK,
    "exempt": (122, 195, 186),
}


@dataclass(frozen=True)
class Row:
    label: str
    colour: Colour
    sure: Spans
    maybe: Spans
    steps: tuple[tuple[int, int, float], ...] = ()
    """Of an analogue signal: from when to when, and how high, from 0 to 1."""


@dataclass(frozen=True)
class Picture:
    rows: list[Row]
    start: int
    end: int
    mark: int | None

    @property
    def height(self) -> float:
        return _AXIS + _ROW * min(len(self.rows), _ROWS_ON_A_PAGE) + 2


def plan(
    site: Site,
    trace: Trace,
    start: int,
    end: int,
    mark: int | None,
    exempt: Sequence[Exempted] = (),
) -> Picture:
    def inside(spans: Spans) -> Spans:
        return [(max(a, start), min(b, end)) for a, b in spans if a < end and b > start]

    rows = []
    for label in dict.fromkeys(each.label for each in exempt):
        own = (each for each in exempt if each.label == label)
        if lifted := inside([(round(e.start_s * SECOND), round(e.end_s * SECOND)) for e in own]):
            rows.append(Row(f"exempt: {label}", _COLOURS["exempt"], lifted, lifted))
    for each in rows_of(site, trace):
        line = Timeline.of(trace.pulses[each.channel])
        row = Row(
            each.label, _COLOURS.get(each.style, QUIET), inside(line.sure), inside(line.maybe)
        )
        at_rest = [(start, end)] * bool(site.stimuli.get(each.channel))
        if each.style not in ("given", "fault") or not row.sure == row.maybe == at_rest:
            rows.append(row)
    for curve in curves_of(site, trace):
        samples = trace.samples[curve.channel]
        ends = [*(each.earliest for each in samples[1:]), end]
        steps = tuple(
            (*span, (each.value - curve.least) / (curve.most - curve.least or 1))
            for each, until in zip(samples, ends, strict=True)
            for span in inside([(each.earliest, until)])
        )
        figures = " to ".join(dict.fromkeys(f"{each:g}" for each in (curve.least, curve.most)))
        label = f"{curve.label}, {figures} {curve.unit}"
        rows.append(Row(label, _COLOURS.get(curve.style, QUIET), [], [], steps))
    return Picture(rows, start, end, mark)


def draw(sheet: Sheet, picture: Picture) -> None:
    for first in range(0, len(picture.rows), _ROWS_ON_A_PAGE):
        _draw(sheet, picture, picture.rows[first : first + _ROWS_ON_A_PAGE])


def _label(say: Words, label: str) -> str:
    """A signal's terminals follow it, in brackets."""
    signal, bracket, terminals = label.partition(" (")
    return say.recorded(signal) + bracket + terminals


def _draw(sheet: Sheet, picture: Picture, rows: list[Row]) -> None:
    start, end, height = picture.start, picture.end, _ROW * len(rows)

    def x(moment: int) -> float:
        return LEFT + _LABELS + (WIDTH - _LABELS - 3) * (moment - start) / (end - start)

    sheet.need(_AXIS + height + 2)
    top = sheet.y + _AXIS
    step = SECOND * next((s for s in _TICKS_S if (end - start) / SECOND / s <= 13), _TICKS_S[-1])
    for tick in range(-(-start // step) * step, end + 1, step):
        label = Text(f"{tick // SECOND} s", colour=QUIET, size=7)
        sheet.put(x(tick) - sheet.width_of(label) / 2, top - 1.8, label)
        sheet.box(x(tick) - 0.05, top - 1, 0.1, height + 1, FAINT)
    for number, row in enumerate(rows):
        y, label = top + _ROW * number, Text(_label(sheet.say, row.label), size=6.5)
        label = Text(label.words, size=6.5 * min((_LABELS - 2) / sheet.width_of(label), 1))
        sheet.put(x(start) - 1.5 - sheet.width_of(label), y + 2.1, label)
        sheet.box(x(start), y + 1.3, x(end) - x(start), 0.05, FAINT)
        red, green, blue = ((part + 2 * 255) // 3 for part in row.colour)
        layers = [((red, green, blue), row.maybe)] * (row.maybe != row.sure)
        for colour, spans in (*layers, (row.colour, row.sure)):
            for a, b in spans:
                sheet.box(x(a), y + 0.45, max(x(b) - x(a), _THINNEST), _ROW - 0.9, colour)
        for a, b, share in row.steps:
            tall = _THINNEST * 2 + (_ROW - 0.9 - _THINNEST * 2) * share
            sheet.box(x(a), y + _ROW - 0.45 - tall, max(x(b) - x(a), _THINNEST), tall, row.colour)
    if picture.mark is not None and start <= picture.mark <= end:
        for dash in range(int(height // 2) + 1):
            sheet.box(x(picture.mark) - 0.15, top - 1 + 2 * dash, 0.3, 1.3, RED)
    sheet.y = top + height + 2
