"""A combination of features that makes no sense is refused, with the line and the reason."""

import re

import pytest

from rig.errors import UsageError
from rig.model.passable import require_passable
from rig.model.site import load_site
from support import edited

BARRIERS = "barriers:\n  kind: half\n  count: 2\n  lamps_each: 2\n  travel_s: 12\n  lanes_each: 1\n"


def adding(text):
    return "traffic:", f"{text}\ntraffic:"


@pytest.mark.parametrize(
    ("name", "edit", "said"),
    [
        ("warning-lights", ("lights: 2", "lights: 2\n  loops: 1"), "loops hold barriers"),
        ("full-barrier", ("count: 4", "count: 3"), "as many exit barriers"),
        ("full-barrier", ("[6, 7]", "[5, 7]"), "below the 6 s"),
        ("half-barrier", adding("detection: {release: single-circuit}"), "declare the deviation"),
        ("half-barrier", adding("detection: {back_release: true}"), "needs release: axle-counters"),
        ("half-barrier", adding("display: tm30"), "TM 30 is for platforms"),
        ("half-barrier", adding("operation: {shunting: true}"), "needs a main signal"),
        ("half-barrier", adding("operation: {late_activation: normal}"), "needs platforms"),
        ("half-barrier", ("  timer_1_s: [180, 185]\n", ""), "§1.6.1 demands a timed release"),
        ("half-barrier", ("  ready_s", "  meet_wait_s: [9, 11]\n  ready_s"), "is only for"),
        (
            "half-barrier",
            ("marker_m: 750", "marker_m: 750\n      main_signal_m: 99"),
            "one or the other",
        ),
        ("half-barrier", ("      marker_m: 750\n", ""), "or give main_signal_m"),
        ("dsb1959-wsr", ("wheel_sensor_m: 2", "wheel_sensor_m: 50"), "inside the release circuit"),
        ("dsb1959-wsr", adding("operation: {cut_out: true}"), "cannot tell direction"),
        ("dsb1959", ("single-circuit", "wheel-sensor"), "goes with detection.release"),
        ("half-barrier", adding("lacks: [box]"), "'b1'"),
        ("half-barrier", adding("lab_signals: {a.b: {direction: to-controller}}"), "letters"),
        ("half-barrier", adding("lab_signals: {t: {direction: to-controller, unit: V}}"), "range"),
        (
            "half-barrier",
            ("marker_m: 750", "marker_m: 750\n      treadle_m: 99"),
            "one or the other",
        ),
        ("station", ("  motorist_s: [30, 36]\n", ""), "motorist_s: is missing"),
        ("station", ("[30, 36]", "[20, 36]"), "below the 30 s"),
        ("station", (BARRIERS, ""), "needs barriers"),
        ("station", ("count: 2, section_m", "count: 1, section_m"), "two platform tracks"),
        ("station", ("[500, 80]", "[1500, 80]"), "between the signals"),
        ("station", ("      announcing_signal_m: 1050\n", ""), "a main signal is announced"),
        ("tm30-station", ("display: tm30", "display: directional"), "is signal-dependent"),
        ("double-track", adding("display: both-ways"), "always have a directional display"),
        ("double-track", ("      announcement_m: [3700, 3675]\n", ""), "need pre-announcement"),
        ("double-track", ("  t2:", "  t3:"), "name them t1, t2"),
        ("coupled", ("distance_m: 300", "distance_m: 40"), "overlap"),
        ("halt", ("on-order", "normal"), "one train at a time (SODB §5.1)"),
        ("halt", ("  late_activation: on-order\n", ""), "needs operation.late_activation"),
        ("halt", ("[1000, 900]", "[2000, 1900]"), "a halt after the activation point"),
        ("halt", ("[1000, 900]", "[900, 1000]"), "farther from the road first"),
        ("halt", ("kmh: 50", "kmh: 80"), "above the line speed"),
        ("halt", ("kmh: 75", "kmh: 110"), "above the line speed of the site"),
        ("halt", ("circuit_m: [900, 875]", "treadle_m: 900"), "one kind of activation point"),
        ("halt", ("repeater_m: 300", "repeater_m: 500"), "between crossing_signal_m and"),
        ("halt", adding("one_train_at_a_time: true"), "more than one track"),
        ("ovk-02-01", ("stop_m: 100", "stop_m: 70"), "inside section_m"),
        (
            "half-barrier",
            (
                "marker_m: 750",
                "marker_m: 750\n      platforms: {count: 1, section_m: [1900, 1500]}",
            ),
            "stop at 1520 m, before the activation point at 1425 m",
        ),
        ("half-barrier", ("width_m: 8", "width_m: 8\n  carriageway_m: 9"), "more than width_m"),
        ("ovk-02-04", ("delay_s: [24, 25], ", ""), "either this or point_m"),
        ("ovk-02-04", ("delay_s: [24, 25]", "point_m: [1800, 1775]"), "between the first"),
        ("lk48", adding(BARRIERS), "an LK-48 has only"),
    ],
)
def test_refused_with_line_and_reason(name, edit, said):
    with pytest.raises(UsageError, match=rf"my-sites.yaml:\d+: .*{re.escape(said)}"):
        load_site(edited("sites", name, *edit))


@pytest.mark.parametrize(
    ("name", "edit", "said"),
    [
        ("bues2000", ("pulse_s: 0.03", "pulse_s: 0.06"), "axles come 0.065 s apart"),
        ("half-barrier", ("[35, -5]", "[35, 5]"), "where a train can vanish"),
        ("double-track", ("[3175, 3150]", "[1800, 1775]"), "MTR-2"),
        ("station", ("kmh: 100", "kmh: 120"), "no controller can meet ILK-4"),
        ("full-barrier", ("[6, 7]", "[12, 13]"), "no controller can meet SEC-2"),
    ],
)
def test_a_layout_that_no_controller_could_pass(name, edit, said):
    with pytest.raises(UsageError, match=said):
        require_passable(load_site(edited("sites", name, *edit)))
