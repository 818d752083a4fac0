"""SITE-7 and SITE-8: the release detection and the barriers."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, DesignRule, declared
from rig.model.features import SLOW_LINE_KMH
from rig.model.limits import CLEARANCE_M
from rig.model.site import Site
from rig.model.site_file import Barriers
from rig.rulebooks.sodb.design import stops, tables
from rig.rulebooks.sodb.design.approach import (
    Approach,
    approaches,
    first_approaches,
    trains,
    widest_axle_gap_m,
)
from rig.rulebooks.sodb.design.new_work import is_on_a_station

Results = Iterator[DesignResult]

_CLEAR_M = 0.01
"""An axle that is exactly at the end of a section may go unseen."""


def release_detection(site: Site) -> Results:
    count = 1 if site.file.detection.release == "single-circuit" else tables.RELEASE_DETECTORS
    limit, note = declared(site.file, "release_detectors", tables.RELEASE_DETECTORS)
    yield DesignRule("SITE-7", "§1.6.2", "site", "release detectors", "").at_least(
        limit, count, note
    )
    for each in approaches(site):
        reach_m = each.side.distance_m(each.side.release.far)
        yield each.rule("SITE-7", "§8.3", "reach from the road edge").at_least(CLEARANCE_M, reach_m)
        if site.file.installation == "new" and not is_on_a_station(site.file):
            limit, note = declared(site.file, "longest_release_m", tables.LONGEST_RELEASE_M)
            yield each.rule("SITE-7", "§8.3", "reach from the road edge").at_most(
                limit, reach_m, note
            )
        if "release-circuits" in site.features:
            limit, note = declared(site.file, "release_circuit_m", tables.RELEASE_CIRCUIT_M)
            rule = each.rule("SITE-7", "§8.3", "length of the track circuit")
            yield rule.at_least(limit, _circuit_m(each), note)
        yield from _straddling(each)
        if "bues-2000" in site.features:
            yield from _under_a_waiting_train(each, reach_m)
        if "back-release" in site.features:
            yield _back_release(each)
    for each in first_approaches(site):
        yield from stops.beyond_the_road(each)
        if signal_m := each.layout.main_signal_m:
            why = "If that is not possible, declare the deviation release_past_signal_m."
            past_m = each.layout.release_m[0] - signal_m
            limit, note = declared(site.file, "release_past_signal_m", 0, why * (past_m > 0))
            rule = each.shared_rule("SITE-7", "§8.3", "reach past the main signal")
            yield rule.at_most(limit, max(past_m, 0), note)
    if "wheel-sensor" in site.features:
        out_m = site.file.detection.wheel_sensor_m
        rule = DesignRule("SITE-7", "§8.3", "site", "wheel sensor, out from the nearer road edge")
        yield rule.at_least(0, max(out_m, -out_m - site.road.width_m))


def barriers(site: Site) -> Results:
    for crossing in site.crossings:
        if fitted := crossing.barrier_set:
            yield from _barriers(crossing, fitted)


def _under_a_waiting_train(each: Approach, reach_m: float) -> Results:
    """A BUES 2000 releases after B1 "on" only if the train stood in its release section then."""
    layout, slow = each.layout, each.line_kmh <= SLOW_LINE_KMH
    if not (signal_m := layout.disorder_signal_m or (slow and layout.crossing_signal_m)):
        return
    rule = each.rule("SITE-7", "§8.3", "reach of a BUES 2000")
    least_m = signal_m + tables.BUES_PAST_THE_SIGNAL_M
    if each.file.operation.b2 and reach_m <= tables.BUES_SHORT_REACH_M:
        yield rule.at_most(tables.BUES_SHORT_REACH_M, reach_m, "A train at the signal uses B2.")
    else:
        why = f"15 m past the signal; or at most {tables.BUES_SHORT_REACH_M} m in all, with a B2."
        limit, note = declared(each.file, "release_reach_m", least_m, why)
        yield rule.at_least(limit, reach_m, note)


def _back_release(each: Approach) -> DesignResult:
    """The counting point at the activation point must lie in the road's own signal section."""
    layout = each.layout
    rule = each.shared_rule("SITE-7", "§1.6.4", "stations or signals before the back release", "")
    own_m = layout.main_signal_m if each.file.installation == "new" else None
    signals = (m for m in (own_m, each.survey.other_main_signal_m) if m)
    parted = bool(layout.platforms) or any(m < layout.activation_m[1][1] for m in signals)
    limit, note = declared(each.file, "back_release_past", 0)
    return rule.at_most(limit, int(parted), note)


def _circuit_m(each: Approach) -> float:
    circuit = each.side.release_circuit
    return abs(circuit.far.x_m - circuit.near.x_m)


def _straddling(each: Approach) -> Results:
    """A train over the road must have an axle where it is detected."""
    side, consists = each.side, trains(each.site)
    unbroken_m = side.distance_m(side.release.far) + each.beyond_m
    gap_m = side.distance_m(side.release.near) - side.distance_m(side.opposite.release.near)
    if "two-release-circuits" in each.site.features and gap_m > 0:
        unbroken_m = _circuit_m(each)
        shortest = min(consists, key=lambda train: train.axles_m[-1])
        rule = each.rule("SITE-7", "§8.3", "gap between the track circuits")
        yield rule.at_most(shortest.axles_m[-1] - _CLEAR_M, gap_m, f"For {shortest.name}.")
    widest = max(consists, key=widest_axle_gap_m)
    rule = each.rule("SITE-7", "§8.3", "detection, against straddling")
    note = f"For the widest gap between the axles of {widest.name}."
    yield rule.at_least(widest_axle_gap_m(widest) + _CLEAR_M, unbroken_m, note)


def _across_the_lanes(site: Site, fitted: Barriers, subject: str, key: str) -> Results:
    if not (lanes_m := site.road.carriageway_m):
        return
    is_half = fitted.kind == "half"
    what = "half barrier, over the near lanes" if is_half else "full barriers, end to end"
    rule = DesignRule("SITE-8", "§1.4.2", subject, what)
    least_m = lanes_m / 2 if is_half else lanes_m
    if fitted.length_m:
        yield rule.at_least(least_m, fitted.length_m * max(fitted.count // 2, 1))
    else:
        yield rule.lacks(f"{key}.length_m", "at least", least_m)


def _barriers(site: Site, fitted: Barriers) -> Results:
    subject = f"c{site.number}" if site.file.coupled else "site"
    key = f"coupled.crossings.{site.number - 2}.barriers" if site.prefix else "barriers"
    rule = DesignRule("SITE-8", "§1.4.2", subject, "lamps on a barrier", "")
    if fitted.lanes_each is None and fitted.lamps_each < tables.LAMPS_OVER_TWO_LANES:
        yield rule.lacks(f"{key}.lanes_each")
    else:
        least = 1 if fitted.lanes_each == 1 else tables.LAMPS_OVER_TWO_LANES
        yield rule.at_least(least, fitted.lamps_each)
    if fitted.kind != "long":
        yield from _across_the_lanes(site, fitted, subject, key)
        return
    yield DesignRule("SITE-8", "§1.4.2", subject, "road loops", "").at_least(
        tables.LOOPS_AT_A_LONG_BARRIER, site.road.loops, "One on each side of the track."
    )
    rule = DesignRule("SITE-8", "§1.4.2", subject, "length of the long barrier")
    limit, note = declared(site.file, "long_barrier_m", tables.LONG_BARRIER_M)
    if fitted.length_m:
        yield rule.at_most(limit, fitted.length_m, note)
        yield rule.at_least(site.road.width_m, fitted.length_m, "It must span the road.")
        return
    spanning = rule.at_most(
        limit, site.road.width_m, f"It spans the road, for lack of {key}.length_m."
    )
    unknown = rule.lacks(f"{key}.length_m", "at most", spanning.required)
    yield spanning if spanning.verdict == "fail" else unknown
