"""`rig report --pdf`."""

from datetime import date
from pathlib import Path

import pytest
from pypdf import PdfReader

from rig.record import checksums
from rig.record import model as m
from rig.record.stored import open_run
from rig.report.protocol.document import write_protocol
from rig.report.protocol.failures import MOST_DIAGRAMS
from stored_runs import call as call
from stored_runs import case, check, record, stored
from support import SMOKE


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
    assert "pre-warning 6.95 s (fail) must be at least 7 s -0.05 s" in text
    assert "barrier.1.lower" in text.partition("Failures")[2]
    assert done.record["inputs"]["site"]["sha256"] in text
    for part in ("Operator ____", "SITE-4", "not selected", "Tested by", "Approved by"):
        assert part in text
    call("report", done.folder, "--pdf")
    assert checksums.read(done.folder) == sums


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
    text = " ".join(printed(record(*cases))).partition("Failures")[2]
    assert [row for row in rows if f"{row} failed in 1 of" not in text] == []
    assert text.count("gone.gz cannot be read") == MOST_DIAGRAMS
    assert text.count(f"the protocol has {MOST_DIAGRAMS} already") == 2
