"""The reference controller: its parts put together, and its lamps."""

from collections.abc import Sequence

from rig.sim.reference.barriers import Barriers
from rig.sim.reference.closure import Closure
from rig.sim.reference.cycle import Cycle
from rig.sim.reference.faults import Faults
from rig.sim.reference.settings import Settings

_BARS_SECURED = frozenset({"b1.barriers_out", "b1.force_down", "b1.force_up", "b1.cut_out"})


class ReferenceController:
    """It learns how many lamps and barriers there are from the names of its terminals."""

    def __init__(self, settings: Settings, inputs: Sequence[str], outputs: Sequence[str]) -> None:
        self._settings, self._inputs, self._outputs = settings, inputs, outputs
        self._bit = {name: 1 << n for n, name in enumerate(outputs)}
        self._road_lights = [name for name in outputs if name.startswith("road_light")]
        self._barrier_lamps = [name for name in outputs if ".lamp." in name]
        self._signal_lamps = {s: [name for name in outputs if f".{s}." in name] for s in "ab"}

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        settings = self._settings
        self._cycle = Cycle(settings.cycle_s)
        self._closure = Closure(settings, self._cycle, "t1")
        barriers = [name.removesuffix(".up") for name in self._inputs if name.endswith(".up")]
        self._barriers = Barriers(settings, self._cycle, barriers)
        lamps = [name.removesuffix(".intact") for name in self._inputs if name.endswith(".intact")]
        self._faults = Faults(settings, lamps)
        self._now = self._levels = self._flasher_since = 0
        self._sensed = -1
        self._high: frozenset[str] = frozenset()
        self._driven: set[str] = set()
        self._started = self._warning = False
        return self._inputs, self._outputs

    def power_off(self) -> str:
        return ""

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        cycle = self._cycle
        if inputs != self._sensed:
            self._sensed = inputs
            self._high = frozenset(n for k, n in enumerate(self._inputs) if inputs >> k & 1)
            cycle.wake_at(self._now)
        while cycle.next <= until:
            cycle.begin()
            self._driven = self._think() if cycle.elapsed(0, self._settings.start_up_s) else set()
            levels = sum(map(self._bit.__getitem__, self._driven))
            if levels != self._levels:
                if self._settings.lamps_watched == "while-driven":
                    cycle.wake_at(cycle.now)
                self._now, self._levels = cycle.now, levels
                return self._now, levels
        self._now = until
        return until, self._levels

    def _think(self) -> set[str]:
        high, closure, barriers, faults = self._high, self._closure, self._barriers, self._faults
        habit = self._settings.odd_behaviour
        barriers.sense(high)
        before = closure.since
        if not self._started and not barriers.all_up:
            closure.begin("restart")  # a train may be on its way
            barriers.lowering = True
        self._started = True
        closure.update(high, hold=faults.odd and habit == "stays-closed")
        if closure.since is None and before is not None:
            faults.activation_ends(barriers.all_down)
        elif closure.since != before:
            faults.activation_begins()
            barriers.activation_begins()
        driven = set(barriers.drive(high, closure.since))
        odd = habit != "ignored" and (closure.odd or barriers.stuck)
        faults.odd = (faults.odd or odd) and "b1.off" not in high
        faults.watch(high, self._driven)
        if closure.since is not None and barriers.all_down:
            faults.barriers_are_down()
            faults.watch(high, self._driven)

        activated = closure.since is not None or barriers.lowering
        warning = (activated or not barriers.all_up) and "b1.cut_out" not in high
        if warning and not self._warning and self._settings.flasher == "restarted":
            self._flasher_since = self._cycle.now
        self._warning = warning
        if warning:
            driven.update(self._to_the_road(activated))
        driven.update(self._to_the_trains())
        indications = {
            "remote.out_of_normal": activated or not barriers.all_up,
            "remote.major_fault": faults.major,
            "remote.minor_fault": faults.minor,
            "fault_lamp": faults.any,
        }
        return driven.union(name for name, level in indications.items() if level)

    def _flash(self, shift: float = 0) -> bool:
        rate, duty = self._settings.flashes_per_minute, self._settings.duty_percent
        return self._cycle.flash(self._flasher_since, rate, duty, shift)

    def _to_the_road(self, activated: bool) -> list[str]:
        settings, barriers = self._settings, self._barriers
        lit = self._flash()
        phases = (lit, self._flash(0.5) if settings.road_lights == "in-turn" else lit)
        driven = [lamp for n, lamp in enumerate(self._road_lights) if phases[n % 2]]
        started = settings.barrier_lamps_start == "with-lights" or barriers.lowering
        if (started or not barriers.all_up) and (lit or settings.barrier_lamps == "steady"):
            driven += self._barrier_lamps
        if activated and (settings.bells_stop == "release" or not barriers.all_down):
            driven.append("bell")
        return driven

    def _is_secured(self) -> bool:
        closure, dark = self._closure, self._faults.dark
        if closure.since is None or closure.timed_out or closure.by == "restart":
            return False
        if closure.train_entered and self._settings.secured_goes == "train-enters":
            return False
        for barrier in self._barriers.names if dark else ():
            lamps = [lamp for lamp in self._barrier_lamps if lamp.startswith(f"{barrier}.")]
            if sum(lamp not in dark for lamp in lamps) < (2 if len(lamps) > 2 else 1):
                return False
        return self._barriers.all_down and not (self._faults.major or _BARS_SECURED & self._high)

    def _to_the_trains(self) -> list[str]:
        settings, by = self._settings, self._closure.by
        secured, in_service = self._is_secured(), "service_switch" in self._high
        lit = secured and self._flash()
        driven = []
        if lit and (not in_service or settings.b1_lamp_in_service == "flashes"):
            driven.append("b1.lamp")
        for side, lamps in self._signal_lamps.items():
            if by == "box":
                concerned = settings.secured_after_b1 == "signals"
            else:
                concerned = by == side or settings.secured_towards == "both-sides"
            if not (secured and concerned and not in_service):
                driven += [lamp for lamp in lamps if "yellow" in lamp]
            elif lit:
                driven += [lamp for lamp in lamps if "white" in lamp]
        return driven
