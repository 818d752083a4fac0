"""Lays a single-track crossing out by the rulebook, and keeps the working."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.checks.design import Figure
from rig.errors import UsageError
from rig.model.features import SLOW_LINE_KMH
from rig.model.speeds import UNANNOUNCED_M, sighting_m
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.brief import Brief
from rig.rulebooks.sodb.tables import BEFORE_MARKER_S, LEAST_TIMER_S, rulebook_times

# The rulebook gives a range for each of these, and the planner picks from it.
_NEAR_SIGNAL_M = 25
_DISORDER_SIGNAL_M = 10
_SIGNAL_AFTER_MARKER_M = 350


@dataclass(frozen=True)
class Step:
    name: str
    """Ends in its unit."""
    value: float
    clause: str
    working: str
    formula: float | None = None
    """Given where the rulebook's formula differs from what it prints."""


@dataclass(frozen=True)
class Plan:
    brief: Brief
    steps: tuple[Step, ...]

    @property
    def figures(self) -> dict[str, float]:
        return {step.name: step.value for step in self.steps}


def plan(brief: Brief) -> Plan:
    securing_s = rulebook_times(brief.kind)["securing_s"]
    steps = [_step("securing_s", securing_s, "§1.5.3", "from activation to secured")]
    if brief.main_signal_m:
        steps += _behind_a_main_signal(brief, brief.main_signal_m, securing_s)
    else:
        steps += _behind_a_marker(brief, securing_s)
    steps += _times(brief, Plan(brief, tuple(steps)).figures)
    return Plan(brief, tuple(steps))


def _step(name: str, found: float | Figure, clause: str, working: str) -> Step:
    figure = found if isinstance(found, Figure) else Figure(found)
    value = round(figure.limit, 6)
    return Step(
        name,
        int(value) if value == int(value) else value,
        clause,
        f"{working}. {figure.remark}".rstrip(),
        figure.formula if figure.remark else None,
    )


def _marker(brief: Brief) -> Step:
    kmh, gradient = brief.speed_kmh, brief.gradient_permille
    if not brief.reduced:
        unused = "; the gradient counts only with --reduced" if gradient else ""
        working = f"the general distance at {kmh:g} km/h{unused}"
        return _step("marker_m", tables.marker_m(kmh), "§3.4.1", working)
    rate = tables.deceleration(gradient)
    working = (
        f"3 s, then braking at {rate:.3f} m/s2, is {tables.stopping_m(kmh, rate):.1f} m; up to "
        "the next 10 m. Only for a whole line, and by permission"
    )
    return _step("marker_m", tables.braking_marker_m(kmh, gradient), "§3.4.3", working)


def _behind_a_marker(brief: Brief, securing_s: float) -> Iterator[Step]:
    kmh, marker = brief.speed_kmh, _marker(brief)
    yield marker
    run_in = tables.activation_from_marker_m(
        brief.kind, kmh, marker.value, securing_s, brief.delay_s
    )
    run_in_s = securing_s + BEFORE_MARKER_S + brief.delay_s
    working = (
        f"{securing_s:g} s + {BEFORE_MARKER_S} s{_delay(brief)} is "
        f"{tables.metres(kmh, run_in_s):.1f} m; out to the next 25 m from the road"
    )
    warning_m, for_the_warning = _for_the_warning(brief)
    if warning_m > marker.value + run_in.limit + 1e-6:
        run_in = Figure(tables.round_up(warning_m, 25) - marker.value)
        working = f"{for_the_warning}; out to the next 25 m"
    yield _step("activation_from_marker_m", run_in, "§3.5", working)
    yield _step("activation_m", marker.value + run_in.limit, "§3.5", "the two together")
    yield from _signals(kmh, marker.value)


def _signals(kmh: float, marker_m: float) -> Iterator[Step]:
    least_m, most_m = tables.SIGNAL_AFTER_MARKER_M
    at_the_road = f"at most {tables.AT_THE_ROAD_M} m from the road"
    slow = kmh <= SLOW_LINE_KMH
    unbroken_m = tables.signal_seen_unbroken_m(kmh)
    farthest_m = marker_m - tables.round_up(unbroken_m if slow else least_m)
    wanted_m = _NEAR_SIGNAL_M if slow else max(marker_m - _SIGNAL_AFTER_MARKER_M, _NEAR_SIGNAL_M)
    if (signal_m := min(wanted_m, farthest_m)) <= 0:
        raise UsageError(
            f"--reduced: a marker at {marker_m:g} m leaves no room for the crossing signal "
            "(SODB §3.2)"
        )
    if slow:
        yield _step("crossing_signal_m", signal_m, "§3.2.1", f"{at_the_road}; no disorder signal")
    else:
        working = f"{least_m} to {most_m} m after the marker"
        yield _step("crossing_signal_m", signal_m, "§3.2.2", working)
        yield from _disorder_signal(_DISORDER_SIGNAL_M, "§3.3")
    yield _step("marker_seen_m", tables.marker_seen_m(kmh), "§3.4.5", "3 s, up to the next 5 m")
    yield _step("crossing_signal_seen_unbroken_m", unbroken_m, "§3.2.3", "3.6 s from the marker")
    in_all_m = tables.signal_seen_m(marker_m - signal_m)
    yield _step("crossing_signal_seen_m", in_all_m, "§3.2.3", "in all, from the marker")


def _disorder_signal(signal_m: float, clause: str, main_m: float = float("inf")) -> Iterator[Step]:
    working = f"at most {tables.AT_THE_ROAD_M} m from the road"
    yield _step("disorder_signal_m", signal_m, clause, working)
    seen_m, working = float(tables.NEAR_SIGNAL_SEEN_M), "of the last 250 m"
    if main_m < seen_m:
        waits_m = main_m + tables.STOPS_BEFORE_A_SIGNAL_M
        seen_m, working = min(seen_m, waits_m - signal_m), "from 30 m before the main signal on"
    yield _step("disorder_signal_seen_m", seen_m, clause, working)


def _behind_a_main_signal(brief: Brief, main_m: float, securing_s: float) -> Iterator[Step]:
    kmh, restrictive_m = brief.speed_kmh, brief.restrictive_sighting_m
    signal_m, seen_m, signal = main_m, restrictive_m or UNANNOUNCED_M, "main"
    if brief.announcing_signal_m:
        signal_m, signal = brief.announcing_signal_m, f"announcing {brief.announced_by}"
        seen_m = sighting_m(kmh, brief.announced_by)
    working = f"the {signal} signal at {signal_m:g} m must change {seen_m:g} m ahead"
    yield _step("sighting_point_m", signal_m + seen_m, "§2.5", working)
    run_in_m = tables.activation_from_sighting_m(kmh, securing_s, brief.delay_s)
    working = f"{securing_s:g} s{_delay(brief)} at {kmh:g} km/h, to the nearest metre"
    yield _step("activation_from_sighting_m", run_in_m, "§2.5", working)
    activation_m, working = signal_m + seen_m + run_in_m, "the two together"
    warning_m, for_the_warning = _for_the_warning(brief)
    if warning_m > activation_m:
        activation_m, working = tables.round_up(warning_m), for_the_warning
    yield _step("activation_m", activation_m, "§2.5", working)
    if restrictive_m and brief.announcing_signal_m:
        later_m = max(main_m + restrictive_m + run_in_m, tables.round_up(warning_m))
        working = f"for a route that is announced restrictively: {restrictive_m:g} m of sighting"
        yield _step("restrictive_activation_m", later_m, "§2.5", working)
        delay_s = tables.running_s(kmh, activation_m - later_m)
        working = f"or this long after the activation point, for {activation_m - later_m:g} m"
        yield _step("restrictive_delay_s", round(delay_s, 1), "§2.5", working)
    yield from _disorder_signal(min(_DISORDER_SIGNAL_M, main_m), "§2.3.1", main_m)


def _delay(brief: Brief) -> str:
    detectors = f" + {brief.detector_delay_s:g} s for detection" * bool(brief.detector_delay_s)
    return detectors + f" + {tables.ATC_S} s for ATC (§1.2)" * brief.atc


def _for_the_warning(brief: Brief) -> tuple[float, str]:
    warning_s = rulebook_times(brief.kind)["warning_s"]
    least_m = tables.metres(brief.speed_kmh, warning_s + brief.detector_delay_s)
    return least_m, f"the warning of {warning_s:g} s (§1.5.3) needs {least_m:.1f} m from the road"


def _times(brief: Brief, figures: dict[str, float]) -> Iterator[Step]:
    kmh, activation_m = brief.speed_kmh, figures["activation_m"]
    arrival_s = tables.running_s(kmh, activation_m)
    arrival, clause = Figure(round(arrival_s, 1)), "§2.5"
    working = f"{activation_m:g} m at {kmh:g} km/h"
    if marker_m := figures.get("marker_m"):
        arrival = tables.closure_to_first_axle_s(brief.kind, kmh, marker_m, activation_m)
        clause, working = "§3.5", f"{working} is {arrival_s:.1f} s; up to the next second"
    yield _step("closure_to_first_axle_s", arrival, clause, working)
    parts = brief.train_length_m, brief.road_width_m, brief.reach_m
    raising_s = rulebook_times(brief.kind)["barrier_travel_s"]
    working = (
        f"{arrival_s:.1f} s, then train, road and release "
        f"({' + '.join(f'{part:g}' for part in parts)} m), then {raising_s:g} s of raising"
    )
    closure_s = tables.closure_s(arrival_s, kmh, sum(parts), raising_s)
    yield _step("closure_s", round(closure_s, 1), clause, working)
    working = (
        f"{activation_m:g} m at 10 m/s, 60 s for each of {min(brief.stops, tables.MOST_STOPS)} "
        f"crossings or halts, and at least {LEAST_TIMER_S} s"
    )
    yield _step("timer_1_s", tables.timer_1_s(activation_m, brief.stops), "§1.6.3", working)
    yield _step("timer_2_s", LEAST_TIMER_S, "§1.6.3", "the least")
