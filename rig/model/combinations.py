"""The combinations of features that make no sense, each with the key to blame and the reason."""

from collections.abc import Iterator

from rig.model.features import SLOW_LINE_KMH, features
from rig.model.rulebook import Objection, rulebook_named
from rig.model.side_file import SideLayout
from rig.model.site_file import SiteFile

_NEED_A_DIRECTION = {"routes", "coupled", "cut-out", "late-activation", "back-release"}


def objections(file: SiteFile) -> Iterator[tuple[str, str]]:
    has = {name for name, found in features(file).items() if found}
    for topic in (
        rulebook_named(file.rules).objections,
        _roads,
        _detection,
        _sides,
        _display,
        _operation,
        _values,
    ):
        yield from ((key, why) for applies, key, why in topic(file, has) if applies)


def _roads(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    reach_m = max(side.release_m[0] for side in file.sides)
    for n, (road, barriers) in enumerate(file.roads):
        key = f"coupled.crossings.{n - 1}." if n else ""
        yield (
            barriers and barriers.drive == "gravity" and file.habits.motor_at_end,
            "habits.motor_at_end",
            "a gravity drive has no motor command to hold or drop",
        )
        watched_s = file.values.barrier_supervision_s
        yield (
            barriers and not isinstance(watched_s, str) and watched_s <= barriers.travel_s,
            "values.barrier_supervision_s",
            "must be longer than the barriers' travel_s",
        )
        yield (
            road.start_delay_s and (road.street_lights_s or not file.coupled),
            f"{key}road.start_delay_s",
            "is for a coupled crossing without street lights (SODB §3.7.1)",
        )
        yield road.loops and not barriers, f"{key}road.loops", "loops hold barriers: there are none"
        yield (
            not barriers and file.values.bells_stop == "barriers-down",
            "values.bells_stop",
            "there are no barriers",
        )
        if n and file.coupled:
            least_m = (road.width_m + file.roads[n - 1][0].width_m) / 2 + 2 * reach_m
            yield (
                file.coupled.crossings[n - 1].distance_m < least_m,
                f"{key}distance_m",
                f"the release sections of the two roads overlap below {least_m:g} m",
            )


def _detection(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    detection, contacts = file.detection, "directed-activation" not in has
    yield (
        "secured_at_degrees" in file.deviations and "barriers" not in has,
        "deviations.secured_at_degrees",
        "there are no barriers",
    )
    for needs_counters, key in (
        (detection.back_release, "detection.back_release"),
        ("bues-2000" in has, "rules"),
    ):
        yield needs_counters and "axle-counters" not in has, key, "needs release: axle-counters"
    for track in file.tracks.values() if "wheel-sensor" in has else ():
        beyond_m = -file.road.width_m - track.b.release_m[0]
        yield (
            not beyond_m < detection.wheel_sensor_m < track.a.release_m[0],
            "detection.wheel_sensor_m",
            "must lie inside the release circuit",
        )
    yield (
        contacts and not all(side.contact_m for side in file.sides),
        "tracks",
        "a rail contact is blocked by way of the other one, so both sides need contact_m",
    )
    yield (
        "treadles" in has and not all(side.treadle_m for side in file.sides),
        "tracks",
        "a crossing has one kind of activation point: give treadle_m on every side, or on none",
    )
    yield (
        "direction-from-routes" in has and not all(side.circuit_m for side in file.sides),
        "tracks",
        "a crossing has one kind of activation point: give circuit_m on every side, or on none",
    )
    yield (
        "treadles" in has and has & {"routes", "cut-out", "late-activation"},
        "tracks",
        "a treadle signals axles, not trains, so the rig cannot tell which train a stored or "
        "cut-out activation is for: use outer_m and inner_m with routes, cut_out and "
        "late_activation",
    )
    yield (
        contacts and (len(file.tracks) > 1 or has & _NEED_A_DIRECTION),
        "tracks",
        "rail contacts cannot tell direction, and serve only a lone crossing with markers on a "
        "single track (SODB §1.5.2)",
    )


def _sides(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    several = "several-tracks" in has
    yield (
        file.one_train_at_a_time and len(file.tracks) == 1,
        "one_train_at_a_time",
        "is for a site with more than one track",
    )
    yield (
        "hidden_dependence" in file.deviations
        and not (
            file.deviations["hidden_dependence"].value == 1
            and any(side.marker_m and side.main_signal_m for side in file.sides)
        ),
        "deviations.hidden_dependence",
        "takes the value 1, and goes with a side that has both marker_m and main_signal_m",
    )
    numbered = [f"t{n + 1}" for n in range(len(file.tracks))]
    yield list(file.tracks) != numbered, "tracks", f"name them {', '.join(numbered)}, in that order"
    for name, track in file.tracks.items():
        yield (
            track.a.platforms and track.b.platforms,
            f"tracks.{name}.b.platforms",
            "a crossing lies at one end of a station, so only one side has platforms",
        )
        for letter, side in (("a", track.a), ("b", track.b)):
            key, fast = f"tracks.{name}.{letter}", file.line_kmh(side) > SLOW_LINE_KMH
            yield (
                bool(side.announcement_m) != several,
                f"{key}.announcement_m",
                "several tracks need pre-announcement, and only they have it (SODB §2.6, §3.6); "
                "with one_train_at_a_time they count as one (§1.4.4)",
            )
            yield (
                not side.marker_m and side.survey.marker_rule != "general",
                f"{key}.survey.marker_rule",
                "a signal-dependent side has no marker",
            )
            yield from _speeds(file, side, key)
            yield (
                side.late_delay_s and file.operation.late_activation == "none",
                f"{key}.late_delay_s",
                "needs operation.late_activation",
            )
            yield (
                side.siding_m and "cut-out" not in has,
                f"{key}.siding_m",
                "needs operation.cut_out",
            )
            nearest_m = (
                min(each.distance_m for each in file.coupled.crossings) if file.coupled else 0
            )
            own_signal_m = max(
                side.disorder_signal_m or 0, (side.crossing_signal_m or 0) * (not fast)
            )
            yield (
                file.coupled and own_signal_m >= nearest_m,
                key,
                "the signal of one coupled crossing would stand before the other crossing",
            )


def _speeds(file: SiteFile, side: SideLayout, key: str) -> Iterator[Objection]:
    cause, line_kmh = "is above the line speed", file.line_kmh(side)
    yield line_kmh > file.line_speed_kmh, f"{key}.line_speed_kmh", f"{cause} of the site"
    speeds = {f"restrictions.{n}.kmh": each.kmh for n, each in enumerate(side.restrictions)}
    for name in ("restriction_kmh", "approach_kmh"):
        speeds[f"survey.{name}"] = getattr(side.survey, name) or 0
    yield from ((kmh > line_kmh, f"{key}.{name}", cause) for name, kmh in speeds.items())
    yield (
        file.coupled and line_kmh <= SLOW_LINE_KMH < file.line_speed_kmh,
        f"{key}.line_speed_kmh",
        f"coupled crossings are signalled alike on all sides: to {SLOW_LINE_KMH} km/h, or above",
    )
    yield (
        file.traffic.slowest_kmh > line_kmh,
        f"{key}.line_speed_kmh",
        "is below traffic.slowest_kmh",
    )


def _display(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    yield (
        "several-tracks" in has and file.display not in (None, "directional"),
        "display",
        "several tracks always have a directional display (SODB §3.2)",
    )
    if "tm30" in has:
        station, line = sorted(file.sides[:2], key=lambda side: not side.platforms)
        yield (
            not (station.platforms and station.marker_m)
            or not (line.main_signal_m and line.disorder_signal_m),
            "display",
            "TM 30 is for platforms behind a crossing signal on one side, and an entry signal "
            "with a disorder signal on the other",
        )
        yield "b2" not in has, "display", "TM 30 shows secured in B2: set operation.b2"
        yield "coupled" in has, "coupled", "TM 30 describes a lone crossing"


def _operation(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    stops = any(side.platforms or side.late_delay_s for side in file.sides)
    meets = "meets" in has
    for feature, key, possible, lacking in (
        ("late-activation", "late_activation", stops, "platforms, or a halt and late_delay_s"),
        ("shared-closure", "shared_closure", meets, "two platform tracks and an entry signal"),
        ("shared-closure", "shared_closure", "barriers" in has, "barriers (SODB §5.2.4.2)"),
        ("early-activation", "early_activation", meets, "two platform tracks and an entry signal"),
        ("shunting", "shunting", "interlocking" in has, "a main signal"),
        ("shunting", "shunting", "b2" in has, "operation.b2, to activate the crossing from"),
    ):
        yield feature in has and not possible, f"operation.{key}", f"needs {lacking}"
    yield (
        file.operation.b2_off and "b2-off" not in has,
        "operation.b2_off",
        "is for a B2 with a station on the approach, or on a BUES 2000 (SODB §7.1.3)",
    )
    yield (
        file.operation.limited_release and "bues-2000" not in has,
        "operation.limited_release",
        "is only for a BUES 2000 (SODB §8.3)",
    )
    yield (
        "reduced-fault-lamp" in has and not has >= {"remote-indication", "fault-lamp"},
        "values.fault_lamp",
        "needs a fault lamp, and a remote indication for the faults that it leaves out",
    )
    yield (
        "remote-indication" not in has and file.values.alarm_by == "remote-centre",
        "values.alarm_by",
        "the remote centre cannot make the alarm without a remote indication",
    )
    yield (
        "several-tracks" in has and not has & {"b2", "remote-orders"},
        "tracks.t2",
        "several tracks need operation.b2 or operation.remote_orders (SODB §7.2)",
    )


def _values(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    values = file.values
    for key, needed, allowed, owner in (
        ("timer_2_s", {"timed-release", "delayed-manual-release"}, set(), "a timed release"),
        (
            "motorist_s",
            {"station", "several-tracks"},
            {"supervision"},
            "a station or a multi-track crossing",
        ),
        ("meet_wait_s", {"shared-closure"}, set(), "operation.shared_closure"),
        ("long_closure_s", {"several-tracks"}, set(), "a site with several tracks"),
        ("alarm_by", set(), {"several-tracks"}, "a site with several tracks"),
        (
            "rearming_s",
            {"undirected-activation", "release-rail"},
            set(),
            "a site with rail contacts",
        ),
        ("detector_fault_s", {"status-led"}, set(), "a controller with a status LED"),
        ("blocks_on_fault", {"status-led"}, {"supervision"}, "a controller that finds faults"),
    ):
        given = getattr(values, key) is not None
        yield has & needed and not given, f"values.{key}", f"is missing: {owner} needs it"
        yield given and not has & (needed | allowed), f"values.{key}", f"is only for {owner}"
