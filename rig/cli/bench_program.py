"""`rig bench program`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from rig.bench.plc.layout import Layout
from rig.bench.plc.plcopen import as_xml
from rig.bench.plc.program import program_for
from rig.cli import options
from rig.errors import UsageError
from rig.model.bench import load_bench
from rig.model.site import load_site

Name = Annotated[str | None, typer.Argument(metavar="[BENCH]", help="The same as --bench.")]


def bench_program(
    name: Name = None,
    bench: options.Bench = "lab-plc",
    site: options.Site = "half-barrier",
    harness: options.Harness = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the two files go.")] = Path(),
) -> None:
    """Write the program for a bench with `timing: plc`, as Structured Text and PLCopen XML."""
    layout = Layout(load_bench(name or bench, load_site(site, harness=harness)))
    program = program_for(layout)
    texts = {
        out / "CrossingRig.st": program.text,
        out / "CrossingRig.xml": as_xml(program.text, datetime.now()),
    }
    try:
        out.mkdir(parents=True, exist_ok=True)
        for path, text in texts.items():
            path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise UsageError(f"{out}: cannot write there: {error.strerror or error}") from None
    print(
        f"Wrote {' and '.join(map(str, texts))}, with the checksum {program.checksum:08X}.\n"
        f"Call it every {layout.entry.cycle_ms:g} ms, with {layout.inputs.count} words of inputs, "
        f"{layout.outputs.count} of outputs, and {layout.size} holding registers from address "
        f"{layout.entry.registers_at}."
    )
