"""The rig as remote I/O, polled by the example's master on libmodbus, and by others."""

import shlex
import shutil
import socket
import subprocess
from contextlib import closing, contextmanager
from pathlib import Path
from threading import Thread

import pytest
from pymodbus.client import ModbusTcpClient

from rig.model.bench import load_bench
from rig_drivers.modbus.remote_io import RemoteIo
from support import ROOT, build_c, edited, lacking, write_case

pytestmark = pytest.mark.slow
LOGIC = ROOT / "examples/c-controller"


@pytest.fixture(scope="module")
def master(tmp_path_factory):
    if not Path("/usr/include/modbus").is_dir():
        lacking("libmodbus-dev")
    sources = ROOT / "examples/soft-plc/master.c", LOGIC / "controller.c"
    return shlex.split(build_c(tmp_path_factory, sources, f"-I{LOGIC}", "-lmodbus"))[0]


@pytest.fixture
def port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def patient(port, *changes):
    """Limits that no busy machine outlasts: a stall may be as long as a flash."""
    slow = ("[50, 70]", "[0.7, 0.7]", "[40, 60]", "[50, 50]", "ready_s: 5", "ready_s: 1")
    site = edited("sites", "half-barrier", *slow, "reaction_s: 0.5", "reaction_s: 2")
    bench = edited("benches", "soft-plc", "5021", str(port), *changes, more="outage_s: 0\n")
    return "--site", site, "--bench", bench


@contextmanager
def polling(master, port):
    with subprocess.Popen([master, "127.0.0.1", str(port)]) as process:
        try:
            yield process
        finally:
            process.kill()


CASES = """
import os, signal, threading

@pytest.mark.verifies("FLT-3")
def test_mains(crossing):
    run = crossing.play(MainsFailure(at=seconds(2), lasting=seconds(4)), until=seconds(9))
    run.expect(run.signal("remote.minor_fault")).within(seconds(4), after=seconds(2))

@pytest.mark.verifies("SEQ-8")
def test_the_master_dies(crossing):
    threading.Timer(8, os.kill, [{pid}, signal.SIGKILL]).start()
    crossing.play(until=seconds(100))

@pytest.mark.verifies("SEQ-9")
def test_it_stays_away(crossing):
    crossing.play(until=seconds(1))
"""


def test_a_master_passes_until_it_stops_polling(rig, master, port):
    with polling(master, port) as process:
        cases = write_case(CASES.format(pid=process.pid))
        done = rig("run", *patient(port, "watchdog_ms: 2000", "watchdog_ms: 6000"), "--", cases)
    assert (done.status, done.verdicts) == (1, ["pass", "fail", "error"]), done.output
    _, second, third = done.record["cases"]
    assert "the master stopped polling for more than 6 s" in second["message"]
    assert "no Modbus master polled" in third["message"]


def connected(rack, plc):
    """The input registers, as the poll that ends the rack's wait for a master reads them."""
    (waiting := Thread(target=rack.connect)).start()
    while waiting.is_alive():
        if plc.connect():
            words = plc.read_input_registers(0, count=3).registers
    return words


def test_a_change_is_not_taken_as_made_until_the_master_has_fetched_it(site, port):
    patience = edited("benches", "soft-plc", "watchdog_ms: 2000", "watchdog_ms: 60000")
    bench = load_bench(patience, site, f"127.0.0.1:{port}")
    with closing(RemoteIo(bench.racks[0])) as rack, ModbusTcpClient("127.0.0.1", port=port) as plc:
        connected(rack, plc)
        rack.arm()
        (writing := Thread(target=rack.write, args=[1 << 26])).start()
        plc.read_input_registers(0, count=1)
        writing.join(0.3)
        assert writing.is_alive()
        while not plc.read_discrete_inputs(26).bits[0]:
            pass
        writing.join(60)
        assert not writing.is_alive()


def test_a_master_that_never_comes_is_no_finding(rig, port):
    bench = patient(port, "first_poll_s: 60", "first_poll_s: 0.2", "_ms: 2000", "_ms: 100")
    done = rig("run", *bench, "--", write_case(CASES.format(pid=0)), "-k", "mains")
    assert (done.status, done.verdicts) == (3, ["error"]), done.output
    assert f"for the controller to poll 127.0.0.1:{port}" in done.output


def test_the_map_that_is_printed_is_the_one_that_is_served(rig, site, port):
    listed = rig("bench", "wiring", "--bench", "soft-plc").output
    assert "discrete input 26, or input register 1 bit 10" in listed.split("mains.ok")[1][:80]
    assert "coil 16, or holding register 1 bit 0" in listed.split("\nbell")[1][:80]
    bench = load_bench("soft-plc", site, f"127.0.0.1:{port}")
    with closing(RemoteIo(bench.racks[0])) as rack, ModbusTcpClient("127.0.0.1", port=port) as plc:
        rack.write(1 << 26)
        assert connected(rack, plc) == [0, 1 << 10, 0]
        plc.write_register(1, 1)
        plc.write_coil(3, True)
        assert rack.read() == 1 << 16 | 1 << 3
        if not shutil.which("mbpoll"):
            lacking("mbpoll")
        poll = ["mbpoll", "-1", "-0", "-t1", "-r25", "-c3", "-o9", f"-p{port}", "127.0.0.1"]
        said = subprocess.check_output(poll, text=True)
        assert [line[-1] for line in said.splitlines() if line.startswith("[")] == ["0", "1", "0"]
