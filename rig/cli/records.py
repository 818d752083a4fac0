"""`rig report` and `rig verify`."""

from pathlib import Path
from typing import Annotated

import typer

from rig.cli import options
from rig.errors import UsageError
from rig.record import checksums
from rig.record.stored import UNCHECKED, open_evidence, open_run
from rig.report import folder
from rig.units import counted


def report(
    run: options.Run,
    site: options.OldSite = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also protocol.pdf, to be signed.")] = False,
) -> None:
    """Write the outputs of a run again, from its record."""
    stored = open_evidence(run, site)
    try:
        written = folder.write_outputs(stored.folder, stored.record, stored.site)
        if pdf:
            from rig.report.protocol.document import write_protocol

            written.append(write_protocol(stored))
        if (stored.folder / checksums.NAME).exists():
            checksums.write(stored.folder, written, checksums.read(stored.folder))
    except OSError as error:
        raise UsageError(f"{run}: cannot write there: {error.strerror}") from None
    if UNCHECKED in stored.record.notes:
        print(UNCHECKED)
    print(f"Wrote {', '.join(str(stored.folder / name) for name in written)}.")


def verify(run: Annotated[Path, typer.Argument(metavar="DIR", help="A run's folder.")]) -> None:
    """Compare the files of a run with their checksums.

    Exit status: 0 nothing differs, 1 a file is changed, missing or foreign, 2 no checksums.
    """
    sums = checksums.read(run)
    wrong = list(checksums.differences(run, sums))
    needed = ["record.json"]
    if "record.json" in sums and "record.json" not in dict(wrong):
        needed += open_run(run).record.files
    unlisted = checksums.unlisted(run, sums)
    # Whoever opens the folder takes a file of such a name for the rig's.
    needed += [name for name in unlisted if name.casefold().partition("/")[0] in folder.CONTENTS]
    wrong += [(name, "without a checksum") for name in dict.fromkeys(needed) if name not in sums]
    for name, how in wrong:
        print(f"{how.upper()}: {name}")
    for name in (name for name in unlisted if name not in needed):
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
