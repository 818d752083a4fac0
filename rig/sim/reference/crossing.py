"""One crossing of the SODB kind: its parts put together, and what it shows to the road."""

from collections.abc import Set

from rig.sim.reference.barriers import Barriers
from rig.sim.reference.closure import Closure
from rig.sim.reference.cycle import Cycle, micros
from rig.sim.reference.demands import Demands
from rig.sim.reference.faults import Faults
from rig.sim.reference.fitting import Fitting, Inputs, Terminals
from rig.sim.reference.lamps import Lamps
from rig.sim.reference.settings import Settings

_BARS_SECURED = frozenset({"b1.barriers_out", "b1.force_down", "b1.force_up", "b1.cut_out"})
_SECOND_MESSAGE_S = 6


class CrossingLogic:
    def __init__(
        self, settings: Settings, fitting: Fitting, number: int, terminals: Terminals, cycle: Cycle
    ) -> None:
        self.settings, self.fitting, self.terminals, self.cycle = (
            settings,
            fitting,
            terminals,
            cycle,
        )
        self.inputs = Inputs()
        self.demands = Demands(settings, fitting, terminals, cycle)
        self.closure = Closure(settings, fitting, cycle, self.demands)
        kind, by_gravity = fitting.barriers[number - 1], fitting.by_gravity[number - 1]
        self.barriers = Barriers(settings, kind, terminals, cycle, by_gravity)
        self.faults = Faults(settings, terminals)
        self._road_lights = [name for name in terminals.outputs if name.startswith("road_light")]
        self._barrier_lamps = [name for name in terminals.outputs if ".lamp." in name]
        self._street_lights = "street_lights.first_message" in terminals.outputs
        self._lead_s = sum(settings.start_delays_s[number - 1 : number])
        if self._street_lights:
            self._lead_s = settings.street_lights_s
        self._fu = None
        if fitting.display == "tm30":
            self._fu = next(side for side in self.demands.sides if side.platforms)
        self._warn_from: int | None = None
        self._started = self.warning = self.secured = self.barrier_lamps_on = False
        self._supply_lost: int | None = None

    def think(self, high: Set[str], driven: Set[str]) -> Lamps:
        """All but what it shows to the trains, which may depend on the coupled crossings."""
        self.inputs.take(high)
        barriers, closure, faults = self.barriers, self.closure, self.faults
        self._sequence()
        warned = self._warn_from if self.cycle.elapsed(self._warn_from, 0) else None
        lamps = Lamps(barriers.drive(high, warned))
        self._supervise(driven)
        closed = barriers.far_enough(high) and warned is not None
        self.secured = closed and not (faults.major or _BARS_SECURED & high or self._unlit())

        activated = closure.since is not None or barriers.lowering
        sounding = warned is not None or barriers.lowering
        self.warning = (sounding or not barriers.all_up) and "b1.cut_out" not in high
        self.barrier_lamps_on = False
        if self.warning:
            self._to_the_road(lamps, sounding)
        indications = {
            "remote.out_of_normal": activated or not barriers.all_up,
            "remote.major_fault": faults.major,
            "remote.minor_fault": faults.minor,
            "remote.long_closure": closure.too_long,
            "fault_lamp": faults.any,
            "street_lights.first_message": closure.since is not None,
            "street_lights.second_message": self._street_lights
            and self.cycle.elapsed(warned, _SECOND_MESSAGE_S),
        }
        lamps.steady += [name for name, level in indications.items() if level]
        for passage in self.demands.passages.values():
            lamps.steady += passage.outputs()
        return lamps

    def _sequence(self) -> None:
        barriers, closure, faults = self.barriers, self.closure, self.faults
        barriers.sense(self.inputs.high)
        if not self._started and not barriers.all_up:
            self.demands.restart()
            barriers.lowering = True
        self._started, before = True, closure.since
        self.demands.update(
            self.inputs, faults.odd and self.settings.odd_behaviour == "stays-closed"
        )
        closure.update(self.inputs, barriers.all_up)
        if closure.since is None and before is not None:
            faults.activation_ends(barriers.all_down)
            self._warn_from = None
        elif closure.since != before:
            faults.activation_begins()
            barriers.activation_begins()
            self._warn_from = self.cycle.now + micros(self._lead_s) * barriers.all_up

    def _supervise(self, driven: Set[str]) -> None:
        high, faults, barriers = self.inputs.high, self.faults, self.barriers
        odd = any(passage.odd for passage in self.demands.passages.values()) or barriers.stuck
        odd &= self.settings.odd_behaviour != "ignored"
        if fu := self._fu:  # TM 30: FU must be down when no exit route is locked
            odd |= fu.locked in high and not any(f"{p}.exit_route" in high for p in fu.platforms)
        faults.odd = (faults.odd or odd) and "b1.off" not in high
        failed = barriers.loops.failed and self.closure.since is not None
        if "detection_supply.ok" in high:
            self._supply_lost = None
        elif self._supply_lost is None:
            self._supply_lost = self.cycle.now
        failed |= self.cycle.elapsed(self._supply_lost, self.settings.supply_supervision_s)
        failed |= barriers.stuck
        faults.watch(high, driven, failed)
        if barriers.all_down and self.cycle.elapsed(self._warn_from, 0):
            faults.road_is_closed()
            faults.watch(high, driven, failed)

    def _unlit(self) -> bool:
        dark = self.faults.dark
        for barrier in self.barriers.names if dark else ():
            lamps = [lamp for lamp in self._barrier_lamps if lamp.startswith(f"{barrier}.")]
            if sum(lamp not in dark for lamp in lamps) < (2 if len(lamps) > 2 else 1):
                return True
        return False

    def _to_the_road(self, lamps: Lamps, sounding: bool) -> None:
        settings, barriers = self.settings, self.barriers
        lamps.add_road_lights(self._road_lights, settings.road_lights == "in-turn")
        started = settings.barrier_lamps_start == "with-lights" or barriers.lowering
        self.barrier_lamps_on = started or not barriers.all_up
        if self.barrier_lamps_on:
            steady = settings.barrier_lamps == "steady"
            (lamps.steady if steady else lamps.flashing).extend(self._barrier_lamps)
        down = barriers.names and barriers.all_down
        if sounding and (settings.bells_stop == "release" or not down):
            lamps.steady.append("bell")


Crossing = CrossingLogic
"""Its name in earlier releases."""
