"""How a rulebook's open points are read, row by row."""

from pathlib import Path

from pydantic import Field

from rig.files import document
from rig.model.fields import File, Model


class Point(Model):
    name: str | None = None
    rows: tuple[str, ...] = Field(min_length=1)
    text: str = Field(min_length=1)


class Readings(File):
    readings: tuple[Point, ...] = ()
    freedoms: tuple[Point, ...] = ()
    """Choices on which no rule depends."""
    unchecked: tuple[Point, ...] = ()
    """Situations in which a defect passes."""


def load_readings(clauses: Path | None) -> Readings:
    """They lie beside the rulebook's table of clauses, if it has any."""
    path = clauses.with_name("readings.yaml") if clauses else None
    return document.read(path).parse(Readings) if path and path.is_file() else Readings(format=1)
