"""The one connection or serial port that all units at an address share."""

import select
import socket
import time
from contextlib import suppress
from weakref import WeakValueDictionary

from pymodbus import FramerType, ModbusException
from pymodbus.client import ModbusSerialClient, ModbusTcpClient

from rig.model.bench import RackSpec

_IDLE_S = 0.1
"""No device takes a shorter silence for a connection that is not wanted any more."""


class Line:
    def __init__(self, spec: RackSpec) -> None:
        entry, timeout_s = spec.entry, spec.entry.timeout_ms / 1000
        self.transaction = 0
        self.quiet_at = 0.0
        """When a reply that was given up can no longer come."""
        self._gap_s = self._used_at = 0.0
        self.client: ModbusTcpClient | ModbusSerialClient
        if spec.link == "rtu":
            self.client = ModbusSerialClient(
                entry.address,
                baudrate=spec.baud,
                parity=entry.serial.parity,
                stopbits=entry.serial.stop_bits,
                timeout=timeout_s,
                retries=0,
            )
        else:
            host, port = spec.host_and_port
            framer = FramerType.SOCKET if spec.link == "tcp" else FramerType.RTU
            self.client = ModbusTcpClient(
                host, port=port, framer=framer, timeout=timeout_s, retries=0
            )

    @staticmethod
    def of(spec: RackSpec) -> "Line":
        """Every unit hears every frame, so the slowest one sets the gap for all."""
        line = _LINES.setdefault((spec.link, spec.place), Line(spec))
        # The standard's 3.5 characters between frames, and 1.75 ms above 19200 baud.
        silence_s = 0 if spec.link == "tcp" else max(3.5 * 11 / spec.baud, 0.00175)
        line._gap_s = max(line._gap_s, silence_s, spec.gap_ms / 1000)
        return line

    def open(self) -> bool:
        if self.client.connected:
            return True
        if not self.client.connect():
            return False
        if isinstance(self.client.socket, socket.socket):
            self.client.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self.client.socket.setblocking(False)
        if self.quiet_at:
            # RTU has no transaction id, so a late reply would answer the next request.
            time.sleep(max(self.quiet_at - time.monotonic(), 0))
            with suppress(OSError, ModbusException):
                self.waiting()
        return True

    def close(self) -> None:
        self.client.close()  # type: ignore[no-untyped-call]

    def used(self) -> None:
        self._used_at = time.monotonic()

    def make_ready(self) -> None:
        """Keep the gap, and open a connection again that the device closed while it was idle."""
        idle_s = time.monotonic() - self._used_at
        if idle_s < self._gap_s:
            time.sleep(self._gap_s - idle_s)
        if idle_s > _IDLE_S and self._was_closed():
            self.close()
            if not self.open():
                raise ConnectionResetError("while idle, and it cannot be opened again")

    def _was_closed(self) -> bool:
        port = self.client.socket
        if not isinstance(port, socket.socket) or not select.select([port], [], [], 0)[0]:
            return False
        try:
            return not port.recv(1, socket.MSG_PEEK)
        except OSError:
            return True

    def send(self, frame: bytes) -> None:
        """One request at a time never fills a socket's buffer."""
        if isinstance(port := self.client.socket, socket.socket):
            port.sendall(frame)
        else:
            self.client.send(frame)

    def waiting(self, patience_s: float = 0, wanted: int = 0) -> bytes:
        port = self.client.socket
        assert port is not None
        if not isinstance(port, socket.socket):
            # A serial read waits up to the port's own time-out for what is wanted.
            return bytes(port.read(max(wanted if patience_s else 0, port.in_waiting)))
        try:
            data = port.recv(4096)
        except BlockingIOError:
            if not select.select([port], [], [], patience_s)[0]:
                return b""
            data = port.recv(4096)
        if not data:
            raise ConnectionResetError("by the other end")
        return data


_LINES = WeakValueDictionary[tuple[str, str], Line]()
