"""What every output must say, so that nobody takes a run for more than it was."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from rig.units import counted

if TYPE_CHECKING:
    from rig.record.model import Record


def caveats(record: "Record") -> list[str]:
    parts = (_of_the_unit, _of_the_plan, _of_the_cases, _of_retests, _of_waivers, _of_equipment)
    return [line for part in parts for line in part(record)] + record.notes + record.troubles


def _some(cases: list[str]) -> str:
    return cases[0] + f" and {len(cases) - 1} more" * (len(cases) > 1)


def _of_the_unit(record: "Record") -> Iterator[str]:
    if record.conditions.simulated:
        yield "SIMULATED: no real controller was tested."
    if record.flashing and "the reference controller" in record.conditions.controller:
        yield "SIMULATED: the reference controller ran, and not the flashed image."
    if rows := record.not_applicable:
        whole = [row.id for row in rows if not row.in_part]
        parts = ", ".join(row.id for row in rows if row.in_part)
        yield (
            f"NOT APPLICABLE: {', '.join(whole + [f'parts of {parts}'] * bool(parts))}. "
            "The report gives what in the site or the harness is the reason."
        )


def _of_the_plan(record: "Record") -> Iterator[str]:
    plan = record.plan
    if plan.name == "endurance":
        tried = record.endurance.sentence if record.endurance else "It was not played."
        yield f"ENDURANCE: {tried} This plan leaves the other rows to a type test."
    elif plan.name != "type":
        left = sorted((record.left_to_type_test or {}).items(), key=lambda each: -each[1])
        topics = ", ".join(f"{topic} {count}" for topic, count in left)
        what = f"{counted(sum(count for _, count in left), 'case')} ({topics})" if left else None
        said = (
            "ROUTINE TEST: it is for a unit whose design and firmware have passed the type test."
            if plan.name == "routine"
            else f"PLAN: the verdict is that of the lab's plan '{plan.name}'."
        )
        yield said + f" It leaves {what} to the type test." * bool(what)
        if rows := [row.id for row in record.not_covered if "to the type test" in row.reason]:
            yield f"LEFT TO THE TYPE TEST: all of {', '.join(rows)}."
    if record.untried:
        yield f"NOT TRIED: no case of this plan works {', '.join(record.untried)}."


def _of_the_cases(record: "Record") -> Iterator[str]:
    if record.cases_left_out:
        yield f"PARTIAL: {record.cases_left_out} cases that could run were not selected."
    if record.owed_unknown:
        yield f"PARTIAL: what else the site owes is not known: {record.owed_unknown}."
    if skipped := sum(case.verdict == "skipped" for case in record.cases):
        yield f"PARTIAL: {skipped} of the selected cases were not run or not verified."
    errors: dict[str, list[str]] = {}
    for case in record.cases:
        for error in case.earlier_errors:
            errors.setdefault(error, []).append(case.id)
    for error, cases in errors.items():
        yield f"TRIED AGAIN: {_some(cases)} had ended in an error: {error}"


def _of_retests(record: "Record") -> Iterator[str]:
    for attempt in (record.attempts or [])[1:]:
        changed = ", ".join(change.what for change in attempt.changes) or "nothing on record"
        yield (
            f"RETESTED: attempt {attempt.number} played {counted(attempt.played, 'case')} at "
            f"{attempt.started}. Changed: {changed}. Reason: {attempt.reason}"
        )
    if any(attempt.changed_firmware for attempt in record.attempts or ()):
        passes = sum(case.verdict == "pass" for case in record.cases)
        old = len(record.passes_of_earlier_firmware)
        yield "FIRMWARE CHANGED: " + (
            f"{old} of the {passes} passed cases were played with an earlier firmware. "
            "`rig run --retest DIR --all` plays every case again."
            if old
            else "no pass stems from an earlier firmware."
        )
    if cases := record.passed_with_nothing_changed:
        yield (
            f"PASSED WITH NOTHING CHANGED: {_some(cases)} failed and then passed, with the same "
            "firmware, files and checks. Unless the reason tells of a repair, the fault may "
            "come and go."
        )


def _of_waivers(record: "Record") -> Iterator[str]:
    for each in record.waivers or ():
        who = f"{each.reference}, by {each.by} on {each.date}"
        if each.findings:
            accepted = f"{counted(each.findings, 'finding')} of {each.requirement}"
            yield f"WAIVED: {accepted} ({who}): {each.reason}"
        else:
            yield f"UNUSED WAIVER: {who}, matches no finding of {each.requirement} in {each.cases}."


def _of_equipment(record: "Record") -> Iterator[str]:
    last_day = (record.attempts[-1] if record.attempts else record.conditions).started[:10]
    for each in record.equipment:
        if (due := each.calibration_due) and due.isoformat() < last_day:
            yield f"CALIBRATION: that of the {each.role} was due on {due}."
