"""The cells of a table, and the words and numbers that people put in them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time

Cell = str | int | float | bool | datetime | date | time | None
Record = tuple[int, tuple[Cell, ...]]
"""A line or row number, and its cells."""

MAX_COLUMNS = 1000
MAX_CELL = 32_767
"""Characters; the most that Excel holds."""

_DANISH = str.maketrans({"æ": "ae", "ø": "oe", "å": "aa"})
_UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_LONGEST_NUMBER = 50


def fold(text: str) -> str:
    """What is left of a word without case, spacing, punctuation or a unit in brackets."""
    plain = unicodedata.normalize("NFKC", text).casefold().translate(_DANISH)
    return "".join(filter(str.isalnum, _UNIT.sub("", plain)))


def number(cell: Cell, mark: str | None = None) -> float:
    """The number in a cell, with a decimal point or comma. Raises ValueError with the cause.

    `1,234` and `1.234` can each be read in two ways. They are refused unless the decimal `mark`
    is known, as from `decimal_mark`.
    """
    value = math.nan
    if isinstance(cell, str) and len(cell) <= _LONGEST_NUMBER:
        value = _spelt(cell, mark)
    elif isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e300:
        value = float(cell)
    if not math.isfinite(value):
        raise ValueError(f"{shown(cell)} is not a number")
    return value


def _spelt(cell: str, mark: str | None) -> float:
    text = unicodedata.normalize("NFKC", cell).strip().replace("\N{MINUS SIGN}", "-")
    if _EITHER.fullmatch(text):
        if mark is None:
            whole, decimal = text[:-4] + text[-3:], f"{text[:-4]}.{text[-3:]}0"
            raise ValueError(f"{shown(cell)} is ambiguous: write {whole} or {decimal}")
        text = text if mark in text else text[:-4] + text[-3:]
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else math.nan


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark of the first number in a column that can be read in one way only."""
    for cell in cells:
        if isinstance(cell, str) and len(cell) <= _LONGEST_NUMBER and _NUMBER.fullmatch(cell):
            for mark in ".,":
                if mark in cell and not _EITHER.fullmatch(cell):
                    return mark
    return None


def shown(cell: Cell) -> str:
    """A cell for a message: short, and without control characters."""
    if cell is None:
        return "an empty cell"
    text = str(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")
