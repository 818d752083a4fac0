"""Each SITE row passes at its limit, and fails just beyond."""

import re
from functools import cache
from pathlib import Path
from typing import get_args

import pytest
import yaml

from rig.checks.design import verdict_of
from rig.checks.rulebook import check_design
from rig.errors import UsageError
from rig.files.document import Document
from rig.model.equipment import Equipment
from rig.model.site import Site, load_site
from support import ROOT

X = object()
"""Stands for the figure that is varied."""
HALF, SLOW = "half-barrier", "dsb1959-wsr"
PERMITTED = {"a.survey.permission": "TSA, 3 May"}
BRAKING = {"a.marker_m": X, "a.survey.marker_rule": "braking", **PERMITTED}
RESTRICTED = {"a.marker_m": X, "a.survey.marker_rule": "restricted", **PERMITTED}
ACTIVATION = {"a.inner_m.0": X, "a.inner_m.1": 70, "a.outer_m": [5000, 80]}
DEPENDENT = {"b.inner_m.0": X, "b.inner_m.1": 70, "b.outer_m": [5000, 80]}
TIMER = {"values.timer_1_s": [0, 1000], "values.timer_1_s.0": X}
COUNTERS = {"release": "axle-counters"}
NO_DISORDER = {"a.disorder_signal_m": None, "a.main_signal_m": 30, "a.release_m.0": 25}
NEW = {"installation": "new", "operation": {"log": "relay"}}
NEW_STATION = {"installation": "new"}
BOTH_WAYS = {"display": "both-ways"}
SEEN = "a.survey.sighting"
UNANNOUNCED = {"b.announcing_signal_m": None, "b.restrictive_sighting_m": X}
STATION_AHEAD = {
    "a.platforms": {"count": 2, "section_m": [1350, 800]},
    "values.motorist_s": [30, 36],
    "operation": {"b2": True},
}
HIDDEN = {"b.marker_m": 750, "b.crossing_signal_m": 400, "b.survey.next_crossing_m": 3000}
RULED = "TSA, 3 May"
UNCOUNTED = {"a.survey.stops": None, "b.survey.stops": None}


@cache
def as_data(name):
    return yaml.safe_load((ROOT / f"config/sites/{name}.yaml").read_text(encoding="utf-8"))


@cache
def any_site():
    return load_site(HALF)


def copied(data):
    """Unlike a deep copy, this parts the sides that an alias has joined."""
    if isinstance(data, dict):
        return {key: copied(value) for key, value in data.items()}
    return list(map(copied, data)) if isinstance(data, list) else data


def results(row, name, changes, figure=None):
    data = copied(as_data(name))
    for dotted, value in changes.items():
        path = f"tracks.t1.{dotted}" if dotted[:2] in ("a.", "b.") else dotted
        *parents, last = (int(part) if part.isdecimal() else part for part in path.split("."))
        holder = data
        for part in parents:
            holder = holder[part]
        holder[last] = figure if value is X else copied(value)
    site = Site(
        Document(Path(name), data), any_site().stock_source, any_site().catalogue, draft=True
    )
    found = [result for result in check_design(site) if result.row == row]
    assert found
    return found


def deviation(key, value):
    return {"deviations": {key: {"value": value, "reason": "Lawful when built."}}}


def restricted(side, far_m, near_m, kmh):
    return {f"{side}.restrictions": [{"extent_m": [far_m, near_m], "kmh": kmh}]}


REMOTE = "remote-indication"
LOGGED = {"operation": {"log": "relay"}}
# Each passes until it is called new.
NEW_WORK = [
    *((HALF, {**LOGGED, "lacks": [each]}) for each in get_args(Equipment) if each != REMOTE),
    (HALF, {"operation": {"log": "relay", "remote_orders": True}, "lacks": [REMOTE]}),
    ("double-track", {"values.long_closure_s.1": 511}),
    (HALF, {**LOGGED, "barriers.count": 1}),
    (HALF, {**LOGGED, **deviation("timer_2_s", 90)}),
    (
        HALF,
        {**LOGGED, "detection": {"release": "single-circuit"}, **deviation("release_detectors", 1)},
    ),
    (HALF, {**LOGGED, "line": {"remote_control": True}}),
    (HALF, {"operation": {"log": "electronic"}, "values.reserve_filaments": False}),
    ("bues2000", {"operation.log": "relay"}),
    ("double-track", {"operation": {"log": "relay", "b2": True}}),
]

LIMITS = [
    ("SITE-1", HALF, {"line_speed_kmh": X}, 120, 120.1),
    ("SITE-2", HALF, {"a.marker_m": X}, 750, 749.9),
    ("SITE-2", HALF, {"a.marker_m": X}, 850, 850.1),
    ("SITE-2", SLOW, {"line_speed_kmh": X}, 75, 75.1),
    ("SITE-2", HALF, {"a.marker_m": X, "a.survey.marker_rule": "unrounded", **PERMITTED}, 727, 726),
    ("SITE-2", HALF, {"a.marker_m": X, "traffic.usual_kmh": 18}, 800, 801),
    ("SITE-2", HALF, {"a.marker_m": X, **deviation("marker_m", 700)}, 700, 699),
    ("SITE-3", HALF, {**RESTRICTED, "a.survey.restriction_kmh": 60}, 282, 281.9),
    ("SITE-3", HALF, {**BRAKING, "a.survey.gradient_permille": -10}, 590, 589.9),
    ("SITE-3", SLOW, {**BRAKING, "a.survey.gradient_permille": 5, "line_speed_kmh": 60}, 200, 199),
    ("SITE-4", HALF, ACTIVATION, 1425, 1424.9),
    ("SITE-4", HALF, ACTIVATION, 1425, 700),
    ("SITE-4", "full-barrier", ACTIVATION, 1825, 1824),
    ("SITE-4", "long-barrier", {**ACTIVATION, "line_speed_kmh": 75}, 750 + 545, 750 + 544),
    ("SITE-4", HALF, {"atc": X}, False, True),
    ("SITE-4", "bues2000", {"detection.activation_delay_s": X}, 0.3, 0.31),
    ("SITE-4", HALF, {**ACTIVATION, "a.survey.approach_kmh": 60}, 1150, 1149),
    ("SITE-4", "warning-lights", {**ACTIVATION, "a.marker_m": 400}, 611.2, 611.1),
    ("SITE-4", HALF, deviation("securing_s", 1) | {"deviations.securing_s.value": X}, 23.3, 23.4),
    ("SITE-5", "station", DEPENDENT, 1903, 1902.9),
    ("SITE-5", "station", {**DEPENDENT, "b.survey.approach_kmh": 60}, 1573, 1572),
    ("SITE-5", "station", {**DEPENDENT, "atc": True, "a.announcing_signal_m": 900}, 1986, 1985),
    ("SITE-5", "tm30-station", DEPENDENT, 1179, 1178),
    ("SITE-5", "tm30-station", {"line_speed_kmh": X}, 75, 76),
    ("SITE-6", HALF, TIMER, 180, 179.9),
    ("SITE-6", HALF, {**TIMER, "a.survey.stops": 1}, 202.5, 202.4),
    ("SITE-6", HALF, {**TIMER, "a.survey.stops": 4}, 322.5, 322.4),
    ("SITE-6", HALF, {**TIMER, "a.survey.next_crossing_m": 1000}, 202.5, 202.4),
    ("SITE-6", "station", TIMER, 255, 254.9),
    ("SITE-6", "coupled", TIMER, 212.4, 212.3),
    ("SITE-6", "bues2000", TIMER, 655, 655.1),
    ("SITE-7", HALF, {"a.release_m.0": X}, 20, 19.9),
    ("SITE-7", "bues2000", {"a.release_m.0": X}, 7, 6.9),
    ("SITE-7", HALF, {"a.release_m.1": X}, 0.7, 0.75),  # the track machine's axles: 3.75 m
    ("SITE-7", SLOW, {"a.release_m.0": X, "b.release_m.0": 8}, 9, 8.9),
    ("SITE-8", HALF, {"barriers.lanes_each": 2, "barriers.lamps_each": X}, 3, 2),
    ("SITE-8", "long-barrier", {"barriers.length_m": X}, 8, 8.1),
    ("SITE-8", "long-barrier", {"road.loops": X}, 2, 1),
    ("SITE-9", HALF, {"a.crossing_signal_m": X}, 500, 500.1),
    ("SITE-9", HALF, {"a.crossing_signal_m": X}, 300, 299.9),
    ("SITE-9", HALF, {"a.crossing_signal_m": X}, 300, None),
    ("SITE-9", HALF, {"a.disorder_signal_m": X}, 30, 30.1),
    ("SITE-9", HALF, {"a.disorder_signal_m": X}, 30, None),
    ("SITE-9", SLOW, {"a.crossing_signal_m": X}, 30, 30.1),
    ("SITE-9", SLOW, {"a.crossing_signal_m": X, **deviation("crossing_signal_m", 150)}, 150, 151),
    ("SITE-9", SLOW, {"a.disorder_signal_m": X}, None, 10),
    ("SITE-9", "station", {"a.crossing_signal_m": X}, None, 25),
    (
        "SITE-9",
        "station",
        {"b.main_signal_m": X, "b.disorder_signal_m": None, "b.release_m.0": 25},
        30,
        31,
    ),
    ("SITE-10", HALF, {"a.survey.sighting.marker_m": X}, 85, 84.9),
    ("SITE-10", HALF, {"a.survey.sighting.crossing_signal_unbroken_m": X}, 100, 99.9),
    ("SITE-10", HALF, {"a.survey.sighting.crossing_signal_m": X}, 250, 249.9),
    ("SITE-10", HALF, {"a.survey.sighting.disorder_signal_m": X}, 150, 149.9),
    ("SITE-10", "station", {"a.survey.sighting.disorder_signal_m": X}, 80, 79.9),
    ("SITE-10", "coupled", {"a.survey.sighting.later_signals_m": X}, 150, 149.9),
    ("SITE-11", HALF, {"a.survey.next_crossing_m": X}, 750, 749.9),
    ("SITE-11", "tm30-station", {"display": X}, "tm30", "directional"),
    # (1425 + 58.8 + 8 + 35) m at 100 km/h, and 16 s.
    ("SITE-4", HALF, {"values.reaction_s": X}, 4.3, 4.4),
    ("SITE-4", HALF, {"values.reaction_s": X, **deviation("reaction_s", 9)}, 9.3, 9.4),
    ("SITE-5", "station", {"b.announcing_signal_m": None, "b.restrictive_sighting_m": X}, 250, 249),
    ("SITE-7", "bues2000", {"a.release_m.0": X}, 25, 24.9),
    ("SITE-7", "bues2000", {"a.release_m.0": X}, 10, 10.1),
    ("SITE-7", "bues2000", {"a.release_m.0": 10, "operation.b2": X}, True, False),
    ("SITE-7", SLOW, {"detection.wheel_sensor_m": X}, 0, -0.1),
    ("SITE-7", SLOW, {"detection.wheel_sensor_m": X}, -8, -7.9),
    ("SITE-7", "station", {"detection": X}, COUNTERS, COUNTERS | {"back_release": True}),
    ("SITE-8", "long-barrier", {"barriers.length_m": X}, 6, 5.9),
    ("SITE-9", "station", {**NO_DISORDER, "a.platforms.section_m.1": X}, 60, 59.9),
    ("SITE-9", "station", {**NO_DISORDER, "a.platforms.section_m.1": 30, "atc": X}, True, False),
    ("SITE-13", "station", {"operation.shunting": False, "operation.b2": X}, True, False),
    ("SITE-13", HALF, {"operation": {"log": "none"}, "installation": X}, "existing", None),
    ("SITE-13", HALF, {"installation": X}, None, "new"),
    ("SITE-13", SLOW, {"operation": {"log": "relay"}, "installation": X}, None, "new"),
    ("SITE-13", SLOW, {"operation": {"log": "electronic"}, "installation": X}, "existing", None),
    ("SITE-13", "double-track", {"barriers": X}, as_data("double-track")["barriers"], None),
    ("SITE-13", "double-track", {"values.motorist_s": [30, 60], "values.motorist_s.0": X}, 30, 59),
    # The speed of one side, and restrictions with a place.
    ("SITE-2", HALF, {"a.marker_m": 450, "a.line_speed_kmh": X}, 75, 76),
    ("SITE-9", "halt", {"b.line_speed_kmh": X}, 75, 76),
    ("SITE-3", HALF, {**RESTRICTED, **restricted("a", 750, 0, 60)}, 282, 281.9),
    ("SITE-3", HALF, {**BRAKING, "a.marker_m": 1400, "line_speed_kmh": 1, "traffic.slowest_kmh": 1,
        "a.survey.gradient_permille": X}, -88.6, -88.7),
    # 24 s are 200 m at 60 km/h and 333.3 m at 100.
    ("SITE-4", HALF, {**ACTIVATION, **restricted("a", 950, 750, 60)}, 1284, 1283),
    ("SITE-5", "ovk-02-03", DEPENDENT, 1573, 1572),
    # With 100 km/h inside the 140 m, the sighting distance is 214 m.
    ("SITE-5", "ovk-02-03", {"b.restrictions.0.extent_m.1": X}, 1050, 1051),
    ("SITE-10", HALF, {f"{SEEN}.marker_m": X, **restricted("a", 900, 750, 60)}, 50, 49),
    ("SITE-5", "station", {**UNANNOUNCED, "b.line_speed_kmh": 60}, 200, 199),
    # Stops and slower routes.
    ("SITE-5", "ovk-02-01", {"b.slow_route.delay_s.1": X}, 27.5, 27.6),
    ("SITE-5", "ovk-02-04", {"b.slow_route.delay_s.1": X}, 25.7, 25.8),
    ("SITE-5", "ovk-02-04", {"b.slow_route": {"point_m": [0, 1000], "sighting_m": 250},
        "b.slow_route.point_m.0": X}, 1039, 1038),
    ("SITE-5", "ovk-02-04", {"b.slow_route.sighting_m": X}, 250, 249),
    # 14.3 s at 100 km/h, 31.9 s of braking less 11.4, 20 s at the halt and 22.4 s from it, less 24.
    ("SITE-4", "halt", {"a.late_delay_s.1": X}, 53.2, 53.3),
    # From rest, 24 s are 172.8 m.
    ("SITE-4", HALF, {**STATION_AHEAD, "a.platforms.stop_m": X}, 923, 922),
    ("SITE-4", HALF, {**STATION_AHEAD, "operation.late_activation": "on-order",
        "a.platforms.section_m": [0, 750], "a.platforms.section_m.0": X}, 1001, 1000),
    ("SITE-6", "halt", TIMER, 202.5, 202.4),
    ("SITE-7", HALF, {"a.halts": [{"platform_m": [0, 20]}], "a.halts.0.platform_m.0": X}, 91, 90),
    ("SITE-11", "halt", {"a.halts.0.platform_m.1": X}, 750, 749),
    ("SITE-11", "halt", {"operation.late_activation": X}, "on-order", "normal"),
    ("SITE-11", "tm30-station", {"operation.late_activation": X}, "none", "on-order"),
    ("SITE-11", HALF, {"operation": {"cut_out": True}, "a.siding_m": X}, 750, 749),
    ("SITE-11", HALF, {"operation": {"cut_out": True}, "a.siding_m": 99, "approvals": X},
        {"shunting_instruction": RULED}, {}),
    ("SITE-13", HALF, {"operation": {"cut_out": True}, "a.siding_m": 99, "operation.b2": X},
        True, False),
    # Dependence.
    ("SITE-11", HALF, {"a.survey.other_main_signal_m": X}, 750, 749),
    ("SITE-11", "station", {"b.survey.other_main_signal_m": X}, 250, 249),
    ("SITE-11", HALF, {"line": {}, "line.proceed_through": X}, False, True),
    ("SITE-11", "station", {**HIDDEN, **deviation("hidden_dependence", 1), "installation": X},
        "existing", None),
    ("SITE-11", "station", {**HIDDEN, "installation": "existing", "deviations": X},
        deviation("hidden_dependence", 1)["deviations"], {}),
    ("SITE-7", "station", {"b.main_signal_m": X}, 35, 34),
    ("SITE-7", "station", {"b.main_signal_m": X, **deviation("release_past_signal_m", 5)}, 30, 29),
    ("SITE-7", "bues2000", {"a.survey.other_main_signal_m": X}, 1400, 1399),
    # Who sees a signal.
    ("SITE-9", "station", {**BOTH_WAYS, "a.platforms.stop_m": X}, 90, 89),
    ("SITE-9", "station", {**BOTH_WAYS, "a.platforms.stop_m": X}, 210, 211),
    ("SITE-9", "station", {**BOTH_WAYS, "a.platforms.stop_m": 89, "atc": X}, True, False),
    ("SITE-9", "station", {**BOTH_WAYS, "a.platforms.stop_m": 89, "installation": X},
        "existing", None),
    # With no stopping place given, only what the file shows to be new and unlawful is refused.
    ("SITE-9", "station", {**BOTH_WAYS, "a.platforms.section_m.1": 211, "operation.log": X},
        "relay", "electronic"),
    ("SITE-9", "station", {**BOTH_WAYS, "operation.log": "electronic",
        "a.platforms.section_m.1": X}, 210, 211),
    ("SITE-9", "station", {**BOTH_WAYS, "atc": True, "detection": COUNTERS, "rules": X},
        "sodb", "bues-2000"),
    ("SITE-9", HALF, {**STATION_AHEAD, f"{SEEN}.crossing_signal_from_m": X}, 799, 800),
    ("SITE-9", HALF, {**STATION_AHEAD, f"{SEEN}.crossing_signal_from_m": 900,
        "a.platforms.stop_m": 800, "a.survey.other_main_signal_m": X}, 770, 771),
    ("SITE-9", SLOW, {"a.crossing_signal_m": 200, "a.repeater_m": X}, 30, 31),
    ("SITE-10", HALF, {f"{SEEN}.disorder_signal_from_m": X}, 3000, 3001),
    ("SITE-10", "coupled", {f"{SEEN}.later_signals_from_m": X}, 300, 301),
    ("SITE-10", "coupled", {f"{SEEN}.later_signals_from_m": 400, "approvals": X},
        {"seen_from_next_crossing": RULED}, {}),
    # Controls and times.
    ("SITE-13", "station", {"operation.b2_off": X}, None, False),
    ("SITE-13", "station", {"values.timer_1_s": None, "values.timer_2_s": None,
        "operation.remote_orders": X}, True, False),
    ("SITE-13", "double-track", {"values.long_closure_s.1": 600, "values.long_closure_s.0": X},
        510, 511),
    ("SITE-13", SLOW, {"installation": "existing", "values.rearming_s": X}, [20, 30], [20, 29]),
    ("SITE-13", SLOW, {"installation": "existing", "values.rearming_s": X}, [50, 60], [51, 60]),
    ("SITE-13", HALF, {**LOGGED, "traffic.most_trains_a_day": 100, "operation.log_holds_trains": X},
        700, 699),
    ("SITE-13", HALF, {**NEW, "lacks": [REMOTE], "operation.remote_orders": False,
        "line": {}, "line.remote_control": X}, False, True),
    ("SITE-13", HALF, {"line": {"sidings_only": True}, "lacks": X}, [], ["b1"]),
    ("SITE-2", SLOW, {"line": {"sidings_only": True}, "line_speed_kmh": 40, "a.marker_m": X},
        136, 135),
    ("SITE-8", HALF, {"road.carriageway_m": 7, "barriers.length_m": X}, 3.5, 3.4),
    ("SITE-8", "full-barrier", {"road.carriageway_m": 7, "barriers.length_m": X}, 3.5, 3.4),
    ("SITE-5", "station", {**UNANNOUNCED, **restricted("b", 500, 250, 60)}, 200, 199),
    ("SITE-5", "station", {**UNANNOUNCED, **deviation("own_sighting_m", 214)}, 214, 213),
    ("SITE-4", HALF, {"a.survey.running_time_s": X}, 24, 23.9),
    # From 40 km/h at the activation point, 24 s are 266.7 + 172.8 m. At 100 km/h they are 667 m.
    ("SITE-4", HALF, {"a.survey.running_time_s": 30, "a.outer_m": [1300, 1100],
        "a.inner_m": [1190, 1000], **restricted("a", 2000, 1190, 40), "a.marker_m": X}, 750, 751),
    # 400 m of braking take 30.3 s, against 23 s to secure and 20 s of delay.
    ("SITE-5", "ovk-02-04", {"a.platforms.delay_s": [15, 20], "a.platforms.dwell_s": X},
        12.7, 12.6),
    ("SITE-12", HALF, {"a.halts": [{"platform_m": [1000, 900]}], "road.most_closure_s": 120,
        "a.halts.0.dwell_s": X}, 10, 11),
    ("SITE-12", HALF, {**STATION_AHEAD, "road.most_closure_s": 80, "a.platforms.section_m.0": X},
        1675, 1676),
    ("SITE-7", "station", {**NEW_STATION, "b.release_m.0": X}, 250, 251),
    ("SITE-13", "double-track", {"b.announcement_m": [0, 2200], "b.announcement_m.0": X},
        3428, 3427),
    ("SITE-7", HALF, {**NEW, "a.release_m.0": X}, 60, 61),
    ("SITE-13", "full-barrier", {**NEW, "barriers.length_m": X, "road.width_m": 8}, 4, 3.9),
    ("SITE-13", HALF, {**NEW, **deviation("pre_warning_s", 1), "deviations.pre_warning_s.value": X},
        7, 5),
    ("SITE-13", HALF, {**NEW, **deviation("marker_m", 700), "deviations.marker_m.dispensation": X},
        RULED, None),
    *(("SITE-13", name, {**changes, "installation": X}, None, "new") for name, changes in NEW_WORK),
    ("SITE-12", HALF, {"road.most_closure_s": X}, 70.97, 70.96),
]  # fmt: skip


@pytest.mark.parametrize(("row", "name", "changes", "at_the_limit", "beyond"), LIMITS)
def test_at_the_limit_and_beyond(row, name, changes, at_the_limit, beyond):
    assert verdict_of(results(row, name, changes, at_the_limit)) == "pass"
    refusals = [each for each in results(row, name, changes, beyond) if each.verdict == "fail"]
    assert refusals
    for each in refusals:
        assert None not in (each.actual, each.required)
        found, owed = each.quantity(each.actual), each.quantity(each.required)
        assert re.search(
            rf"§\d.*: {re.escape(found)}, must be at .* {re.escape(owed)}", each.message
        )


def test_every_row_has_a_limit():
    assert {row for row, *_ in LIMITS} == {f"SITE-{n}" for n in range(1, 14)}


def test_a_vehicle_that_can_straddle_the_counting_points():
    close = {"a.release_m": [7, 0], "b.release_m": [7, 0], "traffic.usual": {"IC3": 1}}
    assert verdict_of(results("SITE-7", "bues2000", close | {"road.width_m": 1.2})) == "pass"
    assert verdict_of(results("SITE-7", "bues2000", close | {"road.width_m": 1.1})) == "fail"


@pytest.mark.parametrize(
    ("row", "name", "changes", "key"),
    [
        ("SITE-2", HALF, {"a.marker_m": 727, "a.survey.marker_rule": "unrounded"}, "permission"),
        ("SITE-2", HALF, {"a.marker_m": 850, "traffic.slowest_kmh": 20}, "traffic.usual_kmh"),
        ("SITE-3", HALF, {"a.survey.marker_rule": "braking"}, "gradient_permille"),
        ("SITE-3", HALF, {"a.survey.marker_rule": "restricted"}, "restriction_kmh"),
        ("SITE-6", HALF, UNCOUNTED, "survey.stops"),
        ("SITE-8", HALF, {"barriers.lanes_each": None}, "barriers.lanes_each"),
        ("SITE-8", "long-barrier", {"barriers.length_m": None}, "barriers.length_m"),
        ("SITE-10", HALF, {"b.survey.sighting.marker_m": None}, "t1.b.survey.sighting.marker_m"),
        ("SITE-11", HALF, {"a.survey.next_crossing_m": None}, "next_crossing_m"),
        ("SITE-13", "station", {**NEW_STATION, "line": {"double_track": True}}, "double_track"),
        ("SITE-13", "station", NEW_STATION | NO_DISORDER, "approvals.no_disorder_signal"),
        ("SITE-4", HALF, NEW | STATION_AHEAD, "t1.a.platforms.stop_m"),
        ("SITE-8", HALF, {"road.carriageway_m": 7}, "barriers.length_m"),
        ("SITE-9", "station", NEW_STATION | BOTH_WAYS, "t1.a.platforms.stop_m"),
        ("SITE-13", HALF, {**LOGGED, "operation.log_holds_trains": 9}, "most_trains_a_day"),
        ("SITE-13", HALF, {**NEW, "lacks": [REMOTE]}, "line.remote_control"),
        ("SITE-13", HALF, {**NEW, "operation.log": "electronic"}, "values.reserve_filaments"),
        ("SITE-13", HALF, {**NEW, "values.fault_lamp": "reduced"}, "approvals.existing_type"),
        ("SITE-13", "bues2000", NEW_STATION, "approvals.limited_release"),
        (
            "SITE-13",
            "tm30-station",
            {**NEW_STATION, "operation.log": "electronic", "values.reserve_filaments": True},
            "approvals.tm30",
        ),
        (
            "SITE-13",
            HALF,
            {**NEW, "operation.delayed_release": True},
            "approvals.delayed_release",
        ),
    ],
)
def test_missing_data_is_not_a_pass(row, name, changes, key):
    found = results(row, name, changes)
    assert verdict_of(found) == "not-verified"
    assert any(f"{key} to the site file" in result.note for result in found)


def test_missing_data_that_could_not_change_the_verdict():
    assert verdict_of(results("SITE-6", HALF, UNCOUNTED | TIMER, 322.5)) == "pass"
    assert verdict_of(results("SITE-6", HALF, UNCOUNTED | TIMER, 179)) == "fail"
    too_wide = {"barriers.length_m": None, "road.width_m": 9}
    assert verdict_of(results("SITE-8", "long-barrier", too_wide)) == "fail"


@pytest.mark.parametrize("word", ["no", "Nej", "false", "yes", "-"])
def test_a_bare_yes_or_no_is_no_permission(word):
    with pytest.raises(UsageError, match="say who gave it"):
        results("SITE-3", HALF, BRAKING | {"a.survey.permission": word}, 500)
