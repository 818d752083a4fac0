"""The speeds that are allowed on the way to the road, and where that makes secured due."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf

from rig.model.side_file import SideLayout

UNANNOUNCED_M = 450  # §2.5

# §2.5: up to each speed, the sighting distance of a main signal and of a distant signal.
_SIGHTING_M = {
    40: (104, 104),
    60: (140, 140),
    70: (159, 159),
    75: (168, 168),
    80: (177, 177),
    90: (195, 275),
    100: (214, 214),
    120: (250, 300),
}


@dataclass(frozen=True)
class Speeds:
    """Distances are metres before the first road. Times are those of a train that changes speed
    at once, so no real one is quicker (SODB §3.5).
    """

    line_kmh: float
    restrictions: tuple[tuple[float, float, float], ...] = ()
    """The far end, the near end and the speed of each."""

    def stretches(self, far_m: float, near_m: float) -> list[tuple[float, float, float]]:
        """The same, for each piece of a way that has one speed."""
        ends = {m for each in self.restrictions for m in each[:2] if near_m < m < far_m}
        return [
            (far, near, min([self.line_kmh, *self._over(far, near)]))
            for far, near in pairwise([far_m, *sorted(ends, reverse=True), near_m])
        ]

    def _over(self, far_m: float, near_m: float) -> list[float]:
        return [kmh for far, near, kmh in self.restrictions if far >= far_m and near <= near_m]

    def highest(self, far_m: float, near_m: float) -> float:
        return max(kmh for *_, kmh in self.stretches(max(far_m, near_m), near_m))

    def running_s(self, far_m: float, near_m: float) -> float:
        return sum((far - near) * 3.6 / kmh for far, near, kmh in self.stretches(far_m, near_m))

    def run_in_m(self, near_m: float, time_s: float) -> float:
        """How far before a place a train is, so long before it comes there."""
        for far, near, kmh in reversed(self.stretches(inf, near_m)):
            if (far - near) * 3.6 / kmh >= time_s:
                break
            time_s -= (far - near) * 3.6 / kmh
        return near - near_m + time_s * kmh / 3.6


def sighting_m(speed_kmh: float, signal: str) -> int:
    row = next((kmh for kmh in _SIGHTING_M if kmh >= speed_kmh), max(_SIGHTING_M))
    return _SIGHTING_M[row][signal == "distant"]


def _signed(side: SideLayout, line_kmh: float) -> Speeds:
    restrictions = tuple((*each.extent_m, each.kmh) for each in side.restrictions)
    return Speeds(side.line_speed_kmh or line_kmh, restrictions)


def sighting_point_m(side: SideLayout, line_kmh: float) -> float:
    """Where a driver must see the signal change. The highest speed from there counts (§2.5)."""
    if (signal_m := side.announcing_signal_m) is None:
        return (side.main_signal_m or 0) + (side.restrictive_sighting_m or UNANNOUNCED_M)
    speeds, most_kmh = _signed(side, line_kmh), side.survey.approach_kmh or inf
    seen_m, kmh = 1, 0.0
    while (higher := min(speeds.highest(signal_m + seen_m, signal_m), most_kmh)) > kmh:
        kmh, seen_m = higher, sighting_m(higher, side.announcing_signal)
    return signal_m + seen_m


def secured_by_m(side: SideLayout, line_kmh: float) -> float:
    """The marker, or the sighting point. With hidden dependence, the one that is met first."""
    if not side.main_signal_m:
        return side.marker_m or 0
    return max(sighting_point_m(side, line_kmh), side.marker_m or 0)


def speeds_of(side: SideLayout, line_kmh: float) -> Speeds:
    speeds, survey, due_m = _signed(side, line_kmh), side.survey, secured_by_m(side, line_kmh)
    surveyed = (
        (max(side.activation_m[0][0], due_m), due_m, survey.approach_kmh),
        (due_m, -inf, survey.restriction_kmh),
    )
    more = tuple((far, near, kmh) for far, near, kmh in surveyed if kmh)
    return replace(speeds, restrictions=speeds.restrictions + more)
