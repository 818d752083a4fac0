"""A controller built for the PC, as a child process that talks in lines."""

import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
import weakref
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from rig.errors import BenchError, ControllerStopped, UsageError
from rig.ports import Launch, Link, Step
from rig_drivers.child import Child

_GREETING = "crossing-firmware 1"
_WITH_ANALOGUE = "crossing-firmware 2"
_REPLY = re.compile(r"\s*([0-9]{1,18})(?:\s+([01]+))?\s*")
_STATE = "CROSSING_RIG_STATE"
"""Names the folder that stands for the controller's non-volatile memory."""
_START_UP_FACTOR = 3
_SHORTEST_RUN, _LONGEST_RUN = 1000, 60_000_000
"""Microseconds asked for at once. They follow its pace, so that slow is not mistaken for hung."""
_AFTER_A_CHANGE = 1_000_000
"""Asked for after a change, and then as much as has passed since. That dates a crash."""
_SHARE_OF_THE_TIMEOUT = 0.1
_STRIDES_AT_ONCE = 4
_PIPE_BYTES, _REST_OF_A_REQUEST = 4000, 24
"""Every system's pipes hold so much, so writing never waits for the firmware."""
_LONGEST_CALL_S = 0.5
_MOST_CHANGES = 1000
"""In one millisecond of the firmware's time. No lamp or relay does that."""


class FirmwareProcess:
    entries: tuple[str, ...] = ()
    fails_by_stopping = False

    def __init__(self, command: str, timeout_s: float) -> None:
        try:
            words = shlex.split(command, posix=sys.platform != "win32")
        except ValueError as error:
            raise UsageError(f"--firmware {command!r}: {error}") from None
        self.words = [word.strip('"') for word in words] if sys.platform == "win32" else words
        if not words or not shutil.which(self.words[0]):
            raise UsageError(f"--firmware {command!r}: no such program, or it is not executable")
        self._timeout_s = timeout_s
        self._child: Link | None = None
        self.launch: Launch | None = None
        self.remark = ""
        self._folder = Path(tempfile.mkdtemp(prefix="crossing-rig-"))
        weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        self.memory = self._folder / "state"
        self._environment = {**os.environ, _STATE: str(self.memory)}
        self.erase()
        self._stride = _SHORTEST_RUN
        self.analogue_inputs: dict[str, float] = {}
        self.analogue_outputs: dict[str, float] = {}

    def erase(self) -> None:
        shutil.rmtree(self.memory, ignore_errors=True)
        self.memory.mkdir(exist_ok=True)
        self._has_started = False

    def _start(self) -> Link:
        pipe = subprocess.PIPE
        try:
            if self.launch:
                return self.launch(self.words, self._environment)
            return Child(
                subprocess.Popen(
                    self.words,
                    stdin=pipe,
                    stdout=pipe,
                    stderr=pipe,
                    env=self._environment,
                    start_new_session=True,
                )
            )
        except OSError as error:
            raise UsageError(f"--firmware {self.words[0]}: cannot be run: {error}") from None

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        """A program that has never started is no controller yet, and so has not failed."""
        try:
            names = self._greet()
        except ControllerStopped as error:
            if self._has_started:
                raise ControllerStopped(f"after a loss of supply {error}", (0, 0)) from None
            raise BenchError(str(error)) from None
        self._has_started = True
        return names

    def _greet(self) -> tuple[Sequence[str], Sequence[str]]:
        self._child = child = self._start()
        self._now = self._burst_began = self._burst = self._changed_at = 0
        self._inputs_given = 0
        self._levels: int | None = None
        patience_s = self._timeout_s * _START_UP_FACTOR
        greeting = " ".join((line := child.ask(None, patience_s)).split())
        if greeting not in (_GREETING, _WITH_ANALOGUE):
            raise BenchError(f"the firmware began with {line[:80]!r}, not with '{_GREETING}'")
        kinds = ("inputs", "outputs", "analogue-inputs", "analogue-outputs")
        names: list[list[str]] = [[] for _ in kinds]
        for kind, own in zip(kinds[: 2 if greeting == _GREETING else 4], names, strict=False):
            words = (line := child.ask(None, patience_s)).split()
            if words[:1] != [kind]:
                raise BenchError(f"the firmware sent {line[:80]!r} in place of its '{kind}' line")
            own += words[1:]
        self._inputs, self._outputs = map(len, names[:2])
        self.analogue_inputs, self.analogue_outputs = (dict.fromkeys(n, 0.0) for n in names[2:])
        return names[0], names[1]

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        bits = _bits(inputs, self._inputs)
        if self.analogue_inputs:
            bits = " ".join([bits, *(f"{value:.10g}" for value in self.analogue_inputs.values())])
        before, values = self._levels, self.analogue_outputs
        if before is None:
            before = self._levels = self._step(0, bits, _START_UP_FACTOR)
            if before or not until:
                return 0, before
        if inputs != self._inputs_given:
            self._inputs_given, self._changed_at = inputs, self._now
        called = asked = time.monotonic()
        while True:
            since = self._now
            stride = min(self._stride, max(since - self._changed_at, _AFTER_A_CHANGE))
            self._levels = self._step(min(until, since + stride), bits)
            asked = self._keep_pace(self._now - since, asked)
            changed = self._levels != before or self.analogue_outputs != values
            if changed:
                self._changed_at = self._now
            if changed or self._now == until or asked - called > _LONGEST_CALL_S:
                return self._now, self._levels

    def can_take(self, steps: Sequence[Step]) -> bool:
        """No answer may take so long that the firmware would pass for hung."""
        return self._stride * _STRIDES_AT_ONCE >= max(
            later[2] - earlier[2] for earlier, later in pairwise([(0, 0, 0, 0), *steps])
        )

    def answers(self, steps: Sequence[Step], origin: int) -> bool:
        assert self._child
        inputs, outputs = self._inputs, self._outputs
        at_once = max(_PIPE_BYTES // (inputs + _REST_OF_A_REQUEST), 1)
        for first in range(0, len(steps), at_once):
            some = steps[first : first + at_once]
            asked = "\n".join([f"run {origin + s[0]} {_bits(s[1], inputs)}" for s in some])
            expected = " ".join([f"{origin + s[2]} {_bits(s[3], outputs)}" for s in some])
            if self._child.ask(asked, self._timeout_s, len(some)).split() != expected.split():
                return False
        self._now, self._levels = origin + steps[-1][2], steps[-1][3]
        return True

    def _keep_pace(self, covered: int, asked: float) -> float:
        """Returns the wall time."""
        now, patience_s = time.monotonic(), self._timeout_s * _SHARE_OF_THE_TIMEOUT
        if now - asked > patience_s:
            self._stride = max(int(covered * patience_s / (now - asked)), _SHORTEST_RUN)
        elif covered == self._stride < _LONGEST_RUN and now - asked < patience_s / 2:
            self._stride = min(2 * covered, _LONGEST_RUN)
        return now

    def _step(self, until: int, bits: str, patience: int = 1) -> int:
        assert self._child
        try:
            line = self._child.ask(f"run {until} {bits}", self._timeout_s * patience)
        except ControllerStopped as error:
            error.between = self._last_alive(until)
            raise
        head, values = line, list[float]()
        if count := len(self.analogue_outputs):
            head, *figures = line.rsplit(maxsplit=count) or [""]
            values = _numbers(figures)
        reply = _REPLY.fullmatch(head)
        if not reply or len(reply[2] or "") != self._outputs or len(values) != count:
            raise BenchError(
                f"the firmware sent the malformed line {line[:80]!r}; "
                f"expected a time and {self._outputs} bits{f', then {count} numbers' * bool(count)}"
            )
        now = int(reply[1])
        if not self._now <= now <= until:
            raise BenchError(
                f"the firmware gave its time as {now}; it must be from {self._now} to {until}"
            )
        if now - self._burst_began > 1000:
            self._burst_began, self._burst = now, 0
        self._burst += 1
        if self._burst > _MOST_CHANGES:
            cause = f"the firmware hangs: it keeps answering, but its time stays at {now}"
            raise ControllerStopped(cause, (now, now))
        self._now = now
        if count:
            self.analogue_outputs = dict(zip(self.analogue_outputs, values, strict=True))
        return int((reply[2] or "0")[::-1], 2)

    def _last_alive(self, until: int) -> tuple[int, int]:
        return self._now, until

    def power_off(self) -> str:
        child, self._child = self._child, None
        return child.stop() if child else ""


@lru_cache(maxsize=1024)
def _bits(levels: int, count: int) -> str:
    return f"{levels:0{count}b}"[::-1] if count else ""


def _numbers(words: list[str]) -> list[float]:
    """Those that are none are left out."""
    found = []
    for word in words:
        with suppress(ValueError):
            found.append(float(word))
    return list(filter(math.isfinite, found))
