"""`rig bench import`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from rig.bench.intake.channels import Counting, Numbers
from rig.bench.intake.importer import Request, import_list
from rig.cli import options
from rig.model.site import load_site
from rig.record.writing import write_new


class Bits(StrEnum):
    BYTE = "8"
    WORD = "16"


def bench_import(
    file: Annotated[Path, Argument(metavar="FILE", help="An I/O list in CSV or xlsx.")],
    site: options.Site = "half-barrier",
    out: Annotated[
        Path | None, Option(metavar="FILE", help="A new file. Default: standard output.")
    ] = None,
    sheet: Annotated[str | None, Option(metavar="NAME", help="Which sheet of an xlsx.")] = None,
    profile: Annotated[
        list[str] | None,
        Option(metavar="[RACK=]NAME|FILE", help="The make of rack. Default: simulated."),
    ] = None,
    rack: Annotated[
        list[str] | None,
        Option(metavar="[RACK=]HOST:PORT", help="Where it is. Default: on loopback."),
    ] = None,
    base: Annotated[
        int | None, Option(min=0, max=1, metavar="0|1", help="What the numbers count from.")
    ] = None,
    numbers: Annotated[
        Numbers | None, Option(help="What they are, on a rack whose Modbus map has offsets.")
    ] = None,
    bits: Annotated[Bits, Option(help="How many bits lie between I0.0 and I1.0.")] = Bits.BYTE,
    mirror: Annotated[
        bool,
        Option("--mirror", help="The addresses are the controller's, wired number for number."),
    ] = False,
    drives: Annotated[bool, Option("--drives", help="The barrier drives are real.")] = False,
    harness: options.Harness = None,
) -> None:
    """Make a bench file of an I/O list. It connects to nothing.

    Exit status: 0 all signals are mapped, 2 nothing was written, 3 written with signals missing.
    """
    counting = Counting(base, numbers, int(bits), mirror)
    loaded = load_site(site, harness=harness)
    imported = import_list(
        Request(file, loaded, out, sheet, profile or (), rack or (), drives, counting)
    )
    # As bytes, for a console's own encoding may lack a letter of a label.
    if out is None:
        sys.stdout.buffer.write(imported.text.encode())
        sys.stdout.buffer.flush()
    else:
        write_new(out, imported.text.encode())
    mapped, missing = len(imported.bench.wires), list(map(loaded.harness.label, imported.missing))
    what = "signals" if harness is None else "terminals"
    lines = [*imported.remarks, f"{mapped} of {mapped + len(missing)} {what} are mapped."]
    if missing:
        lines.append(f"Missing from the list, and so not wired: {', '.join(missing)}.")
    if analogue := list(loaded.harness.analogue.values()):
        lines.append(f"Add the registers of {', '.join(analogue)} under `analogue` yourself.")
    if out is not None:
        lines.append(f"Wrote {out}. Add the supply, if there is one, and run `rig bench check`.")
    print("\n".join(lines), file=sys.stdout if out else sys.stderr)
    raise typer.Exit(3 if missing else 0)
