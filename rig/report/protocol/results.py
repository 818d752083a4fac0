"""The tables of what was found, and of what was not."""

from collections.abc import Sequence
from itertools import groupby

from rig.checks.design import merged
from rig.model.site import Site
from rig.record import waivers
from rig.record.model import CheckRecord, NotApplying, Record, RequirementRecord
from rig.report.console import clock_time
from rig.report.exemptions import exempted, share_exempted
from rig.report.history.worst import gravity, worst_checks
from rig.report.protocol import names
from rig.report.protocol.identification import site_value
from rig.report.protocol.sheet import INK, QUIET, RED, WIDTH, Sheet, Text, colour_of, small
from rig.report.protocol.words import Words, capital
from rig.report.single_faults import AS_USUAL, LETTERS, UNKNOWN, Cell, fault_matrix

_ID, _VERDICT = 15, 28
_ROW = (_ID, _VERDICT, 82, 34, 17)
_CHECK = (_ID, 78, 32, 34, 17)
_SMALL = 8


def deviations(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Deviations from the rulebook"), room=8)
    for each in record.conditions.deviations:
        figure = f"{capital(say.key(each.figure))}: {site_value(say, each.figure, each.value)}"
        sheet.row([66, WIDTH - 66], [Text(figure, True), say.recorded(each.reason)])
        sheet.y += 1
    if not record.conditions.deviations:
        sheet.paragraph(say("The site declares none."))


def matrix(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Requirements"), room=45)
    sheet.paragraph(
        say(
            "Under each requirement is the worst measurement of each kind in the whole run. The "
            "margin is from its worst end to the limit. Cases are those written for the "
            "requirement; a failure counts from any case."
        )
    )
    checks: dict[str, list[CheckRecord]] = {}
    for check in sorted(worst_checks(record).values(), key=gravity):
        checks.setdefault(check.requirement, []).append(check)
    designed, waived = {result.row for result in record.design}, waivers.waived_rows(record)
    sheet.table_head(
        (_ROW, say.each("ID", "Verdict", "Requirement", "Clause", "Cases")),
        (_CHECK, say.each("", "Check", "Worst measurement", "Limit", "Margin")),
    )
    for row in record.requirements:
        verdict = sheet.verdict("waived" if row.id in waived else row.verdict)
        texts = say.recorded(row.text), say.recorded(row.source), str(row.cases)
        sheet.row(_ROW, [Text(row.id, True), verdict, *texts], room=9)
        sheet.y += 0.6
        _checks(sheet, checks.get(row.id, []))
        sheet.indented(_ID, small(capital(say.recorded(share_exempted(row)))))
        if row.id in designed:
            sheet.indented(_ID, small(say("The figures are under Site design.")))
        elif row.verdict != "fail":
            sheet.indented(_ID, small(say.recorded(row.reason)))
        sheet.rule()


def _checks(sheet: Sheet, checks: list[CheckRecord]) -> None:
    say, unseen = sheet.say, []
    for check in checks:
        if check.verdict == "pass" and check.measured and check.margin is None:
            unseen.append(say.recorded(check.what))
        elif check.limit:
            grave = check.verdict != "pass"
            limit, reading, margin = names.figures(say, check)
            reading += f" ({say.key(check.verdict)})" * grave
            words = ("", capital(say.recorded(check.what)), reading, limit, margin)
            colour = colour_of(check.verdict) if grave else QUIET
            sheet.row(_CHECK, [Text(each, grave, colour, _SMALL) for each in words])
    if unseen:
        told = say("Must not happen, and was not seen: {events}.", events="; ".join(unseen))
        sheet.indented(_ID, small(told))


def exemptions(sheet: Sheet, record: Record) -> None:
    if not (uses := exempted(record)):
        return
    say = sheet.say
    sheet.heading(say("Exemptions"), room=30)
    sheet.paragraph(say.recorded(record.trains.sentence) if record.trains else "")
    widths = (34, WIDTH - 68, 17, 17)
    sheet.table_head(
        (widths, say.each("Exemption", "Terms, and what it lifted", "Cases", "Duration"))
    )
    for use in uses:
        name, ground, start, end = (
            say.recorded(each)
            for each in (use.terms.name, use.terms.granted_by, use.terms.start, use.terms.end)
        )
        terms = say("{ground}. From: {start}. Until: {end}.", ground=ground, start=start, end=end)
        told = Text(f"{capital(terms)} {', '.join(use.requirements)}.", False, QUIET, _SMALL)
        figures = str(len(use.cases)), clock_time(use.seconds)
        sheet.row(widths, [capital(name), told, *figures], room=9)
        sheet.rule()


def single_faults(sheet: Sheet, record: Record, site: Site) -> None:
    if not (table := fault_matrix(record, site)):
        return
    say = sheet.say
    sheet.heading(say("Single faults"), room=40)
    legend = say(
        "What the controller did: [{usual}] worked as usual, {letters}, [{unknown}] could not be "
        "seen. An empty cell was not played.",
        usual=AS_USUAL,
        letters=", ".join(f"[{key}] {say.recorded(words)}" for key, words in LETTERS.values()),
        unknown=UNKNOWN,
    )
    sheet.paragraph(Text(legend, False, QUIET, _SMALL))
    widths = [4.0, 22.0] + [(WIDTH - 26) / len(table.phases)] * len(table.phases)
    phases = [capital(say.recorded(each)) for each in table.phases]
    sheet.table_head(([26, *widths[2:]], [say("Input and fault"), *phases]))
    for terminal, rows in groupby(table.rows, key=lambda row: row.terminal):
        sheet.row([WIDTH], [Text(say.signal(terminal), True, size=_SMALL)], room=12)
        for row in rows:
            head = [Text(""), Text(say.recorded(row.fault), size=_SMALL)]
            if row.latent:
                latent = small(say("latent: it has this level throughout a passage"))
                sheet.row([*widths[:2], WIDTH - 26], [*head, latent])
            elif any(row.cells):
                sheet.row(widths, [*head, *(_cell(say, each) for each in row.cells)])
        sheet.rule()
    if record.situations:
        sheet.paragraph(say.recorded(f"Situations: {record.situations.sentence}"))


def _cell(say: Words, cell: Cell | None) -> Text:
    if cell and cell.verdict != "pass":
        return Text(f"{cell.letters} {say.key(cell.verdict)}", True, colour_of(cell.verdict), 7)
    return Text(cell.letters if cell else "", size=_SMALL)


def design(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Site design"), room=30)
    if not record.design:
        sheet.paragraph(say("The record has no results for the site's design."))
        return
    sheet.paragraph(say("Worked out from the site file, whatever the controller does."))
    widths, waived = (_ID, _VERDICT, 69, 28, 18, 18), waivers.waived_rows(record)
    sheet.table_head((widths, say.each("ID", "Verdict", "Figure", "Required", "Actual", "Margin")))
    for each in merged(record.design):
        colour = RED if each.verdict == "fail" else INK
        figures = [Text(figure, colour=colour) for figure in names.design_figures(say, each)]
        verdict = "waived" if each.verdict == "fail" and each.row in waived else each.verdict
        cells = [
            Text(each.row, True),
            sheet.verdict(verdict),
            Text(capital(say.recorded(each.what))),
        ]
        sheet.row(widths, cells + figures, room=8)
        source, subject, note = map(say.recorded, (each.source, each.subject, each.note))
        sheet.indented(_ID + _VERDICT, small(f"{source}; {subject}. {note}"))
        sheet.rule()


def observations(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.heading(say("Observations"), room=14)
    if not record.observed:
        sheet.paragraph(say("None."))
        return
    sheet.paragraph(say("Hazards that the rulebook allows. They do not count in the verdict."))
    for what, found in record.observed.items():
        number, first = found[0]
        seen = say("Times seen: {n}, first in {case}", n=len(found), case=record.cases[number].id)
        hazard = Text(f"{say.recorded(what)} ({first.source})", True)
        sheet.row([56, WIDTH - 56], [hazard, f"{say.recorded(first.detail)}\n{seen}"])
        sheet.rule()


def gaps(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    undecided = [row for row in record.requirements if row.verdict not in ("pass", "fail")]
    sheet.heading(say("Not verified, or inconclusive"), room=14)
    _rows_with_reasons(sheet, undecided, say("Every requirement in the matrix has a verdict."))
    sheet.heading(say("Not covered by this run"), room=18)
    _rows_with_reasons(
        sheet, record.not_covered, say("Every requirement that applies was covered.")
    )
    if record.not_applicable:
        sheet.heading(say("Not applicable"), room=18)
        _rows_with_reasons(sheet, record.not_applicable, "")


def _rows_with_reasons(
    sheet: Sheet, rows: Sequence[RequirementRecord | NotApplying], otherwise: str
) -> None:
    if not rows:
        sheet.paragraph(otherwise)
        return
    say, widths = sheet.say, (_ID, 101, 60)
    sheet.table_head((widths, say.each("ID", "Requirement", "Why")))
    for row in rows:
        text, source, reason = map(say.recorded, (row.text, row.source, row.reason))
        if isinstance(row, NotApplying) and row.in_part:
            reason = say("In part: {reason}", reason=reason)
        sheet.row(widths, [Text(row.id, True), f"{text} ({source})", capital(reason)])
        sheet.rule()
