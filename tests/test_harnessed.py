"""The suite through a harness, on controllers that were written without sight of the checks."""

import subprocess
from pathlib import Path

import pytest

from logs import audited, rows_with, terminal_events, write_log
from rig.model.site import load_site
from rig.trace.file import read_trace
from support import ROOT, SMOKE, build_c, edited, write_case

PEER, EXAMPLE = ROOT / "tests/peers/harnessed", ROOT / "examples/relay-controller"
MAKERS = {"plain": "motor", "free-running": "gravity", "wary": "motor", "relay": "relay"}
SAMPLED_MAKERS = ("free-running", "relay")
SAMPLED_DEFECTS = (
    "both-high-accepted",
    "striker-stuck",
    "hold-drops-early",
    "secured-in-lamp-test",
)
QUICKLY = ("--bench", "direct")


@pytest.fixture(scope="session")
def peer(tmp_path_factory):
    return build_c(tmp_path_factory, PEER.glob("*.c"))


@pytest.fixture
def example(relay_example):
    files = ("--site", EXAMPLE / "site.yaml", "--harness", EXAMPLE / "harness.yaml")
    return *files, "--firmware", relay_example


def made_by(peer, maker, *more):
    gravity = ("travel_s: 12", "travel_s: 12\n  drive: gravity") * (MAKERS[maker] == "gravity")
    site, harness = edited("sites", "half-barrier", *gravity), PEER / f"{MAKERS[maker]}.yaml"
    firmware = " ".join([peer, "--maker", maker, *more])
    return "--site", site, "--harness", harness, "--firmware", firmware


def pytest_generate_tests(metafunc):
    everything = metafunc.config.getoption("every_peer")
    if "maker" in metafunc.fixturenames:
        metafunc.parametrize("maker", MAKERS if everything else SAMPLED_MAKERS)
    if "part" in metafunc.fixturenames:
        metafunc.parametrize("part", range(len(SAMPLED_DEFECTS)))


def test_every_maker_passes(rig, peer, maker, sample):
    bench = "virtual" if maker == "relay" else "direct"
    done = rig("run", "--bench", bench, *made_by(peer, maker), "--", "-m", "not long", *sample)
    assert (done.status, done.rows["FLT-6"]) == (0, "pass"), done.output


def test_defects_fail_the_row_that_they_break(rig, peer, every_peer, part):
    listing = subprocess.check_output(f"{peer} --list", shell=True, text=True).splitlines()
    rows = dict(line.split()[1:3] for line in listing if line.startswith("defect"))
    for name in list(rows if every_peer else SAMPLED_DEFECTS)[part :: len(SAMPLED_DEFECTS)]:
        maker = "relay" if name.startswith("relay") else "plain"
        call, row = ("run", *QUICKLY, *made_by(peer, maker, "--defect", name)), rows[name]
        done = rig(*call, "--requirement", row, "--", "-x")
        if done.rows[row] != "fail":  # another row failed first, or another row's case finds it
            done = rig(*call, "--", "-m", "not long")
        assert (name, done.status, done.rows[row]) == (name, 1, "fail")


def test_a_scanning_clock_gives_no_false_alarm(rig, peer, sample):
    cases = ("-p", "sampled", "-m", "not long", *sample, "--one-in=80")
    done = rig("run", *QUICKLY, *made_by(peer, "plain"), "--", *cases)
    assert done.verdicts.count("pass") > 3 and not {"fail", "error"} & {*done.verdicts}


def test_the_example_passes_and_says_what_does_not_apply(rig, example, sample, every_peer):
    fewer = () if every_peer else ("--one-in=60",)  # its dimmed lamps make it slow
    cases = ("-m", "not long", *sample, *fewer, "--one-in-keep=ordinary_passage")
    done = rig("run", *QUICKLY, *example, "--", *cases)
    assert done.status == 0, done.output
    reasons = {row["id"]: row["reason"] for row in done.record["not_applicable"]}
    assert "no remote indication" in reasons["RMT-1"] and "flasher" in reasons["SEQ-9"]
    assert done.record["inputs"]["harness"]["text"] == (EXAMPLE / "harness.yaml").read_text("utf-8")


def test_the_example_may_count_its_timers_from_a_false_call(rig, example):
    done = rig("run", *QUICKLY, *example, "--", "-k", "treadle-in-rest-then-train-b-to-timers")
    assert (done.status, len(done.record["cases"])) == (0, 1), done.output


def test_a_failure_names_the_terminal_and_is_judged_again_from_the_record(rig, peer):
    done = rig("run", *made_by(peer, "plain", "--defect", "hold-drops-early"), *SMOKE)
    assert done.status == 1 and "barrier.1.lower" in done.output and "at BOM_HOLD" in done.output
    assert "BOM_HOLD" in (done.folder / "report.html").read_text(encoding="utf-8")
    again = rig("judge", done.folder, "--out", "again")
    assert again.status == 1 and "at BOM_HOLD" in again.output


def test_an_unwired_signal_takes_away_only_its_own_checks(rig, peer):
    call = [*made_by(peer, "plain")]
    text = call[3].read_text(encoding="utf-8")
    call[3] = Path("own.yaml")
    call[3].write_text(text.replace("  bell: {from: HAMMER, hold_s: 0.6}\n", ""), encoding="utf-8")
    done = rig("run", *QUICKLY, *call, *SMOKE)
    assert done.status == 3
    assert {row for row, verdict in done.rows.items() if verdict != "pass"} == {"SEQ-1", "SEQ-8"}


def test_the_labs_own_signals_go_over_modbus(rig, example):
    done = rig("run", *example, "--", EXAMPLE / "test_cabinet.py")
    assert (done.status, done.verdicts) == (0, ["pass", "pass"]), done.output
    trace = read_trace(done.folder / done.record["cases"][1]["traces"][0])
    assert [round(each.value, 2) for each in trace.samples["lab.heater_current"]] == [0, 2, 0]


OWN_CHECK = """
from rig.checks.standing import check
from rig.trace.timeline import ALWAYS

@check("PWR-2")
def heater_is_modest(story):
    yield story.never("a greedy heater", story.where("lab.heater_current", lambda a: a > 1), ALWAYS)

@pytest.mark.verifies("SEQ-8")
@pytest.mark.parametrize("degrees", [15, -10])
def test_frost(crossing, degrees):
    crossing.play(SetSignal("lab.temperature", degrees, at=seconds(10), lasting=seconds(5)))
"""


def test_a_check_of_the_labs_own_reads_them(rig, example):
    done = rig("run", *QUICKLY, *example, "--", write_case(OWN_CHECK))
    assert done.verdicts == ["pass", "fail"] and "a greedy heater: for 5.0" in done.output


@pytest.mark.parametrize(
    ("defect", "failed"), [(None, set()), ("hold-drops-early", {"SEQ-2"})], ids=["sound", "early"]
)
def test_a_log_of_terminals_is_audited(rig, peer, defect, failed):
    lamp = "DarkLamp('barrier.1.lamp.1', at=seconds(100), lasting=seconds(9))"
    train = "Train('IC3', site.sides[0], starts=seconds(70))"
    case = "@pytest.mark.verifies('SEQ-2')\ndef test_it(crossing, site):\n"
    case += f"    crossing.play({train}, {lamp})"
    call = made_by(peer, "plain", *["--defect", defect] * bool(defect))
    done = rig("run", *QUICKLY, *call, "--", write_case(case))
    site = load_site("half-barrier", harness=str(call[3]))
    trace = read_trace(done.folder / done.record["cases"][0]["traces"][0])
    log = write_log(terminal_events(site, trace))
    record = audited(site, log)
    assert rows_with(record, "fail") == failed
    assert {"SEQ-1", "SEC-2"} <= rows_with(record, "pass")
    assert rig("audit", log, "--harness", call[3]).status == bool(failed)
