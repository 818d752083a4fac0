"""Every standing check, at its limit and one step beyond. The trials are in `trials/`."""

from dataclasses import replace
from functools import cache

import pytest

from rig import Switch, Train, seconds
from rig.bench.station import Played
from rig.checks.facts import Facts
from rig.checks.judge import judge, results_of
from rig.checks.subjects import CHECKS
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from rig.sim.defects.tampered import Tampered
from support import ROOT, edited, play, station
from trials import TRIALS, Editor


@cache
def site_of(name, site_edit, harness):
    """Reading a site takes longer than playing and judging a trial on it."""
    return load_site(edited("sites", name, *site_edit), harness=harness and str(ROOT / harness))


def verdicts(site, trace, name):
    (check,) = (each for each in CHECKS if each.function.__name__ == name)
    assert check.requirements[0] in site.requirements, "the check would not run on this site"
    found = set()
    for facts in Facts(site, trace).crossings:
        subjects = [(each,) for each in check.subjects(facts.site)] if check.subjects else [()]
        findings = [f for subject in subjects for f in check.function(facts, *subject) if f]
        found |= {r.verdict for f in findings for r in results_of(site, f, check.requirements)}
    return found


@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: trial.name)
def test_at_the_limit_and_beyond(trial):
    correct, found = trial.scenario(site_of(trial.site, trial.site_edit, None)), []
    site = site_of(trial.site, trial.site_edit, trial.harness)
    for over in (0, 1):
        trace = replace(correct, pulses=dict(correct.pulses))
        trial.edit(Editor(site, trace), over)
        found.append(verdicts(site, trace, trial.check))
    assert found[0] == {"pass"}
    assert "fail" in found[1]


def test_every_check_has_a_trial():
    """Those of the declared habits are tried in test_habits.py."""
    checks = {check.function.__name__ for check in CHECKS if check.requirements != ("HAB-1",)}
    assert {trial.check for trial in TRIALS} == checks


def test_a_window_that_the_trace_cuts_short_does_not_pass(site):
    train = Train("IC3", site.sides[0])
    trace = play(site, train, until=train.has_passed + seconds(0.5))
    release = [r for r in judge(Facts(site, trace)) if r.what == "release time"]
    assert [r.verdict for r in release] == ["inconclusive"]
    assert "when the trace ended" in release[0].message(site)


@pytest.mark.parametrize(("let_go_s", "verdict"), [(2, "pass"), (9, "fail")])
def test_barriers_may_rise_from_a_forced_lowering_only_in_the_pre_warning(site, let_go_s, verdict):
    def rises(box):
        if box.pulse("let go", box.fell("b1.force_down"), 3):
            box.set(False, "barrier.?.lower")
            box.set(True, "barrier.?.raise")

    train = Train("IC3", site.sides[0])
    forced = Switch("b1.force_down", at=train.activates - seconds(3), lasting=seconds(3 + let_go_s))
    with station(site) as opened:
        opened.setup.cabinet.controller = Tampered(opened.setup.cabinet.controller, site, rises)
        trace = opened.play(Scenario.of(site, train, forced), Played())
    assert verdicts(site, trace, "no_release_without_a_passage") == {verdict}
