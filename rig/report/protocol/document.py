"""The order of the protocol, and what every page bears."""

from contextlib import suppress
from datetime import datetime

from rig.record import checksums
from rig.record.model import Identification
from rig.record.stored import StoredRun
from rig.record.writing import write_bytes
from rig.report.protocol import failures, front, handover, identification, results, steps
from rig.report.protocol.sheet import Sheet
from rig.report.protocol.words import Words

NAME = "protocol.pdf"


def write_protocol(run: StoredRun) -> str:
    write_bytes(run.folder / NAME, [bytes(lay_out(run).pdf.output())])
    return NAME


def lay_out(run: StoredRun, given: Identification | None = None) -> Sheet:
    """`given` is the record's own identification, with what was added for this print."""
    record = run.record
    given = given or record.identification
    sheet = Sheet(Words(given.language or "en"))
    front.front_page(sheet, record, given)
    contents = front.room_for_contents(sheet)
    handover.punch_list(sheet, record)
    handover.waivers(sheet, record)
    handover.attempts(sheet, record)
    identification.identify(sheet, record)
    results.deviations(sheet, record)
    results.matrix(sheet, record)
    steps.cases(sheet, run)
    results.exemptions(sheet, record)
    results.single_faults(sheet, record, run.site)
    results.design(sheet, record)
    results.observations(sheet, record)
    results.gaps(sheet, record)
    failures.diagrams(sheet, run)
    handover.signatures(sheet, record, given)
    front.contents(sheet, *contents)
    _stamp(sheet, run, given)
    return sheet


def _stamp(sheet: Sheet, run: StoredRun, given: Identification) -> None:
    say, record = sheet.say, run.record
    flags = [say.recorded(flag) for flag in front.flags(record)]
    parts = (
        f"{say('Test protocol')} {given.document or ''}".rstrip(),
        given.revision and say("revision {revision}", revision=given.revision),
        given.serial and say("serial number {serial}", serial=given.serial),
        record.conditions.site,
    )
    subject = "  ·  ".join(part for part in parts if part)
    foot = say("SHA-256 of record.json: {sum}", sum=checksums.digest(run.folder / "record.json"))
    sheet.stamp(subject, sheet.verdict(record.headline), flags, foot)
    sheet.pdf.set_title(subject)
    with suppress(ValueError):  # with the run's own date, the same record gives the same file
        sheet.pdf.set_creation_date(datetime.fromisoformat(record.conditions.started))
