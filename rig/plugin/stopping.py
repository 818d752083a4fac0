"""Signals and time-outs, which end a run by way of the safe state."""

import _thread
import signal
import threading
from collections.abc import Iterable
from typing import Any

import pytest

from rig.plugin.session import BASE_TIMEOUT_S

_TIMER = pytest.StashKey[Any]()
_STOP_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")]


class Stopping:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._timed_out = False
        self._handlers: dict[int, Any] = {}

    def take_charge(self, cases: Iterable[pytest.Item]) -> None:
        if self._config.getoption("timeout", None) is None:
            for item in cases:
                item.add_marker(pytest.mark.timeout(BASE_TIMEOUT_S))
        if threading.current_thread() is threading.main_thread():
            # Under nohup a lost terminal is meant to be ignored.
            deaf = [s for s in _STOP_SIGNALS if signal.getsignal(s) == signal.SIG_IGN]
            heeded = [s for s in _STOP_SIGNALS if s.name != "SIGHUP" or s not in deaf]
            self._handlers = {each: signal.signal(each, self._stop) for each in heeded}

    def _stop(self, number: int, _frame: object) -> None:
        self.turn_deaf()
        raise KeyboardInterrupt("a time-out" if self._timed_out else signal.Signals(number).name)

    def turn_deaf(self) -> None:
        """A second Ctrl-C must not cut the way to the safe state short."""
        for number in self._handlers:
            signal.signal(number, signal.SIG_IGN)

    def hand_back(self) -> None:
        for number, handler in self._handlers.items():
            signal.signal(number, handler)

    def allow(self, item: pytest.Item, time_s: float) -> None:
        """Replaces the rig's default time-out, but not one that the user has chosen."""
        settings, marks = item.stash.get(_TIMER, None), list(item.iter_markers("timeout"))
        if settings and len(marks) == 1 and marks[0].args == (BASE_TIMEOUT_S,):
            scaled = settings._replace(timeout=round(time_s))
            self._config.hook.pytest_timeout_cancel_timer(item=item)
            self._config.hook.pytest_timeout_set_timer(item=item, settings=scaled)

    @pytest.hookimpl(tryfirst=True, optionalhook=True)
    def pytest_timeout_set_timer(self, item: pytest.Item, settings: Any) -> bool | None:
        item.stash[_TIMER] = settings
        if settings.method != "thread" or not self._handlers:
            return None

        # This method, the only one on Windows, would end the process with the outputs on.
        def expire() -> None:
            self._timed_out = True
            _thread.interrupt_main()

        timer = threading.Timer(settings.timeout, expire)
        timer.daemon = True
        timer.start()
        item.cancel_timeout = timer.cancel  # type: ignore[attr-defined]
        return True
