"""Generated cases that once failed a correct controller. CI plays only a sample of the others."""

import pytest

from rig.model.site import load_site
from rig.qualify.family import members, try_member
from support import ROOT

CASES = {
    "station": [
        "b1.off-down",
        "locked_again[b-timers]",
        "route-a-to-b1.cut_out-order.late-in-pre-warning",
        "b-to-passage-blip-in-inner-in-stored",
        "motorist-time-b1.off",
        "b1.force_down-in-power-on",
        "to-remote.off-b1.barriers_out-in-secured",
        "b-to-passage-remote.same_closure-in-lowering",
    ],
    "double-track": [
        "t1.a.announcement-blip-rest",
        "b1.on-on-the-road",
        "t2.b-to-b1.cut_out-mains-failure",
    ],
    "bues2000": [
        "b1.on-a-to-passage-false-pulse-at-counter.out-in-secured",
        "b2.off-activates",
        "b2.on-to-b2.off-b1.on-in-lowering",
        "b1.on-b-to-passage-blip-in-far-outer-in-secured",
    ],
}
OF_THE_REFERENCE = {
    "tm30-station": ["b2.off-on-the-road", "outside-the-station-b1-a-b1.off"],
    "ovk-02-02": ["barrier.3.up-stuck-low-lowering-a", "b1.off-down"],
    "no-timers": ["t1.b.approach.outer-stuck-high-pre-warning-a", "locked-stuck-low-rest-b"],
    "double-track-station": [
        "t2.b-to-passage-remote.same_closure-in-lowering",
        "on-to-timers-signal-asked-in-secured",
    ],
    "old-branch-line": ["low-battery-in-rest-then-train-a-to-timers"],
    "open-line-by-a-station": ["motorist-time-train"],
    "three-coupled": ["crossing-1-b-barrier.1.down-line-speed"],
    "coupled": ["crossing-2-route-b-to-b1.off-restart-in-lowering-then-b1.on-b-to-passage"],
    "sidings": ["timer-2-train", "timer-2-b1.on"],
}
OF_THE_DEBOUNCED = {
    "station": ["barrier.1.up-blip-secured", "dark-road-light-up", "b1.on-on-the-road"],
    "full-barrier": [
        "b1.force_down-stuck-high-raising",
        "blip-in-release-in-rest-then-train-b-to-passage-with-dead-loop",
    ],
    "warning-lights": ["timer-2-train-at-the-road"],
}


def passes(rig, cases, *arguments):
    done = rig("run", "--bench", "direct", *arguments, "--", "-k", " or ".join(cases))
    assert done.status == 0, done.output
    played = " ".join(case["id"] for case in done.record["cases"])
    assert [name for name in cases if name not in played] == []


@pytest.mark.parametrize("site", OF_THE_REFERENCE)
def test_the_reference_controller_passes_them(rig, site):
    file = ROOT / f"tests/combinations/{site}.yaml"
    passes(rig, OF_THE_REFERENCE[site], "--site", file if file.exists() else site)


@pytest.mark.parametrize("site", CASES)
def test_a_controller_written_from_the_requirements_passes_them(rig, composed, site):
    makers = {
        "station": ["ash", "pine"],
        "bues2000": ["ash", "beech", "pine"],
        "double-track": ["pine"],
    }.get(site, ["ash"])
    for maker in makers:
        firmware = f"{composed} --site {site} --maker {maker}"
        passes(rig, CASES[site], "--site", site, "--firmware", firmware)


@pytest.mark.parametrize("site", OF_THE_DEBOUNCED)
def test_a_controller_that_filters_its_inputs_passes_them(rig, debounced, site):
    firmware = f"{debounced} --site {site} --maker yew"
    passes(rig, OF_THE_DEBOUNCED[site], "--site", site, "--firmware", firmware)


def test_a_timed_release_that_waited_for_a_train_may_wipe_an_announcement(rig, composed):
    scenario = ROOT / "tests/lawful/announced-as-the-timers-release.yaml"
    firmware = f"{composed} --site double-track"
    done = rig("play", scenario, "--bench", "direct", "--firmware", firmware)
    assert done.status == 0, done.output


@pytest.mark.parametrize(
    ("site", "member", "case"),
    [
        ("full-barrier", 3, "test_contacts.py::test_bouncing_contact[a-barrier.3.up-line-speed]"),
        ("bues2000", 3, "test_contacts.py::test_bouncing_contact[a-t1.b.approach.outer-crawling]"),
        (
            "bues2000",
            2,
            "test_single_faults.py::test_single_fault[barrier.1.up-blip-pre-warning-b]",
        ),
        ("ovk-02-02", 2, "test_races.py::test_event_swept_across_an_expiry[raising-train]"),
        ("half-barrier", 4, "test_races.py::test_event_swept_across_an_expiry[release-train]"),
        (
            "half-barrier",
            3,
            "test_histories.py::test_history[displaced-barrier-in-rest-then-b1.on-a-to-passage]",
        ),
    ],
)
def test_the_family_passes_them(tmp_path, site, member, case):
    tried = try_member(site, [case], 0, 1, tmp_path, list(members(load_site(site)))[member - 1])
    assert (tried.cases, tried.alarms) == (1, [])
