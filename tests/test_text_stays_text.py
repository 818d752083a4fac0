"""What users write in their files must not become markup or commands.

The page and the plan of `rig signals` are tried in test_signal_reference.py.
"""

import json
import shlex
import sys
from html.parser import HTMLParser
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import jsonschema
import pytest

from rig.errors import UsageError
from rig.model.bench import load_bench
from rig_drivers import visa
from rig_drivers.firmware import FirmwareProcess
from support import ROOT, edited

MARKUP = "</title></text>]]><evil onload='x'>\" evil=\"&amp;{{7*7}}"
COMMANDS = "x;VOLT 60\nOUTP ON {value} {0.__class__}"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *dict(attributes)}

    def handle_data(self, data):
        self.text += data


def test_report_junit_and_record_show_it_as_written(rig, tmp_path):
    def hostile(word):
        return json.dumps(word + MARKUP + "\x1b")

    deviation = f"deviations:\n  pre_warning_s: {{value: 6, reason: {hostile('reason')}}}\n"
    names = "name: half-barrier", f"name: {hostile('site')}"
    site = edited("sites", "half-barrier", *names, more=deviation)
    bench = edited("benches", "direct", "name: direct", f"name: {hostile('bench')}")
    stock = (ROOT / "config/rolling-stock.yaml").read_text(encoding="utf-8")
    Path("config").mkdir()
    Path("config/rolling-stock.yaml").write_text(
        stock.replace("  MR:", f"  {hostile('train')}:"), encoding="utf-8"
    )
    train = f"{{vehicles: {hostile('train')}, from_side: a}}"
    Path("s.yaml").write_text(f"format: 1\ndescription: {hostile('case')}\ntrains: [{train}]\n")
    done = rig("play", "s.yaml", "--site", site, "--bench", bench, "--out", tmp_path / "out")

    page = Page((done.folder / "report.html").read_text(encoding="utf-8"))
    assert not page.names & {"evil", "onload"}
    assert [w for w in ("site", "bench", "reason", "train") if w + MARKUP not in page.text] == []
    root = ElementTree.parse(done.folder / "junit.xml").getroot()
    assert not [each for each in root.iter() if "evil" in (each.tag, *each.attrib)]
    assert "site" + MARKUP in root[0].get("name")
    assert done.record["conditions"]["site"].startswith("site" + MARKUP)
    assert done.record["cases"][0]["checks"]
    jsonschema.validate(done.record, json.loads((ROOT / "schemas/record.schema.json").read_bytes()))


def supply(site, *replacements):
    profile = edited(
        "instruments",
        "rigol-dp821a",
        *("OUTP ON", '"OUTP ON {0} {value.real} {name}"'),
        *("name: ", f"name: {json.dumps(COMMANDS)} #"),
    )
    names = "name: lab", f"name: {json.dumps(COMMANDS)}"
    weak = "current_limit_a: 15", "current_limit_a: 1"
    path = edited("benches", "lab", "simulated-supply", profile, *names, *weak, *replacements)
    return load_bench(path, site).supply


def test_only_numbers_are_filled_into_an_instruments_commands(site, monkeypatch):
    sent = []
    session = SimpleNamespace(write=sent.append, read=lambda: "0")
    manager = SimpleNamespace(open_resource=lambda *_, **__: session)
    monkeypatch.setattr(visa.pyvisa, "ResourceManager", lambda _: manager)
    instrument = visa.VisaInstrument(supply(site))
    instrument.connect()
    instrument.set_output(36)
    assert [line for line in "\n".join(sent).splitlines() if line != "SYST:ERR?"] == [
        "*IDN?",
        "*CLS",
        "INST:NSEL 1",
        f"CURR {supply(site).entry.current_limit_a:.3f}",
        "VOLT 36.000",
        "OUTP ON {0} {value.real} {name}",
    ]


@pytest.mark.parametrize("channel", ["1;VOLT 60", "1\nVOLT 60", "{value}"])
def test_a_channel_cannot_carry_a_command(site, channel):
    with pytest.raises(UsageError, match=r"supply\.channel: should be a valid integer"):
        supply(site, "  ceiling_v", f"  channel: {json.dumps(channel)}\n  ceiling_v")


def test_no_shell_reads_the_firmware_command():
    Path("firmware.py").write_text(
        "import sys\nprint('crossing-firmware 1\\ninputs', *sys.argv[1:])\n"
        "print('outputs bell', flush=True)\nsys.stdin.read()\n"
    )
    words = ["$(pwd)", "`pwd`", ";", ">made", "*", "$HOME", "&&", "|"]
    command = f"{shlex.quote(sys.executable)} firmware.py {' '.join(words)}"
    firmware = FirmwareProcess(command, timeout_s=60)
    try:
        assert list(firmware.power_on()[0]) == words
    finally:
        firmware.power_off()
    assert not Path("made").exists()
