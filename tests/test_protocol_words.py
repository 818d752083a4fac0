"""The protocol's catalogues. A failure here lists what messages/da.yaml lacks."""

import ast
import re
from typing import get_args

import pytest

from rig.checks.rulebook import check_design, rulebook_of
from rig.model.habits import Habits
from rig.model.site import load_site
from rig.model.site_file import Deviating
from rig.model.site_values import Values
from rig.report.protocol.names import name_of
from rig.report.protocol.words import Words, catalogue
from rig.scenario.file import EVENTS
from support import ROOT

pytestmark = pytest.mark.slow
FORMS = {"Never", "Within", "Measured", "Series", "Finding"}


def nodes(*patterns):
    for path in (path for pattern in patterns for path in ROOT.glob(pattern)):
        yield from ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def literals(patterns, called, most=None):
    for node in nodes(*patterns):
        if isinstance(node, ast.Call) and ast.unparse(node.func).removeprefix("sheet.") in called:
            yield from (a.value for a in node.args[:most] if isinstance(a, ast.Constant))


def without_danish(texts):
    say = Words("da")
    for text in texts:
        say.recorded(text)
    return sorted(say.untranslated)


def test_the_protocols_own_texts_have_danish_and_no_entry_is_left_over():
    patterns = ("rig/report/protocol/*.py", "rig/report/batch/*.py", "rig/cli/batch.py")
    used = set(literals(patterns, {"say", "say.each", "self.say"})) - {""}
    assert used == set(catalogue("da")["protocol"])
    assert used >= set(catalogue("en")["protocol"])


@pytest.mark.parametrize("language", ["en", "da"])
def test_a_translation_keeps_every_slot(language):
    for key, entry in (pair for each in catalogue(language).values() for pair in each.items()):
        forms = entry if isinstance(entry, list) else [entry]
        source, one, many = (set(re.findall(r"\{\w+\}", t)) for t in (key, forms[0], forms[-1]))
        assert source == many == one | source & {"{n}"}, key


def test_cases_checks_and_events_have_danish():
    functions = (n.name for n in nodes("testcases/*.py") if isinstance(n, ast.FunctionDef))
    texts = [name_of(name) for name in functions if name.startswith("test_")]
    texts += (path.stem[5:].replace("_", " ") for path in ROOT.glob("testcases/test_*.py"))
    texts += literals(["rig/rulebooks/**/*.py"], FORMS, most=1)
    assert len(texts) > 300
    assert without_danish(texts) == []
    steps = {key.split()[0] for key in catalogue("da")["steps"]}
    assert {kind.__name__ for kind in EVENTS.values()} <= steps
    keys = {key for each in catalogue("da").values() for key in each}
    assert {*Values.model_fields, *Habits.model_fields, *get_args(Deviating)} - keys == set()


def test_requirements_signals_designs_and_exemptions_have_danish():
    texts = set()
    for path in ROOT.glob("config/sites/*.yaml"):
        site = load_site(str(path))
        texts.update(site.signals)
        texts.update(
            t for row in site.catalogue.requirements.values() for t in (row.text, row.source)
        )
        texts.update(t for each in check_design(site) for t in (each.what, each.note, each.subject))
        for terms in rulebook_of(site).terms:
            texts.update((terms.name, terms.granted_by, terms.start, terms.end))
    assert without_danish(texts) == []


@pytest.mark.parametrize(
    ("language", "recorded", "printed"),
    [
        ("da", "6.79 to 6.81 s", "6,79 til 6,81 s"),
        ("da", "SODB §1.5.3, site value", "SODB §1.5.3, anlægsværdi"),
        ("da", "EN 50129 5.4, 6.1", "EN 50129 5.4, 6.1"),
        ("da", "secured shown with dark road_light.2", "sikret vist trods lampefejl i vejsignal 2"),
        ("da", "Counted from 1.50 s. The gate is 2.5 m.", "Regnet fra 1,50 s. The gate is 2.5 m."),
        ("da", "the gate before barrier.1", "the gate before barrier 1"),
        ("da", "TerminalLow 7.2 for 0.5 s", "indgangen 7.2 holdes lav, i 0,5 s"),
        ("da", "MissedAxles t1.wheel_sensor 1", "hjulsensor (spor 1) overser 1 aksel"),
        ("en", "'b1.lamp flashing' interrupted", "'B1 lamp flashing' interrupted"),
        ("en", "t1.a, t2.b", "side a of track 1, side b of track 2"),
        ("en", "in test_a.py::test_b[b1.on-a] {n}", "in test_a.py::test_b[b1.on-a] {n}"),
    ],
)
def test_what_has_no_translation_is_kept(language, recorded, printed):
    assert Words(language).recorded(recorded) == printed
