"""One comparison of a site's figure with the rulebook's."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from rig.checks.verdict import gravest
from rig.model.site_file import Deviating, SiteFile

DesignVerdict = Literal["pass", "fail", "not-verified"]
Bound = Literal["at least", "at most"]

_PLACES = 6
"""Finer than any survey, and coarser than a float's error."""


@dataclass(frozen=True)
class Figure:
    """What the formula gives, and what the rulebook prints if it has the case."""

    formula: float
    table: float | None = None

    @property
    def limit(self) -> float:
        return self.formula if self.table is None else self.table

    @property
    def remark(self) -> str:
        if self.limit == self.formula:
            return ""
        return f"The rulebook prints {self.table:g}; its formula gives {self.formula:g}."


@dataclass(frozen=True)
class DesignResult:
    row: str
    clause: str
    subject: str
    what: str
    verdict: DesignVerdict
    unit: str = ""
    bound: Bound | None = None
    required: float | None = None
    formula: float | None = None
    """Given where the rulebook's formula differs from what it prints."""
    actual: float | None = None
    margin: float | None = None
    note: str = ""

    @property
    def source(self) -> str:
        """A clause that names no rulebook is one of SODB."""
        return f"SODB {self.clause}" if self.clause.startswith("§") else self.clause

    def quantity(self, figure: float | None) -> str:
        return "" if figure is None else f"{round(figure, 2) or figure:g} {self.unit}".rstrip()

    @property
    def limit(self) -> str:
        return "" if self.required is None else f"{self.bound} {self.quantity(self.required)}"

    @property
    def message(self) -> str:
        found = "not known" if self.actual is None else self.quantity(self.actual)
        if self.limit:
            found += f", must be {self.limit}"
        head = f"{self.row} ({self.source}) {self.subject}, {self.what}"
        return f"{head}: {found}. {self.note}".rstrip()


@dataclass(frozen=True)
class DesignRule:
    """A figure that a clause limits, at one place of the site."""

    row: str
    clause: str
    subject: str
    what: str
    unit: str = "m"

    def at_least(self, limit: float | Figure, actual: float, note: str = "") -> DesignResult:
        return self._compared("at least", limit, actual, note)

    def at_most(self, limit: float | Figure, actual: float, note: str = "") -> DesignResult:
        return self._compared("at most", limit, actual, note)

    def stated(
        self, verdict: DesignVerdict, note: str, actual: float | None = None
    ) -> DesignResult:
        """A verdict that no pair of figures gives."""
        found = None if actual is None else round(actual, _PLACES)
        place = (self.row, self.clause, self.subject, self.what)
        return DesignResult(*place, verdict, self.unit, actual=found, note=note)

    def lacks(
        self, key: str, bound: Bound | None = None, limit: float | None = None
    ) -> DesignResult:
        unknown = self.stated("not-verified", f"Add {key} to the site file.")
        required = None if limit is None else round(limit, _PLACES)
        return replace(unknown, bound=bound, required=required)

    def _compared(
        self, bound: Bound, limit: float | Figure, actual: float, note: str
    ) -> DesignResult:
        figure = limit if isinstance(limit, Figure) else Figure(limit)
        spare = actual - figure.limit if bound == "at least" else figure.limit - actual
        margin = round(spare, _PLACES) or 0.0
        return replace(
            self.stated(
                "pass" if margin >= 0 else "fail", f"{note} {figure.remark}".strip(), actual
            ),
            bound=bound,
            required=round(figure.limit, _PLACES),
            formula=figure.formula if figure.remark else None,
            margin=margin,
        )


def declared(
    file: SiteFile, key: Deviating, limit: float | Figure, note: str = ""
) -> tuple[float | Figure, str]:
    """The rulebook's limit, or the deviation that takes its place, and the note to go with it."""
    if not (deviation := file.deviations.get(key)):
        return limit, note
    figure = limit.limit if isinstance(limit, Figure) else limit
    return deviation.value, f"By the deviation {key}; the rulebook has {figure:g}."


def verdict_of(results: Iterable[DesignResult]) -> DesignVerdict:
    found: list[DesignVerdict] = [result.verdict for result in results]
    return gravest(found) if found else "pass"


def merged(results: Iterable[DesignResult]) -> list[DesignResult]:
    """For reading: results that differ only in their subject become one."""
    subjects: dict[DesignResult, list[str]] = {}
    for result in results:
        subjects.setdefault(replace(result, subject=""), []).append(result.subject)
    return [replace(result, subject=", ".join(names)) for result, names in subjects.items()]
