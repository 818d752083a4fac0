"""The trace file: gzipped JSON lines, written as the scenario plays so that memory stays flat.

The first line is a header. An edge is `[channel, level, earliest, latest]`, in microseconds.
Any other line is an object, known by its key: `passage`, `event`, `initial`, `reading` or `end`.
"""

import gzip
import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, astuple
from pathlib import Path
from typing import Any

from rig.errors import UsageError
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import ALWAYS_BEEN, Pulse
from rig.trace.trace import Passage, Reading, Trace

FORMAT = 1


class TraceWriter:
    def __init__(
        self,
        path: Path,
        channels: Sequence[str],
        real_drives: bool,
    ) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        self._file = gzip.open(path, "wt", compresslevel=3, encoding="utf-8")  # noqa: SIM115
        self._index = {name: n for n, name in enumerate(channels)}
        self._line(format=FORMAT, channels=list(channels), real_drives=real_drives)

    def _line(self, **content: Any) -> None:
        self._file.write(json.dumps(content) + "\n")

    def initial(self, high: Iterable[str]) -> None:
        self._line(initial=[self._index[name] for name in high])

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None:
        self._file.write(f"[{self._index[name]},{level:d},{earliest:d},{latest:d}]\n")

    def reading(self, reading: Reading) -> None:
        self._line(reading=astuple(reading))

    def scenario(self, passages: Sequence[Passage], events: Iterable[str]) -> None:
        """Written last, since a signal at stop postpones what follows."""
        for passage in passages:
            self._line(passage=asdict(passage))
        for event in events:
            self._line(event=event)

    def close(self, end: int, lateness: int) -> None:
        self._line(end=end, lateness=lateness)
        self._file.close()


def read_trace(path: Path) -> Trace:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        header = json.loads(file.readline())
        if header.get("format") != FORMAT:
            raise UsageError(f"{path}:1: this version of the rig reads trace format {FORMAT}")
        lines = json.loads(f"[{','.join(file)}]")
    pulses: list[list[Pulse]] = [[] for _ in header["channels"]]
    risen: dict[int, Interval] = {}
    trace = Trace(dict(zip(header["channels"], pulses, strict=True)), 0)
    trace.real_drives = header["real_drives"]
    for line in lines:
        if isinstance(line, list):
            channel, level, earliest, latest = line
            if level:
                risen[channel] = Interval(earliest, latest)
            else:
                pulses[channel].append((risen.pop(channel), Interval(earliest, latest)))
        elif "passage" in line:
            trace.passages.append(Passage(**line["passage"]))
        elif "event" in line:
            trace.events.append(line["event"])
        elif "initial" in line:
            risen.update(dict.fromkeys(line["initial"], ALWAYS_BEEN))
        elif "reading" in line:
            trace.readings.append(Reading(*line["reading"]))
        else:
            trace.end, trace.lateness = line["end"], line["lateness"]
    for channel, rise in risen.items():
        pulses[channel].append((rise, NEVER))
    return trace
