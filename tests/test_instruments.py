"""Supplies and meters, over real sockets."""

import socket
import threading
from contextlib import closing

import pytest

from rig.bench.play.supply import Supply
from rig.errors import BenchError
from rig.files import document, library
from rig.model.bench import InstrumentSpec
from rig.model.bench_file import SupplyEntry
from rig.model.profiles import InstrumentProfile
from rig.sim.listener import Listener
from rig_drivers.visa import VisaInstrument


def visa(port, profile, timeout_ms=10_000):
    entry = SupplyEntry(
        profile=profile,
        resource=f"TCPIP::127.0.0.1::{port}::SOCKET",
        ceiling_v=44,
        current_limit_a=4,
        timeout_ms=timeout_ms,
    )
    parsed = document.read(library.find("instruments", profile)).parse(InstrumentProfile)
    return VisaInstrument(InstrumentSpec(entry, parsed))


@pytest.fixture
def device():
    class Scripted:
        def __init__(self):
            self.heard, self.replies = [], {"*IDN?": "maker,model", "SYST:ERR?": '+0,"No error"'}
            self.listener = Listener("127.0.0.1", 0, self.serve)
            self.port = self.listener.port

        def serve(self, connection):
            for line in connection.makefile():
                self.heard.append(line.strip())
                if reply := self.replies.get(line.strip()):
                    connection.sendall(f"{reply() if callable(reply) else reply}\n".encode())

    scripted = Scripted()
    yield scripted
    scripted.listener.close()


@pytest.mark.parametrize(
    ("profile", "query", "reply", "orders"),
    [
        (
            "keysight-e3634a",
            "MEAS:VOLT?",
            "+3.60E+01",
            ["*CLS", "VOLT:RANG P50V", "CURR 4.000", "VOLT 36.000", "OUTP ON"],
        ),
        ("rigol-dp712", "MEAS:VOLT?", "36.00", ["*CLS", "CURR 4.000", "VOLT 36.000", "OUTP ON"]),
        (
            "rigol-dp821a",
            "MEAS:VOLT?",
            "36.0",
            ["*CLS", "INST:NSEL 1", "CURR 4.000", "VOLT 36.000", "OUTP ON"],
        ),
        ("aim-tti-cpx400dp", "V1O?", "36.00V\r", ["I1 4.000", "V1V 36.000", "OP1 1"]),
        ("aim-tti-cpx400dp", "V1O?", "V1 36.00\r", ["I1 4.000", "V1V 36.000", "OP1 1"]),
    ],
)
def test_each_supply_is_spoken_to_in_its_own_words(device, profile, query, reply, orders):
    device.replies[query] = reply
    with closing(visa(device.port, profile)) as supply:
        assert supply.connect() == "maker,model"
        supply.set_output(36)
        assert supply.volts() == 36
    assert [line for line in device.heard if not line.endswith("?")] == orders


def test_a_port_that_refuses_is_found_at_connection():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(BenchError, match=r"no answer to '\*IDN\?'"):
            visa(unused.getsockname()[1], "rigol-dp712").connect()


def test_after_a_time_out_the_next_query_gets_its_own_answer(device):
    timed_out = threading.Event()
    device.replies |= {"MEAS:VOLT?": lambda: timed_out.wait() and "36", "MEAS:CURR?": "1.5"}
    supply = visa(device.port, "rigol-dp712", timeout_ms=1500)
    with pytest.raises(BenchError, match="no answer"):
        supply.volts()
    timed_out.set()
    assert supply.amps() == 1.5


def test_a_peer_that_has_closed_does_not_hang_the_rig(device):
    supply = visa(device.port, "rigol-dp712", timeout_ms=1500)
    supply.connect()
    device.listener.close()
    with pytest.raises(BenchError, match="no answer"):
        supply.volts()


@pytest.mark.parametrize(("reply", "cause"), [("-9.9E37", "overload"), ("busy", "'busy'")])
def test_a_reading_that_is_none(device, reply, cause):
    device.replies["READ?"] = reply
    with pytest.raises(BenchError, match=cause):
        visa(device.port, "keysight-344xx").volts()


def test_a_refused_command(device):
    device.replies["SYST:ERR?"] = '-222,"Data out of range"'
    with pytest.raises(BenchError, match="out of range"):
        visa(device.port, "rigol-dp712").set_output(36)


def test_nothing_above_the_ceiling_is_ever_sent(device):
    with pytest.raises(BenchError, match="ceiling"):
        visa(device.port, "rigol-dp712").set_output(44.1)
    assert device.heard == []


def test_the_meter_has_the_last_word_and_the_caller_does_not_wait(device):
    asked = threading.Event()
    device.replies |= {
        "MEAS:VOLT?": "36",
        "MEAS:CURR?": "1",
        "READ?": lambda: asked.wait() and "33",
    }
    instruments = visa(device.port, "rigol-dp712"), visa(device.port, "keysight-344xx")
    with closing(Supply(*instruments, ceiling_v=44, accuracy_v=0.4, settle_s=0.01)) as supply:
        pending = supply.set(36)
        assert not pending.done()
        asked.set()
        with pytest.raises(BenchError, match="set to 36 V and gives 33 V"):
            pending.result()
