"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Site = Annotated[str, Option(metavar="NAME|FILE", help="The crossing.")]
Bench = Annotated[str, Option(metavar="NAME|FILE", help="How this lab reaches it.")]
Harness = Annotated[str | None, Option(metavar="NAME|FILE", help="The controller's own terminals.")]
Firmware = Annotated[
    str | None,
    Option(metavar="COMMAND|FMU", help="Your controller, built for the PC or as FILE.fmu."),
]
Defect = Annotated[
    str | None, Option(metavar="NAME", help="A faulty controller; `rig defects` lists them.")
]
Rack = Annotated[
    str | None, Option(metavar="HOST:PORT", help="Another address for the bench's rack.")
]
Out = Annotated[str | None, Option(metavar="DIR", help="Default: a new folder under reports/.")]
Run = Annotated[Path, Argument(metavar="DIR", help="A run's folder.")]
OldSite = Annotated[
    str | None, Option(metavar="NAME|FILE", help="For a record that does not hold its site file.")
]
Seed = Annotated[int, Option(metavar="N", help="Of what is drawn by lot.")]
Operator = Annotated[bool, Option("--operator", help="Prompt for steps that are not wired.")]
Customer = Annotated[str | None, Option(help="Whom the unit is for.")]
Order = Annotated[str | None, Option(help="The number of the order.")]
Unit = Annotated[str | None, Option(help="The type of the cabinet.")]
Document = Annotated[str | None, Option(help="The number of the protocol.")]
Revision = Annotated[str | None, Option(help="The revision of the protocol.")]
Witnesses = Annotated[list[str] | None, Option(help="Who attends the run. Can be repeated.")]
