"""Finds a log's columns, and how they give the time, the name and the value."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from pathlib import Path

from rig.audit import wincc
from rig.audit.names import Names
from rig.audit.stamps import DateOrder, Stamp, date_order, stamp
from rig.errors import UsageError
from rig.files.table import Cell, Row, Table, fold, read_table
from rig.units import MILLISECOND, SECOND

HEADINGS = {
    "time": (
        *("time", "tid", "timestamp", "tidspunkt", "tidsstempel", "klokkeslæt", "klokken", "kl"),
        *("datetime", "date and time", "dato og tid", "dato/tid", "dato og klokkeslæt", "t"),
        *("time_s", "tid_s", "seconds", "sekunder", "time_ms", "tid_ms", "time_utc", "tid_utc"),
    ),
    "date": ("date", "dato", "day", "dag"),
    "signal": (
        *("signal", "navn", "name", "signal name", "signalnavn", "event", "hændelse", "channel"),
        *("kanal", "tag", "indication", "indikering", "melding", "funktion", "VarName"),
    ),
    "value": ("value", "værdi", "state", "tilstand", "status", "level", "niveau", "VarValue"),
    "validity": ("validity",),
}
_VALID = {"valid", "good", "ok", "gyldig"}
_SAMPLE = 100


@dataclass(frozen=True)
class Columns:
    table: Table
    names: Names
    time: int
    date: int | None
    order: DateOrder | None
    unit: int
    day_grain: int | None
    """Where the time counts days, as in WinCC: the step of its last digit."""
    split: Callable[[str], tuple[str, Cell]]

    def stamp(self, day: Cell, row: Row) -> Stamp:
        if self.day_grain:
            return wincc.day_stamp(row.cells[self.time])
        return stamp(day, row.cells[self.time], self.order, self.unit)

    def marker(self, row: Row) -> str | None:
        at = self.table.columns.get("signal")
        found = None if at is None else wincc.MARKER.fullmatch(str(row.cells[at]))
        return found[0] if found else None

    def is_valid(self, row: Row) -> bool:
        at = self.table.columns.get("validity")
        if at is None:
            return True
        return fold(str(row.cells[at])) in _VALID or bool(self.names.level_or_none(row.cells[at]))

    def values(self, row: Row) -> Iterator[tuple[str, int, Cell]]:
        """Each name, the line that has it, and its value."""
        table, columns = self.table, self.table.columns
        if "signal" not in columns:
            for index, cell in enumerate(row.cells):
                if cell is not None and index not in columns.values():
                    yield table.header[index] or f"column {index + 1}", table.header_line, cell
        elif (name := row.cells[columns["signal"]]) is None:
            raise ValueError("the signal's name is missing")
        elif "value" in columns:
            yield str(name), row.line, row.cells[columns["value"]]
        else:
            name, state = self.split(str(name))
            yield name, row.line, state

    def is_event(self, row: Row) -> bool:
        """Whether a row of another sheet could be one of this log's."""
        try:
            self.stamp(None if self.date is None else row.cells[self.date], row)
            return any(
                _is_reading(self.names, name, cell) or self.names.ignores(name)
                for name, _, cell in self.values(row)
            )
        except ValueError:
            return False


def find_columns(path: Path, sheet: str | None, names: Names, order: DateOrder | None) -> Columns:
    table = _timed_table(path, sheet)
    sample = list(islice(table.rows(), _SAMPLE))
    lacks_one = ("signal" in table.columns) != ("value" in table.columns)
    if lacks_one and not _has_states_in_text(table, sample, names):
        table = read_table(path, HEADINGS, ["signal", "value"], sheet)
    at = table.columns.get("time", table.columns.get("date", 0))
    on = table.columns.get("date") if "time" in table.columns else None
    order = order or date_order(_dates(table, at if on is None else on))
    unit = MILLISECOND if table.header[at].casefold().rstrip(")]").endswith("ms") else SECOND
    split = lru_cache(maxsize=4096)(names.split)
    return Columns(table, names, at, on, order, unit, wincc.grain(table, sample), split)


def _timed_table(path: Path, sheet: str | None) -> Table:
    try:
        return read_table(path, HEADINGS, ["time"], sheet)
    except UsageError:
        with suppress(UsageError):  # a column headed "date" may hold the time as well
            return read_table(path, HEADINGS, ["date"], sheet)
        with suppress(UsageError):  # WinCC's coarser stamp, where Time_ms was removed
            headings = HEADINGS | {"time": (*HEADINGS["time"], "TimeString")}
            return read_table(path, headings, ["time"], sheet)
        raise


def _is_reading(names: Names, name: str, value: Cell) -> bool:
    return names.meaning(name) is not None and names.level_or_none(value) is not None


def _has_states_in_text(table: Table, sample: Sequence[Row], names: Names) -> bool:
    """Not if another column could be the value: "Fault on" with a 0 beside it has gone."""
    if (at := table.columns.get("signal")) is None:
        return False
    for other in set(range(len(table.header))) - set(table.columns.values()):
        if {names.level_or_none(row.cells[other]) for row in sample} == {True, False}:
            return False
    return any(_is_reading(names, *names.split(str(row.cells[at]))) for row in sample)


def _dates(table: Table, column: int) -> Iterator[Cell]:
    """Up to the first that cannot be a date with slashes, which spares most logs a pass."""
    for row in table.rows():
        if (cell := row.cells[column]) is not None:
            if "/" not in str(cell):
                return
            yield cell
