"""The SVG shapes that track plans are drawn with."""

from collections.abc import Sequence
from html import escape

LINE = 13
SYMBOLS = {
    "marker": '<path class="hollow" d="M-7 7H7L0-7Z"/>',
    "sighting": '<path class="hollow" d="M-8 0Q0-10 8 0Q0 10-8 0Z"/><circle r="2.5"/>',
    "route": '<path class="hollow" d="M-7 0L0-7L7 0L0 7Z"/>',
    "sensor": '<path class="detector" d="M-6-5H6L0 7Z"/>',
    "counter": '<path class="detector" d="M-10-5H10L5 5L0-4L-5 5Z"/><path d="M0-4V8"/>',
}


def rect(style: str, x: float, y: float, width: float, height: float) -> str:
    return f'<rect class="{style}" x="{x:g}" y="{y:g}" width="{width:g}" height="{height:g}"/>'


def disc(style: str, x: int, y: int, radius: float) -> str:
    return f'<circle class="{style}" cx="{x}" cy="{y}" r="{radius}"/>'


def path(style: str, d: str) -> str:
    return f'<path class="{style}" d="{d}"/>'


def text(lines: Sequence[str], x: float, top: float, anchor: str = "middle") -> str:
    return "".join(
        f'<text x="{x:g}" y="{top + LINE * n + 10:g}" text-anchor="{anchor}">{escape(line)}</text>'
        for n, line in enumerate(lines)
    )
