"""No row of a log or an I/O list is misread or dropped unsaid, and makers' exports are read."""

from datetime import datetime, timedelta
from pathlib import Path

import openpyxl
import pytest

from rig.audit.console import summary
from rig.audit.judge import audit_log
from rig.audit.names import names_for
from rig.audit.reader import Options, read_log
from rig.audit.record import audit_record
from rig.bench.intake.importer import Request, import_list
from rig.errors import UsageError
from rig.model.site import load_site

SITE = load_site("half-barrier")
FILE = Path("input")
NOON = datetime(2024, 2, 5, 12)
WINCC = "VarName;TimeString;VarValue;Validity;Time_ms"
HEADER = ["time", "signal", "value"]


def book(merged=(), hidden=(), **sheets):
    made = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    for cells in merged:
        made.worksheets[1].merge_cells(cells)
    made.save(FILE)


def log_of(*lines, map_keys="", **options):
    if lines:
        FILE.write_text("\n".join(lines) + "\n")
    Path("map.yaml").write_text(f"format: 1\n{map_keys}")
    return read_log(FILE, names_for(SITE, Path("map.yaml")), Options(**options))


def changes(log):
    found = map(log.change, range(len(log.changes)))
    return [((time - log.times[0]) / 1e6, name, level) for time, name, level in found]


def record_of(log, undisturbed=False):
    return audit_record(SITE, log, audit_log(SITE, log, undisturbed, frozenset()))


def list_of(*lines):
    if lines:
        FILE.write_text("\n".join(lines) + "\n")
    return import_list(Request(FILE, SITE))


def wires(imported, key="channel"):
    return {wire.signal: getattr(wire, key) for wire in imported.bench.wires}


def test_a_merged_range_gives_its_value_to_each_row():
    rows = [["Title"], [], ["signal", "address", "inverted", "x"], [None, None, None, "y"]]
    rows += [["Buttons"], ["b1.on", 0, "yes"], ["b1.off", 1], ["mains.ok", 2], ["bell", 0], []]
    book(["A1:D2", "A3:A4", "B3:B4", "A5:D5", "C6:C7", "A9:A10", "B9:B10"], IO=rows)
    inverted = {"b1.on": True, "b1.off": True, "mains.ok": False, "bell": False}
    assert wires(list_of(), "inverted") == inverted


def test_a_merged_time_holds_for_each_event():
    book(["A3:A4"], Log=[HEADER, [0, "bell", 0], [5, "bell", 1], [None, "H1", 1]])
    assert changes(log_of())[1:] == [(5, "bell", True), (5, "log.h1", True)]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('time,signal,value,note\n8:00:00,bell,0,"a\n8:00:01.5,bell,1\n8:00:02,H1,1,2"', 2),
        ('time,signal,value,note\n8:00:00,bell,off,"\n8:00:01,bell,on,2"', 2),
        ('time;note;signal;value\n8:00:00;"a;bell;0\n8:00:01;2";bell;1', 2),
        ('note,time,signal,value\n"a,8:00:00,bell,0\n2",8:00:01,bell,1', 2),
        ('time,signal,value,"note\n8:00:00,bell,0,2"\n8:00:01,bell,1', 1),
    ],
)
def test_stray_quotes_swallow_no_events(text, line):
    with pytest.raises(UsageError, match=f"input:{line}: a quote opens a cell"):
        log_of(text)


def test_stray_quotes_swallow_no_wires():
    with pytest.raises(UsageError, match="input:2: a quote opens a cell"):
        list_of("signal,address,note", 'bell,%I0.0,"a', 'b1.on,%QX0.1,2"')


@pytest.mark.parametrize(
    "note", ["seen\nby KA, BL, and MN", "a, b\n2024-02-05, KA, ok", "a\n8:00:01"]
)
def test_a_note_of_several_lines_is_read(note):
    log = log_of("time,signal,value,note", f'8:00:00,bell,0,"{note}"', "8:00:01,bell,1")
    assert (changes(log), list(log.lines)) == ([(0, "bell", False), (1, "bell", True)], [2, 4])


@pytest.mark.parametrize("hidden", [(), ("More",)])
@pytest.mark.parametrize("margin", [[], [None]])
def test_a_log_that_goes_on_in_another_sheet_is_refused(hidden, margin):
    more = [["continued"], [*margin, NOON, "bell", 1]]
    book(hidden=hidden, Log=[HEADER, [NOON, "bell", 0]], More=more)
    with pytest.raises(UsageError, match="row 2 of the sheet 'More'"):
        log_of()
    assert log_of(sheet="Log").unread_sheets == ("More",)


def test_a_list_that_goes_on_in_another_sheet_is_refused():
    book(IO=[["signal", "address"], ["bell", 0]], More=[["b1.on", 0]])
    with pytest.raises(UsageError, match="row 1 of the sheet 'More'"):
        list_of()


def test_other_sheets_are_named():
    rows = [HEADER, [NOON, "bell", 0]]
    book(hidden=["Old"], Cover=[[NOON, "Revision", 1]], Log=rows, Old=rows)
    record = record_of(log_of())
    assert record.log.sheets_not_read == ["Cover", "Old"]
    assert "SHEETS NOT READ: 'Cover', 'Old'." in record.notes


def test_every_row_of_a_log_is_accounted_for():
    header = "time,signal,value"
    lines = "Title", header, "0,bell,0", "", header, "1,Temp,7", "2,Door,1", "3,bell,1"
    record = record_of(log_of(*lines, map_keys="ignore: [temp]"))
    reasons = "above the header", "empty", "repeated header", "ignored by the map", "unknown name"
    assert (record.log.rows_read, record.log.rows_skipped) == (2, dict.fromkeys(reasons, 1))
    assert f"2 rows read, 5 skipped (1 {', 1 '.join(reasons)})." in summary(record)


def test_every_row_of_a_list_is_accounted_for():
    found = list_of("signal,address", "bell,0", "", "spare,1", ",2", "b1.on,", "Outputs")
    told = "1 row read, 5 skipped (1 empty, 1 spare, 1 without a name, 2 without an address)."
    assert told in found.remarks


def tag(second, name, value, validity=1, decimals=4):
    moment = NOON + timedelta(seconds=second)
    ticks = f"{(moment - datetime(1899, 12, 30)) / timedelta(days=1) * 1e6:.{decimals}f}"
    return f'"{name}";"{moment:%d.%m.%Y %H:%M:%S}";{value};{validity};{ticks.replace(".", ",")}'


@pytest.mark.parametrize("header", [WINCC, "Name;When;Value;Q;Time_ms"])
def test_wincc_counts_days(header):
    rows = tag(0, "bell", 0), tag(61.237, "bell", -1)
    log = log_of(header, *rows, map_keys='values: {"-1": true}')
    assert changes(log) == [(0, "bell", False), (61.237, "bell", True)]
    assert log.stamp_at(log.times[0]) == "2024-02-05 12:00:00.000"


def test_days_without_decimals_resolve_less():
    rows = tag(0, "bell", 0, decimals=0), tag(60, "bell", 1, decimals=0)
    log = log_of("Name;When;Value;Q;Time_ms", *rows)
    assert (log.resolution, log.span) == (87_000, 59_962_000)


def test_wincc_without_its_days_has_whole_seconds():
    rows = (row.rpartition(";")[0] for row in (WINCC, tag(0, "bell", 0), tag(7.5, "bell", 1)))
    assert log_of(*rows).span == 7_000_000


@pytest.mark.parametrize("start", [0, 45_000_000_000, 1_700_000_000_000])
def test_plain_milliseconds_stay_so(start):
    log = log_of("time_ms,signal,value", f"{start},bell,0", f"{start + 1500},bell,1")
    assert (log.span, log.remarks) == (1_500_000, ())


def closure(start, warning):
    events = [(0, "road_light.1", 1), (warning, "barrier.1.up", 0), (20, "barrier.1.down", 1)]
    events += [(50, "barrier.1.down", 0), (60, "barrier.1.up", 1), (60.31, "road_light.1", 0)]
    return [tag(start + second, name, value) for second, name, value in events]


AT_REST = [tag(0, "road_light.1", 0), tag(0, "barrier.1.up", 1), tag(0, "barrier.1.down", 0)]


def test_markers_at_the_ends_leave_no_gap():
    rows = tag(0, "$RT_OFF$", 0, 2), *AT_REST, *closure(600, 8), tag(700, "$RT_OFF$", 0, 2)
    record = record_of(log_of(WINCC, *rows, tag(701, "Temp", 0, 0), '"$RT_COUNT$";12;;;;'))
    assert (record.verdict, record.log.rows_read) == ("pass", 9)
    assert record.log.rows_skipped == {"logger's marker": 3, "not valid": 1}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("bad", [tag(1202, "$RT_OFF$", 0, 2), tag(1202, "barrier.1.up", 0, 0)])
def test_a_closure_with_a_gap_neither_passes_nor_fails(bad, order):
    first, *rest = closure(1200, 4)
    rows = [*AT_REST, *closure(600, 8), first, bad, *rest]
    record = record_of(log_of(WINCC, *rows[::order]))
    assert (record.verdict, record.log.closures) == ("incomplete", 1)
    notes = "\n".join(record.notes)
    assert f"GAP: line {rows[::order].index(bad) + 2} has" in notes
    assert "where the log has a gap" in notes and "CLOCK" not in notes


def test_a_gap_lasts_until_the_signal_is_valid_again():
    without = [row for row in closure(600, 8) if "barrier.1.up" not in row]
    lost, back = tag(300, "barrier.1.up", 0, 0), tag(900, "barrier.1.up", 1)
    rows = *AT_REST, lost, tag(400, "Temp", 1), *without, back, *closure(1200, 4)
    record = record_of(log_of(WINCC, *rows), undisturbed=True)
    assert (record.verdict, record.log.closures) == ("fail", 1)


TEXTS = """
signals: {Gate: barrier.1.down, Gate top: barrier.1.up}
values: {reached: true, no longer reached: false}
ignore: [Door, Gate greased]
"""


def test_the_state_may_be_in_the_text():
    texts = "Gate top no longer reached", "Gate: Reached", "bell on", "Door ajar", "Gate greased"
    rows = (f"8:00:0{n},{text}" for n, text in enumerate([*texts, "Fan on", "Fan off"]))
    log = log_of("time,event", *rows, map_keys=TEXTS)
    wanted = [(0, "barrier.1.up", False), (1, "barrier.1.down", True), (2, "bell", True)]
    assert (changes(log), log.resolution, len(log.unknown)) == (wanted, 1_000_000, 1)
    assert log.account.skipped == {"ignored by the map": 2, "unknown name": 2}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time,event\n0,Gate reached\n1,Gate not reached", ":3: 'not reached' is not a value"),
        ("time,event,came\n0,Gate reached,1\n1,Gate reached,0", ":1: no column for the value"),
    ],
)
def test_a_doubtful_text_is_refused(text, cause):
    with pytest.raises(UsageError, match=cause):
        log_of(text, map_keys=TEXTS)


def test_a_tia_portal_tag_table():
    tags = [["b1.on", "%Q1.1"], ["Road_Light_1", "%I0.2"], ["Step", "%M3.0"], ["Volts", "%IW96"]]
    rows = [["Name", "Logical Address", "Path", "Data Type"], *tags]
    book(Tags=rows, TagTableProperties=[["Path", "BelongsToUnit", "Accessibility"]])
    found = list_of()
    assert wires(found) == {"b1.on": 9, "road_light.1": 2}
    assert "2 rows read, 2 skipped (1 in memory, 1 wider than a bit)." in found.remarks
    assert "Sheets that were not read: 'TagTableProperties'." in found.remarks


@pytest.mark.parametrize("row", ["bell,%M0.0", "bell,%IW2", "bel,%I0.0"])
def test_a_signal_is_never_skipped_for_its_address(row):
    with pytest.raises(UsageError, match="input:3: "):
        list_of("Name,Logical Address", "b1.on,%Q0.0", row)


@pytest.mark.parametrize("delimiter", ",;")
def test_a_codesys_mapping(delimiter):
    lines = (
        "//Export",
        "//Mapped variable;//Parameter name;//Unit;//Description;//IEC address;//Device name;",
        "//A remark;",
        ";Inputs;;;%IB0;DI8",
        "Application.GVL.road_light_1;Bit3;;;%IX0.3;DI8",
        "b1_on;Bit0;;;%QX1.0;DO8",
    )
    found = list_of(*(line.replace(";", delimiter) for line in lines))
    assert wires(found) == {"b1.on": 8, "road_light.1": 3}
    told = "2 rows read, 3 skipped (1 above the header, 1 comment, 1 without a name)."
    assert told in found.remarks
