"""A lab's own rulebook, found by its entry point, and the pages that are made from a rulebook."""

from pathlib import Path

import pytest

from rig.cli.requirements import requirements
from rig.errors import UsageError
from rig.model.site import load_site
from support import ROOT, edited


@pytest.fixture
def tramway():
    """The working folder is on the path of `python -m rig`, so this counts as installed."""
    info = Path("tramway-1.dist-info")
    info.mkdir()
    (info / "METADATA").write_text("Name: tramway\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[crossing_rig.rulebooks]\ntramway = tramway:RULEBOOK\n")
    return lambda *more: edited("sites", "half-barrier", *more, more="rules: tramway\n")


def test_a_third_rulebook_brings_its_rows_rules_exemptions_and_cases(rig, tramway):
    done = rig("run", "--bench", "direct", "--site", tramway())
    assert (done.status, done.verdicts) == (0, ["pass"] * 3), done.output
    assert done.rows == {"TRAM-1": "pass", "TRAM-2": "pass", "TRAM-3": "pass"}
    assert done.record["cases_left_out"] == 0
    assert done.record["cases"][2]["exemptions"] == [
        {"name": "depot key", "requirements": ["TRAM-1", "TRAM-2"], "start_s": 7, "end_s": 29}
    ]
    for command in ("report out --pdf", "judge out --out again", "verify out"):
        assert rig(*command.split()).status == 0
    assert "| bell | depot key |" in rig("requirements", "TRAM-1", "--site", tramway()).output


def test_its_rules_and_its_design_rules_can_fail(rig, tramway):
    late = "reference_controller: {cycle_s: 0.9, activates_on: inner}"
    slow = tramway("traffic:", f"{late}\ntraffic:")
    done = rig("run", "--bench", "direct", "--site", slow)
    assert (done.status, done.rows["TRAM-1"], done.rows["TRAM-2"]) == (1, "fail", "pass")
    fast = rig("site", "check", tramway("kmh: 100", "kmh: 101"))
    assert fast.status == 1 and "TRAM-3" in fast.output


def test_an_unknown_rulebook_is_refused_with_its_line():
    with pytest.raises(UsageError, match=r"my-sites.yaml:\d+: .*Did you mean 'lk48'"):
        load_site(edited("sites", "half-barrier", more="rules: lk-48\n"))


def test_the_committed_pages_are_current(rig):
    assert rig("requirements", "--out", "pages").status == 0
    written, kept = (
        {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}
        for folder in (Path("pages"), ROOT / "docs/requirements")
    )
    assert written == kept, "run: rig requirements --out docs/requirements"
    unjudged = [name for name, text in kept.items() if "No rule judges it" in text]
    assert unjudged == ["LOG-2.md"]


def test_a_row_that_the_site_lacks_is_refused():
    with pytest.raises(UsageError, match="ILK-1 does not apply"):
        requirements("half-barrier", "ilk-1")
