"""The front page: whose unit it is, its verdict, and all that limits that verdict."""

from math import ceil

from rig.record import waivers
from rig.record.model import Identification, Record
from rig.report.console import clock_time
from rig.report.protocol import names
from rig.report.protocol.sheet import INK, LEFT, PALE, RED, WIDTH, Sheet, Text, small
from rig.report.protocol.words import Words, capital, moment

_CONTENTS_LINES, _LINE = 10, 4.2
_IN_THE_ORDINARY_COURSE = ("ROUTINE TEST", "LEFT TO THE TYPE TEST", "NOT APPLICABLE", "RETESTED")
_FLAGS = {
    "SIMULATED": "SIMULATED: no real controller was tested",
    "PARTIAL": "PARTIAL RUN",
    "CALIBRATION": "CALIBRATION OVERDUE",
    "UNCHECKED": "RECORD UNCHECKED",
    "FIRMWARE CHANGED": "FIRMWARE CHANGED",
}


def caveats(record: Record) -> list[str]:
    found = record.caveats
    if errors := sum(case.verdict == "error" for case in record.cases):
        found.append(f"PARTIAL: {errors} of the cases ended in an error, and were not judged.")
    if record.troubles:
        found.append("PARTIAL: the run did not end in good order.")
    return found


def flags(record: Record) -> list[str]:
    """The caveats that every page bears."""
    found = caveats(record)
    return [flag for word, flag in _FLAGS.items() if any(c.startswith(word) for c in found)]


def plan_name(say: Words, name: str) -> str:
    known = {"type": say("type test"), "routine": say("routine test")}
    return (known | {"endurance": say("endurance test")}).get(name, name)


def front_page(sheet: Sheet, record: Record, given: Identification) -> None:
    say = sheet.say
    sheet.y += 2
    sheet.row([WIDTH], [Text(say("Test protocol"), bold=True, size=24)])
    sheet.paragraph(Text(say("Factory acceptance of a level-crossing controller"), size=12))
    sheet.y += 3
    _identity(sheet, record, given)
    _verdict(sheet, record)
    _totals(sheet, record)
    sheet.y += 3
    for caveat in caveats(record):
        is_grave = not caveat.startswith(_IN_THE_ORDINARY_COURSE)
        sheet.paragraph(Text(say.recorded(caveat), is_grave, RED if is_grave else INK, 9))
    if not record.conditions.simulated and (
        undated := [each.role for each in record.equipment if not each.calibration_due]
    ):
        roles = ", ".join(map(say.recorded, undated))
        told = say("CALIBRATION NOT KNOWN: no due date is on record for: {roles}.", roles=roles)
        sheet.paragraph(Text(told, bold=True, colour=RED, size=9))


def _identity(sheet: Sheet, record: Record, given: Identification) -> None:
    say, added = sheet.say, False
    for label, field in (
        (say("Document number"), "document"),
        (say("Revision"), "revision"),
        (say("Customer"), "customer"),
        (say("Order"), "order"),
        (say("Unit"), "unit"),
        (say("Serial number"), "serial"),
        (say("Firmware version"), "firmware_version"),
        (say("Operator"), "operator"),
        (say("Witnesses"), "witnesses"),
    ):
        value = getattr(given, field)
        is_added = value != getattr(record.identification, field)
        words = "; ".join(value) if isinstance(value, list) else value
        sheet.fact(label + " *" * is_added, Text(words, bold=True, size=10) if words else None)
        added |= is_added
    sheet.fact(say("Site"), record.conditions.site)
    sheet.fact(say("Plan"), capital(plan_name(say, record.plan.name)))
    sheet.fact(say("Started"), moment(record.conditions.started))
    if record.attempts:
        sheet.fact(say("Last attempt"), moment(record.attempts[-1].started))
    if added:
        sheet.paragraph(small(say("* Given when this was printed; the record does not hold it.")))


def _verdict(sheet: Sheet, record: Record) -> None:
    say = sheet.say
    sheet.y += 4
    sheet.need(22)
    sheet.box(LEFT, sheet.y, WIDTH, 19, PALE)
    sheet.put(LEFT + 4, sheet.y + 9, Text(say("Verdict"), size=15))
    sheet.put(LEFT + 42, sheet.y + 9, sheet.verdict(record.headline, 17))
    scope = {
        "type": say("of the type test"),
        "routine": say("of the routine test, which does not take the place of the type test"),
    }.get(record.plan.name, say("of the plan named above, and of no other"))
    if record.cases_left_out or record.owed_unknown:
        scope = say("of the cases that were selected, and not of the whole plan")
    sheet.put(LEFT + 42, sheet.y + 15, Text(scope, size=10))
    sheet.y += 23


def _totals(sheet: Sheet, record: Record) -> None:
    say, waived = sheet.say, waivers.waived_rows(record)
    rows = ("waived" if row.id in waived else row.verdict for row in record.requirements)
    uncovered = ["not covered"] * len(record.not_covered)
    sheet.fact(say("Requirements"), capital(names.counts(say, [*rows, *uncovered])))
    cases = ("waived" if waivers.is_waived(case) else case.verdict for case in record.cases)
    sheet.fact(say("Cases"), capital(names.counts(say, cases)))
    failed = [row.id for row in record.requirements if row.verdict == "fail"]
    if open_rows := [row for row in failed if row not in waived]:
        sheet.fact(say("Failed"), Text(", ".join(open_rows), bold=True, colour=RED))
    if accepted := [row for row in failed if row in waived]:
        sheet.fact(say("Failed, and waived"), Text(", ".join(accepted), bold=True))
    if record.not_covered:
        sheet.fact(say("Not covered"), ", ".join(row.id for row in record.not_covered))
    times = {"train": clock_time(record.train_seconds), "wall": clock_time(record.wall_seconds)}
    sheet.fact(
        say("Duration"),
        say("{train} of train time in {wall}, on the real clock", **times)
        if record.conditions.clock == "real"
        else say("{train} of train time in {wall}, on the virtual clock", **times),
    )


def room_for_contents(sheet: Sheet) -> tuple[int, float]:
    """The page and the place. Its page numbers are known only at the end."""
    sheet.new_page()
    sheet.row([WIDTH], [Text(sheet.say("Contents"), bold=True, size=12)])
    place = sheet.pdf.page, sheet.y
    sheet.y += _CONTENTS_LINES * _LINE + 2
    return place


def contents(sheet: Sheet, page: int, top: float) -> None:
    sheet.turn_to(page)
    lines = ceil(len(sheet.contents) / 2)
    for place, (heading, number) in enumerate(sheet.contents):
        column, line = divmod(place, lines)
        x, y, figure = LEFT + column * 92, top + _LINE * (line + 1), Text(str(number))
        sheet.put(x, y, Text(heading))
        sheet.put(x + 80 - sheet.width_of(figure), y, figure)
