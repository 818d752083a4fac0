"""The design rule of each SITE row."""

from rig.rulebooks.sodb.design import equipment, fittings, markers, signals, timing

ROWS = {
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
    "SITE-13": fittings.fittings,
}
