"""`rig bench check` and `rig bench wiring`."""

import sys
from collections.abc import Sequence
from contextlib import closing
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table

from rig.bench import survey
from rig.bench.play.operator import ConsoleOperator
from rig.bench.play.reach import reach
from rig.bench.point_to_point import point_to_point, terminal
from rig.bench.setup import Setup
from rig.bench.station import Station, setup_for, wired_setup
from rig.bench.survey import milliseconds
from rig.bench.wired import WiredSetup
from rig.cli import options
from rig.cli.bench_import import bench_import
from rig.cli.bench_program import Name, bench_program
from rig.errors import UsageError
from rig.model.bench import Bench, Wire, load_bench
from rig.model.bench_file import REMOTE_IO
from rig.model.site import load_site
from rig.units import MILLISECOND, counted

app = typer.Typer(help="Make a bench file, and look the bench over.", no_args_is_help=True)
app.command("import")(bench_import)
app.command("program")(bench_program)

_RACK_V = 24


@app.command()
def check(
    name: Name = None,
    bench: options.Bench = "lab",
    site: options.Site = "half-barrier",
    rack: options.Rack = None,
    harness: options.Harness = None,
    firmware: options.Firmware = None,
) -> None:
    """Is all reachable and mapped, how fast is the scan, and which limits and cases suit it?

    It switches nothing. Exit status: 0 ready, 2 a wrong file, 3 something is lacking.

    A limit is resolved if its room is at least four times the usual doubt of a measurement.
    """
    loaded = load_bench(name or bench, load_site(site, harness=harness), rack)
    with closing(setup_for(loaded, firmware)) as setup:
        station = Station(setup)
        station.connect()
        print(f"Bench {setup.bench.name} for {setup.site.name}. Controller: {setup.controller}.")
        _equipment(setup)
        lacking = _mapping(setup)
        if setup.clock.period:
            from rig.cli.bench_speed import too_slow_cases  # pytest is slow to load

            timing = survey.time_scans(setup)
            lacking |= _timing(setup, timing)
            station.measured_scan = timing.gap_with_edges
            lacking |= _slow_cases(station, too_slow_cases(station, site, name or bench, harness))
        else:
            print("The virtual clock has no scan, and resolves every limit exactly.")
    print("NOT READY for the whole suite." if lacking else "Ready.")
    raise typer.Exit(3 if lacking else 0)


def _equipment(setup: Setup) -> None:
    for spec in setup.bench.racks:
        setup.wiring.racks[spec.name].read()
        watchdog = f"watchdog {spec.entry.watchdog_ms:g} ms"
        if spec.entry.driver == REMOTE_IO:
            print(
                f"A master polls {spec.place}, at a period of {milliseconds(setup.scan)} or less."
            )
            continue
        if not spec.profile.watchdog and setup.bench.file.timing == "host":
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
    site, wiring = setup.site, setup.wiring
    reached = reach(site, wiring.driven, wiring.sensed)
    mapped = {*reached.given, *reached.seen, *(wire.signal for wire in wiring.analogue)}
    names = [*site.signals, *site.analogue]
    unwired = [name for name in names if name not in mapped]
    print(f"{len(names) - len(unwired)} of {len(names)} signals are mapped.")
    if unwired:
        print(f"Not wired: {', '.join(map(site.harness.label, unwired))}.")
    fixed = (name for name in setup.bench.driven if not site.harness.signals[name])
    if straps := [name for name in fixed if name not in wiring.wires]:
        print(f"Not wired, so to be held at their fixed levels by hand: {', '.join(straps)}.")
    return bool(unwired)


def _timing(setup: Setup, timing: survey.Timing) -> bool:
    usual, longest, io = map(
        milliseconds, (timing.gap_median, timing.gap_longest, timing.io_median)
    )
    if setup.bench.file.timing == "plc":
        print(
            f"The PLC has this bench's program. {timing.scans} cycles at "
            f"{milliseconds(setup.scan)}: mean {usual}, longest {longest}. "
            f"Its status is read in {io}."
        )
    else:
        print(
            f"{timing.scans} scans at {milliseconds(setup.scan)}, with read-back: median {usual}, "
            f"longest {longest}. With edges {milliseconds(timing.gap_with_edges)}, "
            f"of which I/O {io}."
        )
    print(
        f"A time between two edges is usually known to within {milliseconds(timing.doubt)}; "
        "a controller closer than that to a limit is inconclusive."
    )
    found = survey.resolutions(setup.site, timing)
    rows = [(r.what, repr(r.room), "yes" if r.resolved else "NO") for r in found]
    _table(("Limit", "Room", "Resolved"), rows)
    return not all(each.resolved for each in found)


def _slow_cases(station: Station, cases: dict[str, str]) -> bool:
    shortest = milliseconds(station.abilities().shortest_state)
    print(f"A stimulus must hold a state for {shortest}.", end=" ")
    print(f"The bench is too slow for {counted(len(cases), 'case')}{':' if cases else '.'}")
    for case, why in cases.items():
        print(f"  {case}: {why}")
    if station.measured_scan > 1.1 * station.setup.scan:
        key = "plc.cycle_ms" if station.bench.file.timing == "plc" else "scan_ms"
        print(f"A run goes by {key}: set it to {station.measured_scan / MILLISECOND:g} or more.")
    return bool(cases)


@app.command()
def wiring(
    name: Name = None,
    bench: options.Bench = "lab",
    site: options.Site = "half-barrier",
    rack: options.Rack = None,
    test: Annotated[
        bool, typer.Option("--test", help="Go through the wires one by one. Switches outputs.")
    ] = False,
    harness: options.Harness = None,
) -> None:
    """Print the terminal list; with --test, guide a point-to-point test of it.

    Exit status with --test: 0 every wire is right, 1 one is wrong, 3 one was not tested.
    """
    loaded = load_bench(name or bench, load_site(site, harness=harness), rack)
    if not loaded.racks:
        raise UsageError(f"bench '{loaded.name}' is simulated and has no wires; try --bench lab")
    _terminal_list(loaded)
    if (volts := loaded.site.file.supply.nominal_v) != _RACK_V and not _served(loaded):
        print(f"This crossing runs on {volts:g} V and most racks on {_RACK_V} V: use relays.")
    if test:
        raise typer.Exit(_guided_test(wired_setup(loaded)))


def _served(bench: Bench) -> set[str]:
    return {spec.name for spec in bench.racks if spec.entry.driver == REMOTE_IO}


def _address(wire: Wire) -> str:
    """As the master has it, counted from 0."""
    bit, word = ("discrete input", "input") if wire.driven else ("coil", "holding")
    register = "register {} bit {}".format(*divmod(wire.channel, 16))
    return f"{wire.rack} {bit} {wire.channel}, or {word} {register}"


def _terminal_list(bench: Bench) -> None:
    harness, served = bench.site.harness, _served(bench)
    rows: list[tuple[str, ...]] = [
        (
            wire.signal,
            (_address if wire.rack in served else terminal)(wire),
            "inverted" * wire.inverted,
        )
        for wire in bench.wires
    ]
    for each in bench.analogue_wires:
        is_holding = not each.driven if each.rack in served else each.holding
        table = "holding" if is_holding else "input"
        rows.append((each.terminal, f"{each.rack} {table} register {each.address}", ""))
    wired, names = (
        {row[0] for row in rows},
        (*bench.driven, *bench.sensed, *harness.analogue.values()),
    )
    rows += [(name, "not wired", "") for name in names if name not in wired]
    if harness.source:
        rows = [(*row, harness.described(row[0])) for row in rows]
        _table(("Terminal", "Rack terminal", "Polarity", "Signals"), rows)
    else:
        _table(("Signal", "Rack terminal", "Polarity"), rows)


def _guided_test(setup: WiredSetup) -> int:
    verdicts = []
    with closing(setup):
        setup.connect()
        try:
            for outcome in point_to_point(setup, ConsoleOperator(sys.stdin, sys.stdout)):
                word = {True: "right", False: "WRONG", None: "no answer after the prompt"}[
                    outcome.good
                ]
                name = setup.site.harness.label(outcome.wire.signal)
                print(f"{name}: {word}. {outcome.remark}".strip())
                verdicts.append(outcome.good)
        finally:
            setup.make_safe()
    right, wrong, count = verdicts.count(True), verdicts.count(False), len(setup.wiring.wires)
    print(f"{right} wires right, {wrong} wrong, {count - right - wrong} not tested.")
    return 1 if wrong else 0 if right == count else 3


def _table(headings: tuple[str, ...], rows: Sequence[tuple[str, ...]]) -> None:
    table = Table(*headings, box=None, pad_edge=False)
    for row in rows:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False, width=120).print(table)
