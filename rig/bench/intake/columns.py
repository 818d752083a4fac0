"""Finds the columns of an I/O list."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path

from rig.bench.intake import vocabulary
from rig.errors import UsageError
from rig.files.table import Table, TwoColumns, read_table

_SAMPLE = 5000


def by_terminal(path: Path, sheet: str | None, terminals: Collection[str]) -> Table:
    """A maker's list has both a name and a terminal, and the harness may go by either."""
    known, tables, refusal = {name.casefold() for name in terminals}, [], None
    for find in (by_name, _by_label):
        try:
            tables.append(find(path, sheet))
        except UsageError as error:
            refusal = refusal or error
    if refusal and not tables:
        raise refusal

    def hits(table: Table) -> int:
        cells = (row.cells[table.columns["signal"]] for row in islice(table.rows(), _SAMPLE))
        return sum(str(cell).casefold() in known for cell in cells)

    return max(tables, key=hits)


def by_name(path: Path, sheet: str | None) -> Table:
    try:
        return _table(path, sheet, vocabulary.HEADINGS, dict(vocabulary.FALLBACKS))
    except UsageError:
        fallbacks = dict(vocabulary.FALLBACKS)
        for key, headings in vocabulary.EXPORTS.items():
            fallbacks[key] += headings
        with suppress(UsageError):
            return _table(path, sheet, vocabulary.HEADINGS, fallbacks)
        raise


def _by_label(path: Path, sheet: str | None) -> Table:
    fallbacks = dict(vocabulary.FALLBACKS)
    del fallbacks["signal"]
    return _table(path, sheet, vocabulary.HEADINGS | {"signal": fallbacks.pop("label")}, fallbacks)


def _table(
    path: Path,
    sheet: str | None,
    wanted: Mapping[str, tuple[str, ...]],
    fallbacks: dict[str, tuple[str, ...]],
) -> Table:
    while True:
        headings = {key: own + fallbacks.get(key, ()) for key, own in wanted.items()}
        try:
            return read_table(path, headings, ("signal", "address"), sheet)
        except TwoColumns as clash:
            if not fallbacks.pop(clash.key, None):
                raise
