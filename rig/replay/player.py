"""Takes a firmware through one trace, with a new process for each start of the controller."""

import shutil
import sys
import tempfile
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from functools import partial
from pathlib import Path

from rig.errors import ControllerStopped, UsageError
from rig.model.site import Site
from rig.ports import Firmware, Link
from rig.replay import recording
from rig.replay.recording import BEFORE, Inputs, Shown, seconds_text
from rig.replay.wrappers import Gdb, Gone, Wrapped, place_of_gdb
from rig.sim.cabinet import Cabinet
from rig.trace.trace import Trace


class _Left(Exception):
    """The user does not go on from the stop."""


class Replay:
    def __init__(self, site: Site, firmware: Firmware, trace: Trace, end: int) -> None:
        """`end` may lie beyond the trace, whose last inputs then hold."""
        self._site, self._firmware, self._trace, self.end = site, firmware, trace, end
        self._inputs = recording.inputs(site, trace)
        self._shown: list[Shown] = []
        self._high = frozenset[str]()
        self.now = 0
        self.death: ControllerStopped | None = None

    @property
    def difference(self) -> str | None:
        return recording.first_difference(self._site, self._trace, self._shown, self.now)

    def play(self, wrapper: Sequence[str], stop: int | None = None, halts: bool = True) -> bool:
        """Whether it came to the end. gdb is given only the start that leads up to `stop`.

        Unless it `halts` there, the firmware is expected to stop the debugger by itself.
        """
        lives = recording.powered(self._site, self._trace, self.end)
        is_gdb = place_of_gdb(wrapper) is not None
        chosen = None if stop is None else next((s for s in lives if stop <= s[1]), lives[-1])
        self._firmware.erase()
        for life in lives:
            at = stop if life is chosen and halts else None
            if is_gdb and chosen in (life, None):
                self._debug(life, wrapper, at, run=stop is not None)
            else:
                self._wrap(life, () if is_gdb else wrapper, at)
            if self.death or self.now < life[1]:
                return False
            if life[1] < self.end:
                self._shown.append((life[1], frozenset()))
        self.now = self.end
        return True

    def _wrap(self, life: tuple[int, int], wrapper: Sequence[str], stop: int | None) -> None:
        started: list[Wrapped] = []

        def launch(words: list[str], variables: dict[str, str]) -> Wrapped:
            started.append(Wrapped(wrapper, words, variables))
            return started[0]

        def wait() -> None:
            for kind, high in (("Inputs", self._high), ("Outputs", self._shown[-1][1])):
                print(f"{kind} at 1: {' '.join(sorted(high)) or 'none'}", flush=True)
            if not sys.stdin or not sys.stdin.isatty():
                raise _Left
            print(f"Process {started[0].pid} waits for a debugger to attach. Enter goes on.")
            if not sys.stdin.readline():
                raise _Left

        self._firmware.launch = launch
        with suppress(_Left):
            self._live(life, stop, wait)

    def _debug(
        self, life: tuple[int, int], wrapper: Sequence[str], stop: int | None, run: bool
    ) -> None:
        """Each `run` in gdb plays it from its start again."""
        firmware, before, runs = self._firmware, len(self._shown), 0
        with (
            tempfile.TemporaryDirectory() as folder,
            closing(Gdb(wrapper, Path(folder), firmware.entries, run)) as gdb,
            suppress(Gone),
        ):
            memory = shutil.copytree(firmware.memory, Path(folder, "memory"))

            def launch(words: list[str], variables: dict[str, str]) -> Link:
                nonlocal runs
                link = gdb.launch(words, variables)
                if runs:
                    firmware.erase()
                    shutil.copytree(memory, firmware.memory, dirs_exist_ok=True)
                    del self._shown[before:]
                runs, self.death, self.now = runs + 1, None, life[0]
                return link

            firmware.launch = launch
            if gdb.waits_for_run:
                print("Set your breakpoints, and type `run`.", flush=True)
            while True:
                self._live(life, stop, gdb.interrupt)
        if not runs:
            raise UsageError("gdb ended without having run the firmware")

    def _live(self, life: tuple[int, int], stop: int | None, halt: Callable[[], None]) -> None:
        start, end = life
        cabinet = Cabinet(self._site, self._firmware)
        cabinet.now = start
        known = start if start else BEFORE
        first = [each for each in self._inputs if each.at <= known][-1]
        steps: list[tuple[int, Callable[[], None]]] = [
            (each.at, partial(self._give, cabinet, each))
            for each in self._inputs
            if known < each.at < end
        ]
        if stop is not None:
            before = min(max(stop - 1, start), end)
            steps += [(before, partial(self._announce_stop, stop)), (before, halt)]
            steps.append((min(stop, end), lambda: None))  # the next request is for that one cycle
        try:
            cabinet.power_on()
            self._give(cabinet, first)
            self._advance(cabinet, start)
            for at, step in sorted(steps, key=lambda step: step[0]):
                while cabinet.now < at:
                    self._advance(cabinet, at)
                step()
            while cabinet.now < end:
                self._advance(cabinet, end)
        except ControllerStopped as error:
            self.death = error
        finally:
            cabinet.power_off()

    def _give(self, cabinet: Cabinet, inputs: Inputs) -> None:
        self._high = inputs.high
        cabinet.coils = sum((name in inputs.high) << n for n, name in enumerate(cabinet.driven))
        for address, wire in cabinet.analogue.items():
            if wire.driven:
                value = inputs.values.get(wire.signal, wire.declared.rest_value)
                cabinet.words[address] = wire.word(value)

    def _advance(self, cabinet: Cabinet, until: int) -> None:
        self.now, levels = cabinet.advance(until), cabinet.inputs
        high = frozenset(name for n, name in enumerate(cabinet.sensed) if levels >> n & 1)
        if not self._shown or high != self._shown[-1][1]:
            self._shown.append((self.now, high))

    def _announce_stop(self, stop: int) -> None:
        differ = f"first differ {found}" if (found := self.difference) else "are as recorded so far"
        print(f"Stopped just before {seconds_text(stop)}. The outputs {differ}.", flush=True)
