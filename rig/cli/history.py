"""`rig compare`, `rig trend` and `rig export`."""

import json
import sys
from collections.abc import Iterable
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rig.errors import UsageError
from rig.record import checksums
from rig.record.model import Record
from rig.record.stored import open_evidence, open_run
from rig.record.writing import write_text
from rig.report.history import compare as comparing
from rig.report.history import console, trend_page
from rig.report.history import export as exporting
from rig.report.history import trend as trending
from rig.report.wording import order_line, remarks_on
from rig.units import counted


class Format(StrEnum):
    vcd = "vcd"
    csv = "csv"


def compare(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier run's folder.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later run's folder.")],
    as_json: Annotated[bool, typer.Option("--json", help="Everything, for a program.")] = False,
) -> None:
    """Tell what got worse, what got better and which timings moved.

    Exit status: 0 nothing got worse, 1 a new failure, 2 a wrong call or file, 3 coverage was lost.

    NEW FAILURE is a check that fails in a case in which it did not, even if the case is new. LOST
    is a row or a case that had a verdict and is now absent, skipped, inconclusive or an error, or a
    new run that was interrupted or judged nothing. MOVED, FIXED, STILL FAILING and DIFFERS (in
    site, bench, clock, rig, decision rule or a limit) leave the status at 0. In JSON these are
    `new_failures`, `lost`, `moved`, `fixes`, `still_failing` and `differences`.

    Cases are matched by name. On the virtual clock, one case whose figure differs makes a timing
    MOVED. On the real clock the cases scatter, so the run's least or greatest figure must have
    moved by more than its uncertainty and two scans. It must also have moved by more than the width
    of the range, or than the furthest that any case went the other way, provided that six went this
    way for each that did, and six besides.
    """
    folder = new if new.is_dir() else new.parent
    linked = folder if (folder / "report.html").exists() else None
    found = comparing.compare(_record(old), _record(new), linked)
    print(json.dumps(asdict(found), indent=1) if as_json else "\n".join(console.told(found)))
    raise typer.Exit(found.exit_status)


def trend(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="The runs' folders.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The page.")] = Path("trend.html"),
) -> None:
    """Plot the worst margin of each kind of check over many runs.

    The runs stand in the order of their start, labelled with their date and firmware version.
    Checks that failed come first, and then those that moved by the greatest share of their margin.
    """
    if out.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"{out}: --out names the page, and must end in .html")
    if out.name == "report.html" and out.with_name("record.json").exists():
        raise UsageError(f"{out} is the report of a run: choose another name")
    distinct = {path.resolve(): path for path in folders}.values()
    runs = [trending.summarise(str(path), _record(path)) for path in distinct]
    runs.sort(key=lambda run: run.started)
    series = trending.series_of(runs)
    _write(out, trend_page.page(runs, series))
    print(*trending.table(runs, series), f"Plots: {out}", sep="\n")


def export(
    source: Annotated[
        Path, typer.Argument(metavar="DIR|TRACE", help="A run's folder, or one trace file.")
    ],
    case: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Only the cases with this in their name.")
    ] = None,
    only: Annotated[Format | None, typer.Option("--format", help="Default: both.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Default: NAME-export in this folder.")
    ] = None,
) -> None:
    """Write traces as VCD for a waveform viewer, and as CSV.

    Exit status: 0 written, 2 a wrong call or file, 3 some traces could not be read.

    VCD has a wire for each channel, with `_` for the dots, in microseconds; it is `x` within an
    edge's interval. CSV has the columns `kind,name,value,earliest_us,latest_us`, and text that a
    spreadsheet would take for a formula gets a leading apostrophe.
    """
    if source.is_dir() or source.name == "record.json":
        name, traces = _traces_of_run(source, case)
    elif case is not None:
        raise UsageError(f"{source} is not a run's folder, so --case has nothing to choose from")
    else:
        name, traces = _stem(source), {source: []}
    out = out or Path(f"{name}-export")
    writers = {Format.vcd: exporting.as_vcd, Format.csv: exporting.as_csv}
    chosen, written = [only] if only else list(Format), 0
    for path, remarks in traces.items():
        try:
            trace = exporting.open_trace(path)
        except UsageError as error:
            if len(traces) == 1:
                raise
            print(f"rig: {error}", file=sys.stderr)  # an error can tear one; the rest still serve
            continue
        for each in chosen:
            _write(out / f"{_stem(path)}.{each}", [writers[each](trace, remarks)])
        written += 1
    print(
        f"Wrote {written} of {counted(len(traces), 'trace')} to {out}, as {' and '.join(chosen)}."
    )
    if written < len(traces):
        raise typer.Exit(3)


def _traces_of_run(source: Path, text: str | None) -> tuple[str, dict[Path, list[str]]]:
    stored = open_evidence(source)
    record = stored.record
    of_the_run = [*filter(None, [order_line(record)]), *record.caveats]
    cases = [(case, remarks_on(record, case)) for case in record.cases] + [
        (case, [f"SUPERSEDED: this is of attempt {attempt.number}, and counts in no verdict."])
        for attempt in record.attempts or ()
        for case in attempt.superseded
    ]
    traces = {
        stored.folder / name: [case.id, *remarks, *of_the_run]
        for case, remarks in cases
        for name in case.traces
        if (text or "").casefold() in case.id.casefold()
    }
    if not traces:
        which = f"no case with '{text}' in its name" if text else "no case"
        raise UsageError(f"{source}: {which} has a trace")
    return stored.folder.resolve().name, traces


def _stem(trace: Path) -> str:
    return trace.name.removesuffix(".gz").removesuffix(".jsonl")


def _record(path: Path) -> Record:
    """The traces are not needed, so an archive may have dropped them."""
    stored = open_run(path)
    if (stored.folder / checksums.NAME).exists():
        file = stored.folder / "record.json"
        if checksums.read(stored.folder).get(file.name) != checksums.digest(file):
            raise UsageError(f"{file} does not match its checksum; `rig verify` tells more")
    return stored.record


def _write(path: Path, parts: Iterable[str]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_text(path, parts)
    except OSError as error:
        raise UsageError(f"{path}: cannot write there: {error.strerror}") from None
