#!/usr/bin/env python3
"""Makes .venv with the rig and tox in it, if need be, then does `rig run` with the arguments."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this is where an older Python is told so
        sys.exit("crossing-rig needs Python 3.11 or later.")
    stamp = VENV / "installed-from"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if not stamp.is_file() or stamp.read_text() != wanted:
        print(f"Installing into {VENV} ...", flush=True)
        for step in (
            [sys.executable, "-m", "venv", str(VENV)],
            [str(SCRIPTS / "python"), "-m", "pip", "install", "--quiet", "-e", str(ROOT), "tox"],
        ):
            if subprocess.call(step):
                print(f"This step failed: {' '.join(step)}", file=sys.stderr)
                return 2
        stamp.write_text(wanted)
    command = [str(SCRIPTS / "rig"), "run", *sys.argv[1:]]
    if os.name != "nt":
        os.execv(command[0], command)  # so that signals reach the rig itself
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
