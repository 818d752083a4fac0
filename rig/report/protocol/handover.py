"""What the parties settle: the punch list, the waivers, the attempts and the signatures."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rig.record import waivers as waiving
from rig.record.model import Attempt, CaseRecord, Change, CheckRecord, Identification, Record
from rig.report.history.worst import gravity
from rig.report.protocol import front, names
from rig.report.protocol.sheet import AMBER, Sheet, Text, colour_of, small
from rig.report.protocol.words import Words, capital, moment

_NUMBER, _ID = 9, 21
_COLUMNS = (_NUMBER, _ID, 66, 34, 28, 18)
_CASES_NAMED = 3


@dataclass(frozen=True)
class _Item:
    """The findings of one requirement with one cause, by the worst of them."""

    row: str
    verdict: str
    what: str
    figures: Sequence[str] = ("", "", "")
    detail: str = ""
    cases: Sequence[str] = ()
    waiver: int | None = None


def _of_checks(say: Words, cases: Iterable[CaseRecord]) -> Iterator[_Item]:
    kinds: dict[tuple[str, str, str, int | None], list[tuple[CheckRecord, str]]] = {}
    for case in cases:
        for c in (c for c in case.checks if c.verdict in ("fail", "inconclusive")):
            kinds.setdefault((c.requirement, c.verdict, c.what, c.waiver), []).append((c, case.id))
    for (row, verdict, what, waiver), found in kinds.items():
        found.sort(key=lambda each: gravity(each[0]))
        worst, ids = found[0][0], [case_id for _, case_id in found]
        told = names.figures(say, worst), names.detail(say, worst)
        yield _Item(row, verdict, say.recorded(what), *told, ids, waiver)


def _of_cases(say: Words, cases: Iterable[CaseRecord]) -> Iterator[_Item]:
    """Those that did not pass, and have no finding to show for it."""
    causes: dict[tuple[str, str], list[str]] = {}
    for case in cases:
        told = any(check.verdict in ("fail", "inconclusive") for check in case.checks)
        if case.verdict != "pass" and not told:
            causes.setdefault((case.verdict, case.message), []).append(case.id)
    for (verdict, message), ids in causes.items():
        yield _Item("", verdict, say.key(verdict), detail=say.recorded(message), cases=ids)


def _items(say: Words, record: Record) -> list[_Item]:
    items = [*_of_checks(say, record.cases), *_of_cases(say, record.cases)]
    for each in waiving.design_faults(record):
        where = f"{capital(say.recorded(each.subject))}. {say.recorded(each.note)}".strip()
        told = say.recorded(each.what), names.design_figures(say, each), where
        items.append(_Item(each.row, "fail", *told, waiver=waiving.design_waiver(record, each.row)))
    named = {item.row for item in items if item.waiver is None}
    for row in record.requirements:
        if row.verdict not in ("pass", "fail") and row.id not in named:
            reason = say.recorded(row.reason)
            items.append(_Item(row.id, row.verdict, say.key(row.verdict), detail=reason))
    listed = {name for item in items if item.waiver is None for name in (item.row, *item.cases)}
    if record.waivers and (behind := [e for e in waiving.unjudged(record) if e not in listed]):
        told_of = say("Not judged in full, which no waiver mends")
        items.append(_Item("", "not-verified", told_of, cases=behind))
    order = {row.id: place for place, row in enumerate(record.requirements)}
    return sorted(items, key=lambda item: (item.verdict != "fail", order.get(item.row, -1)))


def _head(sheet: Sheet) -> None:
    titles = sheet.say.each("No.", "Requirement", "Finding", "Expected", "Observed", "Margin")
    sheet.table_head((_COLUMNS, titles))


def _item(sheet: Sheet, number: str, item: _Item, room: float = 0) -> None:
    say, colour = sheet.say, colour_of(item.verdict)
    doubt = f" ({say.key(item.verdict)})" * (item.verdict == "inconclusive")
    cells = [Text(number, True), Text(item.row, True), Text(capital(item.what) + doubt, True)]
    sheet.row(_COLUMNS, cells + [Text(each, colour=colour) for each in item.figures], 12 + room)
    sheet.indented(_NUMBER + _ID, item.detail)
    if ids := item.cases:
        named = ", ".join([*ids[:_CASES_NAMED], *["…"] * (len(ids) > _CASES_NAMED)])
        sheet.indented(_NUMBER + _ID, small(say("In {n} cases: {ids}", n=len(ids), ids=named)))


def punch_list(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Punch list"))
    items = [item for item in _items(say, record) if item.waiver is None]
    items += [_Item("", "error", say.recorded(trouble)) for trouble in record.troubles]
    if not items:
        sheet.paragraph(say("No finding is open."))
        return
    sheet.paragraph(say("Open findings, by requirement and cause. The figures are the worst."))
    _head(sheet)
    for number, item in enumerate(items, 1):
        _item(sheet, str(number), item, room=14)
        sheet.fields(_NUMBER + _ID, (88, say("Action")), (36, say("Owner")), (26, say("Date")))
        sheet.rule()


def waivers(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Waivers"), room=50 if record.waivers else 8)
    if not record.waivers:
        sheet.paragraph(say("None."))
        return
    sheet.paragraph(say("A waived finding is still a failure to meet the requirement."))
    items = _items(say, record)
    for place, waiver in enumerate(record.waivers):
        sheet.end_table()
        sheet.y += 2
        sheet.need(45)
        title = say("Waiver {number}: {reference}", number=place + 1, reference=waiver.reference)
        sheet.paragraph(Text(title, bold=True, size=9.5))
        left = _NUMBER + _ID
        cases = say("every case") if waiver.cases == "*" else waiver.cases
        sheet.fact(say("Applies to"), f"{waiver.requirement}, {cases}", left)
        sheet.fact(say("Accepted by"), f"{waiver.by}, {waiver.date}", left)
        sheet.fact(say("Reason"), waiver.reason, left)
        if not (accepted := [item for item in items if item.waiver == place]):
            sheet.paragraph(Text(say("It accepts no finding of this run."), True, AMBER))
            continue
        _head(sheet)
        for item in accepted:
            _item(sheet, "", item)
            sheet.rule()


def attempts(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Attempts"), room=50 if record.attempts else 8)
    if not record.attempts:
        sheet.paragraph(say("The unit was tested once."))
    for attempt in record.attempts or ():
        _attempt(sheet, attempt)


def _attempt(sheet: Sheet, attempt: Attempt) -> None:
    say, left = sheet.say, _NUMBER + _ID
    sheet.end_table()
    sheet.y += 2
    sheet.need(40)
    title = say("Attempt {number}", number=attempt.number)
    sheet.paragraph(Text(f"{title}, {moment(attempt.started)}", bold=True, size=9.5))
    sheet.fact(say("Played"), say("{n} cases", n=attempt.played), left)
    if attempt.operator:
        sheet.fact(say("Operator"), attempt.operator, left)
    if attempt.number > 1:
        sheet.fact(say("Reason"), attempt.reason, left)
        changes = [_change(say, each) for each in attempt.changes]
        sheet.fact(say("Changed"), "\n".join(changes) or say("Nothing that the rig records."), left)
    sheet.fact(say("Verdict after it"), sheet.verdict(attempt.verdict), left)
    if items := [*_of_checks(say, attempt.superseded), *_of_cases(say, attempt.superseded)]:
        sheet.need(35)
        sheet.paragraph(say("What it found in the cases that were played again later:"))
        _head(sheet)
        for item in items:
            _item(sheet, "", item)
            sheet.rule()


def _change(say: Words, change: Change) -> str:
    old, new = change.before, change.after
    if change.what == "firmware":  # the others are names, versions and checksums
        old, new = say.recorded(old), say.recorded(new)
    what = capital(say.recorded(change.what))
    return say("{what}: from {old} to {new}", what=what, old=old, new=new)


def signatures(sheet: Sheet, record: Record, given: Identification) -> None:
    say = sheet.say
    signers = [
        (say("Tested by"), given.operator),
        *((say("Witnessed by"), name) for name in given.witnesses or [""]),
        (say("Approved by"), ""),
        (say("For the customer"), ""),
    ]
    sheet.heading(say("Signatures"), room=min(20 + 19 * len(signers), 200))
    sheet.paragraph(
        say(
            "The signatures are for the verdict {verdict} ({plan}), with the caveats on the front "
            "page and what this protocol lists as open, waived, not verified or not covered, and "
            "for the record whose checksum is at the foot of each page. The command “rig verify” "
            "prints the checksum of a stored record.",
            verdict=sheet.verdict(record.headline).words,
            plan=front.plan_name(say, record.plan.name),
        )
    )
    for role, name in signers:
        sheet.need(24)
        sheet.y += 9
        sheet.row([30, 62], [Text(role, bold=True), name or ""])
        sheet.y -= 8.5
        labels = say.each("Name and company", "Date", "Signature")
        sheet.fields(30, *zip((64, 28, 58), labels, strict=True))
