"""`rig batch`."""

import random
from pathlib import Path

import pytest
from pypdf import PdfReader

from rig.record import checksums
from rig.record import model as m
from rig.report.batch.spread import outliers
from stored_runs import call as call
from stored_runs import case, check, record, stored

pytestmark = pytest.mark.slow


def unit(name, seconds=7.1, *more, conditions=None, plan="routine", **given):
    given = {"serial": name, "order": "4711", "firmware_version": "2.3"} | given
    made = record(
        case("a", check(seconds, seconds + 0.02)),
        *more,
        conditions=conditions,
        plan=m.Plan(name=plan),
        identification=m.Identification(**given),
    )
    checksums.write(Path(stored(name, made)), ["record.json"])
    return name


def summed(call, *arguments):
    status, output = call("batch", *arguments)
    return status, " ".join(output.split())


def test_spread_and_outlier_on_the_console_and_on_paper(call):
    units = [unit(f"S{n}", seconds) for n, seconds in enumerate((7.1, 7.12, 7.9, 7.11))]
    status, text = summed(call, *units)
    assert status == 0 and "MIXED" not in text
    assert "Pre-warning * 4 7.11 s 7.125 s 7.91 s must be at least 7 s 0.1 s" in text
    assert text.endswith("S2 SEQ-2 Pre-warning 7.91 s 7.125 s PASS: 4 runs (pass: 4)")
    assert summed(call, ".", "--language", "da", "--out", "sum")[0] == 0
    paper = " ".join(PdfReader("sum/batch.pdf").pages[0].extract_text().split())
    assert "S2 SEQ-2 Forringning 7,91 s 7,125 s" in paper
    assert checksums.digest(Path("S3/record.json")) in paper


def test_a_case_that_only_one_unit_played_makes_no_outlier(call):
    units = unit("S1", 9), unit("S2", 9), unit("S3", 9, case("b", check(7.1)))
    assert "No unit stands out" in summed(call, *units)[1]


@pytest.mark.parametrize("count", [3, 4, 5, 10, 50])
def test_outliers_respect_scatter_and_uncertainty(count):
    def found(*intervals):
        return outliers([m.Measured(low, high, "s") for low, high in intervals])

    alike, lots = [(7.1, 7.12)] * (count - 1), random.Random(count)
    assert found(*alike, (7.1, 7.12)) == found(*alike, (7.18, 7.2)) == []
    assert found(*alike, (7.15, 9)) == []
    assert found(*alike, (7.4, 7.42)) == found(*alike, (6.8, 6.82)) == [count - 1]
    assert found(*((s, s) for s in range(10, 10 + count))) == []
    scans = [7.1 + lots.choice((0, 0.02, 0.04)) for _ in range(count)]
    assert found(*((s, s + 0.02) for s in scans)) == []


@pytest.mark.parametrize(
    ("odd", "told", "spreads"),
    [
        ({"order": "4712"}, "MIXED ORDERS: 4711: S1; 4712: S2.", 1),
        ({"order": None}, "MIXED ORDERS: 4711: S1; not given: S2.", 1),
        ({"firmware_version": "2.4"}, "MIXED FIRMWARE: 2.3: S1; 2.4: S2.", 1),
        ({"plan": "type"}, "MIXED PLANS: routine: S1; type: S2.", 2),
        ({"conditions": {"site": "station"}}, "MIXED SITES: half-barrier: S1; station: S2.", 2),
        ({"conditions": {"simulated": True}}, "no real controller was tested: S2.", 1),
        ({"serial": "S1"}, "SERIAL NUMBER REPEATED: S1 is in S1, S2.", 1),
        ({"serial": None}, "NO SERIAL NUMBER: S2.", 1),
    ],
)
def test_nothing_is_merged_in_silence(call, odd, told, spreads):
    text = summed(call, unit("S1"), unit("S2", **odd))[1]
    assert told in text and text.count("Spread:") == spreads


def test_the_exit_status_is_the_worst_units(call):
    good, doubtful, bad = unit("S1"), unit("S2", 6.99), unit("S3", 6, order="4712")
    assert [summed(call, *each)[0] for each in ([good, doubtful], [doubtful, bad])] == [3, 1]
    status, text = summed(call, good, bad, "--order", "4711")
    assert status == 0 and "LEFT OUT: S3 is of the order 4712." in text
    Path("S4/journal").mkdir(parents=True)
    assert summed(call, good, "S4")[0] == 3
    for arguments in (["nowhere"], [good, "--order", "1"], [good, "--out", "S1/protocol.pdf"]):
        assert summed(call, *arguments)[0] == 2


def test_a_folder_that_does_not_verify_is_no_pass(call):
    path = Path(unit("S2", 6), "record.json")
    path.write_text(path.read_text(encoding="utf-8").replace('"fail"', '"pass"'), encoding="utf-8")
    status, text = summed(call, unit("S1"), "S2")
    assert status == 1 and "nothing is taken from S2: record.json is changed." in text
    assert "6.01 s" not in text
