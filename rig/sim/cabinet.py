"""A simulated controller with its terminals, its power, and perhaps its own barrier drives."""

import threading
from collections.abc import Callable, Sequence
from functools import lru_cache

from rig.errors import STOPPED, BenchError, ControllerStopped, UsageError
from rig.model.analogue import in_order
from rig.model.bench import directions
from rig.model.site import Site
from rig.plant.barriers import Drives
from rig.ports import AnalogueController, Controller, Firmware
from rig.sim.declared import Declared, require_fit

DROP_OUT_V = 24.0
"""About where a controller with the shipped sites' supply range stops."""
_DROP_OUT = 0.77
"""The share of the site's lowest voltage under which the controller stops."""


def drop_out_v(site: Site) -> float:
    return _DROP_OUT * site.file.supply.range_v[0]


class Cabinet:
    """Channels are in the order of the harness, whatever order the controller names them in."""

    def __init__(self, site: Site, controller: Controller, own_drives: bool = False) -> None:
        self.site = site
        self.driven, self.sensed = directions(site, own_drives)
        self.lock = threading.RLock()
        self.now = self.coils = 0
        self.volts = site.file.supply.nominal_v
        self.wired: frozenset[str] = frozenset()
        self.log = ""
        self.analogue = {wire.address: wire for wire in in_order(site, "simulated")}
        self.words = {address: 0 for address, wire in self.analogue.items() if wire.driven}
        """The rack's analogue outputs."""
        self._converters: AnalogueController | None = None
        self._from_drives = tuple(n for n in site.harness.inputs if n not in self.driven)
        if own_drives:
            _require_steady_commands(site)
        self.controller = controller
        self._drives = Drives(site) if own_drives else None
        self._contacts = self._contact_terminals = 0
        self._responses = 0
        self._powered_at: int | None = None
        self._is_due_to_start = False
        self._move_barriers(starting=True)

    @property
    def inputs(self) -> int:
        """What the rack's inputs see."""
        return self._responses | self._contacts << len(self.site.harness.output_terminals)

    def word(self, address: int) -> int:
        wire = self.analogue[address]
        if wire.driven:
            return self.words[address]
        values = self._converters.analogue_outputs if self._converters else {}
        return wire.word(values.get(wire.terminal, 0))

    @property
    def amps(self) -> float:
        """A made-up load: the electronics, and so much for each output that is on."""
        return 0 if self._powered_at is None else 0.3 + 0.15 * self._responses.bit_count()

    def set_volts(self, volts: float, at_once: bool = True) -> None:
        """Unless `at_once`, a start is left to the next `advance`, which can tell of trouble."""
        with self.lock:
            self.volts = volts
            if volts < drop_out_v(self.site):
                self.power_off()
            elif self._powered_at is None:
                self._is_due_to_start = True
                if at_once:
                    self.power_on()

    def erase(self) -> None:
        """Switch off, and forget what even a loss of supply would leave."""
        self.power_off()
        if isinstance(self.controller, Firmware):
            self.controller.erase()

    def power_on(self) -> None:
        self._is_due_to_start = False
        inputs, outputs = self.controller.power_on()
        self._powered_at = self.now
        declared = Declared.of(self.controller, inputs, outputs)
        try:
            require_fit(self.site, declared)
        except UsageError:
            self.power_off()
            raise
        own = self.site.contacts if self._drives else ()
        self.wired = frozenset((*declared.terminals, *own))
        self._to_controller = _reorder(self.driven + self._from_drives, inputs)
        self._from_controller = _reorder(outputs, self.site.harness.output_terminals)
        if self.analogue and isinstance(self.controller, AnalogueController):
            self._converters = self.controller
        self._move_barriers(starting=True)

    def power_off(self) -> None:
        self._powered_at, self._responses, self._converters = None, 0, None
        self._is_due_to_start = False
        self.log += self.controller.power_off()
        self._move_barriers()

    def advance(self, until: int) -> int:
        """Run to the first change that the rack could see, or else to `until`."""
        with self.lock:
            if self._is_due_to_start:
                try:
                    self.power_on()
                except BenchError as error:
                    raise self._break_off(error, self.now) from None
            if self._drives:
                until = min(until, max(self._drives.next_change, self.now))
            if self._powered_at is None:
                self.now = until
            else:
                levels = self._to_controller(
                    self.coils | self._contact_terminals << len(self.driven)
                )
                if self._converters:
                    self._convert(self._converters.analogue_inputs)
                try:
                    now, outputs = self.controller.run(until - self._powered_at, levels)
                except BenchError as error:
                    raise self._break_off(error, self._powered_at) from None
                self.now, self._responses = now + self._powered_at, self._from_controller(outputs)
            if self._drives:
                self._move_barriers()
            return self.now

    def _break_off(self, error: BenchError, powered_at: int) -> BenchError:
        self.power_off()
        if isinstance(error, ControllerStopped):
            error.shift(powered_at)
            if isinstance(self.controller, Firmware) and not self.controller.fails_by_stopping:
                return BenchError(f"{STOPPED}: {error}")
        return error

    def catch_up(self, now: int) -> None:
        with self.lock:
            while self.now < now:
                self.advance(now)

    def _convert(self, values: dict[str, float]) -> None:
        for address, word in self.words.items():
            if (wire := self.analogue[address]).terminal in values:
                values[wire.terminal] = wire.value(word)

    def _move_barriers(self, starting: bool = False) -> None:
        if not self._drives:
            return
        if starting:
            self._drives.prop(self.now)
        harness = self.site.harness
        terminals = {n for k, n in enumerate(harness.output_terminals) if self._responses >> k & 1}
        high = {name for name, each in harness.outputs.items() if each.expression.value(terminals)}
        self._drives.command(self.now, high)
        made = {name for name, level in self._drives.advance(self.now).items() if level}
        self._contacts = sum((name in made) << k for k, name in enumerate(self.site.contacts))
        self._contact_terminals = sum(
            harness.inputs[name].value(made) << k for k, name in enumerate(self._from_drives)
        )


def _require_steady_commands(site: Site) -> None:
    harness = site.harness
    for name in (name for barrier in site.drives for name in barrier.commands):
        if harness.source and name in harness.outputs and harness.outputs[name].hold:
            cause = (
                "the simulator's own drives cannot follow a pulsed output; let the rig move them"
            )
            raise harness.source.error(cause, "from_controller", name)


def _reorder(source: Sequence[str], target: Sequence[str]) -> Callable[[int], int]:
    moves = [(source.index(name), k) for k, name in enumerate(target) if name in source]
    return lru_cache(maxsize=256)(lambda bits: sum((bits >> i & 1) << k for i, k in moves))
