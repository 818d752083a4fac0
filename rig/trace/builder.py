"""Puts a trace together in memory, from a player or from the lines of a file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol

from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import ALWAYS_BEEN
from rig.trace.trace import Passage, Reading, Sample, Trace


class Tracing(Protocol):
    """Where a player puts what it sees."""

    def open(self, channels: Sequence[str], real_drives: bool) -> None: ...

    def initial(self, high: Iterable[str]) -> None: ...

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None: ...

    def reading(self, reading: Reading) -> None: ...

    def sample(self, name: str, sample: Sample) -> None: ...

    def terminals(self, by_signal: Mapping[str, list[str]]) -> None: ...

    def scenario(self, passages: Sequence[Passage], events: Iterable[str]) -> None:
        """Given last, since a signal at stop postpones what follows."""

    def close(self, end: int, lateness: int) -> None: ...

    def trace(self) -> Trace:
        """Once it is closed."""


Edge = tuple[str, bool, int, int]


class Tee:
    """Also hands each edge to an onlooker, inside the scan: `tell` must return at once."""

    def __init__(self, tracing: Tracing, tell: Callable[[Edge], None]) -> None:
        self._tracing, self._tell = tracing, tell
        self.channels: Sequence[str] = ()

    def open(self, channels: Sequence[str], real_drives: bool) -> None:
        self._tracing.open(channels, real_drives)
        self.channels = channels

    def initial(self, high: Iterable[str]) -> None:
        self._tracing.initial(names := list(high))
        for name in names:
            self._tell((name, True, ALWAYS_BEEN.lo, ALWAYS_BEEN.hi))

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None:
        self._tracing.edge(name, level, earliest, latest)
        self._tell((name, level, earliest, latest))

    def reading(self, reading: Reading) -> None:
        self._tracing.reading(reading)

    def sample(self, name: str, sample: Sample) -> None:
        self._tracing.sample(name, sample)

    def terminals(self, by_signal: Mapping[str, list[str]]) -> None:
        self._tracing.terminals(by_signal)

    def scenario(self, passages: Sequence[Passage], events: Iterable[str]) -> None:
        self._tracing.scenario(passages, events)

    def close(self, end: int, lateness: int) -> None:
        self._tracing.close(end, lateness)

    def trace(self) -> Trace:
        return self._tracing.trace()


class TraceBuilder:
    def open(self, channels: Sequence[str], real_drives: bool) -> None:
        self._trace = Trace({name: [] for name in channels}, 0, real_drives=real_drives)
        self._risen: dict[str, Interval] = {}
        self._last = NEVER

    def initial(self, high: Iterable[str]) -> None:
        self._risen.update(dict.fromkeys(high, ALWAYS_BEEN))

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None:
        moment = self._last  # lamps change together, and then share it
        if moment.lo != earliest or moment.hi != latest:
            moment = self._last = Interval(int(earliest), int(latest))
        if level:
            self._risen[name] = moment
        else:
            self._trace.pulses[name].append((self._risen.pop(name), moment))

    def reading(self, reading: Reading) -> None:
        self._trace.readings.append(reading)

    def sample(self, name: str, sample: Sample) -> None:
        self._trace.samples.setdefault(name, []).append(sample)

    def terminals(self, by_signal: Mapping[str, list[str]]) -> None:
        self._trace.terminals |= by_signal

    def scenario(self, passages: Sequence[Passage], events: Iterable[str]) -> None:
        self._trace.passages += passages
        self._trace.events += events

    def close(self, end: int, lateness: int) -> None:
        self._trace.end, self._trace.lateness = int(end), int(lateness)

    def trace(self) -> Trace:
        while self._risen:
            name, rise = self._risen.popitem()
            self._trace.pulses[name].append((rise, NEVER))
        return self._trace
