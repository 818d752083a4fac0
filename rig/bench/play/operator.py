"""A person at the bench, as one more driver."""

import queue
import threading
import time
from collections.abc import Callable
from typing import Protocol, TextIO

from rig.model.site import Site


class Operator(Protocol):
    @property
    def gone(self) -> bool:
        """No answer can come any more."""

    def ask(self, instruction: str) -> None:
        """Show an instruction and return at once."""

    def answer(self) -> bool | None:
        """True when it is done, False when it will not be, None while there is no answer."""


class ConsoleOperator:
    def __init__(self, keyboard: TextIO, screen: TextIO) -> None:
        self._screen = screen
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._left = threading.Event()
        threading.Thread(target=self._listen, args=(keyboard,), daemon=True).start()

    @property
    def gone(self) -> bool:
        return self._left.is_set()

    def _listen(self, keyboard: TextIO) -> None:
        for line in keyboard:
            self._lines.put(line.strip().lower())
        self._left.set()

    def ask(self, instruction: str) -> None:
        # An Enter from before the question confirms nothing.
        while not self._lines.empty():
            self._lines.get()
        print(f"\n\aOPERATOR: {instruction} Then press Enter (n if you cannot).", file=self._screen)
        self._screen.flush()

    def answer(self) -> bool | None:
        if not self._lines.empty():
            return self._lines.get() in ("", "y", "yes")
        return False if self._left.is_set() else None


def wait_for(
    operator: Operator, step: str, patience_s: float, meanwhile: Callable[[], None] = lambda: None
) -> bool | None:
    """Ask outside a scenario, and wait. None if no answer came."""
    operator.ask(step)
    deadline = time.monotonic() + patience_s
    while (answer := operator.answer()) is None and time.monotonic() < deadline:
        meanwhile()
        time.sleep(0.02)
    return None if operator.gone and not answer else answer


def instruction(site: Site, signal: str, level: bool) -> str:
    if site.signals[signal].worked_as == "button":
        return f"Press {signal} for a second and let go."
    if signal.endswith(".intact"):
        return f"{'Refit' if level else 'Remove'} the lamp {signal.removesuffix('.intact')}."
    if signal.endswith(".ok"):
        return f"{'Restore' if level else 'Interrupt'} the {signal.removesuffix('.ok')} circuit."
    return f"Turn the switch {'to' if level else 'back from'} {signal}."
