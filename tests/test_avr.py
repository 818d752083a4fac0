"""The example's image for an ATmega, on simavr."""

import shutil
import subprocess
from pathlib import Path

import pytest

from support import ROOT, lacking

pytestmark = pytest.mark.avr
EXAMPLE = ROOT / "examples/avr"
FIRMWARE = "build/runner build/controller.elf atmega2560 8000000 ACFKL BDEH"


@pytest.mark.parametrize(
    ("flags", "cases", "failed"),
    [
        ((), "ordinary_passage or a-dip-marker", []),
        (("-DPRE_WARNING_MS=6900",), "ordinary_passage", ["SEQ-2"]),
    ],
    ids=["sound", "defective"],
)
def test_the_image_runs_unchanged(rig, flags, cases, failed):
    if not shutil.which("avr-gcc") or not Path("/usr/include/simavr").is_dir():
        lacking("gcc-avr, avr-libc, libsimavr-dev or libelf-dev")
    subprocess.run(["sh", EXAMPLE / "build.sh", "build", "-Werror", *flags], check=True)
    image = ("--firmware", FIRMWARE, "--harness", EXAMPLE / "harness.yaml")
    done = rig("run", "--bench", "direct", *image, "--", "-k", cases)
    assert done.status == bool(failed), done.output
    assert [row for row, verdict in done.rows.items() if verdict != "pass"] == failed
    assert "build/controller.elf" in done.record["firmware_files"]
