"""The simulated rack: a Modbus TCP server in front of a cabinet.

It does not use pymodbus, so that a mistake about bit order cannot cancel out between the driver
and its peer. Coils and discrete inputs start at 0, and registers from 0 hold the same channels
sixteen to a word. The lab's analogue signals have a register each. The watchdog has the registers
of a WAGO 750.
"""

import socket
import struct
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from rig.errors import BenchError
from rig.sim import identity
from rig.sim.cabinet import Cabinet

ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, DEVICE_FAILURE = 1, 2, 3, 4
_TIME, _ARM, _STATUS, _STOP = 0x1000, 0x1003, 0x1006, 0x1008
_OFF, _RUNNING, _EXPIRED = 0, 1, 2


class Refused(Exception):
    """Carries a Modbus exception code."""


class ModbusServer(ABC):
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

    def serve(self, connection: socket.socket) -> None:
        while self.serve_one(connection):
            pass

    def serve_one(self, connection: socket.socket) -> bool:
        """False when the client has gone, or is not talking Modbus."""
        if len(header := connection.recv(7, socket.MSG_WAITALL)) < 7:
            return False
        transaction, protocol, length, unit = struct.unpack(">HHHB", header)
        if protocol or not 2 <= length <= 254:
            return False
        if not (request := connection.recv(length - 1, socket.MSG_WAITALL)):
            return False
        reply = self.answer(request)
        connection.sendall(struct.pack(">HHHB", transaction, 0, len(reply) + 1, unit) + reply)
        return True

    def answer(self, request: bytes) -> bytes:
        with self._cabinet.lock:
            self.tick()
            try:
                function, body = request[0], request[1:]
                return request[:1] + (
                    self._identify(function, body) or self._execute(function, body)
                )
            except struct.error:
                return bytes([request[0] | 0x80, ILLEGAL_VALUE])
            except Refused as refusal:
                return bytes([request[0] | 0x80, refusal.args[0]])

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
        if function not in (1, 2, 3, 4, 5, 6, 15, 16):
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
        if function <= 4:
            return self._read(function, address, count)
        self._write(function, address, count, body[4:])
        return body[:4]

    def _read(self, function: int, address: int, count: int) -> bytes:
        cabinet, width = self._cabinet, 16 if function > 2 else 1
        outputs = function in (1, 3)
        _require_range(address, count, width, len(cabinet.driven if outputs else cabinet.sensed))
        bits = (cabinet.coils if outputs else cabinet.inputs) >> address * width
        data = (bits & ((1 << count * width) - 1)).to_bytes((count * width + 7) // 8, "little")
        return bytes([len(data)]) + (_swapped(data) if width == 16 else data)

    def _write(self, function: int, address: int, count: int, rest: bytes) -> None:
        width = 16 if function in (6, 16) else 1
        if function == 5 and count not in (0, 0xFF00):
            raise Refused(ILLEGAL_VALUE)
        if function in (5, 6):
            bits, count = count if width == 16 else count >> 15, 1
        elif len(rest) != (count * width + 7) // 8 + 1 or rest[0] != len(rest) - 1:
            raise Refused(ILLEGAL_VALUE)
        else:
            bits = int.from_bytes(_swapped(rest[1:]) if width == 16 else rest[1:], "little")
        channels = len(self._cabinet.driven)
        _require_range(address, count, width, channels)
        mask = (((1 << count * width) - 1) << address * width) & ((1 << channels) - 1)
        self._cabinet.coils = self._cabinet.coils & ~mask | (bits << address * width) & mask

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


def _require_range(address: int, count: int, width: int, channels: int) -> None:
    if not 1 <= count * width <= 2000:
        raise Refused(ILLEGAL_VALUE)
    # Racks are built of whole modules, so there are spare channels up to a multiple of 64.
    if (address + count) * width > -(-channels // 64) * 64:
        raise Refused(ILLEGAL_ADDRESS)


def _swapped(data: bytes) -> bytes:
    return bytes(data[n ^ 1] for n in range(len(data)))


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
