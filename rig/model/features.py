"""What a requirement or a case can need of a site, and whether a site has it."""

from typing import get_args

from rig.model.equipment import Equipment
from rig.model.rulebook import SHIPPED, rulebook_named
from rig.model.side_file import SideLayout
from rig.model.site_file import Barriers, Road, SiteFile

SLOW_LINE_KMH = 75  # §3.2.1, §3.7.2


def of_side(file: SiteFile, side: SideLayout, opposite: SideLayout) -> dict[str, bool]:
    """Signalling is chosen for each track and direction (SODB §1.4.3)."""
    # With a marker, late activation is never the rule (§5.1), and the stop lies before it (§5.3.2).
    late = bool(side.platforms and side.main_signal_m)
    if file.operation.late_activation == "on-order":
        late |= side.has_a_station_before_its_marker or bool(side.late_delay_s)
    return {
        "marker": not side.main_signal_m,
        "marker-board": bool(side.marker_m),  # also where the dependence is hidden (§2.1)
        "late-stop": late,
        "late-by-delay": bool(side.late_delay_s),
        "halt": bool(side.halts_on_the_way),
        "halt-beyond": bool(opposite.halts_on_the_way),
        "slow-route": bool(side.slow_route),
        "slow-route-delay": bool(side.slow_route and side.slow_route.delay_s),
        "second-point": bool(side.slow_route and side.slow_route.point_m),
        "platform-delay": bool(side.platforms and side.platforms.delay_s),
        "reduced-marker": side.survey.marker_rule in ("restricted", "braking"),
        "interlocking": bool(side.main_signal_m),
        "routes": side.has_routes,
        "early-route-release": (side.route_release_m or 0) > 0,
        "station": bool(side.platforms),
        "platforms-first": side.has_platforms_first,
        "several-platforms": bool(side.platforms and side.platforms.count > 1),
        "meets": bool(side.main_signal_m and opposite.platforms and opposite.platforms.count > 1),
        "disorder-signal": bool(side.disorder_signal_m),
        "rail-signal": bool(side.disorder_signal_m or side.marker_m),
        "rail-signal-beyond": bool(opposite.disorder_signal_m or opposite.marker_m),
        "common-signal": False,  # it depends on the crossing, and is set with its signals
        "two-whites": bool((side.disorder_signal_m or side.repeater_m) and side.marker_m),
    }


def of_road(road: Road, barriers: Barriers | None) -> dict[str, bool]:
    return {
        "barriers": bool(barriers),
        "full-barriers": bool(barriers and barriers.kind == "full"),
        "gravity-drive": bool(barriers and barriers.drive == "gravity"),
        "road-loops": road.loops > 0,
        "street-lights": bool(road.street_lights_s),
    }


def features(file: SiteFile) -> dict[str, bool]:
    """A feature of one side, or of one of several coupled crossings, counts for the site."""
    parts = [of_road(*road) for road in file.roads]
    for track in file.tracks.values():
        parts += [of_side(file, track.a, track.b), of_side(file, track.b, track.a)]
    found: dict[str, bool] = {}
    for part in parts:
        found |= {name: has or found.get(name, False) for name, has in part.items()}
    fitted = {name: name not in file.lacks for name in get_args(Equipment)}
    rulebook = rulebook_named(file.rules)
    under = dict.fromkeys(SHIPPED, False) | {file.rules: True, rulebook.name: True}
    return found | under | _of_the_whole(file) | fitted | dict(rulebook.features(file))


def _of_the_whole(file: SiteFile) -> dict[str, bool]:
    values, operation, release = file.values, file.operation, file.detection.release
    several = file.is_multi_track
    contacts = any(side.contact_m for side in file.sides)
    station = any(side.platforms for side in file.sides)
    # Only a locked route keeps a stray order from opening the road before a train (§7.2.2).
    remote_off = operation.remote_orders and all(
        side.main_signal_m and side.route_release_m is None for side in file.sides
    )
    b2_off = operation.b2_off is not False and (station or file.rules == "bues-2000")
    return {
        "supervision": True,  # of lamps and supplies, with its reports and switches
        "yellow-aspect": True,
        "status-led": False,
        "release-rail": False,
        "tm30": file.display == "tm30",
        "directional-display": display_of(file) == "directional",
        "several-tracks": several,
        "alarm": several and values.alarm_by != "remote-centre",
        "coupled": bool(file.coupled),
        "disorder-signal-covers-following": bool(
            file.coupled and file.coupled.disorder_signals_cover == "following"
        ),
        "signal-at-each-crossing": bool(file.coupled) and file.line_speed_kmh <= SLOW_LINE_KMH,
        "directed-activation": not contacts,
        "approach-circuits": any(side.outer_m for side in file.sides),
        "treadles": any(side.treadle_m for side in file.sides),
        "direction-from-routes": any(side.circuit_m for side in file.sides),
        "undirected-activation": contacts,
        "release-circuits": release != "axle-counters",
        "two-release-circuits": release == "track-circuits",
        "wheel-sensor": release == "wheel-sensor",
        "axle-counters": release == "axle-counters",
        "release-by-wheels": release in ("wheel-sensor", "axle-counters"),
        "back-release": file.detection.back_release,
        "timed-release": bool(values.timer_1_s),
        "delayed-manual-release": operation.delayed_release,
        "motorist-time": bool(values.motorist_s),
        "secured-at-an-angle": "secured_at_degrees" in file.deviations,
        "b2": operation.b2,
        "limited-release": file.rules == "bues-2000" and operation.limited_release is not False,
        "reduced-fault-lamp": values.fault_lamp == "reduced",
        "b2-off": operation.b2 and b2_off,
        "remote-orders": operation.remote_orders,
        "remote-off": remote_off,
        "remote-release": remote_off or operation.delayed_release,
        "shunting": operation.shunting,
        "late-activation": operation.late_activation != "none",
        "late-as-a-rule": operation.late_activation == "normal",
        "cut-out": operation.cut_out,
        "shared-closure": operation.shared_closure != "none",
        "same-closure-order": operation.shunting or operation.shared_closure == "on-order",
        "early-activation": operation.early_activation,
        "logged-indications": operation.log != "none",
        "reserve-filaments": bool(values.reserve_filaments),
        "habits": bool(file.habits.declared),
        "terminal-pairs": False,  # it depends on the harness, and is set with that
        "pick-up-spread": values.pick_up_spread_s > 0,
        "barrier-supervision": bool(file.barriers)
        and values.barrier_supervision_s != "unsupervised",
        "supply-supervision": values.supply_supervision_s != "unsupervised",
        "time-supervision": values.supply_supervision_s != "unsupervised"
        or (bool(file.barriers) and values.barrier_supervision_s != "unsupervised"),
        "major-battery": "battery" in values.major_faults,
        "major-road-light": "road-light" in values.major_faults,
        "major-signal-lamp": "signal-lamp" in values.major_faults,
    }


def display_of(file: SiteFile) -> str:
    """Beside a main signal, secured goes by direction unless the site says otherwise (§2.3.1)."""
    dependent = file.is_multi_track or any(side.main_signal_m for side in file.sides)
    return file.display or ("directional" if dependent else "both-ways")
