"""The script for a nightly job, on the C example."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, lacking, posix_only


@posix_only
@pytest.mark.slow
def test_what_the_cases_miss_is_explored_and_kept():
    if not shutil.which("cc"):
        lacking("cc")
    shutil.copytree(ROOT / "examples/c-controller", "firmware")
    variables = {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "BUILD": "cc -DTIMER_1_MS=100000L -o controller firmware/*.c",
        "WORKERS": "0",
        "SEED": "1",
    }
    script = ["sh", str(ROOT / "examples/nightly/nightly.sh"), "-m", "smoke"]
    done = subprocess.run(script, env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 1 and "PARTIAL PASS" in done.stdout, done.stdout + done.stderr
    (found,) = Path("reports/history/found").iterdir()
    assert found.name.endswith("seed-1.yaml") and not Path("reports/history/last-good").exists()
