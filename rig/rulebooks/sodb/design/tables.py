"""The tables and formulas by which SODB lays a crossing out."""

import math

from rig.checks.design import Figure
from rig.model.speeds import sighting_m
from rig.rulebooks.sodb.tables import BEFORE_MARKER_S, FASTEST_KMH, LEAST_TIMER_S, rulebook_times

REACTION_S = 1  # §1.5.3: the most that the securing times allow for
ATC_S = 3  # §1.2
LONG_BARRIER_M = 8  # §1.4.2
LAMPS_OVER_TWO_LANES = 3  # §1.4.2
RELEASE_DETECTORS = 2  # §1.6.2
TIMER_1_KMH = 36  # §1.6.3
MOST_STOPS = 3  # §1.6.3
BUES_TIMER_S = 655  # §1.6.3
AT_THE_ROAD_M = 30  # §2.3, §3.2.1, §3.3
SIGNAL_AFTER_MARKER_M = (250, 450)  # §3.2.2
CROSSING_SIGNAL_SEEN_M = 250  # §3.2.3
NEAR_SIGNAL_SEEN_M = 150  # §2.3.1, §3.3, §3.7.2
STEEPEST_PERMILLE = -88.6  # §3.4.3: beyond it, the fall outweighs the brakes
MARKER_EXCESS_M = 100  # §3.4.4
MARKER_EXCESS_S = 10  # §3.4.4
RELEASE_CIRCUIT_M = 25  # §8.3
LOOPS_AT_A_LONG_BARRIER = 2  # §1.4.2: one on each side of the track
STOPS_BEFORE_A_SIGNAL_M = 30  # §2.3.1, §2.3.2
STOPS_NEAR_A_SIGNAL_M = 150  # §2.3.1, §3.2
BARRIERS = {"half": 2, "full": 4, "long": 2}  # §1.4.2, §1.5.3
LONGEST_RELEASE_M = 60  # §8.3: what the standard track circuits reach at worst
BUES_PAST_THE_SIGNAL_M = 15  # §8.3
BUES_SHORT_REACH_M = 10
"""§8.3 has "no longer than needed", and needs 7 m. The rest is for placing the equipment."""
LONG_CLOSURE_S = 510
"""§2.6 has 8 minutes and no tolerance. This and the next are the rig's reading."""
REARMING_S = (30, 50)  # §1.5.2: about 40 s
LOG_DAYS = 7  # §7.3.2

_DRIVER_S = 3  # §3.4.1

# §3.4.1: up to each speed, the general distance and the unrounded one.
_MARKER_M = {75: (450, 423), 100: (750, 727), 120: (1050, 1024)}
# §3.4.2, by the speed of the restriction.
_RESTRICTED_M: dict[float, int] = {
    30: 85, 40: 136, 50: 203, 60: 282, 70: 372, 75: 423, 80: 478, 90: 596, 100: 727,
}  # fmt: skip
# §3.4.3, by speed and gradient.
_GRADIENTS: tuple[float, ...] = (15, 10, 5, 0, -5, -10, -15)
_BRAKING_M: dict[float, tuple[int, ...]] = {
    45: (120, 120, 130, 130, 140, 140, 150),
    60: (190, 200, 200, 210, 220, 230, 250),
    75: (280, 290, 300, 320, 330, 350, 370),
    100: (470, 490, 510, 530, 560, 590, 620),
    120: (650, 680, 710, 740, 780, 820, 870),
}
# §3.5, by kind of barrier and speed: metres from marker to activation, and seconds of closure.
_ACTIVATION: dict[str | None, dict[float, tuple[int, int]]] = {
    None: {75: (50, 24), 100: (75, 30), 120: (75, 34)},
    "half": {75: (500, 46), 100: (675, 52), 120: (800, 56)},
    "full": {75: (650, 53), 100: (875, 59), 120: (1050, 63)},
    "long": {75: (545, 48), 100: (725, 53), 120: (870, 58)},
}


def own_sighting_m(kmh: float) -> float:
    """§2.5: from where a main signal that nothing announces must be seen.

    Plan Ovk 02 02 has the figure for 60 km/h, and Ovk 02 04 that for 100.
    """
    return max(sighting_m(kmh, "main"), 200 * (kmh >= 60), 250 * (kmh > 90))


def round_up(figure: float, step: int = 1) -> int:
    """120 km/h for 24 s is 800.0000000000001 m to a float, and must stay 800."""
    return math.ceil(round(figure / step, 9)) * step


def metres(kmh: float, seconds: float) -> float:
    return kmh * seconds / 3.6


def running_s(kmh: float, distance_m: float) -> float:
    return distance_m * 3.6 / kmh


def marker_m(kmh: float, *, unrounded: bool = False) -> int:
    """§3.4.1."""
    return _MARKER_M[next((top for top in _MARKER_M if top >= kmh), FASTEST_KMH)][unrounded]


def stopping_m(kmh: float, deceleration: float) -> float:
    return (kmh / 3.6) ** 2 / (2 * deceleration) + metres(kmh, _DRIVER_S)


def restricted_marker_m(kmh: float) -> Figure:
    """§3.4.2. No distance is shorter than that of the table's first row."""
    formula = round_up(stopping_m(kmh, 0.6))
    if kmh > max(_RESTRICTED_M):
        return Figure(formula, min(formula, marker_m(kmh, unrounded=True)))
    return Figure(formula, _RESTRICTED_M.get(max(kmh, min(_RESTRICTED_M))))


def deceleration(gradient_permille: float) -> float:
    """§3.4.3, in m/s². At 0 or below, a train cannot stop."""
    return 0.87 + 9.81 * gradient_permille / 1000


def braking_marker_m(kmh: float, gradient_permille: float) -> Figure:
    """§3.4.3."""
    row = dict(zip(_GRADIENTS, _BRAKING_M.get(kmh, ()), strict=False))
    formula = round_up(stopping_m(kmh, deceleration(gradient_permille)), 10)
    return Figure(formula, row.get(gradient_permille))


def marker_seen_m(kmh: float) -> int:
    """§3.4.5."""
    return round_up(metres(kmh, _DRIVER_S), 5)


def signal_seen_unbroken_m(kmh: float) -> float:
    """§3.2.3."""
    return metres(kmh, 3.6)


def signal_seen_m(after_marker_m: float) -> float:
    """§3.2.3 counts from the marker, so a signal nearer to that is to be seen all the way."""
    return min(CROSSING_SIGNAL_SEEN_M, max(after_marker_m, 0))


def distant_signal_m(kmh: float) -> int:
    """§2.5: how far before its main signal the sighting table takes a distant signal to be."""
    return 400 if kmh <= 90 else 800


def activation_from_marker_m(
    kind: str | None, kmh: float, marker: float, securing_s: float, delay_s: float = 0
) -> Figure:
    """§3.5. Its formula rounds the distance from the road, and its table has no delay in it."""
    run_in_m = metres(kmh, delay_s + securing_s + BEFORE_MARKER_S)
    formula = round(round_up(marker + run_in_m, 25) - marker, 6)
    if kmh not in _ACTIVATION[kind] or securing_s != rulebook_times(kind)["securing_s"]:
        return Figure(formula)
    table = _ACTIVATION[kind][kmh][0]
    return Figure(formula, None if delay_s and formula > table else table)


def activation_from_sighting_m(kmh: float, securing_s: float, delay_s: float = 0) -> int:
    """§2.5. Its plans give this stretch to the nearest metre."""
    return math.floor(metres(kmh, securing_s + delay_s) + 0.5)


def closure_to_first_axle_s(
    kind: str | None, kmh: float, marker: float, activation_m: float
) -> Figure:
    """§3.5, in whole seconds. The table holds for its own distances only."""
    run_in_m, table = _ACTIVATION[kind].get(kmh, (0, None))
    is_tabled = (marker, activation_m) == (marker_m(kmh), marker + run_in_m)
    return Figure(round_up(running_s(kmh, activation_m)), table if is_tabled else None)


def closure_s(to_first_axle_s: float, kmh: float, passing_m: float, raising_s: float) -> float:
    """§2.5, §3.5. `passing_m` is the train, the road and the reach of the release beyond it."""
    return to_first_axle_s + running_s(kmh, passing_m) + raising_s


def timer_1_s(activation_m: float, stops: int) -> float:
    """§1.6.3."""
    return max(LEAST_TIMER_S, running_s(TIMER_1_KMH, activation_m) + 60 * min(stops, MOST_STOPS))
