"""Ways in which a run could pass for more than it has shown, or lose what it has."""

import json
import random
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support import OWED, RIG, ROOT, SMOKE, edited, posix_only, write_case

QUICKLY = ("--bench", "direct")
PASSAGE = """
import os, pathlib, signal, time

@pytest.mark.verifies("SEQ-2")
@pytest.mark.parametrize("n", range(3))
def test_passage(crossing, site, n):
    if n == 1:
        {}
    crossing.play(Train("IC3", site.sides[0]))
"""
KILL_ONCE = 'pathlib.Path("first").exists() or (open("first", "w"), os.kill(os.getpid(), 9))'
SCENARIO = "format: 1\ntrains: [{vehicles: IC3, from_side: a}]\n"


def lab(**files):
    Path("testcases").mkdir()
    for name, text in files.items():
        write_case(text, f"testcases/{name}.py")


def test_the_tests_know_what_the_default_site_owes(rig):
    assert f"{OWED} cases" in rig("run", "--dry-run").output


@pytest.mark.parametrize("kept", [(), ("bell",)], ids=["no-outputs", "the-bell"])
def test_a_scenario_does_not_pass_on_outputs_that_are_not_there(rig, site, kept):
    Path("train.yaml").write_text(SCENARIO)
    without = [name for name in site.responses if name not in kept]
    firmware = shlex.join([sys.executable, str(ROOT / "tests/peers/unruly.py"), "-", *without])
    done = rig("play", "train.yaml", "--firmware", firmware, "--out", "out")
    assert (done.status, done.verdicts) == (3, ["skipped"]), done.output


@pytest.mark.parametrize("how", ["node", "ignore", "own-folder", "environment"])
def test_what_is_left_out_is_counted_however_that_came_about(rig, how, monkeypatch):
    cases, own = ROOT / "testcases", 0
    arguments = [f"{cases}/test_sequence.py::test_ordinary_passage"]
    ignored = [f"--ignore={p}" for p in cases.glob("test_*.py") if p.name != "test_sequence.py"]
    if how == "ignore":
        arguments = [*ignored, "-m", "smoke"]
    if how == "environment":
        monkeypatch.setenv("PYTEST_ADDOPTS", shlex.join([*ignored, "-m", "smoke"]))
        arguments = []
    if how == "own-folder":
        lab(test_sequence=PASSAGE.format("pass"))
        arguments, own = [], 3
    record = rig("run", *QUICKLY, "--", *arguments).record
    assert len(record["cases"]) + record["cases_left_out"] == OWED + own


LONG_CLOSURE = """
@pytest.mark.verifies("MTR-4")
def test_standing(crossing, site, side):
    crossing.play(Train(site.traffic.usual, side, moves=[Stop(side.at(15), minutes(9))]))
"""


def test_a_long_closure_with_no_later_train_does_not_verify_their_storing(rig):
    done = rig("run", "--bench", "direct", "--site", "double-track", "--", write_case(LONG_CLOSURE))
    assert done.status == 3, done.output
    assert done.rows["MTR-4"] == "inconclusive"


def test_collecting_is_no_pass(rig):
    assert rig("run", "--", "--co").status == 3


def test_a_site_that_asks_for_more_is_not_passed_on_old_traces(rig):
    fewer = edited("sites", "half-barrier", "  ready_s", "  major_faults: [battery]\n  ready_s")
    assert rig("run", *QUICKLY, "--site", fewer, *SMOKE).status == 0
    assert rig("judge", "out", "--site", fewer, "--out", "same").status == 0
    again = rig("judge", "out", "--site", "half-barrier", "--out", "again")
    assert again.status == 3 and "that the run did not play" in again.output


OWN_CHECK = """
from rig.checks.standing import check
from rig.trace.timeline import ALWAYS

@check("SEQ-1")
def silent(story):
    yield story.never("a bell in our village", story.level("bell"), ALWAYS)
"""


def test_the_failure_of_a_labs_check_outlives_judging_again(rig):
    lab(conftest=OWN_CHECK, test_own=PASSAGE.format("pass"))
    assert rig("run", *QUICKLY).status == 1
    again = rig("judge", "out", "--out", "again")
    assert again.status == 1 and "a bell in our village" in again.output
    shutil.rmtree("testcases")
    assert rig("judge", "out", "--out", "elsewhere").status == 1


def test_a_check_that_the_lab_has_added_since_judges_the_stored_traces(rig):
    assert rig("run", *QUICKLY, *SMOKE).status == 0
    lab(conftest=OWN_CHECK, test_own=PASSAGE.format("pass"))
    again = rig("judge", "out", "--out", "again")
    assert again.status == 1 and "a bell in our village" in again.output


@posix_only
def test_a_kill_while_the_suite_loads_is_resumed_and_not_taken_for_the_run_before(rig):
    assert rig("run", *QUICKLY, *SMOKE).status == 0
    lab(conftest=f"import os, pathlib\n{KILL_ONCE}", test_own=PASSAGE.format("assert False"))
    assert rig("run", *QUICKLY, "--serial", "A7").status == -9
    done = rig("run", "--resume", "out")
    assert (done.status, done.record["identification"]) == (1, {"serial": "A7"})
    assert len([*Path("out/earlier").glob("*/record.json")]) == 1
    assert not [*done.folder.glob(".*")]


def test_a_call_that_is_refused_leaves_nothing(rig):
    assert rig("run", "--site", "nowhere").status == 2 and not Path("out").exists()


def test_firmware_that_is_rebuilt_in_the_run_does_not_pass(rig, c_example):
    shutil.copy(shlex.split(c_example)[0], "controller")
    case = write_case(PASSAGE.format('open("controller", "ab").write(b"new")'))
    done = rig("run", *QUICKLY, "--firmware", "./controller", "--", case)
    assert (done.status, done.verdicts) == (3, ["pass", "error", "error"])
    assert "./controller changed during the run" in done.output


def test_firmware_that_is_only_touched_is_the_same(rig, c_example):
    shutil.copy(shlex.split(c_example)[0], "controller")
    case = write_case(PASSAGE.format('os.utime("controller")'))
    assert rig("run", *QUICKLY, "--firmware", "./controller", "--", case).status == 0


@posix_only
@pytest.mark.parametrize(("file", "what"), [("test_own", "cases"), ("conftest", "checks")])
def test_a_run_does_not_go_on_with_other_cases_or_checks(rig, file, what):
    lab(conftest=OWN_CHECK.replace("ALWAYS)", "~ALWAYS)"), test_own=PASSAGE.format(KILL_ONCE))
    assert rig("run", *QUICKLY).status == -9
    path = Path(f"testcases/{file}.py")
    text = path.read_text()
    path.write_text(text + "EDITED = True\n")
    refused = rig("run", "--resume", "out")
    assert refused.status == 2 and f"the {what} changed" in refused.output
    path.write_text(text)
    done = rig("run", "--resume", "out")
    assert done.status == 0 and done.record["judged_by"].keys() == {"cases", "checks"}


def test_a_tolerance_cannot_empty_a_limit_unsaid(rig):
    site = edited("sites", "half-barrier", more="decision: {tolerances_s: {SEQ-2: 100, REL-1: 9}}")
    done = rig("run", *QUICKLY, "--site", site, "--defect", "pre-warning-short", *SMOKE)
    assert (done.status, done.rows["SEQ-2"]) == (3, "not-verified")
    assert "DEVIATION: the tolerance of REL-1 is 9" in done.output


def test_an_error_before_a_resume_stays_on_the_front_page(rig):
    crash = 'pathlib.Path("first").exists() or (open("first", "w"), 1 / 0)'
    assert rig("run", *QUICKLY, "--", write_case(PASSAGE.format(crash))).status == 3
    done = rig("run", "--resume", "out")
    assert done.status == 0 and "TRIED AGAIN: test_own.py::test_passage[1]" in done.output


def test_a_strict_xfail_gives_one_verdict(rig):
    strict = PASSAGE.format("pass").replace(
        "@pytest", "@pytest.mark.xfail(strict=True)\n@pytest", 1
    )
    done = rig("run", *QUICKLY, "--", write_case(strict))
    assert (done.status, done.record["verdict"]) == (3, "incomplete")


@pytest.mark.parametrize(
    ("name", "site", "status", "said"),
    [
        ("a.YAML", "half-barrier", 0, "a.YAML"),
        ("a.yaml", "half-barier", 2, "Did you mean 'half-barrier'"),
        ("a.yaml", "elsewhere", 0, "LEFT OUT: a.yaml is for 'elsewhere'"),
    ],
)
def test_a_scenario_file_is_not_skipped_unsaid(rig, name, site, status, said):
    lab(test_own=PASSAGE.format("pass"))
    Path("testcases", name).write_text(f"{SCENARIO}site: {site}\n")
    done = rig("run", *QUICKLY)
    assert done.status == status and said in done.output


def test_a_second_run_leaves_the_folder_of_the_first_alone(rig):
    second = [*RIG, "run", "--out", "out", *QUICKLY, *SMOKE]
    meddles = f'assert __import__("subprocess").run({second}).returncode == 3'
    done = rig("run", *QUICKLY, "--", write_case(PASSAGE.format(meddles)))
    assert done.verdicts == ["pass"] * 3
    assert {path.name for path in done.folder.iterdir()}.isdisjoint({"earlier", ".lock"})


def test_a_protocol_that_was_put_in_does_not_verify(rig):
    rig("run", *QUICKLY, *SMOKE)
    Path("out/signed-scan.pdf").touch()
    assert rig("verify", "out").status == 0
    Path("out/protocol.pdf").touch()
    assert rig("verify", "out").status == 1


@posix_only
def test_a_name_in_latin_1(rig):
    done = rig("run", *QUICKLY, "--operator-name", "\udcc6\udcf8", *SMOKE)
    assert done.record["identification"]["operator"] == "Æø"


def test_an_interrupt_while_the_command_loads_has_no_traceback():
    Path("typer.py").write_text("raise KeyboardInterrupt")
    done = subprocess.run([*RIG, "run"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (3, "rig: interrupted\n")


@pytest.mark.slow
@posix_only
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_ends_the_flasher_too(name):
    Path("image.bin").touch()
    script = "(exec 3>held; touch begun; sleep 600) & wait"
    flash = {"command": ["sh", "-c", script], "image": "image.bin"}
    bench = edited("benches", "direct", more=f"flash: {json.dumps(flash)}\n")
    subprocess.run(["mkfifo", "held"], check=True)
    with subprocess.Popen([*RIG, "run", "--bench", bench]) as process, Path("held").open() as held:
        while not Path("begun").exists():
            time.sleep(0.01)
        process.send_signal(getattr(signal, name))
        assert held.read() == ""  # it ends when the flasher's child does
        assert process.wait() == 3


OUTAGE = """
import time
from rig.errors import LinkDown
from rig_drivers.modbus.link import Link

exchange, down_until = Link._exchange, 0

def failing(self, *arguments):
    if time.monotonic() < down_until:
        raise self.broken("the cable is out", LinkDown)
    return exchange(self, *arguments)

Link._exchange = failing
""" + PASSAGE.format('os.path.exists("first") or globals().update(down_until=time.monotonic() + 5)')


def test_a_run_survives_an_outage_of_the_link(rig):
    done = rig("run", "--", write_case(OUTAGE))
    assert (done.status, done.verdicts) == (0, ["pass"] * 3)
    assert "the cable is out" in done.record["cases"][1]["earlier_errors"][0]
    assert rig("verify", "out").status == 0


def test_a_link_that_stays_down_leaves_a_run_to_resume(rig):
    bench = edited("benches", "virtual", more="outage_s: 0.5")
    done = rig("run", "--bench", bench, "--", write_case(OUTAGE.replace("+ 5", "+ 600")))
    assert (done.status, done.verdicts) == (3, ["pass", "error", "skipped"])
    Path("first").touch()
    assert rig("run", "--resume", "out").verdicts == ["pass"] * 3


LOGGING = """
import hashlib, json, os, pathlib

EDITION = 0

@pytest.mark.verifies("SEQ-2")
@pytest.mark.parametrize("n", range(4))
def test_passage(crossing, site, n):
    trap = pathlib.Path(f"trap-{n}")
    what = trap.exists() and trap.read_text()
    trap.unlink(missing_ok=True)
    if what == "rebuild":
        open("controller", "ab").write(b"new")
    build = hashlib.sha256(open("controller", "rb").read()).hexdigest()
    pathlib.Path(f"met-{n}").write_text(json.dumps([build, EDITION, site.source.sha256, what]))
    crossing.play(Train("IC3", site.sides[0]))
    if what == "kill":
        os.kill(os.getpid(), 9)
    assert 1 / (what != "error") and what != "fail"
"""


@posix_only
def test_whatever_happens_a_pass_is_of_one_firmware_site_and_suite(rig, c_example, seed):
    draw = random.Random(seed)
    shutil.copy(shlex.split(c_example)[0], "controller")
    site, cases = edited("sites", "half-barrier"), Path(write_case(LOGGING))
    chosen = sorted(draw.sample(range(4), draw.randint(2, 4)))
    call = [*QUICKLY, "--site", site, "--firmware", "./controller", "--"]
    call += [f"{cases}::test_passage[{n}]" for n in chosen]
    harm = {
        "cases": lambda: cases.write_text(cases.read_text().replace("EDITION = ", "EDITION = 1+")),
        "site": lambda: Path(site).write_text(Path(site).read_text() + "\n#"),
        "firmware": lambda: Path("controller").write_bytes(Path("controller").read_bytes() + b"x"),
    }
    happened = []
    for sitting in range(3):
        trap = draw.choice(["kill", "kill", "error", "error", "rebuild", "fail"])
        if sitting < 2:
            Path(f"trap-{draw.choice(chosen)}").write_text(trap)
        done = rig("run", *(["--resume", "out"] if sitting else call))
        if not Path("out/journal").exists():
            break
        happened += [what for what in harm if draw.random() < 0.15 and not harm[what]()]
    met = [json.loads(path.read_text()) for path in Path().glob("met-*")]
    alike = len(met) == len(chosen) and all(each == [*met[0][:3], False] for each in met)
    assert "\nPASS" not in done.output  # the shipped cases are owed too
    if done.status == 0:
        record = done.record
        assert alike and met[0][0] == record["firmware_files"]["./controller"]
        assert len(record["cases"]) == len(chosen) and "PARTIAL PASS" in done.output
    else:  # and it is not withheld without a cause
        assert happened or not alike or b"new" in Path("controller").read_bytes()[-9:]


def pytest_generate_tests(metafunc):
    if "seed" in metafunc.fixturenames:
        metafunc.parametrize("seed", range(16 if metafunc.config.getoption("every_peer") else 4))
