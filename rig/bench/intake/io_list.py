"""Reads the rows of an I/O list, each on its own."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TypeVar

from rig.bench.intake import address, columns, vocabulary
from rig.bench.intake.address import Address
from rig.bench.intake.notes import Notes
from rig.bench.intake.spelling import Spellings
from rig.errors import suggest
from rig.files.sheets import unread_sheets
from rig.files.table import Cell, Row, Table, fold, number, shown
from rig.model.harness import Harness

T = TypeVar("T")

MAX_ROWS = 5000

_DELAYS = ("delay", "least delay", "most delay")
_BETWEEN = re.compile(r"(?<=[\d ])(?:-|\N{EN DASH}|\.\.\.?|\N{HORIZONTAL ELLIPSIS}|to|til)")
_UNIT = re.compile(r"[(\[]\s*(\w+)\.?\s*[)\]]")
_MILLISECONDS = {"ms": 1, "msek": 1, "msec": 1, "s": 1000, "sek": 1000, "sec": 1000}


@dataclass(frozen=True)
class Entry:
    line: int
    signal: str | None
    """None if spare or unknown; the address still shows how the list counts."""
    address: Address | None
    rack: str
    direction: str
    """A word of the vocabulary, or nothing."""
    inverted: bool
    delay_ms: tuple[float, float] | None
    label: str


def read_entries(
    path: Path,
    sheet: str | None,
    signals: Collection[str],
    notes: Notes,
    harness: Harness | None = None,
) -> list[Entry]:
    """With a harness file, `signals` are its terminals."""
    harness = harness if harness and harness.source else None
    table = columns.by_terminal(path, sheet, signals) if harness else columns.by_name(path, sheet)
    unused = [h for n, h in enumerate(table.header) if h and n not in table.columns.values()]
    if unused:
        notes.remark(f"Columns that were not read: {', '.join(map(shown, unused))}.")
    spellings = Spellings(signals)

    def line(row: Row) -> _Line:
        return _Line(table, row, notes, harness, spellings)

    if sheets := unread_sheets(table, lambda row: line(row).is_wire()):
        notes.remark(f"Sheets that were not read: {', '.join(map(shown, sheets))}.")
    entries = []
    for count, row in enumerate(table.rows(notes.account.skipped), 1):
        if count > MAX_ROWS:
            raise table.error(row.line, f"an I/O list has at most {MAX_ROWS} rows")
        entries.append(line(row).entry())
    if not notes.problems and not any(entry.signal and entry.address for entry in entries):
        raise table.error(table.header_line, "no row below the header has a signal and an address")
    return entries


@dataclass(frozen=True)
class _Line:
    table: Table
    row: Row
    notes: Notes
    harness: Harness | None
    spellings: Spellings

    def is_wire(self) -> bool:
        try:
            return bool(self._signal() and self._address())
        except ValueError:
            return False

    def entry(self) -> Entry:
        signal, why = self._signal(), self._why_skipped()
        self.notes.account.count(why)
        wired = why in (None, "spare") and self._has_address()
        where = self._tried(self._address, None) if wired else None
        if not (signal and wired):
            return Entry(self.row.line, signal, where, self._text("rack"), "", False, None, "")
        return Entry(
            self.row.line,
            signal,
            where,
            self._text("rack"),
            self._tried(self._direction, ""),
            self._tried(self._inverted, False),
            self._tried(self._delay, None),
            self._text("label"),
        )

    def _signal(self) -> str | None:
        is_export = fold(self._heading("address")) in map(fold, vocabulary.EXPORTS["address"])
        return (self.spellings.variable if is_export else self.spellings.signal)(
            self._text("signal")
        )

    def _has_address(self) -> bool:
        return bool(self._text("address").strip("-\N{EN DASH}"))

    def _why_skipped(self) -> str | None:
        name, line = self._text("signal"), self.row.line
        if self._signal():
            return None if self._has_address() else "without an address"
        # A formula that looks up an empty row gives 0, which must not pass for an address.
        if not name:
            return "without a name"
        if fold(name) in vocabulary.SPARE and not address.why_no_terminal(self._text("address")):
            return "spare"
        if self.harness and name in self.harness.analogue.values():
            self.notes.remark(f"Line {line} is analogue: {shown(name)} is skipped.")
            return "analogue"
        if not self._has_address():
            if name.startswith("//"):
                return "comment"
            self.notes.remark(f"Line {line} has no address: {shown(name)} is skipped.")
            return "without an address"
        if why := address.why_no_terminal(self._text("address")):
            self.notes.remark(f"Line {line} is {why}: {shown(name)} is skipped.")
            return why
        owner = "the harness has no terminal" if self.harness else "the site has no signal"
        hint = suggest(name[:100], self.spellings.signals)
        hint = hint if hint.endswith("?") else "`rig signals` lists them."
        self.notes.problem(line, f"{owner} {shown(name)}. {hint}")
        return None

    def _tried(self, read: Callable[[], T], instead: T) -> T:
        try:
            return read()
        except ValueError as error:
            self.notes.problem(self.row.line, str(error))
            return instead

    def _cell(self, key: str) -> Cell:
        return self.row.cells[self.table.columns[key]] if key in self.table.columns else None

    def _text(self, key: str) -> str:
        return "" if (cell := self._cell(key)) is None else str(cell)

    def _heading(self, key: str) -> str:
        return self.table.header[self.table.columns[key]].casefold()

    def _address(self) -> Address:
        return address.parse(self._cell("address"), "hex" in self._heading("address"))

    def _direction(self) -> str:
        known = vocabulary.DIRECTIONS
        if text := self._text("direction"):
            if fold(text) not in known:
                raise ValueError(f"{shown(text)} is not a direction; write in or out")
            return fold(text)
        # A type may as well be the kind of device.
        return kind if (kind := fold(self._text("type"))) in known else ""

    def _inverted(self) -> bool:
        text = self._text("inverted")
        if not text:
            words = re.split(r"[\s,;/()]+", kind := self._text("type"))
            return any(fold(word) in vocabulary.BREAK_CONTACT for word in (kind, *words))
        polarity = self._heading("inverted").startswith("polar")
        if text == "-" and not polarity:
            return False
        # As a polarity, 1 may be the active level.
        if fold(text) not in vocabulary.INVERTED | vocabulary.UPRIGHT or (
            polarity and text.isdecimal()
        ):
            raise ValueError(f"{shown(text)} does not say whether it is inverted; write yes or no")
        return fold(text) in vocabulary.INVERTED

    def _delay(self) -> tuple[float, float] | None:
        figures = [figure for key in _DELAYS for figure in self._milliseconds(key)]
        if not figures:
            return None
        open_ended = self._milliseconds("least delay") and not self._milliseconds("most delay")
        if len(figures) > 2 or open_ended:
            raise ValueError("give the delay as its least and its most, such as 3..10")
        if len(figures) == 1:
            self.notes.remark("A delay of one figure is taken as from 0 up to that figure.")
            figures.insert(0, 0)
        if not 0 <= figures[0] <= figures[1] <= 1e6:
            raise ValueError("a delay lies between 0 and 1000 s, with the lower figure first")
        return figures[0], figures[1]

    def _milliseconds(self, key: str) -> list[float]:
        cell = self._cell(key)
        if cell in (None, "-"):
            return []
        if isinstance(cell, date):
            raise ValueError("the spreadsheet has made a date of the delay; write it like 3..10")
        unit = found[1] if (found := _UNIT.search(self._heading(key))) else "ms"
        if unit not in _MILLISECONDS:
            raise self.table.error(self.table.header_line, f"give the delay in ms, not in {unit}")
        parts: list[Cell] = [cell]
        if isinstance(cell, str):
            unit = "ms" if cell.lower().endswith("ms") else unit
            parts = [part.removesuffix("ms") for part in _BETWEEN.split(cell.lower())]
        try:
            return [round(number(part) * _MILLISECONDS[unit], 3) for part in parts]
        except ValueError as error:
            raise ValueError(f"delay: {error}") from None
