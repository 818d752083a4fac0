"""The rulebook's worked figures. The expected values are typed from its tables and plans."""

import json
from pathlib import Path

import pytest

from design_support import one_case, site_command
from rig.model.limits import sighting_m
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.brief import Brief
from rig.rulebooks.sodb.design.draft import departures, site_text
from rig.rulebooks.sodb.design.plan import plan

RESTRICTED = {30: 85, 40: 136, 50: 203, 60: 282, 70: 372, 75: 423, 80: 478, 90: 596, 100: 727}
GRADIENTS = (15, 10, 5, 0, -5, -10, -15)
BRAKING = {
    45: (120, 120, 130, 130, 140, 140, 150),
    60: (190, 200, 200, 210, 220, 230, 250),
    75: (280, 290, 300, 320, 330, 350, 370),
    100: (470, 490, 510, 530, 560, 590, 620),
    120: (650, 680, 710, 740, 780, 820, 870),
}
# At 75, 100 and 120 km/h: metres from the marker, and seconds of closure.
ACTIVATION = {
    "warning-lights": ((50, 75, 75), (24, 30, 34)),
    "half-barrier": ((500, 675, 800), (46, 52, 56)),
    "full-barrier": ((650, 875, 1050), (53, 59, 63)),
    "long-barrier": ((545, 725, 870), (48, 53, 58)),
}
HALF = "--type half-barrier --speed"


def planned(options):
    status, output, _ = site_command("plan", "--json", *options.split())
    assert status == 0
    return json.loads(output)


def differing(found):
    return {step.name: step.formula for step in found.steps if step.formula}


def test_marker_distances_of_3_4_1():
    speeds = (30, 75, 76, 80, 100, 105, 120)
    assert [tables.marker_m(kmh) for kmh in speeds] == [450, 450, 750, 750, 750, 1050, 1050]
    assert [tables.marker_m(kmh, unrounded=True) for kmh in (75, 100, 120)] == [423, 727, 1024]


def test_table_of_3_4_2():
    assert {kmh: tables.restricted_marker_m(kmh).limit for kmh in RESTRICTED} == RESTRICTED
    worst_m = max(abs(tables.stopping_m(kmh, 0.6) - m) for kmh, m in RESTRICTED.items())
    assert round(worst_m, 1) == 2.1
    assert tables.restricted_marker_m(55).limit == 241  # 194.5 + 45.8
    assert tables.restricted_marker_m(10).limit == 85


def test_table_of_3_4_3():
    differences = {}
    for kmh, row in BRAKING.items():
        for gradient, metres in zip(GRADIENTS, row, strict=True):
            found = plan(Brief("half-barrier", kmh, gradient, reduced=True))
            assert found.figures["marker_m"] == metres
            if formula := differing(found).get("marker_m"):
                differences[kmh, gradient] = formula
    assert differences == {(60, 5): 210}


def test_sighting_of_3_4_5_and_2_5():
    assert [tables.marker_seen_m(kmh) for kmh in (75, 100, 120)] == [65, 85, 100]
    speeds = (120, 100, 90, 80, 75, 70, 60, 40)
    assert [sighting_m(v, "main") for v in speeds] == [250, 214, 195, 177, 168, 159, 140, 104]
    assert [sighting_m(v, "distant") for v in speeds] == [300, 214, 275, 177, 168, 159, 140, 104]


def test_tables_of_3_5():
    differences = {}
    for kind, (distances, closures) in ACTIVATION.items():
        for kmh, *expected in zip((75, 100, 120), distances, closures, strict=True):
            found = plan(Brief(kind, kmh))
            names = ("activation_from_marker_m", "closure_to_first_axle_s")
            assert [found.figures[name] for name in names] == expected
            if formulas := list(differing(found).values()):
                differences[kind, kmh] = formulas
    long = "long-barrier"
    assert differences == {(long, 75): [550], (long, 100): [54], (long, 120): [875]}


def test_table_and_formula_are_both_shown():
    _, output, _ = site_command("plan", "--type", "long-barrier", "--speed", "100")
    assert "53.1 s" in output
    assert "prints 53; its formula gives 54" in " ".join(output.split())


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (f"{HALF} 90", (750, 600, 54, 180)),  # exactly 24 steps of 25 m, and exactly 54 s
        (f"{HALF} 110", (1050, 750, 59, 180)),
        (f"{HALF} 60", (450, 400, 51, 180)),
        (f"{HALF} 100 --atc --stops 5", (750, 750, 54, 330)),
        (f"{HALF} 100 --detector-delay 1", (750, 700, 53, 180)),
        (f"{HALF} 90 --reduced --gradient -7", (470, 605, 43, 180)),
        ("--type full-barrier --speed 120", (1050, 1050, 63, 210)),
        ("--type warning-lights --speed 45 --reduced", (130, 145, 22, 180)),  # 22 s is 275 m
    ],
)
def test_other_cases_follow_the_formulas(options, expected):
    found = planned(options)
    names = ("marker_m", "activation_from_marker_m", "closure_to_first_axle_s", "timer_1_s")
    assert tuple(found[name] for name in names) == expected


def test_the_example_of_2_5_and_plan_ovk_02_01():
    found = planned(
        f"{HALF} 100 --main-signal 250 --announcing-signal 1050 --restrictive-sighting 250"
    )
    assert round(found["closure_s"]) == 88
    assert found["closure_to_first_axle_s"] == 68.5  # printed as 68
    assert found["activation_m"] - found["restrictive_activation_m"] == 764
    assert found["restrictive_delay_s"] == 27.5  # printed as 26


def test_plan_ovk_02_02():
    signals = "--main-signal 30 --announcing-signal 1080 --announced-by main"
    found = planned(f"--type full-barrier --speed 120 {signals}")
    assert (found["activation_m"], round(found["closure_to_first_axle_s"])) == (2330, 70)


def test_plan_ovk_02_03():
    assert planned(f"{HALF} 60 --main-signal 250 --announcing-signal 1050")["activation_m"] == 1573


def test_plan_ovk_02_04():
    found = planned(f"{HALF} 100 --main-signal 150 --announcing-signal 900 --announced-by main")
    assert (found["activation_m"], round(found["closure_to_first_axle_s"])) == (1753, 63)
    found = planned(f"{HALF} 100 --main-signal 150 --restrictive-sighting 250")
    assert found["activation_m"] == 1039


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (f"{HALF} 0", "--speed: 0 is not between"),
        (f"{HALF} 130", "§1.3"),
        (f"{HALF} nan", "--speed: nan"),
        (f"{HALF} 100 --reduced --gradient -90", "cannot stop a train"),
        (f"{HALF} 100 --gradient inf", "--gradient: inf"),
        (f"{HALF} 90 --reduced --gradient -88.6", "more than 10000 m to stop"),
        (f"{HALF} 80 --reduced --gradient 100", "no room for the crossing signal"),
        (f"{HALF} 75 --reduced --main-signal 250", "signal-dependent crossing has none"),
        (f"{HALF} 100 --main-signal 250", "needs --announcing-signal"),
        (f"{HALF} 100 --main-signal 250 --announcing-signal 800", "measure both from the road"),
        (f"{HALF} 100 --release-reach 10 --out new.yaml", "SITE-7"),
        (f"{HALF} 100 --out nowhere/new.yaml", "cannot write there"),
        ("--type long-barrier --speed 100 --road-width 9", "§1.4.2"),
        ("--type half-barier --speed 100", "Did you mean 'half-barrier'"),
    ],
)
def test_a_wrong_request_gets_its_cause(options, cause):
    status, output, errors = site_command("plan", *options.split())
    assert (status, output, list(Path().iterdir())) == (2, "", [])
    assert cause in errors


@pytest.mark.parametrize(
    "brief",
    [
        Brief("warning-lights", 20),
        Brief("half-barrier", 97.3, -12, reduced=True, stops=1, atc=True, detector_delay_s=0.4),
        Brief("full-barrier", 120, main_signal_m=30, announcing_signal_m=1080, announced_by="main"),
        Brief("long-barrier", 75),
    ],
    ids=lambda brief: brief.type,
)
def test_a_planned_file_passes_its_check(brief):
    Path("planned.yaml").write_text(site_text(plan(brief)), encoding="utf-8")
    assert site_command("check", "planned.yaml")[0] == 0


def test_the_file_says_where_it_departs_from_the_plan():
    rounded_down = Brief("half-barrier", 60, main_signal_m=250, announcing_signal_m=1050)
    assert "1574 m" in next(departures(plan(rounded_down)))
    assert "189 s" in next(departures(plan(Brief("half-barrier", 10))))


def test_a_file_is_replaced_only_on_request():
    Path("own.yaml").write_text("mine")
    call = ("plan", *f"{HALF} 100 --json --out own.yaml".split())
    assert (site_command(*call)[0], Path("own.yaml").read_text()) == (2, "mine")
    status, output, errors = site_command(*call, "--force")
    assert (status, json.loads(output)["marker_m"], "Wrote" in errors) == (0, 750, True)


def test_a_plan_with_no_time_to_spare_passes_a_run(rig):
    site_command("plan", *f"{HALF} 120 --out planned.yaml".split())
    done = rig("run", "--site", "planned.yaml", *one_case("test_slowest_barrier_that_is_allowed"))
    assert (done.status, done.rows["SEC-2"], done.all_rows["SITE-4"]) == (0, "pass", "pass")
