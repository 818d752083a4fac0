"""A timing diagram of one trace, as SVG."""

from collections.abc import Iterable, Iterator
from html import escape

from rig.model.site import Site
from rig.trace import spans
from rig.trace.spans import Spans
from rig.trace.timeline import Pulse
from rig.trace.trace import Trace, fouled, routed
from rig.units import SECOND

_LABELS, _PLOT, _ROW, _AXIS = 215, 880, 13, 20
_TICKS_S = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600)


def diagram(site: Site, trace: Trace, marks: Iterable[float]) -> str:
    """`marks` are the moments of failed checks, in seconds."""
    end = max(trace.end, 1)
    rows = list(_rows(site, trace))
    height = _AXIS + _ROW * len(rows) + 4

    def x(moment: float) -> float:
        return round(_LABELS + _PLOT * min(max(moment / end, 0), 1), 1)

    step = next((s for s in _TICKS_S if end / SECOND / s <= 14), _TICKS_S[-1])
    ticks = range(0, end // SECOND + 1, step)
    grid = "".join(f"M{x(tick * SECOND)} {_AXIS - 5}V{height}" for tick in ticks)
    parts = [f'<path class="grid" d="{grid}"/>']
    parts += [f'<text class="tick" x="{x(tick * SECOND)}" y="11">{tick} s</text>' for tick in ticks]
    for n, (label, style, pulses) in enumerate(rows):
        y = _AXIS + _ROW * n + _ROW // 2
        parts.append(f'<text x="{_LABELS - 6}" y="{y + 4}">{escape(label)}</text>')
        for kind, times in zip((style, f"{style} flash"), _bars(site, pulses), strict=True):
            if d := "".join(f"M{x(a)} {y}h{max(x(b) - x(a), 1):.1f}" for a, b in times):
                parts.append(f'<path class="{kind}" d="{d}"/>')
    if d := "".join(f"M{x(mark * SECOND)} {_AXIS - 5}V{height}" for mark in set(marks)):
        parts.append(f'<path class="mark" d="{d}"/>')
    size = f"0 0 {_LABELS + _PLOT + 25} {height}"
    return f'<svg viewBox="{size}" role="img" aria-label="Timing diagram">{"".join(parts)}</svg>'


def _rows(site: Site, trace: Trace) -> Iterator[tuple[str, str, list[Pulse]]]:
    """Every response, and the stimuli and faults that ever left their level at rest."""
    roads = {
        each.terminal(fouled(track)): f", {each.prefix}{track}"
        for each in site.crossings
        for track in site.file.tracks
    }
    signals = {routed(side.label, "proceed"): side.label for side in site.sides}
    for name, pulses in trace.pulses.items():
        if name.startswith("fault.") and pulses:
            yield f"fault in {name.removeprefix('fault.')}", "fault", pulses
        elif name in roads:
            yield f"train at the road{roads[name] * (len(roads) > 1)}", "train", pulses
        elif name in signals:
            yield f"main signal {signals[name]} at proceed", "train", pulses
    for name, at_rest in site.stimuli.items():
        pulses = trace.pulses.get(name, [])
        unmoved = len(pulses) == at_rest and all(r.lo < 0 and not f for r, f in pulses)
        if name in trace.pulses and not unmoved:
            yield name, "given", pulses
    for name in site.responses:
        if name in trace.pulses:
            colours = (("road_light", "red"), (".lamp.", "red"), ("yellow", "yellow"))
            yield name, next((c for part, c in colours if part in name), "seen"), trace.pulses[name]


def _bars(site: Site, pulses: list[Pulse]) -> tuple[Spans, Spans]:
    """Steady stretches, and runs of flashes. Drawing each flash would swell the report."""
    gap = site.limits.flash_period
    runs: list[Spans] = []
    for rise, fall in pulses:
        last = runs[-1][-1] if runs else None
        if last and rise.lo - last[1] < gap and max(fall.hi - rise.lo, last[1] - last[0]) < gap:
            runs[-1].append((rise.lo, fall.hi))
        else:
            runs.append([(rise.lo, fall.hi)])
    steady = spans.merged(span for run in runs if len(run) < 4 for span in run)
    return steady, [(run[0][0], run[-1][1]) for run in runs if len(run) >= 4]
