"""A timing diagram of one trace, as SVG."""

from collections.abc import Iterable
from html import escape

from rig.model.site import Site
from rig.trace import spans
from rig.trace.spans import Spans
from rig.trace.timeline import Pulse
from rig.trace.trace import Trace
from rig.units import SECOND
from rig.view.rows import rows_of

_LABELS, _PLOT, _ROW, _AXIS = 215, 880, 13, 20
_TICKS_S = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600)
_STYLE = (
    "text{font:11px sans-serif;text-anchor:end;fill:#39434d}.tick{text-anchor:middle}"
    "path{fill:none;stroke-width:9}.grid{stroke:#dde2e7;stroke-width:1}"
    ".mark{stroke:#bd2323;stroke-width:1.5;stroke-dasharray:5 3}.flash{stroke-dasharray:3 2}"
    ".given{stroke:#3f7fbf}.seen{stroke:#56626e}.red{stroke:#d23b3b}.yellow{stroke:#e3b008}"
    ".train{stroke:#1d242b}.fault{stroke:#9b3fbf}"
)


def diagram(site: Site, trace: Trace, marks: Iterable[float]) -> str:
    """`marks` are the moments of failed checks, in seconds."""
    end = max(trace.end, 1)
    rows = [(row.label, row.style, trace.pulses[row.channel]) for row in rows_of(site, trace)]
    height = _AXIS + _ROW * len(rows) + 4

    def x(moment: float) -> float:
        return round(_LABELS + _PLOT * min(max(moment / end, 0), 1), 1)

    step = next((s for s in _TICKS_S if end / SECOND / s <= 14), _TICKS_S[-1])
    ticks = range(0, end // SECOND + 1, step)
    grid = "".join(f"M{x(tick * SECOND)} {_AXIS - 5}V{height}" for tick in ticks)
    parts = [f"<style>{_STYLE}</style>", f'<path class="grid" d="{grid}"/>']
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
