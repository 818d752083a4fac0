"""Tables in CSV and xlsx, as people save them and as they break."""

import csv
import io
import tracemalloc
import zipfile
from contextlib import suppress
from datetime import datetime, time, timedelta
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.xml.constants import SHEET_MAIN_NS

from rig.errors import UsageError
from rig.files import delimited, package
from rig.files.table import decimal_mark, number, read_table
from seeded import ENCODINGS, LINE_ENDS, damaged, seeded

HEADINGS = {"name": ["name", "mærke"], "value": ["value", "værdi"]}
SHEET = "xl/worksheets/sheet1.xml"


def table(content, sheet=None):
    Path("table").write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(Path("table"), HEADINGS, HEADINGS, sheet)


def cells(content, sheet=None):
    return [row.cells for row in table(content, sheet).rows()]


def xlsx(*rows, **sheets):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for title, own in sheets.items():
        sheet = book.create_sheet(title)
        for row in own:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


PLAIN = xlsx(["name", "value"], ["a", 1], ["b", 2])


def repacked(change, part=SHEET, source=PLAIN):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(source)) as old,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return out.getvalue()


def replaced(old, new, source=PLAIN):
    return repacked(lambda xml: xml.replace(old, new), source=source)


def with_shared_strings(*texts):
    """As Excel stores text, which openpyxl does not write. The first value is the last text."""
    kind = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    entry = b'<Override PartName="/xl/sharedStrings.xml" ContentType="%s"/></Types>' % kind
    sheet = replaced(b't="n"><v>1<', b't="s"><v>%d<' % (len(texts) - 1))
    listed = repacked(lambda xml: xml.replace(b"</Types>", entry), "[Content_Types].xml", sheet)
    items = "".join(f"<si><t>{text}</t></si>" for text in texts)
    with zipfile.ZipFile(out := io.BytesIO(listed), "a") as archive:
        archive.writestr("xl/sharedStrings.xml", f'<sst xmlns="{SHEET_MAIN_NS}">{items}</sst>')
    return out.getvalue()


texts = st.text('abÆøå1 ,;\t"\n=', min_size=1, max_size=8).filter(lambda t: t == t.strip())


@seeded(50)
@given(
    rows=st.lists(st.tuples(texts, st.none() | texts), max_size=4),
    header=st.sampled_from([("name", "value"), ("MÆRKE", "Værdi (ms)"), ("Maerke:", " vaerdi")]),
    titles=st.lists(st.sampled_from([[], ["Ørbæk, rev. 2; name"], ["Name", "K. Å."]]), max_size=2),
    between=st.sampled_from([None, [], ["", ""], "header"]),
    delimiter=st.sampled_from(",;\t"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    declared=st.booleans(),
    end=LINE_ENDS,
    encoding=ENCODINGS,
)
def test_every_way_of_saving_gives_the_same_rows(
    rows, header, titles, between, delimiter, quoting, declared, end, encoding
):
    out = io.StringIO()
    out.write(f"sep={delimiter}\n" * declared)
    writer = csv.writer(out, delimiter=delimiter, quoting=quoting, lineterminator="\n")
    writer.writerows([*titles, header])
    for row in rows:
        writer.writerow(row)
        if between is not None:
            writer.writerow(header if between == "header" else between)
    text = out.getvalue().replace("\n", end)
    assert cells(text.encode(encoding)) == rows


@seeded(70)
@given(st.binary(max_size=40) | damaged(b'name;value\r\n"a";1\r\nb;2\r\n') | damaged(PLAIN))
def test_any_bytes_give_rows_or_a_usage_error(content):
    with suppress(UsageError):
        assert all(len(row) >= 2 for row in cells(content))


@seeded(18)
@given(damaged(zipfile.ZipFile(io.BytesIO(PLAIN)).read(SHEET)))
def test_any_sheet_gives_rows_or_a_usage_error(xml):
    with suppress(UsageError):
        assert all(len(row) >= 2 for row in cells(repacked(lambda _: xml)))


def test_rows_have_their_lines_and_can_be_read_again():
    found = table('"Ørbæk" list\n\nvalue, x, name\n"1\n2",,a\n\n3\n')
    assert (found.columns, found.header_line) == ({"value": 0, "name": 2}, 3)
    for _ in range(2):
        assert list(found.rows()) == [(4, ("1\n2", None, "a")), (7, ("3", None, None))]


def test_a_sheet_keeps_its_types():
    when = datetime(2026, 3, 29, 1, 59, 59, 250_000)
    rows = [" a ", when, "a note"], [], [False, 0], [1.5, timedelta(minutes=90)]
    found = table(xlsx(["Title"], ["name", "value"], *rows))
    assert list(found.rows()) == [(3, ("a", when)), (5, (False, 0)), (6, (1.5, time(1, 30)))]


def test_shared_texts_are_looked_up():
    assert cells(with_shared_strings("x", "Ørbæk")) == [("a", "Ørbæk"), ("b", 2)]


def test_a_sheet_that_declares_too_few_rows_loses_none():
    assert cells(replaced(b'ref="A1:B3"', b'ref="A1:A2"')) == [("a", 1), ("b", 2)]


def test_the_sheet_is_found_or_chosen():
    one, two = [["name", "value"], ["a", 1]], [["name", "value"], ["b", 2]]
    assert cells(xlsx(["Cover"], One=one)) == [("a", 1)]
    both = xlsx(One=one, Two=two)
    assert cells(both, "two") == [("b", 2)]
    with pytest.raises(UsageError, match=r"'One', 'Two'.*--sheet"):
        cells(both)
    with pytest.raises(UsageError, match="Did you mean 'Two'"):
        cells(both, "Twoo")


def test_a_formula_counts_by_its_stored_value():
    formula = xlsx(["name", "value"], ["a", "=1+1"])
    with pytest.raises(UsageError, match="table:2: the formula in B2 has no stored value"):
        cells(formula)
    assert cells(replaced(b"</f>", b"</f><v>2</v>", formula)) == [("a", 2)]
    assert cells(replaced(b'r="B2"', b'r="B2" t="str"', formula)) == [("a", None)]


def ods():
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", "<a/>")
    return out.getvalue()


REFUSED = {
    ":1: the file is empty": lambda: "\n \n",
    ":2: no column for the value. Is 'valeu' meant to be 'value'": lambda: "x\nname;valeu\n",
    ":1: the columns 'name' and 'Mærke' both": lambda: "name,Mærke,value\n",
    ":3: has more cells than the header's 2": lambda: "name,value\na,1\nb,0,5\n",
    ":2: a quote is not closed": lambda: 'name,value\na,"1\nb,2\n',
    ":2: not text in one encoding": lambda: "name,værdi\n".encode() + b"\xf8,1",
    ":1: a row is longer": lambda: "x" * 200_000,
    ":2: a row is longer": lambda: "name,value\n" + '"a\n",' * 30_000,
    ":2: a cell is longer": lambda: "name,value\n" + "x" * 40_000,
    "more than 1000 columns": lambda: "name,value" + "," * 1000,
    "not a text file": lambda: b"GIF89a" + bytes(30),
    "an .xls file": lambda: b"\xd0\xcf\x11\xe0" + bytes(30),
    "OpenDocument": ods,
    "damaged": lambda: PLAIN[:2000],
    "100 times its size": lambda: repacked(lambda xml: xml + b" " * 15_000_000),
    "XML entities": lambda: repacked(lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml),
    "longer than any cell": lambda: replaced(b"<v>1", b"<v>" + b"1" * 1_000_000),
    "out of order": lambda: replaced(b'<row r="3"', b'<row r="2"'),
    "more than 1048576 rows": lambda: replaced(b'<row r="3"', b'<row r="999999999999"'),
    "a row of more": lambda: replaced(b"</row>", b"<c/>" * 30_000 + b"</row>"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(cause):
    with pytest.raises(UsageError, match=f"^table.*{cause}"):
        cells(REFUSED[cause]())


@pytest.mark.parametrize(
    ("module", "limit", "content"),
    [
        (delimited, "MAX_LINES", b"name,value\r" * 4),
        (package, "MAX_UNPACKED", PLAIN),
        (package, "MAX_PARTS", PLAIN),
        (package, "MAX_STRINGS", with_shared_strings(*"abcd")),
        (package, "MAX_STRING_BYTES", PLAIN),
        (package, "MAX_OTHER_ELEMENTS", PLAIN),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_limit_of_size_holds(monkeypatch, module, limit, content):
    monkeypatch.setattr(module, limit, 3)
    with pytest.raises(UsageError, match="more than 3 "):
        cells(content)


def test_rows_are_not_kept():
    found = table("name,value\n" + f"{'x' * 500},1\n" * 4000)
    tracemalloc.start()
    count = sum(1 for _ in found.rows())
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 4000 and peak < 200_000


@seeded(50)
@given(st.integers(-(10**9), 10**9), st.sampled_from([",.", ".,", " ,", "'."]), st.booleans())
def test_a_number_is_the_same_in_any_spelling(hundredths, marks, grouped):
    text = format(hundredths / 100, ",.2f" if grouped else ".2f")
    assert number(text.translate(str.maketrans(",.", marks))) == hundredths / 100


@pytest.mark.parametrize("cell", ["1,234", "1.234", "1,2,3", "1:30", "nan", "1e999", True, None])
def test_what_is_not_plainly_a_number_is_refused(cell):
    with pytest.raises(ValueError, match=r"ambiguous|not a number"):
        number(cell)


def test_a_column_can_prove_its_decimal_mark():
    assert decimal_mark(["1,234", "7"]) is None
    mark = decimal_mark(["1,234", "0,500"])
    assert (number("1,234", mark), number("1.234", mark)) == (1.234, 1234)
