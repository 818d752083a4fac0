"""SITE-1 to SITE-3, and SITE-11: the speed, and where a marker may stand."""

from collections.abc import Iterator
from dataclasses import replace

from rig.checks.design import DesignResult, DesignRule, Figure, declared
from rig.model.site import Site
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.approach import Approach, first_approaches
from rig.rulebooks.sodb.tables import FASTEST_KMH

Results = Iterator[DesignResult]

NO_FIGURE = f"The rulebook has no figure above {FASTEST_KMH} km/h."


def line_speed(site: Site) -> Results:
    rule = DesignRule("SITE-1", "§1.3", "site", "line speed", "km/h")
    yield rule.at_most(FASTEST_KMH, site.file.line_speed_kmh)


def marker_distance(site: Site) -> Results:
    kmh = site.file.line_speed_kmh
    for each, marker_m in _markers(site):
        rule, chosen = each.shared_rule("SITE-2", "§3.4.1", "marker"), each.survey.marker_rule
        if kmh > FASTEST_KMH:
            yield rule.stated("not-verified", NO_FIGURE, marker_m)
            continue
        if chosen in ("general", "unrounded"):
            least_m = tables.marker_m(kmh, unrounded=chosen == "unrounded")
            yield _far_enough(each, rule, Figure(least_m), marker_m)
        yield from _not_too_far(each, marker_m)


def reduced_marker_distance(site: Site) -> Results:
    for each, marker_m in _markers(site):
        survey = each.survey
        if survey.marker_rule == "restricted":
            rule = each.shared_rule("SITE-3", "§3.4.2", "marker, with a speed restriction")
            if survey.restriction_kmh is None:
                yield rule.lacks(each.key("restriction_kmh"))
            else:
                least = tables.restricted_marker_m(survey.restriction_kmh)
                yield _far_enough(each, rule, least, marker_m)
        elif survey.marker_rule == "braking":
            rule = each.shared_rule("SITE-3", "§3.4.3", "marker, by braking distance")
            if survey.gradient_permille is None:
                yield rule.lacks(each.key("gradient_permille"))
            elif braking := _braking(each):
                yield _far_enough(each, rule, braking, marker_m)
            else:
                yield rule.stated("fail", "No train can stop on this gradient.", marker_m)


def coupling_and_stations(site: Site) -> Results:
    for each in first_approaches(site):
        marker_m, next_m = each.layout.marker_m, each.survey.next_crossing_m
        if each.layout.platforms or not marker_m:
            yield _dependence(each)
        if marker_m:
            rule = each.shared_rule("SITE-11", "§3.7.1", "next crossing that is not coupled")
            if next_m is None:
                yield rule.lacks(each.key("next_crossing_m"), "at least", marker_m)
            else:
                yield rule.at_least(marker_m, next_m)


def _dependence(each: Approach) -> DesignResult:
    rule = each.shared_rule("SITE-11", "§2.1", "main signals that depend on it", "")
    if each.layout.marker_m and "tm30" in each.site.features:
        return rule.stated("pass", "A station without exit signals may keep its marker (§3.2).", 0)
    if each.layout.has_a_station_before_its_marker:
        return rule.stated("pass", "It lies on the open line, beyond the station (§5.3.1).", 0)
    return rule.at_least(1, int(bool(each.layout.main_signal_m)))


def _markers(site: Site) -> list[tuple[Approach, float]]:
    return [(each, m) for each in first_approaches(site) if (m := each.layout.marker_m)]


def _braking(each: Approach) -> Figure | None:
    gradient = each.survey.gradient_permille
    if each.survey.marker_rule != "braking" or gradient is None:
        return None
    can_stop = tables.deceleration(gradient) > 0
    return tables.braking_marker_m(each.final_kmh, gradient) if can_stop else None


def _far_enough(each: Approach, rule: DesignRule, least: Figure, marker_m: float) -> DesignResult:
    survey = each.survey
    permitted = f"Permission: {survey.permission}" if survey.permission else ""
    limit, note = declared(each.file, "marker_m", least, permitted)
    result = rule.at_least(limit, marker_m, note)
    is_short = marker_m < tables.marker_m(each.file.line_speed_kmh)
    if result.verdict == "pass" and is_short and survey.marker_rule != "general" and not permitted:
        return replace(result, verdict="not-verified", note=rule.lacks(each.key("permission")).note)
    return result


def _not_too_far(each: Approach, marker_m: float) -> Results:
    kmh, traffic, braking = each.file.line_speed_kmh, each.file.traffic, _braking(each)
    normal_m = max(tables.marker_m(kmh), braking.limit if braking else 0)
    rule = each.shared_rule("SITE-2", "§3.4.4", "marker")
    yield rule.at_most(normal_m + tables.MARKER_EXCESS_M, marker_m)
    if marker_m <= normal_m:
        return
    rule = each.shared_rule("SITE-2", "§3.4.4", "closure added by moving it out", "s")
    slow, fast = (
        rule.at_most(
            tables.MARKER_EXCESS_S,
            tables.running_s(speed, marker_m - normal_m),
            f"At {speed:g} km/h.",
        )
        for speed in (traffic.usual_kmh or traffic.slowest_kmh, traffic.usual_kmh or each.final_kmh)
    )
    if slow.verdict != fast.verdict:
        yield rule.lacks("traffic.usual_kmh", "at most", tables.MARKER_EXCESS_S)
    else:
        yield slow if slow.verdict == "pass" else fast
