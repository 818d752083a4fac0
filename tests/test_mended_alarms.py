"""Generated cases that once failed a correct controller. CI plays only a sample of the others."""

import pytest

CASES = {
    "station": [
        "b1.off-down",
        "motorist-time-b1.off",
        "b1.on-to-remote.off-b1.barriers_out-in-secured",
        "b1.on-b-to-passage-remote.same_closure-in-lowering",
    ],
    "double-track": ["t1.a.announcement-blip-rest"],
    "bues2000": ["b1.on-a-to-passage-false-pulse-at-counter.out-in-secured", "b2.off-activates"],
}


def test_a_contact_that_is_turned_back_at_once_has_still_been_made(rig):
    named = "barrier.3.up-stuck-low-lowering-a or b1.off-down"
    done = rig("run", "--bench", "direct", "--site", "ovk-02-02", "--", "-k", named)
    assert (done.status, done.verdicts) == (0, ["pass"] * 2), done.output


@pytest.mark.parametrize("site", CASES)
def test_a_controller_written_from_the_requirements_passes_them(rig, composed, site):
    maker = {"bues2000": "beech", "double-track": "pine"}.get(site, "ash")
    firmware, named = f"{composed} --site {site} --maker {maker}", " or ".join(CASES[site])
    done = rig(
        "run", "--bench", "direct", "--site", site, "--firmware", firmware, "--", "-k", named
    )
    assert done.status == 0, done.output
    played = " ".join(case["id"] for case in done.record["cases"])
    assert [name for name in CASES[site] if name not in played] == []
