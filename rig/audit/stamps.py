"""From the cells of a log to time stamps: microseconds on the logger's own clock."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from enum import Enum
from functools import lru_cache
from typing import Literal, NamedTuple

from rig.files.table import Cell, number, shown
from rig.units import SECOND

DateOrder = Literal["dmy", "mdy", "ymd"]

DAY = 86_400 * SECOND
EPOCH = datetime(1970, 1, 1)

_MICROSECOND = timedelta(microseconds=1)
_DATE = re.compile(r"(\d{4}|\d\d?)([-./])(\d\d?)\2(\d{4}|\d\d?)(?:$|T|,?\s+(?:kl\.?\s*)?)", re.I)
_TIME = re.compile(
    r"(\d\d?)([:.])(\d\d)(?:\2(\d\d)(?:[.,](\d{1,9}))?)?"
    r"(?:\s*([ap])m)?(?:\s*(Z|UTC|GMT|CES?T|[+-]\d\d(?::?\d\d)?))?",
    re.I,
)
_OFFSETS = {"Z": "+00", "UTC": "+00", "GMT": "+00", "CET": "+01", "CEST": "+02"}
_MOST_SECONDS = 1e10


class Kind(Enum):
    LOCAL = "a local date and time"
    OFFSET = "a date and time with an offset"
    CLOCK = "a time of day"
    SECONDS = "a number of seconds"


class Stamp(NamedTuple):
    kind: Kind
    wall: int
    """As written: since 1970, since midnight, or since the logger's own zero."""
    offset: int = 0


def date_order(cells: Iterable[Cell]) -> DateOrder | None:
    """The order that the first telling date with slashes has. Other dates need none."""
    for cell in cells:
        if not isinstance(cell, str) or not (parts := _DATE.match(cell)):
            continue
        if parts[2] != "/" or len(parts[4]) != 4:
            return None
        if max(int(parts[1]), int(parts[3])) > 12:
            return "dmy" if int(parts[1]) > 12 else "mdy"
    return None


def stamp(day: Cell, moment: Cell, order: DateOrder | None, unit: int = SECOND) -> Stamp:
    """`day` is None where one cell holds it all. Raises ValueError with the cause."""
    if isinstance(moment, datetime):
        offset = (moment.utcoffset() or timedelta()) // _MICROSECOND
        wall = (moment.replace(tzinfo=None) - EPOCH) // _MICROSECOND
        return Stamp(Kind.OFFSET if moment.tzinfo else Kind.LOCAL, wall, offset)
    if isinstance(moment, date):  # as a sheet holds midnight
        return Stamp(Kind.LOCAL, _midnight(moment, order))
    text = moment.isoformat() if isinstance(moment, time) else moment
    if isinstance(text, str):
        # 12.30.05 is a time of day, though it has the shape of a date.
        dated = _DATE.match(text)
        if dated and dated.end() < len(text):
            day, text = dated[0], text[dated.end() :]
        clock = _TIME.fullmatch(text)
        if clock and (day is not None or clock[4] or clock[2] == ":"):
            return _on_the_clock(day, clock, order)
    if day is None and (plain := _seconds(moment, unit)) is not None:
        return Stamp(Kind.SECONDS, plain)
    raise ValueError(f"{shown(moment)} is not a time, such as 2025-03-30 14:05:09.2 or 14.05.09")


def _seconds(cell: Cell, unit: int) -> int | None:
    text = str(cell)
    try:
        count = number(cell, "," if text.rfind(",") > text.rfind(".") else ".")
    except ValueError:
        return None
    if abs(count) * unit > _MOST_SECONDS * SECOND:
        raise ValueError(f"{shown(cell)} is too many seconds; head milliseconds with 'time_ms'")
    return round(count * unit)


def _on_the_clock(day: Cell, clock: re.Match[str], order: DateOrder | None) -> Stamp:
    hour, minute, second = int(clock[1]), int(clock[3]), int(clock[4] or 0)
    if hour > (12 if clock[6] else 23) or minute > 59 or second > 59:
        raise ValueError(f"{shown(clock[0])} is not a time of day")
    if clock[6]:
        hour = hour % 12 + 12 * (clock[6].lower() == "p")
    wall = (3600 * hour + 60 * minute + second) * SECOND + int(f"{clock[5] or ''}000000"[:6])
    if day is None:
        return Stamp(Kind.CLOCK, wall)
    wall += _midnight(day, order)
    if not clock[7]:
        return Stamp(Kind.LOCAL, wall)
    return Stamp(Kind.OFFSET, wall, offset_of(_OFFSETS.get(clock[7].upper(), clock[7])))


def offset_of(text: str) -> int:
    """Of `+01`, `+0100` or `+01:00`."""
    digits = text[1:].replace(":", "")
    minutes = 60 * int(digits[:2]) + int(digits[2:] or 0)
    return (-60 if text[0] == "-" else 60) * minutes * SECOND


@lru_cache(maxsize=64)
def _midnight(day: Cell, order: DateOrder | None) -> int:
    if isinstance(day, str) and (parts := _DATE.match(day)):
        day = _date(parts, order)
    if not isinstance(day, date):
        raise ValueError(f"{shown(day)} is not a date, such as 2025-03-30 or 30-03-2025")
    return (day.toordinal() - EPOCH.toordinal()) * DAY


def _date(parts: re.Match[str], order: DateOrder | None) -> date:
    written = shown(parts[2].join(parts.group(1, 3, 4)))
    first, second, third = map(int, parts.group(1, 3, 4))
    if len(parts[1]) == 4:
        order = "ymd"
    elif order is None and len(parts[4]) == 4 and (parts[2] != "/" or first == second):
        order = "dmy"
    elif order is None:
        raise ValueError(
            f"no date in the file tells the order of day, month and year in {written}; "
            "give --date-order dmy, mdy or ymd"
        )
    numbers = dict(zip(order, (first, second, third), strict=True))
    year = numbers["y"] + 2000 * (numbers["y"] < 100)
    try:
        found = date(year, numbers["m"], numbers["d"])
    except ValueError:
        hint = "" if len(parts[1]) == 4 else "; --date-order gives another order"
        raise ValueError(f"{written} is not a date in the order {order}{hint}") from None
    if not 1900 <= year <= 2200:
        raise ValueError(f"{written} is not between the years 1900 and 2200")
    return found


def written(kind: Kind, wall: int, decimals: int) -> str:
    """A stamp for a message."""
    if kind is Kind.SECONDS:
        return f"{wall / SECOND:.{decimals}f} s"
    text = (EPOCH + wall * _MICROSECOND).isoformat(" ", "microseconds")
    return text[11 if kind is Kind.CLOCK else 0 : 20 + decimals].rstrip(".")
