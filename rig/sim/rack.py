"""The simulated rack: a Modbus TCP server in front of a cabinet.

Coils and discrete inputs start at 0, and registers from 0 hold the same channels sixteen to a word.
The lab's analogue signals have a register each. The watchdog has the registers of a WAGO 750.
"""

import struct
import time
from abc import abstractmethod
from collections.abc import Callable, Sequence

from rig.errors import BenchError
from rig.ports import AnalogueRack, Rack
from rig.sim import identity
from rig.sim.cabinet import Cabinet
from rig.sim.modbus import (
    DEVICE_FAILURE,
    FUNCTIONS,
    ILLEGAL_ADDRESS,
    ILLEGAL_FUNCTION,
    ILLEGAL_VALUE,
    Answering,
    Refused,
    read,
    written,
)

_TIME, _ARM, _STATUS, _STOP = 0x1000, 0x1003, 0x1006, 0x1008
_OFF, _RUNNING, _EXPIRED = 0, 1, 2


class ModbusServer(Answering):
    def __init__(self, cabinet: Cabinet) -> None:
        self._cabinet = cabinet
        self.identity: Sequence[int] = ()
        self.trouble: str | None = None
        """Why the controller has died. The rack then refuses to give its outputs."""

    @abstractmethod
    def tick(self) -> None:
        """Come up to the present."""

    @abstractmethod
    def _execute(self, function: int, body: bytes) -> bytes: ...

    def _reply(self, function: int, body: bytes) -> bytes:
        with self._cabinet.lock:
            self.tick()
            return self._identify(function, body) or self._execute(function, body)

    def _identify(self, function: int, body: bytes) -> bytes | None:
        if function != 4:
            return None
        address, count = struct.unpack_from(">HH", body)
        if address != identity.ADDRESS or count > 125:
            return None
        return struct.pack(f">B{count}H", 2 * count, *[*self.identity, *[0] * count][:count])


class SimulatedRack(ModbusServer):
    def __init__(self, cabinet: Cabinet, train_time: Callable[[], int] | None = None) -> None:
        """Without `train_time`, someone else advances the cabinet."""
        super().__init__(cabinet)
        self._train_time = train_time
        self._watchdog = {_TIME: 0, _ARM: 0, _STATUS: _OFF, _STOP: 0}
        self._fed = 0.0

    def tick(self) -> None:
        """Bring the controller and the watchdog up to the present."""
        with self._cabinet.lock:
            if self._train_time:
                try:
                    self._cabinet.catch_up(self._train_time())
                except BenchError as error:
                    self.trouble = str(error)
            starved = time.monotonic() - self._fed > self._watchdog[_TIME] / 10
            if self._watchdog[_STATUS] == _RUNNING and starved:
                self._watchdog[_STATUS], self._cabinet.coils = _EXPIRED, 0
                self._cabinet.words.update(dict.fromkeys(self._cabinet.words, 0))

    def _execute(self, function: int, body: bytes) -> bytes:
        self._fed = time.monotonic()
        if function not in FUNCTIONS:
            raise Refused(ILLEGAL_FUNCTION)
        address, count = struct.unpack_from(">HH", body)
        if function in (3, 6) and address in self._watchdog:
            return self._watchdog_register(function, address, count) or body
        if self._watchdog[_STATUS] == _EXPIRED or (self.trouble and function in (2, 4)):
            raise Refused(DEVICE_FAILURE)
        if function in (3, 4, 6) and (wire := self._cabinet.analogue.get(address)):
            if wire.driven == (function == 4) or (function != 6 and count != 1):
                raise Refused(ILLEGAL_ADDRESS)
            if function != 6:
                return struct.pack(">BH", 2, self._cabinet.word(address))
            self._cabinet.words[address] = count
            return body
        cabinet = self._cabinet
        if function in (1, 3):
            return read(cabinet.coils, len(cabinet.driven), function, address, count)
        if function in (2, 4):
            return read(cabinet.inputs, len(cabinet.sensed), function, address, count)
        cabinet.coils = written(cabinet.coils, len(cabinet.driven), function, body)
        return body[:4]

    def _watchdog_register(self, function: int, address: int, value: int) -> bytes | None:
        registers = self._watchdog
        if function == 3:
            if value != 1:
                raise Refused(ILLEGAL_ADDRESS)
            return struct.pack(">BH", 2, registers[address])
        if address == _TIME and registers[_STATUS] == _OFF:
            registers[_TIME] = value
        elif address == _ARM and value and registers[_TIME] and registers[_STATUS] != _EXPIRED:
            registers[_STATUS] = _RUNNING
        elif address == _STOP and value == 0xAA55:
            registers[_STATUS] = _OFF
        else:
            raise Refused(ILLEGAL_VALUE)
        return None


class DirectRack:
    """The rack protocol straight onto a cabinet, for when Modbus is not what is being tried."""

    def __init__(self, cabinet: Cabinet) -> None:
        self._cabinet = cabinet

    def write(self, outputs: int) -> None:
        self._cabinet.coils = outputs

    def read(self) -> int:
        return self._cabinet.inputs

    def read_word(self, address: int, holding: bool) -> int:
        return self._cabinet.word(address)

    def write_word(self, address: int, word: int) -> None:
        self._cabinet.words[address] = word

    def make_safe(self) -> None:
        self.write(0)

    def identity(self) -> None:
        return None

    def _no_link(self) -> None:
        """There is no link to open, guard or close."""

    connect = arm = verify = close = _no_link


class ReadOnce:
    """Reads each pattern of a cabinet's outputs through the driver once after each `connect`.

    Flashing lamps repeat a few patterns, and to ask for each again would take a fifth of a run.
    """

    def __init__(self, rack: Rack, cabinet: Cabinet) -> None:
        assert isinstance(rack, AnalogueRack)
        self._rack, self._cabinet = rack, cabinet
        self._answers: dict[int, int] = {}
        self.arm, self.write, self.verify = rack.arm, rack.write, rack.verify
        self.identity, self.make_safe, self.close = rack.identity, rack.make_safe, rack.close
        self.read_word, self.write_word = rack.read_word, rack.write_word

    def connect(self) -> None:
        self._answers.clear()
        self._rack.connect()

    def read(self) -> int:
        if (pattern := self._cabinet.inputs) not in self._answers:
            self._answers[pattern] = self._rack.read()
        return self._answers[pattern]
