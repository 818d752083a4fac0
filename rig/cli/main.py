"""The entry point: the commands, and errors without tracebacks."""

import gc
import io
import os
import signal
import sys
import traceback
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from rig.cli import (
    audit,
    batch,
    bench,
    explore,
    harness,
    history,
    init,
    judge,
    listings,
    manual,
    play,
    qualify,
    records,
    replay,
    requirements,
    run,
    schema,
    serve,
    signals,
    site,
)
from rig.errors import RigError, UsageError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(run.run)
app.command()(play.play)
app.command()(explore.explore)
app.command()(qualify.qualify)
app.command()(audit.audit)
app.command()(records.report)
app.command()(records.verify)
app.command()(batch.batch)
app.command()(replay.replay)
app.command()(history.export)
app.command()(history.compare)
app.command()(history.trend)
app.command()(judge.judge)
app.command()(init.init)
app.command()(serve.serve)
app.command()(listings.sites)
app.command()(signals.signals)
app.command()(requirements.requirements)
app.command()(listings.defects)
app.command()(schema.schema)
app.command()(manual.manual)
app.add_typer(bench.app, name="bench")
app.add_typer(harness.app, name="harness")
app.add_typer(site.app, name="site")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"crossing-rig {version('crossing-rig')}")
        raise typer.Exit


@app.callback()
def _rig(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """A hardware-in-the-loop test rig for level-crossing controllers."""


def _readable(argument: str) -> str:
    """A console in Latin-1 gives bytes that are no text in UTF-8. A file keeps its own name."""
    if argument.isascii() or Path(argument.rpartition("=")[2]).exists():
        return argument
    try:
        argument.encode()
    except UnicodeError:
        return os.fsencode(argument).decode("cp1252", errors="replace")
    return argument


def main() -> None:
    gc.set_threshold(20_000)  # a trace is many small objects, and has no cycles among them
    for each in (s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP")):
        if signal.getsignal(each) != signal.SIG_IGN:  # as it is under nohup
            signal.signal(each, signal.default_int_handler)
    sys.argv[1:] = map(_readable, sys.argv[1:])
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # an ASCII console has no section sign
    try:
        app(prog_name="rig")
    except RigError as error:
        print(f"rig: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, UsageError) else 3)
    except Exception:  # Python would exit with 1, which says that the controller failed
        traceback.print_exc()
        print("rig: this is a fault in the rig, and no verdict", file=sys.stderr)
        sys.exit(3)
