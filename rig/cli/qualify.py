"""`rig qualify`."""

import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated, get_args

import typer

from rig.cli import options
from rig.errors import UsageError, suggest
from rig.model.passable import require_passable
from rig.model.site import load_site

_TABLE = "catches.json"


def qualify(
    site: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME|FILE", help="Default: half-barrier. Can be repeated."),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KIND",
            help="defects, wiring, mutants, family or search. Default: all but search.",
        ),
    ] = None,
    sample: Annotated[int, typer.Option(metavar="N", min=1, help="Try only one in N.")] = 1,
    seed: options.Seed = 0,
    examples: Annotated[
        int,
        typer.Option(metavar="N", min=1, help="Scenarios for the family, and for each search."),
    ] = 1000,
    every_case: Annotated[
        bool, typer.Option("--every-case", help="Fill the whole matrix of defect against case.")
    ] = False,
    jobs: Annotated[int | None, typer.Option(min=1, help="Default: one for each core.")] = None,
    out: options.Out = None,
    routine: Annotated[
        bool, typer.Option("--routine", help="Try the routine plan on wiring faults and defects.")
    ] = False,
) -> None:
    """Run the suite against faulty and correct controllers, and say what it catches.

    Exit status: 0 every target is met, 1 one is not, 2 a wrong call or file, 3 interrupted.

    It writes qualification.html, with the matrix of defect against case and what was missed, and
    qualification.json (format 1), with every case.
    """
    from rig.qualify import summary
    from rig.qualify.campaign import Campaign, Kind, Plan
    from rig.report.folder import prepare

    known = get_args(Kind)
    asked = [word.strip() for words in only or () for word in words.split(",")]
    if unknown := [word for word in asked if word not in known]:
        raise UsageError(f"--only: unknown kind '{unknown[0]}'. {suggest(unknown[0], known)}")
    kinds = [kind for kind in known if (kind in asked if asked else kind != "search")]
    sites = list(dict.fromkeys(site or ["half-barrier"]))
    for name in sites:
        require_passable(load_site(name))
    started = datetime.now().astimezone()
    if routine:
        if only or sample > 1 or every_case:
            raise UsageError(
                "--routine tries every fault: leave out --only, --sample, --every-case"
            )
        raise typer.Exit(_try_the_routine_plan(sites, prepare(out, "routine", started, [_TABLE])))
    folder = prepare(out, "qualification", started, summary.CONTENTS)
    plan = Plan(sites, kinds, folder, seed, sample, every_case, examples, jobs)
    try:
        found = Campaign(plan, _progress).run(started)
    except KeyboardInterrupt:
        print("\nInterrupted: there are no figures.", file=sys.stderr)
        raise typer.Exit(3) from None
    summary.write(found, folder)
    print("\n".join(summary.console(found, folder)))
    raise typer.Exit(0 if found.verdict == "pass" else 1)


def _try_the_routine_plan(sites: list[str], folder: Path) -> int:
    from rig.plugin.routine import catches
    from rig.qualify.routine import Trial, write

    table, status = catches.shipped().model_copy(deep=True), 0
    for name in sites:
        trial = Trial(name, table)
        trial.run(_progress)
        table.sites[trial.site.name] = trial.measured
        write(table, folder / _TABLE)
        lines = [*trial.wiring.lines("wiring faults"), *trial.defects.lines("defects")]
        print("\n".join([trial.site.name, *lines]), flush=True)
        status |= bool(trial.wiring.missed)
    print(f"Which case catches what: {folder / _TABLE}")
    return status


def _progress(what: str, done: int, count: int) -> None:
    if done == count or sys.stderr.isatty():
        end = "\n" if done == count else "\r"
        print(f"{what}, {done} of {count}", end=end, file=sys.stderr, flush=True)
