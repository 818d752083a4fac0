"""What a simulated and a wired bench have in common."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from rig.bench.play.clocks import Clock
from rig.bench.play.plan import Plan
from rig.bench.play.player import Player
from rig.bench.play.side_tasks import SideTask
from rig.bench.play.supply import Supply
from rig.bench.play.wiring import Wiring
from rig.model.bench import SIMULATED, Bench, InstrumentSpec
from rig.plant.barriers import Drives
from rig.plant.terminals import feed
from rig.ports import driver
from rig.sim.cabinet import drop_out_v

OF_THE_BENCH = ("real-drives", "supply", "virtual-clock")
"""What a case may need of the bench."""


class Setup(ABC):
    """The equipment of one bench."""

    wiring: Wiring
    clock: Clock
    keeps_state: bool
    """Whether the controller comes to each case as the last one left it."""

    def __init__(self, bench: Bench) -> None:
        self.bench, self.site = bench, bench.site
        self.simulated = bench.file.controller == "simulated"
        self.host_firmware = False
        self.controller = "simulated, says the bench file" if self.simulated else "real"
        self.speed = 1.0
        self.instruments: list[str] = []
        self._supply: Supply | None = None

    @abstractmethod
    def connect(self) -> None:
        """Reach the equipment and learn what it is, without switching anything."""

    @abstractmethod
    def reconnect(self) -> None:
        """After a link was down."""

    @abstractmethod
    def start(self) -> bool:
        """Leave the safe state, with the stimuli at rest. True if the controller starts afresh."""

    @abstractmethod
    def power_cycle(self) -> bool:
        """False if this bench cannot."""

    @abstractmethod
    def make_safe(self) -> None:
        """Outputs and supply off."""

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _simulated_instrument(self) -> tuple[str, int]:
        """The host and port behind the resource `simulated`."""

    @property
    def scan(self) -> int:
        """The period at which the outputs can be switched."""
        return self.clock.period

    def lacking(self) -> dict[str, str]:
        """Those of `OF_THE_BENCH` that this one has not, each with the reason."""
        found = {}
        if not self.bench.real_drives:
            found["real-drives"] = "only a bench with real barrier drives can verify it"
        if self.clock.period:
            found["virtual-clock"] = "it needs a simulated bench"
        return found

    def player(
        self,
        plan: Plan,
        drives: Drives | None,
        tasks: Sequence[SideTask],
        progress: Callable[[], None],
    ) -> Player:
        return Player(self.site, plan, self.wiring, self.clock, drives, tasks, progress)

    def take_log(self) -> str:
        """What the controller has written to standard error since the last call."""
        return ""

    @property
    def powers_controller(self) -> bool:
        """Firmware on the host is stopped and started by the supply, but draws no current."""
        return self.bench.supply is not None and not self.host_firmware

    def on_the_host(self, *details: str) -> str:
        """How the record names such firmware, with what its supply cases do not show."""
        return (
            f"firmware on the host{''.join(f', {each}' for each in details if each)} "
            f"(under {drop_out_v(self.site):.1f} V it is ended and then restarted; "
            "no voltage range or current is tested)"
        )

    def write_rest(self) -> None:
        at_rest = {name for name, level in self.site.stimuli.items() if level}
        self.wiring.write(feed(self.site.harness, at_rest).terminals)
        for wire in self.wiring.analogue:
            if wire.driven:
                self.wiring.write_value(wire, wire.declared.rest_value)

    def set_supply(self, volts: float | None) -> None:
        done = self.supply().set(volts)
        self.feed_until(done.done)
        done.result()

    def feed_until(self, done: Callable[[], bool]) -> None:
        while not done():
            self.wiring.verify()
            time.sleep(0.005)

    def supply(self) -> Supply:
        """Connected at first use, which most simulated runs never come to."""
        if self._supply is None:
            source, meter, entry = self.bench.supply, self.bench.meter, self.bench.file.supply
            assert source and entry
            opened: list[Any] = [
                driver("instruments", spec.entry.driver)(self._located(spec)) if spec else None
                for spec in (source, meter)
            ]
            accuracy_v = source.profile.accuracy_v + (meter.profile.accuracy_v if meter else 0)
            supply = Supply(opened[0], opened[1], self.bench.ceiling_v, accuracy_v, entry.settle_s)
            try:
                self.instruments = supply.connect()
            except BaseException:
                supply.close()
                raise
            self._supply = supply
        return self._supply

    def _located(self, spec: InstrumentSpec) -> InstrumentSpec:
        if spec.entry.resource != SIMULATED:
            return spec
        host, port = self._simulated_instrument()
        resource = f"TCPIP::{host}::{port}::SOCKET"
        return replace(spec, entry=spec.entry.model_copy(update={"resource": resource}))
