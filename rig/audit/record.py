"""The record of an audit: its format, and how it is made from the results."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from itertools import groupby
from typing import Literal

from pydantic import BaseModel

from rig.audit.judge import Audit
from rig.audit.log import Log
from rig.audit.needs import listed
from rig.audit.stamps import DAY, Kind
from rig.audit.tally import Located
from rig.checks.finding import MICRO
from rig.checks.result import Result
from rig.checks.rulebook import rulebook_of
from rig.checks.verdict import EXIT_STATUS, RunVerdict, Verdict, overall, rank
from rig.files.table import shown
from rig.model.site import Site
from rig.record.model import Deviation, Measured
from rig.units import SECOND, seconds

_WEEK = 7 * DAY  # SODB §7.3.2
_CLOCK_SET = 90 * DAY
"""A longer pause is more likely a clock that was set, or a mistyped year."""
_MOMENT = re.compile(r"\b(\d+\.\d\d) s\b")


class LogCheck(BaseModel):
    requirement: str
    verdict: Verdict
    what: str
    message: str
    measured: Measured | None = None
    limit: str = ""
    line: int | None = None
    stamp: str | None = None
    counts: dict[str, int] = {}
    """The findings of this kind by verdict. This one is the worst of them."""


class Row(BaseModel):
    id: str
    verdict: Verdict
    text: str
    source: str
    reason: str = ""
    in_part: bool = False
    """It passed, but the log cannot speak for all of its checks."""


class LogFacts(BaseModel):
    file: str
    rows: int
    first: str
    last: str
    days: float
    resolution_seconds: float
    signals: list[str]
    terminals: dict[str, list[str]] | None = None
    """With a harness: the controller's own terminals for each of those signals."""
    closures: int
    rows_read: int | None = None
    """Those that gave a value. `rows` also has those that gave only a time."""
    rows_skipped: dict[str, int] | None = None
    """By reason."""
    sheets_not_read: list[str] | None = None


class AuditRecord(BaseModel):
    format: Literal[1] = 1
    verdict: RunVerdict
    rig_version: str
    site: str
    deviations: list[Deviation]
    decision_rule: str
    simultaneous_seconds: float
    tolerances_seconds: dict[str, float]
    undisturbed: bool
    log: LogFacts
    notes: list[str]
    requirements: list[Row]
    not_covered: list[Row]
    checks: list[LogCheck]
    not_applicable: dict[str, str] = {}
    """Rows that need equipment which the site lacks, each with that reason."""

    @property
    def exit_status(self) -> int:
        return EXIT_STATUS[self.verdict]


def audit_record(site: Site, log: Log, audit: Audit) -> AuditRecord:
    order, decision = list(site.requirements), site.file.decision
    checks = [_check(site, log, *each) for each in audit.tally.results()]
    judged = bool(checks)
    unverified = dict(audit.tally.unverified)
    if "LOG-2" in order:
        held = _retention(log)
        if held.verdict == "not-verified":
            unverified["LOG-2"] = {held.detail: False}
        else:
            message = held.message(site)
            checks.append(
                LogCheck(requirement="LOG-2", verdict=held.verdict, what=held.what, message=message)
            )
    checks.sort(key=lambda check: order.index(check.requirement))
    rows = [_row(site, name, checks, unverified.get(name, {})) for name in order]
    covered = [row for row in rows if row.verdict != "not-verified"]
    is_whole = not log.misspelt and not any(step.is_gap for step in log.steps)
    signals = sorted(name for name in log.signals if not name.startswith("fault."))
    return AuditRecord(
        verdict=overall((row.verdict for row in covered), is_whole and judged),
        rig_version=version("crossing-rig"),
        site=site.name,
        deviations=[
            Deviation(figure=name, value=each.value, reason=each.reason)
            for name, each in site.file.deviations.items()
        ],
        decision_rule=decision.rule,
        simultaneous_seconds=decision.simultaneous_s,
        tolerances_seconds=decision.tolerances_s,
        undisturbed=audit.tally.undisturbed,
        log=LogFacts(
            file=str(log.path),
            rows=sum(1 for _ in groupby(log.lines)),
            first=log.stamp_at(log.times[0]),
            last=log.stamp_at(log.times[-1]),
            days=round(log.span / DAY, 3),
            resolution_seconds=log.resolution / SECOND,
            signals=signals,
            terminals={n: own for n in signals if (own := site.harness.own_terminals(n))} or None,
            closures=audit.closures,
            rows_read=log.account.read,
            rows_skipped=dict(log.account.skipped),
            sheets_not_read=list(log.unread_sheets) or None,
        ),
        notes=list(_notes(site, log, audit, judged)),
        requirements=covered,
        not_covered=[row for row in rows if row.verdict == "not-verified"],
        checks=checks,
        not_applicable=site.not_applicable,
    )


def _leaps(log: Log) -> Iterator[tuple[int, int]]:
    """Each line that comes after too long a pause, with that pause."""
    for row in range(1, len(log.times)) if log.span > _CLOCK_SET else ():
        if (pause := log.times[row] - log.times[row - 1]) > _CLOCK_SET:
            yield log.lines[row], pause


def _retention(log: Log) -> Result:
    """A short file does not show that the logger holds too little, so it never fails."""
    held = log.span - sum(pause for _, pause in _leaps(log))
    what, days = "time stamps and days held", f"{held * 100 // DAY / 100:g} days"
    if log.steps:
        step = log.steps[0]
        place = "" if step.is_gap else f"at line {log.lines[step.row]} "
        return Result("LOG-2", "inconclusive", what, f"{place}{step.cause}.")
    if held < _WEEK:
        why = f"the file spans {days} and may be an excerpt; only 7 days or more show what is held"
        return Result("LOG-2", "not-verified", what, why)
    if log.kind not in (Kind.LOCAL, Kind.OFFSET):
        return Result("LOG-2", "not-verified", what, "the stamps have no dates")
    return Result("LOG-2", "pass", what, f"the log spans {days}, at the traffic that it had.")


def _check(site: Site, log: Log, located: Located, counts: Counter[str]) -> LogCheck:
    result, origin = located.result, located.origin

    def on_the_logs_clock(moment: re.Match[str]) -> str:
        return log.stamp_at(_nearest_stamp(log, origin + seconds(float(moment[1]))))

    detail = _MOMENT.sub(on_the_logs_clock, result.detail)
    at = max(origin + (result.at or 0), log.times[0])
    check = LogCheck(
        requirement=result.requirement,
        verdict=result.verdict,
        what=result.what,
        message=replace(result, detail=detail).message(site).replace("the trace", "the log"),
        limit=str(result.limit or ""),
        line=log.line_at(at),
        stamp=log.stamp_at(at),
        counts=dict(counts),
    )
    if result.measured and result.limit and result.bounded:
        low, high = result.measured.lo / MICRO, result.measured.hi / MICRO
        check.measured = Measured(min=low, max=high, unit=result.limit.unit)
    return check


def _nearest_stamp(log: Log, rounded: int) -> int:
    """The checks give moments to a hundredth of a second, and the log may have more digits."""
    stamp = log.last_time(rounded + SECOND // 200)
    return stamp if abs(stamp - rounded) <= SECOND // 200 else rounded


def _row(site: Site, name: str, checks: list[LogCheck], unverified: dict[str, bool]) -> Row:
    row, own = site.requirements[name], [check for check in checks if check.requirement == name]
    worst = min(own, key=lambda check: rank(check.verdict), default=None)
    lacks = [why for why, is_signal in unverified.items() if is_signal]
    reasons = [f"the log lacks {listed(lacks)}"] * bool(lacks)
    reason = "; ".join(reasons + [why for why in unverified if why not in lacks])
    if worst is None and name in rulebook_of(site).design:
        reason = "`rig site check` judges the design"
    elif worst is None:
        reason = reason or "nothing in the log puts it to the test"
    elif worst.verdict != "pass":
        reason = worst.message
    return Row(
        id=name,
        verdict=worst.verdict if worst else "not-verified",
        text=row.text,
        source=row.source,
        reason=reason,
        in_part=bool(worst and worst.verdict == "pass" and unverified),
    )


def _notes(site: Site, log: Log, audit: Audit, judged: bool) -> Iterator[str]:
    yield from log.remarks
    if log.unread_sheets:
        yield f"SHEETS NOT READ: {', '.join(map(shown, log.unread_sheets))}."
    yield from (f"UNKNOWN NAME at {each}" for each in log.unknown)
    if log.misspelt:
        yield "NOT READ: a name may be misspelt. Map it or ignore it in a --map file."
    for line, pause in _leaps(log):
        yield f"CLOCK: at line {line} it leaps {pause // DAY} days, which do not count as held."
    for step in (step for step in log.steps if not step.is_gap):
        yield f"CLOCK: at line {log.lines[step.row]} {step.cause}."
    gaps = [step for step in log.steps if step.is_gap]
    yield from dict.fromkeys(f"GAP: {gap.cause}." for gap in gaps)
    for first, last, why in audit.unjudged:
        yield f"NOT JUDGED: {log.stamp_at(first)} to {log.stamp_at(last)}, where {why}."
    lit = {log.signals[code >> 1] for code in set(log.changes) if code & 1}
    flashers = (*site.road_lights, *site.whites, "b1.lamp")
    if states := [name for name in flashers if name in lit and name not in audit.flashed]:
        yield f"LOGGED AS A STATE, and taken to flash while 1: {listed(states)}."
    if audit.tally.undisturbed:
        yield "UNDISTURBED: what the log lacks is taken to have stayed at rest."
    if not judged:
        yield "NOTHING JUDGED: the log holds no closure that its signals let the rig check."
