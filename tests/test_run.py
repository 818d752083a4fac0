"""`rig run` as a user meets it."""

import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from rig.model.site import load_site
from support import ROOT, SMOKE, edited, write_case

ROWS = {
    f"{topic}-{n}"
    for topic, numbers in {
        "SEQ": "1256789",
        "SEC": "1234",
        "SIG": "12",
        "ACT": "12",
        "REL": "12345",
        "TMO": "1235",
        "FLT": "12345",
        "HAZ": "1",
        "PWR": "12",
        "BOX": "12345",
        "RMT": "1",
    }.items()
    for n in numbers
}


def test_the_default_run_passes_every_row(rig):
    done = rig("run")
    assert (done.status, done.rows) == (0, dict.fromkeys(ROWS, "pass"))
    record = done.record
    assert (record["format"], record["verdict"], record["cases_left_out"]) == (1, "pass", 0)
    assert record["trains"]["not_owed_warning"] <= 0.03 * record["trains"]["detectable"]
    assert "SEQ-3" in {row["id"] for row in record["not_covered"]}
    suite = ElementTree.parse(done.folder / "junit.xml").find("testsuite")
    report = (done.folder / "report.html").read_text(encoding="utf-8")
    assert len(suite.findall("testcase")) == len(record["cases"])
    assert report.partition("<h2>Cases")[2].count("<div data-scene=") == sum(
        len(case["traces"]) for case in record["cases"]
    )
    assert record["plan"] == {"name": "type"}
    cells = [case["insertion"] for case in record["cases"] if "insertion" in case]
    assert {cell["terminal"] for cell in cells} == set(load_site("half-barrier").stimuli)
    assert record["situations"]["reached"] > 0.8 * record["situations"]["total"]
    assert {done.all_rows[f"SITE-{n}"] for n in (1, 2, 4, 6, 7, 8, 9, 10, 11, 12)} == {"pass"}
    assert all(
        "SIMULATED" in text for text in (done.output, report, str(ElementTree.tostring(suite)))
    )
    assert "://" not in report


def test_pytest_gives_the_same_run(rig):
    ours = rig("run", *SMOKE).record
    command = ["-m", "pytest", ROOT / "testcases", "--bench", "direct", "-m", "smoke", "--out", "p"]
    assert subprocess.run([sys.executable, *command, "-p", "no:cacheprovider"]).returncode == 0
    (theirs,) = json.loads(Path("p/record.json").read_text(encoding="utf-8"))["cases"]
    assert (theirs["id"], theirs["checks"]) == (ours["cases"][0]["id"], ours["cases"][0]["checks"])
    assert 100 < theirs["scenario_seconds"] < 140


def test_a_failure_is_told_everywhere(rig):
    site = edited("sites", "half-barrier", more="reference_controller: {pre_warning_s: 6.8}")
    done = rig("run", "--site", site, *SMOKE)
    assert (done.status, done.record["verdict"]) == (1, "fail")
    assert [row for row, verdict in done.rows.items() if verdict != "pass"] == ["SEQ-2"]
    check = next(c for c in done.record["cases"][0]["checks"] if c["verdict"] == "fail")
    assert check["measured"] == {"min": 6.8, "max": 6.8, "unit": "s"}
    for name in ("junit.xml", "report.html"):
        assert "pre-warning: 6.80 s" in (done.folder / name).read_text(encoding="utf-8")
    assert "SEQ-2 (SODB §1.5.3) pre-warning: 6.80 s, must be at least 7 s." in done.output


def test_requirement_selects_its_cases_and_claims_no_more(rig):
    done = rig("run", "--", "--requirement", "sec-4")
    assert (done.status, done.rows) == (0, {"SEC-3": "pass", "SEC-4": "pass"})
    assert "PARTIAL" in done.output


def test_asking_for_what_the_bench_cannot_verify(rig):
    done = rig("run", "--requirement", "SEQ-3")
    assert (done.status, done.rows) == (3, {"SEQ-3": "not-verified"})


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--site", "half-barier"], "Did you mean 'half-barrier'"),
        (["--site", "gone.yaml"], "gone.yaml: no such site file"),
        (["--bench", "nowhere"], "unknown bench"),
        (["--requirement", "SEQ-99"], "unknown requirement"),
        (["--requirement", "ILK-1"], "does not apply"),
        (["--firmware", "./nothing"], "no such program"),
        (["--bench", "lab", "--firmware", "x"], "rig serve"),
        (["--rack", "127.0.0.1:5020"], "--bench lab"),
        (["--", "-k", "no_such_case"], "no case is selected"),
        (["--", "--no-such-flag"], "unrecognized"),
        (["--bench", "lab", "--", "-n", "2"], "leave out -n"),
    ],
)
def test_a_wrong_call_exits_2(rig, arguments, cause):
    done = rig("run", *arguments)
    assert (done.status, cause in done.output) == (2, True), done.output
    assert not done.folder.exists()


def test_a_wrong_setting_of_the_reference_controller_exits_2(rig):
    done = rig(
        "run", "--site", edited("sites", "half-barrier", more="reference_controller: {bell: 1}")
    )
    assert done.status == 2
    assert "reference_controller.bell: unknown key" in done.output


@pytest.mark.parametrize(
    ("edit", "said"),
    [(("kmh: 100", "kmh: 130"), ":4: line_speed_kmh"), (("kmh: 100", "kmh: 110"), "SEC-2")],
)
def test_a_site_that_no_controller_could_pass_is_not_the_controllers_failure(rig, edit, said):
    done = rig("run", "--site", edited("sites", "half-barrier", *edit))
    assert (done.status, said in done.output) == (2, True)


HEAD = '@pytest.mark.verifies("REL-2")\ndef test_own(crossing, site):\n    '
PLAY = 'train = Train("IC3", site.sides[0]); run = crossing.play(train); '


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        (PLAY + "run.expect(run.road.closed).throughout(seconds(40), train.clears_road)", 0, ""),
        (
            PLAY + "run.expect(run.road.open).throughout(seconds(6), run.end)",
            1,
            "'road open' interrupted",
        ),
        (
            PLAY + "run.expect(run.signal('bell')).within(seconds(1), after=seconds(6))",
            1,
            "at most 1 s",
        ),
        (PLAY + "run.expect(run.any_white).never(seconds(90), seconds(900))", 3, "ends before"),
        (PLAY + "run.expect(run.any_white).never(seconds(9), seconds(9))", 3, "is empty"),
        (PLAY + "run.expect(run.road.closed)", 3, "lacks its"),
        (PLAY + "assert run.road.closed", 2, "use run.expect"),
        (PLAY + "assert run.end < seconds(1)", 1, "test_own.py:5"),
        ("crossing.play()", 3, "not provoked"),
        ("crossing.play(LowBattery(at=seconds(9)), until=seconds(8))", 2, "before LowBattery"),
        ("Train('IC3', 'a')", 2, "is not a side"),
        ("Train('IC3', site.sides[0], moves=[Stop(200)])", 2, "write side.at"),
        ("1 / 0", 3, "test_own.py:5: ZeroDivisionError"),
        ("crossing.play(DarkLamp('road_lite.1', at=seconds(7)))", 2, "test_own.py:5: unknown lamp"),
        ("crossing.play(", 2, "SyntaxError"),
    ],
)
def test_how_a_case_can_end(rig, body, status, said):
    done = rig("run", "--bench", "direct", "--", write_case(HEAD + body))
    assert (done.status, said in done.output) == (status, True), done.output


def test_an_unknown_requirement_in_a_marker(rig):
    done = rig("run", "--", write_case(HEAD.replace("REL-2", "REL-22") + "pass"))
    assert (done.status, "test_own.py:3: unknown requirement" in done.output) == (2, True)


def test_a_time_out_is_an_error_and_the_run_goes_on(rig):
    text = f"import time\n{HEAD}time.sleep(600)\n{HEAD.replace('own', 'next')}{PLAY}"
    done = rig(
        "run",
        "--",
        write_case(text.replace("def test_own", "@pytest.mark.timeout(1)\ndef test_own")),
    )
    assert (done.status, done.verdicts) == (3, ["error", "pass"])
    assert "Timeout" in done.record["cases"][0]["message"]


def test_the_time_out_grows_with_the_scenario(rig):
    body = "crossing.play(Train('IC3', site.sides[0]), until=hours(10)); assert left() > 1700"
    text = f"import signal\nleft = lambda: signal.getitimer(signal.ITIMER_REAL)[0]\n{HEAD}{body}"
    assert rig("run", "--", write_case(text)).status == 0


def test_an_earlier_run_in_the_same_folder_is_kept(rig):
    first = rig("run", *SMOKE).record
    (kept,) = rig("run", *SMOKE).folder.glob("earlier/*/record.json")
    assert json.loads(kept.read_text(encoding="utf-8")) == first


def test_users_text_stays_text(rig):
    name = '<script>&"x'
    done = rig(
        "run",
        "--site",
        edited("sites", "half-barrier", "name: half-barrier", f"name: {name}"),
        *SMOKE,
    )
    assert name not in (done.folder / "report.html").read_text(encoding="utf-8")
    assert name in ElementTree.parse(done.folder / "junit.xml").find("testsuite").get("name")


def test_init_gives_a_lab_files_that_a_run_then_uses(rig):
    assert rig("init", ".").status == 0
    site = Path("config/sites/half-barrier.yaml")
    text = site.read_text(encoding="utf-8") + "reference_controller: {release_delay_s: 4}"
    site.write_text(text, encoding="utf-8")
    write_case("@pytest.mark.smoke\n" + HEAD + PLAY, "testcases/test_own.py")
    done = rig("run", *SMOKE)
    assert (done.verdicts, done.rows["REL-1"]) == (["fail", "fail"], "fail")
    assert rig("init", ".").status == 2
    assert site.read_text(encoding="utf-8") == text


def test_a_dry_run_gives_the_time_and_touches_nothing(rig):
    done = rig("run", "--bench", "lab", "--dry-run", "--requirement", "PWR-2")
    assert (done.status, done.folder.exists()) == (0, False)
    assert "1 case, 24:0" in done.output
    assert "without_mains[" in rig("run", "--bench", "lab", "--dry-run").output
    assert "a_day_of_traffic" not in rig("run", "--bench", "lab", "--dry-run").output


def test_a_dry_run_tells_what_would_not_be_verified(rig):
    bench = edited("benches", "lab", "ceiling_v: 45", "ceiling_v: 40")
    done = rig("run", "--bench", bench, "--dry-run", "--requirement", "PWR-1")
    assert (done.status, done.output.count("not verified: 43 V")) == (0, 2)


def test_a_requested_row_without_a_case_is_not_a_pass(rig):
    done = rig("run", "--requirement", "SIG-2", "--requirement", "LOG-2")
    assert (done.status, done.rows["SIG-2"], done.rows["LOG-2"]) == (3, "pass", "not-verified")


def test_a_file_that_skips_itself_is_not_a_pass(rig):
    skipping = write_case("pytest.importorskip('nowhere')", "test_skipping.py")
    done = rig("run", "--", write_case(HEAD + PLAY), skipping)
    assert (done.status, "skipped itself" in done.output) == (3, True)


def test_an_assertion_in_a_fixture_is_not_the_controllers_failure(rig):
    fixture = "@pytest.fixture(autouse=True)\ndef door():\n    assert 'open' == 'shut'\n"
    assert rig("run", "--", write_case(fixture + HEAD + PLAY)).verdicts == ["error"]


def test_a_time_out_by_thread_still_leaves_the_record(rig):
    text = f"import time\n{HEAD}while True: time.sleep(0.01)"
    done = rig("run", "--", write_case(text), "--timeout=1", "--timeout-method=thread")
    assert (done.status, done.verdicts, "time-out" in done.output) == (3, ["error"], True)


def test_sites_lists_a_labs_own_and_says_which_is_broken(rig):
    Path("config/sites").mkdir(parents=True)
    Path("config/sites/torn.yaml").write_text("format: 1")
    done = rig("sites")
    assert done.status == 2
    assert "half-barrier: Half barriers" in done.output and "torn.yaml:1: name" in done.output


def test_requirements_lists_each_row_with_its_clause_and_cases(rig):
    done = rig("requirements", "--site", "half-barrier")
    rows = {block.split()[0]: block for block in done.output.strip().split("\n\n")}
    assert (done.status, "ILK-1" in rows) == (0, False)
    assert "SODB §8.2" in rows["SEC-4"] and "prevents_secured (6 cases)" in rows["SEC-4"]
    assert "come_down_in_time" in rows["SEQ-3"] and "rig audit" in rows["LOG-2"]


def test_requirements_without_a_site_lists_the_whole_catalogue(rig):
    blocks = rig("requirements").output.strip().split("\n\n")
    without_a_case = [block.split()[0] for block in blocks if "::" not in block]
    assert without_a_case == ["LOG-2", *(f"SITE-{n}" for n in range(1, 14))]
