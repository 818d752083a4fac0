"""The trace file: gzipped JSON lines, written as the scenario plays so that memory stays flat.

The first line is a header. An edge is `[channel, level, earliest, latest]`, in microseconds.
Any other line is an object, known by its key: `passage`, `event`, `initial`, `reading`, `sample`,
`terminals` or `end`.
"""

import gzip
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, astuple
from pathlib import Path
from typing import Any

from rig.errors import UsageError
from rig.trace.builder import TraceBuilder
from rig.trace.trace import Passage, Reading, Sample, Trace

FORMAT = 1
_EDGE, _EDGES_AT_ONCE = "[%d,%d,%d,%d]\n", 100


class TraceWriter:
    def __init__(self, path: Path) -> None:
        self._path = path

    def open(self, channels: Sequence[str], real_drives: bool) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._file = gzip.open(self._path, "wt", compresslevel=3, encoding="utf-8")  # noqa: SIM115
        self._index = {name: n for n, name in enumerate(channels)}
        self._edges: list[str] = []
        self._line(format=FORMAT, channels=list(channels), real_drives=real_drives)

    def _line(self, **content: Any) -> None:
        self._write(json.dumps(content) + "\n")

    def _write(self, line: str = "") -> None:
        self._file.write("".join(self._edges) + line)
        self._edges.clear()

    def initial(self, high: Iterable[str]) -> None:
        self._line(initial=[self._index[name] for name in high])

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None:
        self._edges.append(_EDGE % (self._index[name], level, earliest, latest))
        if len(self._edges) >= _EDGES_AT_ONCE:
            self._write()

    def reading(self, reading: Reading) -> None:
        self._line(reading=astuple(reading))

    def sample(self, name: str, sample: Sample) -> None:
        self._line(sample=[name, *sample])

    def terminals(self, by_signal: Mapping[str, list[str]]) -> None:
        self._line(terminals=dict(by_signal))

    def scenario(self, passages: Sequence[Passage], events: Iterable[str]) -> None:
        for passage in passages:
            self._line(passage=asdict(passage))
        for event in events:
            self._line(event=event)

    def close(self, end: int, lateness: int) -> None:
        self._line(end=end, lateness=lateness)
        self._file.close()

    def trace(self) -> Trace:
        return read_trace(self._path)


class KeptTrace(TraceBuilder):
    """For the virtual clock: it is built in memory and written as well, and need not be read."""

    def __init__(self, path: Path) -> None:
        self._writer = TraceWriter(path)

    def open(self, channels: Sequence[str], real_drives: bool) -> None:
        super().open(channels, real_drives)
        self._writer.open(channels, real_drives)

    def initial(self, high: Iterable[str]) -> None:
        super().initial(names := list(high))
        self._writer.initial(names)

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None:
        super().edge(name, level, earliest, latest)
        self._writer.edge(name, level, earliest, latest)

    def reading(self, reading: Reading) -> None:
        super().reading(reading)
        self._writer.reading(reading)

    def sample(self, name: str, sample: Sample) -> None:
        super().sample(name, sample)
        self._writer.sample(name, sample)

    def terminals(self, by_signal: Mapping[str, list[str]]) -> None:
        super().terminals(by_signal)
        self._writer.terminals(by_signal)

    def scenario(self, passages: Sequence[Passage], events: Iterable[str]) -> None:
        super().scenario(passages, told := list(events))
        self._writer.scenario(passages, told)

    def close(self, end: int, lateness: int) -> None:
        super().close(end, lateness)
        self._writer.close(end, lateness)


def read_trace(path: Path) -> Trace:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        header = json.loads(file.readline())
        if header.get("format") != FORMAT:
            raise UsageError(f"{path}:1: this version of the rig reads trace format {FORMAT}")
        lines = json.loads("[" + file.read().rstrip().replace("\n", ",") + "]")
    if not lines or "end" not in lines[-1]:
        raise ValueError("it has no last line")
    builder, names = TraceBuilder(), header["channels"]
    builder.open(names, header["real_drives"])
    for line in lines:
        if isinstance(line, list):
            builder.edge(names[line[0]], line[1], line[2], line[3])
        elif "passage" in line:
            knots = tuple(map(tuple, line["passage"].pop("knots", ())))
            builder.scenario([Passage(**line["passage"], knots=knots)], ())
        elif "event" in line:
            builder.scenario((), [line["event"]])
        elif "initial" in line:
            builder.initial(names[channel] for channel in line["initial"])
        elif "reading" in line:
            builder.reading(Reading(*line["reading"]))
        elif "sample" in line:
            builder.sample(line["sample"][0], Sample(*line["sample"][1:]))
        elif "terminals" in line:
            builder.terminals(line["terminals"])
        else:
            builder.close(line["end"], line["lateness"])
    return builder.trace()
