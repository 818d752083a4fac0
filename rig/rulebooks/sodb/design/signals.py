"""SITE-9 and SITE-10: where the signals stand, and how far they can be seen."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, declared
from rig.model.features import SLOW_LINE_KMH
from rig.model.site import Site
from rig.rulebooks.sodb.design import display, tables
from rig.rulebooks.sodb.design.approach import Approach, first_approaches

Results = Iterator[DesignResult]


def placing(site: Site) -> Results:
    for each in first_approaches(site):
        if marker_m := each.layout.marker_m:
            yield from _behind_a_marker(each, marker_m)
        else:
            yield from _behind_a_main_signal(each)
        yield from display.both_ways(each)


def sighting(site: Site) -> Results:
    for each in first_approaches(site):
        wanted = list(_to_be_seen(each))
        for clause, what, key, least_m in wanted:
            rule = each.shared_rule("SITE-10", clause, what)
            if (seen_m := getattr(each.survey.sighting, key)) is None:
                yield rule.lacks(each.key(f"sighting.{key}"), "at least", least_m)
            else:
                yield rule.at_least(least_m, seen_m)
        yield from display.from_the_crossing_before(each)
        if not wanted:
            rule = each.shared_rule("SITE-10", "§2.3.2", "signals to be seen", "")
            yield rule.stated("pass", "This side has only the main signal.", 0)


def _behind_a_marker(each: Approach, marker_m: float) -> Results:
    signal_m, slow = each.layout.crossing_signal_m, each.line_kmh <= SLOW_LINE_KMH
    if signal_m is None:
        yield each.shared_rule("SITE-9", "§3.2", "crossing signals", "").at_least(1, 0)
    elif slow:
        limit, note = declared(each.file, "crossing_signal_m", tables.AT_THE_ROAD_M)
        rule = each.shared_rule("SITE-9", "§3.2.1", "crossing signal from the road")
        yield rule.at_most(limit, each.layout.repeater_m or signal_m, note)
        if signal_m >= marker_m:
            yield rule.at_most(marker_m - 1, signal_m, "It must stand after the marker.")
    else:
        rule = each.shared_rule("SITE-9", "§3.2.2", "crossing signal after the marker")
        yield rule.at_least(tables.SIGNAL_AFTER_MARKER_M[0], marker_m - signal_m)
        yield rule.at_most(tables.SIGNAL_AFTER_MARKER_M[1], marker_m - signal_m)
    if slow:
        rule = each.shared_rule("SITE-9", "§3.3", "disorder signals", "")
        yield rule.at_most(0, int(bool(each.layout.disorder_signal_m)))
    else:
        yield _disorder_signal(each, "§3.3")


def _behind_a_main_signal(each: Approach) -> Results:
    layout = each.layout
    rule = each.shared_rule("SITE-9", "§2.2", "crossing signals", "")
    yield rule.at_most(0, int(bool(layout.crossing_signal_m)))
    if layout.disorder_signal_m or each.file.coupled:
        yield _disorder_signal(each, "§2.3.1")
    else:
        rule = each.shared_rule("SITE-9", "§2.3.2", "main signal, with no disorder signal")
        yield rule.at_most(tables.AT_THE_ROAD_M, layout.main_signal_m or 0)
        if layout.platforms and layout.platforms.count > 1 and not each.file.atc:
            rule = each.shared_rule("SITE-9", "§2.3.2", "stopping place before that signal")
            apart_m = each.stop_m - (layout.main_signal_m or 0)
            why = "At a crossing station's exit, without ATC or a disorder signal."
            yield rule.at_least(tables.STOPS_BEFORE_A_SIGNAL_M, apart_m, why)


def _disorder_signal(each: Approach, clause: str) -> DesignResult:
    if not (signal_m := each.layout.disorder_signal_m):
        return each.shared_rule("SITE-9", clause, "disorder signals", "").at_least(1, 0)
    limit, note = declared(each.file, "disorder_signal_m", tables.AT_THE_ROAD_M)
    rule = each.shared_rule("SITE-9", clause, "disorder signal from the road")
    return rule.at_most(limit, signal_m, note)


def _to_be_seen(each: Approach) -> Iterator[tuple[str, str, str, float]]:
    """The clause, the thing, its key under `sighting`, and the least distance."""
    layout, near_m = each.layout, float(tables.NEAR_SIGNAL_SEEN_M)
    if layout.marker_m:
        seen_from_m = min(layout.marker_m + tables.marker_seen_m(each.line_kmh), each.point_m)
        kmh = each.speeds.highest(seen_from_m, layout.marker_m)
        yield "§3.4.5", "marker seen, unbroken", "marker_m", tables.marker_seen_m(kmh)
    if layout.marker_m and layout.crossing_signal_m:
        seen_to_m = layout.marker_m - tables.signal_seen_unbroken_m(each.line_kmh)
        unbroken_m = tables.signal_seen_unbroken_m(each.speeds.highest(layout.marker_m, seen_to_m))
        last_m = layout.repeater_m or layout.crossing_signal_m
        in_all_m = tables.signal_seen_m(layout.marker_m - last_m)
        yield "§3.2.3", "crossing signal seen, unbroken", "crossing_signal_unbroken_m", unbroken_m
        yield "§3.2.3", "crossing signal seen, in all", "crossing_signal_m", in_all_m
        if "signal-at-each-crossing" in each.site.features:
            yield "§3.7.2", "later crossing signals seen", "later_signals_m", near_m
    if layout.disorder_signal_m:
        if layout.main_signal_m and layout.main_signal_m < near_m and not each.file.coupled:
            waits_m = layout.main_signal_m + tables.STOPS_BEFORE_A_SIGNAL_M
            near_m = min(near_m, max(waits_m - layout.disorder_signal_m, 0))
        clause = "§3.3" if layout.marker_m else "§2.3.1"
        yield clause, "disorder signal seen, of the last 250 m", "disorder_signal_m", near_m
