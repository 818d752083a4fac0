"""Expressions, harness files, and the commands that write and check them."""

import re
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rig.errors import UsageError
from rig.model.expression import MOST_NESTED, parse
from rig.model.site import load_site
from seeded import seeded
from support import ROOT, edited

EXAMPLE = ROOT / "examples/relay-controller"
OWN = ("--site", EXAMPLE / "site.yaml")

expressions = st.recursive(
    st.sampled_from(["a", "b", "c", "true", "false"]),
    lambda each: st.one_of(
        each.map("not {}".format),
        each.map("({})".format),
        st.tuples(each, st.sampled_from(["and", "or"]), each).map(" ".join),
    ),
    max_leaves=8,
)


def written(text):
    Path("own.yaml").write_text(f"format: 1\n{text}", encoding="utf-8")
    return "own.yaml"


@seeded(200)
@given(expressions)
def test_an_expression_means_what_it_would_in_python(text):
    parsed = parse(text)
    for levels in product((False, True), repeat=3):
        names = dict(zip("abc", levels, strict=True))
        high = {name for name, level in names.items() if level}
        expected = eval(text, {"true": True, "false": False}, names)
        assert parsed.value(high) == parse(str(parsed)).value(high) == expected
        assert parsed.negated().value(high) != expected


@pytest.mark.parametrize("name", ["X1:7", "-K3/14", "17", "Tænd", "%IX0.3", "nothing", "a&b"])
def test_a_name_is_any_run_of_characters(name):
    assert parse(f"not({name})").names == (name,)


@pytest.mark.parametrize("nest", ["({})".format, "not {}".format])
def test_nesting_has_a_limit(nest):
    text = "a"
    for _ in range(MOST_NESTED):
        text = nest(text)
    assert parse(text).value({"a"})
    with pytest.raises(ValueError, match=str(MOST_NESTED)):
        parse(nest(text))


def test_a_long_expression_is_no_deep_one():
    assert parse(" and ".join(f"t{n}" for n in range(5000))).value({"t1"}) is False
    with pytest.raises(ValueError, match=str(MOST_NESTED)):
        parse("(" * 100_000)


PAIR = """to_controller:
  A: b1.on
  B: {}
pairs:
  - {{terminals: [A, {}], kind: {}, discrepancy_s: 1}}"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("to_controller:\n  A: t1.a.relase", 3, "Did you mean 't1.a.release'"),
        ("to_controller:\n  A: bell", 3, "belongs in the other section"),
        ("to_controller:\n  A: b1.on and", 3, "a name is wanted after 'and'"),
        ("to_controller:\n  A: (b1.on", 3, "bracket"),
        ("to_controller:\n  A: 1", 3, "write true or false"),
        ("to_controller:\n  A: __import__('os').getcwd()", 3, "to_controller.A"),
        ("to_controller:\n  A: b1.on\n  A: b1.off", 4, "repeats the key of line 3"),
        ("to_controller:\n  and: b1.on", 3, "none of the words"),
        ("to_controller:\n  A: b1.on\nfrom_controller:\n  bell: A", 5, "an input terminal too"),
        ("from_controller:\n  barrier.1.hold: H", 3, "drive: gravity"),
        ("from_controller:\n  bell: {from: H, hold_s: 0}", 3, "hold_s"),
        ("from_controller:\n  bell: {from: H, hold_s: 500}", 3, "in seconds, and at most 10"),
        (PAIR.format("b1.on", "B", "equivalent").replace(": 1}", ": 200}"), 6, "at most 60"),
        ("from_controller:\n  bell: {from: H, steady: true}", 3, "a lamp that flashes"),
        ("from_controller:\n  road_light.1: {from: H, hold_s: 0.6}", 3, "hide a dark phase"),
        (PAIR.format("b1.on", "B", "antivalent"), 6, "must be 'not b1.on'"),
        (PAIR.format("not b1.on", "B", "equivalent"), 6, "must be 'b1.on'"),
        (PAIR.format("not b1.on", "C", "antivalent"), 6, "no digital input terminal"),
        (PAIR.format("not b1.on", "A", "antivalent"), 6, "two different terminals"),
    ],
)
def test_a_mistake_has_its_file_line_and_cause(text, line, cause):
    with pytest.raises(UsageError, match=rf"own\.yaml:{line}: .*{re.escape(cause)}"):
        load_site("half-barrier", harness=written(text))


def test_a_signal_of_missing_equipment_is_a_mistake():
    site = edited("sites", "half-barrier", more="lacks: [b1]")
    with pytest.raises(UsageError, match="the site has no box B1"):
        load_site(site, harness=written("to_controller: {A: b1.on}"))


def test_a_white_on_the_relay_of_a_yellow_is_steady():
    lamps = "from_controller: {t1.a.signal.white: R, t1.a.signal.yellow: not R, b1.lamp: L}"
    assert load_site("half-barrier", harness=written(lamps)).harness.steady == {"t1.a.signal.white"}


def test_a_run_refuses_a_bad_harness(rig):
    done = rig("run", "--harness", written("to_controller: {A: b1.onn, B: belll}"))
    assert done.status == 2 and "b1.onn" in done.output and "belll" in done.output


def test_the_starting_file_is_whole_and_overwrites_nothing(rig):
    call = ("init", "--harness", "new.yaml", "--site", "coupled")
    assert [rig(*call).status, rig(*call).status] == [0, 2]
    site = load_site("coupled", harness="new.yaml")
    assert site.harness.terminals == {name: [name] for name in site.signals}


def test_check_names_everything_in_one_go(rig, relay_example):
    text = (EXAMPLE / "harness.yaml").read_text(encoding="utf-8")
    call = ("harness", "check", "own.yaml", *OWN, "--firmware", relay_example)
    Path("own.yaml").write_text(text, encoding="utf-8")
    assert rig(*call).status == 0

    text = text.replace("  b1.lamp: BOX\n", "")
    Path("own.yaml").write_text(text, encoding="utf-8")
    assert rig(*call).status == 3

    text = text.replace("not mains.ok", "not mains.okay").replace(": ROAD", ": RAOD", 1)
    Path("own.yaml").write_text(text, encoding="utf-8")
    done = rig(*call)
    assert done.status == 2
    for said in ("no signal 'mains.okay'", "RAOD", "no signal takes: BOX", "gives: b1.lamp"):
        assert said in done.output


def test_an_io_list_of_terminals_gives_a_bench_that_names_both(rig):
    harness = ("--harness", EXAMPLE / "harness.yaml")
    Path("list.csv").write_text("Terminal;Address\nX1:7;Q0.0\nHOLD;I0.3\n", encoding="utf-8")
    assert rig("bench", "import", "list.csv", *OWN, *harness, "--out", "my.yaml").status == 3
    listed = rig("bench", "wiring", "--bench", "my.yaml", *OWN).output
    assert re.search(r"X1:7.*barrier\.1\.up", listed) and re.search(r"HOLD.*barrier\.1", listed)
    assert re.search(r"barrier\.2\.hold.*HOLD", rig("signals", *OWN, *harness).output)
