"""The worst margin of each kind of check, run by run."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from sys import intern

from rig.errors import UsageError
from rig.record.model import Record
from rig.report.history.worst import Kind, short, worst_checks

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
        point = Point(intern(check.verdict), intern(check.limit))
        if (found := check.measured) and check.margin is not None:
            width = round(found.max - found.min, 6)
            point = replace(point, margin=check.margin, uncertainty=width, unit=intern(found.unit))
        if point.unit or point.verdict != "pass":
            points[intern(row), intern(what)] = point
    return Run(
        name=name,
        started=started if started.tzinfo else started.astimezone(),
        firmware=record.identification.firmware_version or "",
        setting=f"{conditions.site} on {conditions.bench}",
        verdict=record.verdict,
        failed=[row.id for row in record.requirements if row.verdict == "fail"],
        caveats=record.caveats,
        points=points,
    )


def series_of(runs: list[Run]) -> list[Series]:
    """Those that moved most come first. Rows that share a measurement share a series."""
    rows: dict[Series, list[str]] = {}
    for kind in dict.fromkeys(k for run in runs for k, point in run.points.items() if point.unit):
        points = tuple(run.points.get(kind) for run in runs)
        rows.setdefault(Series((), kind[1], points), []).append(kind[0])
    found = (replace(each, requirements=tuple(names)) for each, names in rows.items())
    return sorted(found, key=lambda each: (not each.failures, -each.share_moved, each.title))


def warnings(runs: list[Run]) -> Iterator[str]:
    if len(settings := dict.fromkeys(run.setting for run in runs)) > 1:
        yield f"MIXED: the runs are of {'; '.join(settings)}."
    for word, meaning in (
        ("SIMULATED", "tested no real controller"),
        ("PARTIAL", "left cases out, and may have missed the worst"),
    ):
        if count := sum(any(each.startswith(word) for each in run.caveats) for run in runs):
            yield f"{word}: {count} of {len(runs)} runs {meaning}."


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
    yield from warnings(runs)
    yield (
        f"Runs: {len(runs)}, from {runs[0].started.date()} to {runs[-1].started.date()}, of which "
        f"{sum(run.verdict == 'fail' for run in runs)} failed. "
        f"Margins: {len(series)}, of which {len(changed)} moved or failed."
    )
