"""`rig audit`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from rig.audit.console import summary
from rig.audit.judge import audit_log
from rig.audit.names import names_for
from rig.audit.reader import Options, read_log
from rig.audit.record import audit_record
from rig.audit.stamps import DateOrder
from rig.audit.terminals import as_signals
from rig.cli import options
from rig.errors import UsageError
from rig.model.site import load_site
from rig.report import folder
from rig.units import seconds


def audit(
    log: Annotated[Path, typer.Argument(metavar="LOG", help="An event log in CSV or xlsx.")],
    site: options.Site = "half-barrier",
    map_file: Annotated[
        Path | None, typer.Option("--map", metavar="FILE", help="Renames the maker's signals.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Of an xlsx file.")] = None,
    timezone: Annotated[
        str | None,
        typer.Option(
            metavar="ZONE|+HH:MM", help="Of stamps without an offset. Default: Europe/Copenhagen."
        ),
    ] = None,
    date_order: Annotated[
        DateOrder | None, typer.Option(help="Where the dates themselves do not tell.")
    ] = None,
    resolution: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            help="Of the logger, if it scans more slowly than it stamps or reads through "
            "relays of unequal delay. Default: that of the stamps.",
        ),
    ] = None,
    undisturbed: Annotated[
        bool,
        typer.Option(
            "--undisturbed", help="No button, switch, fault or obstacle acted but those logged."
        ),
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the record.")] = False,
    out: Annotated[str | None, typer.Option(metavar="DIR", help="Write record.json there.")] = None,
    harness: options.Harness = None,
) -> None:
    """Judge a crossing's own event log, as far as its signals and its resolution allow.

    Exit status: 0 all that the log can speak for passed; 1 a check failed; 2 a wrong call or
    file; 3 nothing failed, but something was inconclusive or nothing could be judged.
    """
    if resolution is not None and not 1e-6 <= resolution <= 3600:
        raise UsageError("--resolution: give from 0.000001 to 3600 seconds")
    crossing = load_site(site, harness=harness)
    how = Options(sheet, timezone, date_order, seconds(resolution) if resolution else None)
    names = names_for(crossing, map_file)
    read = as_signals(crossing, read_log(log, names, how))
    record = audit_record(crossing, read, audit_log(crossing, read, undisturbed, names.states))
    text = record.model_dump_json(indent=1, exclude_none=True)
    print(text if as_json else "\n".join(summary(record)))
    if out is not None:
        path = folder.prepare(out, crossing.name, datetime.now().astimezone()) / "record.json"
        try:
            path.write_text(text + "\n", encoding="utf-8")
        except OSError as error:
            raise UsageError(f"{path}: cannot write there: {error.strerror}") from None
    raise typer.Exit(record.exit_status)
