"""A trace as CSV for spreadsheets, and as VCD for waveform viewers."""

import csv
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rig.errors import UsageError
from rig.trace.file import read_trace
from rig.trace.timeline import ALWAYS_BEEN, Pulse, Timeline
from rig.trace.trace import Trace

_Row = tuple[str, str, int | str, int, int]

# A Danish spreadsheet splits at semicolons, so a cell can also begin after one.
_FORMULA = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@])""")
_MOMENTS = ("activates", "passes_marker", "reaches_road", "clears_road")


def open_trace(path: Path) -> Trace:
    try:
        return read_trace(path)
    except FileNotFoundError:
        raise UsageError(f"{path}: no such file") from None
    except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError, AttributeError):
        raise UsageError(f"{path}: cannot be read as a whole trace") from None


def as_csv(trace: Trace, remarks: list[str]) -> str:
    """Only whole numbers, which read the same with a decimal point and a decimal comma."""
    text = io.StringIO()
    text.write("\N{BYTE ORDER MARK}")  # without it, Excel does not take the file for UTF-8
    writer = csv.writer(text)
    writer.writerow(("kind", "name", "value", "earliest_us", "latest_us"))
    terminals = list(map(trace.label, trace.terminals))
    for kind, lines in (("remark", remarks), ("terminals", terminals), ("event", trace.events)):
        writer.writerows((kind, _as_text(line), "", "", "") for line in lines)
    for kind, name, *figures in sorted(_rows(trace), key=lambda r: (r[0] != "initial", r[3])):
        writer.writerow((kind, _as_text(name), *figures))
    return text.getvalue()


def _as_text(cell: str) -> str:
    return _FORMULA.sub(r"\1'", cell)


def _rows(trace: Trace) -> Iterator[_Row]:
    for name, pulses in trace.pulses.items():
        yield "initial", name, int(bool(pulses) and pulses[0][0] == ALWAYS_BEEN), 0, 0
        for pulse in pulses:
            for level, moment in zip((1, 0), pulse, strict=True):
                if moment and moment != ALWAYS_BEEN:
                    yield "edge", name, level, moment.lo, moment.hi
    for passage in trace.passages:
        for key in _MOMENTS:
            if (at := getattr(passage, key)) is not None and at <= trace.end:
                yield "train", f"{passage.train}: {key}", passage.crossing, at, at
    for each in trace.readings:
        yield "reading", "supply_mV", round(each.volts * 1000), each.at, each.at
        yield "reading", "supply_mA", round(each.amps * 1000), each.at, each.at
    for name, samples in trace.samples.items():
        for at, latest, value in samples:
            yield "sample", f"{name} in thousandths", round(value * 1000), at, latest
    yield "end", "", "", trace.end, trace.end


def as_vcd(trace: Trace, remarks: list[str]) -> str:
    from vcd.writer import Variable, VCDWriter

    facts = [*remarks, *(passage.train for passage in trace.passages), *trace.events]
    facts += map(trace.label, trace.terminals)
    # A dollar sign could end the comment, and the format is ASCII.
    comment = "\n".join(facts).encode("ascii", "backslashreplace").decode().replace("$", r"\x24")
    text = io.StringIO()
    writer = VCDWriter(text, timescale="1 us", date="", comment=comment, version="crossing-rig")
    changes: list[tuple[int, int, str | float]] = []
    variables: list[Variable[Any]] = []
    taken = set[str]()
    for channel, pulses in trace.pulses.items():
        name = re.sub(r"\W", "_", channel, flags=re.ASCII)
        while name in taken:
            name += "_"
        taken.add(name)
        changes += [(at, len(variables), level) for at, level in _levels(pulses, trace.end)]
        variables.append(writer.register_var("crossing", name, "wire", size=1))
    for quantity in ("volts", "amps") if trace.readings else ():
        changes += [(max(r.at, 0), len(variables), getattr(r, quantity)) for r in trace.readings]
        variables.append(writer.register_var("supply", quantity, "real", init=float("nan")))
    for number, (channel, samples) in enumerate(trace.samples.items()):
        name = re.sub(
            r"\W", f"_{number}" if not channel.isascii() else "_", channel, flags=re.ASCII
        )
        changes += [(max(each.earliest, 0), len(variables), each.value) for each in samples]
        variables.append(writer.register_var("analogue", name, "real", init=float("nan")))
    changes.sort(key=lambda change: change[0])
    for at, number, value in changes:
        writer.change(variables[number], at, value)
    writer.close(max(trace.end, changes[-1][0] if changes else 0))
    return text.getvalue()


def _levels(pulses: list[Pulse], end: int) -> list[tuple[int, str]]:
    line = Timeline.of(pulses)
    steps = {0: 0}
    for start, stop in (*line.maybe, *line.sure):
        for at, step in ((max(start, 0), 1), (max(stop, 0), -1)):
            steps[at] = steps.get(at, 0) + step
    depth, levels = 0, []
    for at in sorted(steps):
        depth += steps[at]
        if at <= end:
            levels.append((at, "0x1"[depth]))
    return levels
