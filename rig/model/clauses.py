"""A rulebook's sources, statement by statement, with the requirements that cover each."""

from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from rig.files import document
from rig.files.document import Misfit
from rig.model.fields import File, Model

Status = Literal["covered", "partly", "missing", "unobservable"]


class Statement(Model):
    clause: str = Field(min_length=1)
    """Its number, or its topic in a source that has no numbers."""
    text: str = Field(min_length=1)
    status: Status
    rows: tuple[str, ...] = ()
    reason: str = ""
    """What is lacking, or why it cannot be seen. For a covered one, a remark on how."""

    @model_validator(mode="after")
    def _accounted_for(self) -> Self:
        is_judged = self.status in ("covered", "partly")
        if is_judged and not self.rows:
            raise Misfit("is missing: name the rows that cover it", "rows")
        if self.rows and not is_judged:
            raise Misfit(f"no row covers what is {self.status}; write partly", "rows")
        if self.status != "covered" and not self.reason.strip():
            raise Misfit("is missing: say why it is not covered", "reason")
        return self


class Source(Model):
    title: str
    statements: tuple[Statement, ...] = Field(min_length=1)


class Clauses(File):
    sources: dict[str, Source] = Field(min_length=1)
    """By the name that the catalogue cites."""


def load_clauses(path: Path) -> Clauses:
    return document.read(path).parse(Clauses)
