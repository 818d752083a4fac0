"""The PLC's program as a text: what is refused, what is written, and how it is translated."""

from contextlib import closing
from datetime import datetime
from pathlib import Path
from xml.etree import ElementTree

import pytest

from rig.bench.plc.layout import Layout
from rig.bench.plc.plcopen import as_xml
from rig.bench.plc.program import program_for, project_for
from rig.bench.station import setup_for
from rig.errors import RigError, UsageError
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.sim.serve import Server
from rig.sim.st.declarations import NotUnderstood, read_block
from rig.sim.st.statements import Instance
from support import ROOT, edited


def result_of(body, given=0):
    instance = Instance(
        "FUNCTION_BLOCK T VAR_INPUT n : UDINT; END_VAR\n"
        "VAR_IN_OUT out : ARRAY[0..1] OF WORD; END_VAR\n"
        "VAR w : WORD := 16#00F0; u : UDINT; i : INT; b : BOOL; END_VAR\n"
        f"{body}\n"
        "out[0] := UDINT_TO_WORD(u / 65536); out[1] := UDINT_TO_WORD(u); END_FUNCTION_BLOCK"
    )
    instance.call((given,))
    high, low = instance.shared["out"]
    return high << 16 | low


@pytest.mark.parametrize(
    ("body", "result"),
    [
        ("u := n - 8;", 2**32 - 1),
        ("u := n + 4294967295;", 6),
        ("u := n + n * 2 - n / 2 MOD 2;", 20),
        ("u := n - 2 - 1;", 4),
        ("u := WORD_TO_UDINT(NOT w AND 16#0FFF);", 0x0F0F),
        ("u := WORD_TO_UDINT(w OR w XOR w AND 16#0030);", 0xF0),
        ("IF n = 7 OR n = 1 AND b THEN u := 1; END_IF;", 1),
        ("IF NOT b AND n < 7 THEN u := 1; ELSIF n <> 7 THEN u := 2; ELSE u := 3; END_IF;", 3),
        ("FOR i := 2 TO 4 DO u := u + n; END_FOR;", 21),
        ("WHILE u < 20 DO u := u + n; (* u := 0; *) END_WHILE;", 21),
        ("i := 32767; IF i + 1 < 0 THEN u := 1; END_IF;", 1),
        ("u := 4; u := LREAL_TO_UDINT(UDINT_TO_LREAL(n) / UDINT_TO_LREAL(u));", 2),
    ],
)
def test_the_translator_computes_as_a_plc_does(body, result):
    assert result_of(body, given=7) == result


@pytest.mark.parametrize(
    "body",
    [
        "u := w;",
        "w := w + 1;",
        "w := 65536;",
        "IF n THEN u := 1; END_IF;",
        "out[n] := w;",
        "u := other;",
        "u := print(n);",
        "u := n",
        "IF b THEN u := 1;",
    ],
)
def test_the_translator_refuses_what_is_not_in_its_subset(body):
    with pytest.raises(NotUnderstood):
        result_of(body)


def layout_of(site, *replacements, more=""):
    return Layout(load_bench(edited("benches", "lab-plc", *replacements, more=more), site))


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(p.stem for p in (ROOT / "config/sites").glob("*.yaml")))
def test_every_site_has_a_program_that_starts_safe(name):
    instance = Instance(program_for(layout_of(load_site(name))).text)
    outputs = instance.shared["outputs"]
    outputs[0] = 1
    instance.call((0,))
    assert (any(outputs), instance.shared["registers"][:2]) == (False, [0x5852, 1])


def test_a_name_cannot_get_out_of_its_comment_or_change_the_checksum(site):
    plain, named = (
        program_for(layout_of(site, "name: lab-plc", f"name: {name}"))
        for name in ("plain", '"*) outputs[0] := 1; (* æ"')
    )
    assert read_block(plain.text).body == read_block(named.text).body
    assert named.text.isascii() and read_block(named.text).heading.count("*)") == 1


def test_the_xml_holds_the_same_block(site):
    text = program_for(layout_of(site)).text
    block, project = read_block(text), ElementTree.fromstring(as_xml(text, datetime.now()))
    variables = project.findall(".//{*}pou[@pouType='functionBlock']/{*}interface/*/{*}variable")
    assert [each.get("name") for each in variables] == [each.name for each in block.variables]
    assert project.find(".//{*}variable[@name='registers']//{*}dimension").get("upper") == "2849"
    assert project.find(".//{*}variable[@name='faults']//{*}simpleValue").get("value") == "16#0001"
    assert block.body in project.find(".//{*}ST/{*}xhtml").text


ANOTHER_RACK = "racks:\n  other: {profile: simulated, address: '127.0.0.1:5021'}"


@pytest.mark.parametrize(
    ("replacements", "more", "said"),
    [
        (("racks:", ANOTHER_RACK, "in-order", "{}"), "", "timing.*one rack"),
        (("timing: plc", "timing: host"), "plc: {cycle_ms: 2}", "no effect without"),
        (("timing: plc", "timing: host"), "", "has no 'timing: plc'"),
        ((), "analogue: {x: {address: 1, counts: [0, 1]}}", "no analogue channels"),
        ((":5020", ":5020\n    single_writes: true"), "", "single_writes.*does not go with"),
        ((), "plc: {queue: 100}", r"plc\.queue.*power of two"),
        ((), "plc: {queue: 32}", r"plc\.queue.*needs 44 entries"),
        ((), "plc: {registers_at: 65000}", "registers_at.*below 65536"),
        ((), "plc: {cycle_ms: 0}", "cycle_ms"),
    ],
)
def test_a_bench_that_the_plc_cannot_serve_is_refused(site, replacements, more, said):
    with pytest.raises(UsageError, match=said):
        layout_of(site, *replacements, more=more)


def test_a_pulsed_motor_command_is_refused():
    Path("pulsed.yaml").write_text(
        "format: 1\nto_controller: {UP: barrier.1.up}\n"
        "from_controller: {barrier.1.lower: {from: DOWN, hold_s: 0.1}}"
    )
    with pytest.raises(UsageError, match=r"cannot follow barrier\.1\.lower.*timing: host"):
        layout_of(load_site("half-barrier", harness="pulsed.yaml"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("served", "bench", "more", "said"),
    [
        (True, "lab-plc", "plc: {cycle_ms: 2}", "program for another bench.*rig bench program"),
        (True, "lab-plc", "plc: {registers_at: 1}", r"no program.*plc\.registers_at"),
        (True, "lab-plc", "plc: {registers_at: 9000}", r"no program.*plc\.registers_at"),
        (True, "lab", "", "runs a PLC program.*same --bench"),
        (False, "lab-plc", "", "has no PLC program.*same --bench"),
    ],
)
def test_another_program_is_refused_with_the_fix(site, served, bench, more, said):
    with Server(site, plc=project_for(layout_of(site)) if served else None) as server:
        patient = ("timeout_ms: 2000", "") * (bench == "lab-plc")
        path = edited(
            "benches", bench, *patient, ":5020", ":5020\n    timeout_ms: 30000", more=more
        )
        loaded = load_bench(path, site, f"127.0.0.1:{server.port}")
        with closing(setup_for(loaded, None)) as setup, pytest.raises(RigError, match=said):
            setup.connect()
        assert server.cabinet.coils == 0


def test_rig_bench_program_writes_both_forms(rig, site):
    done = rig("bench", "program", "--out", "plc")
    assert (done.status, "2850 holding registers" in done.output) == (0, True)
    assert Path("plc/CrossingRig.st").read_text() == program_for(layout_of(site)).text
    assert ElementTree.parse("plc/CrossingRig.xml").find(".//{*}pou").get("name") == "CrossingRig"
    assert rig("bench", "program", "lab").status == 2
