"""Options that several commands share."""

from typing import Annotated

from typer import Option

Site = Annotated[str, Option(metavar="NAME|FILE", help="The crossing.")]
Bench = Annotated[str, Option(metavar="NAME|FILE", help="How this lab reaches it.")]
Firmware = Annotated[
    str | None,
    Option(metavar="COMMAND", help="A controller built for the PC, in place of the reference."),
]
Defect = Annotated[
    str | None, Option(metavar="NAME", help="A faulty controller; `rig defects` lists them.")
]
Rack = Annotated[
    str | None, Option(metavar="HOST:PORT", help="Another address for the bench's rack.")
]
Out = Annotated[str | None, Option(metavar="DIR", help="Default: a new folder under reports/.")]
Seed = Annotated[int, Option(metavar="N", help="Of what is drawn by lot.")]
Operator = Annotated[bool, Option("--operator", help="Prompt for steps that are not wired.")]
