"""A bench that brings its own rack and controller, on the virtual clock."""

from functools import partial

from rig.bench.play.clocks import VirtualClock
from rig.bench.play.wiring import Wiring
from rig.bench.setup import Setup
from rig.errors import BenchError
from rig.model.analogue import in_order
from rig.model.bench import Bench, RackSpec, Wire
from rig.model.bench_file import RackEntry
from rig.model.profiles import RackProfile
from rig.ports import Firmware, Rack, driver
from rig.sim.cabinet import Cabinet
from rig.sim.controllers import controller_for
from rig.sim.instrument import SimulatedSupply
from rig.sim.listener import Listener, TakingTurns
from rig.sim.rack import DirectRack, ReadOnce, SimulatedRack

_LOOPBACK = "127.0.0.1"
_INSTANT = RackProfile(
    format=1, name="virtual", tried_on_device=False, input_delay_ms=(0, 0), output_delay_ms=(0, 0)
)


class SimulatedSetup(Setup):
    def __init__(self, bench: Bench, firmware: str | None, defect: str | None = None) -> None:
        super().__init__(bench)
        assert bench.file.simulation
        self._simulation = bench.file.simulation
        self.keeps_state = self._simulation.keeps_state
        self.simulated, self.host_firmware = True, firmware is not None
        self._firmware = firmware
        behind = "the reference controller" if firmware is None else self.on_the_host(firmware)
        self.controller = f"simulated: {behind}"
        if defect is not None:
            self.controller = f"simulated: a controller with the defect '{defect}'"
        timeout_s = self._simulation.firmware_timeout_s
        controller = controller_for(self.site, firmware, timeout_s, defect)
        self.cabinet = Cabinet(self.site, controller, bench.real_drives)
        self.clock = VirtualClock(self.cabinet.advance)
        self._listeners: list[Listener | TakingTurns] = []
        self._rack: Rack | None = None

    def connect(self) -> None:
        cabinet = self.cabinet
        try:
            cabinet.power_on()  # to learn which signals it has
        except BenchError:
            cabinet.power_off()
            raise
        cabinet.power_off()
        self.take_log()
        if self._firmware and isinstance(cabinet.controller, Firmware):
            named = self.on_the_host(self._firmware, cabinet.controller.remark)
            self.controller = f"simulated: {named}"
        self._wired = cabinet.wired
        wires = [
            Wire(name, "simulated", channel, driven, False, (0, 0), "")
            for names, driven in ((cabinet.driven, True), (cabinet.sensed, False))
            for channel, name in enumerate(names)
            if name in cabinet.wired
        ]
        self._rack = self._rack or self._open_rack(wires)
        analogue = [w for w in in_order(self.site, "simulated") if w.terminal in cabinet.wired]
        absent = set(cabinet.driven) - cabinet.wired
        self.wiring = Wiring(wires, {"simulated": self._rack}, analogue, absent)

    def reconnect(self) -> None:
        assert self._rack
        self._rack.connect()
        self._rack.read()

    def _open_rack(self, wires: list[Wire]) -> Rack:
        if self._simulation.link == "direct":
            return DirectRack(self.cabinet)
        server = TakingTurns(SimulatedRack(self.cabinet).serve_one)
        self._listeners.append(server)
        # Time stands still during a request, and both ends are this process.
        address = f"{_LOOPBACK}:{server.port}"
        entry = RackEntry(profile="", address=address, timeout_ms=30_000, verify=False)
        outputs, inputs = (tuple(w.channel for w in wires if w.driven == d) for d in (True, False))
        spec = RackSpec("simulated", entry, _INSTANT, outputs, inputs, server.take_turn)
        return ReadOnce(driver("racks", entry.driver)(spec), self.cabinet)

    def _simulated_instrument(self) -> tuple[str, int]:
        # A process may take longer to start than an instrument may take to answer.
        deliver = partial(self.cabinet.set_volts, at_once=not self.host_firmware)
        instrument = SimulatedSupply(deliver, lambda: self.cabinet.amps)
        instrument.set_v, instrument.on = self.cabinet.volts, True
        self._listeners.append(Listener(_LOOPBACK, 0, instrument.serve))
        return _LOOPBACK, self._listeners[-1].port

    def start(self) -> bool:
        assert self._rack
        self._rack.connect()
        self._rack.arm()
        self.write_rest()
        self.cabinet.erase()
        return self.power_cycle()

    def power_cycle(self) -> bool:
        self.cabinet.power_off()
        self.cabinet.set_volts(self.site.file.supply.nominal_v)
        if self.cabinet.wired != self._wired:
            raise BenchError("the firmware names other signals than at its first start")
        return True

    def make_safe(self) -> None:
        self.cabinet.power_off()
        self.cabinet.coils = 0

    def take_log(self) -> str:
        log, self.cabinet.log = self.cabinet.log, ""
        return log

    def close(self) -> None:
        for each in (self._supply, self._rack, *self._listeners):
            if each:
                each.close()
