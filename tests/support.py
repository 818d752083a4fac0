"""What several test files share."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from rig.bench.station import Played, Station, setup_for
from rig.model.bench import load_bench
from rig.scenario.scenario import Scenario

ROOT = Path(__file__).resolve().parents[1]
RIG = [sys.executable, "-m", "rig"]
OWED = 1812
"""How many cases the default run has."""
SMOKE = ("--", "-m", "smoke")

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals or ptys")


@dataclass
class Finished:
    status: int
    output: str
    folder: Path

    @property
    def record(self):
        return json.loads((self.folder / "record.json").read_text(encoding="utf-8"))

    @property
    def rows(self):
        """Those about the controller."""
        return {id_: each for id_, each in self.all_rows.items() if not id_.startswith("SITE-")}

    @property
    def all_rows(self):
        return {row["id"]: row["verdict"] for row in self.record["requirements"]}

    @property
    def verdicts(self):
        return [case["verdict"] for case in self.record["cases"]]


def run_rig(cwd, command, *arguments, typed=""):
    out = ["--out", str(cwd / "out")] if command == "run" else []
    done = subprocess.run(
        [*RIG, command, *out, *map(str, arguments)],
        cwd=cwd,
        input=typed,
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=os.environ | {"PYTHONPATH": str(ROOT / "tests")},
    )
    assert "Traceback" not in done.stdout, done.stdout
    return Finished(done.returncode, done.stdout, cwd / "out")


def lacking(what):
    """Outside CI, a missing tool skips the tests that need it."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def build_c(tmp_path_factory, sources, *flags):
    program = tmp_path_factory.mktemp("build") / "program"
    if not shutil.which("cc"):
        lacking("a C compiler")
    strict = ["-O2", "-std=c99", "-Wall", "-Wextra", "-Werror"]
    subprocess.run(["cc", *strict, "-o", program, *sources, *flags], check=True)
    return shlex.quote(str(program))


def edited(kind, name, *replacements, more=""):
    """A copy of a shipped file in the working folder, with some text replaced."""
    text = (ROOT / "config" / kind / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    path = Path(f"my-{kind}.yaml")
    path.write_text(text + more, encoding="utf-8")
    return str(path)


def write_case(text, name="test_own.py"):
    Path(name).write_text(f"import pytest\nfrom rig import *\n{text}", encoding="utf-8")
    return name


def station(site, bench="direct", **options):
    return Station(setup_for(load_bench(bench, site), None), **options)


def play(site, *parts, until=None):
    """The reference controller's trace."""
    with station(site) as opened:
        return opened.play(Scenario.of(site, *parts, until=until), Played(Path("trace.jsonl.gz")))
