"""Faults of design that leave nothing to play. Only `rig site check` takes such a file."""

from collections.abc import Iterator

from rig.model.features import SLOW_LINE_KMH
from rig.model.rulebook import Objection
from rig.model.site_file import SideLayout, SiteFile


def design_faults(file: SiteFile) -> Iterator[tuple[str, str]]:
    for name, track in file.tracks.items():
        for letter, side in (("a", track.a), ("b", track.b)):
            for applies, key, why in _of_side(file, side):
                if applies:
                    yield f"tracks.{name}.{letter}.{key}", why


def _of_side(file: SiteFile, side: SideLayout) -> Iterator[Objection]:
    fast = file.line_speed_kmh > SLOW_LINE_KMH
    yield (
        side.marker_m and not side.crossing_signal_m,
        "crossing_signal_m",
        "is missing; or give main_signal_m instead",
    )
    yield (
        side.main_signal_m and side.crossing_signal_m,
        "crossing_signal_m",
        "does not go with main_signal_m: a side has one or the other",
    )
    for key in ("marker_m", "main_signal_m", "announcing_signal_m"):
        yield (
            (getattr(side, key) or 0) >= side.activation_m[1][0],
            key,
            "must lie between the activation point and the release",
        )
    yield side.release_m[0] <= 0, "release_m", "must begin before the road"
    yield (
        side.platforms
        and not (side.main_signal_m or side.has_a_station_before_its_marker)
        and file.display != "tm30",
        "platforms",
        "a station crossing is signal-dependent (SODB §2.1): give main_signal_m, or "
        "display: tm30 where there is no exit signal",
    )
    yield (
        side.main_signal_m
        and fast
        and not (side.announcing_signal_m or side.restrictive_sighting_m),
        "announcing_signal_m",
        f"is missing: above {SLOW_LINE_KMH} km/h a main signal is announced (SODB §2.5)",
    )
    yield (
        file.coupled and fast and side.marker_m and not side.disorder_signal_m,
        "disorder_signal_m",
        "is missing: behind a common signal, each crossing has its own (SODB §3.7.1)",
    )
