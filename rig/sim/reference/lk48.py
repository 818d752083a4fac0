"""The LK-48 automat: at rest, warning, or blocked behind a train."""

from collections.abc import Set

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.detection import RailContacts
from rig.sim.reference.fitting import Fitting, Inputs, Terminals
from rig.sim.reference.lamps import Lamps
from rig.sim.reference.settings import Settings

_DETECTORS = ("t1.a.approach.contact", "t1.b.approach.contact", "t1.release")


class Automat:
    def __init__(
        self, settings: Settings, fitting: Fitting, terminals: Terminals, cycle: Cycle
    ) -> None:
        self._settings, self._fitting, self._cycle = settings, fitting, cycle
        self._inputs = Inputs()
        self._contacts = RailContacts(settings, cycle, timed=False)
        self._road_lights = [name for name in terminals.outputs if name.startswith("road_light")]
        self._whites = [name for name in terminals.outputs if name.endswith(".white")]
        self._on_since: dict[str, int] = {}
        self._came_from: str | None = None
        self.warning = False

    def _is_faulty(self, high: Set[str]) -> bool:
        since = self._on_since
        self._on_since = {n: since.get(n, self._cycle.now) for n in _DETECTORS if n in high}
        limit_s = self._settings.detector_fault_s
        return any(self._cycle.elapsed(moment, limit_s) for moment in self._on_since.values())

    def think(self, high: Set[str]) -> Lamps:
        inputs, contacts = self._inputs, self._contacts
        inputs.take(high)
        faulty, hit = self._is_faulty(high), contacts.hit_from(inputs)
        refuses = contacts.blocked or (faulty and self._fitting.blocks_on_fault)
        if "b1.off" in high:
            self.warning = False
            contacts.free()
        elif self.warning and "t1.release" in inputs.risen:
            self.warning = False
            contacts.block(self._came_from)
        elif not self.warning and not refuses and (hit or "b1.on" in inputs.risen):
            self.warning, self._came_from = True, hit

        lamps = Lamps()
        (lamps.steady if faulty else lamps.flashing).append("status_led")
        if contacts.blocked:
            lamps.steady.append("b1.lamp")
        if self.warning:
            lamps.add_road_lights(self._road_lights, self._settings.road_lights == "in-turn")
            lamps.flashing += [*self._whites, "b1.lamp"]
            lamps.steady.append("bell")
        return lamps
