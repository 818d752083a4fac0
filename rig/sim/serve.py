"""The simulated rack, supply and controller in real time, for a rig in another process."""

import time
from typing import Self

from rig.errors import RigError
from rig.model.site import Site
from rig.sim.cabinet import Cabinet
from rig.sim.controllers import controller_for
from rig.sim.identity import Identity, fingerprint
from rig.sim.instrument import SimulatedSupply
from rig.sim.listener import Listener
from rig.sim.plc import Project, SimulatedPlc
from rig.sim.rack import SimulatedRack


class Server:
    """The controller is brought up to the present at each request.

    So its timing does not depend on when this process happens to be scheduled.
    """

    def __init__(
        self,
        site: Site,
        host: str = "127.0.0.1",
        port: int = 0,
        firmware: str | None = None,
        speed: float = 1,
        own_drives: bool = False,
        plc: Project | None = None,
    ) -> None:
        self._speed, self._origin_ns = speed, time.perf_counter_ns()
        self.cabinet = cabinet = Cabinet(site, controller_for(site, firmware, 3), own_drives)
        self.rack = (
            SimulatedPlc(cabinet, self.train_time, plc)
            if plc
            else SimulatedRack(cabinet, self.train_time)
        )
        self.supply = SimulatedSupply(self._deliver, lambda: cabinet.amps)
        self.supply.set_v, self.supply.on = cabinet.volts, True
        self._listeners: list[Listener] = []
        try:
            cabinet.power_on()
            self._listeners.append(Listener(host, 0, self.supply.serve))
            self.instrument_port = self._listeners[0].port
            sensed = cabinet.sensed + tuple(site.harness.analogue.values())
            names = cabinet.driven + sensed
            self.rack.identity = Identity(
                fingerprint(cabinet.driven, sensed),
                speed,
                self.instrument_port,
                firmware is not None,
                sum(1 << n for n, name in enumerate(names) if name in cabinet.wired),
                plc is not None,
            ).words()
            self._listeners.append(Listener(host, port, self.rack.serve))
        except BaseException:
            self.close()
            raise
        self.port = self._listeners[1].port

    def train_time(self) -> int:
        return int((time.perf_counter_ns() - self._origin_ns) * self._speed // 1000)

    def _deliver(self, volts: float) -> None:
        with self.cabinet.lock:
            self.rack.tick()
            try:
                self.cabinet.set_volts(volts)
                self.rack.trouble = None
            except RigError as error:
                self.rack.trouble = str(error)

    def close(self) -> None:
        for listener in self._listeners:
            listener.close()
        with self.cabinet.lock:
            self.cabinet.power_off()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
