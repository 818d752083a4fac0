"""Time stamps, clocks and the two shapes of log."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rig.audit import clock
from rig.audit.names import names_for
from rig.audit.reader import Options, read_log
from rig.audit.stamps import EPOCH, Kind, stamp
from rig.errors import UsageError
from rig.model.site import load_site

SITE = load_site("half-barrier")
NAMES = names_for(SITE)
COPENHAGEN = ZoneInfo("Europe/Copenhagen")
MICROSECOND = timedelta(microseconds=1)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)


def read(text, names=NAMES, **options):
    Path("log.csv").write_text(text, encoding="utf-8")
    return read_log(Path("log.csv"), names, Options(**options))


def changes(log):
    found = map(log.change, range(len(log.changes)))
    return [((time - log.times[0]) / 1e6, name, level) for time, name, level in found]


def bell_at(*stamps, **options):
    rows = (f"{each};bell;{n % 2}" for n, each in enumerate(stamps))
    return read("\n".join(["time;signal;value", *rows]), **options)


def seconds_of(log):
    return [time for time, _, _ in changes(log)]


@seeded
@given(
    st.datetimes(datetime(1990, 1, 1), datetime(2100, 1, 1)),
    st.sampled_from(["%Y-%m-%dT", "%Y/%m/%d ", "%d-%m-%Y ", "%d.%m.%Y kl. ", "%d/%m/%Y, "]),
    st.sampled_from(["%H:%M:%S.%f", "%H.%M.%S,%f", "%H.%M.%S.%f", "%I:%M:%S.%f %p"]),
)
def test_every_spelling_of_a_moment_is_read_as_that_moment(moment, day, time):
    expected = (Kind.LOCAL, (moment - EPOCH) // MICROSECOND, 0)
    assert stamp(None, moment.strftime(day + time), "dmy") == expected
    assert stamp(moment.date(), moment.strftime(time), None) == expected
    assert stamp(None, moment, None) == expected


@seeded
@given(st.text("0123456789-./:, TZ+epm", max_size=30) | st.text(max_size=10))
def test_any_text_is_a_stamp_or_is_refused_with_its_words(text):
    try:
        assert stamp(None, text, None).kind in Kind
    except ValueError as cause:
        assert "'" in str(cause) or '"' in str(cause)


@seeded
@given(
    st.sampled_from([datetime(2025, 3, 30, 0, tzinfo=UTC), datetime(2025, 10, 25, 23, tzinfo=UTC)]),
    st.lists(st.integers(1, 1800), min_size=1, max_size=20),
)
def test_local_stamps_keep_their_distance_over_a_change_of_time(start, gaps):
    moments = [start]
    while moments[-1] < start + timedelta(hours=4):
        moments += [moments[-1] + timedelta(seconds=sum(gaps[: n + 1])) for n in range(len(gaps))]
    walls = [
        (m.astimezone(COPENHAGEN).replace(tzinfo=None) - EPOCH) // MICROSECOND for m in moments
    ]
    times, steps = clock.elapsed(Kind.LOCAL, walls, COPENHAGEN, lambda _, why: UsageError(why))
    assert [t - times[0] for t in times] == [(m - start) // MICROSECOND for m in moments]
    assert not steps


@seeded
@given(
    st.lists(
        st.tuples(st.integers(1, 10**7), st.sampled_from(["bell", "log.h1", "b1.on"])),
        min_size=4,
        max_size=20,
    ),
    st.booleans(),
    st.booleans(),
    st.sampled_from([("0", "1"), ("Fra", "TIL"), ("nej", "ja"), ("FALSE", "true")]),
)
def test_both_shapes_give_the_same_changes_in_either_order(steps, wide, newest_first, words):
    levels = dict.fromkeys(["bell", "log.h1", "b1.on"], False)
    moment = start = datetime(2025, 6, 30, 23, 0)
    expected = [(0.0, name, False) for name in levels]
    rows = [f"{start:%d.%m.%Y;%H:%M:%S};{name.upper()};{words[0]}" for name in levels]
    rows = [f"{start:%d.%m.%Y;%H:%M:%S};" + ";".join([words[0]] * 3)] if wide else rows
    for gap_ms, name in steps:
        moment += timedelta(milliseconds=gap_ms)
        levels[name] = not levels[name]
        expected.append(((moment - start).total_seconds(), name, levels[name]))
        cells = [words[on] for on in levels.values()] if wide else [name, words[levels[name]]]
        rows.append(";".join([f"{moment:%d.%m.%Y;%H:%M:%S,%f}", *cells]))
    header = "Dato;Klokkeslæt;" + ("Bell;H1;B1.On" if wide else "Signal;Værdi")
    log = read("\n".join([header, *(rows[::-1] if newest_first else rows)]))
    assert sorted(changes(log)) == sorted(expected)


@pytest.mark.parametrize(
    ("stamps", "expected"),
    [
        (("23:59:58", "00:00:03", "00.00.04,5"), [0, 5, 6.5]),
        (("0", "1,250", "7,5"), [0, 1.25, 7.5]),
        (
            ("2025-10-26T02:59:58+02:00", "2025-10-26T02:00:03+01:00", "2025-10-26T01:00:04Z"),
            [0, 5, 6],
        ),
        (("01/02/2025 23:59:58", "02/02/2025 00:00:03", "13/02/2025 00:00:03"), [0, 5, 950405]),
        (("02/01/2025 23:59:58", "02/02/2025 00:00:03", "02/13/2025 00:00:03"), [0, 5, 950405]),
    ],
)
def test_kinds_of_stamp(stamps, expected):
    assert seconds_of(bell_at(*stamps)) == expected


def test_a_repeated_hour_without_a_falling_stamp_goes_into_the_longest_pause():
    day = "2025-10-26 "
    log = bell_at(*(day + time for time in ("01:59:00", "02:59:55", "03:00:05")))
    assert seconds_of(log) == [0, 7255, 7265]


@pytest.mark.parametrize(
    ("stamps", "message"),
    [
        (("01/02/2025 10:00:00", "01/02/2025 10:00:01"), r":2: .*'01/02/2025'.*--date-order"),
        (("2025-03-30 01:59:58", "2025-03-30 02:00:03"), r":3: summer time skips.*--timezone \+01"),
        (("10:00:00", "10:30:00", "10:40:00", "10:10:00"), ":5: the clock steps back by 1800 s"),
        (("2025-06-02 10:00:00", "17"), ":3: .*seconds, but line 2 has a local date"),
        (("31-04-2025 10:00:00",), ":2: '31-04-2025' is not a date"),
        (("45810.25", "45810.2501", "45810.2502"), "day numbers"),
    ],
)
def test_doubtful_stamps_are_refused_with_line_and_cure(stamps, message):
    with pytest.raises(UsageError, match=message):
        bell_at(*stamps)


def test_options_settle_what_the_file_cannot():
    assert seconds_of(bell_at("01/02/2025 0:00", "02/02/2025 0:00", date_order="dmy")) == [0, 86400]
    winter = bell_at("2025-03-30 01:59:58", "2025-03-30 02:00:03", timezone="+01:00")
    assert seconds_of(winter) == [0, 5]
    with pytest.raises(UsageError, match="--timezone"):
        bell_at("10:00:00", timezone="Europe/Aarhus")


@pytest.mark.parametrize(
    ("stamps", "resolution_s"),
    [
        (("10:00:00.000", "10:00:07.000", "10:00:19.000"), 1),
        (("10:00:00.25", "10:00:07.50", "10:00:19.00"), 0.25),
        (("10:00:00.001", "10:00:07.118", "10:00:19.000"), 0.001),
        (("10:00", "10:01", "10:07"), 60),
    ],
)
def test_the_resolution_is_that_of_the_figures(stamps, resolution_s):
    assert bell_at(*stamps).resolution == resolution_s * 1e6


def test_rows_at_even_intervals_resolve_no_more_than_their_interval():
    rows = (f"{2 * n + n % 3 / 1000:.3f},{int(n > 20)}" for n in range(40))
    assert read("\n".join(["time,bell", *rows])).resolution == 2_001_000


def test_a_sheet_with_date_and_time_cells():
    book = openpyxl.Workbook()
    book.active.append(["Dato", "Tid", "Ude af normalstilling"])
    for moment, level in ((datetime(2025, 6, 2, 23, 59, 58), True), (datetime(2025, 6, 3), False)):
        book.active.append([moment.date(), moment.time(), level])
    book.save("log.xlsx")
    log = read_log(Path("log.xlsx"), NAMES, Options())
    assert changes(log) == [(0, "log.s3", True), (2, "log.s3", False)]


def test_a_map_renames_inverts_and_ignores_and_the_rest_is_reported():
    Path("map.yaml").write_text(
        "format: 1\nsignals:\n  KL: bell\n  ESR: {signal: h1, inverted: true}\n"
        "ignore: [Temp]\nvalues: {trukket: true}\n"
    )
    text = "time,signal,value\n0,KL,trukket\n1,ESR,1\n2,Temp,17\n3,barier.1.up,1\n"
    log = read(text, names_for(SITE, Path("map.yaml")))
    assert changes(log) == [(0, "bell", True), (1, "log.h1", False)]
    assert log.unknown == [
        "line 5: 'barier.1.up' is no signal of the site. Did you mean 'barrier.1.up'?"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,signal,value\n0,bell,maybe\n", ":2: 'maybe' is not a value"),
        ("time,signal,value\n0,bel,1\n", ":2: no signal .* Did you mean 'bell'"),
        ("time,signal,value\n", ":1: there are no rows"),
        ("time,signal,valeu\n0,bell,1\n", ":1: no column for the value"),
        ("time,H1,log.h1\n0,1,1\n", "both mean log.h1"),
    ],
)
def test_bad_rows_are_refused_with_their_line(text, message):
    with pytest.raises(UsageError, match=message):
        read(text)
