"""Train time over wall time for the example FMU at its 10 ms step, start-up and report included.

Arguments go to pytest; without any, it plays the written cases but for the day without mains.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from common import timed_run, train_seconds, verdict

EXAMPLE = Path(__file__).parents[1] / "examples/fmu"
TARGET = 300

met = []
cases = sys.argv[1:] or ["-m", "not long and not generated"]
with tempfile.TemporaryDirectory() as folder:
    for version, bench in (("2", "direct"), ("3", "virtual")):
        fmu = f"{folder}/fmi{version}.fmu"
        environment = os.environ | {"PYTHON": sys.executable}
        subprocess.run(["sh", EXAMPLE / "build.sh", version, fmu], check=True, env=environment)
        unit = "--firmware", fmu, "--harness", str(EXAMPLE / "harness.yaml")
        record, wall_s, _ = timed_run("--bench", bench, *unit, "--", *cases)
        ratio = train_seconds(record) / wall_s
        print(
            f"FMI {version}, {bench}: {len(record['cases'])} cases, "
            f"{train_seconds(record) / 3600:.1f} h in {wall_s:.0f} s; "
            f"{ratio:.0f} times (target {TARGET})",
            flush=True,
        )
        met.append(ratio >= TARGET)
verdict(met)
