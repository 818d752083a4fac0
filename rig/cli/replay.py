"""`rig replay`."""

import math
import os
import shlex
import zlib
from pathlib import Path
from textwrap import indent
from typing import Annotated

import typer

from rig.cli import options
from rig.errors import UsageError
from rig.record import provenance
from rig.record.model import CaseRecord, Record
from rig.record.stored import open_run
from rig.replay.choice import Moment, choose, finding, has_stopped
from rig.replay.player import Replay
from rig.replay.recording import seconds_text
from rig.replay.wrappers import place_of_gdb, wrapper_words
from rig.sim.controllers import firmware_for
from rig.trace.file import read_trace
from rig.trace.trace import Trace
from rig.units import SECOND

_LONGEST_REQUEST = 60 * SECOND
"""A controller that stopped did so within this of the end of its trace."""


def replay(
    folder: options.Run,
    case: Annotated[
        str | None,
        typer.Argument(metavar="CASE", help="Its ID, or a part. Default: the shortest failure."),
    ] = None,
    stop: Annotated[bool, typer.Option("--stop", help="Stop just before the finding.")] = False,
    at: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop just before this moment instead.")
    ] = None,
    gdb: Annotated[bool, typer.Option("--gdb", help="Run under gdb, and stop in it.")] = False,
    under: Annotated[
        str | None,
        typer.Option(metavar="WRAPPER", help="Put before the command: 'gdb --args', valgrind, …"),
    ] = None,
    firmware: Annotated[
        str | None, typer.Option(metavar="COMMAND|FMU", help="In place of the run's own.")
    ] = None,
    site: options.OldSite = None,
) -> None:
    """Feed the recorded inputs of a case to the firmware again, with no time-outs.

    It starts the command that the record names. Exit status: 0 the firmware does as recorded, 1 it
    does otherwise, 2 a wrong call. That is no verdict: `rig run` gives one.

    It tells where the outputs first differ from the record, and if a firmware file has changed. For
    a late response, the moment of the finding is its trigger. Without gdb, --stop prints the
    terminals at 1 and, at a terminal, waits so that another debugger can attach.

    A wrapper must hand standard input and output on. One that is named like gdb keeps the terminal,
    and its `-ex` commands act at the stop. That needs POSIX, a gdb with Python, and a build with
    `-g`.
    """
    run = open_run(folder, site)
    chosen = choose(run.record, case)
    traces = [_trace(run.folder / name) for name in chosen.traces]
    wrapper = wrapper_words(under or "gdb") if under is not None or gdb else []
    is_gdb = place_of_gdb(wrapper) is not None
    words, found = finding(chosen)
    stopped = has_stopped(chosen)
    ends = [trace.end for trace in traces]
    ends[-1] += _LONGEST_REQUEST * (stopped or chosen.verdict == "error")
    moment = found if stop or gdb else None
    if at is not None:
        place = found.trace if found else 0
        if not 0 <= at * SECOND <= ends[place]:
            raise UsageError(f"--at {at:g}: the case lasts from 0 to {seconds_text(ends[place])}")
        moment = Moment(place, round(at * SECOND))
    elif stop and not found:
        raise UsageError(f"{chosen.id} has no finding with a moment to stop at: give --at SECONDS")

    command = _command(run.record, firmware)
    print(f"{chosen.id}: {chosen.verdict}\n{indent(words, '  ')}".rstrip())
    for remark in _remarks(run.record, chosen, firmware):
        print(f"NOTE: {remark}")
    controller = firmware_for(run.site, command, math.inf)
    controller.fails_by_stopping = True  # there is no verdict here, and the moment is wanted
    shown = [*wrapper, *["--args"] * (is_gdb and "--args" not in wrapper), *controller.words]
    print(f"In {Path.cwd()}: {shlex.join(shown)}", flush=True)

    # gdb stops at a crash by itself, and nearer to its cause.
    halts = not (is_gdb and at is None and stopped and "crashed with signal" in words)
    differs = False
    for place, (trace, end) in enumerate(zip(traces, ends, strict=True)):
        if len(traces) > 1:
            print(f"Scenario {place + 1} of {len(traces)}.", flush=True)
        one, until = Replay(run.site, controller, trace, end), None
        if moment and moment.trace == place:
            until = min(trace.end + 1 if moment.at is None else moment.at, end)
        whole = one.play(() if is_gdb and moment and until is None else wrapper, until, halts)
        differs |= _tell(one, trace, whole, stopped and end > trace.end, is_gdb)
        if not whole:
            break
    raise typer.Exit(int(differs))


def _trace(path: Path) -> Trace:
    try:
        return read_trace(path)
    except (OSError, EOFError, ValueError, LookupError, TypeError, zlib.error) as error:
        raise UsageError(f"{path}: the trace cannot be read: {error}") from None


def _command(record: Record, other: str | None) -> str:
    """The run's own is started where the run started it."""
    if other is not None:
        return other
    if record.firmware is None:
        raise UsageError("this run was made without --firmware: give one to replay it on")
    if record.working_folder and Path(record.working_folder).is_dir():
        os.chdir(record.working_folder)
    return record.firmware


def _remarks(record: Record, case: CaseRecord, other: str | None) -> list[str]:
    found = []
    if other is None:
        now = provenance.firmware_files(record.firmware)
        changed = [word for word, was in record.firmware_files.items() if now.get(word, was) != was]
        found += [f"{word} has changed since the run: its SHA-256 differs." for word in changed]
    elif other != record.firmware:
        found.append("another firmware gets the recorded inputs. The plant does not answer it.")
    if case.endurance or case.recovery:
        found.append("the controller had a past when this trace began. Now it starts afresh.")
    if record.conditions.clock == "real":
        found.append("recorded in real time, so the outputs may differ by a cycle or a scan.")
    if has_stopped(case) and "hangs" in case.message:
        found.append("it hung, and now nothing will end that but Ctrl-C.")
    return found


def _tell(one: Replay, trace: Trace, whole: bool, had_stopped: bool, is_gdb: bool) -> bool:
    """Whether it did otherwise than recorded."""
    if difference := one.difference:
        print(f"The outputs first differ {difference}.")
    else:
        reached = "to the end" if whole else f"up to {seconds_text(min(one.now, trace.end))}"
        print(f"The outputs are as recorded, {reached}.")
    otherwise = whole and had_stopped
    if otherwise:
        print("Unlike in the run, the firmware did not stop.")
    elif one.death and not is_gdb:
        _, dead_by = one.death.between or (one.now, one.now)
        otherwise = not had_stopped or dead_by < trace.end
        print(f"{'Unlike' if otherwise else 'As'} in the run, {one.death.detail}.")
    return bool(difference) or otherwise
