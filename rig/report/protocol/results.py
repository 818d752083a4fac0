"""The tables of what was found, and of what was not."""

from collections.abc import Sequence

from rig.checks.design import merged
from rig.model.site import Site
from rig.record.model import CheckRecord, NotApplying, Record, RequirementRecord
from rig.report.console import clock_time
from rig.report.exemptions import exempted, share_exempted
from rig.report.history.worst import gravity, margin_text, worst_checks
from rig.report.protocol.sheet import INK, QUIET, RED, WIDTH, Sheet, Text, verdict
from rig.report.single_faults import LEGEND, Cell, fault_matrix
from rig.units import counted

_ID, _VERDICT = 15, 25
_ROW = (_ID, _VERDICT, 83, 37, 16)
_CHECK = (_ID, 76, 32, 37, 16)
_SMALL = 8
_CASES_NAMED = 5


def deviations(sheet: Sheet, record: Record) -> None:
    sheet.heading("Deviations from the rulebook", room=8)
    for each in record.conditions.deviations:
        sheet.row([56, WIDTH - 56], [Text(f"{each.figure} is {each.value:g}", True), each.reason])
        sheet.y += 1
    if not record.conditions.deviations:
        sheet.paragraph("The site declares none.")


def matrix(sheet: Sheet, record: Record) -> None:
    sheet.heading("Requirements", room=45)
    sheet.paragraph(
        "Under each requirement is the worst measurement of each kind in the whole run. The margin "
        "is from its worst end to the limit. Cases are those written for the requirement; a "
        "failure counts from any case."
    )
    checks: dict[str, list[CheckRecord]] = {}
    for check in sorted(worst_checks(record).values(), key=gravity):
        checks.setdefault(check.requirement, []).append(check)
    designed = {result.row for result in record.design}
    sheet.table_head(
        (_ROW, ("ID", "Verdict", "Requirement", "Clause", "Cases")),
        (_CHECK, ("", "Check", "Worst measurement", "Limit", "Margin")),
    )
    for row in record.requirements:
        cells = (Text(row.id, True), verdict(row.verdict), row.text, row.source, str(row.cases))
        sheet.row(_ROW, cells, room=9)
        sheet.y += 0.6
        _checks(sheet, checks.get(row.id, []))
        if share := share_exempted(row):
            _remark(sheet, f"{share}.")
        if row.id in designed:
            _remark(sheet, "The figures are under Site design.")
        elif row.reason and row.verdict != "fail":
            _remark(sheet, row.reason)
        sheet.rule()


def exemptions(sheet: Sheet, record: Record) -> None:
    if not (uses := exempted(record)):
        return
    sheet.heading("Exemptions", room=30)
    sheet.paragraph(record.trains.sentence if record.trains else "")
    widths = (34, WIDTH - 64, 13, 17)
    sheet.table_head((widths, ("Exemption", "Terms, and what it lifted", "Cases", "Time")))
    for use in uses:
        terms = f"{use.terms.granted_by}. From: {use.terms.start}. Until: {use.terms.end}."
        told = Text(f"{terms} {', '.join(use.requirements)}.", False, QUIET, _SMALL)
        figures = str(len(use.cases)), clock_time(use.seconds)
        sheet.row(widths, [use.terms.name, told, *figures], room=9)
        sheet.rule()


def single_faults(sheet: Sheet, record: Record, site: Site) -> None:
    if not (table := fault_matrix(record, site)):
        return
    sheet.heading("Single faults", room=40)
    sheet.paragraph(Text(LEGEND, False, QUIET, _SMALL))
    widths = [48.0, 16.0] + [(WIDTH - 64) / len(table.phases)] * len(table.phases)
    sheet.table_head((widths, ["Input", "Fault", *(each.capitalize() for each in table.phases)]))
    for row in table.rows:
        is_first = row.fault == table.rows[0].fault
        if is_first and row is not table.rows[0]:
            sheet.rule()
        head = [Text(words, size=_SMALL) for words in (row.terminal * is_first, row.fault)]
        if row.latent:
            latent = Text("latent: it has this level throughout a passage", False, QUIET, _SMALL)
            sheet.row([*widths[:2], WIDTH - 64], [*head, latent])
        else:
            sheet.row(widths, [*head, *map(_cell, row.cells)], room=8 * is_first)
    if record.situations:
        sheet.rule()
        sheet.paragraph(f"Situations: {record.situations.sentence}")


def _cell(cell: Cell | None) -> Text:
    if cell and cell.verdict != "pass":
        return Text(f"{cell.letters} {cell.verdict}", True, verdict(cell.verdict).colour, _SMALL)
    return Text(cell.letters if cell else "", size=_SMALL)


def _checks(sheet: Sheet, checks: list[CheckRecord]) -> None:
    unseen = 0
    for check in checks:
        if check.verdict == "pass" and check.measured and check.margin is None:
            unseen += 1
        elif check.limit:
            grave = check.verdict != "pass"
            colour = verdict(check.verdict).colour if grave else QUIET
            reading = check.reading + f" ({check.verdict})" * grave
            words = ("", check.what, reading, check.limit, margin_text(check))
            sheet.row(_CHECK, [Text(each, grave, colour, _SMALL) for each in words])
    if unseen:
        kinds = f"{counted(unseen, 'kind')} of event that must not happen"
        sheet.row(
            _CHECK, [Text(each, False, QUIET, _SMALL) for each in ("", kinds, "not seen", "", "")]
        )


def _remark(sheet: Sheet, words: str) -> None:
    sheet.row([_ID, WIDTH - _ID], ["", Text(words, colour=QUIET, size=_SMALL)])


def design(sheet: Sheet, record: Record) -> None:
    sheet.heading("Site design", room=30)
    if not record.design:
        sheet.paragraph("The record has no results for the site's design.")
        return
    sheet.paragraph("Worked out from the site file, whatever the controller does.")
    widths = (_ID, _VERDICT, 72, 28, 18, 18)
    sheet.table_head((widths, ("ID", "Verdict", "Figure", "Required", "Actual", "Margin")))
    for each in merged(record.design):
        figures = (each.limit, each.quantity(each.actual), each.quantity(each.margin))
        colour = RED if each.verdict == "fail" else INK
        cells = [Text(each.what), *(Text(figure, colour=colour) for figure in figures)]
        sheet.row(widths, [Text(each.row, True), verdict(each.verdict), *cells], room=8)
        where = Text(f"{each.source}; {each.subject}. {each.note}", False, QUIET, _SMALL)
        sheet.row([_ID + _VERDICT, WIDTH - _ID - _VERDICT], ["", where])
        sheet.rule()


def observations(sheet: Sheet, record: Record) -> None:
    sheet.heading("Observations", room=14)
    if not record.observed:
        sheet.paragraph("None.")
        return
    sheet.paragraph("Hazards that the rulebook allows. They do not count in the verdict.")
    for what, found in record.observed.items():
        number, first = found[0]
        seen = f"Times seen: {len(found)}, first in {record.cases[number].id}"
        cells = (Text(f"{what} ({first.source})", True), f"{first.detail}\n{seen}")
        sheet.row([56, WIDTH - 56], cells)
        sheet.rule()


def gaps(sheet: Sheet, record: Record) -> None:
    undecided = [row for row in record.requirements if row.verdict not in ("pass", "fail")]
    sheet.heading("Not verified, or inconclusive", room=14)
    _rows_with_reasons(sheet, undecided, "Every requirement in the matrix has a verdict.")
    causes: dict[tuple[str, str], list[str]] = {}
    for case in record.cases:
        if case.verdict not in ("pass", "fail"):
            causes.setdefault((case.verdict, case.message), []).append(case.id)
    if causes:
        sheet.heading("Cases without a verdict")
    for (word, message), ids in causes.items():
        more = f"\nand {len(ids) - _CASES_NAMED} more" if ids[_CASES_NAMED:] else ""
        sheet.row([_VERDICT, WIDTH - _VERDICT], [verdict(word), message], room=8)
        named = Text("\n".join(ids[:_CASES_NAMED]) + more, colour=QUIET, size=_SMALL)
        sheet.row([_VERDICT, WIDTH - _VERDICT], ["", named])
        sheet.rule()
    sheet.heading("Not covered by this run", room=18)
    _rows_with_reasons(sheet, record.not_covered, "Every requirement that applies was covered.")
    if record.not_applicable:
        sheet.heading("Not applicable", room=18)
        rows = [
            row.model_copy(update={"reason": "In part: " * row.in_part + row.reason})
            for row in record.not_applicable
        ]
        _rows_with_reasons(sheet, rows, "")


def _rows_with_reasons(
    sheet: Sheet, rows: Sequence[RequirementRecord | NotApplying], otherwise: str
) -> None:
    if not rows:
        sheet.paragraph(otherwise)
        return
    widths = (_ID, 91, 70)
    sheet.table_head((widths, ("ID", "Requirement", "Why")))
    for row in rows:
        sheet.row(widths, [Text(row.id, True), f"{row.text} ({row.source})", row.reason])
        sheet.rule()
