"""`rig play`."""

from pathlib import Path
from typing import Annotated

import typer

from rig.cli import options
from rig.cli.run import run
from rig.errors import UsageError
from rig.files import document
from rig.scenario.file import SUFFIXES, ScenarioFile


def play(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A scenario file.")],
    site: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="Default: the one that the file names.")
    ] = None,
    bench: options.Bench = "virtual",
    firmware: options.Firmware = None,
    rack: options.Rack = None,
    out: options.Out = None,
    operator: options.Operator = False,
    defect: options.Defect = None,
    harness: options.Harness = None,
) -> None:
    """Play one scenario file, judge it by the rules, and write the record.

    The exit status is that of `rig run`.
    """
    named = document.read(file).parse(ScenarioFile).site
    if file.suffix.lower() not in SUFFIXES:
        raise UsageError(f"{file}: the name of a scenario file ends in .yaml")
    chosen = site or named or "half-barrier"
    run(
        [str(file.resolve())],
        chosen,
        bench,
        firmware,
        rack,
        out,
        operator=operator,
        defect=defect,
        harness=harness,
    )
