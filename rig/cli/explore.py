"""`rig explore`."""

import secrets
import shlex
import sys
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

import typer

from rig.bench.station import Station, setup_for
from rig.cli import options
from rig.errors import UsageError
from rig.files import library
from rig.model.bench import load_bench
from rig.model.passable import require_passable
from rig.model.site import load_site

if TYPE_CHECKING:
    from rig.qualify.search import Outcome


def explore(
    site: options.Site = "half-barrier",
    firmware: options.Firmware = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Default: a new one, which is printed.")
    ] = None,
    examples: Annotated[int, typer.Option(metavar="N", min=1, help="How many scenarios.")] = 1000,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Where a failing scenario is saved.")
    ] = Path("reports"),
    defect: options.Defect = None,
    harness: options.Harness = None,
) -> None:
    """Generate scenarios until a check fails, then shrink that one and save it as a file.

    Exit status: 0 nothing was found, 1 a check failed, 2 a wrong call or file, 3 incomplete.
    """
    from rig.qualify.search import save, search

    loaded = load_site(site, harness=harness)
    require_passable(loaded)
    if out.exists() and not out.is_dir():
        raise UsageError(f"{out}: not a folder")
    seed = secrets.randbelow(10**6) if seed is None else seed
    with Station(setup_for(load_bench(library.DIRECT, loaded), firmware, defect)) as station:
        print(f"Site {loaded.name}, seed {seed}. Controller: {station.setup.controller}.")
        outcome = search(station, seed, examples, progress=_progress)
    for reason in sorted(outcome.unverified):
        print(f"NOT VERIFIED: {reason}")
    print("SIMULATED: no real controller was tested.")
    if not (found := outcome.find):
        incomplete = outcome.unverified or outcome.interrupted or not outcome.played
        print(f"{'INCOMPLETE' if incomplete else 'PASS'}: no failure in {outcome.played} scenarios")
        raise typer.Exit(3 if incomplete else 0)
    failed = found.requirement or "stopped" * found.stopped
    print(f"{'FAIL' if failed else 'ERROR'} in scenario {outcome.played}, and shrunk:")
    print(indent(found.message, "  "))
    path = save(found, loaded, out, f"{loaded.name}-{failed or 'error'}-seed-{seed}")
    given = {"--site": site, "--firmware": firmware, "--harness": harness, "--defect": defect}
    words = [word for pair in given.items() if pair[1] is not None for word in pair]
    print(f"Saved as {path}. To see it again:")
    print(f"  {shlex.join(map(str, ['rig', 'play', path, *words]))}")
    raise typer.Exit(1 if failed else 3)


def _progress(outcome: "Outcome") -> None:
    if sys.stderr.isatty():
        state = "shrinking" if outcome.find else f"scenario {outcome.played}"
        print(f"{state:20}", end="\r", file=sys.stderr, flush=True)
