"""Streams the rows of an xlsx file."""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import repeat
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import openpyxl

from rig.errors import UsageError, suggest
from rig.files import package
from rig.files.cells import MAX_CELL, MAX_COLUMNS, Cell, Record

MAX_BYTES = 100_000_000


@dataclass(frozen=True)
class Sheet:
    path: Path
    name: str
    has_formulas: bool

    def records(self, first: int = 1, strict: bool = True) -> Iterator[Record]:
        """From row `first` on. Without `strict`, a formula that has no value is an empty cell."""
        with _explained(self.path), ExitStack() as stack:
            rows = self._rows(stack, first, values=True)
            # openpyxl gives either a formula or its value, so it takes two readings to miss one.
            check = strict and self.has_formulas
            formulas = self._rows(stack, first, values=False) if check else repeat(())
            for line, (row, written) in enumerate(zip(rows, formulas, strict=False), first):
                for cell, source in zip(row, written, strict=False):
                    if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                        raise UsageError(
                            f"{self.path}:{line}: the formula in {source.coordinate} has no stored "
                            "value; open the file in a spreadsheet program and save it"
                        )
                if len(row) > MAX_COLUMNS:
                    raise UsageError(f"{self.path}:{line}: has more than {MAX_COLUMNS} columns")
                yield line, tuple([self._cell(line, cell.value) for cell in row])

    def _rows(self, stack: ExitStack, first: int, values: bool) -> Iterator[Any]:
        sheet = stack.enter_context(_opened(self.path, values))[self.name]
        sheet.reset_dimensions()  # some programs declare too few rows, and the rest would be lost
        rows: Iterator[Any] = sheet.iter_rows(min_row=first)
        return rows

    def _cell(self, line: int, value: Cell | timedelta) -> Cell:
        if isinstance(value, str):
            if len(value) > MAX_CELL:
                raise UsageError(f"{self.path}:{line}: a cell is longer than {MAX_CELL} characters")
            return value.strip() or None
        if isinstance(value, timedelta):
            within_a_day = timedelta() <= value < timedelta(days=1)
            return (datetime.min + value).time() if within_a_day else str(value)
        return value


def sheets(path: Path, name: str | None) -> list[Sheet]:
    """The sheet of that name, or else all that are not hidden."""
    if path.stat().st_size > MAX_BYTES:
        raise UsageError(f"{path}: larger than {MAX_BYTES} bytes; save it as CSV")
    with _explained(path):
        with ZipFile(path) as archive:
            has_formulas = package.vet(archive)
        with _opened(path, values=True) as book:
            states = {sheet.title: sheet.sheet_state for sheet in book.worksheets}
    if name is None:
        names = [title for title, state in states.items() if state == "visible"]
    elif not (names := [title for title in states if title.casefold() == name.casefold()]):
        raise UsageError(f"{path}: has no sheet '{name}'. {suggest(name, states)}")
    return [Sheet(path, title, has_formulas) for title in names]


@contextmanager
def _opened(path: Path, values: bool) -> Iterator[Any]:
    # Remarks on styles and extensions that openpyxl would drop do not concern a reader.
    warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")
    with path.open("rb") as file:  # given a path, openpyxl would judge it by its suffix
        yield openpyxl.load_workbook(file, read_only=True, data_only=values, keep_links=False)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except UsageError:
        raise
    except package.Refused as error:
        raise UsageError(f"{path}: {error}") from None
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        cause = f"{type(error).__name__}: {str(error)[:100]!r}"
        raise UsageError(f"{path}: not an xlsx file, or a damaged one ({cause})") from None
