"""The report's replay and the live page, in a browser."""

from contextlib import closing
from datetime import date
from pathlib import Path
from types import SimpleNamespace

import pytest
from selenium.webdriver import ActionChains, Keys

from browser import chromium
from rig import LowBattery, Train, seconds
from rig.bench.station import Played
from rig.model.site import load_site
from rig.record.model import Equipment, Flashing
from rig.record.stored import open_run
from rig.report.html import report
from rig.report.view.live import Live
from rig.report.view.replay import replay_data
from rig.scenario.scenario import Scenario
from rig.trace.builder import Tee
from rig.trace.file import read_trace
from support import ROOT, play, run_rig, station

MARKUP = "</script><evil onload='x'>\"&amp;{0}"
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


def clock(page):
    return float(page.find(".clock").text.split()[0])


def seek(page, time_s):
    page.each(".viewer input", f"(e.value = {time_s * 1000}, e.dispatchEvent(new Event('input')))")


def ticks(page):
    return [float(text.split()[0]) for text in page.each(".axis span")]


def lit(page, kind):
    return page.each(f".plan .{kind}.on", "e.dataset.on")


def show(page, run, record, trace):
    """From ready-made data alone: the folder given has no traces."""
    replays = {record.cases[0].traces[0]: replay_data(run.site, trace)}
    path = Path("report.html").resolve()
    path.write_text("".join(report(record, path.parent, run.site, replays)), encoding="utf-8")
    page.driver.get(path.as_uri())
    page.find(".clock")


def test_a_failed_case_opens_at_its_check_and_replays(page, failed):
    page.driver.get((failed.folder / "report.html").as_uri())
    (check,) = (each for each in failed.record.cases[0].checks if each.verdict == "fail")
    assert clock(page) == pytest.approx(check.at_seconds, abs=0.01)
    assert page.middle(".plot .cursor") == pytest.approx(page.middle(".plot .mark"), abs=1)

    seek(page, 5)
    assert (page.barrier_angles(), page.each(".trains .body")) == ([90, 90], [])
    seek(page, check.at_seconds + 6)
    assert page.barrier_angles() == pytest.approx([45, 45], abs=1)
    assert "t1.a.signal.yellow" in lit(page, "lamp")
    assert page.each(".lamp.flashing", "e.dataset.on") == ["road_light.1", "road_light.2"]
    seek(page, 62.53)  # the front is over the middle of the road
    assert (page.barrier_angles(), lit(page, "detects")) == (
        [0, 0],
        ["t1.a.release", "t1.b.release"],
    )
    assert page.middle(".trains .nose") == pytest.approx(page.middle(".plan .road"), abs=25)
    seek(page, 70)
    stuck, free = page.barrier_angles()
    seek(page, 72)
    assert 0 < stuck < 90 and page.barrier_angles() == pytest.approx([stuck, free + 15], abs=0.5)
    seek(page, 101)
    assert page.each(".lamp.faulty", "e.dataset.on") == ["road_light.2"]

    link = page.find(".case a.pass[data-at]")
    link.click()
    page.until(lambda: clock(page) == pytest.approx(float(link.get_attribute("data-at")), abs=0.01))
    page.find("a[data-at]:not(.case *):is(.fail *)").click()
    page.until(lambda: clock(page) == pytest.approx(check.at_seconds, abs=0.01))

    viewer, before = page.find(".viewer"), page.middle(".trains .nose")
    viewer.send_keys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
    assert clock(page) == pytest.approx(check.at_seconds + 2, abs=0.01)
    assert page.middle(".trains .nose") > before
    viewer.send_keys("0")
    whole = ticks(page)
    viewer.send_keys("+++")
    near = ticks(page)
    assert near[-1] - near[0] < (whole[-1] - whole[0]) / 6 and near[0] < clock(page) < near[-1]
    plot = page.find(".plot")
    ActionChains(page.driver, duration=0).drag_and_drop_by_offset(plot, -400, 0).perform()
    assert ticks(page)[0] > near[0]
    viewer.send_keys("0")
    plot.click()
    assert clock(page) == pytest.approx(failed.record.cases[0].scenario_seconds / 2, abs=1)
    viewer.send_keys(Keys.HOME, " ")
    page.until(lambda: clock(page) > 0)
    viewer.send_keys(" ")
    assert page.each(".controls button")[0] == "Play"


def test_a_released_trace_replays_and_all_text_stays_text(page, failed):
    trace = read_trace(ROOT / "tests/released/format-1.jsonl.gz")
    trace.events.append("event" + MARKUP)
    trace.pulses["fault.part" + MARKUP] = trace.pulses["t1.a.release"]
    record = failed.record.model_copy(deep=True)
    case = record.cases[0]
    case.id, case.firmware_stderr = "case" + MARKUP, "stderr" + MARKUP
    case.earlier_errors = ["earlier" + MARKUP]
    record.identification.serial = "serial" + MARKUP
    record.firmware_files = {"file" + MARKUP: "0" * 64}
    record.flashing = Flashing(command=["x"], image="x", sha256="", output="flash" + MARKUP)
    record.equipment = [Equipment(role="rack", make="make" + MARKUP, calibrated=date(2026, 1, 2))]
    record.inputs["site"].text = "input" + MARKUP
    show(page, failed, record, trace)

    seek(page, 62.53)
    assert page.middle(".trains .nose") == pytest.approx(page.middle(".plan .road"), abs=25)
    assert "IC3 from a, 100 km/h: now 100 km/h" in page.each(".states li")
    (text,) = page.each("body")
    words = "event part case stderr earlier serial file flash make input".split()  # noqa: SIM905
    assert [word for word in words if word + MARKUP not in text] == []
    assert "calibrated 2026-01-02" in text and "Operatornot given" in text
    assert page.each("evil") == []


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
        assert "an estimate" in page.find("#progress").text
        page.driver.get("about:blank")
