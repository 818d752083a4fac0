"""`rig serve`."""

import sys
import time
from typing import Annotated

import typer

from rig.bench.plc.layout import Layout
from rig.bench.plc.program import project_for
from rig.cli import options
from rig.errors import UsageError
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.sim.serve import Server

_TICK_S = 0.02


def serve(
    site: options.Site = "half-barrier",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free one.")] = 5020,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    firmware: options.Firmware = None,
    speed: Annotated[float, typer.Option(help="Times real time.")] = 1,
    drives: Annotated[
        bool, typer.Option("--drives", help="Move the barriers here, as real drives would.")
    ] = False,
    harness: options.Harness = None,
    bench: Annotated[
        str | None,
        typer.Option(
            metavar="NAME|FILE", help="Take its harness, its drives and its PLC program from it."
        ),
    ] = None,
) -> None:
    """Be the rack, the supply and the controller, in real time, until interrupted."""
    if not 0 < speed <= 1000:
        raise UsageError("--speed must be above 0 and at most 1000")
    crossing, plc = load_site(site, harness=harness), None
    if bench is not None:
        loaded = load_bench(bench, crossing)
        if not loaded.racks:
            raise UsageError(f"bench '{loaded.name}' brings its own rack; try --bench lab-plc")
        if drives and not loaded.real_drives:
            raise UsageError(f"--drives needs 'barrier_drives: real' in bench '{loaded.name}'")
        crossing, drives = loaded.site, loaded.real_drives
        plc = project_for(Layout(loaded)) if loaded.file.timing == "plc" else None
    with Server(crossing, host, port, firmware, speed, drives, plc) as server:
        controller = "reference controller" if firmware is None else "firmware"
        print(
            f"Simulated {'PLC' if plc else 'rack'} and {controller} for {crossing.name} "
            f"listening on {host}:{server.port}, at speed {speed:g}. "
            f"Supply on port {server.instrument_port}.",
            flush=True,
        )
        told = None
        try:
            while True:
                server.rack.tick()
                with server.cabinet.lock:
                    log, server.cabinet.log = server.cabinet.log, ""
                if server.rack.trouble not in (told, None):
                    log += f"rig: {server.rack.trouble}\n"
                told = server.rack.trouble
                print(log, end="", file=sys.stderr, flush=True)
                time.sleep(_TICK_S)
        except KeyboardInterrupt:
            return
