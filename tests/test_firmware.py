"""Firmware that misbehaves, or has fewer signals than the site."""

import shlex
import sys

import pytest

from support import ROOT, SMOKE, edited, posix_only, write_case


def firmware(*arguments):
    return shlex.join([sys.executable, str(ROOT / "tests/peers/unruly.py"), *arguments])


@pytest.mark.parametrize(
    ("trick", "said"),
    [
        ("crash", "crashed with exit status 7"),
        ("hang", "hangs at 'run"),
        ("spin", "its time stays at"),
        pytest.param("killed", "ended from outside, by SIGKILL", marks=posix_only),
        ("babble", "malformed line 'hello'"),
        ("too-few-bits", "malformed line"),
        ("early", "gave its time as 0"),
        ("late", "gave its time as"),
        ("endless-line", "malformed line"),
    ],
)
def test_one_case_ends_and_the_others_are_kept(rig, trick, said):
    bench = edited("benches", "virtual", "link: modbus", "link: modbus\n  firmware_timeout_s: 5")
    cases = "ordinary_passage or on_and_off_twice or nothing_happens"
    done = rig("run", "--bench", bench, "--firmware", firmware(trick), "--", "-k", cases)
    assert (done.status, done.verdicts) == (3, ["error", "pass", "pass"]), done.output
    assert said in done.record["cases"][0]["message"]
    assert "powered on" in done.record["cases"][1]["firmware_stderr"]
    if trick == "crash":
        again = rig("replay", done.folder)
        assert (again.status, "As in the run" in again.output) == (0, True), again.output
    assert "fail" not in done.rows.values()


DIPS = """
@pytest.mark.needs("supply")
@pytest.mark.verifies("PWR-1")
@pytest.mark.parametrize("volts", [0, 28])
def test_it(crossing, volts):
    run = crossing.play(SupplyVoltage(volts, at=seconds(8), lasting=seconds(2)), until=seconds(30))
    run.expect(run.road.open).throughout(seconds(20), seconds(25))
"""


def test_a_loss_of_supply_restarts_it_and_its_memory_lasts_for_the_case(rig):
    done = rig("run", "--bench", "direct", "--firmware", firmware("-"), "--", write_case(DIPS))
    logs = [case["firmware_stderr"].splitlines() for case in done.record["cases"]]
    assert (done.status, logs) == (0, [["powered on 1", "powered on 2"], ["powered on 1"]])
    assert "no voltage range or current is tested" in done.record["conditions"]["controller"]


def test_one_that_does_not_come_back_is_an_error(rig):
    done = rig("run", "--firmware", firmware("no-restart"), "--", write_case(DIPS))
    assert (done.status, done.verdicts) == (3, ["error", "pass"]), done.output
    assert "after a loss of supply" in done.output and "bad checksum" in done.output


def test_one_that_never_starts_has_not_failed(rig):
    done = rig("run", "--firmware", firmware("stillborn"), *SMOKE)
    assert (done.status, done.verdicts, "bad checksum" in done.output) == (3, ["error"], True)


IMPATIENT = """
from rig.plugin.session import Session
Session.timeout_s = lambda *_: 8

@pytest.mark.verifies("SEQ-8")
def test_it(crossing):
    run = crossing.play(until=seconds(4))
    run.expect(run.road.open).throughout(seconds(2), seconds(3))
"""


def test_slow_firmware_is_not_cut_off(rig):
    """It takes 12 s, which is longer than both the time for a reply and that for a case."""
    bench = edited("benches", "direct", "link: direct", "link: direct\n  firmware_timeout_s: 5")
    done = rig("run", "--bench", bench, "--firmware", firmware("slow"), "--", write_case(IMPATIENT))
    assert done.verdicts == ["pass"], done.output


def test_a_wrong_greeting(rig):
    done = rig("run", "--firmware", firmware("wrong-greeting"), *SMOKE)
    assert (done.status, done.verdicts) == (3, ["error"])
    assert "not with 'crossing-firmware 1'" in done.output


def test_a_name_that_the_site_does_not_know(rig):
    done = rig("run", "--firmware", firmware("unknown-name"))
    assert (done.status, "Did you mean 'bell'" in done.output) == (2, True)


@pytest.mark.parametrize(
    ("left_out", "unverified"),
    [
        ("fault_lamp", {"FLT-4"}),
        ("mains.ok", {"FLT-3", "FLT-4", "RMT-1", "SEC-3", "SEQ-9"}),
        ("bell", {"SEQ-1", "SEQ-8"}),
        ("barrier.2.lower", {f"SEQ-{n}" for n in "12578"} | {"SEC-3", "FLT-3", "FLT-4", "RMT-1"}),
    ],
)
def test_what_is_not_wired_is_not_verified(rig, left_out, unverified):
    cases = "ordinary_passage or as_usual_without_mains"
    done = rig("run", "--firmware", firmware("without", left_out), "--", "-k", cases)
    assert done.status == 3
    assert {row for row, verdict in done.rows.items() if verdict != "pass"} == unverified
    assert set(done.rows.values()) == {"pass", "not-verified"}
    assert left_out in done.output
