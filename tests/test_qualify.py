"""`rig qualify`: a seeded sample of the campaign, and the parts that its figures rest on."""

import json
from collections import Counter
from itertools import combinations, product

import pytest

from rig.errors import BenchError
from rig.files import library
from rig.model.readings import load_readings
from rig.model.site import load_site
from rig.qualify import mutants, summary
from rig.qualify.defects import try_defect
from rig.qualify.family import members, try_member
from rig.qualify.lawful import lawful_mutants
from rig.qualify.mutations import Mutant, MutatedController, _source
from rig.qualify.results import DefectResult, MutantResult, Qualification, SiteResult, WiringResult
from rig.qualify.suite import suite_of
from rig.qualify.wiring import WiringFault, try_wiring
from rig.rulebooks import sodb
from rig.sim import defects
from rig.sim.controllers import reference
from support import ROOT


def test_a_seeded_sample_meets_every_target(rig, tmp_path):
    kinds = "defects,wiring,family"
    done = rig("qualify", "--only", kinds, "--sample", 24, "--jobs", 1, "--out", tmp_path / "q")
    assert done.status == 0, done.output
    (site,) = json.loads((tmp_path / "q/qualification.json").read_text(encoding="utf-8"))["sites"]
    page = (tmp_path / "q/qualification.html").read_text(encoding="utf-8")
    assert site["defects"] and site["wiring"] and len(site["family"]) == 8
    for defect in site["defects"]:
        assert any(defect["requirement"] in rows for rows in defect["cases"].values())
        assert defect["name"] in page
    assert "SAMPLE: one in 24" in done.output


def test_every_requirement_on_a_controller_has_a_defect(site):
    """Those of FLT-6 need a harness, and are in tests/peers/harnessed."""
    elsewhere = ("SITE-", "LOG-2", "FLT-6")
    rows = {row for row in site.catalogue.requirements if not row.startswith(elsewhere)}
    assert {defect.requirement for defect in defects.catalogue().values()} == rows


def test_every_defect_applies_to_a_shipped_site():
    sites = [load_site(name) for name in library.named("sites")]
    unused = set(defects.catalogue()) - {d.name for s in sites for d in defects.applying_to(s)}
    assert unused == {"habits-changed"}  # no shipped site declares any


def mutant(module, old, new):
    start = _source(module).index(old)
    return Mutant(module, 1, start, start + len(old), new)


def test_trials_tell_the_outcomes_apart():
    """In one test, since it takes a while to collect the suite."""
    suite = suite_of("lk48")
    assert not any(suite.differs(case, reference(suite.site)) for case in suite.cases)

    expected = {
        mutant("lk48", 'lamps.steady.append("bell")', "pass"): "failed",
        mutant("lamps", "names[::2]", "names[::0]"): None,  # its lights do not flash in turn
        mutant("lk48", "contacts.free()", "contacts.fre()"): "stopped",
        mutant("cycle", "self.next, self.IDLE", "self.next, self.next"): "stopped",
        mutant("settings", "default=270", "default=271"): "survived",
        mutant("log", '"s1"', '"s9"'): None,
    }
    found = dict(mutants.try_group("lk48", list(expected)))
    assert {each: found[each].outcome if each in found else None for each in expected} == expected

    assert [each.freedom for each in found.values() if each.outcome == "survived"] == ["tolerance"]

    assert "SEQ-1" in try_wiring("lk48", WiringFault("bell", "stuck at 0")).requirements
    swapped = try_wiring("lk48", WiringFault("road_light.1", "swapped", "road_light.2"))
    assert swapped.case is None and swapped.reason
    name = next(d.name for d in defects.applying_to(suite.site) if d.requirement == "LK-2")
    row = try_defect("lk48", name, every_case=True)
    assert row.caught_by and len(row.cases) + len(row.same) == len(suite.cases)


def test_mutants_come_from_every_file_and_never_overlap_in_a_group():
    from rig.qualify.mutations import every_mutant

    found = every_mutant()
    assert {"barriers", "log", "settings"} <= {each.module for each in found}
    groups = mutants.in_groups(found)
    assert sum(map(len, groups)) == len(found) > 2000
    assert not any(a.overlaps(b) for group in groups for a, b in combinations(group, 2))

    lines = Counter((each.module, each.reads) for each in found)
    names = {each.name for each in load_readings(sodb.RULEBOOK.clauses).freedoms}
    assert [key for key in lawful_mutants() if lines[key] != 1] == []
    assert set(lawful_mutants().values()) <= names and None not in names


def test_a_mutant_that_stops_idling_late_is_given_up(monkeypatch):
    monkeypatch.setattr(mutants, "_RESTLESS_TURNS", 1000)
    spins = "if refuses: self._cycle.wake_at(self._cycle.now)\n        lamps = Lamps()"
    late = mutant("lk48", "lamps = Lamps()", spins)
    ((_, result),) = mutants.try_group("lk48", [late])
    assert result.restless and not result.killed


def test_a_mutant_leaves_the_real_reference_controller_alone(site):
    broken = MutatedController(site, [mutant("cycle", "self.now = 0", "raise OSError")], True)
    with pytest.raises(BenchError, match="OSError"):
        broken.power_on()
    assert reference(site).power_on()[1] == site.responses


@pytest.mark.parametrize("name", ["half-barrier", "double-track"])
def test_the_family_has_every_pair_of_habits(name):
    family = [member.settings for member in members(load_site(name))]
    habits = [key for key, value in family[0].items() if isinstance(value, str)]
    two_way = [key for key in habits if len({each[key] for each in family}) == 2]
    assert len(two_way) == len(habits) - 1 >= 15
    for one, other in combinations(two_way, 2):
        seen = {(each[one], each[other]) for each in family}
        assert seen == set(product(*map(set, zip(*seen, strict=True))))
    assert {180.0, 7.0} <= {each[key] for each in family for key in ("timer_2_s", "pre_warning_s")}


@pytest.mark.parametrize(
    ("site_part", "outcomes", "met"),
    [
        ({}, ["failed"] * 19 + ["survived"] + ["unchanged"] * 9, True),
        ({}, ["failed"] * 18 + ["survived"] + ["unchanged"] * 9, False),
        ({"wiring": [WiringResult(signal="bell", fault="inverted")]}, [], False),
        (
            {
                "defects": [
                    DefectResult(name="d", requirement="SEQ-2", text="", cases={"c": ["SEQ-1"]})
                ]
            },
            [],
            False,
        ),
    ],
    ids=["95-percent", "just-under", "wiring-without-a-reason", "only-another-row-fails"],
)
def test_targets(site_part, outcomes, met):
    found = Qualification(
        rig_version="",
        started="",
        seed=0,
        one_in=1,
        search_budget=1,
        sites=[SiteResult(site="s", cases=[], **site_part)],
        mutants=[MutantResult(file="", line=1, was="", becomes="", outcome=o) for o in outcomes],
    )
    assert next(summary.figures(found)).met == met


@pytest.mark.parametrize("freedom", ["tolerance", None])
def test_a_survivor_needs_a_named_freedom(freedom, tmp_path):
    place = {"file": "cycle.py", "line": 5, "was": "60", "becomes": "61"}
    results = [MutantResult(**place, outcome="failed")] * 30
    results.append(MutantResult(**place, outcome="survived", site="lk48", freedom=freedom))
    given = {"rig_version": "", "started": "", "seed": 0, "one_in": 1, "search_budget": 1}
    found = Qualification(**given, sites=[], mutants=results)
    summary.write(found, tmp_path)
    page = (tmp_path / "qualification.html").read_text(encoding="utf-8")
    said = "\n".join(summary.console(found, tmp_path))
    assert [figure.met for figure in summary.figures(found)] == [True, bool(freedom)]
    assert ("SURVIVED on lk48: cycle.py:5" in said, ">NONE" in page) == (not freedom,) * 2
    assert (">tolerance" in page) == bool(freedom)


def test_mutants_that_only_crash_are_told_apart_from_those_that_the_rules_catch():
    outcomes = ["failed"] * 2 + ["stopped"] * 7 + ["survived", "unchanged"]
    results = [MutantResult(file="", line=1, was="", becomes="", outcome=o) for o in outcomes]
    given = {"rig_version": "", "started": "", "seed": 0, "one_in": 1, "search_budget": 1}
    figure, _ = summary.figures(Qualification(**given, sites=[], mutants=results))
    assert "(90.0 %;" in figure.text and "Of the 3 that run, 2 break a rule (66.6 %)" in figure.text


def test_an_unknown_kind_is_refused(rig):
    done = rig("qualify", "--only", "mutant")
    assert done.status == 2 and "Did you mean 'mutants'?" in done.output


def test_a_defect_needs_its_equipment_at_the_first_of_coupled_crossings():
    site = load_site(str(ROOT / "tests/combinations/three-coupled.yaml"))
    rows = {each.requirement for each in defects.applying_to(site)}
    assert ("LOOP-1" in site.requirements, "LOOP-1" in rows, "CPL-1" in rows) == (True, False, True)


@pytest.mark.parametrize(("site", "true"), [("dsb1959", 1), ("dsb1959-wsr", 0)])
def test_what_one_release_detector_must_fail_is_no_false_alarm(tmp_path, site, true):
    case = "test_release.py::test_false_occupation_does_not_open_the_road[a-near-brief-during]"
    tried = try_member(site, [case], 0, 1, tmp_path, next(members(load_site(site))))
    assert (tried.cases, len(tried.of_the_site), tried.alarms) == (1, true, [])
    found = SiteResult(site=site, cases=[case], family=[tried])
    (figure,) = summary._of_site(found, 1)
    assert figure.met and ("REL-2" in figure.text) == true
