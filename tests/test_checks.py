"""Every rule, at its limit and one step beyond. The trials are in `trials/`."""

from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest

from rig import Switch, Train, seconds
from rig.bench.station import Played
from rig.checks.engine import Engine
from rig.checks.facts import Facts
from rig.checks.judge import judge, outcomes, rules_of
from rig.checks.reads import signals_of
from rig.checks.result import results_of, rows_of
from rig.errors import NotVerified
from rig.model.site import load_site
from rig.rulebooks import lk48, sodb
from rig.scenario.scenario import Scenario
from rig.sim.defects.tampered import Tampered
from support import ROOT, edited, play, station
from trials import TRIALS, Editor

RULES = {each: each.rules for each in (sodb.RULEBOOK, lk48.RULEBOOK)}


@cache
def site_of(name, site_edit, harness):
    """Reading a site takes longer than playing and judging a trial on it."""
    return load_site(edited("sites", name, *site_edit), harness=harness and str(ROOT / harness))


@cache
def played(trial):
    return trial.scenario(site_of(trial.site, trial.site_edit, None))


def verdicts(site, trace, name):
    (rule,) = (each for each in rules_of(site) if each.function.__name__ == name)
    found = set()
    for facts in Facts(site, trace).crossings:
        for finding in (
            f for each in outcomes(facts, [rule], Engine(facts)) for f in each.findings
        ):
            results = list(results_of(site, finding, rule.requirements))
            assert {r.requirement for r in results} <= {
                *rows_of(site, rule.requirements + rule.also)
            }
            found |= {result.verdict for result in results}
    return found


class Listening(Facts):
    def pulses(self, name):
        self.read.add(name)
        return super().pulses(name)


@pytest.mark.slow
@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: trial.name)
def test_a_rule_reads_no_output_that_it_does_not_declare(trial):
    site = site_of(trial.site, trial.site_edit, None)
    (rule,) = (each for each in RULES[site.rulebook] if each.function.__name__ == trial.check)
    known = Facts(site, played(trial))
    facts = Listening(site, known.whole)
    facts.read, facts.known = set(), known.known
    facts.calls, facts.closures, facts.faults = known.calls, known.closures, known.faults
    facts.crossings, facts.irregular = known.crossings, known.irregular
    for subject in [(each,) for each in rule.subjects(site)] if rule.subjects else [()]:
        with suppress(NotVerified):  # the barrier drives are emulated
            list(rule.function(facts, *subject))
    assert facts.read.intersection(site.own_responses) <= {*signals_of(site, rule.reads)}


@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: trial.name)
def test_at_the_limit_and_beyond(trial):
    correct, found = played(trial), []
    site = site_of(trial.site, trial.site_edit, trial.harness)
    for over in (0, 1):
        trace = replace(correct, pulses=dict(correct.pulses))
        trial.edit(Editor(site, trace), over)
        found.append(verdicts(site, trace, trial.check))
    assert found[0] == {"pass"}
    assert "fail" in found[1]


def test_every_rule_says_what_must_hold_and_has_a_trial():
    """Those of the declared habits are tried in test_declared_habits.py."""
    rules = [rule for own in RULES.values() for rule in own]
    assert [rule.function for rule in rules if not rule.statement.endswith(".")] == []
    names = {rule.function.__name__ for rule in rules if rule.requirements != ("HAB-1",)}
    assert {trial.check for trial in TRIALS} == names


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
