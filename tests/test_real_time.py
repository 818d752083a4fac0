"""The real clock against `rig serve`, and links that lie.

So that a busy machine decides nothing here, the site has a very slow flash and generous limits.
The benchmarks run the shipped site.
"""

import json
import re
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import Mock

import pytest

from fakes import Proxy, delaying, flipping, once
from rig.model.site import load_site
from rig.sim.serve import Server
from rig.trace.file import read_trace
from support import RIG, ROOT, SMOKE, edited, posix_only, write_case

SLOW = "deviations: {reaction_s: {value: 40, reason: So that a busy machine decides nothing.}}"
SHORT_CASE = """
@pytest.mark.verifies("FLT-3")
def test_mains(crossing):
    crossing.play(MainsFailure(at=seconds(60), lasting=seconds(50)), until=seconds(120))
"""


@pytest.fixture
def patient():
    """Arguments for `rig run`. At speed 20, only a stall of seconds would matter."""
    site = edited(
        "sites",
        "half-barrier",
        *("reaction_s: 0.5", "reaction_s: 40", "[50, 70]", "[0.7, 0.7]", "[40, 60]", "[50, 50]"),
        more=f"decision: {{simultaneous_s: 40}}\n{SLOW}",
    )
    link = ":5020\n    timeout_ms: 1500\n    watchdog_ms: 5000"
    # At this speed the default period would keep a core busy with scans.
    bench = edited("benches", "lab", ":5020", link, more="scan_ms: 200\noutage_s: 1\n")
    return "--site", site, "--bench", bench


@pytest.fixture
def server():
    with Server(load_site("half-barrier"), speed=20) as running:
        yield running


@contextmanager
def started(*arguments):
    command = [*RIG, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_case_passes_against_rig_serve(rig, patient, c_example):
    with started("serve", "--port", 0, "--speed", 20, "--firmware", c_example) as serve:
        address = re.search(r"127\.0\.0\.1:\d+", serve.stdout.readline())[0]
        done = rig("run", *patient, "--rack", address, "--", write_case(SHORT_CASE))
    assert (done.status, done.rows) == (0, {"FLT-3": "pass"}), done.output
    conditions = done.record["conditions"]
    assert (conditions["clock"], conditions["simulated"]) == ("real", True)
    assert "firmware" in conditions["controller"] and done.record["scans"]["count"] > 10


@posix_only
def test_the_plc_keeps_the_time_while_the_rig_is_stopped(rig):
    """The shipped site, with a lead and a watchdog that no busy machine outlasts."""
    more = "plc: {cycle_ms: 5, lead_s: 60, record: 2048}"
    patient = ("timeout_ms: 2000", "timeout_ms: 30000", "watchdog_ms: 5000", "watchdog_ms: 60000")
    bench = ("--bench", edited("benches", "lab-plc", *patient, more=more))
    with started("serve", "--port", 0, "--speed", 10, *bench) as serve:
        rack = ("--rack", re.search(r"127\.0\.0\.1:\d+", serve.stdout.readline())[0])
        checked = rig("bench", "check", *bench, *rack)
        with started("run", *bench, *rack, "--out", "out", *SMOKE) as process:
            wait_for(lambda: any(Path("out").glob("traces/*")))
            for _ in range(3):
                time.sleep(1)
                process.send_signal(signal.SIGSTOP)
                time.sleep(0.4)
                process.send_signal(signal.SIGCONT)
            assert process.wait() == 0, process.stdout.read()
    assert (checked.status, "cycles at 5.0 ms: mean 5.0 ms" in checked.output) == (0, True)
    record = json.loads(Path("out/record.json").read_text(encoding="utf-8"))
    assert [case["verdict"] for case in record["cases"]] == ["pass"]
    assert (record["scans"]["period_ms"], record["scans"]["longest_ms"]) == (5, 5)


def test_bench_check_names_the_cases_that_the_real_scan_is_too_slow_for(rig):
    """Each request takes 10 ms at least. The wheel's 40 ms would do for a scan of one."""
    site = "dsb1959-wsr"
    bench = edited("benches", "lab", ":5020", ":5020\n    timeout_ms: 30000\n    gap_ms: 10")
    with Server(load_site(site)) as server:
        done = rig("bench", "check", bench, "--site", site, "--rack", f"127.0.0.1:{server.port}")
        assert (done.status, server.cabinet.coils) == (3, 0)
    assert re.search(r"test_ordinary_passage: .* must hold a state for 40.0 ms", done.output)
    assert "test_nothing_happens_without_a_train" not in done.output
    assert "A run goes by scan_ms" in done.output


DOOR_CASE = """
@pytest.mark.verifies("FLT-3")
def test_door(crossing):
    frost = SetSignal("lab.temperature", -10, at=seconds(60))
    door = SetSignal("lab.door_open", 1, at=seconds(60))
    run = crossing.play(frost, door, until=seconds(120))
    warm = run.value("lab.heater_current").between(1.9, 2.1) & run.signal("lab.cabinet_light")
    run.expect(warm).within(seconds(40), after=door.at)
"""


def test_a_harness_works_against_rig_serve(rig, patient, relay_example):
    example = ROOT / "examples/relay-controller"
    text = (example / "site.yaml").read_text(encoding="utf-8")
    text = text.replace("reaction_s: 0.5", "reaction_s: 40").replace("[50, 70]", "[0.7, 0.7]")
    Path("own.yaml").write_text(
        text + f"decision: {{simultaneous_s: 40}}\n{SLOW}", encoding="utf-8"
    )
    own = ("--site", "own.yaml", "--harness", example / "harness.yaml")
    with started("serve", "--port", 0, "--speed", 20, "--firmware", relay_example, *own) as serve:
        address = re.search(r"127\.0\.0\.1:\d+", serve.stdout.readline())[0]
        done = rig("run", *own, *patient[2:], "--rack", address, "--", write_case(DOOR_CASE))
    assert (done.status, done.rows) == (0, {"FLT-3": "pass"}), done.output


def test_real_drives_verify_the_barriers_travel(rig, patient):
    press = 'Press("b1.on", at=seconds(1), lasting=seconds(45))'
    case = '@pytest.mark.verifies("SEQ-3")\ndef test_travel(crossing):\n'
    case += f"    crossing.play({press}, until=seconds(50))"
    site = edited("sites", "half-barrier", "[50, 70]", "[0.7, 0.7]", "[40, 60]", "[50, 50]")
    bench = Path(patient[3])
    # At this speed a short stall spans a flash, which a second reading takes for a bad reply.
    unconfirmed = bench.read_text().replace("watchdog_ms:", "verify: false\n    watchdog_ms:")
    bench.write_text(unconfirmed + "barrier_drives: real\n")
    with Server(load_site("half-barrier"), speed=10, own_drives=True) as server:
        done = rig(
            "run",
            "--site",
            site,
            "--bench",
            bench,
            "--rack",
            f"127.0.0.1:{server.port}",
            "--",
            write_case(case),
        )
    (travel,) = (c for c in done.record["cases"][0]["checks"] if c["requirement"] == "SEQ-3")
    assert travel["measured"]["min"] <= 12 <= travel["measured"]["max"]


def blanking(request, reply):
    return reply[:9].ljust(len(reply), b"\0") if request[7] == 2 else reply


def tripping(server):
    def trip(request, reply):
        server.rack._watchdog[0x1006], server.cabinet.coils = 2, 0
        return reply

    return trip


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (delaying(2), "timed out: no reply"),
        (lambda request, reply: b"", "timed out: no reply"),
        (lambda request, reply: reply[:-1], "short reply"),
        (lambda request, reply: reply * 2, "repeated"),
        (once(flipping(9, 0x01, 2)), "altered"),
        (flipping(10, 0x20, 2), "altered"),
        (blanking, "altered"),
        (flipping(7, 0x03, 2), "function code"),
        (lambda request, reply: None, "closed or reset"),
        (tripping, "watchdog has tripped"),
    ],
    ids=[
        "delay",
        "drop",
        "shorten",
        "repeat",
        "alter-once",
        "alter",
        "blank",
        "function",
        "reset",
        "trip",
    ],
)
def test_a_bad_link_ends_the_case_as_an_error(rig, patient, server, spoil, cause):
    # The second write is the mains failure, in the middle of the case.
    proxy = Proxy(server.port, tripping(server) if spoil is tripping else spoil, after=2)
    done = rig("run", *patient, "--rack", proxy.address, "--", write_case(SHORT_CASE))
    proxy.listener.close()
    assert (done.status, done.verdicts, done.rows) == (3, ["error"], {"FLT-3": "inconclusive"})
    (case,) = done.record["cases"]
    assert cause in case["message"] and cause in done.output
    assert 60 <= case["scenario_seconds"] < 120
    assert not server.supply.on


def test_a_restarted_rig_serve_is_found_again_and_the_case_is_repeated(patient, server):
    bench = Path(patient[3])
    bench.write_text(bench.read_text().replace("outage_s: 1", "outage_s: 120"))
    call = ("--rack", f"127.0.0.1:{server.port}", "--out", "out", "--", write_case(SHORT_CASE))
    with started("run", *patient, *call) as process:
        wait_for(in_the_case(server))
        server.close()
        time.sleep(5)
        with Server(load_site("half-barrier"), port=server.port, speed=20) as again:
            assert process.wait() == 0
            assert (again.cabinet.coils, again.supply.on) == (0, False)
        assert "TRIED AGAIN: test_own.py::test_mains" in process.stdout.read()
    (case,) = json.loads(Path("out/record.json").read_text(encoding="utf-8"))["cases"]
    assert (case["verdict"], len(case["earlier_errors"])) == ("pass", 1)
    assert read_trace(Path("out", *case["earlier_traces"])).end > 0


@posix_only
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_during_flashing_leaves_the_bench_safe(patient, server, name):
    Path("image.bin").touch()
    flash = {"command": ["sh", "-c", "touch begun; sleep 600"], "image": "image.bin"}
    bench = Path(patient[3])
    bench.write_text(f"{bench.read_text()}flash: {json.dumps(flash)}\n")
    with started("run", *patient, "--rack", f"127.0.0.1:{server.port}", *SMOKE) as process:
        wait_for(Path("begun").exists)
        assert server.supply.on and server.cabinet.coils
        process.send_signal(getattr(signal, name))
        assert process.wait() == 3
    assert (server.cabinet.coils, server.supply.on) == (0, False)


def in_the_case(server):
    mains = 1 << server.cabinet.driven.index("mains.ok")
    return lambda: server.cabinet.coils and not server.cabinet.coils & mains


@contextmanager
def long_run(patient, server):
    case = write_case(
        SHORT_CASE.replace("seconds(50)", "hours(1)").replace("seconds(120)", "hours(2)")
    )
    rack = f"127.0.0.1:{server.port}"
    with started("run", *patient, "--rack", rack, "--out", "long", "--", case) as process:
        wait_for(in_the_case(server))
        yield process


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_an_interrupt_leaves_the_bench_safe_and_the_record_written(patient, server, name):
    with long_run(patient, server) as process:
        process.send_signal(getattr(signal, name))
        assert process.wait() == 3
    assert (server.cabinet.coils, server.supply.on) == (0, False)
    record = json.loads(Path("long/record.json").read_text(encoding="utf-8"))
    assert (record["verdict"], record["cases"][0]["verdict"]) == ("incomplete", "error")
    assert name in record["cases"][0]["message"] and Path("long/report.html").exists()


def test_one_run_at_a_time_and_a_kill_leaves_it_to_the_watchdog(rig, patient, server):
    rack = ("--rack", f"localhost:{server.port}")
    with long_run(patient, server) as process:
        second = rig("run", *patient, *rack, *SMOKE)
        assert (second.status, "another run is using it" in second.output) == (3, True)
        assert in_the_case(server)()
        process.kill()
    wait_for(lambda: server.rack.tick() or not server.cabinet.coils)
    assert rig("run", *patient, *rack, "--", write_case(SHORT_CASE)).status == 0


def test_a_supply_that_trips_is_not_the_controllers_failure(patient, server):
    with long_run(patient, server) as process:
        # Cut within one scan, the answer to the mains failure would look like a spoilt reply.
        serve_one = server.rack.serve_one = Mock(wraps=server.rack.serve_one)
        wait_for(lambda: serve_one.call_count > 50)
        server.supply.on = False
        server.cabinet.set_volts(0)
        assert process.wait() == 3
        assert "set to 36 V and gives 0 V" in process.stdout.read()


def test_an_exception_in_a_case_leaves_the_bench_safe(rig, patient, server):
    rack = f"127.0.0.1:{server.port}"
    done = rig("run", *patient, "--rack", rack, "--", write_case(SHORT_CASE + "    1 / 0"))
    assert (done.status, server.cabinet.coils, server.supply.on) == (3, 0, False)


def test_a_rack_that_is_not_there(rig, server):
    server.close()
    done = rig("run", "--bench", "lab", "--rack", f"127.0.0.1:{server.port}", *SMOKE)
    assert (done.status, done.verdicts, "cannot connect" in done.output) == (3, ["error"], True)


def test_serve_and_bench_must_agree_on_the_signals(rig, server):
    done = rig("run", "--bench", "lab-drives", "--rack", f"127.0.0.1:{server.port}", *SMOKE)
    assert (done.status, "--drives" in done.output) == (2, True)


def test_bench_check_tells_what_is_lacking_and_switches_nothing(rig, patient, server):
    bench = Path(patient[3])
    bench.write_text(bench.read_text().replace(" in-order", "\n  bell: 16\n  b1.on: 29"))
    done = rig("bench", "check", *patient, "--rack", f"127.0.0.1:{server.port}")
    assert (done.status, server.cabinet.coils, server.supply.on) == (3, 0, True)
    for said in ("answers", "2 of 62 signals", "Not wired: t1.a.approach.outer", "SEQ-2", "36 V"):
        assert said in done.output


def test_bench_wiring_lists_the_terminals(rig):
    done = rig("bench", "wiring", "--bench", "lab")
    assert done.status == 0 and re.search(r"bell +main input 16", done.output)


def test_the_point_to_point_test_finds_a_dead_input(patient, server):
    bench = Path(patient[3])
    bench.write_text(bench.read_text().replace(" in-order", "\n  b1.on: 29\n  bell: 16"))
    command = [*RIG, "bench", "wiring", "--test", *patient, "--rack", f"127.0.0.1:{server.port}"]
    lines, coils = [], []
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as guide:
        for line in guide.stdout:
            lines.append(line.strip())
            if "OPERATOR" in line:
                coils.append(server.cabinet.coils)
                print(file=guide.stdin, flush=True)
    assert (guide.returncode, coils, server.cabinet.coils) == (1, [1 << 29, 0], 0)
    assert {"b1.on: right.", "bell: WRONG. The rack saw nothing change."} <= set(lines), lines[-6:]
