"""SITE-4 to SITE-6, and SITE-12: the activation point, timer 1 and the closure."""

from collections.abc import Iterator
from dataclasses import replace

from rig.checks.design import DesignResult, DesignRule, Figure, declared
from rig.model.features import SLOW_LINE_KMH
from rig.model.site import Site
from rig.model.speeds import sighting_point_m
from rig.rulebooks.sodb.design import stops, tables
from rig.rulebooks.sodb.design.approach import (
    Approach,
    approaches,
    first_approaches,
    length_m,
    trains,
)
from rig.rulebooks.sodb.design.markers import NO_FIGURE
from rig.rulebooks.sodb.tables import BEFORE_MARKER_S, FASTEST_KMH
from rig.scenario.train import Train
from rig.units import SECOND

Results = Iterator[DesignResult]


def activation_before_marker(site: Site) -> Results:
    for each in approaches(site):
        if marker_m := each.layout.marker_m:
            kmh = each.speeds.highest(each.point_m, marker_m)
            least = tables.activation_from_marker_m(
                each.kind, kmh, marker_m, each.securing_s, each.delay_s
            )
            rule = each.rule("SITE-4", "§3.5", "activation before the marker")
            yield _run_in(each, rule, least, marker_m, BEFORE_MARKER_S)
            yield _warning(each, "SITE-4")
            yield from stops.before_the_marker(each)


def activation_before_sighting(site: Site) -> Results:
    for each in approaches(site):
        if each.layout.main_signal_m:
            rule = each.rule("SITE-5", "§2.5", "activation before the sighting point")
            due_m = sighting_point_m(each.layout, each.file.line_speed_kmh)
            kmh = each.speeds.highest(each.point_m, due_m)
            least = tables.activation_from_sighting_m(kmh, each.securing_s, each.delay_s)
            if kmh > FASTEST_KMH:
                yield rule.stated("not-verified", NO_FIGURE)
            else:
                yield _run_in(each, rule, Figure(least), due_m, 0)
            yield _warning(each, "SITE-5")
            yield from stops.slow_route(each)
            yield from stops.before_the_main_signal(each)
    for each in first_approaches(site):
        yield from _announcement(each)


def timers(site: Site) -> Results:
    values = site.file.values
    for each in approaches(site) if values.timer_1_s else ():
        yield _timer_1(each)
    for what, timer in (("timer 1", values.timer_1_s), ("timer 2", values.timer_2_s)):
        if timer and "bues-2000" in site.features:
            rule = DesignRule("SITE-6", "§1.6.3", "site", f"{what} of a BUES 2000", "s")
            yield rule.at_most(tables.BUES_TIMER_S, timer[0])


def closure(site: Site) -> Results:
    usual, _, longest = trains(site)
    for each in approaches(site):
        arrival_s, raising_s = each.time_s(each.activation_m), each.site.limits.slowest_barrier
        if each.layout.platforms and each.layout.has_platforms_first:
            arrival_s += each.speeds.running_s(each.layout.platforms.section_m[0], each.point_m)
        passing_kmh = each.speeds.highest(0, -1)
        usual_s, longest_s = (
            tables.closure_s(
                arrival_s, passing_kmh, length_m(train) + each.beyond_m, raising_s / SECOND
            )
            for train in (usual, longest)
        )
        rule = each.rule("SITE-12", "§2.5, §3.5", "closure for the usual train", "s")
        note = f"To the first axle {arrival_s:.1f} s; for the longest train {longest_s:.1f} s."
        if most_s := each.site.road.most_closure_s:
            yield rule.at_most(most_s, usual_s, f"{note} The limit is a site value.")
            yield from stops.closure_with_halts(each, most_s)
        else:
            yield rule.stated("pass", f"{note} The rulebook sets no limit.", usual_s)


def _run_in(
    each: Approach, rule: DesignRule, least: Figure, due_m: float, ahead_s: float
) -> DesignResult:
    """Where the speed varies, each stretch may count with its own (§3.5)."""
    if each.survey.running_time_s and each.reaches_the_marker and due_m == each.due_m:
        return _by_running_time(each, rule, each.survey.running_time_s, ahead_s)
    delay = f", and {each.delay_s:g} s of delay" if each.delay_s else ""
    speeds = [kmh for *_, kmh in each.speeds.stretches(max(each.point_m, due_m), due_m)]
    if len(set(speeds)) > 1:
        run_in_m = each.speeds.run_in_m(due_m, each.securing_s + each.delay_s + ahead_s)
        least = min(least, Figure(tables.round_up(run_in_m)), key=lambda figure: figure.limit)
    at = " and ".join(f"{kmh:g}" for kmh in dict.fromkeys(speeds))
    note = f"{each.securing_s:g} s to secure{delay}, at {at} km/h."
    return rule.at_least(least, each.point_m - due_m, note)


def _by_running_time(
    each: Approach, rule: DesignRule, calculated_s: float, ahead_s: float
) -> DesignResult:
    """§2.5, §3.5. A calculation must allow for the fastest train, so also for those of a run."""
    side = each.side
    train = Train(each.site.traffic.usual, side)
    played_s = (train.passes(side.marker) - train.activates) / SECOND
    rule = replace(rule, what="running time from the activation point", unit="s")
    needed_s = each.securing_s + each.delay_s + ahead_s
    note = stops.TRAIN * (played_s < calculated_s)
    return rule.at_least(needed_s, min(calculated_s, played_s), note)


def _warning(each: Approach, row: str) -> DesignResult:
    rule = each.rule(row, "§1.5.3", "warning before the first axle", "s")
    warned_s = each.time_s(each.activation_m) - each.unwarned_s
    return rule.at_least(each.site.limits.warning / SECOND, warned_s)


def _announcement(each: Approach) -> Results:
    """What the sighting distances of §2.5 take for granted."""
    layout = each.layout
    if not layout.main_signal_m:
        return
    if layout.restrictive_sighting_m:
        rule = each.shared_rule("SITE-5", "§2.5", "sighting distance of the main signal")
        least, note = declared(
            each.file, "own_sighting_m", tables.own_sighting_m(each.sighting_kmh)
        )
        yield rule.at_least(least, layout.restrictive_sighting_m, note)
    elif not layout.announcing_signal_m:
        rule = each.shared_rule("SITE-5", "§2.5", "speed to an unannounced signal", "km/h")
        yield rule.at_most(SLOW_LINE_KMH, each.line_kmh)
    elif layout.announcing_signal == "distant":
        rule = each.shared_rule("SITE-5", "§2.5", "distant signal before the main signal")
        apart_m = layout.announcing_signal_m - layout.main_signal_m
        result = rule.at_least(tables.distant_signal_m(each.kmh), apart_m)
        why = "The table of sighting distances does not hold for a distant signal so near."
        yield (
            result
            if result.verdict == "pass"
            else replace(result, verdict="not-verified", note=why)
        )


def _timer_1(each: Approach) -> DesignResult:
    """Without a count of the stops, there is a verdict only if no count would change it."""
    layout, survey = each.layout, each.survey
    rule = each.rule("SITE-6", "§1.6.3", "timer 1", "s")
    passes_another = (survey.next_crossing_m or float("inf")) < layout.activation_m[1][0]
    known = each.roads_before + bool(layout.platforms) + len(layout.halts_on_the_way)
    known += max(survey.stops or 0, passes_another)

    def counting(stops: int) -> DesignResult:
        working = f"{each.activation_m:g} m; crossings and halts on the way: {stops}."
        least_s = tables.timer_1_s(each.activation_m, stops)
        limit, note = declared(each.file, "timer_1_s", least_s, working)
        return rule.at_least(limit, each.site.limits.timer_1[0] / SECOND, note)

    result = counting(known)
    if survey.stops is not None or result.verdict == "fail":
        return result
    if (worst := counting(max(known, tables.MOST_STOPS))).verdict == "pass":
        return worst
    return replace(result, verdict="not-verified", note=rule.lacks(each.key("stops")).note)
