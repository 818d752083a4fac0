"""SITE-1 to SITE-3, and SITE-11: the speed, and where a marker may stand."""

from collections.abc import Iterator
from dataclasses import replace

from rig.checks.design import DesignResult, DesignRule, Figure, declared
from rig.model.site import Site
from rig.rulebooks.sodb.design import stops, tables
from rig.rulebooks.sodb.design.approach import Approach, first_approaches
from rig.rulebooks.sodb.tables import FASTEST_KMH

Results = Iterator[DesignResult]

NO_FIGURE = f"The rulebook has no figure above {FASTEST_KMH} km/h."


def line_speed(site: Site) -> Results:
    rule = DesignRule("SITE-1", "§1.3", "site", "line speed", "km/h")
    yield rule.at_most(FASTEST_KMH, site.file.line_speed_kmh)


def marker_distance(site: Site) -> Results:
    for each, marker_m in _markers(site):
        kmh = each.line_kmh
        rule, chosen = each.shared_rule("SITE-2", "§3.4.1", "marker"), each.survey.marker_rule
        if kmh > FASTEST_KMH:
            yield rule.stated("not-verified", NO_FIGURE, marker_m)
            continue
        if chosen == "general" and site.file.line.sidings_only:
            rule = each.shared_rule("SITE-2", "§6.1", "marker, for the speed on the sidings")
            yield _far_enough(each, rule, tables.restricted_marker_m(kmh), marker_m)
        elif chosen in ("general", "unrounded"):
            least_m = tables.marker_m(kmh, unrounded=chosen == "unrounded")
            yield _far_enough(each, rule, Figure(least_m), marker_m)
        yield from _not_too_far(each, marker_m)


def reduced_marker_distance(site: Site) -> Results:
    for each, marker_m in _markers(site):
        survey = each.survey
        if survey.marker_rule == "restricted":
            rule = each.shared_rule("SITE-3", "§3.4.2", "marker, with a speed restriction")
            if survey.restriction_kmh is None and each.final_kmh == each.line_kmh:
                yield rule.lacks(each.key("restriction_kmh"))
            else:
                least = tables.restricted_marker_m(each.final_kmh)
                yield _far_enough(each, rule, least, marker_m)
        elif survey.marker_rule == "braking":
            rule = each.shared_rule("SITE-3", "§3.4.3", "marker, by braking distance")
            if survey.gradient_permille is None:
                yield rule.lacks(each.key("gradient_permille"))
            elif braking := _braking(each):
                yield _far_enough(each, rule, braking, marker_m)
            else:
                rule = each.shared_rule("SITE-3", "§3.4.3", "gradient to the road", "‰")
                why = "No train can stop on a steeper one."
                yield rule.at_least(tables.STEEPEST_PERMILLE, survey.gradient_permille, why)


def coupling_and_stations(site: Site) -> Results:
    for each in first_approaches(site):
        marker_m, next_m = each.layout.marker_m, each.survey.next_crossing_m
        if each.layout.platforms or each.layout.main_signal_m or site.file.line.proceed_through:
            yield _dependence(each)
        yield from _other_main_signal(each)
        yield from stops.overlooked(each)
        if marker_m:
            rule = each.shared_rule("SITE-11", "§3.7.1", "next crossing that is not coupled")
            if next_m is None:
                yield rule.lacks(each.key("next_crossing_m"), "at least", marker_m)
            else:
                yield rule.at_least(marker_m, next_m)


def _dependence(each: Approach) -> DesignResult:
    if each.layout.marker_m and each.layout.main_signal_m:
        return _hidden(each)
    rule = each.shared_rule("SITE-11", "§2.1", "main signals that depend on it", "")
    if each.file.line.proceed_through:
        why = 'The line\'s signals can show "proceed through".'
        return rule.at_least(1, int(bool(each.layout.main_signal_m)), why)
    if each.layout.marker_m and "tm30" in each.site.features:
        return rule.stated("pass", "A station without exit signals may keep its marker (§3.2).", 0)
    if each.layout.has_a_station_before_its_marker:
        return rule.stated("pass", "It lies on the open line, beyond the station (§5.3.1).", 0)
    return rule.at_least(1, int(bool(each.layout.main_signal_m)))


def _hidden(each: Approach) -> DesignResult:
    rule = each.shared_rule(
        "SITE-11", "§2.1", "markers beside a main signal that depends on it", ""
    )
    if each.file.installation != "existing":
        why = "Only a crossing with installation: existing may keep hidden dependence."
        return rule.at_most(0, 1, why)
    why = "Declare the deviation hidden_dependence, with value 1."
    limit, note = declared(each.file, "hidden_dependence", 0, why)
    return rule.at_most(limit, 1, note)


def _other_main_signal(each: Approach) -> Results:
    if not (other_m := each.survey.other_main_signal_m):
        return
    what = "main signal that does not depend on it"
    if own_m := each.layout.main_signal_m:
        why = "The dependence lies in the one that is nearest to the road."
        yield each.shared_rule("SITE-11", "§5.2.3", what).at_least(own_m, other_m, why)
    else:
        why = "One that stands after the marker must depend on the crossing."
        yield each.shared_rule("SITE-11", "§2.1", what).at_least(each.due_m, other_m, why)


def _markers(site: Site) -> list[tuple[Approach, float]]:
    return [(each, m) for each in first_approaches(site) if (m := each.layout.marker_m)]


def _braking(each: Approach) -> Figure | None:
    gradient = each.survey.gradient_permille
    if each.survey.marker_rule != "braking" or gradient is None:
        return None
    can_stop = gradient >= tables.STEEPEST_PERMILLE
    return tables.braking_marker_m(each.final_kmh, gradient) if can_stop else None


def _far_enough(each: Approach, rule: DesignRule, least: Figure, marker_m: float) -> DesignResult:
    survey = each.survey
    permitted = f"Permission: {survey.permission}" if survey.permission else ""
    limit, note = declared(each.file, "marker_m", least, permitted)
    result = rule.at_least(limit, marker_m, note)
    is_short = marker_m < tables.marker_m(each.line_kmh)
    if result.verdict == "pass" and is_short and survey.marker_rule != "general" and not permitted:
        return replace(result, verdict="not-verified", note=rule.lacks(each.key("permission")).note)
    return result


def _not_too_far(each: Approach, marker_m: float) -> Results:
    kmh, traffic, braking = each.line_kmh, each.file.traffic, _braking(each)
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
