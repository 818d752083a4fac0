"""The summary that ends a run on the console."""

import shlex
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from textwrap import fill, indent

from rig.checks.verdict import GRAVEST_FIRST
from rig.record.model import Record
from rig.record.waivers import design_faults, design_waiver
from rig.report.causes import findings
from rig.report.leads import lead
from rig.report.wording import (
    change_text,
    order_line,
    plan_name,
    rows_by_verdict,
    shown_verdict,
    waiver_text,
)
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
    yield from _findings(record, folder)
    yield from _undecided(record)
    yield from _unplayed(record)
    rows = rows_by_verdict(record)
    verdicts = (*reversed(GRAVEST_FIRST), "waived")
    yield from (_listed(verdict, rows[verdict]) for verdict in verdicts if verdict in rows)
    if record.not_covered:
        yield _listed("not covered", [row.id for row in record.not_covered])
    yield from _not_applicable(record)
    if record.trains and record.trains.not_owed_warning:
        yield _listed("exempted", [record.trains.sentence])
    if record.situations and not record.cases_left_out:
        yield _listed("situations", [record.situations.sentence])
    yield ""
    yield from _attempts(record)
    yield from filter(None, [order_line(record)])
    for each in record.conditions.deviations:
        yield f"DEVIATION: {each.figure} is {each.value:g}. {each.reason}"
    blamed = any(case.verdict == "fail" for case in record.cases)
    if blamed and "the reference controller" in record.conditions.controller:
        yield "The reference controller has its own figures: `reference_controller` in the site."
    yield from record.caveats
    counts = Counter(map(shown_verdict, record.cases))
    of_plan = "" if record.plan.name == "type" else f" of the {plan_name(record)}"
    yield (
        f"{record.headline.upper()}: {counted(len(record.cases), 'case')}{of_plan} "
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


def _findings(record: Record, folder: Path) -> Iterator[str]:
    found = [lead(each, record, folder) for each in findings(record)]
    for each in found[:_SHOWN]:
        yield f"{'WAIVED' if each.waiver else 'FAIL'} in {each.where}"
        yield each.details()
    if rest := found[_SHOWN:]:
        rows = " ".join(dict.fromkeys(row for each in rest for row in each.requirements))
        yield fill(f"The report has {counted(len(rest), 'more finding')}, of {rows}.", 100) + "\n"
    for fault in design_faults(record):
        waiver = waiver_text(record, design_waiver(record, fault.row))
        yield f"{'WAIVED' if waiver else 'FAIL'} in the site's design\n  {fault.message}"
        yield f"  waived:  {waiver}\n" if waiver else ""


def _attempts(record: Record) -> Iterator[str]:
    for attempt in record.attempts or ():
        verdicts = Counter(case.verdict for case in attempt.superseded)
        again = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
        yield (
            f"Attempt {attempt.number}, {attempt.started}: {counted(attempt.played, 'case')}, "
            f"after which the verdict was {attempt.verdict.replace('-', ' ')}."
            + f" Superseded since: {again}."
            * bool(again)
        )
        for change in attempt.changes:
            yield f"  Changed: {change_text(change)}."


def _undecided(record: Record) -> Iterator[str]:
    for row in (row for row in record.requirements if row.verdict not in ("pass", "fail")):
        found = [
            (case, check)
            for case in record.cases
            for check in case.checks
            if check.requirement == row.id and check.verdict == row.verdict
        ]
        if found:
            case, check = min(found, key=lambda pair: row.id not in pair[0].verifies)
            others = len({each.id for each, _ in found}) - 1
            more = f" and {others} more" if others else ""
            yield f"{row.verdict.upper()} in {shlex.quote(case.id)}{more}"
            yield indent(check.message, "  ") + "\n"


def _unplayed(record: Record) -> Iterator[str]:
    for verdict in ("error", "skipped"):
        causes: dict[str, list[str]] = {}
        for case in record.cases:
            if case.verdict == verdict and not case.checks:
                causes.setdefault(case.message, []).append(shlex.quote(case.id))
        for message, (first, *others) in list(causes.items())[:_SHOWN]:
            yield f"{verdict.upper()} in {first}{f' and {len(others)} more' if others else ''}"
            yield indent(message, "  ") + "\n"
        if len(causes) > _SHOWN:
            yield f"The report has {counted(len(causes) - _SHOWN, 'more cause')} of '{verdict}'.\n"
