"""Feeds the racks' watchdogs between scenarios, while a trace is being judged."""

import threading

from rig.bench.play.wiring import Wiring
from rig.errors import BenchError

_PERIOD_S = 0.02


class WatchdogFeeder:
    """The links are not thread-safe: nothing else may use them until `stop` has returned."""

    def __init__(self, wiring: Wiring) -> None:
        self._stop = threading.Event()
        self._failed = False
        self._thread = threading.Thread(target=self._feed, args=(wiring,), daemon=True)
        self._thread.start()

    def _feed(self, wiring: Wiring) -> None:
        try:
            while not self._stop.wait(_PERIOD_S):
                wiring.verify()
        except BenchError:
            self._failed = True

    def stop(self) -> bool:
        """False if the link or the watchdog did not hold."""
        self._stop.set()
        self._thread.join()
        return not self._failed
