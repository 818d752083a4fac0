"""A run that is cut off goes on, and one that is spread over workers gives one record."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from support import RIG, edited, posix_only, write_case

CASES = """
import os, pathlib, signal

@pytest.mark.verifies("SEQ-2")
@pytest.mark.parametrize("n", range(6))
def test_passage(crossing, site, n):
    with open("played", "a") as log:
        log.write(str(n))
    crossing.play(Train("IC3", site.sides[n % 2]))
    if (trap := pathlib.Path(f"kill-{n}")).exists():
        trap.unlink()
        os.kill(os.getpid(), signal.SIGKILL)
    assert n != 4
"""
VERDICTS = ["pass"] * 4 + ["fail", "pass"]


def resume(*more):
    done = subprocess.run([*RIG, "run", "--resume", "out", *more], text=True, capture_output=True)
    assert "Traceback" not in done.stderr
    return done.returncode, done.stdout + done.stderr


def record():
    return json.loads(Path("out/record.json").read_text(encoding="utf-8"))


@posix_only
def test_a_killed_run_goes_on_unless_something_has_changed(rig):
    site = edited("sites", "half-barrier")
    Path("kill-2").touch()
    first = rig(
        "run", "--site", site, "--bench", "direct", "--serial", "A7", "--", write_case(CASES)
    )
    assert first.status == -9 and not Path("out/record.json").exists()
    with Path("out/journal/cases.jsonl").open("ab") as journal:
        journal.write(b'\n{"key": "torn in the mid')

    text = Path(site).read_text(encoding="utf-8")
    Path(site).write_text(text.replace("reaction_s: 0.5", "reaction_s: 0.9"), encoding="utf-8")
    status, said = resume("--serial", "B8")
    assert status == 2 and "the site file and the serial number changed" in said

    Path(site).write_text(text, encoding="utf-8")
    status, said = resume()
    assert status == 1 and "RESUMED" in said
    assert [case["verdict"] for case in record()["cases"]] == VERDICTS
    assert record()["identification"] == {"serial": "A7"}
    assert Path("played").read_text() == "0122345"
    assert rig("verify", "out").status == 0 and not Path("out/journal").exists()
    assert resume()[0] == 1 and Path("played").read_text() == "0122345"
    status, said = resume("--serial", "B8", "--site", "station")
    assert status == 2 and "had another site file and serial number" in said


@posix_only
@pytest.mark.slow
def test_a_full_disk_loses_no_finished_case():
    import resource

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (45_000, 45_000))

    arguments = ["run", "--out", "out", "--bench", "direct", "--", write_case(CASES)]
    full = subprocess.run([*RIG, *arguments], text=True, capture_output=True, preexec_fn=small_disk)
    assert full.returncode == 3 and "rig run --resume" in full.stdout, full.stdout + full.stderr
    before = Path("played").read_text()
    assert 1 < len(before) < 6

    assert resume()[0] == 1
    assert [case["verdict"] for case in record()["cases"]] == VERDICTS
    assert Path("played").read_text() == before + "012345"[len(before) - 1 :]


@posix_only
def test_workers_give_one_record_and_a_dead_one_is_an_error(rig):
    Path("kill-1").touch()
    done = rig("run", "--bench", "direct", "--", write_case(CASES), "-n", 2)
    assert done.verdicts == ["pass", "error", *VERDICTS[2:]], done.output
    assert rig("verify", "out").status == 0

    assert resume("--", "-n", "0")[0] == 1
    cases = record()["cases"]
    assert [case["verdict"] for case in cases] == VERDICTS
    assert cases[1]["earlier_errors"] == ["the worker that played it died"]
    assert len({case["traces"][0] for case in cases}) == 6


def flashing_bench(script):
    Path("image.bin").write_bytes(b"abc")
    flash = {"command": [sys.executable, "-c", script, "{image}"], "image": "image.bin"}
    dates = "  calibrated: 2001-02-03\n  calibration_due: 2002-02-03\n"
    return edited("benches", "direct", more=f"{dates}flash: {json.dumps(flash)}\n")


def test_the_record_identifies_what_was_tested(rig):
    bench = flashing_bench("import sys; print('wrote', open(sys.argv[1]).read())")
    names = "--serial", "<1>", "--firmware-version", "2.0", "--operator-name", "Æ"
    done = rig("run", "--bench", bench, *names, "--", "-m", "smoke")
    found = done.record
    assert done.status == 0 and "CALIBRATION: that of the supply was due on 2002" in done.output
    assert found["identification"] == {"serial": "<1>", "firmware_version": "2.0", "operator": "Æ"}
    assert found["flashing"]["output"].strip() == "wrote abc"
    assert found["flashing"]["sha256"].startswith("ba7816bf8f01cfea")
    assert found["inputs"]["bench"]["text"] == Path(bench).read_text(encoding="utf-8")
    assert found["equipment"][0]["calibrated"] == "2001-02-03"


def test_a_failed_flash_is_an_error(rig):
    bench = flashing_bench("raise SystemExit('no target')")
    done = rig("run", "--bench", bench, "--", "-m", "smoke")
    assert (done.status, done.verdicts) == (3, ["error"])
    assert "flashing the firmware failed: it ended with status 1. no target" in done.output
