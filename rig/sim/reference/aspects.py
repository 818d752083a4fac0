"""What a crossing shows to the trains, to the interlocking and in the boxes."""

from collections.abc import Sequence

from rig.sim.reference.crossing import CrossingLogic
from rig.sim.reference.demands import Demand
from rig.sim.reference.lamps import Lamps
from rig.sim.reference.sides import Side

_MASTS = ("signal", "repeater_signal", "disorder")


class Aspects:
    def __init__(self, crossing: CrossingLogic) -> None:
        self._crossing = crossing
        outputs = crossing.terminals.outputs
        self._signals = {
            side: {
                mast: [lamp for lamp in outputs if lamp.startswith(f"{mast}.")]
                for mast in (f"{side.label}.{kind}" for kind in _MASTS)
                if any(lamp.startswith(f"{mast}.") for lamp in outputs)
            }
            for side in crossing.demands.sides
        }
        self._several = crossing.demands.multi_track
        self._fu = False
        self.secured = False
        self.towards: set[str] = set()
        """The labels of the sides that it is secured for."""

    def _stands(self, demand: Demand) -> bool:
        crossing = self._crossing
        gone = demand.entered and crossing.settings.secured_goes == "train-enters"
        if not demand.accepted or demand.timed_out or demand.by == "restart" or gone:
            return False
        passages = crossing.demands.passages
        own = [passages[demand.side.track]] if demand.side else passages.values()
        return not any(passage.bars_secured for passage in own)

    def decide(self) -> None:
        crossing = self._crossing
        demands = [each for each in crossing.demands.standing.values() if self._stands(each)]
        self.secured = crossing.secured and bool(demands)
        if crossing.fitting.display == "tm30":
            self._follow_the_exit_route()
        self.towards = set()
        if self.secured and "service_switch" not in crossing.inputs.high:
            concerned = (s for s in self._signals if any(self._concerns(d, s) for d in demands))
            self.towards = {side.label for side in concerned}

    def _follow_the_exit_route(self) -> None:
        """Relay FU holds itself until the release, or until the route is cancelled."""
        crossing, high = self._crossing, self._crossing.inputs.high
        side = next(side for side in self._signals if side.platforms)
        held = self._fu and crossing.closure.since is not None
        self._fu = side.locked in high or (
            held and f"{side.label}.route.emergency_release" not in high
        )

    def _concerns(self, demand: Demand, side: Side) -> bool:
        crossing = self._crossing
        settings, display = crossing.settings, crossing.fitting.display
        if display == "tm30":
            return self._fu or not side.platforms
        directional = self._several or display == "directional"
        if demand.side:
            both = not directional and settings.secured_towards == "both-sides"
            return demand.side is side or both
        routed = not crossing.inputs.high.isdisjoint((side.locked, side.shunting))
        return routed or (not directional and settings.secured_after_b1 == "signals")

    def show(self, lamps: Lamps, before: Sequence["Aspects"], after: Sequence["Aspects"]) -> None:
        """`before` and `after` are the coupled crossings towards side a and side b."""
        crossing = self._crossing
        in_service = "service_switch" in crossing.inputs.high
        if self.secured and (not in_service or crossing.settings.b1_lamp_in_service == "flashes"):
            lamps.flashing.append("b1.lamp")
            if self._fu or crossing.fitting.display != "tm30":
                lamps.flashing.append("b2.lamp")
        for side, signals in self._signals.items():
            own, yellow = side.label in self.towards, False
            following = all(
                side.label in c.towards for c in (after if side.name == "a" else before)
            )
            for mast, own_lamps in signals.items():
                common = mast.endswith("signal") or crossing.fitting.disorder_covers_following
                if own and (following or not common):
                    lamps.flashing += [lamp for lamp in own_lamps if lamp.endswith("white")]
                    lamps.steady.append(f"log.{mast}.white")
                else:
                    yellows = [lamp for lamp in own_lamps if "yellow" in lamp]
                    lamps.steady += [*yellows, f"log.{mast}.yellow"]
                    yellow |= not crossing.faults.dark.issuperset(yellows)
            if side.dependent:
                self._to_the_interlocking(lamps, side, own, yellow)

    def _to_the_interlocking(self, lamps: Lamps, side: Side, secured: bool, yellow: bool) -> None:
        demand = self._crossing.demands.standing.get(side.track)
        activated = not self._several or (demand is not None and demand.accepted)  # §1.4.3
        if secured:
            lamps.steady.append(f"{side.label}.interlocking.secured")
        if secured or (yellow and activated and self._crossing.settings.on_sight != "when-secured"):
            lamps.steady.append(f"{side.label}.interlocking.on_sight")
