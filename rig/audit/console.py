"""The summary of an audit on the console."""

from collections.abc import Iterator
from textwrap import fill, indent

from rig.audit.record import AuditRecord, LogCheck
from rig.checks.verdict import GRAVEST_FIRST
from rig.files.account import rows_told
from rig.units import counted


def summary(record: AuditRecord) -> Iterator[str]:
    for verdict in ("inconclusive", "fail"):
        yield from _findings(record, verdict)
    reasons: dict[str, list[str]] = {}
    for row in record.not_covered:
        reasons.setdefault(row.reason, []).append(row.id)
    for reason, ids in reasons.items():
        yield _listed("not covered", f"{' '.join(ids)} ({reason})")
    for reason in dict.fromkeys(record.not_applicable.values()):
        ids = [name for name, why in record.not_applicable.items() if why == reason]
        yield _listed("not applicable", f"{' '.join(ids)} ({reason})")
    for row in record.requirements:
        if row.in_part:
            yield _listed("pass in part", f"{row.id} ({row.reason})")
    for verdict in reversed(GRAVEST_FIRST):
        rows = (row for row in record.requirements if row.verdict == verdict and not row.in_part)
        if ids := [row.id for row in rows]:
            yield _listed(verdict, " ".join(ids))
    yield ""
    for each in record.deviations:
        yield f"DEVIATION: {each.figure} is {each.value:g}. {each.reason}"
    yield from record.notes
    log = record.log
    if log.rows_read is not None:
        yield rows_told(log.rows_read, log.rows_skipped or {})
    closures = counted(log.closures, "closure")
    yield (
        f"{record.verdict.upper()}: {closures} in {log.rows} rows from {log.first} "
        f"to {log.last}, {len(log.signals)} signals, resolution {log.resolution_seconds:g} s"
    )


def _findings(record: AuditRecord, verdict: str) -> Iterator[str]:
    """The first of each row. One finding may bear on several, and is then shown once."""
    shown: dict[tuple[str, int | None], list[LogCheck]] = {}
    for row in (row for row in record.requirements if row.verdict == verdict):
        check = next(c for c in record.checks if (c.requirement, c.verdict) == (row.id, verdict))
        shown.setdefault((check.what, check.line), []).append(check)
    for check, *others in shown.values():
        place = f" at line {check.line}, {check.stamp}" if check.line else ""
        share = f" ({check.counts[verdict]} of {sum(check.counts.values())})" if place else ""
        also = f"\nAlso: {' '.join(each.requirement for each in others)}." if others else ""
        yield f"{verdict.upper()}{place}{share}"
        yield indent(check.message + also, "  ") + "\n"


def _listed(label: str, text: str) -> str:
    first = f"{label + ':':<13} "
    return fill(text, 100, initial_indent=first, subsequent_indent=" " * 14, break_on_hyphens=False)
