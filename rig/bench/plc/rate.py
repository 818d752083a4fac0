"""Whether the PLC's clock counts microseconds. The host's clock is used for nothing else."""

from rig.bench.play.clocks import Clock
from rig.bench.plc.rack import PlcRack
from rig.units import MILLISECOND, SECOND

_DRIFT = 0.002
"""Far more than two crystals differ by, even while a time service slews the host's."""
_STALE = 100 * MILLISECOND
"""How old the registers that a Modbus server gives may be."""


class RateCheck:
    def __init__(self, plc: PlcRack, host: Clock) -> None:
        self._plc, self._host = plc, host
        self._first = self._look()

    def _look(self) -> tuple[int, int, int]:
        asked = self._host.now()
        self._plc.look()
        return asked, self._plc.clock, self._host.now()

    def look(self) -> None:
        """At the PLC's status."""
        (first_asked, first, first_told), (asked, clock, told) = self._first, self._look()
        least, counted, most = asked - first_told, clock - first, told - first_asked
        if not least * (1 - _DRIFT) - _STALE <= counted <= most * (1 + _DRIFT) + _STALE:
            raise self._plc.error(
                f"its clock counted {counted / SECOND:.3f} s in {most / SECOND:.3f} s: "
                "is the PLC in RUN, and does clock_us count microseconds?"
            )
