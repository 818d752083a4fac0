"""The suite against controllers that were written without sight of the checks."""

import subprocess

import pytest

from support import ROOT, build_c, edited

MAKERS = ("alder", "birch", "cedar", "elm", "hazel", "larch", "oak", "rowan")
SAMPLED_MAKERS = ("cedar", "oak")
ROWS = "SEQ SEC SIG ACT REL TMO FLT BOX RMT PWR"
QUICKLY = ("--bench", "direct")


@pytest.fixture(scope="session")
def peer(tmp_path_factory):
    return build_c(tmp_path_factory, (ROOT / "tests/peers/controller").glob("*.c"))


def test_the_c_example_passes(rig, c_example, sample):
    done = rig("run", *QUICKLY, "--firmware", c_example, "--", *sample)
    assert done.status == 0, done.output


def test_every_maker_passes(rig, peer, maker, sample):
    firmware = f"{peer} --maker {maker}"
    done = rig("run", *QUICKLY, "--firmware", firmware, "--", "-m", "not long", *sample)
    assert done.status == 0, done.output


def test_defects_fail_the_row_that_they_break(rig, peer, every_peer, topic):
    listing = subprocess.check_output(f"{peer} --list", shell=True, text=True).splitlines()
    defects = [line.split()[1:3] for line in listing if line.startswith("defect")]
    defects = [(name, row) for name, row in defects if row.startswith(topic)]
    if not every_peer:
        defects = defects[-1:]
    assert defects
    for name, row in defects:
        firmware = f"{peer} --defect {name}"
        done = rig("run", *QUICKLY, "--firmware", firmware, "--requirement", row, "--", "-x")
        if done.rows[row] != "fail":  # another row failed first, or another row's case finds it
            done = rig("run", *QUICKLY, "--firmware", firmware, "--", "-m", "not long")
        assert (name, done.status, done.rows[row]) == (name, 1, "fail")


def pytest_generate_tests(metafunc):
    if "maker" in metafunc.fixturenames:
        metafunc.parametrize(
            "maker", MAKERS if metafunc.config.getoption("every_peer") else SAMPLED_MAKERS
        )
    if "topic" in metafunc.fixturenames:
        metafunc.parametrize("topic", ROWS.split())


def test_another_layout_needs_only_a_site_file(rig, sample):
    changes = (
        "lights: 2",
        "lights: 3",
        "lamps_each: 2",
        "lamps_each: 3",
        "width_m: 8",
        "width_m: 12",
    )
    bells = ("  ready_s", "  bells_stop: barriers-down\n  ready_s")
    site = edited("sites", "half-barrier", *changes, *bells, "-5]  #", "-7]  #", "-5]\n", "-7]\n")
    cases = ("-m", "not long", *sample, "--one-in-keep=pick_up")
    done = rig("run", *QUICKLY, "--site", site, "--", *cases)
    assert done.status == 0, done.output
    assert any("pick_up" in case["id"] for case in done.record["cases"])


@pytest.mark.parametrize(
    ("kmh", "marker_m", "inner_m", "more"),
    [
        (75, 450, 975, ("      disorder_signal_m: 10\n", "") * 2),
        (120, 1050, 1875, ("  ready_s", "  major_faults: [battery]\n  ready_s")),
    ],
    ids=["75-kmh", "120-kmh"],
)
def test_other_line_speeds_and_timers(rig, kmh, marker_m, inner_m, more, sample):
    # 25 m beyond the table in SODB §3.5, which leaves no time for the reference's 7.1 s.
    side = (
        *("[1445, 1420]", f"[{inner_m + 20}, {inner_m - 5}]"),
        *("[1425, 1400]", f"[{inner_m}, {inner_m - 25}]"),
        *("marker_m: 750", f"marker_m: {marker_m}"),
        *("crossing_signal_m: 400", f"crossing_signal_m: {25 if kmh == 75 else 700}"),
    )
    line = ("kmh: 100", f"kmh: {kmh}", "timer_1_s: [180, 185]", "timer_1_s: [240, 245]")
    controller = "reference_controller: {timer_1_s: 242}"
    site = edited("sites", "half-barrier", *side * 2, *line, *more, more=controller)
    done = rig("run", *QUICKLY, "--site", site, "--", "-m", "not long", *sample)
    assert done.status == 0, done.output[-4000:]
