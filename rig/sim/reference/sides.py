"""When a train from one side calls for the crossing: by its activation point, routes and orders."""

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.detection import Approach
from rig.sim.reference.fitting import Fitting, Inputs, Terminals
from rig.sim.reference.settings import Settings


class Side:
    def __init__(
        self, settings: Settings, fitting: Fitting, terminals: Terminals, cycle: Cycle, label: str
    ) -> None:
        self.label, self.track, self.name = label, label[:2], label[-1]
        self._settings, self._cycle = settings, cycle
        beyond = f"{self.track}.{'b' if self.name == 'a' else 'a'}"
        self.platforms = terminals.named(".exit_route", label)
        self.platforms_beyond = terminals.named(".exit_route", beyond)
        self.dependent = f"{label}.route.asked" in terminals.inputs
        self.locked, self.shunting = f"{label}.route.locked", f"{label}.route.shunting"
        self._early = fitting.early_activation
        self._platforms_first = label in settings.platforms_first
        self._late_as_a_rule = fitting.late_is_normal and self.dependent and bool(self.platforms)
        self._approach = Approach(label, terminals, settings.activates_on == "outer")
        self._served: set[str] = set()
        """The exit routes that have had their activation."""
        self.late = self._late_as_a_rule
        self.cut_out_once = self.stored = False
        self.announced_at: int | None = None
        self._arrived_at, self._stops_at_a_halt = 0, False
        self._second = f"{label}.approach.second"
        self._has_a_second, self._at_the_second = self._second in terminals.inputs, False
        self._occupied_at: dict[str, int] = {}

    def forget(self) -> None:
        self.stored, self.announced_at = False, None

    def calls(self, inputs: Inputs) -> bool:
        if inputs.risen:
            self._take_orders(inputs)
        if self._approach.train_arrives(inputs):
            cut_out = self.cut_out_once or f"{self.label}.order.cut_out" in inputs.high
            self._arrived_at, self._at_the_second = self._cycle.now, False
            self._stops_at_a_halt = self.late and not self.platforms
            self.stored = not cut_out and (self._stops_at_a_halt or not self.late)
            self.cut_out_once, self.late = False, self._late_as_a_rule
            self.announced_at = self.announced_at if self.stored else None
            self.stored &= not self._platforms_first  # the platform section speaks for the train
        if self.platforms:
            called = self._from_the_station(inputs)
        else:
            called = self.stored and (not self.dependent or self._may_enter(inputs))
            self._at_the_second |= self._second in inputs.high
            called = called and self._is_due(inputs)
        if called:
            self.forget()
        return called

    def _is_due(self, inputs: Inputs) -> bool:
        delay_s = self._settings.late_delay_s * self._stops_at_a_halt  # SODB §5.3.2.2
        if f"{self.label}.route.slow" in inputs.high:  # §2.5
            if self._has_a_second:
                return self._at_the_second
            delay_s = self._settings.slow_route_delay_s
        return self._cycle.elapsed(self._arrived_at, delay_s)

    def _take_orders(self, inputs: Inputs) -> None:
        risen, label = inputs.risen, self.label
        self.late = (self.late or f"{label}.order.late" in risen) and (
            f"{label}.order.early" not in risen
        )
        self.cut_out_once |= f"{label}.order.cut_out_once" in risen
        if f"{label}.announcement" in risen:
            self.announced_at = self._cycle.now

    def _may_enter(self, inputs: Inputs) -> bool:
        high = inputs.high
        return self.locked in high or (
            self._early  # SODB §5.2.4.3
            and any(
                {f"{p}.entry_route", f"{p}.occupied"} <= high and f"{p}.exit_route" not in high
                for p in self.platforms_beyond
            )
        )

    def _has_waited(self, platform: str) -> bool:
        return self._cycle.elapsed(self._occupied_at[platform], self._settings.platform_delay_s)

    def _from_the_station(self, inputs: Inputs) -> bool:
        high, called = inputs.high, False
        for platform in self.platforms:
            if f"{platform}.occupied" in inputs.risen:
                # The train that it was stored for has come, and not one from over the road.
                self.stored &= f"{platform}.entry_route" not in high
                self._occupied_at[platform] = self._cycle.now
            if f"{platform}.exit_route" not in high:
                self._served.discard(platform)
            elif platform not in self._served and (
                (f"{platform}.occupied" in high and self._has_waited(platform))
                or (self.stored and f"{platform}.entry_route" in high)
            ):
                self._served.add(platform)
                called = True
        return called
