"""`rig explore`, and the hazards that a run reports as observations."""

import re
from pathlib import Path

import pytest
import yaml

from rig import LostShunt, Stop, SupplyVoltage, Train, seconds
from rig.bench.station import Played
from rig.checks.facts import Facts
from rig.checks.judge import judge
from rig.model.site import load_site
from rig.qualify.family import members
from rig.qualify.search import search
from rig.qualify.traffic import parts_of
from rig.rulebooks.sodb.observations import observe
from rig.scenario.scenario import Scenario
from rig.sim.controllers import reference
from support import ROOT, play, station


def test_a_find_is_shrunk_saved_and_played_again(rig, tmp_path):
    defect = "--defect", "pre-warning-short"
    done = rig("explore", *defect, "--seed", 1, "--examples", 50, "--out", "found")
    assert done.status == 1 and "SEQ-2" in done.output
    (path,) = Path("found").iterdir()
    content = yaml.safe_load(path.read_text(encoding="utf-8"))
    assert len(content.get("trains", []) + content.get("events", [])) == 1
    assert rig("play", path, "--bench", "direct", *defect).status == 1
    assert rig("play", path, "--bench", "direct").status == 0
    assert not (tmp_path / ".hypothesis").exists()


def test_correct_firmware_passes(rig, c_example):
    done = rig("explore", "--firmware", c_example, "--seed", 1, "--examples", 40)
    assert done.status == 0, done.output
    assert re.search(r"no failure in 40 scenarios", done.output)


@pytest.mark.parametrize("name", ["station", "lk48", "coupled", "bues2000"])
def test_the_reference_controller_gives_no_alarm(name):
    with station(load_site(name)) as opened:
        outcome = search(opened, seed=1, examples=15)
    assert (outcome.find, outcome.played) == (None, 15)


def hazards(site, side):
    plain = Train("track machine", side)
    second = Train("IC3", side, starts=plain.has_passed + seconds(4))
    unseen = [LostShunt(each, at=plain.appears) for each in (side.outer, side.inner)]
    return {
        None: [plain],
        "timers": [Train("IC3", side, moves=[Stop(side.at(100), seconds(400))])],
        "detector": [plain, *unseen],
        "supply": [plain, SupplyVoltage(0, at=plain.activates, lasting=seconds(2))],
        "came down again": [plain, second],
        "train ahead": [plain, Train("IC3", side, starts=plain.reaches_road - seconds(5))],
    }


@pytest.mark.parametrize(
    "cause", [None, "timers", "detector", "supply", "came down again", "train ahead"]
)
def test_an_allowed_hazard_is_observed_and_fails_nothing(site, cause):
    facts = Facts(site, play(site, *hazards(site, site.sides[0])[cause]))
    assert [result for result in judge(facts) if result.verdict == "fail"] == []
    assert [cause in each.what for each in observe(facts)] == [True] * bool(cause)


WARY = [pytest.param(odd, marks=pytest.mark.slow) for odd in ("not-secured", "stays-closed")]


@pytest.mark.parametrize("odd", ["ignored", *WARY])
@pytest.mark.parametrize("path", sorted((ROOT / "tests/lawful").iterdir()), ids=lambda p: p.stem)
def test_an_awkward_scenario_gives_no_alarm_on_the_family(path, odd):
    content = yaml.safe_load(path.read_text(encoding="utf-8"))
    site = load_site(content["site"])
    until = seconds(content["until_s"]) if "until_s" in content else None
    with station(site) as opened:
        for member in members(site):
            settings = member.settings | {"odd_behaviour": odd}
            opened.setup.cabinet.controller = reference(site, settings)
            trace = opened.play(Scenario.of(site, *parts_of(site, content), until=until), Played())
            assert [r.message(site) for r in judge(Facts(site, trace)) if r.verdict == "fail"] == []
