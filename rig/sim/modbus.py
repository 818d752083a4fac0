"""The server's side of Modbus TCP, for bits and for registers that hold sixteen of them.

It does not use pymodbus, so that a mistake about bit order cannot cancel out between the driver
and its peer.
"""

import socket
import struct
from abc import ABC, abstractmethod

ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, DEVICE_FAILURE = 1, 2, 3, 4
FUNCTIONS = (1, 2, 3, 4, 5, 6, 15, 16)


class Refused(Exception):
    """Carries a Modbus exception code."""


class Answering(ABC):
    @abstractmethod
    def _reply(self, function: int, body: bytes) -> bytes: ...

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
        try:
            return request[:1] + self._reply(request[0], request[1:])
        except struct.error:
            return bytes([request[0] | 0x80, ILLEGAL_VALUE])
        except Refused as refusal:
            return bytes([request[0] | 0x80, refusal.args[0]])


def read(levels: int, channels: int, function: int, address: int, count: int) -> bytes:
    """The reply to one of the functions 1 to 4."""
    width = 16 if function > 2 else 1
    _require_range(address, count, width, channels)
    bits = levels >> address * width & ((1 << count * width) - 1)
    data = bits.to_bytes((count * width + 7) // 8, "little")
    return bytes([len(data)]) + (_swapped(data) if width == 16 else data)


def written(levels: int, channels: int, function: int, body: bytes) -> int:
    """The levels after one of the functions 5, 6, 15 and 16."""
    address, count = map(int, struct.unpack_from(">HH", body))
    rest = body[4:]
    width = 16 if function in (6, 16) else 1
    if function == 5 and count not in (0, 0xFF00):
        raise Refused(ILLEGAL_VALUE)
    if function in (5, 6):
        bits, count = count if width == 16 else count >> 15, 1
    elif len(rest) != (count * width + 7) // 8 + 1 or rest[0] != len(rest) - 1:
        raise Refused(ILLEGAL_VALUE)
    else:
        bits = int.from_bytes(_swapped(rest[1:]) if width == 16 else rest[1:], "little")
    _require_range(address, count, width, channels)
    mask = (((1 << count * width) - 1) << address * width) & ((1 << channels) - 1)
    return levels & ~mask | (bits << address * width) & mask


def _require_range(address: int, count: int, width: int, channels: int) -> None:
    if not 1 <= count * width <= 2000:
        raise Refused(ILLEGAL_VALUE)
    # Racks are built of whole modules, so there are spare channels up to a multiple of 64.
    if (address + count) * width > -(-channels // 64) * 64:
        raise Refused(ILLEGAL_ADDRESS)


def _swapped(data: bytes) -> bytes:
    return bytes(data[n ^ 1] for n in range(len(data)))
