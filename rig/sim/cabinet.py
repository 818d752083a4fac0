"""A simulated controller with its terminals, its power, and perhaps its own barrier drives."""

import threading
from collections.abc import Callable, Sequence
from functools import lru_cache

from rig.errors import BenchError, UsageError, suggest
from rig.model.bench import directions
from rig.model.site import Site
from rig.plant.barriers import Drives
from rig.ports import Controller

DROP_OUT_V = 24.0


class Cabinet:
    """Channels are in the site's order, whatever order the controller names its signals in."""

    def __init__(self, site: Site, controller: Controller, own_drives: bool = False) -> None:
        self.site = site
        self.driven, self.sensed = directions(site, own_drives)
        self.lock = threading.RLock()
        self.now = self.coils = 0
        self.volts = site.file.supply.nominal_v
        self.wired: frozenset[str] = frozenset()
        self.log = ""
        self.controller = controller
        self._drives = Drives(site) if own_drives else None
        self._contacts = 0
        self._responses = 0
        self._powered_at: int | None = None
        self._move_barriers()

    @property
    def inputs(self) -> int:
        """What the rack's inputs see."""
        return self._responses | self._contacts << len(self.site.responses)

    @property
    def amps(self) -> float:
        """A made-up load: the electronics, and so much for each output that is on."""
        return 0 if self._powered_at is None else 0.3 + 0.15 * self._responses.bit_count()

    def set_volts(self, volts: float) -> None:
        with self.lock:
            self.volts = volts
            if volts < DROP_OUT_V:
                self.power_off()
            elif self._powered_at is None:
                self.power_on()

    def power_on(self) -> None:
        inputs, outputs = self.controller.power_on()
        self._powered_at = self.now
        try:
            _require_known("an input", inputs, list(self.site.stimuli))
            _require_known("an output", outputs, self.site.responses)
        except UsageError:
            self.power_off()
            raise
        own = self.site.contacts if self._drives else ()
        self.wired = frozenset((*inputs, *outputs, *own))
        self._to_controller = _reorder(self.driven + own, inputs)
        self._from_controller = _reorder(outputs, self.site.responses)

    def power_off(self) -> None:
        self._powered_at, self._responses = None, 0
        self.log += self.controller.power_off()
        self._move_barriers()

    def advance(self, until: int) -> int:
        """Run to the first change that the rack could see, or else to `until`."""
        with self.lock:
            if self._drives:
                until = min(until, max(self._drives.next_change, self.now))
            if self._powered_at is None:
                self.now = until
            else:
                levels = self._to_controller(self.coils | self._contacts << len(self.driven))
                try:
                    now, outputs = self.controller.run(until - self._powered_at, levels)
                except BenchError:
                    self.power_off()
                    raise
                self.now, self._responses = now + self._powered_at, self._from_controller(outputs)
            if self._drives:
                self._move_barriers()
            return self.now

    def catch_up(self, now: int) -> None:
        with self.lock:
            while self.now < now:
                self.advance(now)

    def _move_barriers(self) -> None:
        if self._drives:
            high = {n for k, n in enumerate(self.site.responses) if self._responses >> k & 1}
            self._drives.command(self.now, high)
            made = self._drives.advance(self.now)
            self._contacts = sum(made[name] << k for k, name in enumerate(self.site.contacts))


def _require_known(kind: str, named: Sequence[str], known: Sequence[str]) -> None:
    for name in named:
        if name not in known:
            raise UsageError(
                f"the firmware names '{name[:80]}' as {kind}, and the site has no such one. "
                f"{suggest(name, known)}"
            )
        if named.count(name) > 1:
            raise UsageError(f"the firmware names '{name}' twice")


def _reorder(source: Sequence[str], target: Sequence[str]) -> Callable[[int], int]:
    moves = [(source.index(name), k) for k, name in enumerate(target) if name in source]
    return lru_cache(maxsize=256)(lambda bits: sum((bits >> i & 1) << k for i, k in moves))
