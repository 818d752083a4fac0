"""`rig report` and `rig verify`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Any

import typer

from rig.cli import options
from rig.errors import UsageError
from rig.record import checksums, waivers
from rig.record.model import Identification, Language
from rig.record.stored import UNCHECKED, StoredRun, open_evidence, open_run
from rig.report import folder
from rig.units import counted

_OF_THE_UNIT = ("customer", "order", "unit")
"""A protocol may get another number or revision than the run was given, but none of these."""


def report(
    run: options.Run,
    site: options.OldSite = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also protocol.pdf, to be signed.")] = False,
    language: Annotated[
        Language | None,
        typer.Option(case_sensitive=False, help="Of the protocol. Default: the run's, or en."),
    ] = None,
    waiver_file: Annotated[
        Path | None,
        typer.Option("--waivers", metavar="FILE", help="Accept these findings, in the record."),
    ] = None,
    customer: options.Customer = None,
    order: options.Order = None,
    unit: options.Unit = None,
    document: options.Document = None,
    revision: options.Revision = None,
    witness: options.Witnesses = None,
) -> None:
    """Write the outputs of a run again, from its record.

    The options for the protocol imply --pdf. With --waivers, the exit status is the verdict's.

    Customer, order and unit must not contradict the run. A different protocol that is there already
    goes to `earlier/`. A letter that the font lacks is printed as its code point, and a text with
    no Danish in English.

    A case's steps are its trains and events, the checks of its own requirements, and any that did
    not pass. In a run of over 200 cases, a test with over 16 variants has only its first in full,
    and up to 60 more that did not pass.
    """
    named = {"customer": customer, "order": order, "unit": unit, "document": document}
    added = named | {"revision": revision, "language": language, "witnesses": witness}
    added = {name: value for name, value in added.items() if value}
    stored = open_evidence(run, site)
    given = _identification(stored, added)
    try:
        if waiver_file:
            stored = _waive(stored.folder, site, waiver_file)
        written = folder.write_outputs(stored.folder, stored.record, stored.site)
        _vouch(stored, written)
        if pdf or added:
            written.append(_print(stored, given))
    except OSError as error:
        raise UsageError(f"{run}: cannot write there: {error.strerror}") from None
    finally:
        folder.unlock(stored.folder.resolve())
    if UNCHECKED in stored.record.notes:
        print(UNCHECKED)
    print(f"Wrote {', '.join(str(stored.folder / name) for name in written)}.")
    if waiver_file:
        _tell_verdict(stored)
        raise typer.Exit(stored.record.exit_status)


def _identification(stored: StoredRun, added: dict[str, Any]) -> Identification:
    recorded = stored.record.identification
    for name in _OF_THE_UNIT:
        if (value := getattr(recorded, name)) and added.get(name, value) != value:
            raise UsageError(f"--{name}: the run was made for '{value}', not '{added[name]}'")
    witnesses = [*dict.fromkeys([*(recorded.witnesses or ()), *added.get("witnesses", ())])]
    return recorded.model_copy(update=added | {"witnesses": witnesses or recorded.witnesses})


def _vouch(stored: StoredRun, names: list[str]) -> None:
    if (stored.folder / checksums.NAME).exists():
        checksums.write(stored.folder, names, checksums.read(stored.folder))


def _print(stored: StoredRun, given: Identification) -> str:
    from rig.report.protocol.document import NAME, lay_out

    sheet = lay_out(stored, given)
    folder.replace_protocol(stored.folder, bytes(sheet.pdf.output()), datetime.now())
    _vouch(stored, [NAME])
    if sheet.warning:
        print(sheet.warning)
    return NAME


def _waive(run: Path, site: str | None, file: Path) -> StoredRun:
    """The record is read again under the lock, since a retest may have been writing it."""
    folder.lock(run.resolve())
    stored = open_evidence(run, site)
    if UNCHECKED in stored.record.notes:
        raise UsageError(f"{stored.folder}: {UNCHECKED} No waiver is applied to it.")
    for name, how in checksums.differences(stored.folder, checksums.read(stored.folder)):
        if how == "changed":
            raise UsageError(f"{stored.folder / name} is changed; `rig verify` tells more")
    record = waivers.apply(stored.record, *waivers.read(file, stored.site))
    if record != stored.record:
        aside = folder.replace_record(stored.folder, record, datetime.now())
        print(f"The record as it was, with its outputs and any protocol, is now in {aside}.")
    return StoredRun(stored.folder, record, site)


def _tell_verdict(stored: StoredRun) -> None:
    record = stored.record
    for caveat in record.caveats:
        print(caveat)
    waived = waivers.waived_rows(record)
    failed = [row.id for row in record.requirements if row.verdict == "fail"]
    if still := [row for row in failed if row not in waived]:
        print(f"Findings are still open under {', '.join(still)}.")
    if record.verdict == "incomplete" and (left := list(waivers.unjudged(record))):
        more = f" and {len(left) - 1} more" * (len(left) > 1)
        print(f"Not judged in full, which no waiver mends: {left[0]}{more}.")
    print(record.headline.upper())


def unvouched(run: Path, sums: dict[str, str]) -> list[tuple[str, str]]:
    """Each file that is `changed`, `missing` or `without a checksum`."""
    wrong = list(checksums.differences(run, sums))
    needed = ["record.json"]
    if "record.json" in sums and "record.json" not in dict(wrong):
        needed += open_run(run).record.files
    # Whoever opens the folder takes a file of such a name for the rig's.
    unlisted = checksums.unlisted(run, sums)
    needed += [name for name in unlisted if name.casefold().partition("/")[0] in folder.CONTENTS]
    return wrong + [(n, "without a checksum") for n in dict.fromkeys(needed) if n not in sums]


def verify(run: Annotated[Path, typer.Argument(metavar="DIR", help="A run's folder.")]) -> None:
    """Compare the files of a run with their checksums.

    Exit status: 0 nothing differs, 1 a file is changed, missing or foreign, 2 no checksums.
    """
    sums = checksums.read(run)
    wrong = unvouched(run, sums)
    for name, how in wrong:
        print(f"{how.upper()}: {name}")
    for name in (name for name in checksums.unlisted(run, sums) if name not in dict(wrong)):
        print(f"Not part of the run: {name}")
    if wrong:
        print(f"FAIL: the checksums do not vouch for {counted(len(wrong), 'file')}.")
        raise typer.Exit(1)
    print(
        f"All {len(sums)} files match {checksums.NAME}.\n"
        f"record.json has SHA-256 {sums['record.json']}\n"
        "This shows that no file was damaged or edited by itself. It does not show who made the "
        "run,\nnor that nobody rewrote a file together with its checksum: for that, compare the "
        "figure above\nwith the one on the signed protocol."
    )
