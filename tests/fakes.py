"""Stand-ins for devices and bad links, all on loopback."""

import socket
import struct
import time
from contextlib import suppress

from rig.files import document, library
from rig.model.bench import RackSpec
from rig.model.bench_file import RackEntry
from rig.model.profiles import RackProfile
from rig.sim.listener import Listener
from rig_drivers.modbus.rack import ModbusRack


def open_rack(address, outputs=range(12), inputs=range(12), profile="moxa-e1212", **entry):
    entry = {"timeout_ms": 10_000, "watchdog_ms": 60_000} | entry
    spec = RackSpec(
        "main",
        RackEntry(profile=profile, address=address, **entry),
        document.read(library.find("racks", profile)).parse(RackProfile),
        tuple(outputs),
        tuple(inputs),
    )
    rack = ModbusRack(spec)
    rack.connect()
    return rack


def with_crc(frame):
    crc = 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xA001 * (crc & 1)
    return frame + crc.to_bytes(2, "little")


class Device:
    """A plain rack. `spoil` may replace each framed reply; None resets the link."""

    outputs_at = read_back_at = 0

    def __init__(self, rtu=False):
        self.rtu, self.coils, self.inputs, self.registers = rtu, 0, 0b1001_0110_0001, {}
        self.requests, self.tripped = [], False
        self.spoil = lambda request, reply: reply
        self.listener = Listener("127.0.0.1", 0, self._serve)
        self.address = f"127.0.0.1:{self.listener.port}"

    def _serve(self, connection):
        while frame := connection.recv(300):
            request = frame[1:-2] if self.rtu else frame[7:]
            self.requests.append(request)
            body = self.answer(request)
            if self.rtu:
                reply = with_crc(frame[:1] + body)
            else:
                reply = frame[:4] + struct.pack(">H", len(body) + 1) + frame[6:7] + body
            if (reply := self.spoil(frame, reply)) is None:
                return reset(connection)
            connection.sendall(reply)
        return None

    def answer(self, request):
        function, address, count = struct.unpack_from(">BHH", request)
        if function == 6:
            self.set_register(address, count)
            return request
        if function == 3:
            return struct.pack(">BBH", 3, 2, self.registers.get(address, 0))
        if self.tripped:
            return bytes([function | 0x80, 4])
        mask = (1 << count) - 1
        if function == 15:
            first = address - self.outputs_at
            self.coils = (
                self.coils & ~(mask << first) | int.from_bytes(request[6:], "little") << first
            )
            return request[:5]
        reads_back = function == 1 and address >= self.read_back_at
        bits = self.coils >> address - self.read_back_at if reads_back else self.inputs >> address
        return bytes([function, (count + 7) // 8]) + (bits & mask).to_bytes(
            (count + 7) // 8, "little"
        )

    def set_register(self, address, value):
        self.registers[address] = value

    def trip(self):
        self.coils, self.tripped = 0, True


class Adam(Device):
    outputs_at = read_back_at = 16


class Wago(Device):
    read_back_at = 512

    def __init__(self):
        super().__init__()
        self.registers[0x100A] = 1

    def set_register(self, address, value):
        super().set_register(address, value)
        if address == 0x1008 and value == 0xAA55:
            self.registers[0x1006], self.tripped = 0, False
        if address == 0x1003 and value and self.registers.get(0x1000):
            self.registers[0x1006] = 1

    def trip(self):
        self.coils = 0
        if not self.registers[0x100A]:
            self.registers[0x1006], self.tripped = 2, True

    @property
    def watchdog_ms(self):
        fed_by_reads = self.registers[0x1001] & 0b11 == 0b11
        return self.registers[0x1000] * 100 * (self.registers[0x1006] == 1 and fed_by_reads)


class Beckhoff(Device):
    def set_register(self, address, value):
        if (address, self.registers.get(address), value) == (0x1121, 0xBECF, 0xAFFE):
            self.tripped = False
        super().set_register(address, value)

    @property
    def watchdog_ms(self):
        return self.registers[0x1120] * self.registers[0x1122]


def reset(connection):
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


class Proxy:
    """Passes Modbus TCP on until the `after`-th write of coils, and from then on spoils it."""

    def __init__(self, port, spoil, after):
        self._port, self._spoil, self._writes_left = port, spoil, after
        self.listener = Listener("127.0.0.1", 0, self._serve)
        self.address = f"127.0.0.1:{self.listener.port}"

    def _serve(self, near):
        with socket.create_connection(("127.0.0.1", self._port)) as far, suppress(OSError):
            while request := near.recv(300):
                far.sendall(request)
                reply = far.recv(300)
                if self._writes_left <= 0 and (reply := self._spoil(request, reply)) is None:
                    return reset(near)
                self._writes_left -= request[7] == 15
                near.sendall(reply)
        return None


def flipping(byte, mask, function):
    def spoil(request, reply):
        if request[7] != function or len(reply) <= byte:
            return reply
        return reply[:byte] + bytes([reply[byte] ^ mask]) + reply[byte + 1 :]

    return spoil


def once(spoil):
    left = [spoil]

    def first_time(request, reply):
        spoilt = left[0](request, reply) if left else reply
        if spoilt != reply:
            left.clear()
        return spoilt

    return first_time


def delaying(seconds):
    return lambda request, reply: time.sleep(seconds) or reply
