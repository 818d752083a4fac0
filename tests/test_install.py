"""The rig works when installed away from its checkout."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from support import ROOT

pytestmark = pytest.mark.install


def call(*command, cwd=None):
    subprocess.run([str(word) for word in command], check=True, cwd=cwd)


def test_the_oldest_dependencies_that_are_declared_work(tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    floors = [each.partition(",")[0].replace(">=", "==") for each in project["dependencies"]]
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    call(sys.executable, "-m", "venv", "env")
    call(scripts / "python", "-m", "pip", "-q", "install", ROOT, *floors)
    for command in (
        "run --out run -- -m smoke -n 1",
        "report run --pdf",
        "export run --format vcd",
        "judge run",
        "explore --examples 3",
        "site plan --type half-barrier --speed 90 --out mine.yaml",
        "site check mine.yaml",
        "schema record",
        "--help",
    ):
        call(scripts / "rig", *command.split())


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_rig_runs(tmp_path, source):
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    call(sys.executable, "-m", "venv", "env")
    pip = (scripts / "python", "-m", "pip", "-q")
    if source == "wheel":
        call(*pip, "wheel", "--no-deps", "-w", "dist", ROOT)
        call(*pip, "install", *Path("dist").glob("*.whl"))
    else:
        call(*pip, "install", f"git+{ROOT.as_uri()}")
    call(scripts / "rig", "run", "--", "-m", "smoke")
    call(scripts / "rig", "init", "lab")
    call(scripts / "rig", "run", "--requirement", "PWR-1", cwd="lab")
    assert (
        len([*Path().glob("reports/*/report.html"), *Path().glob("lab/reports/*/report.html")]) == 2
    )
    installed = {path.name for path in Path("env").glob("**/site-packages/*")}
    assert {"rig", "rig_drivers"} <= installed and not {
        "config",
        "testcases",
        "drivers",
    } & installed
