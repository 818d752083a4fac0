"""`rig replay`, with the real gdb and strace."""

import re
import shlex
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

import fmus
from rig import TerminalHigh, TerminalLow, seconds
from rig.model.site import load_site
from rig.plant.terminals import feed
from rig.replay.recording import _terminals
from support import ROOT, SMOKE, lacking, run_rig, write_case

RELAY = ROOT / "examples/relay-controller"
QUICKLY = ("--bench", "direct")
DEFECT = ("-O0", "-DPRE_WARNING_MS=5000")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs gdb and strace")


def gdb(*commands):
    if not shutil.which("gdb"):
        lacking("gdb")
    words = (word for command in commands for word in ("-ex", command))
    return "--under", shlex.join(["gdb", "-batch", *words, "--args"])


def printed(done):
    return re.findall(r"^\$\d+ = (.*)", done.output, re.M)


@pytest.fixture(scope="module")
def night(tmp_path_factory, c_example):
    """A red run, made in another folder. Its longer case has a restart before the finding."""
    folder = tmp_path_factory.mktemp("night")
    sources = (ROOT / "examples/c-controller").glob("*.c")
    subprocess.run(["cc", "-g", *DEFECT, "-o", folder / "controller", *sources], check=True)
    cases = ("--", "-k", "ordinary_passage or a-dip-pre-warning")
    assert run_rig(folder, "run", *QUICKLY, "--firmware", "./controller", *cases).status == 1
    return folder / "out"


@linux_only
def test_one_command_leads_from_a_red_run_into_the_failing_cycle(rig, night):
    before = ("print controller.warning_ms", "print controller.lowering")
    step = ("tbreak controller_step", "continue", "finish", "print controller.lowering")
    done = rig("replay", night, "--gdb", *gdb(*before, *step, "continue"))
    assert (done.status, printed(done)) == (0, ["5000", "false", "true"]), done.output
    assert re.search(r"breakpoint 1, .*main \(\) at .*host\.c", done.output)
    assert "test_ordinary_passage" in done.output and "as recorded, to the end" in done.output


@linux_only
def test_gdb_gets_the_start_that_leads_to_the_finding_and_can_run_it_again(rig, night):
    commands = ("run", "print controller.warning_ms", "print now") * 2
    done = rig("replay", night, "a-dip-pre", "--stop", *gdb(*commands))
    warned, now = printed(done)[:2]
    assert printed(done) == [warned, now] * 2 and warned == "5000", done.output
    moment = float(re.search(r"just before (\S+) s", done.output)[1])
    assert moment * 1e6 - int(now) > 10e6  # the process counts from the restart


@linux_only
def test_an_fmu_stops_in_its_step(rig, c_example):
    unit = ("--firmware", fmus.example(2, "unit.fmu", *DEFECT), *fmus.HARNESS)
    run = rig("run", *QUICKLY, *unit, *SMOKE)
    done = rig("replay", run.folder, "--gdb", *gdb("print controller.warning_ms"))
    assert printed(done) == ["5000"] and ", fmi2DoStep (" in done.output, done.output


@linux_only
def test_any_wrapper_is_given_every_start(rig, night):
    if not shutil.which("strace"):
        lacking("strace")
    Path("wrap").write_text('#!/bin/sh\necho wrapped\nexec strace -e trace=exit_group "$@"\n')
    Path("wrap").chmod(0o755)
    done = rig("replay", night, "a-dip-pre", "--under", "./wrap")
    assert (done.output.count("wrapped\n"), done.output.count("exit_group(0)")) == (2, 2)
    assert (done.status, "as recorded, to the end" in done.output) == (0, True)


def test_it_tells_where_another_build_first_differs(rig, night, c_example):
    done = rig("replay", night, "--firmware", c_example)
    moment = re.search(r"barrier 1 started down at (\S+) s", done.output)[1]
    assert done.status == 1 and f"first differ at {moment}0 s: barrier.1.lower" in done.output


def test_it_tells_that_the_firmware_has_changed(rig, night):
    shutil.copytree(night, "copy")
    record, was = Path("copy/record.json"), run_rig(night.parent, "replay", "out", "--at", 3)
    text = re.sub(r'("\./controller": ?")\w', r"\1x", record.read_text(encoding="utf-8"))
    record.write_text(text, encoding="utf-8")
    assert "has changed" in rig("replay", "copy").output and "has changed" not in was.output
    assert "Stopped just before 3.000 s" in was.output and "Outputs at 1: t1.a" in was.output


def test_a_wrong_call_exits_2(rig, night):
    for arguments, said in [
        (["test_"], "fits 2 cases"),
        (["test_sequence.py::test_ordinary_pasage"], "Did you mean"),
        (["--at", "nan"], "the case lasts from 0 to"),
        (["--under", "no-such-debugger"], "no such program"),
    ]:
        done = rig("replay", night, *arguments)
        assert (done.status, said in done.output) == (2, True), done.output


EVERY_KIND = """
@pytest.mark.verifies("FLT-6")
def test_it(crossing):
    for terminal in ("X1:3", "X1:7", "AUTO"):
        crossing.play(
            Press("b1.on", at=seconds(6)),
            TerminalLow(terminal, at=seconds(8), lasting=seconds(2)),
            SetSignal("lab.door_open", True, at=seconds(7), lasting=seconds(1)),
            SetSignal("lab.temperature", -10, at=seconds(9)),
            SupplyVoltage(0, at=seconds(16), lasting=seconds(1)),
            until=seconds(25),
        )
"""


def test_terminal_faults_pulses_restarts_and_several_traces_come_out_the_same(rig, relay_example):
    files = ("--site", RELAY / "site.yaml", "--harness", RELAY / "harness.yaml")
    run = rig("run", *QUICKLY, *files, "--firmware", relay_example, "--", write_case(EVERY_KIND))
    done = rig("replay", run.folder, "test_it")
    assert (done.status, done.output.count("as recorded, to the end")) == (0, 3), done.output


def test_the_terminals_follow_from_the_trace_whichever_is_at_fault():
    site = load_site(str(RELAY / "site.yaml"), harness=str(RELAY / "harness.yaml"))
    harness, rest = site.harness, {name for name, level in site.stimuli.items() if level}
    for (terminal, expression), kind in product(
        harness.inputs.items(), (TerminalLow, TerminalHigh)
    ):
        for flipped in (set(), set(expression.names), *({name} for name in expression.names)):
            fed = feed(harness, rest ^ flipped, [kind(terminal, at=seconds(0))])
            assert _terminals(harness, fed.traced) == fed.terminals
