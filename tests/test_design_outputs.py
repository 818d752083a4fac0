"""`rig site check`, and the design in a run's record and report."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from design_support import one_case, site_command
from rig.checks.rulebook import check_design
from rig.files import library
from rig.model.site import load_site
from rig.record.assemble import requirements, run_verdict
from rig.record.design import with_design
from rig.report.time_distance import time_distance
from rig.rulebooks.sodb.design.closure_plan import passages
from support import ROOT, edited

OLD_FILE = str(ROOT / "tests/released/site-format-1.yaml")


def checked(*arguments):
    status, output, _ = site_command("check", "--json", *arguments)
    found = json.loads(output)
    return status, {row["id"] for row in found["requirements"] if row["verdict"] != "pass"}


def test_the_shipped_sites_pass():
    assert {site_command("check", name)[0] for name in library.named("sites")} == {0}


def test_a_deviation_is_listed():
    assert "DEVIATION: release_detectors is 1" in site_command("check", "--site", "dsb1959")[1]


@pytest.mark.parametrize(
    ("name", "edit", "row"),
    [
        ("half-barrier", ("kmh: 100", "kmh: 130"), "SITE-1"),
        ("half-barrier", ("marker_m: 750", "marker_m: 1500"), "SITE-4"),
        ("half-barrier", ("[35, -5]", "[0, -5]"), "SITE-7"),
        ("long-barrier", ("  loops: 2\n", ""), "SITE-8"),
        ("station", ("      announcing_signal_m: 1050\n", ""), "SITE-5"),
    ],
)
def test_a_design_fault_is_a_failed_row(name, edit, row):
    status, rows = checked(edited("sites", name, *edit))
    assert (status, row in rows) == (1, True)


def test_a_fault_that_no_row_covers_is_still_refused():
    site = edited("sites", "lk48", "marker_m: 350", "marker_m: 450")
    assert site_command("check", site)[0] == site_command("check")[0] == 2


def test_a_layout_that_a_run_refuses_is_pointed_out():
    site = edited("sites", "double-track", "[3175, 3150]", "[1800, 1775]")
    status, said, _ = site_command("check", site)
    assert status == 1 and "pre-announcement ahead" in said
    site = edited("sites", "bues2000", "pulse_s: 0.03", "pulse_s: 0.5")
    status, said, _ = site_command("check", site)
    assert status == 2 and "`rig run` refuses this site" in said


def test_an_older_file_is_incomplete_and_does_not_hold_a_run_back():
    lacking = {"SITE-6", "SITE-8", "SITE-10", "SITE-11"}
    assert checked(OLD_FILE) == (3, lacking)
    site = load_site(OLD_FILE)
    rows, uncovered = with_design(*requirements(site, [], {}, []), check_design(site), [])
    reasons = {row.id: row.reason for row in uncovered}
    assert (len(rows), run_verdict([], rows, [])) == (7, "pass")
    assert all("to the site file" in reasons[row] for row in lacking)


def test_a_failed_row_fails_the_run_and_is_told_everywhere(rig):
    text = "<script>&'"
    rule = f"stops: 0\n        marker_rule: unrounded\n        permission: {text}"
    site = edited("sites", "half-barrier", "marker_m: 750", "marker_m: 726", "stops: 0", rule)
    done = rig("run", "--site", site, *one_case())
    assert (done.status, done.verdicts, done.all_rows["SITE-2"]) == (1, ["pass"], "fail")
    (fault,) = (each for each in done.record["design"] if each["verdict"] == "fail")
    assert (fault["required"], fault["actual"], fault["margin"]) == (727, 726, -1)
    said = f"t1.a, marker: 726 m, must be at least 727 m. Permission: {text}"
    suite = ElementTree.parse(done.folder / "junit.xml").find("testsuite")
    assert (suite.get("failures"), said in suite.find("*/failure").text) == ("1", True)
    assert said in done.output
    report = (done.folder / "report.html").read_text(encoding="utf-8")
    assert ("at least 727 m" in report, text in report) == (True, False)


def test_the_diagram_follows_the_fastest_train(site):
    ((passage, sides),) = passages(site).items()
    assert sides == ["t1.a", "t1.b"]
    assert [mark.passed_s for mark in passage.landmarks] == [0, 24.3, 51.3]
    assert [round(phase.end_s) for phase in passage.phases] == [7, 23, 55, 71]
    words = " ".join(ElementTree.fromstring(time_distance(passage)).itertext())
    assert all(each in words for each in ("marker 750 m", "pre-warning", "7.0 to 23.0 s"))


def test_coupled_crossings_are_drawn_in_the_order_met():
    from_b = list(passages(load_site("coupled")))[1]
    roads = [(mark.name, mark.distance_m) for mark in from_b.landmarks[-2:]]
    assert roads == [("c2 road", 0), ("c1 road", -299)]


@pytest.mark.parametrize("detection", ["track-circuits", "axle-counters"])
def test_answers_give_a_new_site_that_checks_and_runs(rig, detection):
    typed = f"half-barrier\n90\n7\n{detection}\nmine.yaml\n"
    assert rig("site", "new", typed=typed).status == 0
    text = Path("mine.yaml").read_text(encoding="utf-8")
    assert "marker_m: 750  # §3.4.1" in text and "installation: new" in text
    assert rig("site", "check", "mine.yaml").status == 0
    assert rig("run", "--site", "mine.yaml", *one_case()).status == 0


def test_a_new_site_that_would_be_unlawful_is_not_written():
    options = "--type long-barrier --speed 90 --road-width 9 --detection axle-counters --out a.yaml"
    status, _, said = site_command("new", *options.split())
    assert (status, "§1.4.2" in said, Path("a.yaml").exists()) == (2, True, False)
