"""All the SITE rows of the catalogue, for one site."""

from rig.design import equipment, markers, signals, timing
from rig.design.result import DesignResult
from rig.model.site import Site

_ROWS = {
    "SITE-1": markers.line_speed,
    "SITE-2": markers.marker_distance,
    "SITE-3": markers.reduced_marker_distance,
    "SITE-4": timing.activation_before_marker,
    "SITE-5": timing.activation_before_sighting,
    "SITE-6": timing.timers,
    "SITE-7": equipment.release_detection,
    "SITE-8": equipment.barriers,
    "SITE-9": signals.placing,
    "SITE-10": signals.sighting,
    "SITE-11": markers.coupling_and_stations,
    "SITE-12": timing.closure,
}


def check_design(site: Site) -> list[DesignResult]:
    applying = (check for row, check in _ROWS.items() if row in site.requirements)
    return [result for check in applying for result in check(site)]
