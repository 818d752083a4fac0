"""Every shipped site, and some that are composed from a site file alone."""

import re
import subprocess

import pytest

from rig.bench.wired import WiredSetup
from rig.files import library
from rig.model.bench import load_bench
from rig.model.catalogue import load_catalogue
from rig.model.site import load_site
from rig.sim.serve import Server
from support import ROOT, edited

QUICKLY = ("--bench", "direct")
STOPS = ROOT / "testcases/test_stops.py"
NO_SHIPPED_SITE_PLAYS = re.compile("SITE-|LOG-2|SEQ-3|HAB-1|FLT-6")

# The rows that each site adds to those of `half-barrier`, and words from the names of their cases.
OWN = {
    "dsb1959-wsr": ("ACT-3 WSR-1 WSR-2 WSR-3 WSR-4 WSR-5", "wheel_sensor rail_contacts"),
    "station": (
        "SIG-3 TMO-4 MOT-1 ILK-1 ILK-2 ILK-3 ILK-4 STN-1 STN-2 STN-3 STN-4 STN-5 STN-6 "
        "SHN-1 SHN-2 BOX-6 RMT-2",
        "interlocking stations late_activation meets shunting orders",
    ),
    "tm30-station": ("DIR-1 DIR-2 DIR-3 DIR-4 DIR-5", "tm30 may_not_clear"),
    "warning-lights": ("SEQ-1", "ordinary_passage"),
    "full-barrier": ("SEQ-4 SEQ-10", "test_road"),
    "long-barrier": ("LOOP-1 LOOP-2 LOOP-3", "test_road"),
    "double-track": (
        "MTR-1 MTR-2 MTR-3 MTR-4 TMO-6",
        "announced_train_holds one_train_keeps 8_minutes shunting_move_does delayed_release_of",
    ),
    "coupled": ("CPL-1 CPL-2 CPL-3", "test_coupled"),
    "bues2000": ("REL-6 REL-7 BOX-7 LOG-1", "counters test_log"),
    "lk48": ("LK-1 LK-2 LK-3 LK-4 LK-5 LK-6", "test_lk48"),
}
# These add no row, and the C controllers are not built for them. Each with the cases that it adds.
PLANS = {
    "ovk-02-01": "slower_route",
    "ovk-02-02": "sighting_point",
    "ovk-02-03": "sighting_point",
    "ovk-02-04": "slower_route",
    "halt": "test_stops departing",
}
NEW_ROWS = " ".join(rows for rows, _ in OWN.values()).split()
MAKERS = ("ash", "beech", "pine")


@pytest.fixture
def thin_sample(request, every_peer):
    seed = f"--one-in-seed={request.node.name}"
    return "-m", "not long", "-p", "one_in", f"--one-in={1 if every_peer else 25}", seed


def rows_with_cases(rig, site):
    blocks = rig("requirements", "--site", site).output.strip().split("\n\n")
    return {block.split()[0] for block in blocks if "::" in block}


def test_together_the_sites_have_cases_for_the_whole_catalogue(rig):
    covered = rows_with_cases(rig, "half-barrier").union(NEW_ROWS)
    lacking = [row for row in load_catalogue().requirements if row not in covered]
    assert lacking
    assert all(NO_SHIPPED_SITE_PLAYS.match(row) for row in lacking)
    assert set(library.named("sites")) == {*OWN, *PLANS, "half-barrier", "dsb1959"}


@pytest.mark.parametrize("name", OWN)
def test_site_passes_its_rows(rig, name, thin_sample):
    rows, cases = OWN[name]
    kept = [f"--one-in-keep={text}" for text in cases.split()]
    done = rig("run", "--site", name, "--", *thin_sample, *kept)
    assert done.status == 0, done.output[-4000:]
    assert {done.rows[row] for row in rows.split()} == {"pass"}


@pytest.mark.parametrize("name", PLANS)
def test_plan_passes(rig, name, every_peer):
    kept = [f"--one-in-keep={text}" for text in PLANS[name].split()]
    sample = (
        "-m",
        "not long and not generated",
        "-p",
        "one_in",
        f"--one-in={8 if every_peer else 80}",
    )
    done = rig("run", *QUICKLY, "--site", name, "--", *sample, *kept)
    assert done.status == 0, done.output[-4000:]
    assert done.rows["STN-3" if name == "halt" else "ILK-4"] == "pass"


@pytest.mark.parametrize(
    ("name", "defect", "row", "case"),
    [
        ("halt", "late-activation-too-late", "STN-3", "at_a_halt"),
        ("ovk-02-04", "slow-route-too-late", "ILK-3", "slower_route"),
    ],
)
def test_a_delay_that_is_just_too_long_fails(rig, name, defect, row, case):
    done = rig("run", *QUICKLY, "--site", name, "--defect", defect, "--", STOPS, "-k", case)
    assert (done.status, done.rows[row]) == (1, "fail")


def test_a_timed_release_that_another_track_outlasts_is_not_owed_to_the_log(rig):
    late = "[3175, 3150]", "[2903, 2878]", "  b2: true", "  b2: true\n  log: electronic"
    case = ROOT / "testcases/test_tracks.py", "-k", "timed_release_of_one_track and t1.a"
    done = rig("run", *QUICKLY, "--site", edited("sites", "double-track", *late), "--", *case)
    assert done.status == 0, done.output[-4000:]


def test_without_the_wheel_sensor_one_fault_opens_the_road(rig):
    done = rig(
        "run", *QUICKLY, "--site", "dsb1959", "--", "-k", "false_occupation_does or ordinary"
    )
    assert (done.status, done.rows["REL-2"], done.rows["SEC-3"]) == (1, "fail", "fail")
    assert done.rows["SEQ-2"] == "pass"
    report = (done.folder / "report.html").read_text(encoding="utf-8")
    assert "the road opening before a train that was shown secured" in report
    assert "release detectors: 1. The rail contact" in report


@pytest.mark.parametrize("name", sorted(p.stem for p in (ROOT / "tests/combinations").iterdir()))
def test_a_combination_needs_only_a_site_file(rig, name, thin_sample):
    site = ROOT / f"tests/combinations/{name}.yaml"
    done = rig("run", *QUICKLY, "--site", site, "--", *thin_sample)
    assert done.status == 0, done.output[-4000:]


@pytest.mark.parametrize("name", OWN)
def test_an_unseen_controller_passes(rig, composed, name, thin_sample, every_peer):
    for maker in MAKERS if every_peer else [MAKERS[len(name) % 3]]:
        firmware = f"{composed} --site {name} --maker {maker}"
        done = rig("run", *QUICKLY, "--site", name, "--firmware", firmware, "--", *thin_sample)
        assert done.status == 0, done.output[-4000:]


@pytest.mark.parametrize("name", ["half-barrier", "warning-lights", "full-barrier", "station"])
def test_a_controller_that_filters_its_inputs_passes(rig, debounced, name, thin_sample, every_peer):
    for maker in ("willow", "yew") if every_peer else [("willow", "yew")[len(name) % 2]]:
        firmware = f"{debounced} --site {name} --maker {maker}"
        done = rig("run", *QUICKLY, "--site", name, "--firmware", firmware, "--", *thin_sample)
        assert done.status == 0, done.output[-4000:]


@pytest.mark.parametrize("site_name", [*OWN, "half-barrier"])
def test_rows_fail_on_a_controller_that_breaks_them(rig, composed, site_name, every_peer):
    rows = OWN[site_name][0].split() if site_name in OWN else ["PWR-2"]
    for row in rows if every_peer else rows[::4]:
        break_row(rig, composed, row, every_peer)


def break_row(rig, composed, row, every_peer):
    listing = subprocess.check_output(f"{composed} --list", shell=True, text=True).splitlines()
    defects = [line.split()[1:4] for line in listing if line.startswith("defect")]
    # The defects of rows that `half-barrier` has too go with SEQ-1.
    others = {each for _, each, _ in defects} - set(NEW_ROWS)
    wanted = others - {"PWR-2"} if row == "SEQ-1" else {row}
    chosen = [defect for defect in defects if defect[1] in wanted]
    assert chosen
    for name, broken, site in chosen if every_peer else chosen[:1]:
        firmware = f"{composed} --site {site} --defect {name}"
        call = ("run", *QUICKLY, "--site", site, "--firmware", firmware, "--requirement", broken)
        done = rig(*call, "--", "-x")
        if done.rows[broken] != "fail":  # another row failed first
            done = rig(*call)
        assert (name, done.status, done.rows[broken]) == (name, 1, "fail")


def test_pwr_1_fails_on_a_controller_that_forgets_the_train(rig):
    done = rig("run", *QUICKLY, "--requirement", "PWR-1", "--", "-p", "forgetful")
    assert (done.status, done.rows["PWR-1"]) == (1, "fail")


@pytest.mark.parametrize("name", OWN)
def test_site_on_a_scanning_clock_with_a_controller_that_keeps_its_state(rig, name, tmp_path):
    bench = tmp_path / "kept.yaml"
    bench.write_text("format: 1\nname: kept\nsimulation: {link: direct, keeps_state: true}\n")
    few = ("-m", "not long", "-k", "not supply", "-p", "one_in", "--one-in=120")
    clock = ("-p", "sampled", "--period-us=12000", "--one-in-keep=ordinary_passage")
    done = rig("run", "--site", name, "--bench", bench, "--", *few, *clock)
    assert done.status == 0, done.output[-4000:]


@pytest.mark.parametrize("name", OWN)
def test_rig_serve_offers_every_signal_of_the_site(name):
    site = load_site(name)
    with Server(site) as server:
        setup = WiredSetup(load_bench("lab", site, f"127.0.0.1:{server.port}"))
        try:
            setup.connect()
            assert set(setup.wiring.wires) == set(site.signals)
        finally:
            setup.close()
