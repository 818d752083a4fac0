"""The trend as one HTML page that needs no network."""

import math
from collections.abc import Iterator
from html import escape
from pathlib import Path

from markupsafe import Markup

from rig.report.history.trend import Point, Run, Series, warnings
from rig.report.history.worst import figure, short
from rig.report.html import templates
from rig.units import counted

_WIDTH, _HEIGHT = 560, 178
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 550, 20, 124
_STRIP = _BOTTOM + 12
"""The height at which runs without a figure are marked."""
_LABELS = 6


def page(runs: list[Run], series: list[Series]) -> Iterator[str]:
    template = templates(Path(__file__).parent).get_template("trend.html.j2")
    return template.generate(
        runs=runs,
        changed=[each for each in series if each.moved or each.failures],
        steady=[each for each in series if not (each.moved or each.failures)],
        warnings=list(warnings(runs)),
        plot=lambda each: Markup(_plot(runs, each)),
        short=short,
        counted=counted,
    )


def _ticks(low: float, high: float) -> list[float]:
    """Round figures that take in both ends."""
    rough = (high - low or 1) / 4
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= rough)
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _note(run: Run, point: Point, x: float, y: float, is_labelled: bool) -> str:
    """The value that was measured: beside the mark, and in full under the pointer."""
    value = f"{point.reading} {point.unit}" if point.value else "no figure"
    margin = "" if point.margin is None else f", margin {short(point.margin)} {point.unit}"
    verdict = "waived" if point.waived else point.verdict
    told = escape(f"{run.started:%Y-%m-%d %H:%M} {run.firmware}: {value}{margin}, {verdict}")
    low, high = point.value or (0, 0)
    brief = f"{'≈' * (low != high)}{short((low + high) / 2)} {point.unit}"
    label = f'<text class="tick value" x="{x}" y="{y - 8}">{escape(brief)}</text>'
    spot = f'<circle cx="{x}" cy="{y}" r="7"><title>{told}</title></circle>'
    return spot + label * (is_labelled and bool(point.value))


def _plot(runs: list[Run], series: Series) -> str:
    ends = [0, *(end for span in series.spans for end in span)]
    ticks = _ticks(min(ends), max(ends))

    def x(number: int) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * (number + 0.5) / len(runs), 1)

    def y(margin: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (margin - ticks[0]) / (ticks[-1] - ticks[0]), 1)

    paths = dict.fromkeys(("grid", "limit", "doubt", "line", "pass", "open", "missing", "fail"), "")
    paths["grid"] = "".join(f"M{_LEFT} {y(tick)}H{_RIGHT}" for tick in ticks)
    paths["limit"] = f"M{_LEFT} {y(0)}H{_RIGHT}"
    pen, notes = "M", []
    # Counted from the newest run, which is the one that a reader looks for.
    labelled = range(len(runs) - 1, -1, -math.ceil(len(runs) / _LABELS))
    for number, point in enumerate(series.points):
        at, height = x(number), float(_STRIP)
        if point and point.margin is not None:
            height = y(point.margin)
            paths["line"] += f"{pen}{at} {height}"
            if point.uncertainty:
                paths["doubt"] += f"M{at} {height}V{y(point.margin + point.uncertainty)}"
        if point:
            notes.append(_note(runs[number], point, at, height, number in labelled))
        pen = "M" if height == _STRIP else "L"
        if point is None or point.verdict == "not-verified":
            paths["missing"] += f"M{at} {height - 4}v8"
        elif point.verdict == "fail":
            paths["fail"] += f"M{at} {height}m-4 -4l8 8m0 -8l-8 8"
        else:
            paths["pass" if point.verdict == "pass" else "open"] += f"M{at} {height}h0"
    below = f'<path class="beyond" d="M{_LEFT} {y(0)}H{_RIGHT}V{_BOTTOM}H{_LEFT}z"/>'
    parts = [below] + [f'<path class="{name}" d="{d}"/>' for name, d in paths.items() if d]
    parts += notes
    middle = (_TOP + _BOTTOM) // 2
    way = f"← worse · margin, {escape(series.unit)}"
    parts.append(
        f'<text class="tick way" transform="translate(11 {middle}) rotate(-90)">{way}</text>'
    )
    parts += [
        f'<text x="{_LEFT - 6}" y="{y(tick) + 4}">{figure(tick, "+") if tick else "limit"}</text>'
        for tick in ticks
    ]
    days = {run.started.date() for run in runs}
    when = "%Y-%m-%d" if len(days) == len(runs) else "%m-%d %H:%M"
    for number in labelled:
        run, at = runs[number], x(number)
        version = run.firmware if len(run.firmware) <= 13 else f"{run.firmware[:12]}…"
        parts.append(f'<path class="grid" d="M{at} {_STRIP + 5}v5"/>')
        for line, text in ((_STRIP + 21, f"{run.started:{when}}"), (_STRIP + 34, version)):
            parts.append(f'<text class="tick" x="{at}" y="{line}">{escape(text)}</text>')
    box, label = f"0 0 {_WIDTH + 30} {_HEIGHT}", escape(series.title)
    return f'<svg viewBox="{box}" role="img" aria-label="{label}">{"".join(parts)}</svg>'
