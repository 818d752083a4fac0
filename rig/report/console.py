"""The summary that ends a run on the console."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from textwrap import fill, indent

from rig.checks.design import merged
from rig.checks.verdict import GRAVEST_FIRST
from rig.record.model import Record
from rig.units import counted

_SHOWN = 8
"""Causes of one kind. One defect can fail every case, and the report has them all."""


def clock_time(seconds: float) -> str:
    hours, rest = divmod(round(seconds), 3600)
    return f"{hours}:{rest // 60:02}:{rest % 60:02}"


def summary(record: Record, folder: Path) -> Iterator[str]:
    for (number, first), *others in record.observed.values():
        more = f" and {len(others)} more" if others else ""
        yield f"OBSERVATION in {record.cases[number].id}{more}\n{indent(first.message, '  ')}\n"
    yield from _checks(record)
    yield from _unplayed(record)
    for fault in merged(each for each in record.design if each.verdict == "fail"):
        yield f"FAIL in the site's design\n  {fault.message}\n"
    for verdict in reversed(GRAVEST_FIRST):
        if rows := [row.id for row in record.requirements if row.verdict == verdict]:
            yield _listed(verdict, rows)
    if record.not_covered:
        yield _listed("not covered", [row.id for row in record.not_covered])
    yield from _not_applicable(record)
    if record.trains and record.trains.not_owed_warning:
        yield _listed("exempted", [record.trains.sentence])
    if record.situations and not record.cases_left_out:
        yield _listed("situations", [record.situations.sentence])
    yield ""
    for each in record.conditions.deviations:
        yield f"DEVIATION: {each.figure} is {each.value:g}. {each.reason}"
    blamed = any(case.verdict == "fail" for case in record.cases)
    if blamed and "the reference controller" in record.conditions.controller:
        yield "The reference controller has its own figures: `reference_controller` in the site."
    yield from record.caveats
    counts = Counter(case.verdict for case in record.cases)
    yield (
        f"{record.headline.upper()}: {counted(len(record.cases), 'case')} "
        f"({', '.join(f'{count} {verdict}' for verdict, count in counts.items())}), "
        f"{clock_time(record.train_seconds)} of train time in {record.wall_seconds:.1f} s"
    )
    yield f"Report: {folder / 'report.html'}"


def _not_applicable(record: Record) -> Iterator[str]:
    alike: dict[str, list[str]] = {}
    for row in record.not_applicable:
        if not row.in_part:
            alike.setdefault(row.reason, []).append(row.id)
    for reason, rows in alike.items():
        yield _listed("not applicable", [*rows, f"({reason})"])


def _listed(label: str, rows: list[str]) -> str:
    first = f"{label + ':':<13} "
    return fill(
        " ".join(rows),
        100,
        initial_indent=first,
        subsequent_indent=" " * 14,
        break_on_hyphens=False,
    )


def _checks(record: Record) -> Iterator[str]:
    # One defect breaks many rows. Those that a failed case was written for tell most about it.
    aimed_at = {row for case in record.cases if case.verdict != "pass" for row in case.verifies}
    for row in sorted(record.requirements, key=lambda row: row.id not in aimed_at):
        found = [
            (case, check)
            for case in record.cases
            for check in case.checks
            if check.requirement == row.id and check.verdict == row.verdict != "pass"
        ]
        if found:
            case, check = min(found, key=lambda pair: row.id not in pair[0].verifies)
            others = len({each.id for each, _ in found}) - 1
            yield f"{row.verdict.upper()} in {case.id}{f' and {others} more' if others else ''}"
            yield indent(check.message, "  ") + "\n"


def _unplayed(record: Record) -> Iterator[str]:
    for verdict in ("fail", "error", "skipped"):
        causes: dict[str, list[str]] = {}
        for case in record.cases:
            if case.verdict == verdict and not case.checks:
                causes.setdefault(case.message, []).append(case.id)
        for message, (first, *others) in list(causes.items())[:_SHOWN]:
            yield f"{verdict.upper()} in {first}{f' and {len(others)} more' if others else ''}"
            yield indent(message, "  ") + "\n"
        if len(causes) > _SHOWN:
            yield f"The report has {len(causes) - _SHOWN} more causes of '{verdict}'.\n"
