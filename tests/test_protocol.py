"""`rig report --pdf`."""

import shutil
from datetime import date
from pathlib import Path

import pytest
from pypdf import PdfReader

from rig.record import checksums
from rig.record import model as m
from rig.record.stored import open_run
from rig.report.protocol.document import lay_out, write_protocol
from rig.report.protocol.failures import MOST_DIAGRAMS
from rig.report.protocol.steps import MOST_EXTRA
from stored_runs import call as call
from stored_runs import case, check, record, stored
from support import ROOT, SMOKE

pytestmark = pytest.mark.slow


def pages_of(folder):
    pages = PdfReader(Path(folder, "protocol.pdf")).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def printed(made):
    write_protocol(open_run(Path(stored("run", made))))
    return pages_of("run")


def test_a_failed_run_from_the_command_to_the_checksums(rig, call):
    done = rig("run", "--bench", "direct", "--defect", "pre-warning-short", *SMOKE)
    assert call("report", done.folder, "--pdf")[0] == 0
    sums, pages = checksums.read(done.folder), pages_of(done.folder)
    assert ("protocol.pdf" in sums, call("verify", done.folder)[0]) == (True, 0)
    for number, page in enumerate(pages, 1):
        assert f"page {number} of {len(pages)}" in page
        assert sums["record.json"] in page
        assert "SIMULATED" in page and "PARTIAL RUN" in page
    text = " ".join(pages)
    assert "Pre-warning 6.95 s (fail) must be at least 7 s -0.05 s" in text
    assert "command to lower barrier 1" in text.rpartition("Failures")[2]
    assert done.record["inputs"]["site"]["sha256"] in text
    for part in ("Operator ____", "SITE-4", "not selected", "Tested by", "Approved by"):
        assert part in text
    for step in (
        "11.08 s Rig Train: IC3 from side a, 100 km/h, passes the activation point at 11.08 s",
        "18.03 s SEQ-2 Pre-warning must be at least 7 s 6.95 s -0.05 s",
        "Reaction time 0.5 s",
    ):
        assert step in text
    assert "reaction_s" not in text and "road_light.1" not in text
    call("report", done.folder, "--pdf")
    assert checksums.read(done.folder) == sums
    assert lay_out(open_run(done.folder), m.Identification(language="da")).say.untranslated == set()


@pytest.mark.parametrize(
    ("second", "more", "partial"),
    [
        ("pass", {}, False),
        ("error", {}, True),
        ("skipped", {}, True),
        ("pass", {"troubles": ["interrupted"]}, True),
    ],
)
def test_what_makes_a_run_partial(second, more, partial):
    pages = printed(record(case("a", check()), case("b", verdict=second), **more))
    assert {("PARTIAL RUN" in page, "SIMULATED" in page) for page in pages} == {(partial, False)}


def test_no_text_is_lost():
    long = " ".join(f"word{n}" for n in range(2500))
    made = record(
        case("a", check()),
        conditions={"deviations": [m.Deviation(figure="f", value=6, reason=long)]},
        identification=m.Identification(
            serial="ÆØÅ æøå § ‰ Łódź Ω", operator="試\x1b **x** {nb}", firmware_version="Q" * 300
        ),
        equipment=[m.Equipment(role="rack", make="Make", calibration_due=date(2025, 12, 31))],
        flashing=m.Flashing(command=["flash", "a b"], image="fw.bin", sha256="ab" * 32, status=1),
    )
    pages = printed(made)
    text = " ".join(pages)
    for part in ("ÆØÅ æøå § ‰ Łódź Ω", "<U+8A66><U+001B> **x** {nb}", "flash 'a b'", "ab" * 32):
        assert part in text
    assert "Q" * 300 in text.replace(" ", "")
    assert set(long.split()) <= set(text.split())
    assert all("CALIBRATION OVERDUE" in page for page in pages)


def test_every_failed_row_is_told_though_diagrams_are_capped_or_torn():
    rows = [f"ROW-{n}" for n in range(MOST_DIAGRAMS + 2)]
    cases = (case(f"c{row}", check(5, row=row), traces=["traces/gone.gz"]) for row in rows)
    text = " ".join(printed(record(*cases))).rpartition("Failures")[2]
    assert [row for row in rows if f"{row} failed in 1 of" not in text] == []
    assert text.count("gone.gz cannot be read") == MOST_DIAGRAMS
    assert text.count(f"the protocol has {MOST_DIAGRAMS} already") == 2


def vouched(made):
    checksums.write(Path(stored("run", made)), ["record.json"])


def test_what_the_run_was_not_given_is_marked_and_what_it_was_given_stands(call):
    given = m.Identification(order="4711", revision="A", witnesses=["one"], language="da")
    vouched(record(case("a", check()), identification=given))
    before = Path("run/record.json").read_bytes()
    status, output = call("report", "run", "--customer", "試", "--revision=B", "--witness=two")
    assert status == 0 and "the font lacks U+8A66" in output
    first = Path("run/protocol.pdf").read_bytes()
    front, *_, last = pages_of("run")
    for part in ("Kunde * <U+8A66>", "Ordre 4711", "Revision * B", "Vidner * one; two"):
        assert part in front
    assert "revision B" in last and "Overværet af two" in last
    assert call("report", "run", "--order", "4712")[0] == 2
    assert call("report", "run", "--language", "en")[0] == call("verify", "run")[0] == 0
    assert "Revision A" in pages_of("run")[0]
    assert [path.read_bytes() for path in Path("run/earlier").rglob("*.pdf")] == [first]
    assert Path("run/record.json").read_bytes() == before


def test_the_front_page_of_a_routine_test_says_what_it_is_not():
    left = {"single faults": 400, "timers": 1}
    plan = {"plan": m.Plan(name="routine"), "left_to_type_test": left}
    rack = m.Equipment(role="rack 'main'", make="Make")
    front = printed(record(case("a", check()), **plan, equipment=[rack]))[0]
    assert "Verdict PASS of the routine test" in front
    assert "It leaves 401 cases (single faults 400, timers 1) to the type test." in front
    assert "CALIBRATION NOT KNOWN: no due date is on record for: rack 'main'." in front


def test_a_large_run_is_summed_up_and_names_every_failure():
    cases = [case(f"test_x[{n}]", check(6 if n % 5 == 4 else 8)) for n in range(1000)]
    cases[999] = case("test_x[999]", check(6, what="the last straw"))
    pages = printed(record(*cases))
    text = " ".join(pages)
    assert len(pages) < 15 and f"X: {999 - MOST_EXTRA} more variants" in text
    assert [n for n in range(4, 1000, 5) if f"[{n}]" not in text] == []
    assert "test_x[999] 16.00 s SEQ-2 The last straw" in text


@pytest.mark.parametrize("language", ["en", "da"])
def test_a_released_run_prints(call, language):
    shutil.copytree(ROOT / "tests/released/run", "run")
    assert call("report", "run", "--language", language)[0] == call("verify", "run")[0] == 0
    assert {"en": "Pre-warning", "da": "Forringning"}[language] in " ".join(pages_of("run"))


def test_fail_repair_retest_waive_and_print(rig, call):
    Path("plan.yaml").write_text(
        'format: 1\nname: works\ninclude: [{marker: smoke}, "*::test_forced_lowering_from_rest"]\n'
    )
    Path("waivers.yaml").write_text(
        "format: 1\nwaivers:\n  - {requirement: BOX-4, cases: '*', by: the assessor,"
        " date: 2027-01-15, reason: It does no harm., reference: NCR-12}\n"
    )
    unit = ("--plan=plan.yaml", "--bench=direct", "--serial=S1", "--firmware-version=2.3")
    first = rig("run", *unit, "--defect=pre-warning-short", "--document=FAT-1")
    repair = ("--reason=New timer.", "--defect=forced-lowering-waits", "--firmware-version=2.4")
    second = rig("run", "--retest=out", "--all", *repair)
    assert (first.status, second.status) == (1, 1)
    assert call("report", "out", "--waivers=waivers.yaml", "--language=en")[0] == 0
    assert call("verify", "out")[0] == 0
    pages = pages_of("out")
    for page in pages:
        assert "FAT-1" in page and "PASS WITH WAIVERS" in page
        assert checksums.digest(Path("out/record.json")) in page
    for part in (
        "Punch list No finding is open.",
        "Waiver 1: NCR-12 Applies to BOX-4, every case Accepted by the assessor, 2027-01-15",
        "BOX-4 Forced lowering must be at most 0.5 s 0.80 s -0.3 s",
        "SEQ-2 Pre-warning must be at least 7 s 6.95 s -0.05 s",
        "Reason New timer.",
        "Firmware version: from 2.3 to 2.4",
        "Forced lowering from rest FAIL, WAIVED",
    ):
        assert part in " ".join(pages)
    assert lay_out(open_run(Path("out")), m.Identification(language="da")).say.untranslated == set()
    assert "PASS WITH WAIVERS 2 NCR-12" in " ".join(call("batch", "out")[1].split())
