"""Scenario files: by `rig play`, and beside the cases."""

import re
from pathlib import Path

import pytest

import rig as vocabulary
from rig import BackOut, Brake, Route, SlowBarrier, Train, seconds
from rig.errors import UsageError
from rig.files import document
from rig.model.site import load_site
from rig.plugin.scenario_files import ScenarioCase
from rig.scenario.events import Event
from rig.scenario.file import EVENTS, Reader, ScenarioFile
from support import ROOT, write_case

EXAMPLE = (ROOT / "examples/dirty-rail.yaml").read_text(encoding="utf-8")
GLITCH = """format: 1
site: dsb1959
trains: [{vehicles: MR, from_side: b}]
events: [{event: false-occupation, section: t1.release, at_s: 38, lasting_s: 0.5}]
"""


def written(text, name="incident.yaml"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def test_the_example_passes_its_rows(rig, tmp_path):
    done = rig("play", ROOT / "examples/dirty-rail.yaml", "--out", tmp_path / "out")
    assert (done.status, done.rows) == (0, {"REL-2": "pass", "REL-4": "pass"})
    assert done.record["cases"][0]["id"] == "dirty-rail.yaml::dirty-rail"


def test_the_file_names_the_site_unless_the_call_does(rig, tmp_path):
    call = ("play", written(GLITCH), "--out", tmp_path / "out")
    done = rig(*call)
    assert (done.status, done.rows["SEC-3"]) == (1, "fail")
    assert rig(*call, "--site", "dsb1959-wsr").status == 0


def test_a_file_beside_the_cases_runs_on_its_own_site(rig):
    written(EXAMPLE, "testcases/dirty-rail.yaml")
    written(GLITCH, "testcases/glitch.yaml")
    write_case("def test_idle(crossing):\n    crossing.play()", "testcases/test_own.py")
    done = rig("run", "--bench", "direct")
    ids = [case["id"] for case in done.record["cases"]]
    assert (done.status, ids) == (0, ["dirty-rail.yaml::dirty-rail", "test_own.py::test_idle"])
    assert "dirty-rail.yaml::dirty-rail" in rig("requirements", "--site", "half-barrier").output


def test_a_wrong_file_beside_the_cases_stops_the_run(rig):
    written(EXAMPLE.replace("lost-shunt", "lost-shnt"), "testcases/dirty-rail.yaml")
    done = rig("run", "--bench", "direct")
    assert done.status == 2
    assert "dirty-rail.yaml:14: events.0.event: unknown event" in done.output


def test_a_file_gives_what_a_case_would():
    site = load_site("station")
    a, b = site.sides
    source = document.read(
        written(
            """format: 1
trains:
  - vehicles: {IC3: 2}
    from_side: t1.b
    platform: 2
    moves: [{move: brake, to_kmh: 40, by_m: 500}, {move: back-out, at_m: -2, after_s: 5}]
events:
  - {event: route, side: a, platform: 2, at_s: 1.5}
  - {event: slow-barrier, barrier: barrier.2, travel_s: 15, at_s: 0, lasting_s: 60}
"""
        )
    )
    assert Reader(source, site).parts(source.parse(ScenarioFile)) == [
        Train(
            {"IC3": 2}, b, platform=2, moves=[Brake(40, b.at(500)), BackOut(b.at(-2), seconds(5))]
        ),
        Route(a, 2, at=seconds(1.5)),
        SlowBarrier(site.barriers[1], seconds(15), at=seconds(0), lasting=seconds(60)),
    ]


def test_every_event_that_a_case_has_can_be_written():
    exported = (getattr(vocabulary, name) for name in vocabulary.__all__)
    kinds = {each for each in exported if isinstance(each, type) and issubclass(each, Event)}
    assert set(EVENTS.values()) == kinds


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("t1.a.release", "t1.a.releese", "14: events.0.section: site 'half-barrier' has no"),
        ("section: t1.a.release, ", "", "14: events.0.section: is missing"),
        ("section: t1.a.release", "lamp: road_light.1", "14: events.0.lamp: does not belong"),
        ("at_s: 85", "at_s: 85, crossing: 2", "14: events.0.crossing: the site has 1"),
        ("b1.off", "b2.off", "15: events.1.signal: site 'half-barrier' has no 'b2.off'"),
        ("event: press", "event: switch", "15: events.1: unknown switch 'b1.off'"),
        ("track machine", "tram", "7: trains.0: unknown vehicle 'tram'"),
        ("from_side: a", "from_side: c", "8: trains.0.from_side: site 'half-barrier' has no"),
        ("at_m: 6, ", "", "11: trains.0.moves.0.at_m: is missing"),
        ("at_m: 6", "at_m: 1400", "7: trains.0: the train needs 443 m to brake"),
        ("REL-4", "REL-44", "4: verifies: unknown requirement"),
        ("site: half-barrier", "until_s: 50", "3: until_s: the scenario ends at 50 s"),
        ("format: 1", "format: 2", "1: format: this version of the rig reads format 1"),
    ],
)
def test_a_wrong_file_gets_line_and_cause(site, old, new, said):
    with pytest.raises(UsageError, match=re.escape(f"incident.yaml:{said}")):
        ScenarioCase(written(EXAMPLE.replace(old, new)), site, by_name=True)
