"""What was tested, with what, and by which rules."""

import shlex

from rig.record.model import Equipment, Flashing, Record
from rig.report.protocol.sheet import AMBER, RED, WIDTH, Cell, Sheet, Text
from rig.report.protocol.words import Words, capital

_OUTPUT_LINES = 8
_UNITS = {"s": "s", "v": "V", "ah": "Ah", "percent": "%", "minute": "/min", "m": "m", "kmh": "km/h"}

fact = Sheet.fact


def identify(sheet: Sheet, record: Record) -> None:
    say, conditions = sheet.say, record.conditions
    _equipment(sheet, record)
    sheet.heading(say("What was tested, and with which files"))
    sheet.fact(say("Controller"), say.recorded(conditions.controller))
    for name, digest in record.firmware_files.items():
        sheet.fact(say("Firmware file"), f"{name}\nSHA-256 {digest}")
    if record.flashing:
        _flashing(sheet, record.flashing)
    sheet.fact(say("Test program"), f"crossing-rig {conditions.rig_version}")
    names = {"site": conditions.site, "bench": conditions.bench}
    for role in names | dict.fromkeys(record.inputs, ""):
        file = record.inputs.get(role)
        known = f"{file.name}\nSHA-256 {file.sha256}" if file else say("its file is not on record")
        named = f"{names[role]}; {known}" if role in names else known
        sheet.fact(capital(say.recorded(role)), named)
    for kind, digest in record.judged_by.items():
        sheet.fact(capital(say.recorded(kind)), f"SHA-256 {digest}")
    _rules(sheet, record)


def _flashing(sheet: Sheet, flashing: Flashing) -> None:
    say, status = sheet.say, flashing.status
    sheet.fact(say("Flashed image"), f"{flashing.image}\nSHA-256 {flashing.sha256}")
    ended = say("did not start or end") if status is None else say("exit status {n}", n=status)
    command = f"{shlex.join(flashing.command)}\n{ended}"
    sheet.fact(say("Flashed with"), command if status == 0 else Text(command, True, RED))
    if lines := flashing.output.strip().splitlines():
        label = say("Its output") if len(lines) <= _OUTPUT_LINES else say("The end of its output")
        sheet.fact(label, Text("\n".join(lines[-_OUTPUT_LINES:]), size=7.5))


def _equipment(sheet: Sheet, record: Record) -> None:
    say, conditions = sheet.say, record.conditions
    listed = record.equipment or [
        *(Equipment(role="rack", make=each) for each in conditions.racks),
        *(Equipment(role="instrument", make=each) for each in conditions.instruments),
    ]
    sheet.heading(say("Instruments and calibration"))
    if not listed:
        sheet.paragraph(say("The record names no rack and no instrument."))
        return
    last_day = (record.attempts[-1] if record.attempts else conditions).started[:10]
    widths = (30, 42, 50, 24, 30)
    sheet.table_head((widths, say.each("Role", "Make", "Identity", "Calibrated", "Due")))
    for each in listed:
        due: Cell = str(each.calibration_due or "") or Text(say("NO DATE"), True, AMBER)
        if each.calibration_due and str(due) < last_day:
            due = Text(f"{due} {say('OVERDUE')}", True, RED)
        known = (each.identity, each.calibrated)
        cells = [str(cell) if cell else say("not given") for cell in known]
        sheet.row(widths, [capital(say.recorded(each.role)), each.make, *cells, due])
        sheet.rule()


def _rules(sheet: Sheet, record: Record) -> None:
    say, conditions = sheet.say, record.conditions
    rules = {
        "guarded": say(
            "Guarded (ILAC-G8): a measurement passes only if all of its interval is inside the "
            "limit, and fails only if all of it is outside."
        ),
        "simple": say("Simple acceptance: the middle of a measurement's interval is judged."),
    }
    sheet.heading(say("Decision rule and site values"), room=45)
    sheet.fact(say("Decision rule"), rules.get(conditions.decision_rule, conditions.decision_rule))
    if conditions.clock == "real":
        most = conditions.simultaneous_seconds
        told = say("Edges that the bench cannot put in order, up to {n} s.", n=most)
        sheet.fact(say("Simultaneous"), told)
    if scans := record.scans:
        told = say(
            "{count} at {period_ms} ms: mean {mean_ms} ms, longest {longest_ms} ms, {late} late",
            **scans.model_dump(),
        )
        sheet.fact(say("Scans"), told)
    tolerances = (f"{row} {say.number(s)} s" for row, s in conditions.tolerances_seconds.items())
    sheet.fact(say("Tolerances"), "; ".join(tolerances) or say("None."))
    sheet.y += 1
    sheet.paragraph(say("These values are set by the site file, not by the rulebook:"))
    for name, value in conditions.site_values.items():
        sheet.fact(capital(say.key(name)), site_value(say, name, value), WIDTH / 2)


def site_value(say: Words, name: str, value: object) -> str:
    unit = _UNITS.get(name.rpartition("_")[2], "")
    match value:
        case bool():
            return say("yes") if value else say("no")
        case int() | float():
            return f"{say.number(value)} {unit}".rstrip()
        case [int() | float() as low, int() | float() as high]:
            return f"{say('{low} to {high}', low=low, high=high)} {unit}".rstrip()
        case list():
            return ", ".join(site_value(say, name, each) for each in value) or say("none")
    return say.key(str(value))
