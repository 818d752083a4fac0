"""What the tests of the pages share: a browser that must not complain, and a failed run."""

import pytest

from browser import chromium
from rig.record.stored import open_run
from support import run_rig

MARKUP = "</script><evil onload='x'>\"&amp;{0}"
RED, GREEN = "rgb(189, 35, 35)", "rgb(29, 122, 62)"
CASES = """
import pytest
from rig import *

@pytest.mark.verifies("SEQ-1")
def test_passage(crossing, site):
    stuck = StuckBarrier(site.barriers[0], at=seconds(70), lasting=seconds(3))
    crossing.play(Train("IC3", site.sides[0]), stuck, DarkLamp("road_light.2", at=seconds(100)))
"""


@pytest.fixture(scope="module")
def opened():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(opened):
    yield opened
    opened.driver.get("about:blank")
    complaints, requests = opened.complaints(), opened.requests()
    assert complaints == []
    here = ("file:", "data:", "blob:", "about:", "http://127.0.0.1:")
    assert requests and [url for url in requests if not url.startswith(here)] == []


@pytest.fixture(scope="module")
def failed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failed")
    (folder / "test_own.py").write_text(CASES)
    defect = "--bench", "direct", "--defect", "pre-warning-short"
    return open_run(run_rig(folder, "run", *defect, "--", "test_own.py").folder)
