"""The report and the trend, in a browser."""

import re
import shlex
from base64 import b64decode
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from pypdf import PdfReader
from selenium.webdriver import ActionChains, Keys

from pages import MARKUP
from pages import failed as failed
from pages import opened as opened
from pages import page as page
from rig.record.model import Equipment, Flashing
from rig.report.console import summary
from rig.report.html import report
from rig.report.view.replay import replay_data
from rig.trace.file import read_trace
from rig.trace.interval import Interval
from stored_runs import call as call
from stored_runs import case, check, record, stored
from support import ROOT


def clock(page):
    return float(page.find(".clock").text.split()[0])


def seek(page, time_s):
    page.each(".viewer input", f"(e.value = {time_s * 1000}, e.dispatchEvent(new Event('input')))")


def ticks(page):
    return [float(text.split()[0]) for text in page.each(".axis span")]


def lit(page, kind):
    return page.each(f".plan .{kind}.on", "e.dataset.on")


def show(page, run, record, trace, address=""):
    """From ready-made data alone: the folder given has no traces."""
    replays = {record.cases[0].traces[0]: replay_data(run.site, trace)}
    path = Path("report.html").resolve()
    path.write_text("".join(report(record, path.parent, run.site, replays)), encoding="utf-8")
    page.driver.get(path.as_uri() + address)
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
    ActionChains(page.driver, duration=0).key_down(Keys.ALT).click(plot).key_up(Keys.ALT).perform()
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


def link_to_the_finding(run):
    return re.search(r"see: +(\S+)", "\n".join(summary(run.record, run.folder)))[1]


def address(page):
    return page.driver.execute_script("return location.hash")


def scrolled(page):
    return page.driver.execute_script("return Math.round(scrollY)")


def test_the_link_of_a_finding_shows_its_moment_its_signal_and_its_check(page, failed):
    page.driver.get(link_to_the_finding(failed))
    page.until(lambda: page.sees(".check") and page.sees(".labels .chosen"))
    (found,) = (each for each in failed.record.cases[0].checks if each.verdict == "fail")
    assert clock(page) == pytest.approx(found.at_seconds, abs=0.01)
    assert page.each(".check > span") == [
        *("SEQ-2", "fail", "pre-warning"),
        *("6.95 s", "must be at least 7 s", "margin -0.05 s"),
    ]
    assert page.each(".labels .chosen.read") == ["barrier.1.lower"]
    assert "bell" not in page.each(".labels .read")


def test_the_address_follows_and_back_returns_to_the_matrix(page, failed):
    page.driver.get((failed.folder / "report.html").as_uri())
    page.find(".clock")
    cell = ".evidence .fail a"
    page.each(cell, "e.scrollIntoView({block: 'center'})")
    at_the_matrix = scrolled(page)
    page.find(cell).click()
    page.until(lambda: page.sees(".check"))
    assert re.fullmatch(r"#case-0,check=\d+", address(page)) and not page.sees(cell)

    page.find(".viewer").send_keys("m", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
    moment, between = clock(page), page.each(".between")
    page.until(lambda: f",at={int(moment)}." in address(page))
    page.driver.refresh()
    page.until(lambda: page.sees(".check") and clock(page) == moment)
    assert page.each(".between") == between == ["2.000 s"]

    page.driver.back()
    page.until(lambda: page.sees(cell))
    assert (address(page), scrolled(page)) == ("", at_the_matrix)
    page.driver.forward()
    page.until(lambda: page.sees(".check") and clock(page) == moment)

    page.find(".case > summary").click()
    page.until(lambda: address(page) == "")
    page.find(".case > summary").click()
    page.until(lambda: address(page) == "#case-0")


@pytest.mark.parametrize("given", ["#case-0", "#case-0,check=x,at=soon,signal=%,trace=9,from="])
def test_an_old_or_damaged_link_still_opens_its_case(page, failed, given):
    page.driver.get((failed.folder / "report.html").as_uri() + given)
    page.until(lambda: page.sees(".case[open] > summary") and page.each(".clock"))


def test_two_cursors_snap_to_edges_and_tell_the_time_between(page, failed):
    trace = read_trace(failed.folder / failed.record.cases[0].traces[0])
    (rings, stops), *_ = trace.pulses["bell"]
    (lowers, lowered), *_ = trace.pulses["barrier.1.lower"]
    trace.pulses["barrier.1.lower"][0] = lowers, Interval(lowered.lo, lowered.lo + 20_000)
    show(page, failed, failed.record, trace, "#case-0,at=20")
    viewer = page.find(".viewer")
    viewer.send_keys("0")

    def click_beside(signal, moment, key):
        row = page.each(".labels div").index(signal)
        page.each(f".labels :nth-child({row + 1})", "e.scrollIntoView({block: 'center'})")
        ((left, top, width),) = page.each(
            ".plot", "(b => [b.x, b.y, b.width])(e.getBoundingClientRect())"
        )
        actions = ActionChains(page.driver, duration=0)
        x = left + width * moment.lo / trace.end + 4
        actions.w3c_actions.pointer_action.move_to_location(round(x), round(top + 14 * row + 7))
        actions.w3c_actions.key_action.pause()
        (actions.key_down(key).click().key_up(key) if key else actions.click()).perform()

    click_beside("bell", rings, None)
    click_beside("barrier.1.lower", lowers, Keys.SHIFT)
    assert page.each(".between") == ["6.950 s"]
    assert re.match(r"from bell rises, .* until barrier.1.lower rises", page.find(".cursors").text)

    viewer.send_keys("mn")
    assert page.each(".between") == [f"{(stops.lo // 1000 - rings.lo // 1000) / 1000:.3f} s"]
    labels = page.each(".labels div")
    steps = labels.index("barrier.1.lower") - labels.index("bell")
    viewer.send_keys(Keys.HOME, (Keys.ARROW_DOWN if steps > 0 else Keys.ARROW_UP) * abs(steps))
    viewer.send_keys("nmn")
    least, most = map(float, re.fullmatch(r"(.*) to (.*) s", page.each(".between")[0]).groups())
    assert least == pytest.approx((lowered.lo - lowers.lo) / 1e6, abs=0.001)
    assert 0.02 <= round(most - least, 3) <= 0.021
    viewer.send_keys(Keys.ESCAPE)
    assert page.each(".between") == [""]


def test_printing_keeps_the_axis_the_colours_and_the_folded_parts(page, failed):
    trace = read_trace(failed.folder / failed.record.cases[0].traces[0])
    trace.pulses |= {f"fault.row{n}": trace.pulses["t1.a.release"] for n in range(90)}
    show(page, failed, failed.record, trace)
    page.find(".case > summary").click()
    page.find(".printable")
    folded = page.each("details:not([open])", "1")
    printed = page.driver.execute_cdp_cmd("Page.printToPDF", {"printBackground": False})
    Path("report.pdf").write_bytes(b64decode(printed["data"]))
    sheets = PdfReader("report.pdf").pages
    texts = [sheet.extract_text() for sheet in sheets]

    with_rows = [text for text in texts if "fault in row" in text]
    assert len(with_rows) > 1
    assert all(re.search(r"10 s\s*15 s\s*20 s", text) for text in with_rows)
    assert "not selected" in "".join(texts).partition("Not covered by this run")[2]
    assert page.each("details:not([open])", "1") == folded != []
    green = b".1137 .4784 .2431 rg"
    filled = sum(sheet.get_contents().get_data().count(green) for sheet in sheets)
    assert filled >= len(page.each(".badge.pass")) > 10


def test_what_was_not_covered_is_on_the_first_screen(page, failed, call):
    page.driver.get((failed.folder / "report.html").as_uri())
    assert page.sees("#uncovered") and "REL-1" in page.find("#uncovered").text

    def night(day, value):
        started = {"started": f"2026-01-0{day}T01:00:00+01:00"}
        left_out = failed.record.not_covered
        return stored(
            str(day), record(case("a", check(value)), conditions=started, not_covered=left_out)
        )

    said = call("trend", night(1, 7.5), night(2, 7.25))[1]
    assert "WORSE: SEQ-2 pre-warning was 7.5 s, and is 7.25 s; a smaller value is worse" in said
    page.driver.get(Path("trend.html").resolve().as_uri())
    assert page.sees("#uncovered") and "REL-1" in page.find("#uncovered").text
    assert page.each(".plots .value") == ["7.5 s", "7.25 s"]
    assert page.each("figcaption .badge") == ["worse"]
    before, after = page.each(".plots circle", "e.getBoundingClientRect().y")
    assert after > before and "worse" in page.each(".way")[0]


def test_the_debug_command_can_be_pasted_wherever_the_run_lies(page, failed, monkeypatch):
    Path("it's here").mkdir()
    monkeypatch.chdir("it's here")
    made = failed.record.model_copy(update={"firmware": "./controller"}, deep=True)
    made.cases[0].id = "own.py::test_it[a $b]"
    made.cases[0].checks = [replace(each, signals=None) for each in made.cases[0].checks]
    show(page, failed, made, read_trace(failed.folder / made.cases[0].traces[0]))
    command = ["rig", "replay", Path.cwd().as_posix(), made.cases[0].id, "--gdb"]
    assert shlex.split(page.each(".paste")[1]) == command
    assert "barrier.1.lower" in page.each(".labels .read")  # by its rules, as for an old record
