"""Where a bench's terminals, signals and reflexes lie in the words of its PLC program."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rig.bench.plc import registers
from rig.errors import UsageError
from rig.model.bench import Bench, Wire
from rig.model.expression import Expression
from rig.units import MILLISECOND

_MOST_CHANNELS = 1024
"""The status has all inputs, and must fit one request."""
STUCK, PROPPED = 1, 2


@dataclass(frozen=True)
class Field:
    """A run of words, sixteen bits to each, the lowest first."""

    first: int
    count: int

    def __iter__(self) -> Iterator[int]:
        return iter(range(self.first, self.first + self.count))

    def words(self, bits: int) -> dict[int, int]:
        return {index: bits >> 16 * n & 0xFFFF for n, index in enumerate(self)}

    def bits(self, words: dict[int, int]) -> int:
        return sum(words[index] << 16 * n for n, index in enumerate(self))


def _in_a_row(*counts: int) -> list[Field]:
    return [Field(sum(counts[:n]), count) for n, count in enumerate(counts)]


def _words_for(bits: Iterable[int]) -> int:
    return max(bits, default=0) // 16 + 1


def mask(wires: Iterable[Wire]) -> int:
    return sum(1 << wire.channel for wire in wires)


def high_in(levels: int, wires: Iterable[Wire]) -> frozenset[str]:
    return frozenset(w.signal for w in wires if bool(levels >> w.channel & 1) != w.inverted)


class Layout:
    """The program keeps all its state in one array of words.

    The queue sets those from `overrides` on, and the record has those before `stimuli`.
    """

    def __init__(self, bench: Bench) -> None:
        if bench.file.timing != "plc":
            raise UsageError(f"bench '{bench.name}' has no 'timing: plc'; try --bench lab-plc")
        self.bench, self.site, self.entry = bench, bench.site, bench.file.plc
        site = self.site
        self.cycle = round(self.entry.cycle_ms * MILLISECOND)
        self.driven = [wire for wire in bench.wires if wire.driven]
        self.sensed = [wire for wire in bench.wires if not wire.driven]
        self.bits = {name: n for n, name in enumerate(site.stimuli)}
        self.barriers = [] if bench.real_drives else list(site.drives)
        self.loops = {
            each.terminal(loop.occupied): each.terminal(loop.test)
            for each in site.crossings
            for loop in each.loops
        }
        """The test of each."""
        contacts = (name for barrier in self.barriers for name in (barrier.up, barrier.down))
        self.reflexes = {*contacts, *self.loops}
        """The signals that the PLC makes in answer to the controller."""
        ins, outs = (_words_for(w.channel for w in each) for each in (self.sensed, self.driven))
        signals, drives = _words_for(self.bits.values()), len(self.barriers)
        self.inputs, self.outputs, self.signals, *settings = _in_a_row(
            ins, outs, signals, ins, ins, outs, outs, signals, signals, 2 * drives, drives
        )
        self.inputs_held, self.inputs_flipped, self.outputs_held, self.outputs_flipped = settings[
            :4
        ]
        self.stimuli, self.answering, self.travel, self.drive_faults = settings[4:]
        self.recorded_words = self.stimuli.first
        self.first_setting = self.inputs_held.first
        self.words = self.drive_faults.first + drives

        self.status = registers.status_block(ins)
        self.status_at = registers.HEADER.size
        self.command_at = self.status_at + self.status.size
        self.queue_at = self.command_at + registers.COMMAND.size
        self.record_at = self.queue_at + self.entry.queue * registers.SETTING.size
        self.size = self.record_at + self.entry.record * registers.CHANGE.size
        self._require_room()
        self._require_steady_commands()

    def signal_mask(self, names: Iterable[str]) -> int:
        return sum(1 << self.bits[name] for name in set(names))

    def response(self, name: str) -> Expression:
        """Over the controller's output terminals. One that is not wired is never true."""
        output, wired = self.site.harness.outputs.get(name), {w.signal for w in self.sensed}
        if output and wired.issuperset(output.expression.names):
            return output.expression
        return Expression("or")

    def _require_room(self) -> None:
        source, entry = self.bench.source, self.entry
        for wire in self.bench.wires:
            if wire.channel >= _MOST_CHANNELS:
                cause = f"the PLC's program has channels below {_MOST_CHANNELS}"
                raise source.error(cause, "signals", wire.signal)
        needed = {"queue": self.words - self.first_setting, "record": self.recorded_words}
        for key, words in needed.items():
            if getattr(entry, key) < 2 * words:
                raise source.error(f"this bench needs {2 * words} entries at least", "plc", key)
        if entry.registers_at + self.size > registers.WORD:
            cause = f"the program's {self.size} registers must end below 65536"
            raise source.error(cause, "plc", "registers_at")

    def _require_steady_commands(self) -> None:
        outputs = self.site.harness.outputs
        commands = (name for barrier in self.barriers for name in barrier.commands)
        for name in (*commands, *self.loops.values()):
            if name in outputs and outputs[name].hold:
                cause = (
                    f"the PLC's drives and loops cannot follow {name}, which has hold_s in the "
                    "harness; use 'timing: host'"
                )
                raise self.bench.source.error(cause, "timing")
