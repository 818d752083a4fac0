"""One Modbus link, on which every reply is checked byte by byte.

pymodbus opens the link, and encodes and frames the requests. Its own reply handling is not
used: it accepts short replies, wrong function codes and wrong echoes, skips stray frames in
silence, and sends a request again.
"""

import logging
import struct
import time
from collections.abc import Callable, Sequence
from functools import lru_cache

from pymodbus import ModbusException
from pymodbus.framer import FramerRTU
from pymodbus.pdu import ModbusPDU, bit_message, register_message

from rig.errors import BenchError, LinkDown
from rig.model.bench import RackSpec
from rig_drivers.modbus.line import Line

# Each error that it would log reaches the user as a BenchError.
logging.getLogger("pymodbus.logging").setLevel(logging.CRITICAL)

COILS, DISCRETE_INPUTS, HOLDING_REGISTERS, INPUT_REGISTERS = 1, 2, 3, 4

_READS: dict[int, Callable[..., ModbusPDU]] = {
    COILS: bit_message.ReadCoilsRequest,
    DISCRETE_INPUTS: bit_message.ReadDiscreteInputsRequest,
    HOLDING_REGISTERS: register_message.ReadHoldingRegistersRequest,
    INPUT_REGISTERS: register_message.ReadInputRegistersRequest,
}
_EXCEPTIONS = {
    1: "illegal function",
    2: "illegal address: check the channels and the profile",
    3: "illegal value",
    4: "device failure: its watchdog has tripped, or what is behind it has died",
    5: "acknowledge: it has taken the request, and needs long to carry it out",
    6: "busy",
    7: "negative acknowledge: it cannot carry the request out",
    8: "memory parity error",
    10: "gateway path unavailable",
    11: "no answer behind the gateway",
}
_WRITES_OF_SEVERAL = (15, 16)


class Link:
    def __init__(self, spec: RackSpec) -> None:
        self._name, entry = str(spec), spec.entry
        self._unit, self._timeout_s = entry.unit, entry.timeout_ms / 1000
        self._echoes, self._after_send = entry.serial.local_echo, spec.after_send
        self.has_checksum = spec.link != "tcp"
        self._line = Line.of(spec)
        self._client = self._line.client
        self._to_read = lru_cache(maxsize=64)(self._frame_to_read)  # every scan asks the same

    def connect(self) -> None:
        if not self._line.open():
            raise LinkDown(f"{self._name}: cannot connect")

    def close(self) -> None:
        self._line.close()

    def read_bits(self, table: int, address: int, count: int) -> int:
        """Some devices leave stray bits in the padding of the last byte."""
        data = self._read(table, address, count, (count + 7) // 8)
        return int.from_bytes(data, "little") & (1 << count) - 1

    def read_registers(self, table: int, address: int, count: int) -> tuple[int, ...]:
        return struct.unpack(f">{count}H", self._read(table, address, count, 2 * count))

    def write_bits(self, address: int, count: int, bits: int) -> None:
        levels = [bool(bits >> n & 1) for n in range(count)]
        self._write(bit_message.WriteMultipleCoilsRequest(address=address, bits=levels), count)

    def write_bit(self, address: int, level: bool) -> None:
        request = bit_message.WriteSingleCoilRequest(address=address, bits=[level])
        self._write(request, 0xFF00 * level)

    def write_registers(self, address: int, words: Sequence[int]) -> None:
        request = register_message.WriteMultipleRegistersRequest
        self._write(request(address=address, registers=list(words)), len(words))

    def write_register(self, address: int, word: int) -> None:
        request = register_message.WriteSingleRegisterRequest
        self._write(request(address=address, registers=[word]), word)

    def broken(self, cause: str, kind: type[BenchError] = BenchError) -> BenchError:
        """Close the link, since nothing more on it can be trusted, and make the error."""
        self.close()
        if self.has_checksum:
            self._line.quiet_at = time.monotonic() + self._timeout_s
        return kind(f"{self._name}: {cause}")

    def _frame(self, request: ModbusPDU) -> bytes:
        """Its transaction id, if it has one, is filled in when it is sent."""
        request.dev_id = self._unit
        return self._client.framer.buildFrame(request)

    def _frame_to_read(self, table: int, address: int, count: int) -> bytes:
        return self._frame(_READS[table](address=address, count=count))

    def _read(self, table: int, address: int, count: int, size: int) -> bytes:
        data = self._exchange(table, self._to_read(table, address, count), size + 1)
        if data[0] != size:
            raise self.broken(f"a reply counts {data[0]} data bytes, where {size} were asked for")
        return data[1:]

    def _write(self, request: ModbusPDU, echoed: int) -> None:
        reply = self._exchange(request.function_code, self._frame(request), 4)
        if reply != struct.pack(">HH", request.address, echoed):
            raise self.broken("the reply to a write does not echo its address and count")

    def _exchange(self, asked: int, frame: bytes, size: int) -> bytes:
        """Send a request, and return the `size` bytes that follow the reply's function code."""
        if not self._client.connected:
            raise LinkDown(f"{self._name}: the link is closed")
        line = self._line
        try:
            line.make_ready()
            if self.has_checksum:
                reply = self._exchange_rtu(frame, size)
            else:
                reply = self._exchange_tcp(frame)
        except (OSError, ModbusException) as error:
            raise self.broken(f"the connection was closed or reset ({error})", LinkDown) from None
        except BaseException:
            self.close()  # an interrupt must not leave a reply for the next request to find
            raise
        finally:
            line.used()
        unit, function, data = reply[0], reply[1], reply[2:]
        if unit != self._unit:
            raise self.broken(f"a reply came from unit {unit}, not {self._unit}")
        if function == asked | 0x80 and len(data) == 1:
            cause = f"exception {data[0]} ({_EXCEPTIONS.get(data[0], 'not in the standard')})"
            if data[0] == 1 and asked in _WRITES_OF_SEVERAL:
                cause += f": it has no function {asked}; set single_writes: true"
            raise self.broken(cause)
        if function != asked:
            raise self.broken(f"a reply has function code {function}, not {asked}")
        if len(data) != size:
            kind = "short" if len(data) < size else "long"
            raise self.broken(f"a reply is too {kind}: {len(data)} bytes in place of {size}")
        return data

    def _exchange_tcp(self, frame: bytes) -> bytes:
        line = self._line
        line.transaction = sent = line.transaction % 0xFFFF + 1
        line.send(sent.to_bytes(2) + frame[2:])
        if self._after_send:
            self._after_send()
        deadline = time.monotonic() + self._timeout_s
        reply = self._receive(b"", 8, deadline)
        transaction, protocol, length = struct.unpack_from(">HHH", reply)
        if transaction != sent:
            cause = "a repeated or stray reply" if transaction else "the device does not echo it"
            raise self.broken(f"a reply has transaction id {transaction}, not {sent}: {cause}")
        if protocol or not 2 <= length <= 254:
            raise self.broken("a reply has a malformed header")
        reply = self._receive(reply, 6 + length, deadline)
        if len(reply) > 6 + length:
            raise self.broken("a reply is followed by a repeated reply or stray bytes")
        return reply[6:]

    def _exchange_rtu(self, frame: bytes, size: int) -> bytes:
        if self._line.waiting():
            raise self.broken("a repeated or late reply came unasked (is local_echo needed?)")
        self._line.send(frame)
        deadline = time.monotonic() + self._timeout_s
        reply = b""
        if self._echoes:
            reply = self._receive(reply, len(frame), deadline)
            if not reply.startswith(frame):
                raise self.broken("local_echo is set, but the adapter does not echo")
            reply = reply[len(frame) :]
        reply = self._receive(reply, 2, deadline)
        length = 5 if reply[1] & 0x80 else size + 4
        reply = self._receive(reply, length, deadline)
        if len(reply) > length or not FramerRTU.check_CRC(reply[:-2], int.from_bytes(reply[-2:])):
            if not self._echoes and reply[: len(frame)] == frame[: len(reply)]:
                raise self.broken("the adapter echoes what is sent: set local_echo")
            raise self.broken("a reply has a wrong checksum, or is repeated")
        return reply[:-2]

    def _receive(self, have: bytes, size: int, deadline: float) -> bytes:
        while len(have) < size:
            more = self._line.waiting(max(deadline - time.monotonic(), 0), size - len(have))
            if not more:
                what = f"a short reply of {len(have)} bytes, and no more" if have else "no reply"
                cause = f"timed out: {what} within {self._timeout_s * 1000:g} ms"
                if have:
                    raise self.broken(cause)
                hint = "if it misses a request that follows at once, set gap_ms"
                raise self.broken(f"{cause} ({hint})", LinkDown)
            have += more
        return have
