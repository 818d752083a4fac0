"""YAML's traps, slips of the hand, and files that are out to do harm."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from rig.errors import UsageError
from rig.files import document, yaml_nodes
from rig.model.bench_file import BenchFile
from rig.model.site_file import SiteFile
from rig.scenario.file import ScenarioFile
from seeded import ENCODINGS, LINE_ENDS, damaged, seeded
from support import ROOT

SITE = (ROOT / "config/sites/half-barrier.yaml").read_text(encoding="utf-8")
SCENARIO = (ROOT / "examples/dirty-rail.yaml").read_text(encoding="utf-8")
BENCH = """format: 1
name: Ørbæk
scan_ms: 5
racks:
  main: {profile: wago-750, address: 127.0.0.1, link: tcp}
signals:
  bell: {channel: 3, delay_ms: [3, 10], label: X1}
"""
SAMPLES = {SiteFile: SITE, BenchFile: BENCH, ScenarioFile: SCENARIO}
MODELS = st.sampled_from(list(SAMPLES))
TRAPS = ["on", "no", "Yes", "1:30", "010", "1_000", "1e3", ".inf", ".NaN", "0x10", "2026-03-29"]


def read(content):
    raw = content if isinstance(content, bytes) else content.encode()
    return document.from_bytes(Path("f.yaml"), raw)


def changed(model, old, new):
    assert old in SAMPLES[model]
    return read(SAMPLES[model].replace(old, new, 1)).parse(model)


@pytest.mark.parametrize("text", TRAPS)
def test_text_stays_as_it_was_written(text):
    assert changed(BenchFile, "X1", text).signals["bell"].label == text
    assert list(changed(BenchFile, "main", text).racks) == [text]


@pytest.mark.parametrize(
    ("text", "value"), [("010", 10), ("1_000", 1000), ("1e3", 1000), ("!!int 010", 10), ("'7'", 7)]
)
def test_a_number_is_decimal(text, value):
    assert changed(BenchFile, "scan_ms: 5", f"scan_ms: {text}").scan_ms == value


def test_null_can_be_text():
    assert read("a: null\nb: 'null'\nc: !!str null").data == {"a": None, "b": "null", "c": "null"}


@pytest.mark.parametrize(
    ("model", "old", "new", "cause"),
    [
        (BenchFile, "ms: 5", "ms: on", "valid number"),
        (BenchFile, "ms: 5", "ms: .inf", "valid number"),
        (BenchFile, "ms: 5", "ms: 1:30", "one number"),
        (BenchFile, "ms: 5", "ms: 0,5", "not a decimal comma"),
        (BenchFile, "[3, 10]", "[0,5, 1]", "If 0,5 has a decimal comma, write 0.5"),
        (SiteFile, "[180, 185]", "[180,5]", "If 180,5 has a decimal comma, write 180.5"),
        (ScenarioFile, "at_s: 85", "at_s: 85,5", "If 85,5 has a decimal comma"),
        (ScenarioFile, "85, lasting_s: 8", "85,5, lasting_s: 8,5", "decimal comma"),
        (BenchFile, "[3, 10]", "[3]", "two figures"),
        (BenchFile, "channel: 3", "channel: 0xG", "valid integer"),
        pytest.param(BenchFile, "nel: 3", "nel: 0x" + "f" * 4000, "valid integer", id="long-hex"),
        (BenchFile, "X1", "!X1 left", "the tag '!X1' means nothing"),
        (BenchFile, "X1", "!!python/name:os.system x", "means nothing"),
        (BenchFile, "X1", '"\\UFFFFFFFF"', "out of range"),
        (BenchFile, "scan_ms: 5", "---\nscan_ms: 5", "one document"),
        (BenchFile, "scan_ms: 5", "name: twice", "repeats the key of line 2"),
        (BenchFile, "scan_ms: 5", "NAME: twice", "Did you mean 'name'"),
        (BenchFile, "scan_ms", "scan_s", "Did you mean 'scan_ms'"),
        (BenchFile, "scan_ms", "timeout_ms", "unknown key here; check its indentation"),
        (BenchFile, "link: tcp", "link: tpc", "Did you mean 'tcp'"),
        (BenchFile, "label", "lable", "Did you mean 'label'"),
        (ScenarioFile, "lasting_s: 30", "lasting: 30", "Did you mean 'lasting_s'"),
        (SiteFile, "travel_s: 12", "Travel_S: slow", "valid number"),
    ],
)
def test_a_slip_gets_its_line_and_cause(model, old, new, cause):
    line = SAMPLES[model].partition(old)[0].count("\n") + 1
    with pytest.raises(UsageError, match=f"^f.yaml:{line}: .*{re.escape(cause)}"):
        changed(model, old, new)


def test_a_pair_needs_no_space():
    assert changed(BenchFile, "[3, 10]", "[3,10]").signals["bell"].delay_ms == (3, 10)


@pytest.mark.parametrize("text", ["", "\ufeff", " \n\n", "# to do\n", "---\n"])
def test_a_file_with_nothing_in_it(text):
    with pytest.raises(UsageError, match=r"^f.yaml:\d: the file is empty.*format: 1"):
        read(text)


def test_limits_hold_before_the_rest_is_scanned(monkeypatch):
    with pytest.raises(UsageError, match="nested more than 30"):
        read("[" * 40 + "a," * 1000 + "@")
    monkeypatch.setattr(yaml_nodes, "MAX_VALUES", 10)
    with pytest.raises(UsageError, match="more than 10 values"):
        read("- a\n" * 20 + "@")


def test_aliases_of_a_long_text_are_limited():
    with pytest.raises(UsageError, match="more than 10000000 characters"):
        read(f"a: &a {'x' * 20_000}\nb: [{'*a,' * 600}]")


@seeded(18)
@given(MODELS, ENCODINGS, LINE_ENDS, st.sampled_from([str, str.upper, str.title]), st.booleans())
def test_every_way_of_saving_gives_the_same_file(model, encoding, end, case, spaced):
    words = r"\b(\w+_(m|s|ms|kmh)|format|racks|tracks|t1|trains|channel)(?=:)|(half|tcp)(?=[}\n])"
    text = re.sub(words, lambda found: case(found[0]), SAMPLES[model])
    text = text.replace("\n", f"  {end}{end}" if spaced else end)
    assert read(text.encode(encoding)).parse(model) == read(SAMPLES[model]).parse(model)


scalars = st.sampled_from(TRAPS) | st.text("aø1 :#,'\"[{&*!-\n", min_size=1, max_size=6)
trees = st.recursive(
    scalars, lambda inner: st.lists(inner) | st.dictionaries(scalars, inner), max_leaves=6
)


@seeded(40)
@given(trees, st.booleans())
def test_what_a_yaml_writer_wrote_comes_back(tree, flow):
    assert read(yaml.safe_dump({"a": tree}, default_flow_style=flow)).data == {"a": tree}


@seeded(50)
@given(st.data(), MODELS)
def test_any_bytes_give_a_file_or_a_usage_error(data, model):
    content = data.draw(st.binary(max_size=30) | damaged(SAMPLES[model].encode()))
    with suppress(UsageError):
        assert read(content).parse(model).format == 1
