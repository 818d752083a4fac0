"""What the benchmarks share."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

RIG = [sys.executable, "-m", "rig"]


def timed_run(*arguments: str) -> tuple[dict[str, Any], float, float]:
    """The record of a passing `rig run`, its wall seconds, and its peak memory in MB (Linux)."""
    with tempfile.TemporaryDirectory() as out:
        began = time.perf_counter()
        process = subprocess.Popen(
            [*RIG, "run", "--out", out, *arguments], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall_s = time.perf_counter() - began
        record = json.loads(Path(out, "record.json").read_text(encoding="utf-8"))
    if status:
        causes = [case["message"] for case in record["cases"] if case["verdict"] != "pass"]
        sys.exit(f"the run did not pass: {causes[:3]}")
    return record, wall_s, usage.ru_maxrss / 1024


def train_seconds(record: dict[str, Any]) -> float:
    return sum(case["scenario_seconds"] for case in record["cases"])


def conclusions(record: dict[str, Any]) -> list[Any]:
    """Every verdict and measurement."""
    cases = [(case["id"], case["verdict"], case["checks"]) for case in record["cases"]]
    return [record["verdict"], record["requirements"], cases]


@contextmanager
def serving(*arguments: str) -> Iterator[str]:
    """`rig serve` on a free loopback port. Yields its address."""
    with subprocess.Popen(
        [*RIG, "serve", "--port", "0", *arguments], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield re.findall(r"127\.0\.0\.1:\d+", server.stdout.readline())[0]
        finally:
            server.terminate()


def verdict(met: list[bool]) -> None:
    print("Every target is met." if all(met) else "A TARGET IS MISSED.")
    sys.exit(not all(met))
