"""What the rig asks of a driver, and how it finds one.

Levels travel as one integer: bit n is channel n. Every method raises `BenchError` with the
cause when the device cannot be trusted.
"""

import signal
from collections.abc import Callable, Sequence
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any, Protocol, runtime_checkable

from rig.errors import BenchError, UsageError, suggest


class Rack(Protocol):
    """Entry point group `crossing_rig.racks`; called with a `RackSpec`."""

    def connect(self) -> None:
        """Open the link. This changes nothing on the rack."""

    def arm(self) -> None:
        """Start the watchdog. From here on, `read` is called often enough to feed it."""

    def write(self, outputs: int) -> None: ...

    def read(self) -> int: ...

    def verify(self) -> None:
        """Prove now that the outputs hold and the watchdog has not tripped."""

    def identity(self) -> Sequence[int] | None:
        """The words by which a simulated rack describes itself; None from a real one."""

    def make_safe(self) -> None:
        """Switch every output off and stop the watchdog, reconnecting if need be."""

    def close(self) -> None: ...


def with_a_second_try(switch_off: Callable[[], None]) -> None:
    """For `make_safe`, whose first try may only find that the link was gone."""
    try:
        switch_off()
    except BenchError:
        switch_off()


@runtime_checkable
class AnalogueRack(Protocol):
    """What a rack must have too, if the bench wires analogue signals to it."""

    def read_word(self, address: int, holding: bool) -> int:
        """From a holding register, or else from an input register."""

    def write_word(self, address: int, word: int) -> None:
        """`make_safe` sets it back to 0."""


@runtime_checkable
class RehearsingRack(Protocol):
    """One whose scans `rig bench check` can time in full. Of any other it times `read`."""

    def rehearse(self, with_edges: bool) -> None:
        """Make as many requests as a scan of a run does, but only reads.

        `with_edges` is a scan in which an output and an input change.
        """


@runtime_checkable
class RegisterRack(Protocol):
    """What a rack must have too, for `timing: plc`. Each call is one request."""

    def read_registers(self, address: int, count: int) -> Sequence[int]:
        """At most 125 holding registers."""

    def write_registers(self, address: int, words: Sequence[int]) -> None:
        """At most 123."""


@runtime_checkable
class PolledRack(Protocol):
    """One that the controller polls. It takes a `write` before `connect`, and between cases its
    outputs stay at rest."""

    poll_period: int
    """In microseconds, as `connect` found it."""


class Instrument(Protocol):
    """Entry point group `crossing_rig.instruments`; called with an `InstrumentSpec`."""

    def connect(self) -> str:
        """Open the session and return the instrument's own name for itself."""

    def set_output(self, volts: float | None) -> None:
        """Supplies only. None switches the output off."""

    def volts(self) -> float: ...

    def amps(self) -> float: ...

    def close(self) -> None: ...


class Controller(Protocol):
    """A simulated controller. Its time is microseconds since power-on."""

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        """Start afresh, and name the inputs and the outputs in bit order."""

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        """Run to the first output change, or else to `until`. Returns the time and the outputs.

        A slow one may return sooner, to show that it is alive.
        """

    def power_off(self) -> str:
        """Stop, and return what the controller had to say."""


Step = tuple[int, int, int, int]
"""The arguments of `Controller.run`, and its answer."""


@runtime_checkable
class TakesSeveral(Protocol):
    """A controller that is much faster when it is asked several things at once."""

    def can_take(self, steps: Sequence[Step]) -> bool: ...

    def answers(self, steps: Sequence[Step], origin: int) -> bool:
        """Whether it answers just so. The times of the steps count from `origin`."""


@runtime_checkable
class AnalogueController(Protocol):
    """One that may have analogue terminals. It names them at power-on."""

    analogue_inputs: dict[str, float]
    """Set before each `run`."""
    analogue_outputs: dict[str, float]
    """Read after it."""


class Link(Protocol):
    """To a firmware's process, from its start to its end."""

    def ask(self, request: str | None, timeout_s: float, lines: int = 1) -> str: ...

    def stop(self) -> str:
        """Returns what it wrote to standard error."""


Launch = Callable[[list[str], dict[str, str]], Link]
"""Starts a command with an environment."""


@runtime_checkable
class Firmware(Controller, Protocol):
    """A controller in a process of its own. When that dies, it raises `ControllerStopped`."""

    words: list[str]
    """Its command."""
    launch: Launch | None
    """Another way to start it, such as under a debugger."""
    entries: tuple[str, ...]
    """The functions by which the user's code is entered, if the program is not theirs."""
    fails_by_stopping: bool
    """Not if the program has the user's own host code in it, which may be what has stopped."""
    remark: str
    """What the record should say of it. Known after the first power-on."""
    memory: Path
    """A folder that outlasts a loss of supply."""

    def erase(self) -> None:
        """Empty that folder, while it is off."""


def ending(status: int | None) -> str:
    """How a firmware's process ended, from its exit status."""
    if status is None:
        return "closed its output"
    if status < 0:
        return f"crashed with signal {-status} ({signal.strsignal(-status)})"
    return f"crashed with exit status {status}" if status else "exited"


@cache
def driver(group: str, name: str) -> Any:
    found = entry_points(group=f"crossing_rig.{group}")
    if name not in found.names:
        raise UsageError(f"no driver '{name}' is installed. {suggest(name, found.names)}")
    return found[name].load()
