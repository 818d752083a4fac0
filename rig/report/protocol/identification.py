"""What was tested, with what, and by which rules."""

import shlex

from rig.record.model import Equipment, Flashing, Record
from rig.report.protocol.sheet import BLANK, QUIET, RED, WIDTH, Cell, Sheet, Text

_LABEL = 36
_OUTPUT_LINES = 8
_RULES = {
    "guarded": "Guarded (ILAC-G8): a measurement passes only if all of its interval is inside the "
    "limit, and fails only if all of it is outside.",
    "simple": "Simple acceptance: the middle of a measurement's interval is judged.",
}


def fact(sheet: Sheet, label: str, value: Cell | None) -> None:
    if not value:
        sheet.y += 3  # room for handwriting
    sheet.row([_LABEL, WIDTH - _LABEL], [Text(label, colour=QUIET), value or BLANK])
    sheet.y += 0.6


def identify(sheet: Sheet, record: Record) -> None:
    given, conditions = record.identification, record.conditions
    sheet.heading("Identification")
    fact(sheet, "Unit's serial number", given.serial)
    fact(sheet, "Firmware version", given.firmware_version)
    fact(sheet, "Operator", given.operator)
    fact(sheet, "Controller", conditions.controller)
    for name, digest in record.firmware_files.items():
        fact(sheet, "Firmware file", f"{name}\nSHA-256 {digest}")
    if record.flashing:
        _flashing(sheet, record.flashing)
    fact(sheet, "Started", conditions.started)
    fact(sheet, "Rig", f"crossing-rig {conditions.rig_version}")
    names = {"site": conditions.site, "bench": conditions.bench}
    for role in names | dict.fromkeys(record.inputs, ""):
        file = record.inputs.get(role)
        known = f"{file.name}\nSHA-256 {file.sha256}" if file else "its file is not in the record"
        named = f"{names[role]}; {known}" if role in names else known
        fact(sheet, role[:1].upper() + role[1:], named)
    for kind, digest in record.judged_by.items():
        fact(sheet, kind.capitalize(), f"SHA-256 {digest}")
    _equipment(sheet, record)
    _rules(sheet, record)


def _flashing(sheet: Sheet, flashing: Flashing) -> None:
    fact(sheet, "Flashed image", f"{flashing.image}\nSHA-256 {flashing.sha256}")
    ended = "did not start or end" if flashing.status is None else f"exit status {flashing.status}"
    command = f"{shlex.join(flashing.command)}\n{ended}"
    fact(sheet, "Flashed with", command if flashing.status == 0 else Text(command, True, RED))
    if lines := flashing.output.strip().splitlines():
        label = "Its output" if len(lines) <= _OUTPUT_LINES else "The end of its output"
        fact(sheet, label, Text("\n".join(lines[-_OUTPUT_LINES:]), size=7.5))


def _equipment(sheet: Sheet, record: Record) -> None:
    conditions = record.conditions
    listed = record.equipment or [
        *(Equipment(role="rack", make=each) for each in conditions.racks),
        *(Equipment(role="instrument", make=each) for each in conditions.instruments),
    ]
    sheet.heading("Equipment and calibration")
    if not listed:
        sheet.paragraph("The record names no rack and no instrument.")
        return
    widths = (28, 50, 50, 24, 24)
    sheet.table_head((widths, ("Role", "Make", "Identity", "Calibrated", "Due")))
    for each in listed:
        due: Cell = str(each.calibration_due or "")
        if due and str(due) < conditions.started[:10]:
            due = Text(f"{due} OVERDUE", True, RED)
        cells = (each.identity or "", str(each.calibrated or ""), due)
        blanks = (Text("_" * (width // 2 + 1), colour=QUIET) for width in widths[2:])
        sheet.y += 0 if all(cells) else 3
        filled = (cell or blank for cell, blank in zip(cells, blanks, strict=True))
        sheet.row(widths, [each.role, each.make, *filled])
        sheet.rule()


def _rules(sheet: Sheet, record: Record) -> None:
    conditions = record.conditions
    sheet.heading("Decision rule and site values")
    fact(sheet, "Decision rule", _RULES.get(conditions.decision_rule, conditions.decision_rule))
    if conditions.clock == "real":
        allowed = f"up to {conditions.simultaneous_seconds:g} s"
        fact(sheet, "Simultaneous", f"Edges that the bench cannot put in order, {allowed}.")
    if scans := record.scans:
        spread = f"mean {scans.mean_ms:g} ms, longest {scans.longest_ms:g} ms, {scans.late} late"
        fact(sheet, "Scans", f"{scans.count} at {scans.period_ms:g} ms: {spread}")
    tolerances = (f"{row} {each:g} s" for row, each in conditions.tolerances_seconds.items())
    fact(sheet, "Tolerances", "; ".join(tolerances) or "none")
    values = (f"{name}\N{NO-BREAK SPACE}{_value(v)}" for name, v in conditions.site_values.items())
    fact(sheet, "Set by the site file, not the rulebook", "; ".join(values) or "none")


def _value(value: object) -> str:
    if isinstance(value, list):
        between = " to " if value and isinstance(value[0], int | float) else ", "
        return between.join(map(_value, value)) or "none"
    return f"{value:g}" if isinstance(value, float) else str(value)
