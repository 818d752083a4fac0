"""Files that an earlier release wrote still open, whole.

All of `released/` is from commit 4b5b929. Only the two folders in the journal's call are replaced.
"""

import json
import shutil
import subprocess
import zlib
from pathlib import Path

import pytest

from rig.checks.facts import Facts
from rig.checks.judge import judge
from rig.files import document
from rig.model.bench import load_bench
from rig.model.profiles import InstrumentProfile, RackProfile
from rig.model.site import load_site
from rig.qualify.results import Qualification
from rig.record.stored import open_run
from rig.trace.file import read_trace
from support import RIG, ROOT

RELEASED = ROOT / "tests/released"


def test_a_stored_trace_is_judged_under_a_stored_site():
    site = load_site(str(RELEASED / "site-format-1.yaml"))
    trace = read_trace(RELEASED / "format-1.jsonl.gz")
    verdicts = {result.requirement: result.verdict for result in judge(Facts(site, trace))}
    assert verdicts.pop("SEQ-3") == "not-verified"
    assert set(verdicts.values()) == {"pass"}
    assert {"SEQ-2", "SEC-2", "REL-1"} <= verdicts.keys()


def test_channels_keep_their_order():
    """A bench file with `signals: in-order` depends on it."""
    site = load_site(str(RELEASED / "site-format-1.yaml"))
    assert zlib.crc32(" ".join((*site.stimuli, *site.responses)).encode()) == 0xC1995535


def holds(new, old):
    """Whether all that is in `old` is in `new` too."""
    if isinstance(old, dict):
        return all(holds(new.get(key), value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


@pytest.fixture
def copied():
    shutil.copytree(RELEASED, ".", dirs_exist_ok=True)


def test_a_stored_run_opens_whole_and_is_judged_again(rig, copied):
    stored = json.loads(Path("run/record.json").read_text(encoding="utf-8"))
    assert holds(open_run(Path("run")).record.model_dump(mode="json"), stored)
    assert rig("verify", "run").status == rig("judge", "run", "--out", "again").status == 0


@pytest.mark.slow
def test_a_stored_journal_is_resumed(copied):
    """It does not say by which checks its case passed, so that is played again."""
    call = Path("cut-off/journal/run.json")
    text = call.read_text(encoding="utf-8").replace("{folder}", Path.cwd().as_posix())
    call.write_text(text.replace("{checkout}", ROOT.as_posix()), encoding="utf-8")
    subprocess.run([*RIG, "run", "--resume", "cut-off"], check=True)
    assert [case.verdict for case in open_run(Path("cut-off")).record.cases] == ["pass", "pass"]


def test_a_stored_scenario_plays(rig, copied):
    files = ("--site", "site-format-1.yaml", "--bench", "direct-format-1.yaml")
    assert rig("play", "scenario-format-1.yaml", *files, "--out", "out").status == 0


def test_a_stored_bench_wires_every_signal():
    site = load_site(str(RELEASED / "site-format-1.yaml"))
    bench = load_bench(str(RELEASED / "bench-format-1.yaml"), site)
    assert {wire.signal for wire in bench.wires} == set(site.signals)


@pytest.mark.parametrize(
    ("name", "model"), [("rack", RackProfile), ("instrument", InstrumentProfile)]
)
def test_a_stored_profile_opens(name, model):
    assert document.read(RELEASED / f"{name}-format-1.yaml").parse(model).documented


def test_a_stored_qualification_opens_whole():
    text = (RELEASED / "qualification.json").read_text(encoding="utf-8")
    assert holds(Qualification.model_validate_json(text).model_dump(mode="json"), json.loads(text))
