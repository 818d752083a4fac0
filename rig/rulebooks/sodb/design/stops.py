"""Trains that stop on the approach or take a slower route: when they may activate, and release."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, declared
from rig.model.parts import Place
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.approach import Approach, trains
from rig.rulebooks.sodb.tables import BEFORE_MARKER_S
from rig.scenario.motion import ACCELERATION, BRAKING
from rig.scenario.train import Stop, Train
from rig.units import SECOND, Duration, seconds

Results = Iterator[DesignResult]

TRAIN = f"For a train that brakes at {BRAKING} and starts at {ACCELERATION} m/s²."


def before_the_marker(each: Approach) -> Results:
    """SITE-4 for the trains that do not run through."""
    layout, side = each.layout, each.side
    if not each.reaches_the_marker or layout.main_signal_m:
        return
    if layout.late_delay_s:
        halts = (h for h in side.halts if side.distance_m(h.near) > side.distance_m(side.marker))
        if spare := [_spare_s(each, side.activation_point, h.near, h.dwell) for h in halts]:
            rule = each.rule("SITE-4", "§5.3.2.2", "delay of the late activation", "s")
            yield rule.at_most(min(spare), layout.late_delay_s[1], TRAIN)
    if not (layout.platforms and layout.has_a_station_before_its_marker):
        return
    platform, needed_s = side.platforms[0], each.securing_s + each.delay_s + BEFORE_MARKER_S
    if layout.platforms.stop_m:
        train = Train(each.site.traffic.usual, side, standing_at=platform.stop)
        rule = each.rule("SITE-4", "§5.3.1", "run from the stopping place to the marker", "s")
        yield rule.at_least(needed_s, (train.passes(side.marker) - train.appears) / SECOND, TRAIN)
        return
    if each.file.installation == "new":
        rule = each.rule("SITE-4", "§5.3.1", "run from the stopping place to the marker", "s")
        yield rule.lacks(f"tracks.{side.label}.platforms.stop_m", "at least", needed_s)
    if side.features >= {"late-stop", "late-activation"}:
        spare_s = _spare_s(each, platform.section.far, platform.section.near, Duration(0))
        rule = each.rule("SITE-4", "§5.3.2.2", "late activation before the marker", "s")
        yield rule.at_least(needed_s, needed_s + spare_s, TRAIN)


def _spare_s(each: Approach, since: Place, stop: Place, dwell: Duration) -> float:
    """How long after it has passed a place a stopping train may activate."""
    side = each.side
    train = Train(each.site.traffic.usual, side, moves=[Stop(stop, dwell)])
    to_marker_s, to_road_s = (
        (train.passes(place) - train.passes(since)) / SECOND
        for place in (side.marker, side.road_edge)
    )
    return min(
        to_marker_s - each.securing_s - each.delay_s - BEFORE_MARKER_S,
        to_road_s - each.unwarned_s - each.site.limits.warning / SECOND,
    )


def before_the_main_signal(each: Approach) -> Results:
    """SITE-5: a train that activates from its platform has the signal when it is due to leave."""
    platforms = each.layout.platforms
    if not platforms or platforms.dwell_s is None:
        return
    platform = each.side.platforms[0]
    stop = Stop(platform.stop, seconds(platforms.dwell_s))
    train = Train(each.site.traffic.usual, each.side, moves=[stop])
    spent_s = (train.passes(platform.stop) - train.passes(platform.section.far)) / SECOND
    needed_s = each.securing_s + each.delay_s + (platforms.delay_s or (0, 0))[1]
    rule = each.rule("SITE-5", "§5.2.3, §5.3.2.3", "from entering the platform to departure", "s")
    yield rule.at_least(needed_s, spent_s + platforms.dwell_s, TRAIN)


def closure_with_halts(each: Approach, most_s: float) -> Results:
    """SITE-12 for the usual train that stops at each halt, after its late activation if any."""
    side, late = each.side, each.layout.late_delay_s
    if not side.halts:
        return
    train = Train(each.site.traffic.usual, side, moves=[Stop(h.near, h.dwell) for h in side.halts])
    closed = train.has_passed - train.activates + each.site.limits.slowest_barrier
    rule = each.rule("SITE-12", "§5.3.2.1", "closure for a train that stops at the halts", "s")
    yield rule.at_most(most_s, closed / SECOND - (late[0] if late else 0), TRAIN)


def slow_route(each: Approach) -> Results:
    """SITE-5 for it. As in the rulebook's plans, the train is taken not to slow down."""
    layout = each.layout
    if not (layout.slow_route and layout.main_signal_m):
        return
    seen_m = layout.slow_route.sighting_m
    due_m = layout.main_signal_m + seen_m
    rule = each.shared_rule("SITE-5", "§2.5", "sighting distance on the slower route")
    kmh = each.speeds.highest(due_m, layout.main_signal_m)
    least, note = declared(each.file, "own_sighting_m", tables.own_sighting_m(kmh))
    yield rule.at_least(least, seen_m, note)
    if second := layout.slow_route.point_m:
        kmh = each.speeds.highest(second[0], due_m)
        run_in_m = tables.activation_from_sighting_m(kmh, each.securing_s, each.delay_s)
        rule = each.rule("SITE-5", "§2.5", "second activation point")
        yield rule.at_least(due_m + run_in_m, second[0])
        rule = each.rule("SITE-5", "§1.5.3", "warning from the second activation point", "s")
        warned_s = each.time_s(each.activation_m) - each.time_s(each.point_m - second[0])
        yield rule.at_least(each.site.limits.warning / SECOND, warned_s - each.unwarned_s)
    if not layout.slow_route.delay_s:
        return
    spare_s = min(
        each.time_s(max(each.point_m - due_m, 0)) - each.securing_s - each.delay_s,
        each.time_s(each.activation_m) - each.unwarned_s - each.site.limits.warning / SECOND,
    )
    rule = each.rule("SITE-5", "§2.5", "delay on the slower route", "s")
    yield rule.at_most(spare_s, layout.slow_route.delay_s[1])


def beyond_the_road(each: Approach) -> Results:
    """SITE-7: a train that has passed the road stops at the far end of a platform on this side."""
    layout, usual = each.layout, trains(each.site)[0]
    ends = [halt.platform_m[0] for halt in layout.halts]
    if layout.platforms and (layout.platforms.stop_m or each.file.installation == "new"):
        ends.append(layout.platforms.section_m[0])
    if ends:
        rule = each.shared_rule("SITE-7", "§8.3", "stopping place beyond the road")
        why = f"{usual.name} must have left the release section."
        yield rule.at_least(layout.release_m[0] + usual.axles_m[-1], min(ends), why)


def overlooked(each: Approach) -> Results:
    """SITE-11: with a marker, the activation is put off only for a train that stops before it."""
    layout, operation = each.layout, each.file.operation
    if not (marker_m := layout.marker_m) or layout.main_signal_m:
        return
    stops_m = [halt.platform_m[1] for halt in layout.halts_on_the_way if layout.late_delay_s]
    sole = not any(side.platforms and side.main_signal_m for side in each.file.sides)
    if layout.platforms and operation.late_activation != "none" and sole:
        stops_m.append(layout.platforms.section_m[1])
    if stops_m:
        rule = each.shared_rule("SITE-11", "§5.3.2.3", "stop that has late activation")
        yield rule.at_least(marker_m, max(stops_m), "Past the marker, it needs a main signal.")
    if stops_m and sole:
        rule = each.shared_rule("SITE-11", "§5.1", "markers with late activation as the rule", "")
        yield rule.at_most(0, int(operation.late_activation == "normal"))
    if layout.siding_m and "shunting_instruction" not in each.file.approvals:
        rule = each.shared_rule("SITE-11", "§5.3.3", "siding that the activation is cut out for")
        why = "Past the marker, give approvals.shunting_instruction."
        yield rule.at_least(marker_m, layout.siding_m, why * (layout.siding_m < marker_m))
