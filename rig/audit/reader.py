"""Reads an event log: one event a row, or one column a signal."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from rig.audit import clock
from rig.audit.log import Log
from rig.audit.names import Meaning, Names
from rig.audit.stamps import DateOrder, Kind, date_order, stamp
from rig.errors import UsageError
from rig.files.table import Cell, Row, Table, fold, read_table, shown
from rig.units import MILLISECOND, SECOND

_HEADINGS = {
    "time": (
        *("time", "tid", "timestamp", "tidspunkt", "tidsstempel", "klokkeslæt", "klokken", "kl"),
        *("datetime", "date and time", "dato og tid", "dato/tid", "dato og klokkeslæt", "t"),
        *("time_s", "tid_s", "seconds", "sekunder", "time_ms", "tid_ms", "time_utc", "tid_utc"),
    ),
    "date": ("date", "dato", "day", "dag"),
    "signal": (
        *("signal", "navn", "name", "signal name", "signalnavn", "event", "hændelse", "channel"),
        *("kanal", "tag", "indication", "indikering", "melding", "funktion"),
    ),
    "value": ("value", "værdi", "state", "tilstand", "status", "level", "niveau"),
}
_MOST_UNKNOWN = 1000


@dataclass(frozen=True)
class Options:
    sheet: str | None = None
    timezone: str | None = None
    """Default: Europe/Copenhagen, or UTC where the heading says so."""
    date_order: DateOrder | None = None
    resolution: int | None = None


@dataclass
class _Runs:
    """Each run of rows that give a signal one level. Which end began it shows only later."""

    names: Names
    table: Table
    numbers: dict[str, int] = field(default_factory=dict)
    codes: "array[int]" = field(default_factory=lambda: array("i"))
    firsts: "array[int]" = field(default_factory=lambda: array("i"))
    lasts: "array[int]" = field(default_factory=lambda: array("i"))
    unknown: dict[str, int] = field(default_factory=dict)
    _meanings: dict[str, Meaning | None] = field(default_factory=dict)
    _sources: dict[str, str] = field(default_factory=dict)
    _open: dict[int, int] = field(default_factory=dict)

    def meaning(self, name: str, line: int) -> Meaning | None:
        if name not in self._meanings:
            self._meanings[name] = found = self.names.meaning(name)
            if not self.names.knows(name):
                self.unknown[name] = line
            if len(self.unknown) > _MOST_UNKNOWN:
                raise self.table.error(line, f"more than {_MOST_UNKNOWN} names are unknown")
            other = self._sources.setdefault(found.signal, name) if found else name
            if found and fold(other) != fold(name):
                cause = f"{shown(other)} and {shown(name)} both mean {found.signal}"
                raise self.table.error(line, f"{cause}; ignore one in a --map file")
        return self._meanings[name]

    def add(self, row: int, meaning: Meaning, cell: Cell) -> None:
        number = self.numbers.setdefault(meaning.signal, len(self.numbers))
        code = 2 * number + (self.names.level(cell) != meaning.inverted)
        if (run := self._open.get(number)) is not None and self.codes[run] == code:
            self.lasts[run] = row
            return
        self._open[number] = len(self.codes)
        self.codes.append(code)
        self.firsts.append(row)
        self.lasts.append(row)

    def backwards(self, count: int) -> tuple["array[int]", "array[int]"]:
        order = sorted(range(len(self.codes)), key=self.lasts.__getitem__, reverse=True)
        rows = array("i", (count - 1 - self.lasts[run] for run in order))
        return rows, array("i", (self.codes[run] for run in order))


def read_log(path: Path, names: Names, options: Options) -> Log:
    table = _table(path, options.sheet)
    heading = table.header[table.columns.get("time", table.columns.get("date", 0))].casefold()
    where = clock.zone(options.timezone or ("UTC" if "utc" in heading else "Europe/Copenhagen"))
    runs = _Runs(names, table)
    unit = MILLISECOND if heading.rstrip(")]").endswith("ms") else SECOND
    kind, lines, walls, stamps = _read(table, runs, options.date_order, unit)
    if not runs.codes:
        name, line = next(iter(runs.unknown.items()), ("", table.header_line))
        hint = f": {shown(name)} is unknown. {names.nearest(name)}" if name else "."
        raise table.error(line, f"no signal of the site is logged{hint} --map renames signals.")
    if kind is Kind.SECONDS and unit == SECOND and clock.look_like_days(stamps):
        cause = "the times look like a sheet's day numbers; format the column as date and time"
        raise table.error(lines[0], cause)
    rows, changes = runs.firsts, runs.codes
    if clock.newest_first(kind, stamps):
        rows, changes = runs.backwards(len(lines))
        for each in (lines, walls, stamps):
            each.reverse()
    times, steps = clock.elapsed(kind, stamps, where, lambda n, why: table.error(lines[n], why))
    misspelt = any(map(names.is_nearly_known, runs.unknown))
    unknown = [
        f"line {line}: {shown(name)} is no signal of the site. {names.nearest(name)}"
        for name, line in runs.unknown.items()
    ]
    signals, sampled = tuple(runs.numbers), "signal" not in table.columns
    resolution = clock.resolution_of(stamps)
    if sampled and 10 * sum(1 for _ in groupby(rows)) < 9 * len(lines):  # rows without a change
        resolution = max(resolution, clock.sampling_period(times))
    resolution = int(options.resolution or resolution)
    return Log(
        path,
        kind,
        resolution,
        lines,
        walls,
        times,
        signals,
        rows,
        changes,
        sampled,
        steps,
        unknown,
        misspelt,
    )


def _table(path: Path, sheet: str | None) -> Table:
    try:
        table = read_table(path, _HEADINGS, ["time"], sheet)
    except UsageError as error:
        try:  # a column headed "date" may hold the time as well
            table = read_table(path, _HEADINGS, ["date"], sheet)
        except UsageError:
            raise error from None
    if ("signal" in table.columns) != ("value" in table.columns):
        return read_table(path, _HEADINGS, ["signal", "value"], sheet)
    return table


def _read(
    table: Table, runs: _Runs, order: DateOrder | None, unit: int
) -> tuple[Kind, "array[int]", "array[int]", "array[int]"]:
    """The kind of stamp, and for each row its line and its stamp with and without the offset."""
    columns = table.columns
    at = columns.get("time", columns.get("date", 0))
    on = columns.get("date") if "time" in columns else None
    order = order or date_order(_dates(table, at if on is None else on))
    lines, walls, stamps = array("q"), array("q"), array("q")
    kind: Kind | None = None
    day: Cell = None
    for row in table.rows():
        try:
            if on is not None:
                day = row.cells[on] or day  # some logs give the date only when it changes
            read = stamp(day, row.cells[at], order, unit)
            if read.kind is not (kind := kind or read.kind):
                cause = f"{shown(row.cells[at])} is {read.kind.value}"
                raise ValueError(f"{cause}, but line {lines[0]} has {kind.value}")
            for meaning, cell in _values(table, runs, row):
                runs.add(len(lines), meaning, cell)
        except ValueError as cause:
            raise table.error(row.line, str(cause)) from None
        lines.append(row.line)
        walls.append(read.wall)
        stamps.append(read.wall - read.offset)
    if kind is None:
        raise table.error(table.header_line, "there are no rows below the header")
    return kind, lines, walls, stamps


def _dates(table: Table, column: int) -> Iterator[Cell]:
    """Up to the first that cannot be a date with slashes, which spares most logs a pass."""
    for row in table.rows():
        if (cell := row.cells[column]) is not None:
            if "/" not in str(cell):
                return
            yield cell


def _values(table: Table, runs: _Runs, row: Row) -> Iterator[tuple[Meaning, Cell]]:
    columns = table.columns
    if "signal" in columns:
        if (name := row.cells[columns["signal"]]) is None:
            raise ValueError("the signal's name is missing")
        if meaning := runs.meaning(str(name), row.line):
            yield meaning, row.cells[columns["value"]]
        return
    for index, cell in enumerate(row.cells):
        if cell is not None and index not in columns.values():
            heading = table.header[index] or f"column {index + 1}"
            if meaning := runs.meaning(heading, table.header_line):
                yield meaning, cell
