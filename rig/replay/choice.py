"""Which case to replay, and where its finding lies."""

from dataclasses import dataclass

from rig.errors import STOPPED, UsageError, suggest
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.units import SECOND

_MOST_LISTED = 8


@dataclass(frozen=True)
class Moment:
    trace: int
    """Its place among those of the case, from 0."""
    at: int | None
    """None for the end of that trace."""


def choose(record: Record, wanted: str | None) -> CaseRecord:
    """By its ID or a part of that; or else the shortest failure, an accepted one last."""
    if wanted is None:
        failed = [c for c in record.cases if c.traces and (c.verdict == "fail" or has_stopped(c))]
        if not failed:
            raise UsageError("no case of this run failed: name the one to replay")
        return min(failed, key=lambda case: (_is_waived(case), case.scenario_seconds))
    found = [case for case in record.cases if wanted in (case.id, case.id.partition("::")[2])]
    found = found or [case for case in record.cases if wanted.endswith(f"/{case.id}")]
    found = found or [case for case in record.cases if wanted in case.id]
    if not found:
        close = suggest(wanted, (case.id for case in record.cases))
        raise UsageError(f"this run has no case '{wanted}'. {close * close.endswith('?')}".strip())
    if len(found) > 1:
        found.sort(key=lambda case: case.verdict != "fail")
        listed = "".join(f"\n  {case.id} ({case.verdict})" for case in found[:_MOST_LISTED])
        raise UsageError(f"'{wanted}' fits {len(found)} cases, such as:{listed}")
    if not found[0].traces:
        raise UsageError(f"{found[0].id} was not played: {found[0].message}")
    return found[0]


def _is_waived(case: CaseRecord) -> bool:
    return {c.waiver is not None for c in case.checks if c.verdict == "fail"} == {True}


def has_stopped(case: CaseRecord) -> bool:
    """An error, or one that names no requirement, has only its message to say so."""
    return any(check.what == STOPPED for check in case.checks) or case.message.startswith(STOPPED)


def finding(case: CaseRecord) -> tuple[str, Moment | None]:
    """The one that came first, in words, with its moment if it has one."""

    def place(check: CheckRecord) -> int:
        return len(case.traces) - 1 if check.what == STOPPED else check.trace or 0

    def order(check: CheckRecord) -> tuple[bool, int, float]:
        at_s = check.first_failed_seconds or check.at_seconds or 0
        return check.waiver is not None, place(check), at_s

    wrong = (check for check in case.checks if check.verdict == case.verdict != "pass")
    if first := min((c for c in wrong if c.at_seconds is not None), key=order, default=None):
        return first.message, Moment(place(first), round((first.at_seconds or 0) * SECOND))
    broke_off = has_stopped(case) or case.verdict == "error"
    return case.message, Moment(len(case.traces) - 1, None) if broke_off else None
