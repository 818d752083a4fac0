"""The script for `git bisect run`, on a repository made from the C example."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, SMOKE, lacking, posix_only

SCRIPT = ["sh", str(ROOT / "examples/nightly/bisect.sh")]


@posix_only
def test_bisect_finds_the_commit_that_shortened_the_pre_warning():
    for tool in ("cc", "git"):
        if not shutil.which(tool):
            lacking(tool)
    environment = {k: v for k, v in os.environ.items() if not k.startswith("GIT_")} | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "BUILD": "cc -o controller *.c",
        "GIT_CONFIG_GLOBAL": os.devnull,
    }

    def git(*arguments):
        who = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        command = ["git", *who, *arguments]
        return subprocess.check_output(command, env=environment, text=True, cwd="firmware")

    shutil.copytree(ROOT / "examples/c-controller", "firmware")
    header = Path("firmware/controller.h")
    sound = header.read_text(encoding="utf-8")
    short = sound.replace("PRE_WARNING_MS 7100L", "PRE_WARNING_MS 5000L")
    git("init", "-q")
    for subject, text in (("start", sound), ("sound", sound), ("short", short), ("later", short)):
        header.write_text(f"{text}/* {subject} */\n", encoding="utf-8")
        git("add", ".")
        git("commit", "-qm", subject)
    git("bisect", "start", "HEAD", "HEAD~3")
    git("bisect", "run", *SCRIPT, *SMOKE)
    assert git("log", "-1", "--format=%s", "refs/bisect/bad").strip() == "short"


@posix_only
@pytest.mark.parametrize(
    ("build", "status", "expected"),
    [("false", 0, 125), ("true", 2, 125), ("true", 3, 125), ("true", 1, 128), ("true", 127, 128)],
)
def test_only_a_recorded_failure_is_bad(tmp_path, build, status, expected):
    stand_in = tmp_path / "rig"
    stand_in.write_text(f"#!/bin/sh\nexit {status}\n", encoding="utf-8")
    stand_in.chmod(0o755)
    variables = {"BUILD": build, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    assert subprocess.run(SCRIPT, env=os.environ | variables).returncode == expected
