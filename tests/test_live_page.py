"""The live page, in a browser."""

import re
import subprocess
import sys
from contextlib import closing
from types import SimpleNamespace

import pytest

from pages import GREEN, MARKUP, RED
from pages import failed as failed
from pages import opened as opened
from pages import page as page
from rig import LowBattery, Train, seconds
from rig.bench.station import Played
from rig.model.site import load_site
from rig.report.view.live import Live
from rig.scenario.scenario import Scenario
from rig.trace.builder import Tee
from support import play, station

RIG_WITH_A_PAGE = """
import sys
from rig.model.site import load_site
from rig.report.view.live import Live
live = Live(load_site("half-barrier"))
print(live.url, flush=True)
sys.stdin.read()
live.close()
"""


def test_the_live_page_ends_with_the_verdict_the_warnings_and_the_report(page, failed):
    endings = {
        "fail": {},
        "incomplete": {"verdict": "incomplete", "troubles": ["INTERRUPTED " + MARKUP]},
        "partial pass": {"verdict": "pass"},
        "pass": {"verdict": "pass", "cases_left_out": 0},
        "pass with waivers": {"verdict": "pass-with-waivers", "cases_left_out": 0},
    }
    colours = {}
    for words, fields in endings.items():
        made = failed.record.model_copy(update=fields)
        with closing(Live(failed.site)) as live:
            live.begin(2, planned_s={"a": 3000, "b": 4200}, real_time=True)
            page.driver.get(live.url)
            page.until(lambda: re.match("About (2 h 0|1 h 5.) min left", page.each("#left")[0]))
            live.end(made, failed.folder)
        page.until(lambda words=words: page.each("#verdict") == [words])
        colours[words] = page.colour("#verdict")
        assert page.each("#outcome .caveat") == made.caveats != []
        assert page.each("#outcome code") == [str(failed.folder / "report.html")]
        assert (page.each("#left"), page.each("#notice"), page.each("evil")) == ([""], [""], [])
    assert (colours["fail"], colours["pass"], len(set(colours.values()))) == (RED, GREEN, 5)
    refused(page)


def refused(page):
    """A page that asks a server which has gone is told so in its log."""
    page.driver.get("about:blank")
    assert [each for each in page.complaints() if "net::ERR_" not in each] == []


@pytest.mark.parametrize(("how", "words"), [("killed", "contact lost"), ("closed", "ended")])
def test_the_live_page_tells_a_lost_run_from_an_orderly_end(page, how, words):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", RIG_WITH_A_PAGE], **pipes) as process:
        page.driver.get(process.stdout.readline())
        page.until(lambda: page.each("#verdict") == ["running"])
        if how == "killed":
            process.kill()
    page.until(lambda: page.each("#verdict") == [words])
    assert ("may have been killed" in page.find("#notice").text) == (how == "killed")
    refused(page)


def test_the_live_page_says_when_its_server_is_dead(page, site):
    with closing(Live(site)) as live:
        page.driver.get(live.url)
        page.until(lambda: page.each("#verdict") == ["running"])
        live.server.kill()
        page.until(lambda: page.each("#verdict") == ["contact lost"])
    refused(page)


def test_the_live_page_follows_a_train_that_a_signal_holds(page):
    site = load_site("station")
    parts = Train("IC3", site.sides[1]), LowBattery(at=seconds(1))
    stands = next(at for at, _, speed in play(site, *parts).passages[0].knots if not speed)
    seen = []

    def look(edge):
        """Holds up the virtual clock until the page has caught up."""
        if edge[2] > stands and not seen:
            page.until(lambda: page.each("#scenario")[0].startswith(f"{edge[2] / 1e6:.0f} of"))
            signal = ".plan [data-on='truth.t1.b.route.proceed'].on"
            seen.extend(page.each(".states li") + page.each(signal, "e.classList[1]"))
            seen.append(abs(page.middle(".trains .nose") - page.middle(signal)) < 15)

    with closing(Live(site)) as live, station(site) as bench:
        live.begin(4, done=1)
        page.driver.get(live.url)
        live.case_begins("held" + MARKUP)
        bench.watcher = SimpleNamespace(watch=lambda *given: Tee(live.watch(*given), look))
        bench.play(Scenario.of(site, *parts), Played())
        assert {"IC3 from b, 100 km/h: now 0 km/h", "battery.ok is 0", "red", True} <= set(seen)
        live.case_ends("held" + MARKUP, "fail", 2)
        page.until(lambda: page.each("#counts") == ["1 fail"])
        assert (page.each("#case"), page.each("evil")) == (["held" + MARKUP], [])
        assert page.each("progress", "e.position") == [0.5]
        assert page.find("#simulated").text.startswith("SIMULATED")
        assert "an estimate" in page.find("#left").text
        page.driver.get("about:blank")
