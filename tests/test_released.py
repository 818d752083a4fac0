"""Files that an earlier release wrote still open, whole."""

import zlib

from rig.checks.judge import judge
from rig.checks.story import Story
from rig.model.site import load_site
from rig.trace.file import read_trace
from support import ROOT

RELEASED = ROOT / "tests/released"


def test_a_stored_trace_is_judged_under_a_stored_site():
    site = load_site(str(RELEASED / "site-format-1.yaml"))
    trace = read_trace(RELEASED / "format-1.jsonl.gz")
    verdicts = {result.requirement: result.verdict for result in judge(Story(site, trace))}
    assert verdicts.pop("SEQ-3") == "not-verified"
    assert set(verdicts.values()) == {"pass"}
    assert {"SEQ-2", "SEC-2", "REL-1"} <= verdicts.keys()


def test_channels_keep_their_order():
    """A bench file with `signals: in-order` depends on it."""
    site = load_site(str(RELEASED / "site-format-1.yaml"))
    assert zlib.crc32(" ".join((*site.stimuli, *site.responses)).encode()) == 0xC1995535
