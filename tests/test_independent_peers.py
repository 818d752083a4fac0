"""Addresses and bit order, against Modbus implementations that are neither ours nor pymodbus."""

import os
import re
import select
import shutil
import subprocess
import threading
from contextlib import closing, suppress
from pathlib import Path

import pytest

from fakes import open_rack
from rig.sim.cabinet import Cabinet
from rig.sim.controllers import controller_for
from rig.sim.listener import Listener
from rig.sim.rack import SimulatedRack
from support import ROOT, build_c, lacking, posix_only

pytestmark = posix_only


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    if not Path("/usr/include/modbus/modbus.h").exists():
        lacking("libmodbus-dev")
    return build_c(tmp_path_factory, [ROOT / "tests/peers/libmodbus_server.c"], "-lmodbus")


def null_modem():
    """The device names of two ptys that are wired to each other."""
    import tty

    (one, one_end), (other, other_end) = os.openpty(), os.openpty()
    for end in (one_end, other_end):
        tty.setraw(end)

    def carry():
        with suppress(OSError):
            while True:
                for ready in select.select([one, other], [], [])[0]:
                    os.write(other if ready == one else one, os.read(ready, 512))

    threading.Thread(target=carry, daemon=True).start()
    return os.ttyname(one_end), os.ttyname(other_end)


@pytest.fixture(params=["tcp", "rtu"])
def libmodbus(request, server):
    ours, theirs = null_modem() if request.param == "rtu" else (None, "")
    command = f"exec {server} {request.param} {theirs}"
    with subprocess.Popen(command, shell=True, stdout=subprocess.PIPE, text=True) as process:
        greeting = process.stdout.readline().strip()
        address = ours or f"127.0.0.1:{greeting}"
        entry = {"link": request.param, "serial": {"baud": 115200}}
        yield lambda *a, **more: closing(open_rack(address, *a, **entry, **more)), process.stdout
        process.kill()


def test_bits_against_libmodbus(libmodbus):
    connect, told = libmodbus
    inputs = range(5, 2200)
    with connect(range(3, 40), inputs) as rack:
        rack.write(1 << 3 | 1 << 4 | 1 << 12 | 1 << 38)
        assert told.readline() == "3 4 12 38 / 0000 0000\n"
        assert rack.read() == sum(1 << n for n in inputs if n % 3 == 0 or n == 7)


def test_packed_registers_against_libmodbus(libmodbus):
    connect, told = libmodbus
    registers = {"inputs_at": 2, "outputs_at": 0, "read_back_at": 0}
    with connect(range(32), range(32), registers=registers) as rack:
        rack.write(1 << 0 | 1 << 9 | 1 << 17)
        assert told.readline() == "/ 0201 0002\n"
        assert rack.read() == 0x1237_1236


@pytest.fixture
def mbpoll(site):
    if not shutil.which("mbpoll"):
        lacking("mbpoll")
    cabinet = Cabinet(site, controller_for(site, None, 1))
    cabinet.power_on()
    listener = Listener("127.0.0.1", 0, SimulatedRack(cabinet).serve)

    def poll(table, first, count=None, values=()):
        command = ["mbpoll", "-0", "-1", "-o", "10", "-p", listener.port, "-t", table, "-r", first]
        command += [*(["-c", count] if count else []), "127.0.0.1", *values]
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
        return [int(v) for v in re.findall(r"^\[\d+\]:\s+(\d+)", done.stdout, re.M)] or done.stderr

    yield cabinet, poll
    listener.close()


def test_mbpoll_closes_the_simulated_crossing(site, mbpoll):
    cabinet, poll = mbpoll
    poll(0, 0, values=[int(level) for level in site.stimuli.values()])
    poll(0, cabinet.driven.index("b1.on"), values=[1])
    cabinet.catch_up(1_200_000)
    levels = poll(1, 0, len(cabinet.sensed))
    high = {name for name, level in zip(cabinet.sensed, levels, strict=True) if level}
    yellows = {lamp for lamp in site.signal_lamps if "yellow" in lamp}
    assert high == {
        *site.road_lights,
        *site.barrier_lamps,
        *yellows,
        "bell",
        "remote.out_of_normal",
    }
    assert poll(1, 3, 11) == levels[3:14]
    assert poll(3, 0, 1) == [sum(level << n for n, level in enumerate(levels[:16]))]


def test_mbpoll_sees_registers_and_coils_as_the_same_outputs(mbpoll):
    _, poll = mbpoll
    poll(4, 0, values=[0x0103, 0x0004])
    assert [n for n, level in enumerate(poll(0, 0, 32)) if level] == [0, 1, 8, 18]
    assert "Illegal data address" in poll(0, 500, 1)
