"""Faults of design that leave nothing to play. Only `rig site check` takes such a file."""

from collections.abc import Iterator

from rig.model.features import SLOW_LINE_KMH
from rig.model.rulebook import Objection
from rig.model.side_file import SideLayout
from rig.model.site_file import SiteFile


def design_faults(file: SiteFile) -> Iterator[tuple[str, str]]:
    for name, track in file.tracks.items():
        for letter, side in (("a", track.a), ("b", track.b)):
            for applies, key, why in _of_side(file, side):
                if applies:
                    yield f"tracks.{name}.{letter}.{key}", why
    stops = [side for side in file.sides if side.platforms or side.late_delay_s]
    if stops and not any(side.main_signal_m for side in stops):
        if file.operation.late_activation == "normal":
            why = "with a marker, it is ordered for one train at a time (SODB §5.1)"
            yield "operation.late_activation", why
        before = (side.late_delay_s or side.has_a_station_before_its_marker for side in stops)
        if file.operation.late_activation == "on-order" and not any(before):
            why = "needs platforms before the marker, or behind a main signal (SODB §5.3.2)"
            yield "operation.late_activation", why


def _of_side(file: SiteFile, side: SideLayout) -> Iterator[Objection]:
    fast = file.line_kmh(side) > SLOW_LINE_KMH
    yield (
        side.marker_m and not side.crossing_signal_m,
        "crossing_signal_m",
        "is missing; or give main_signal_m instead",
    )
    hidden = "hidden_dependence" in file.deviations
    yield (
        side.marker_m and side.main_signal_m and not hidden,
        "marker_m",
        "does not go with main_signal_m: a side has one or the other, unless an existing "
        "crossing declares the deviation hidden_dependence (SODB §2.1)",
    )
    yield (
        side.main_signal_m and side.crossing_signal_m and not side.marker_m,
        "crossing_signal_m",
        "does not go with main_signal_m: a side has one or the other",
    )
    for key in ("marker_m", "main_signal_m", "announcing_signal_m"):
        yield (
            (getattr(side, key) or 0) >= side.activation_m[1][0],
            key,
            "must lie between the activation point and the release",
        )
    allowed = file.deviations.get("release_past_signal_m")
    yield (
        side.main_signal_m
        and side.release_m[0] > side.main_signal_m + (allowed.value if allowed else 0),
        "main_signal_m",
        "must lie between the activation point and the release (SODB §8.3); where that is not "
        "possible, declare the deviation release_past_signal_m",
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
