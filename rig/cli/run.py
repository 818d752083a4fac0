"""`rig run`."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from rig.cli import options
from rig.plugin.arguments import suite_arguments
from rig.scenario.file import SUFFIXES

_PYTEST_USAGE_ERROR = 4


def run(
    pytest_args: Annotated[
        list[str] | None, typer.Argument(metavar="[-- PYTEST_ARGS]", help="Passed on to pytest.")
    ] = None,
    site: options.Site = "half-barrier",
    bench: options.Bench = "virtual",
    firmware: options.Firmware = None,
    rack: options.Rack = None,
    out: options.Out = None,
    requirement: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Only the cases for this requirement.")
    ] = None,
    long: Annotated[
        bool, typer.Option("--long", help="In real time, also the long cases.")
    ] = False,
    operator: options.Operator = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="List the cases and their time; touch nothing.")
    ] = False,
    defect: options.Defect = None,
) -> None:
    """Run the acceptance suite, and write the record and the report.

    Exit status: 0 passed, 1 a check failed, 2 a wrong call or file, 3 incomplete.
    """
    import pytest

    valued = {"site": site, "bench": bench, "firmware": firmware, "rack": rack, "out": out}
    valued["defect"] = defect
    flags = {"long": long, "operator": operator, "dry-run": dry_run}
    extra = pytest_args or []
    arguments = [
        *(f"--{name}={value}" for name, value in valued.items() if value is not None),
        *(f"--{name}" for name, given in flags.items() if given),
        *(f"--requirement={row}" for row in requirement or ()),
        *suite_arguments(_names_cases(extra)),
        *(["-q"] if dry_run else []),
        *extra,
    ]
    status = int(pytest.main(arguments))
    raise typer.Exit(2 if status >= _PYTEST_USAGE_ERROR else status)


def _names_cases(arguments: list[str]) -> bool:
    return any(
        not word.startswith("-")
        and before
        not in ("--ignore", "--deselect", "-k", "-m", "--out", "--firmware", "--site", "--bench")
        and (
            word.partition("::")[0].endswith((".py", *SUFFIXES))
            or (Path(word).is_dir() and before[:1] != "-")
        )
        for before, word in pairwise(["", *arguments])
    )
