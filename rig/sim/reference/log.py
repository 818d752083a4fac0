"""The logged indications (SODB §7.3.2). Those of the signals are set with the signals."""

from rig.sim.reference.crossing import CrossingLogic

_SWITCHES = frozenset({"b1.barriers_out", "b1.force_down", "b1.force_up", "b1.cut_out"})
_RELEASE_SHOWN_S = 1


class Log:
    def __init__(self, crossing: CrossingLogic) -> None:
        self._crossing = crossing
        self._released_at: int | None = None
        self._activated = False

    def indications(self, secured: bool) -> list[str]:
        crossing = self._crossing
        high, faults, closure = crossing.inputs.high, crossing.faults, crossing.closure
        demands, activated = crossing.demands, closure.since is not None
        standing = [demand for demand in demands.standing.values() if demand.accepted]
        if self._activated and not activated:
            self._released_at = crossing.cycle.now
        elif crossing.cycle.elapsed(self._released_at, _RELEASE_SHOWN_S):
            self._released_at = None
        self._activated = activated
        cut_out = (s.cut_out_once or f"{s.label}.order.cut_out" in high for s in demands.sides)
        levels = {
            "s1": not faults.major,
            "s2": not faults.minor,
            "s3": activated or crossing.barriers.lowering or not crossing.barriers.all_up,
            "s4": any(side.late for side in demands.sides),
            "h1": secured,
            "h2": any(demand.timed_out for demand in standing),
            "h3": crossing.barriers.all_down and bool(crossing.barriers.names),
            "h4": "b1.off" in high or "b2.off" in high,
            "automatic": _SWITCHES.isdisjoint(high),
            "same_closure": demands.same_closure,
            "cut_out": any(cut_out),
            "barrier_lamps": crossing.barrier_lamps_on,
            "filaments_ok": "filaments.ok" in high,
            f"released_by.{closure.released_by}": self._released_at is not None,
            "release_begun": activated and demands.occupied,
            "timer_1": any(not demand.timed_out for demand in standing),
            "no_motorist_time": not closure.motorist_time,
            "mains_ok": "mains.ok" in high,
            "battery_ok": "battery.ok" in high,
            "detection_ok": "detection_supply.ok" in high and not faults.odd,
            **{f"activated_by.{demand.by}": True for demand in standing},
        }
        return [f"log.{name}" for name, level in levels.items() if level]
