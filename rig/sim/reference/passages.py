"""Release equipment: it tells when a train has passed the road (SODB §1.6.2)."""

from rig.sim.reference.cycle import Cycle
from rig.sim.reference.fitting import Inputs, Terminals


class ReleaseEquipment:
    occupied = False
    on_the_road = False
    """A train has gone beyond where it would wait for the crossing."""
    odd = False
    """The last change was not one that a passing train makes."""
    bars_secured = False

    def __init__(self, track: str) -> None:
        self._track = track

    def completed_from(self, inputs: Inputs, activated: bool) -> str | None:
        """The side from which a train has just finished its passage; "?" if it cannot tell."""
        raise NotImplementedError

    def reset(self) -> None:
        """By B1 "off"."""

    def outputs(self) -> list[str]:
        return []


class TwoCircuits(ReleaseEquipment):
    """Follows the two release sections through near, both, far, neither."""

    def __init__(self, track: str) -> None:
        super().__init__(track)
        self._circuits = [(side, f"{track}.{side}.release") for side in "ab"]
        self._steps: list[str] = []
        self._blind = False

    def completed_from(self, inputs: Inputs, activated: bool) -> str | None:
        now = "".join([side for side, name in self._circuits if name in inputs.high])
        self.odd, self.occupied, self.on_the_road = False, bool(now), now == "ab"
        if "detection_supply.ok" not in inputs.high:
            self._steps, self._blind, self.odd = [], True, True
            return None
        if not now:
            steps, self._steps, self._blind = self._steps, [], False
            if len(steps) == 3 and steps[1] == "ab" and steps[0] != steps[2]:
                return steps[0]
            self.odd = bool(steps)
        elif not self._blind and self._steps[-1:] != [now]:
            if self._steps[-2:-1] == [now]:
                self._steps.pop()  # the train has rolled back
            else:
                self._steps.append(now)
        return None


class OneCircuit(ReleaseEquipment):
    """Anything that occupies the circuit and frees it again is taken for a train."""

    _begun = False

    def _counts(self) -> bool:
        return True

    def completed_from(self, inputs: Inputs, activated: bool) -> str | None:
        self.occupied = f"{self._track}.release" in inputs.high
        self.odd = "detection_supply.ok" not in inputs.high
        begun = self._begun
        self._begun = self.occupied and not self.odd and self._counts()
        return "?" if begun and not self.occupied else None


class WheelSensor(OneCircuit):
    """The circuit counts only with the WSR relay down, and secured needs it up."""

    _DROP_S = 0.5

    def __init__(self, track: str, cycle: Cycle) -> None:
        super().__init__(track)
        self._cycle = cycle
        self._hit_at: int | None = None
        self._held = self._wheel = False

    def _counts(self) -> bool:
        return self._held

    def completed_from(self, inputs: Inputs, activated: bool) -> str | None:
        wheel = f"{self._track}.wheel_sensor" in inputs.high
        if wheel or self._wheel:
            self._hit_at, self._wheel = self._cycle.now, wheel
        if not wheel and self._cycle.elapsed(self._hit_at, self._DROP_S):
            self._hit_at = None
        self._held = activated and (self._held or wheel)
        self.bars_secured = self.on_the_road = self._held or self._hit_at is not None
        return super().completed_from(inputs, activated)

    def outputs(self) -> list[str]:
        return [] if self.bars_secured else [f"{self._track}.wsr_relay"]


class AxleCounters(ReleaseEquipment):
    """One counting point on each side, and perhaps one far out for the back release (§1.6.4)."""

    def __init__(self, track: str) -> None:
        super().__init__(track)
        self.reset()

    def reset(self) -> None:
        self._counts = dict.fromkeys("ab", 0)
        """In at that side, less out there."""
        self._back = 0

    def completed_from(self, inputs: Inputs, activated: bool) -> str | None:
        risen, came_from = inputs.risen, None
        enters = any(f"{self._track}.{side}.counter.in" in risen for side in "ab")
        if enters and max(self._counts.values()) <= 0:
            self.reset()  # axles that left after the last reset must not count for this train
        counts = self._counts
        for side, other in ("ab", "ba"):
            prefix = f"{self._track}.{side}"
            counts[side] += f"{prefix}.counter.in" in risen
            if f"{prefix}.counter.out" in risen:
                counts[side] -= 1
                if counts[other] == -counts[side] > 0:
                    came_from = other
            if f"{prefix}.approach.out" in risen and counts[other] > 0 > counts[side]:
                self._back += 1
                if self._back in (counts[other], -counts[side]):
                    came_from = other
        if came_from:
            self.reset()
        self.odd = "detection_supply.ok" not in inputs.high
        self.occupied = any(self._counts.values())
        self.on_the_road = min(self._counts.values()) < 0
        return came_from


def passage_for(terminals: Terminals, track: str, cycle: Cycle) -> ReleaseEquipment:
    if f"{track}.wheel_sensor" in terminals.inputs:
        return WheelSensor(track, cycle)
    if f"{track}.release" in terminals.inputs:
        return OneCircuit(track)
    return TwoCircuits(track) if f"{track}.a.release" in terminals.inputs else AxleCounters(track)


Passage = ReleaseEquipment
"""Its name in earlier releases."""
