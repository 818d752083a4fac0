"""The served PLC: the program's own text, run cycle by cycle against a cabinet.

It runs on simulated time. When it is late it catches up, so the load on this computer cannot
change what it does.
"""

import struct
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rig.errors import BenchError
from rig.model.bench import Wire
from rig.sim.cabinet import Cabinet
from rig.sim.modbus import (
    DEVICE_FAILURE,
    ILLEGAL_ADDRESS,
    ILLEGAL_FUNCTION,
    ILLEGAL_VALUE,
    Refused,
)
from rig.sim.rack import ModbusServer
from rig.sim.st.statements import Instance
from rig.units import SECOND

_WRAP = 1 << 32
CLOCK_AT_START = _WRAP - 20 * SECOND
"""So that every rehearsal meets the wrap."""


@dataclass(frozen=True)
class Project:
    """What an engineer would load into the PLC, and how it is wired."""

    text: str
    cycle: int
    registers_at: int
    wires: Sequence[Wire]


class SimulatedPlc(ModbusServer):
    def __init__(self, cabinet: Cabinet, train_time: Callable[[], int], project: Project) -> None:
        super().__init__(cabinet)
        self._train_time, self._project = train_time, project
        self.program = Instance(project.text)
        self.next_cycle = 0
        """When it is due."""
        self._inputs, self._outputs, self._registers = (
            self.program.shared[name] for name in ("inputs", "outputs", "registers")
        )
        driven, sensed = ([w for w in project.wires if w.driven == d] for d in (True, False))
        self._to_inputs = _wiring((cabinet.sensed.index(w.signal), w.channel, w) for w in sensed)
        self._to_coils = _wiring((w.channel, cabinet.driven.index(w.signal), w) for w in driven)
        self._sensed: int | None = None
        self._switched: list[int] | None = None

    def tick(self) -> None:
        with self._cabinet.lock:
            now = self._train_time()
            while self.next_cycle <= now:
                self._cycle(self.next_cycle)
                self.next_cycle += self._project.cycle

    def _cycle(self, now: int) -> None:
        cabinet = self._cabinet
        try:
            cabinet.catch_up(now)
        except BenchError as error:
            self.trouble = str(error)
        if (sensed := cabinet.inputs) != self._sensed:
            self._sensed, levels = sensed, self._to_inputs(sensed)
            self._inputs[:] = [levels >> 16 * n & 0xFFFF for n in range(len(self._inputs))]
        self.program.call(((now + CLOCK_AT_START) % _WRAP,))
        if self._outputs != self._switched:
            self._switched = list(self._outputs)
            levels = sum(word << 16 * n for n, word in enumerate(self._outputs))
            cabinet.coils = self._to_coils(levels)

    def _execute(self, function: int, body: bytes) -> bytes:
        if function not in (3, 16):
            raise Refused(ILLEGAL_FUNCTION)
        address, count = struct.unpack_from(">HH", body)
        first, registers = address - self._project.registers_at, self._registers
        if not 1 <= count <= 125:
            raise Refused(ILLEGAL_VALUE)
        if not 0 <= first <= len(registers) - count:
            raise Refused(ILLEGAL_ADDRESS)
        if function == 16:
            registers[first : first + count] = struct.unpack(f">{count}H", body[5:])
            return body[:4]
        if self.trouble:
            raise Refused(DEVICE_FAILURE)
        return struct.pack(f">B{count}H", 2 * count, *registers[first : first + count])


def _wiring(moves: Iterable[tuple[int, int, Wire]]) -> Callable[[int], int]:
    """Takes each bit from one place to another, through the relay that may invert it."""
    wires = list(moves)
    return lru_cache(maxsize=256)(
        lambda bits: sum((bits >> a & 1 ^ wire.inverted) << b for a, b, wire in wires)
    )
