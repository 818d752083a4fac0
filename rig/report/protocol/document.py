"""The order of the protocol, and what every page bears."""

from collections import Counter
from contextlib import suppress
from datetime import datetime

from rig.record import checksums
from rig.record.model import Record
from rig.record.stored import StoredRun
from rig.record.writing import write_bytes
from rig.report.console import clock_time
from rig.report.protocol import failures, identification, results
from rig.report.protocol.sheet import (
    BOTTOM,
    FAINT,
    INK,
    LEFT,
    QUIET,
    RED,
    WIDTH,
    Sheet,
    Text,
    verdict,
)

NAME = "protocol.pdf"

_TITLE = "Test protocol"
_FLAGS = {
    "SIMULATED": "SIMULATED: no real controller was tested",
    "PARTIAL": "PARTIAL RUN",
    "CALIBRATION": "CALIBRATION OVERDUE",
    "UNCHECKED": "RECORD UNCHECKED",
}


def write_protocol(run: StoredRun) -> str:
    record, sheet = run.record, Sheet()
    _verdict(sheet, record)
    identification.identify(sheet, record)
    results.deviations(sheet, record)
    results.matrix(sheet, record)
    results.exemptions(sheet, record)
    results.single_faults(sheet, record, run.site)
    results.design(sheet, record)
    results.observations(sheet, record)
    results.gaps(sheet, record)
    failures.diagrams(sheet, run)
    _signatures(sheet, record)
    _stamp(sheet, record, checksums.digest(run.folder / "record.json"))
    sheet.pdf.set_title(_TITLE)
    with suppress(ValueError):  # with the run's own date, the same record gives the same file
        sheet.pdf.set_creation_date(datetime.fromisoformat(record.conditions.started))
    write_bytes(run.folder / NAME, [bytes(sheet.pdf.output())])
    return NAME


def _caveats(record: Record) -> list[str]:
    found = record.caveats
    if errors := sum(case.verdict == "error" for case in record.cases):
        found.append(f"PARTIAL: {errors} of the cases ended in an error, and were not judged.")
    if record.troubles:
        found.append("PARTIAL: the run did not end in good order.")
    return found


def _verdict(sheet: Sheet, record: Record) -> None:
    sheet.paragraph(Text(f"{_TITLE}: {record.conditions.site}", bold=True, size=18))
    sheet.row([24, WIDTH - 24], [Text("Verdict", size=15), verdict(record.headline, 15)])
    sheet.y += 1
    for caveat in _caveats(record):
        sheet.paragraph(Text(caveat, bold=True, colour=RED, size=9.5))
    for label, verdicts in (
        ("Requirements", [row.verdict for row in record.requirements]),
        ("Cases", [case.verdict for case in record.cases]),
    ):
        counts = [f"{n} {word.replace('-', ' ')}" for word, n in Counter(verdicts).most_common()]
        if label == "Requirements" and record.not_covered:
            counts.append(f"and {len(record.not_covered)} more that this run does not cover")
        identification.fact(sheet, label, ", ".join(counts) or "none")
    if failed := [row.id for row in record.requirements if row.verdict == "fail"]:
        identification.fact(sheet, "Failed", Text(", ".join(failed), bold=True, colour=RED))
    took = f"{clock_time(record.train_seconds)} of train time in {clock_time(record.wall_seconds)}"
    identification.fact(sheet, "Time", f"{took}, on the {record.conditions.clock} clock")


def _signatures(sheet: Sheet, record: Record) -> None:
    sheet.heading("Signatures", room=72)
    sheet.paragraph(
        f"The signatures are for the verdict {record.headline.upper()}, with what this protocol "
        "lists as not verified or not covered, and for the record whose checksum is at the foot "
        "of each page. The command “rig verify” prints the checksum of a stored record."
    )
    for role in ("Tested by", "Witnessed by", "Approved by"):
        sheet.y += 14
        sheet.put(LEFT, sheet.y, Text(role, bold=True))
        for x, width, label in (
            (26, 58, "Name and company"),
            (88, 26, "Date"),
            (118, 58, "Signature"),
        ):
            sheet.box(LEFT + x, sheet.y, width, 0.2, INK)
            sheet.put(LEFT + x, sheet.y + 3.4, Text(label, colour=QUIET, size=7))
        sheet.y += 4


def _stamp(sheet: Sheet, record: Record, digest: str) -> None:
    caveats = _caveats(record)
    flags = [flag for word, flag in _FLAGS.items() if any(c.startswith(word) for c in caveats)]
    serial = record.identification.serial
    subject = f"{_TITLE}: {record.conditions.site}{f', unit {serial}' if serial else ''}"
    title, *rest = sheet.wrapped(Text(subject, colour=QUIET), WIDTH - 70)
    started = Text(record.conditions.started, colour=QUIET)
    pages = sheet.pdf.pages_count
    for number in range(1, pages + 1):
        sheet.turn_to(number)
        sheet.put(LEFT, 13, Text(title.words + " …" * bool(rest), colour=QUIET))
        for right, y, text in (
            (28, 13, started),
            (0, 13, verdict(record.headline)),
            (0, BOTTOM + 9, Text(f"page {number} of {pages}")),
        ):
            sheet.put(LEFT + WIDTH - right - sheet.width_of(text), y, text)
        if flags:
            sheet.box(LEFT, 15.5, WIDTH, 6.5, (255, 244, 209))
            sheet.put(LEFT + 2, 20, Text("  ·  ".join(flags), bold=True, colour=RED, size=10))
        else:
            sheet.box(LEFT, 15.5, WIDTH, 0.15, FAINT)
        sheet.box(LEFT, BOTTOM + 4.5, WIDTH, 0.15, FAINT)
        sheet.put(LEFT, BOTTOM + 9, Text(f"SHA-256 of record.json: {digest}", colour=QUIET))
