"""report.html: one file that needs no network."""

import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import jinja2
from markupsafe import Markup

from rig.model.site import Site
from rig.record.console import clock_time
from rig.record.design import design_section
from rig.record.diagram import diagram
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.trace.file import read_trace

_GRAVEST_FIRST = ("fail", "error", "inconclusive", "not-verified", "skipped", "pass")


@dataclass(frozen=True)
class _Evidence:
    check: CheckRecord
    case: int


def _evidence(record: Record) -> dict[str, list[_Evidence]]:
    """For each requirement and kind of check: the worst that any case measured."""
    kinds: dict[str, dict[str, list[_Evidence]]] = {}
    for number, case in enumerate(record.cases):
        for check in case.checks:
            of_row = kinds.setdefault(check.requirement, {})
            of_row.setdefault(check.what, []).append(_Evidence(check, number))

    def gravity(each: _Evidence) -> tuple[int, bool, float]:
        margin = each.check.margin
        return _GRAVEST_FIRST.index(each.check.verdict), margin is None, margin or 0

    return {
        row: sorted(
            (min(found, key=gravity) for found in of_row.values()), key=lambda e: gravity(e)[:2]
        )
        for row, of_row in kinds.items()
    }


def templates(*folders: Path) -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, Path(__file__).parent]),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


def report(record: Record, folder: Path, site: Site) -> Iterator[str]:
    def pictures(case: CaseRecord) -> list[tuple[list[str], Markup]]:
        marks = [
            c.at_seconds for c in case.checks if c.verdict != "pass" and c.at_seconds is not None
        ]
        traces = []
        for name in case.traces:
            # An interrupt or a full disk can tear the trace of a case that ended in an error.
            with suppress(OSError, EOFError, ValueError, zlib.error):
                traces.append(read_trace(folder / name))
        return [
            ([p.train for p in trace.passages] + trace.events, Markup(diagram(site, trace, marks)))
            for trace in traces
        ]

    environment = templates()
    return environment.get_template("report.html.j2").generate(
        record=record,
        conditions=record.conditions,
        counts=Counter(case.verdict for case in record.cases),
        evidence=_evidence(record),
        cases=sorted(enumerate(record.cases), key=lambda c: _GRAVEST_FIRST.index(c[1].verdict)),
        design=design_section(record, site),
        pictures=pictures,
        clock_time=clock_time,
    )
