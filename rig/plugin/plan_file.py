"""The format of a lab's own test plan."""

import re
from typing import Any, Literal, Self, get_args

from pydantic import field_validator, model_validator

from rig.files.document import Misfit
from rig.model.fields import File, Model
from rig.record.model import PlanName


class Cases(Model):
    """The cases that fit all that is given."""

    cases: str | None = None
    """A case ID in which * stands for any text, or a file or function for all its cases."""
    requirement: str | None = None
    """The cases that were written for it."""
    marker: str | None = None
    """Such as smoke, generated or long."""

    @model_validator(mode="before")
    @classmethod
    def _bare_pattern(cls, value: Any) -> Any:
        return {"cases": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        given = [getattr(self, name) for name in self.model_fields_set]
        if not given or not all(each and each.strip() for each in given):
            raise ValueError("give cases, requirement or marker, and leave none of them empty")
        return self


class PlanFile(File):
    name: str
    """As the record and the protocol are to have it."""
    description: str = ""
    based_on: Literal["type", "routine"] | None = None
    """Without it, the plan has only what it includes."""
    include: tuple[Cases, ...] = ()
    exclude: tuple[Cases, ...] = ()
    """These go, also if they are included."""

    @field_validator("name")
    @classmethod
    def _own_name(cls, name: str) -> str:
        if len(name.strip().splitlines()) != 1:
            raise ValueError("give the plan a name, on one line")
        if {*re.findall(r"[^\W_]+", name.casefold())} - {"plan", "test"} in [
            {each} for each in get_args(PlanName)
        ]:
            raise ValueError(f"'{name}' would be taken for one of the rig's own plans")
        return name.strip()

    @model_validator(mode="after")
    def _has_cases(self) -> Self:
        if not (self.based_on or self.include):
            raise Misfit("the plan has no cases: give based_on, or include some", "include")
        return self
