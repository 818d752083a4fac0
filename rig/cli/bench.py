"""`rig bench check` and `rig bench wiring`."""

import sys
from contextlib import closing
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table

from rig.bench import survey
from rig.bench.point_to_point import point_to_point, terminal
from rig.bench.setup import Setup
from rig.bench.station import setup_for
from rig.bench.survey import milliseconds
from rig.bench.wired import WiredSetup
from rig.cli import options
from rig.cli.bench_import import bench_import
from rig.errors import UsageError
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.play.operator import ConsoleOperator

app = typer.Typer(help="Make a bench file, and look the bench over.", no_args_is_help=True)
app.command("import")(bench_import)

Name = Annotated[str | None, typer.Argument(metavar="[BENCH]", help="The same as --bench.")]


@app.command()
def check(
    name: Name = None,
    bench: options.Bench = "lab",
    site: options.Site = "half-barrier",
    rack: options.Rack = None,
) -> None:
    """Is all reachable and mapped, how fast is the scan, and which limits can it resolve?

    It switches nothing. Exit status: 0 ready, 2 a wrong file, 3 something is lacking.
    """
    with closing(setup_for(load_bench(name or bench, load_site(site), rack), None)) as setup:
        setup.connect()
        print(f"Bench {setup.bench.name} for {setup.site.name}. Controller: {setup.controller}.")
        _equipment(setup)
        lacking = _mapping(setup)
        if setup.clock.period:
            lacking |= _timing(setup)
        else:
            print("The virtual clock has no scan, and resolves every limit exactly.")
    print("NOT READY for the whole suite." if lacking else "Ready.")
    raise typer.Exit(3 if lacking else 0)


def _equipment(setup: Setup) -> None:
    for spec in setup.bench.racks:
        setup.wiring.racks[spec.name].read()
        watchdog = f"watchdog {spec.entry.watchdog_ms:g} ms"
        if not spec.profile.watchdog:
            watchdog = "NO WATCHDOG, so its outputs stay as they are if the rig is killed"
        print(f"{spec} answers: {spec.profile.name}, {spec.link}, {watchdog}.")
        if not spec.profile.tried_on_device and spec.profile.identity_at is None:
            print("  This profile has not been tried on a device.")
            print(f"  Unconfirmed: {spec.profile.unconfirmed.strip() or 'nothing is listed'}")
    if setup.bench.supply:
        volts, _ = setup.supply().read().result()
        print(f"Instruments answer: {'; '.join(setup.instruments)}. The supply is at {volts:g} V.")
    else:
        print("No supply: PWR-1 will not be verified, and the rig cannot cycle the power.")


def _mapping(setup: Setup) -> bool:
    names = setup.bench.driven + setup.bench.sensed
    unwired = [name for name in names if name not in setup.wiring.wires]
    print(f"{len(names) - len(unwired)} of {len(names)} signals are mapped.")
    if unwired:
        print(f"Not wired: {', '.join(unwired)}.")
    return bool(unwired)


def _timing(setup: Setup) -> bool:
    timing = survey.time_scans(setup)
    print(
        f"{timing.scans} scans at {milliseconds(setup.clock.period)}: "
        f"median {milliseconds(timing.gap_median)}, longest {milliseconds(timing.gap_longest)}, "
        f"of which I/O {milliseconds(timing.io_median)}.\n"
        f"A time between two edges is usually known to within {milliseconds(timing.doubt)}; "
        "a controller closer than that to a limit is inconclusive."
    )
    found = survey.resolutions(setup.site, timing)
    rows = [(r.what, repr(r.room), "yes" if r.resolved else "NO") for r in found]
    _table(("Limit", "Room", "Resolved"), rows)
    return not all(each.resolved for each in found)


@app.command()
def wiring(
    name: Name = None,
    bench: options.Bench = "lab",
    site: options.Site = "half-barrier",
    rack: options.Rack = None,
    test: Annotated[
        bool, typer.Option("--test", help="Go through the wires one by one. Switches outputs.")
    ] = False,
) -> None:
    """Print the terminal list; with --test, guide a point-to-point test of it."""
    loaded = load_bench(name or bench, load_site(site), rack)
    if not loaded.racks:
        raise UsageError(f"bench '{loaded.name}' is simulated and has no wires; try --bench lab")
    rows = [(w.signal, terminal(w), "inverted" * w.inverted) for w in loaded.wires]
    wired = {wire.signal for wire in loaded.wires}
    rows += [(n, "not wired", "") for n in loaded.driven + loaded.sensed if n not in wired]
    _table(("Signal", "Rack terminal", "Polarity"), rows)
    print("A crossing runs on 36 V, and most rack inputs take 30 V at most: use relays between.")
    if test:
        raise typer.Exit(_guided_test(WiredSetup(loaded)))


def _guided_test(setup: WiredSetup) -> int:
    verdicts = []
    with closing(setup):
        setup.connect()
        try:
            for outcome in point_to_point(setup, ConsoleOperator(sys.stdin, sys.stdout)):
                word = {True: "right", False: "WRONG", None: "no answer after the prompt"}[
                    outcome.good
                ]
                print(f"{outcome.wire.signal}: {word}. {outcome.remark}".strip())
                verdicts.append(outcome.good)
        finally:
            setup.make_safe()
    right, wrong, count = verdicts.count(True), verdicts.count(False), len(setup.wiring.wires)
    print(f"{right} wires right, {wrong} wrong, {count - right - wrong} not tested.")
    return 1 if wrong else 0 if right == count else 3


def _table(headings: tuple[str, ...], rows: list[tuple[str, str, str]]) -> None:
    table = Table(*headings, box=None, pad_edge=False)
    for row in rows:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False, width=120).print(table)
