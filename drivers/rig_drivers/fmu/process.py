"""The rig's side: an FMU runs in a process of its own, which speaks the firmware protocol."""

import json
import os
import shlex
import socket
import struct
import subprocess
import sys
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from rig.errors import BenchError, ControllerStopped, UsageError
from rig.ports import Link
from rig_drivers.child import Child
from rig_drivers.firmware import FirmwareProcess
from rig_drivers.fmu import terms

_FIRST_START_S = 120
"""To import FMPy, to unpack the unit, and for it to find its licence."""


class FmuProcess(FirmwareProcess):
    entries = ("fmi2DoStep", "fmi3DoStep")
    fails_by_stopping = True

    def __init__(
        self, file: str, timeout_s: float, terminals: Sequence[Sequence[str]], hint: str
    ) -> None:
        """`terminals` are the inputs, the outputs, and the analogue ones of each. `hint` tells
        what to do about one that the unit lacks."""
        super().__init__(shlex.quote(sys.executable), timeout_s)
        self._file, self._tried = file, False
        unit = [str(Path(file).absolute()), str(self._folder)]
        self.words = [sys.executable, "-Pu", "-m", "rig_drivers.fmu.host", *unit]
        # Threads do not survive a fork, and NumPy, which FMPy imports, would start some.
        self._environment["OPENBLAS_NUM_THREADS"] = "1"
        (self._folder / terms.WANTED).write_text(json.dumps([terminals, hint]), encoding="utf-8")
        (self._folder / terms.CLOCK).write_bytes(bytes(struct.calcsize(terms.CLOCK_LAYOUT)))
        self._host: _Host | None = None

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        if not self._tried:
            self._try()
        return super().power_on()

    def _try(self) -> None:
        """A unit that cannot even be initialised is a wrong file, and no case is played."""
        launch, self.launch = self.launch, None
        child, self.launch = self._start(), launch
        try:
            while not (line := child.ask(None, _FIRST_START_S)).startswith("analogue-outputs"):
                if line.startswith(terms.UNFIT):
                    raise UsageError(f"{self._file}: {line.removeprefix(terms.UNFIT)}")
            self.remark = child.ask(terms.TRY, _FIRST_START_S)
        except ControllerStopped as error:
            raise UsageError(f"{self._file}: it cannot be started: {error}") from None
        finally:
            child.stop()
        self._tried = True
        self.erase()

    def _start(self) -> Link:
        if self.launch or sys.platform == "win32":
            return super()._start()
        if not self._host or not self._host.is_alive:
            self._host = _Host(self.words, self._environment, self._folder / "host.log")
        return Child(self._host.fork())

    def _last_alive(self, until: int) -> tuple[int, int]:
        """The unit's process leaves the time of each step where it outlasts a crash."""
        clock = (self._folder / terms.CLOCK).read_bytes()
        point, start, step = struct.unpack(terms.CLOCK_LAYOUT, clock)
        ends = min(max(round((point - start + step) * 1e6), self._now), until)
        return ends, ends


class _Host:
    """Imports FMPy and unpacks the unit once, and forks a process for each power-on. Only that
    one loads the unit's library, so not even a static variable is carried over."""

    def __init__(self, words: list[str], environment: dict[str, str], log: Path) -> None:
        self._socket, theirs = socket.socketpair()
        self._log = log
        with theirs, log.open("wb") as output:
            self._process = subprocess.Popen(
                [*words, str(theirs.fileno())],
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        self._close = weakref.finalize(self, _end, self._socket, self._process)

    @property
    def is_alive(self) -> bool:
        return self._close.alive and self._process.poll() is None

    def fork(self) -> "_Forked":
        (its_in, our_in), (our_out, its_out), (our_err, its_err) = (os.pipe() for _ in range(3))
        streams = os.fdopen(our_in, "wb"), os.fdopen(our_out, "rb"), os.fdopen(our_err, "rb")
        try:
            socket.send_fds(self._socket, [b"+"], [its_in, its_out, its_err])
            return _Forked(self, self.number(_FIRST_START_S), streams)
        except BaseException as error:
            self._close()  # or its next answer would be taken for that to another request
            for stream in streams:
                stream.close()
            if not isinstance(error, OSError):
                raise
            said = self._log.read_text(encoding="utf-8", errors="replace").strip()[-300:]
            raise BenchError(
                f"the process that starts the FMU has ended: {said or error}"
            ) from None
        finally:
            for each in (its_in, its_out, its_err):
                os.close(each)

    def number(self, timeout_s: float | None) -> int:
        self._socket.settimeout(timeout_s)
        if not (data := self._socket.recv(4)):
            raise ConnectionError("no answer")
        return int.from_bytes(data, signed=True)


def _end(link: socket.socket, process: "subprocess.Popen[bytes]") -> None:
    link.close()
    process.kill()
    process.wait()


class _Forked:
    def __init__(self, host: _Host, pid: int, streams: Sequence[IO[bytes] | None]) -> None:
        self._host, self.pid = host, pid
        self.stdin, self.stdout, self.stderr = streams
        self._status: int | None = None

    def wait(self, timeout: float | None = None) -> int:
        if self._status is None:
            try:
                self._status = self._host.number(timeout)
            except TimeoutError:
                raise subprocess.TimeoutExpired("the FMU", timeout or 0) from None
            except OSError:
                self._status = -9  # the host was killed, and it alone could tell
        return self._status
