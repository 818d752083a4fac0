"""Layouts on which no controller could pass. A run refuses them, so that none is blamed."""

from itertools import pairwise

from rig.model.parts import Side
from rig.model.site import Site
from rig.units import SECOND

_ROUNDING_S = 5e-7


def require_passable(site: Site) -> None:
    for applies, key, cause in site.rulebook.why_unplayable(site.file):
        if applies:
            raise site.source.error(cause, *key.split("."))
    for side in (side for each in site.crossings for side in each.sides):
        limits = side.site.limits
        if limits.closed_for < limits.securing:
            cause = (
                f"the two timers would release the road after {limits.closed_for!r}, and securing "
                f"it may take {limits.securing!r} (SEQ-5)"
            )
            raise site.source.error(cause, "values", "timer_1_s")
        needed_s = (limits.least_securing + limits.before_marker * (not side.main_signal)) / SECOND
        run_in_m = side.distance_m(side.outer.far) - side.distance_m(side.marker)
        run_in_s = side.running_s(side.outer.far, side.marker)
        if calculated_s := side.layout.survey.running_time_s:
            run_in_s = max(run_in_s, side.running_s(side.outer.far, side.inner.far) + calculated_s)
        if run_in_s < needed_s - _ROUNDING_S:
            place, row = "marker", "SEC-2 (SODB §3.5)"
            if side.main_signal:
                place, row = "sighting point", "ILK-4 (SODB §2.5)"
            cause = (
                f"{run_in_m:g} m before the {place} is {run_in_s:.1f} s for the fastest "
                f"train, and no controller can meet {row} in under {needed_s:g} s"
            )
            key = side.layout.activation_key
            raise site.source.error(cause, "tracks", side.track, side.name, key)
        _require_detection(site, side)
    if site.sensors:
        _require_distinct_pulses(site)


def _require_detection(site: Site, side: Side) -> None:
    limits, key = side.site.limits, ("tracks", side.track, side.name)
    if side.announcement:
        lead_s = side.running_s(side.announcement.far, side.inner.far)
        if (lead_s + _ROUNDING_S) * SECOND < (least := limits.slowest_barrier + limits.motorist[0]):
            cause = (
                f"comes {lead_s:.1f} s before the activation, and MTR-2 (SODB §2.6, §3.6) "
                f"demands the raising time and the motorist time, {least!r}"
            )
            raise site.source.error(cause, *key, "announcement_m")
    gap_m = side.distance_m(side.release.near) - side.distance_m(side.opposite.release.near)
    shortest_m = site.stock.couple(site.traffic.shortest).axles_m[-1]
    if "two-release-circuits" in site.features and gap_m >= shortest_m:
        cause = (
            f"leaves {gap_m:g} m between the release sections, where a train can vanish; "
            "an end that lies past the road edge is negative"
        )
        raise site.source.error(cause, *key, "release_m")


def _require_distinct_pulses(site: Site) -> None:
    axles = (vehicle.axles_m for vehicle in site.stock.vehicles.values())
    gap_m = min(b - a for each in axles for a, b in pairwise(each))
    gap_s = gap_m * 3.6 / site.file.line_speed_kmh
    if site.file.detection.pulse_s > 0.75 * gap_s:
        cause = f"axles come {gap_s:.3f} s apart, so a pulse can last {0.75 * gap_s:.3f} s"
        raise site.source.error(cause, "detection", "pulse_s")
