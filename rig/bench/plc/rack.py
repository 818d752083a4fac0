"""The PLC as the host talks to it. Between scenarios it also serves as a plain rack."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rig.bench.plc import registers
from rig.bench.plc.layout import Layout, mask
from rig.bench.plc.program import program_for
from rig.bench.plc.registers import CHANGE, COMMAND, FARTHEST, HEADER, SETTING, WORD, WRAP, Mode
from rig.bench.plc.settings import Setting, forced
from rig.errors import BenchError, LinkDown, UsageError
from rig.ports import Rack, RegisterRack, with_a_second_try
from rig.units import MILLISECOND, SECOND

_LOOKS = 5
"""A server that answers in the middle of a cycle can give a status that is half old."""
_MOST_REGISTERS = 120


class Change(NamedTuple):
    """A word of the PLC's state took a value within the `span` that ends at `time`."""

    time: int
    span: int
    word: int
    value: int


@dataclass(frozen=True)
class Cycles:
    """Since the last scenario began."""

    count: int
    late: int
    longest: int


class PlcRack:
    """Its times are on the PLC's clock, counted on through each wrap."""

    def __init__(self, driver: Rack, layout: Layout) -> None:
        (self._spec,) = layout.bench.racks
        if not isinstance(driver, RegisterRack):
            cause = "'timing: plc' needs a driver that reads and writes holding registers"
            raise layout.bench.source.error(cause, "racks", self._spec.name, "driver")
        self._driver: Rack = driver
        self._registers: RegisterRack = driver
        self.layout, self.speed = layout, 1.0
        self.clock = 0
        """At the last look at the status."""
        self.barriers_are_new = False
        self._status = dict.fromkeys(layout.status.widths, 0)
        self._command = dict.fromkeys(COMMAND.widths, 0)
        self._checksum = program_for(layout).checksum

    def connect(self) -> None:
        self._driver.connect()

    def close(self) -> None:
        self._driver.close()

    def identity(self) -> Sequence[int] | None:
        return self._driver.identity()

    def require_program(self) -> None:
        bench, at = self.layout.bench, self.layout.entry.registers_at
        fix = (
            f"load what `rig bench program` writes for bench '{bench.name}' and site "
            f"'{bench.site.name}', or give `rig serve` the same --bench"
        )
        missing = f"has no program of the rig's at register {at}: check plc.registers_at, and {fix}"
        try:
            header = HEADER.unpack(self._read(0, HEADER.size))
        except LinkDown:
            raise
        except BenchError as error:
            raise BenchError(f"{error}. Perhaps it {missing}") from None
        if not header or header["magic"] != registers.MAGIC:
            raise UsageError(f"{self._spec} {missing}")
        if (found := header["version"]) != registers.VERSION:
            raise UsageError(
                f"{self._spec} has register map {found}, not {registers.VERSION}: {fix}"
            )
        if header["layout"] != self._checksum:
            raise UsageError(f"{self._spec} has the program for another bench or harness: {fix}")

    def arm(self) -> None:
        self._switch_off()
        self.barriers_are_new = True
        self.write(0)

    def write(self, outputs: int) -> None:
        inverted = mask(wire for wire in self.layout.driven if wire.inverted)
        self.set_at_once(forced(self.layout, outputs ^ inverted))

    def read(self) -> int:
        self.verify()
        return sum(self._status[f"input_{n}"] << 16 * n for n in self.layout.inputs)

    def verify(self) -> None:
        if self._command["mode"] != Mode.OFF:
            self._order()
        self.look()

    def make_safe(self) -> None:
        with_a_second_try(self._switch_off)

    def _switch_off(self) -> None:
        self.connect()
        self._order(mode=Mode.OFF)
        self.look()
        self._order(beat=self._status["beat"])  # the first may have had the beat of another run
        self._await_beat()

    def look(self) -> None:
        """Read the status. Once the outputs are taken over, a fault in it is an error."""
        block = self.layout.status
        looks = (block.unpack(self._read(self.layout.status_at, block.size)) for _ in range(_LOOKS))
        if not (status := next(filter(None, looks), None)):
            raise self.error("its status has a wrong check word: a reply was altered")
        self.clock += (status["clock"] - self.clock) % WRAP
        self._status = status
        if status["faults"] and self._command["mode"] != Mode.OFF:
            causes = (text for flag, text in registers.CAUSES.items() if status["faults"] & flag)
            raise self.error("; ".join(causes))

    @property
    def cycles(self) -> Cycles:
        return Cycles(self._status["cycles"], self._status["late"], self._status["longest"])

    @property
    def room(self) -> int:
        """In the queue. Half of it is kept free for the entries that may replace these."""
        return self.layout.entry.queue // 2 - self._ahead(self._command["queued"], "played")

    def set_at_once(self, words: dict[int, int]) -> None:
        self.look()
        settings = [Setting(self.clock, *each) for each in words.items()]
        if not self.replace(settings, self.clock + FARTHEST, self.clock, Mode.HOLD):
            raise self.error("it did not take its settings")

    def extend(self, settings: Sequence[Setting], until: int) -> None:
        """All that is to happen `until` then has been sent."""
        self._order(queued=self._append(settings), until=until)

    def replace(self, settings: Sequence[Setting], cut: int, until: int, mode: Mode) -> bool:
        """Put these in place of all that is not played. False if the PLC had come to `cut`."""
        before = dict(self._command)
        epoch, queued = (before["epoch"] + 1) % WORD, self._append(settings)
        self._order(
            mode=mode, epoch=epoch, resume=before["queued"], cut=cut, queued=queued, until=until
        )
        self._await_beat()
        if refused := self._status["epoch"] != epoch:
            self._command = before | {"beat": self._command["beat"]}
        return not refused

    def hold(self) -> None:
        self._order(mode=Mode.HOLD)
        self._await_beat()

    def record(self) -> list[Change]:
        """What is new in it, up to the last look. The next order frees its room."""
        layout, first, changes = self.layout, self._command["taken"], list[Change]()
        if self._status["mode"] != Mode.PLAY:
            raise self.error("it has stopped playing: another client writes to it")
        count = -self._ahead(first, "recorded") % WORD
        for start, run in _runs(first, count, layout.entry.record, CHANGE.size):
            slot = layout.record_at + start % layout.entry.record * CHANGE.size
            words = self._read(slot, run * CHANGE.size)
            for n in range(run):
                entry = words[n * CHANGE.size : (n + 1) * CHANGE.size]
                if not (found := CHANGE.unpack(entry, (start + n) % WORD)):
                    raise self.error("an entry of its record has a wrong check word")
                at = self.clock - (self.clock - found["time"]) % WRAP
                changes.append(Change(at, found["span"], found["index"], found["value"]))
        self._command["taken"] = (first + count) % WORD
        return changes

    def error(self, cause: str) -> BenchError:
        return BenchError(f"{self._spec}: {cause}")

    def _ahead(self, sequence: int, of: str) -> int:
        return (sequence - self._status[of]) % WORD

    def _append(self, settings: Sequence[Setting]) -> int:
        """Returns the sequence number after them. The PLC knows nothing of them yet."""
        first, ring = self._command["queued"], self.layout.entry.queue
        for start, run in _runs(first, len(settings), ring, SETTING.size):
            words = []
            for n in range(start, start + run):
                at, index, value = settings[n - first]
                words += SETTING.pack({"time": at, "index": index, "value": value}, n % WORD)
            self._write(self.layout.queue_at + start % ring * SETTING.size, words)
        return (first + len(settings)) % WORD

    def _order(self, **changes: int) -> None:
        command = self._command
        command |= changes
        watchdog = min(round(self._spec.entry.watchdog_ms * MILLISECOND * self.speed), FARTHEST)
        command |= {"beat": (command["beat"] + 1) % WORD, "watchdog": watchdog}
        self._write(self.layout.command_at, COMMAND.pack(command))

    def _await_beat(self) -> None:
        cycle_s = self.layout.cycle / SECOND / self.speed
        deadline = time.monotonic() + self._spec.entry.timeout_ms / 1000 + 2 * cycle_s
        while True:
            last_chance = time.monotonic() > deadline
            self.look()
            if self._status["beat"] == self._command["beat"]:
                return
            if last_chance:
                raise self.error("the program does not answer: is the PLC in RUN?")
            time.sleep(cycle_s / 2)

    def _read(self, offset: int, count: int) -> Sequence[int]:
        return self._registers.read_registers(self.layout.entry.registers_at + offset, count)

    def _write(self, offset: int, words: Sequence[int]) -> None:
        self._registers.write_registers(self.layout.entry.registers_at + offset, words)


def _runs(first: int, count: int, ring: int, size: int) -> Iterator[tuple[int, int]]:
    """Stretches of entries that fit one request, and do not pass the end of the ring."""
    while count:
        run = min(count, _MOST_REGISTERS // size, ring - first % ring)
        yield first, run
        first, count = first + run, count - run
