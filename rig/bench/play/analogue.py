"""The lab's analogue signals as a scenario plays."""

from collections.abc import Iterable

from rig.bench.play.wiring import Wiring
from rig.scenario.events import Event, SetSignal
from rig.trace.builder import Tracing
from rig.trace.trace import Sample
from rig.units import FOREVER


class Analogue:
    def __init__(self, wiring: Wiring, events: Iterable[Event]) -> None:
        self._wiring = wiring
        self._driven = [wire for wire in wiring.analogue if wire.driven]
        self.sensed = [wire for wire in wiring.analogue if not wire.driven]
        self._values: dict[str, float] = {}
        self.follow(events)

    def follow(self, events: Iterable[Event]) -> None:
        settings = (event for event in events if isinstance(event, SetSignal))
        self._settings = sorted(settings, key=lambda event: event.at)
        self.next_change = 0 if self._driven else FOREVER

    def write(self, now: int) -> dict[str, float]:
        """Returns what has changed. Where two settings overlap, the later one holds."""
        wanted = {wire.signal: wire.declared.rest_value for wire in self._driven}
        wanted |= {e.signal: e.value for e in self._settings if e.at <= now < e.ends}
        changed = {}
        for wire in self._driven:
            if (value := wanted[wire.signal]) != self._values.get(wire.signal):
                self._wiring.write_value(wire, value)
                changed[wire.signal] = self._values[wire.signal] = value
        moments = (int(t) for each in self._settings for t in (each.at, each.ends) if t > now)
        self.next_change = min(moments, default=FOREVER)
        return changed

    def read(self) -> dict[str, float]:
        """Returns what has changed."""
        found = {wire.signal: self._wiring.read_value(wire) for wire in self.sensed}
        changed = {name: value for name, value in found.items() if value != self._values.get(name)}
        self._values |= changed
        return changed

    def trace(self, tracing: Tracing, values: dict[str, float], earliest: int, latest: int) -> None:
        for wire in self._wiring.analogue:
            if wire.signal in values:
                least, most = wire.delay if wire.driven else (-wire.delay[1], -wire.delay[0])
                tracing.sample(
                    wire.signal, Sample(earliest + least, latest + most, values[wire.signal])
                )
