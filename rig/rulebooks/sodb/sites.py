"""What SODB refuses in a site file. What can be measured against it is in `design`."""

from collections.abc import Iterator

from rig.model.limits import limits_of
from rig.model.rulebook import Objection
from rig.model.site_file import SiteFile
from rig.rulebooks.sodb.tables import FASTEST_KMH, TABLES
from rig.units import SECOND

_LEAST_S = {"motorist_s": (30, "§1.7"), "long_closure_s": (480, "§2.6")}


def objections(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    values = file.values
    for n, (road, barriers) in enumerate(file.roads):
        key, limits = f"coupled.crossings.{n - 1}." if n else "", limits_of(file, road, barriers)
        yield (
            road.street_lights_s and road.street_lights_s[0] < TABLES.second_message_s,
            f"{key}road.street_lights_s",
            f"{limits.street_lights[0]!r} is below the 6 s of SODB §1.5.3",
        )
        yield (
            limits.timer_2[0] < limits.least_timer_2,
            "values.timer_2_s",
            f"{limits.timer_2[0]!r} is below the {limits.least_timer_2!r} of SODB §1.6.3; "
            "declare a deviation",
        )
        yield (
            barriers and barriers.travel_s * SECOND > limits.slowest_barrier,
            f"{key}barriers.travel_s",
            f"{barriers.travel_s if barriers else 0:g} s is above the {limits.slowest_barrier!r} "
            "of SODB §1.5.3; declare a deviation",
        )
    declared = file.deviations.get("release_detectors")
    single = file.detection.release == "single-circuit"
    yield (
        single and not declared,
        "detection.release",
        "is one detector, and SODB §1.6.2 demands two detectors; declare the deviation "
        "release_detectors, with value 1",
    )
    yield (
        declared and not (single and declared.value == 1),
        "deviations.release_detectors",
        "takes the value 1, and goes with detection.release: single-circuit",
    )
    yield (
        not has & {"timed-release", "delayed-manual-release", "remote-off"}
        and not has >= {"b2-off", "station", "interlocking"},
        "values.timer_1_s",
        "is missing: SODB §1.6.1 demands a timed release, or one that is ordered from afar",
    )
    for key, (least, clause) in _LEAST_S.items():
        figures = getattr(values, key)
        yield (
            figures and figures[0] < least,
            f"values.{key}",
            f"{figures[0] if figures else 0:g} s is below the {least} s of SODB {clause}",
        )


def why_unplayable(file: SiteFile) -> Iterator[Objection]:
    cause = f"SODB §1.3 covers line speeds up to {FASTEST_KMH} km/h"
    yield file.line_speed_kmh > FASTEST_KMH, "line_speed_kmh", cause
