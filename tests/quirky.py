"""Racks that behave as their makers and users report, in front of the reference controller."""

import socket
import struct
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import yaml

from fakes import with_crc
from rig.bench.play.clocks import VirtualClock
from rig.bench.station import Station, setup_for
from rig.model.bench import load_bench
from rig.sim.cabinet import Cabinet
from rig.sim.controllers import reference
from rig.sim.listener import Listener
from rig.sim.rack import SimulatedRack


class Plain:
    """Every unit has the same channels. Time in the cabinet passes only when the rig says so."""

    rtu = False

    def __init__(self, site):
        self.site, self.cabinet = site, Cabinet(site, reference(site))
        self.cabinet.power_on()
        self.rack = SimulatedRack(self.cabinet)
        self.connections, self.units, self.replied_at = [], set(), 0
        self.listener = Listener("127.0.0.1", 0, self.serve)
        self.address = f"127.0.0.1:{self.listener.port}"

    def serve(self, connection):
        self.connections.append(connection)
        while frame := connection.recv(300):
            unit, request = (frame[0], frame[1:-2]) if self.rtu else (frame[6], frame[7:])
            self.units.add(unit)
            if (body := self.answer(request)) is not None:
                self.replied_at = time.monotonic()
                header = frame[:4] + struct.pack(">HB", len(body) + 1, unit)
                connection.sendall(with_crc(frame[:1] + body) if self.rtu else header + body)

    def answer(self, request):
        return self.rack.answer(request)

    def meanwhile(self):
        """What it does while the rig has no use for it."""


class NoFunction15(Plain):
    def answer(self, request):
        return bytes([request[0] | 0x80, 1]) if request[0] in (15, 16) else super().answer(request)


class OneConnection(Plain):
    def serve(self, connection):
        if not self.connections:
            super().serve(connection)


class ClosesWhenIdle(Plain):
    def meanwhile(self):
        for connection in self.connections:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
        time.sleep(0.2)


class NeedsAGap(Plain):
    gap_s = 0.001

    def answer(self, request):
        too_soon = self.replied_at and time.monotonic() - self.replied_at < self.gap_s
        return None if too_soon else super().answer(request)


class NeedsATurnaround(NeedsAGap):
    rtu, gap_s = True, 3.5 * 11 / 19200


class ReadsBackLate(Plain):
    lag_s = 0.02

    def __init__(self, site):
        super().__init__(site)
        self.written = [(0, 0)]

    def answer(self, request):
        if request[0] == 1:
            address, count = struct.unpack_from(">HH", request, 1)
            shown = [coils for at, coils in self.written if at < time.monotonic()][-1]
            data = (shown >> address & (1 << count) - 1).to_bytes((count + 7) // 8, "little")
            return bytes([1, len(data)]) + data
        reply = super().answer(request)
        if request[0] == 15:
            self.written.append((time.monotonic() + self.lag_s, self.cabinet.coils))
        return reply


class StrayPadding(Plain):
    def answer(self, request):
        reply = super().answer(request)
        if request[0] in (1, 2) and (used := request[4] % 8):
            return reply[:-1] + bytes([reply[-1] | 0xFF << used & 0xFF])
        return reply


def bench_file(device, units=(1,), **entry):
    """The signals are dealt out to the units in turn."""
    delays = {"input_delay_ms": [0, 0], "output_delay_ms": [0, 0]}
    link = "rtu-over-tcp" if device.rtu else "tcp"
    profile = {"format": 1, "name": "quirky", "tried_on_device": False, "link": link, **delays}
    Path("make.yaml").write_text(yaml.safe_dump(profile))
    rack = {"profile": "make.yaml", "address": device.address, "timeout_ms": 20_000}
    racks = {f"unit{unit}": rack | {"unit": unit} | entry for unit in units}
    signals = {
        name: {"rack": f"unit{units[n % len(units)]}", "channel": n}
        for names in (device.cabinet.driven, device.cabinet.sensed)
        for n, name in enumerate(names)
    }
    bench = {"format": 1, "name": "quirky", "racks": racks, "signals": signals, "outage_s": 0}
    Path("quirky.yaml").write_text(yaml.safe_dump(bench))
    return "quirky.yaml"


@contextmanager
def station_on(device, **keys):
    """A wired bench with the real driver, on the virtual clock."""
    try:
        setup = setup_for(load_bench(bench_file(device, **keys), device.site), None)
        setup.clock = VirtualClock(device.cabinet.advance)
        with Station(setup) as station:
            yield station
    finally:
        device.listener.close()
