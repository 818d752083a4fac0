"""Whether the crossing is activated: the motorist time, and what holds the road between trains."""

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.demands import Demand, Demands
from rig.sim.reference.fitting import Fitting, Inputs
from rig.sim.reference.settings import Settings


class Closure:
    def __init__(
        self, settings: Settings, fitting: Fitting, cycle: Cycle, demands: Demands
    ) -> None:
        self._settings, self._fitting, self._cycle = settings, fitting, cycle
        self._demands = demands
        self._several = demands.multi_track
        self._meet_since: int | None = None
        self._open_since: int | None = None
        self._arrival: dict[str, str] = {}
        """For each track, the platform that its last arriving train was routed into."""
        self.since: int | None = None
        self.motorist_time = self.too_long = False
        self.released_by = ""

    def update(self, inputs: Inputs, all_up: bool) -> None:
        settings, cycle, demands = self._settings, self._cycle, self._demands
        self.too_long = self._several and cycle.elapsed(self.since, settings.long_closure_s)
        self.motorist_time &= "b1.force_down" not in inputs.high
        if self.motorist_time:
            if self._open_since is None and all_up:
                self._open_since = cycle.now
            self.motorist_time = not cycle.elapsed(self._open_since, settings.motorist_s)
        if self._fitting.shared_closure != "none":
            self._watch_for_a_meet(inputs)
        for demand in demands.standing.values():
            stored = self.too_long and demand.side is not None and demand.side.dependent  # §2.6
            demand.accepted |= not (self.motorist_time or stored)
        cause = demands.ended[-1][1] if demands.ended else ""
        self.released_by = cause or self.released_by
        if any(demand.accepted for demand in demands.standing.values()):
            self.since = cycle.now if self.since is None else self.since
            self._meet_since, self.motorist_time = None, False
        elif self.since is not None and not self._is_held(inputs, cause):
            self.since = self._meet_since = None
            self.motorist_time = self._fitting.motorist_time and self.released_by != "order"
            self._open_since = None
            cycle.wake_at(cycle.now)

    def _watch_for_a_meet(self, inputs: Inputs) -> None:
        """SODB §5.2.4.2."""
        demands = self._demands
        for side in demands.sides:
            for platform in side.platforms:
                if f"{platform}.arrival_route" in inputs.high:
                    self._arrival[side.track] = platform
        for demand, cause in demands.ended:
            wanted = self._fitting.shared_closure == "automatic" or demands.same_closure
            if cause == "passage" and wanted and self._has_a_meet(demand, inputs):
                self._meet_since, demands.same_closure = self._cycle.now, False

    def _has_a_meet(self, demand: Demand, inputs: Inputs) -> bool:
        side = demand.side
        return side is not None and any(
            f"{platform}.occupied" in inputs.high and platform != self._arrival.get(side.track)
            for platform in side.platforms_beyond
        )

    def _is_held(self, inputs: Inputs, cause: str) -> bool:
        settings, cycle = self._settings, self._cycle
        if cause == "order" or not inputs.high.isdisjoint(("b1.off", "b1.cut_out")):
            return False
        if self._meet_since is not None and not cycle.elapsed(
            self._meet_since, settings.meet_wait_s
        ):
            return True
        return any(
            side.announced_at is not None
            and not cycle.elapsed(side.announced_at, settings.timer_1_s)
            and (not side.dependent or (side.locked in inputs.high and not self.too_long))
            for side in self._demands.sides
        )
