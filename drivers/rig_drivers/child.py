"""A firmware's process: lines to it and from it, and how it ends."""

import math
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import IO, Protocol

from rig.errors import BenchError, ControllerStopped
from rig.ports import ending

_LONGEST_LINE = 65_536
_KEPT_STDERR = 16_384
_TICK_S = 0.1
_FROM_OUTSIDE = [s for s in signal.Signals if s.name in ("SIGHUP", "SIGINT", "SIGKILL", "SIGTERM")]
"""Sent by a person, a service manager or a kernel that is short of memory."""
_BY_A_SHELL = 128
"""A wrapper script exits with this plus the signal that ended its child."""


class Process(Protocol):
    """As much of `subprocess.Popen` as is needed. It leads a process group."""

    stdin: IO[bytes] | None
    stdout: IO[bytes] | None
    stderr: IO[bytes] | None
    pid: int

    def wait(self, timeout: float | None = None) -> int: ...


class Child:
    """Reads block, and a guard thread kills the process when one is overdue.

    That needs no `select` on pipes, which Windows lacks.
    """

    def __init__(self, process: Process) -> None:
        assert process.stdin and process.stdout
        self._process, self._stdin, self._stdout = process, process.stdin, process.stdout
        self._stderr = b""
        self._patience_s, self._reads = math.inf, 0
        self._hung = False
        self._stopped = threading.Event()
        self._drainer = threading.Thread(target=self._drain, args=(process.stderr,), daemon=True)
        self._drainer.start()
        threading.Thread(target=self._guard, daemon=True).start()

    def _drain(self, stream: IO[bytes]) -> None:
        with stream:
            while chunk := os.read(stream.fileno(), _LONGEST_LINE):
                self._stderr = (self._stderr + chunk)[-_KEPT_STDERR:]

    def _guard(self) -> None:
        """It counts its own ticks, so that time in which the rig stood still is not held
        against the firmware."""
        read, waited_s = self._reads, 0.0
        while not self._stopped.wait(_TICK_S):
            read, waited_s = self._reads, waited_s + _TICK_S if read == self._reads else 0
            if waited_s >= self._patience_s and read == self._reads:
                self._hung = True
                self._kill()
                return

    def _kill(self) -> None:
        with suppress(OSError):
            if sys.platform == "win32":
                os.kill(self._process.pid, signal.SIGTERM)
            else:  # a wrapper script's children hold the pipes too
                os.killpg(self._process.pid, signal.SIGKILL)

    def ask(self, request: str | None, timeout_s: float, lines: int = 1) -> str:
        self._reads += 1
        self._patience_s = timeout_s
        if request is not None:
            try:
                self._stdin.write(request.encode() + b"\n")
                self._stdin.flush()
            except OSError:
                pass  # the read below finds out why
        text = line = self._stdout.readline(_LONGEST_LINE)
        for _ in range(lines - 1):
            self._reads += 1
            text += (line := self._stdout.readline(_LONGEST_LINE))
        self._patience_s = math.inf
        if line.endswith(b"\n") or len(line) == _LONGEST_LINE:
            return text.decode(errors="replace").lstrip("\ufeff").rstrip()
        when = f"at '{' '.join(request.split()[:2])}'" if request else "during its greeting"
        raise self._why_silent(when, timeout_s)

    def _why_silent(self, when: str, timeout_s: float) -> BenchError:
        if self._hung:
            hint = " Does it flush its output after each line?" * (self._reads <= 6)
            return ControllerStopped(
                f"the firmware hangs {when}: no answer within {timeout_s:g} s.{hint}"
            )
        status = None
        with suppress(subprocess.TimeoutExpired):
            status = self._process.wait(5)
        for each in _FROM_OUTSIDE:
            if status in (-each, _BY_A_SHELL + each):
                return BenchError(f"the firmware was ended from outside, by {each.name}, {when}")
        self._drainer.join(0.5)
        lines = self._stderr.decode(errors="replace").strip().splitlines()
        # A sanitizer goes on for pages after it has named the cause.
        last_words = [line for line in lines if line.startswith("SUMMARY: ")] or lines
        said = f"; it said: {last_words[-1][:300]}" if last_words else ""
        return ControllerStopped(f"the firmware {ending(status)} {when}{said}")

    def stop(self) -> str:
        with suppress(OSError):
            self._stdin.close()
        self._drainer.join(0.3)  # standard error closes when it has finished its power-off
        self._stopped.set()
        self._kill()
        self._process.wait()
        self._stdout.close()
        return self._stderr.decode(errors="replace")
