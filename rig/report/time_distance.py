"""The time-distance diagram of a designed passage, as SVG."""

from collections.abc import Iterator
from html import escape
from math import ceil

from rig.rulebooks.sodb.design.closure_plan import ClosurePlan

_WIDTH, _LEFT, _RIGHT = 560, 146, 512
_TOP, _BOTTOM, _ROW = 14, 214, 16
_COLOURS = {"pre-warning": "#e3b008", "lowering": "#d23b3b", "secured, to release": "#1d7a3e"}
_OTHER_COLOUR = "#7f8b97"


def time_distance(passage: ClosurePlan) -> str:
    """The train runs down the upper part. Below it, each phase of the crossing has a bar."""
    last_s = max(passage.course[-1][0], *(phase.end_s for phase in passage.phases))
    step_s = 10 * ceil(last_s / 100)
    last_s = step_s * ceil(last_s / step_s)
    far_m = max(mark.distance_m for mark in passage.landmarks) + passage.train_m
    near_m = passage.course[-1][1]
    floor = _BOTTOM + 16 + _ROW * len(passage.phases)

    def x(seconds: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * seconds / last_s, 1)

    def y(metres: float) -> float:
        return round(_TOP + (_BOTTOM - _TOP) * (far_m - metres) / (far_m - near_m), 1)

    def grid() -> Iterator[str]:
        for seconds in range(0, last_s + 1, step_s):
            yield _line(x(seconds), _TOP, x(seconds), floor, "#eceff2")
            yield _text(x(seconds), floor + 13, str(seconds), "middle")
        yield _text(_LEFT - 12, floor + 13, "seconds")

    def bars() -> Iterator[str]:
        for n, phase in enumerate(passage.phases):
            top, left, right = _BOTTOM + 16 + _ROW * n, x(phase.start_s), x(phase.end_s)
            colour = _COLOURS.get(phase.name, _OTHER_COLOUR)
            if phase.name.startswith("secured"):
                yield _line(left, _TOP, left, _BOTTOM + 6, colour, dashed=True)
            width = max(right - left, 1)
            yield f'<rect x="{left}" y="{top}" width="{width:.1f}" height="10" fill="{colour}"/>'
            yield _text(_LEFT - 6, top + 9, f"{phase.crossing} {phase.name}".strip())
            span = f"{phase.start_s:.1f} to {phase.end_s:.1f} s"
            fits = right + 90 < _WIDTH
            yield _text(right + 5 if fits else left - 5, top + 9, span, "start" if fits else "end")

    def train() -> Iterator[str]:
        front = [f"{x(s)},{y(m)}" for s, m in passage.course]
        rear = [f"{x(s)},{y(m + passage.train_m)}" for s, m in reversed(passage.course)]
        yield f'<polygon points="{" ".join(front + rear)}" fill="#9fbfdf" stroke="#3f7fbf"/>'

    def landmarks() -> Iterator[str]:
        label_y = 0.0
        for mark in sorted(passage.landmarks, key=lambda each: -each.distance_m):
            at_x, at_y = x(mark.passed_s), y(mark.distance_m)
            label_y = max(at_y + 4, label_y + 12)
            yield _line(_LEFT, at_y, _RIGHT, at_y, "#b6bfc8")
            yield f'<circle cx="{at_x}" cy="{at_y}" r="2.5" fill="#1d242b"/>'
            yield _text(_LEFT - 6, label_y, f"{mark.name} {mark.distance_m:.0f} m")
            yield _text(_WIDTH, label_y, f"{mark.passed_s:.1f} s")

    head = f'<svg viewBox="0 0 {_WIDTH} {floor + 18}" role="img" aria-label="time and distance">'
    return "".join((head, *grid(), *bars(), *train(), *landmarks(), "</svg>"))


def _line(x1: float, y1: float, x2: float, y2: float, colour: str, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="4 3"' * dashed
    return f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="{colour}"{dashes}/>'


def _text(x: float, y: float, words: str, anchor: str = "end") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" style="text-anchor: {anchor}">{escape(words)}</text>'
