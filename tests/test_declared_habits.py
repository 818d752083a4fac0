"""A declared habit passes on a controller that has it, and fails on one that has another."""

from typing import get_args

import pytest

from rig import DarkLamp, FalseOccupation, LowBattery, Press, Route, Switch, Train, seconds
from rig.bench.station import Played
from rig.checks.facts import Facts
from rig.checks.judge import judge
from rig.model.habits import Habits
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from rig.sim.reference.settings import Settings
from support import edited, station

CHOICES = [
    ("station" if name == "on_sight" else "half-barrier", name, habit)
    for name, field in Habits.model_fields.items()
    for habit in get_args(get_args(field.annotation)[0])
]


def showing(site, name):
    """A scenario in which a habit shows."""
    side, early = site.sides[0], seconds(7)
    train = Train("IC3", side, starts=seconds(20.6))
    second = Train("IC3", side, starts=train.has_passed + seconds(5))
    by_hand = [Press("b1.on", at=early), Press("b1.off", at=seconds(60))]
    return {
        "activation_while_rising": [train, second],
        "secured_after_b1": by_hand,
        "b1_lamp_in_service": [train, Switch("service_switch", at=early)],
        "clearing_activation": [train, LowBattery(at=early, lasting=seconds(2))],
        "lamps_watched": [DarkLamp("road_light.1", at=early)],
        "dark_barrier_lamp": [train, DarkLamp("barrier.1.lamp.1", at=early)],
        "odd_behaviour": [FalseOccupation(side.release, at=early, lasting=seconds(1))],
    }.get(name, [train])


def verdicts(site, parts):
    with station(site) as opened:
        trace = opened.play(Scenario.of(site, *parts), Played())
    results = judge(Facts(site, trace))
    assert [
        r.message(site) for r in results if r.verdict == "fail" and r.requirement != "HAB-1"
    ] == []
    return {result.verdict for result in results if result.requirement == "HAB-1"}


@pytest.mark.slow
@pytest.mark.parametrize(("base", "name", "habit"), CHOICES)
def test_a_declared_habit_is_held_to(base, name, habit):
    other = next(each for each in get_args(Settings.model_fields[name].annotation) if each != habit)
    site = load_site(edited("sites", base, more=f"\nhabits: {{{name}: {habit}}}\n"))
    assert verdicts(site, showing(site, name)) == {"pass"}

    site.source.data["reference_controller"] = site.source.data.get("reference_controller", {}) | {
        name: other
    }
    assert "fail" in verdicts(site, showing(site, name))


def test_secured_after_b1_follows_the_route_on_a_station():
    site = load_site(edited("sites", "station", more="\nhabits: {secured_after_b1: signals}\n"))
    side = site.sides[1]
    parts = Press("b1.on", at=seconds(7)), Route(side, at=seconds(45), lasting=seconds(20))
    parts += (Press("b1.off", at=seconds(90)),)
    with station(site) as opened:
        trace = opened.play(Scenario.of(site, *parts), Played())
    before = {r.verdict for r in judge(Facts(site, trace)) if r.requirement == "HAB-1"}
    trace.pulses[side.secured_contact] = []
    after = [r.what for r in judge(Facts(site, trace)) if r.verdict == "fail"]
    assert (before, after) == ({"pass"}, ["no secured after a manual activation, with a route"])


def test_the_suite_finds_a_changed_habit(rig):
    site = edited("sites", "half-barrier", more="habits: {barrier_lamps: steady}")
    done = rig("run", "--site", site, "--requirement", "HAB-1", "--defect", "habits-changed")
    assert (done.status, done.rows["HAB-1"]) == (1, "fail")
