"""From results to the verdicts of cases, requirements and the run."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import reduce
from operator import or_
from sys import intern
from typing import Any

from rig.checks.coverage import Coverage, Trains
from rig.checks.finding import MICRO
from rig.checks.reads import signals_of
from rig.checks.result import Result, worst_of_each
from rig.checks.rulebook import Observation, check_design, rulebook_of
from rig.checks.situations import situations_of
from rig.checks.verdict import CaseVerdict, Verdict, gravest, overall, rank
from rig.model.equipment import in_one_sentence
from rig.model.site import Site
from rig.moved import keep_former_names
from rig.record import model
from rig.record.design import with_design
from rig.record.model import CaseRecord, CheckRecord, RequirementRecord
from rig.units import SECOND


def judged_case(
    site: Site,
    case_id: str,
    verifies: Sequence[str],
    found: Iterable[Result],
    kept: Sequence[CheckRecord] = (),
) -> CaseRecord:
    results = worst_of_each(found)
    checks = [*(_check(site, result) for result in results if result.applies), *kept]
    own = (each for each in results if each.requirement in verifies)
    lacking = _reasons((each.requirement, each.detail) for each in own if not each.applies)
    judged, asked = {check.requirement for check in checks}, list(verifies)
    verifies = [row for row in verifies if row in judged or row not in lacking]
    for row in verifies:
        if all(check.requirement != row for check in checks):
            why = "nothing in this case set off a check of it"
            checks.append(_check(site, Result(row, "inconclusive", "not provoked", why)))
    order = {row: n for n, row in enumerate(site.catalogue.requirements)}
    checks.sort(key=lambda c: (c.requirement not in verifies, order.get(c.requirement, 0)))
    # A case that names no row stands or falls with the rules, so it needs them all.
    owed = verifies if asked else {result.requirement for result in results if result.unwired}
    counting = [c for c in checks if c.verdict != "not-verified" or c.requirement in owed]
    worst: Verdict = gravest(c.verdict for c in counting) if counting else "pass"
    message = "\n".join(check.message for check in counting if check.verdict == worst != "pass")
    verdict: CaseVerdict = "skipped" if worst == "not-verified" else worst
    overtaken = [*dict.fromkeys(r.requirement for r in results if r.timer_too_short)] or None
    if asked and not verifies and verdict == "pass":
        reason = "; ".join(dict.fromkeys(map(lacking.__getitem__, asked)))
        return inapplicable(case_id, asked, reason).model_copy(update={"overtaken": overtaken})
    return CaseRecord(
        id=case_id,
        verdict=verdict,
        verifies=list(verifies),
        message=message,
        checks=checks,
        not_applicable=lacking or None,
        overtaken=overtaken,
    )


def add_judgements(
    case: CaseRecord, found: Sequence[tuple[Coverage, Sequence[Observation]]]
) -> CaseRecord:
    """Those of its traces, in order."""
    case.exemptions, case.coverage, case.trains, case.observations = [], {}, Trains(), []
    for number, (coverage, observations) in enumerate(found):
        place = number if len(found) > 1 else None
        case.exemptions += (replace(each, trace=place) for each in coverage.exemptions)
        case.trains += coverage.trains
        case.observations += observations if case.verdict != "fail" else ()
    case.coverage = _seconds(coverage.seconds for coverage, _ in found)
    return case


def _seconds(parts: Iterable[Mapping[str, tuple[float, float]]]) -> dict[str, tuple[float, float]]:
    total: dict[str, tuple[float, float]] = {}
    for part in parts:
        for row, (judged, exempted) in part.items():
            before = total.get(row, (0, 0))
            total[row] = round(before[0] + judged, 3), round(before[1] + exempted, 3)
    return total


def inapplicable(case_id: str, rows: Sequence[str], reason: str) -> CaseRecord:
    """A case that needs equipment which the site lacks."""
    return CaseRecord(
        id=case_id,
        verdict="skipped",
        verifies=list(rows),
        message=f"not applicable: {reason}",
        not_applicable=dict.fromkeys(rows, reason),
    )


def _reasons(by_row: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, dict[str, None]] = {}
    for row, reason in by_row:
        found.setdefault(row, {}).update(dict.fromkeys(reason.split("; ")))
    return {row: "; ".join(reasons) for row, reasons in found.items()}


def _not_applying(
    site: Site, cases: Sequence[CaseRecord], left: Mapping[str, str], spoken_for: Set[str]
) -> list[model.NotApplying]:
    """`left` are the rows with cases that were not selected, which may apply."""
    by_cases = _reasons(pair for case in cases for pair in (case.not_applicable or {}).items())
    reasons = by_cases | site.not_applicable
    return [
        model.NotApplying(
            id=name,
            text=row.text,
            source=row.source,
            reason=in_one_sentence(reasons[name].split("; ")),
            in_part=name in site.requirements and (name in spoken_for or name in left),
        )
        for name, row in site.catalogue.requirements.items()
        if name in reasons
    ]


def _check(site: Site, result: Result) -> CheckRecord:
    record = CheckRecord(
        requirement=result.requirement,
        verdict=result.verdict,
        what=intern(result.what),
        message=intern(result.message(site)),
        reading=intern(result.reading()),
        limit=intern(str(result.limit or "")),
        at_seconds=None if result.at is None else max(result.at, 0) / SECOND,
        count=result.count,
        own=result.own or None,
        trace=result.trace,
    )
    if result.first_failed is not None:
        record.first_failed_seconds = max(result.first_failed, 0) / SECOND
    if result.verdict != "pass":
        crossing = site.crossings[result.crossing - 1]
        read = signals_of(crossing, result.reads, result.subject)
        record.signals = [*dict.fromkeys(map(crossing.terminal, read))] or None
    if result.measured and result.limit and result.bounded:
        low, high = result.measured.lo / MICRO, result.measured.hi / MICRO
        record.measured = model.Measured(min=low, max=high, unit=result.limit.unit)
        record.margin = None if result.limit.absolute else result.margin / MICRO
    return record


def total_scans(parts: Iterable[model.Scans | None]) -> model.Scans | None:
    if not (made := [part for part in parts if part]):
        return None
    count = sum(part.count for part in made)
    return model.Scans(
        count=count,
        late=sum(part.late for part in made),
        period_ms=made[0].period_ms,
        mean_ms=round(sum(part.mean_ms * part.count for part in made) / count, 3),
        longest_ms=max(part.longest_ms for part in made),
    )


def conclusions(
    site: Site,
    cases: list[CaseRecord],
    why_left_out: Mapping[str, str],
    asked: Sequence[str],
    troubles: list[str],
) -> dict[str, Any]:
    """The fields of a record that follow from its cases and its site."""
    design, every_case = check_design(site), cases
    cases = [case for case in every_case if case.applies]
    rows, uncovered = with_design(*requirements(site, cases, why_left_out, asked), design, asked)
    spoken_for = {row.id for row in rows if row.cases or row.verdict != "not-verified"}
    not_applying = _not_applying(site, every_case, why_left_out, spoken_for)
    wholly = {row.id: row.reason for row in not_applying if not row.in_part}
    overtaken = {row for case in every_case for row in case.overtaken or ()}
    untried = {name: reason for name, reason in wholly.items() if name in overtaken}
    not_applying = [row for row in not_applying if row.id not in untried]
    rows += [r.model_copy(update={"reason": untried[r.id]}) for r in uncovered if r.id in untried]
    uncovered = [row for row in uncovered if row.id not in wholly]
    verdicts = [case.verdict for case in cases or every_case]
    named = {each.name for case in cases for each in case.exemptions}
    return {
        "verdict": overall([*verdicts, *(row.verdict for row in rows)], is_whole=not troubles),
        "trains": sum((case.trains for case in cases if case.trains), Trains()),
        "situations": _situations(site, cases),
        "endurance": next((case.endurance for case in cases if case.endurance), None),
        "exemption_terms": [each for each in rulebook_of(site).terms if each.name in named],
        "not_applicable": not_applying,
        "cases_not_applicable": [case for case in every_case if not case.applies],
        "troubles": troubles,
        "scans": total_scans(case.scans for case in cases),
        "requirements": rows,
        "not_covered": uncovered,
        "design": design,
        "cases": cases,
    }


def _situations(site: Site, cases: Sequence[CaseRecord]) -> model.Situations | None:
    if not (masks := [int(case.situations, 16) for case in cases if case.situations]):
        return None
    every, reached, never = situations_of(site), reduce(or_, masks), dict[str, list[str]]()
    for place, each in enumerate(every):
        if not reached >> place & 1:
            never.setdefault(each.phase, []).append(each.event)
    return model.Situations(total=len(every), reached=reached.bit_count(), never_reached=never)


def requirements(
    site: Site, cases: Sequence[CaseRecord], why_left_out: Mapping[str, str], asked: Sequence[str]
) -> tuple[list[RequirementRecord], list[RequirementRecord]]:
    """The rows that this run speaks for, and those that it does not.

    A failure counts from any case. A pass needs a case that was written to provoke the row.
    """
    checks: dict[str, list[CheckRecord]] = {}
    for case in cases:
        for check in case.checks:
            checks.setdefault(check.requirement, []).append(check)
    covered, uncovered = list[RequirementRecord](), list[RequirementRecord]()
    seconds = _seconds(case.coverage for case in cases)
    for name, row in site.requirements.items():
        judged, exempted = seconds.get(name, (None, None))
        own = [case for case in cases if name in case.verifies]
        verdict, reason = _verdict(checks.get(name, []), own)
        if not own and verdict in ("pass", "not-verified"):
            verdict, reason = "not-verified", why_left_out.get(name, "the suite has no case for it")
        record = RequirementRecord(
            id=name,
            verdict=verdict,
            text=row.text,
            source=row.source,
            cases=len(own),
            reason=reason,
            judged_seconds=judged,
            exempted_seconds=exempted,
        )
        spoken_for = own or name in asked or verdict != "not-verified"
        (covered if spoken_for else uncovered).append(record)
    return covered, uncovered


def _verdict(checks: list[CheckRecord], own: list[CaseRecord]) -> tuple[Verdict, str]:
    found: list[tuple[Verdict, str]] = [(check.verdict, check.message) for check in checks]
    for case in (case for case in own if not case.checks):
        found.append(("inconclusive" if case.verdict == "error" else "not-verified", case.message))
    verdict, reason = min(found, key=lambda each: rank(each[0]), default=("pass", ""))
    return verdict, "" if verdict == "pass" else reason


def site_conditions(site: Site) -> dict[str, Any]:
    file = site.file
    return {
        "site": file.name,
        "site_values": file.values.model_dump(mode="json", exclude_none=True)
        | file.road.model_dump(mode="json", include={"street_lights_s"}, exclude_none=True)
        | file.supply.model_dump(mode="json")
        | file.habits.declared
        | file.model_dump(mode="json", include={"lacks"}, exclude_defaults=True),
        "deviations": [
            model.Deviation(figure=name, value=each.value, reason=each.reason)
            for name, each in file.deviations.items()
        ]
        + [
            model.Deviation(
                figure=f"the tolerance of {row}",
                value=tolerance,
                reason="It is above the reaction time, and so changes the rule.",
            )
            for row, tolerance in file.decision.tolerances_s.items()
            if tolerance > file.values.reaction_s
        ],
        "decision_rule": file.decision.rule,
        "simultaneous_seconds": file.decision.simultaneous_s,
        "tolerances_seconds": file.decision.tolerances_s,
    }


keep_former_names(__name__)
