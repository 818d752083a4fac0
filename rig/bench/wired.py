"""A bench with racks of its own, on the real clock."""

import time
from collections.abc import Callable

from rig.bench.lock import BenchLock
from rig.bench.play.clocks import RealClock
from rig.bench.play.wiring import Wiring
from rig.bench.setup import Setup
from rig.errors import BenchError, UsageError
from rig.model.bench import Bench, RackSpec
from rig.ports import PolledRack, Rack, driver
from rig.sim.identity import Identity, fingerprint
from rig.units import MILLISECOND

_POWER_OFF_S = 1.0
_FASTEST_SCAN = 500
"""Microseconds of wall time, however fast a simulator runs."""


class WiredSetup(Setup):
    keeps_state = True

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._racks = {spec.name: self._open(spec) for spec in bench.racks}
        self.wiring = Wiring(bench.wires, self._racks, bench.analogue_wires)
        self.clock = RealClock(round(bench.file.scan_ms * MILLISECOND))
        self._lock = BenchLock(bench)
        self._instrument: tuple[str, int] | None = None
        self._started = False
        if any(spec.profile.identity_at is not None for spec in bench.racks):
            self.simulated, self.controller = True, "simulated, by `rig serve`"
        self._polled = [rack for rack in self._racks.values() if isinstance(rack, PolledRack)]
        self._is_all_polled = len(self._polled) == len(self._racks)
        if self._polled:
            self.controller += "; a Modbus master that polls the rig"

    def _open(self, spec: RackSpec) -> Rack:
        try:
            rack: Rack = driver("racks", spec.entry.driver)(spec)
        except UsageError as error:
            raise self.bench.source.error(str(error), "racks", spec.name, "driver") from None
        return rack

    def connect(self) -> None:
        self._lock.acquire()
        self._rest_if_polled()
        for spec in self.bench.racks:
            rack = self._racks[spec.name]
            rack.connect()
            if words := rack.identity():
                self._adopt(Identity.of(words), spec.host_and_port[0])
        if self._polled:
            self.clock.period = max(self.clock.period, *(r.poll_period for r in self._polled))
        if self.bench.supply:
            self.supply()

    def _rest_if_polled(self) -> None:
        """With its inputs off, a controller would see every lamp broken."""
        if self._is_all_polled:
            self.write_rest()

    def reconnect(self) -> None:
        before = self.controller, self.instruments
        self.connect()
        if (self.controller, self.instruments) != before:
            raise UsageError(f"the link came back to another bench: {self.controller}")

    def _adopt(self, identity: Identity, host: str) -> None:
        bench = self.bench
        analogue = tuple(self.site.harness.analogue.values())
        if identity.fingerprint != fingerprint(bench.driven, bench.sensed + analogue):
            raise UsageError(
                f"`rig serve` has other signals than site '{self.site.name}' on bench "
                f"'{bench.name}': give it the same --site and --harness, and --drives for real "
                "barrier drives"
            )
        if identity.plc != (bench.file.timing == "plc"):
            raise UsageError(
                f"`rig serve` {'runs a' if identity.plc else 'has no'} PLC program, and bench "
                f"'{bench.name}' has 'timing: {bench.file.timing}': give it the same --bench"
            )
        names = bench.driven + bench.sensed + analogue
        absent = {name for n, name in enumerate(names) if not identity.wired >> n & 1}
        self.wiring = Wiring(
            (wire for wire in bench.wires if wire.signal not in absent),
            self._racks,
            (wire for wire in bench.analogue_wires if wire.terminal not in absent),
            absent,
        )
        self.speed, self.host_firmware = identity.speed, identity.firmware
        period = max(bench.file.scan_ms * MILLISECOND, _FASTEST_SCAN * identity.speed)
        self.clock = RealClock(round(period), identity.speed)
        behind = self.on_the_host() if identity.firmware else "the reference controller"
        self.controller = f"simulated: {behind}, in `rig serve` at speed {identity.speed:g}"
        if self._supply and self._instrument != (host, identity.instrument_port):
            self._supply.close()  # `rig serve` was restarted, and its supply has another port
            self._supply = None
        self._instrument = host, identity.instrument_port

    def _simulated_instrument(self) -> tuple[str, int]:
        if self._instrument is None:
            cause = "'simulated' needs a rack of `rig serve`; give a VISA resource"
            raise self.bench.source.error(cause, "supply", "resource")
        return self._instrument

    def arm(self) -> None:
        """Take the outputs over, and put the stimuli at rest."""
        self._started = True
        for rack in self._racks.values():
            rack.connect()
            rack.arm()
        self.write_rest()

    def start(self) -> bool:
        self.arm()
        # With the outputs off the controller saw every lamp broken. A fresh start forgets that.
        return self.power_cycle()

    def power_cycle(self) -> bool:
        if not self.bench.supply:
            return False
        self.set_supply(None)
        until = time.monotonic() + _POWER_OFF_S / self.speed
        self.feed_until(lambda: time.monotonic() > until)
        self.set_supply(self.site.file.supply.nominal_v)
        return True

    def make_safe(self) -> None:
        if not self._started:
            return
        steps: list[Callable[[], object]] = [rack.make_safe for rack in self._racks.values()]
        if supply := self._supply:
            steps.append(lambda: supply.set(None).result())
        failures = []
        for step in steps:  # one that fails must not keep the others from being tried
            try:
                step()
            except BenchError as error:
                failures.append(str(error))
        if failures:
            raise BenchError(f"the safe state is not confirmed: {'; '.join(failures)}")
        self._started = False
        self._rest_if_polled()

    def close(self) -> None:
        for each in (self._supply, *self._racks.values()):
            if each:
                each.close()
        self._lock.release()
