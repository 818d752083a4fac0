"""Starts a firmware with no time-out: as it is, under a wrapper, or under gdb."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

from rig.errors import ControllerStopped, UsageError
from rig.ports import ending

_OF_THE_PROTOCOL = re.compile(
    r"(crossing-firmware|(analogue-)?(in|out)puts)( .*)?|\d+(\s+[-+.e\d]+)*"
)
_GDB = re.compile(r"(.*[-_])?c?gdb([-_.].*)?")
_STARTS = ("r", "run", "start", "starti")
_LANDING = Path(__file__).with_name("landing.gdb")
_LOOK_S = 0.02
_LAST_WORDS_S = 30
"""For a wrapper to write its summary, once the firmware has had its power-off."""


class Gone(Exception):
    """The debugger has ended, and will not start the firmware again."""


class _Lines:
    def __init__(self, requests: IO[bytes], replies: IO[bytes], how: Callable[[], str]) -> None:
        self._requests, self._replies, self._how = requests, replies, how

    def ask(self, request: str | None, timeout_s: float, lines: int = 1) -> str:
        if request is not None:
            with suppress(OSError):  # the read below finds out why
                self._requests.write(request.encode() + b"\n")
                self._requests.flush()
        while line := self._replies.readline():
            text = line.decode(errors="replace").lstrip("\ufeff").rstrip()
            if _OF_THE_PROTOCOL.fullmatch(text.strip()):
                return text
            print(text, flush=True)  # a wrapper may write there too
        raise ControllerStopped(f"the firmware {self._how()}")

    def stop(self) -> str:
        self._requests.close()
        self._replies.close()
        return ""


class Wrapped(_Lines):
    """The wrapper, if there is one, hands its standard input and output on to the firmware."""

    def __init__(self, wrapper: Sequence[str], words: list[str], variables: dict[str, str]) -> None:
        self._wrapper, pipe = wrapper, subprocess.PIPE
        self._process = process = subprocess.Popen(
            [*wrapper, *words], stdin=pipe, stdout=pipe, env=variables
        )
        assert process.stdin and process.stdout
        self.pid = process.pid
        super().__init__(process.stdin, process.stdout, self._ending)

    def _ending(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_LAST_WORDS_S)
        return ending(self._process.returncode)

    def stop(self) -> str:
        process, was_running = self._process, self._process.poll() is None
        try:
            said, _ = process.communicate(timeout=_LAST_WORDS_S if self._wrapper else 1)
            print(said.decode(errors="replace"), end="", flush=True)
            if was_running and process.returncode > 0:
                print(f"At power-off it gave the exit status {process.returncode}.", flush=True)
        except subprocess.TimeoutExpired:
            pass
        finally:
            process.kill()
            process.wait()
        return ""


def wrapper_words(text: str) -> list[str]:
    """Files that it names are found from here, wherever the firmware is started."""
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise UsageError(f"--under {text!r}: {error}") from None
    if not words or not (program := shutil.which(words[0])):
        raise UsageError(f"{(words or [text])[0]!r}: no such program, or it is not executable")
    files = (os.path.abspath(w) if os.path.isfile(w) else w for w in words[1:])  # noqa: PTH100, PTH113
    return [str(Path(program).absolute()), *files]


def place_of_gdb(wrapper: Sequence[str]) -> int | None:
    """It may follow another program, such as `env`."""
    names = (Path(word).name if shutil.which(word) else "" for word in wrapper)
    return next((n for n, name in enumerate(names) if _GDB.fullmatch(name)), None)


class Gdb:
    """gdb keeps the terminal. The firmware alone is turned to two named pipes, each time that
    gdb runs it."""

    def __init__(
        self, wrapper: Sequence[str], folder: Path, entries: Sequence[str], run: bool
    ) -> None:
        if sys.platform == "win32":
            raise UsageError("gdb is not driven on Windows: use --stop, and attach to the process")
        self._pipes = folder / "requests", folder / "replies"
        self._renew_pipes()
        requests, replies = (shlex.quote(str(each)) for each in self._pipes)
        starter = folder / "start.sh"
        starter.write_text(f'exec <{requests} >{replies}\necho $$\nexec "$@"\n', encoding="utf-8")
        ours = ["-q", "-ex", f"set exec-wrapper /bin/sh {shlex.quote(str(starter))}"]
        ours += ["-ex", f'set $rig_entries = "{" ".join(entries)}"', "-x", str(_LANDING)]
        after = (place_of_gdb(wrapper) or 0) + 1
        theirs = [word for word in wrapper[after:] if word not in ("--args", "-args")]
        is_batch = any(word.lstrip("-").startswith("batch") for word in theirs)
        runs = any(word.rpartition("=")[2] in _STARTS for word in theirs)
        self.waits_for_run = not (run or is_batch or runs)
        ours += ["-ex", "run"] * (not runs and not self.waits_for_run)
        self._command = [*wrapper[:after], *ours, *theirs, "--args"]
        self._process: subprocess.Popen[bytes] | None = None
        self._pid = 0

    def _renew_pipes(self) -> None:
        """So that a firmware which still holds the old ones is not taken for a new start."""
        for pipe in self._pipes:
            pipe.unlink(missing_ok=True)
            os.mkfifo(pipe)

    def launch(self, words: list[str], variables: dict[str, str]) -> _Lines:
        """Waits for gdb to run the firmware."""
        if not self._process:
            self._on_interrupt = signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is gdb's
            self._process = subprocess.Popen([*self._command, *words], env=variables)
        while True:
            with suppress(OSError):  # until there is a reader
                requests = os.open(self._pipes[0], os.O_WRONLY | os.O_NONBLOCK)
                break
            if self._process.poll() is not None:
                raise Gone
            time.sleep(_LOOK_S)
        os.set_blocking(requests, True)
        replies = self._pipes[1].open("rb")
        self._renew_pipes()
        self._pid = int(replies.readline() or 0)
        return _Lines(os.fdopen(requests, "wb", 0), replies, lambda: "ended in the debugger")

    def interrupt(self) -> None:
        """The firmware gets this before the next request, as it waits for that."""
        for _ in range(50):
            with suppress(OSError):
                if Path(f"/proc/{self._pid}/stat").read_bytes().rpartition(b") ")[2][:1] != b"S":
                    time.sleep(_LOOK_S)
                    continue
            break
        with suppress(OSError):
            if self._pid:
                os.kill(self._pid, signal.SIGTRAP)

    def close(self) -> None:
        if self._process:
            self._process.terminate()
            self._process.wait()
            signal.signal(signal.SIGINT, self._on_interrupt)
