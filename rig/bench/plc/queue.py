"""Keeps the PLC's queue filled ahead, and replaces its future when the plan changes."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from rig.bench.plc.rack import PlcRack
from rig.bench.plc.registers import FARTHEST, Mode
from rig.bench.plc.settings import Setting
from rig.units import MILLISECOND, SECOND

_FIRST_MARGIN = 20 * MILLISECOND
"""Of wall time, to work a change of plan out and to send it. It doubles until it is enough."""


def _after(settings: Sequence[Setting], moment: int) -> int:
    return bisect_right(settings, moment, key=lambda setting: setting.at)


class Queue:
    """Its times count from the start of the scenario."""

    def __init__(self, plc: PlcRack) -> None:
        self._plc = plc
        self._lead = min(round(plc.layout.entry.lead_s * SECOND * plc.speed), FARTHEST)
        self._settings: list[Setting] = []
        self._sent = 0
        self.origin = 0
        """On the PLC's clock."""

    @property
    def clock(self) -> int:
        return self._plc.clock - self.origin

    def cuts(self) -> Iterator[int]:
        """Ever later moments from which a new plan might hold, for as long as one is refused."""
        margin = round(_FIRST_MARGIN * self._plc.speed) + 2 * self._plc.layout.cycle
        while True:
            self._plc.look()
            yield self.clock + margin
            if (margin := 2 * margin) > self._lead:
                raise self._plc.error("the host is too slow to send it a plan within plc.lead_s")

    def start(self, settings: list[Setting]) -> None:
        for cut in self.cuts():
            self.origin += cut
            if self._replace(settings, 0, cut=0):
                return

    def fill(self) -> None:
        self._sent, batch, until = self._batch(self._settings, self._sent, self._plc.room)
        self._plc.extend(batch, until)

    def replace(self, settings: list[Setting], cut: int) -> bool:
        """The old plan holds up to `cut`, so the new one must agree with it that far."""
        kept, first_new = self._settings[: _after(self._settings, cut)], _after(settings, cut)
        if not _alike(kept, settings[:first_new], self._plc.layout.cycle):
            raise self._plc.error("the host was too late to hold or release a train at its signal")
        # What the PLC plays meanwhile it will set once more, in order and within one cycle.
        return self._replace([*kept, *settings[first_new:]], _after(kept, self.clock), cut)

    def _replace(self, settings: list[Setting], first: int, cut: int) -> bool:
        sent, batch, until = self._batch(settings, first, self._plc.layout.entry.queue // 2)
        if taken := self._plc.replace(batch, self.origin + cut, until, Mode.PLAY):
            self._settings, self._sent = settings, sent
        return taken

    def _batch(
        self, settings: list[Setting], first: int, room: int
    ) -> tuple[int, list[Setting], int]:
        """With the place after it, and the time on the PLC's clock up to which it is all."""
        until = self.clock + self._lead
        if first + room < len(settings):
            until = min(until, settings[first + room].at - 1)
        end = max(_after(settings, until), first)
        batch = [each._replace(at=each.at + self.origin) for each in settings[first:end]]
        return end, batch, until + self.origin


def _alike(played: list[Setting], planned: list[Setting], cycle: int) -> bool:
    """A train that has just begun to brake is not yet a cycle behind its old plan."""
    one, other = (sorted(each, key=lambda setting: setting.word) for each in (played, planned))
    return len(one) == len(other) and all(
        a[1:] == b[1:] and abs(a.at - b.at) <= cycle for a, b in zip(one, other, strict=True)
    )
