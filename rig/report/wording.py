"""What the console, the pages and JUnit all say in the same words."""

from rig.record.model import CaseRecord, Change, Record
from rig.record.waivers import is_waived, waived_rows


def shown_verdict(case: CaseRecord) -> str:
    return "waived" if is_waived(case) else case.verdict


def tone(record: Record) -> str:
    """The style of the run's verdict. Only a whole and plain pass is green."""
    is_partial = record.verdict == "pass" and record.headline != "pass"
    return "partial" if is_partial else record.verdict


def plan_name(record: Record) -> str:
    name = record.plan.name
    return f"{name} test" if name in ("type", "routine", "endurance") else f"plan '{name}'"


def order_facts(record: Record) -> dict[str, str]:
    """Those that were given."""
    given, witnesses = record.identification, record.identification.witnesses or []
    facts = {
        "Customer": given.customer,
        "Order": given.order,
        "Unit": given.unit,
        "Document": given.document,
        "Revision": given.revision,
        "Witnesses" if witnesses[1:] else "Witness": "; ".join(witnesses),
    }
    return {name: value for name, value in facts.items() if value}


def order_line(record: Record) -> str:
    return "; ".join(f"{name}: {value}" for name, value in order_facts(record).items())


def waiver_text(record: Record, place: int | None) -> str:
    if place is None or not record.waivers:
        return ""
    waiver = record.waivers[place]
    return f"{waiver.reference}, by {waiver.by} on {waiver.date}: {waiver.reason}"


def change_text(change: Change) -> str:
    return f"the {change.what} was {change.before}, and is {change.after}"


def rows_by_verdict(record: Record) -> dict[str, list[str]]:
    """A failed requirement is `waived` when each of its findings is."""
    waived, found = waived_rows(record), dict[str, list[str]]()
    for row in record.requirements:
        found.setdefault("waived" if row.id in waived else row.verdict, []).append(row.id)
    return found


def remarks_on(record: Record, case: CaseRecord) -> list[str]:
    """What a reader of this one case must know of waivers and retests."""
    places = dict.fromkeys((c.requirement, c.waiver) for c in case.checks if c.waiver is not None)
    return [f"WAIVED: {row} ({waiver_text(record, place)})" for row, place in places] + [
        f"SUPERSEDED: attempt {attempt.number} gave '{earlier.verdict}'. {earlier.message}".strip()
        for attempt in record.attempts or ()
        for earlier in attempt.superseded
        if earlier.id == case.id
    ]
