"""The worst margin of each kind of check, run by run."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from sys import intern

from rig.errors import UsageError
from rig.record.model import Record
from rig.report.history.worst import Kind, short, worst_checks
from rig.report.wording import plan_name, rows_by_verdict, tone
from rig.units import counted

_SHOWN = 10


@dataclass(frozen=True, slots=True)
class Point:
    verdict: str
    limit: str
    margin: float | None = None
    """Absent when the awaited thing never came."""
    uncertainty: float = 0
    """The true margin is at most this much greater."""
    unit: str = ""
    value: tuple[float, float] | None = None
    """The ends of what was measured."""
    waived: bool = False

    @property
    def reading(self) -> str:
        return " to ".join(dict.fromkeys(map(short, self.value or ())))


@dataclass(frozen=True)
class Run:
    """All that is kept of a record."""

    name: str
    started: datetime
    firmware: str
    setting: str
    verdict: str
    failed: list[str]
    caveats: list[str]
    points: dict[Kind, Point]
    headline: str = ""
    tone: str = ""
    plan: str = ""
    waived: Sequence[str] = ()
    unjudged: Sequence[str] = ()
    """The requirements that it did not cover, or could not verify."""


@dataclass(frozen=True)
class Series:
    requirements: tuple[str, ...]
    what: str
    points: tuple[Point | None, ...]
    """One for each run; None where it did not make this check."""

    @property
    def title(self) -> str:
        return f"{', '.join(self.requirements)} {self.what}"

    @property
    def unit(self) -> str:
        return next(point.unit for point in self.points if point and point.unit)

    @property
    def limits(self) -> list[str]:
        return list(dict.fromkeys(point.limit for point in self.points if point and point.limit))

    @property
    def worse(self) -> str:
        """Which way the measured value is worse."""
        sides = {"at least": "a smaller value", "at most": "a greater value"}
        found = {next((w for k, w in sides.items() if k in limit), "") for limit in self.limits}
        return (len(found) == 1 and found.pop()) or "a value nearer to a limit"

    @property
    def change(self) -> float:
        """Of the margin, from its first figure to its last, less their uncertainty."""
        (first_low, first_high), (low, high) = self.spans[0], self.spans[-1]
        return float(round(max(low - first_high, 0) + min(high - first_low, 0), 6))

    @property
    def direction(self) -> str:
        """A failure with no figure, as of a response that never came, is the worst."""
        first, *_, last = [point for point in self.points if point] * 2
        failing = [point.verdict == "fail" for point in (first, last)]
        if failing[0] != failing[1]:
            return "worse" if failing[1] else "better"
        if None in (first.margin, last.margin):
            return "no figure"
        return "worse" if self.change < 0 else "better" if self.change else "as before"

    @property
    def spans(self) -> list[tuple[float, float]]:
        known = (point for point in self.points if point)
        return [(p.margin, p.margin + p.uncertainty) for p in known if p.margin is not None]

    @property
    def failures(self) -> int:
        return sum(point.verdict == "fail" for point in self.points if point)

    @property
    def moved(self) -> float:
        """The distance between the two runs that are furthest apart, less their uncertainty."""
        lows, highs = zip(*self.spans, strict=True)
        return float(round(max(max(lows) - min(highs), 0), 6))

    @property
    def share_moved(self) -> float:
        """Of the greatest margin, so that seconds and percentages can be ranked together."""
        return self.moved and self.moved / max(abs(end) for span in self.spans for end in span)


def summarise(name: str, record: Record) -> Run:
    conditions = record.conditions
    try:
        started = datetime.fromisoformat(conditions.started)
    except ValueError:
        raise UsageError(f"{name}: its start, {conditions.started!r}, is not a time") from None
    points = {}
    for (row, what), check in worst_checks(record).items():
        point = Point(intern(check.verdict), intern(check.limit), waived=check.waiver is not None)
        if (found := check.measured) and check.margin is not None:
            width = round(found.max - found.min, 6)
            point = replace(point, margin=check.margin, uncertainty=width, unit=intern(found.unit))
            point = replace(point, value=(found.min, found.max))
        if point.unit or point.verdict != "pass":
            points[intern(row), intern(what)] = point
    rows = rows_by_verdict(record)
    return Run(
        name=name,
        started=started if started.tzinfo else started.astimezone(),
        firmware=record.identification.firmware_version or "",
        setting=f"{conditions.site} on {conditions.bench}",
        verdict=record.verdict,
        failed=rows.get("fail", []),
        caveats=record.caveats,
        points=points,
        headline=record.headline,
        tone=tone(record),
        plan=plan_name(record),
        waived=rows.get("waived", []),
        unjudged=[*rows.get("not-verified", []), *(row.id for row in record.not_covered)],
    )


def series_of(runs: list[Run]) -> list[Series]:
    """Failed, worse and most moved come first. Rows that share a measurement share a series."""
    rows: dict[Series, list[str]] = {}
    for kind in dict.fromkeys(k for run in runs for k, point in run.points.items() if point.unit):
        points = tuple(run.points.get(kind) for run in runs)
        rows.setdefault(Series((), kind[1], points), []).append(kind[0])
    found = (replace(each, requirements=tuple(names)) for each, names in rows.items())

    def order(each: Series) -> tuple[bool, bool, bool, float, str]:
        fails_now = bool((last := each.points[-1]) and last.verdict == "fail")
        is_worse = each.direction == "worse"
        return not fails_now, not each.failures, not is_worse, -each.share_moved, each.title

    return sorted(found, key=order)


def warnings(runs: list[Run]) -> Iterator[str]:
    if len(settings := dict.fromkeys(run.setting for run in runs)) > 1:
        yield f"MIXED: the runs are of {'; '.join(settings)}."
    if len(plans := dict.fromkeys(run.plan for run in runs)) > 1:
        yield f"MIXED: the plans differ ({', '.join(plans)}), and so may the worst of each run."
    for word, meaning in (
        ("SIMULATED", "tested no real controller"),
        ("PARTIAL", "left cases out, and may have missed the worst"),
        ("WAIVED", "had findings that were waived"),
        ("UNUSED WAIVER", "had a waiver that matched nothing"),
        ("RETESTED", "had a retest, and only the latest results are shown"),
    ):
        if count := sum(any(each.startswith(word) for each in run.caveats) for run in runs):
            yield f"{word}: {count} of {counted(len(runs), 'run')} {meaning}."


def _worse(series: Series) -> str:
    first, *_, last = [point for point in series.points if point] * 2
    was, now = (f"{p.reading} {p.unit}" if p.value else p.verdict for p in (first, last))
    return f"WORSE: {series.title} was {was}, and is {now}; {series.worse} is worse."


def table(runs: list[Run], series: list[Series]) -> Iterable[str]:
    def cell(point: Point | None) -> str:
        if point is None:
            return "missing"
        return point.verdict if point.margin is None else short(point.margin)

    changed = [each for each in series if each.moved or each.failures]
    if changed:
        yield f"{'first':>9} {'last':>9} {'least':>9} {'unit':<6} {'failed':>6}  margin of"
    for each in changed[:_SHOWN]:
        figures = cell(each.points[0]), cell(each.points[-1]), short(min(each.spans)[0])
        margins = " ".join(f"{figure:>9}" for figure in figures)
        yield f"{margins} {each.unit:<6} {each.failures:>6}  {each.title}"
    yield from [_worse(each) for each in changed if each.direction == "worse"][:_SHOWN]
    if runs[-1].unjudged:
        yield f"NOT COVERED by the latest run: {' '.join(runs[-1].unjudged)}"
    yield from warnings(runs)
    yield (
        f"Runs: {len(runs)}, from {runs[0].started.date()} to {runs[-1].started.date()}, of which "
        f"{sum(run.verdict == 'fail' for run in runs)} failed. "
        f"Margins: {len(series)}, of which {len(changed)} moved or failed."
    )
