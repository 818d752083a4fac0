"""The controller's supply and its meter, worked from a thread of their own.

An instrument can take longer over one query than a scan may last.
"""

import time
from concurrent.futures import Future, ThreadPoolExecutor

from rig.errors import BenchError
from rig.ports import Instrument


class Supply:
    def __init__(
        self,
        source: Instrument,
        meter: Instrument | None,
        ceiling_v: float,
        accuracy_v: float,
        settle_s: float,
    ) -> None:
        self.ceiling_v = ceiling_v
        self._source, self._meter = source, meter
        self._accuracy_v, self._settle_s = accuracy_v, settle_s
        self._set_v: float | None = None
        self._worker = ThreadPoolExecutor(1, "rig-supply")

    def connect(self) -> list[str]:
        instruments = [each for each in (self._source, self._meter) if each]
        return [self._worker.submit(each.connect).result() for each in instruments]

    def set(self, volts: float | None) -> Future[tuple[float, float]]:
        """Set the voltage, or switch off with None. The result is volts and amps as measured."""
        return self._worker.submit(self._set, volts)

    def read(self) -> Future[tuple[float, float]]:
        """Fails if the supply has left its setting: the controller is not to blame for that."""
        return self._worker.submit(self._read_as_set)

    def _read_as_set(self) -> tuple[float, float]:
        measured, amps = self._read()
        if self._set_v is not None and abs(measured - self._set_v) > self._accuracy_v:
            raise BenchError(
                f"the supply was set to {self._set_v:g} V and gives {measured:g} V at {amps:g} A"
            )
        return measured, amps

    def _read(self) -> tuple[float, float]:
        return (self._meter or self._source).volts(), self._source.amps()

    def _set(self, volts: float | None) -> tuple[float, float]:
        if volts is not None and not 0 <= volts <= self.ceiling_v:
            raise BenchError(f"{volts:g} V is above the bench's ceiling of {self.ceiling_v:g} V")
        self._source.set_output(volts)
        self._set_v = volts or 0
        deadline = time.monotonic() + self._settle_s
        while time.monotonic() < deadline:
            measured, amps = self._read()
            if abs(measured - self._set_v) <= self._accuracy_v:
                return measured, amps
            time.sleep(self._settle_s / 10)
        return self._read_as_set()

    def close(self) -> None:
        for each in (self._source, self._meter):
            if each:
                self._worker.submit(each.close)
        self._worker.shutdown()
