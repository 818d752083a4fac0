"""Each known quirk of racks and supplies is borne, or refused with the key that fixes it."""

import os
import re
import struct
import threading
import time
from contextlib import closing

import pytest

import quirky
from fakes import Beckhoff, Device, open_rack
from quirky import station_on
from rig import Train
from rig.bench.crossing import Crossing
from rig.errors import BenchError, UsageError
from rig.files import document, library
from rig.model.bench import InstrumentSpec, load_bench
from rig.model.bench_file import SupplyEntry
from rig.model.profiles import InstrumentProfile, RackProfile
from rig.sim.instrument import SimulatedSupply
from rig.sim.listener import Listener
from rig_drivers.visa import VisaInstrument
from support import ROOT, edited, posix_only


def smoke(station):
    crossing = Crossing(station, station.site)
    crossing.play(Train(station.site.traffic.usual, from_side=station.site.sides[0]))
    verdicts = {(result.requirement, result.verdict) for result in crossing.results}
    assert {("SEQ-2", "pass"), ("REL-1", "pass")} <= verdicts
    assert not {verdict for _, verdict in verdicts} & {"fail", "inconclusive"}
    assert not crossing.played[0].outages


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        (quirky.NoFunction15, {"single_writes": True}),
        (
            quirky.NoFunction15,
            {
                "single_writes": True,
                "registers": {"inputs_at": 0, "outputs_at": 0, "read_back_at": 0},
            },
        ),
        (quirky.OneConnection, {"units": (1, 2)}),
        (quirky.ClosesWhenIdle, {}),
        (quirky.NeedsAGap, {"gap_ms": 1}),
        (quirky.NeedsATurnaround, {}),
        (quirky.ReadsBackLate, {"read_back_ms": 20}),
        (quirky.StrayPadding, {}),
    ],
)
def test_an_ordinary_passage_passes_on_a_rack_with_a_quirk(site, kind, keys):
    device = kind(site)
    with station_on(device, **keys) as station:
        station.connect()
        device.meanwhile()
        smoke(station)
        device.meanwhile()
    assert (device.cabinet.coils, device.units) == (0, set(keys.get("units", [1])))


class VerySlow(quirky.NeedsAGap):
    gap_s = 3600


class VeryLate(quirky.ReadsBackLate):
    lag_s = 3600


@pytest.mark.parametrize(
    ("kind", "keys", "said"),
    [
        (quirky.NoFunction15, {}, "no function 15; set single_writes: true"),
        (VerySlow, {"timeout_ms": 200}, "no reply.*set gap_ms"),
        (VeryLate, {}, "does not read back.*raise read_back_ms"),
        (VeryLate, {"read_back_ms": 20}, "does not read back.*raise read_back_ms"),
    ],
)
def test_without_its_key_the_error_names_it(site, kind, keys, said):
    with pytest.raises(BenchError, match=said), station_on(kind(site), **keys) as station:
        smoke(station)


def test_the_time_for_reading_back_widens_every_stimulus(site):
    bench = load_bench(edited("benches", "lab", ":5020", ":5020\n    read_back_ms: 30"), site)
    assert {(w.driven, w.delay) for w in bench.wires} == {(True, (0, 30_000)), (False, (0, 0))}


@pytest.mark.parametrize("link", ["rtu", "rtu-over-tcp"])
def test_a_broadcast_is_refused(site, link):
    bench = edited("benches", "lab", ":5020", f":5020\n    link: {link}\n    unit: 0")
    with pytest.raises(UsageError, match=r"racks\.main\.unit.*broadcast"):
        load_bench(bench, site)


def test_the_coils_that_start_pulse_trains_are_out_of_reach(site):
    moxa = ("profile: simulated\n", "profile: moxa-e1212\n")
    assert load_bench(edited("benches", "lab", *moxa, "in-order", "{b1.on: 15}"), site).wires
    with pytest.raises(UsageError, match=r"b1\.on.*has 16 outputs"):
        load_bench(edited("benches", "lab", *moxa, "in-order", "{b1.on: 16}"), site)


def test_every_shipped_profile_has_its_ceilings():
    for path in (ROOT / "config/racks").iterdir():
        rack = document.read(path).parse(RackProfile)
        assert rack.inputs and rack.outputs, path
    for path in (ROOT / "config/instruments").iterdir():
        instrument = document.read(path).parse(InstrumentProfile)
        assert instrument.max_a or instrument.kind == "meter", path


@pytest.mark.parametrize("code", [1, 2, 3, 4, 5, 6, 7, 8, 10, 11])
def test_every_exception_has_a_name(code):
    device = Device()
    device.answer = lambda request: struct.pack("BB", request[0] | 0x80, code)
    with closing(device.listener), pytest.raises(BenchError, match=f"exception {code} ") as raised:
        open_rack(device.address).read()
    assert "not in the standard" not in str(raised.value)


def test_a_beckhoff_watchdog_is_left_as_it_was_found():
    device = Beckhoff()
    device.registers |= {0x1120: 700, 0x1122: 0}
    with closing(device.listener):
        rack = open_rack(device.address, profile="beckhoff-bk9000")
        for _ in range(2):
            rack.arm()
            rack.arm()
            assert device.watchdog_ms == 60_000
            rack.make_safe()
            assert (device.registers[0x1120], device.registers[0x1122]) == (700, 0)


@pytest.mark.parametrize("with_edges", [False, True])
def test_a_rehearsed_scan_has_the_requests_of_a_real_one_and_writes_nothing(with_edges):
    device = Device()
    with closing(device.listener):
        rack = open_rack(device.address)
        rack.rehearse(with_edges)
        rehearsed = [request[0] for request in device.requests]
        rack.write(0)
        rack.read()
        rack._verified = time.monotonic() + 3600
        device.requests.clear()
        device.inputs ^= with_edges
        rack.write(int(with_edges))
        rack.read()
    assert (len(rehearsed), set(rehearsed)) == (len(device.requests), {1, 2})


def supply(profile, resource, **entry):
    entry = SupplyEntry(
        profile=profile, resource=resource, ceiling_v=44, current_limit_a=1, **entry
    )
    parsed = document.read(library.find("instruments", profile)).parse(InstrumentProfile)
    return closing(VisaInstrument(InstrumentSpec(entry, parsed)))


def socket_of(listener):
    return f"TCPIP::127.0.0.1::{listener.port}::SOCKET"


@posix_only
def test_an_e3634a_on_rs_232_gets_two_stop_bits_and_remote_mode_first():
    import termios

    ours, theirs = os.openpty()
    heard = []

    def answer():
        for line in os.fdopen(ours, closefd=False):
            heard.append(line.strip())
            if "SYST:REM" in heard and line.endswith("?\n"):
                os.write(ours, b"+0\n")

    threading.Thread(target=answer, daemon=True).start()
    resource = f"ASRL{os.ttyname(theirs)}::INSTR"
    with supply("keysight-e3634a", resource, serial={"baud": 4800}, timeout_ms=20_000) as e3634a:
        e3634a.connect()
        _, _, control, _, baud, _, _ = termios.tcgetattr(theirs)
    assert (heard[:2], baud) == (["SYST:REM", "*IDN?"], termios.B4800)
    assert control & termios.CSTOPB


class Hasty(SimulatedSupply):
    """Of the commands that arrive together, it hears only the first."""

    def __init__(self):
        super().__init__(lambda volts: None, lambda: 0)

    def serve(self, connection):
        while data := connection.recv(1000):
            if reply := self._obey(*data.decode().splitlines()[0].split()):
                connection.sendall(f"{reply}\n".encode())


def test_a_supply_that_drops_commands_is_refused_with_the_key():
    with (
        closing(Listener("127.0.0.1", 0, Hasty().serve)) as listener,
        supply("rigol-dp712", socket_of(listener), timeout_ms=500) as hasty,
        pytest.raises(BenchError, match=r"no answer.*set pause_ms"),
    ):
        hasty.set_output(36)


def test_a_pause_keeps_the_commands_apart(monkeypatch):
    """Each pause lasts until the supply has dealt with all that was sent, however busy we are."""
    device, pauses, dealt = Hasty(), [], threading.Semaphore(1)
    obey = device._obey
    device._obey = lambda *words: (obey(*words), dealt.release())[0]
    clock = type("Clock", (), {"monotonic": lambda: 1})
    clock.sleep = lambda seconds: (pauses.append(seconds), dealt.acquire(timeout=20))
    monkeypatch.setattr("rig_drivers.visa.time", clock)
    with (
        closing(Listener("127.0.0.1", 0, device.serve)) as listener,
        supply("rigol-dp712", socket_of(listener), pause_ms=250, timeout_ms=20_000) as hasty,
    ):
        hasty.set_output(36)
        assert hasty.volts() == 36
    assert pauses[1:] == [0.25] * 6


def test_an_aim_tti_gets_the_time_that_it_takes_to_settle():
    def serve(connection):
        for line in connection.makefile():
            if line.startswith("V1V"):
                time.sleep(0.3)
            if line.startswith("V1O?"):
                connection.sendall(b"36.00V\n")

    with (
        closing(Listener("127.0.0.1", 0, serve)) as listener,
        supply("aim-tti-cpx400dp", socket_of(listener), timeout_ms=100) as cpx,
    ):
        cpx.set_output(36)
        assert cpx.volts() == 36


@pytest.mark.parametrize(("profile", "amps"), [("rigol-dp821a", "1.05"), ("rigol-dp712", "3.2")])
def test_a_current_limit_above_what_the_supply_gives_is_refused(site, profile, amps):
    make = ("simulated-supply", profile)
    assert load_bench(edited("benches", "lab", *make, "_a: 15", f"_a: {amps}"), site).supply
    with pytest.raises(UsageError, match=f"current_limit_a.*above the {re.escape(amps)} A"):
        load_bench(edited("benches", "lab", *make, "_a: 15", "_a: 3.3"), site)
