"""For each failed requirement, the case that tells most about it."""

from dataclasses import dataclass

from rig.errors import UsageError
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.record.stored import StoredRun
from rig.report.history.export import open_trace
from rig.report.history.worst import gravity
from rig.report.protocol import diagram, names
from rig.report.protocol.sheet import QUIET, RED, WIDTH, Sheet, Text, small
from rig.units import SECOND

MOST_DIAGRAMS = 12
_AROUND_S, _LONGEST_S = 6.0, 240.0


@dataclass(frozen=True)
class _Exhibit:
    case: CaseRecord
    check: CheckRecord | None
    """None if the case failed by an assertion of its own."""
    cases: int = 1
    """In how many its requirement failed."""


def _exhibits(record: Record) -> list[list[_Exhibit]]:
    """Rows that fail at the same moment of the same case share a diagram."""
    failed: dict[str, list[tuple[CaseRecord, CheckRecord]]] = {}
    shared: dict[tuple[str, float | None], list[_Exhibit]] = {}
    for case in record.cases:
        checks = [check for check in case.checks if check.verdict == "fail"]
        for check in checks:
            failed.setdefault(check.requirement, []).append((case, check))
        if case.verdict == "fail" and not checks:
            shared[case.id, None] = [_Exhibit(case, None)]
    for row, found in failed.items():
        # Written for the row, and with the least else going wrong.
        case, check = min(
            found,
            key=lambda pair: (
                row not in pair[0].verifies,
                gravity(pair[1]),
                sum(each.verdict == "fail" for each in pair[0].checks),
                pair[0].scenario_seconds,
            ),
        )
        count = len({each.id for each, _ in found})
        shared.setdefault((case.id, check.at_seconds), []).append(_Exhibit(case, check, count))
    return sorted(shared.values(), key=lambda group: not any(map(_aimed, group)))


def _aimed(each: _Exhibit) -> bool:
    return each.check is not None and each.check.requirement in each.case.verifies


def diagrams(sheet: Sheet, run: StoredRun) -> None:
    if not (groups := _exhibits(run.record)):
        return
    for number, group in enumerate(groups):
        _exhibit(sheet, run, group, number)


def _introduction(sheet: Sheet, room: float) -> None:
    say = sheet.say
    sheet.heading(say("Failures"), room=room + 16)
    sheet.paragraph(
        say(
            "One case for each failed requirement, with diagrams for at most {n} cases; "
            "report.html has them all. A bar means 1, and its pale end the time in which an edge "
            "is in doubt. Blue rows go to the controller; those that stayed at rest are left out. "
            "The dashed line marks the check.",
            n=MOST_DIAGRAMS,
        )
    )


def _exhibit(sheet: Sheet, run: StoredRun, group: list[_Exhibit], number: int) -> None:
    say, case, check = sheet.say, group[0].case, group[0].check
    pictures, remarks = [], []
    for place, name in enumerate(case.traces) if number < MOST_DIAGRAMS else ():
        if check and check.trace not in (None, place):
            continue
        try:
            trace = open_trace(run.folder / name)
        except UsageError:
            remarks.append(say("No diagram: {name} cannot be read.", name=name))
        else:
            exempt = [each for each in case.exemptions if (each.trace or 0) == place]
            pictures.append(diagram.plan(run.site, trace, *_window(check, trace.end), exempt))
    if number >= MOST_DIAGRAMS:
        remarks.append(say("No diagram: the protocol has {n} already.", n=MOST_DIAGRAMS))
    elif len(case.traces) > 1 and not (check and check.trace is not None):
        remarks.append(say("The case has several scenarios, and the check is of one of them."))
    room = 10 + 13 * len(group) + (pictures[0].height if pictures else 0)
    if number == 0:
        _introduction(sheet, room)
    sheet.y += 3
    sheet.need(room)
    sheet.row([WIDTH], [Text(names.title(say, case), bold=True, size=9.5)])
    sheet.paragraph(small(case.id))
    for each in group:
        _finding(sheet, each, len(run.record.cases))
    for remark in remarks:
        sheet.paragraph(Text(remark, colour=QUIET))
    for picture in pictures:
        diagram.draw(sheet, picture)


def _finding(sheet: Sheet, exhibit: _Exhibit, cases: int) -> None:
    say, check = sheet.say, exhibit.check
    if check is None:
        sheet.paragraph(Text(exhibit.case.message, bold=True, colour=RED))
        return
    sheet.row([WIDTH], [Text(names.finding(say, check), bold=True, colour=RED)])
    share = say(
        "{row} failed in {some} of {n} cases.", row=check.requirement, some=exhibit.cases, n=cases
    )
    sheet.paragraph(f"{names.detail(say, check)}\n{share}".strip())


def _window(check: CheckRecord | None, end: int) -> tuple[int, int, int | None]:
    if check is None or check.at_seconds is None:
        return 0, max(end, SECOND), None
    # The moment of a check may be at either end of what it measured.
    length = 2 * _AROUND_S
    if check.measured and check.measured.unit == "s":
        length = min(abs(check.measured.max), _LONGEST_S if check.margin else 2 * _AROUND_S)
    at, reach = round(check.at_seconds * SECOND), round((1.1 * length + _AROUND_S) * SECOND)
    start = max(min(at, end) - reach, 0)
    return start, max(min(at + reach, end), start + SECOND), at
