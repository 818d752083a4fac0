"""When a train from one side calls for the crossing: by its activation point, routes and orders."""

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.detection import Approach
from rig.sim.reference.fitting import Fitting, Inputs, Terminals


class Side:
    def __init__(self, fitting: Fitting, terminals: Terminals, cycle: Cycle, label: str) -> None:
        self.label, self.track, self.name = label, label[:2], label[-1]
        self._cycle = cycle
        beyond = f"{self.track}.{'b' if self.name == 'a' else 'a'}"
        self.platforms = terminals.named(".exit_route", label)
        self.platforms_beyond = terminals.named(".exit_route", beyond)
        self.dependent = f"{label}.route.asked" in terminals.inputs
        self.locked, self.shunting = f"{label}.route.locked", f"{label}.route.shunting"
        self._early = fitting.early_activation
        self._late_as_a_rule = fitting.late_is_normal and self.dependent and bool(self.platforms)
        self._approach = Approach(label)
        self._served: set[str] = set()
        """The exit routes that have had their activation."""
        self.late = self._late_as_a_rule
        self.cut_out_once = self.stored = False
        self.announced_at: int | None = None

    def forget(self) -> None:
        self.stored, self.announced_at = False, None

    def calls(self, inputs: Inputs) -> bool:
        if inputs.risen:
            self._take_orders(inputs)
        if self._approach.train_arrives(inputs):
            cut_out = self.cut_out_once or f"{self.label}.order.cut_out" in inputs.high
            self.stored = not (cut_out or self.late)
            self.cut_out_once, self.late = False, self._late_as_a_rule
            self.announced_at = self.announced_at if self.stored else None
        if self.platforms:
            called = self._from_the_station(inputs)
        else:
            called = self.stored and (not self.dependent or self._may_enter(inputs))
        if called:
            self.forget()
        return called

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

    def _from_the_station(self, inputs: Inputs) -> bool:
        high, called = inputs.high, False
        for platform in self.platforms:
            if f"{platform}.occupied" in inputs.risen:
                self.stored = False  # the train that it was stored for has come
            if f"{platform}.exit_route" not in high:
                self._served.discard(platform)
            elif platform not in self._served and (
                f"{platform}.occupied" in high
                or (self.stored and f"{platform}.entry_route" in high)
            ):
                self._served.add(platform)
                called = True
        return called
