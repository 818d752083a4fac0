"""`rig export`."""

import csv
import gzip
from pathlib import Path

import pytest
from vcd.reader import TokenKind, tokenize

from rig import Train
from rig.record import checksums
from rig.report.history.export import as_csv
from rig.trace.file import TraceWriter
from rig.trace.trace import Reading
from stored_runs import call as call
from stored_runs import case, check, record, stored
from support import play

EVENTS = ["=1+1", "æøå $end;@SUM(A1)"]


@pytest.fixture
def run():
    for name in "ab":
        writer = TraceWriter(Path(f"run/traces/{name}.jsonl.gz"))
        writer.open(["bell", "barrier.1.up", "barrier_1.up"], real_drives=False)
        writer.initial(["barrier.1.up"])
        for edge in [(1, -5, 10), (0, 50, 60), (1, 55, 70), (0, 80, 80), (1, 85, 90), (0, 88, 95)]:
            writer.edge("bell", *edge)
        writer.edge("barrier.1.up", False, 30, 30)
        writer.reading(Reading(40, 36.5, 1.25))
        writer.scenario([], EVENTS)
        writer.close(100, 0)
    cases = (case(f"case {name}", check(), traces=[f"traces/{name}.jsonl.gz"]) for name in "ab")
    return Path(stored("run", record(*cases, conditions={"simulated": True})))


def test_vcd_has_x_where_an_edge_is_in_doubt(call, run):
    assert call("export", run, "--case", "CASE A", "--format", "vcd")[0] == 0
    (path,) = Path("run-export").iterdir()
    names, seen, now = {}, {}, 0
    with path.open("rb") as file:
        for token in tokenize(file):
            if token.kind is TokenKind.VAR:
                names[token.data.id_code] = token.data.reference
            elif token.kind is TokenKind.CHANGE_TIME:
                now = token.data
            elif token.kind in (TokenKind.CHANGE_SCALAR, TokenKind.CHANGE_REAL):
                seen.setdefault(names[token.data.id_code], {})[now] = token.data.value
    assert seen["bell"] == {0: "x", 10: "1", 50: "x", 70: "1", 80: "0", 85: "x", 95: "0"}
    assert (seen["barrier_1_up"], seen["barrier_1_up_"]) == ({0: "1", 30: "0"}, {0: "0"})
    assert (seen["volts"][40], now) == (36.5, 100)
    assert "SIMULATED" in path.read_text(encoding="ascii")


def test_csv_keeps_both_times_and_text_stays_text(call, run):
    assert call("export", run / "traces/a.jsonl.gz", "--out", "to")[0] == 0
    with Path("to/a.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert ["initial", "barrier.1.up", "1", "0", "0"] in rows
    edges = [row[2:] for row in rows if row[:2] == ["edge", "bell"]]
    assert edges[:3] == [["1", "-5", "10"], ["0", "50", "60"], ["1", "55", "70"]]
    assert [row[1] for row in rows if row[0] == "event"] == ["'=1+1", "æøå $end;'@SUM(A1)"]


def test_the_run_is_left_alone_and_a_changed_trace_is_refused(call, run):
    checksums.write(run, checksums.unlisted(run, {}))
    sums = checksums.read(run)
    assert call("export", run)[0] == 0
    assert len(list(Path("run-export").iterdir())) == 4
    assert (list(checksums.differences(run, sums)), checksums.unlisted(run, sums)) == ([], [])
    (run / "traces/a.jsonl.gz").write_bytes(b"")
    assert call("export", run)[0] == 2


def test_a_torn_trace_costs_only_itself(call, run):
    torn = run / "traces/a.jsonl.gz"
    torn.write_bytes(torn.read_bytes()[:-20])
    status, said = call("export", run)
    assert (status, "Wrote 1 of 2" in said, "a.jsonl.gz: cannot be read" in said) == (3, True, True)
    assert call("export", torn)[0] == 2


def test_a_trace_that_lacks_its_last_lines_is_not_whole(call, run):
    cut = run / "traces/a.jsonl.gz"
    cut.write_bytes(
        gzip.compress(b"".join(gzip.decompress(cut.read_bytes()).splitlines(True)[:-1]))
    )
    assert call("export", cut)[0] == 2


def test_a_played_trace_has_its_edges_and_its_train(site):
    trace = play(site, Train("IC3", from_side=site.sides[0]))
    rows = list(csv.reader(as_csv(trace, []).splitlines()))
    rings = [row for row in rows if row[:3] == ["edge", "bell", "1"]]
    assert [int(row[3]) for row in rings] == [rise.lo for rise, _ in trace.pulses["bell"]] != []
    (reaches,) = (row for row in rows if row[1].endswith("reaches_road"))
    assert int(reaches[3]) == trace.passages[0].reaches_road


def test_wrong_calls(call, run):
    assert call("export", run, "--case", "nothing")[0] == 2
    assert call("export", "nowhere")[0] == 2
    assert call("export", run, "--out", run / "record.json")[0] == 2
