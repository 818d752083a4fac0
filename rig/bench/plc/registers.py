"""The PLC's register map. The program's template takes its addresses from here.

Times are microseconds on the PLC's 32-bit clock, and sequence numbers count to 65536. A figure of
32 bits has its high word first. Each block ends in a check word.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum, IntFlag

MAGIC, VERSION = 0x5852, 1
WORD, WRAP = 1 << 16, 1 << 32
FARTHEST = 600_000_000
"""No time that the PLC is told lies further ahead. It could tell apart up to half a wrap."""


class Mode(IntEnum):
    OFF = 0
    """The safe state. It also clears the faults."""
    HOLD = 1
    """Outputs and reflexes work; nothing is recorded, and the queue may be empty."""
    PLAY = 2


class Fault(IntFlag):
    RESTART = 1
    WATCHDOG = 2
    UNDERRUN = 4
    OVERFLOW = 8
    GARBLED = 16
    CYCLE = 32


CAUSES = {
    Fault.RESTART: "the PLC has restarted",
    Fault.WATCHDOG: "its watchdog has tripped: the host was silent for longer than watchdog_ms",
    Fault.UNDERRUN: "its queue ran empty: the host was too late; raise plc.lead_s or plc.queue",
    Fault.OVERFLOW: "its record overflowed: the host was too late; raise plc.record",
    Fault.GARBLED: "an entry of its queue was altered, or another client writes to it",
    Fault.CYCLE: "a cycle took over 65 ms, or no time at all: check the task and clock_us",
}


def check_word(words: Iterable[int], seed: int = MAGIC) -> int:
    """An entry's seed is its sequence number, so one from an earlier lap of the ring fails."""
    for word in words:
        seed = (seed * 31 + word) % WORD
    return seed


@dataclass(frozen=True)
class Block:
    widths: Mapping[str, int]
    """The registers that each field takes, in order."""

    @property
    def size(self) -> int:
        return sum(self.widths.values()) + 1

    def offsets(self, start: int = 0) -> dict[str, int]:
        found = {}
        for name, width in (*self.widths.items(), ("check", 1)):
            found[name], start = start, start + width
        return found

    def pack(self, values: Mapping[str, int], seed: int = MAGIC) -> list[int]:
        places = ((name, n) for name, width in self.widths.items() for n in range(width)[::-1])
        words = [(values[name] >> 16 * n) % WORD for name, n in places]
        return [*words, check_word(words, seed)]

    def unpack(self, words: Sequence[int], seed: int = MAGIC) -> dict[str, int] | None:
        """None if the check word is wrong."""
        if check_word(words[:-1], seed) != words[-1]:
            return None
        values, left = dict.fromkeys(self.widths, 0), iter(words)
        for name, width in self.widths.items():
            for _ in range(width):
                values[name] = values[name] * WORD + next(left)
        return values


HEADER = Block({"magic": 1, "version": 1, "layout": 2, "cycle": 1})
COMMAND = Block(
    {"mode": 1, "epoch": 1, "resume": 1, "cut": 2, "queued": 1, "until": 2, "taken": 1}
    | {"watchdog": 2, "beat": 1}
)
SETTING = Block({"time": 2, "index": 1, "value": 1})
CHANGE = Block({"time": 2, "span": 1, "index": 1, "value": 1})


def status_block(input_words: int) -> Block:
    return Block(
        {"clock": 2, "mode": 1, "faults": 1, "beat": 1, "epoch": 1, "played": 1, "recorded": 1}
        | {"cycles": 2, "late": 1, "longest": 1}
        | {f"input_{n}": 1 for n in range(input_words)}
    )
