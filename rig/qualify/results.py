"""The format of qualification.json."""

from typing import Literal

from pydantic import BaseModel, Field

Outcome = Literal["failed", "habit", "stopped", "survived", "unchanged"]
RANK: dict[Outcome, int] = {"unchanged": 0, "survived": 1, "habit": 2, "stopped": 3, "failed": 3}


class DefectResult(BaseModel):
    name: str
    requirement: str
    text: str
    cases: dict[str, list[str]] = {}
    """One row of the matrix: each case in which its outputs differed, and what failed there."""
    same: list[str] = []
    """The cases in which it behaved as the reference controller does."""

    @property
    def caught_by(self) -> list[str]:
        return [case for case, rows in self.cases.items() if self.requirement in rows]


class WiringResult(BaseModel):
    signal: str
    fault: str
    case: str | None = None
    """The first that failed."""
    requirements: list[str] = []
    reason: str | None = None
    """Why no case can find it."""


class MutantResult(BaseModel):
    file: str
    line: int
    was: str
    becomes: str
    outcome: Outcome = "unchanged"
    """`habit`: it failed only a declared habit. `stopped`: it crashed or hung."""
    site: str | None = None
    case: str | None = None
    """The one that caught it; for a survivor, the first in which it differed."""
    requirements: list[str] = []
    freedom: str | None = None
    """The rulebook's freedom by which it is taken for a correct controller."""
    restless: bool = False
    """It is too slow to be compared in more than a few cases."""
    met: set[str] = Field(default=set(), exclude=True)
    """The kinds of case in which it differed and broke no rule."""

    @property
    def killed(self) -> bool:
        return self.outcome in ("failed", "stopped")

    @property
    def caught(self) -> bool:
        return self.outcome in ("failed", "habit", "stopped")

    @property
    def settled(self) -> bool:
        return self.killed or self.restless


class Alarm(BaseModel):
    where: str
    """A case, or a saved scenario file."""
    message: str


class MemberResult(BaseModel):
    name: str
    settings: dict[str, object]
    cases: int = 0
    scenarios: int = 0
    alarms: list[Alarm] = []
    of_the_site: list[Alarm] = []
    """True alarms: with one release detector, no controller can meet REL-2 (SODB §1.6.2)."""


class SearchResult(BaseModel):
    name: str
    found: bool
    scenarios: int
    requirement: str | None = None


class SiteResult(BaseModel):
    site: str
    cases: list[str]
    defects: list[DefectResult] = []
    wiring: list[WiringResult] = []
    family: list[MemberResult] = []
    search: list[SearchResult] = []

    @property
    def missed_defects(self) -> list[DefectResult]:
        return [each for each in self.defects if not each.caught_by]

    @property
    def missed_wiring(self) -> list[WiringResult]:
        return [each for each in self.wiring if not each.case and not each.reason]


class Qualification(BaseModel):
    format: Literal[1] = 1
    verdict: Literal["pass", "fail"] = "pass"
    rig_version: str
    started: str
    wall_seconds: float = 0
    seed: int
    one_in: int
    """Above 1, only a sample was tried."""
    search_budget: int
    sites: list[SiteResult]
    mutants: list[MutantResult] = []

    @property
    def changing(self) -> list[MutantResult]:
        return [each for each in self.mutants if each.outcome != "unchanged"]

    @property
    def survivors(self) -> list[MutantResult]:
        return [each for each in self.mutants if each.outcome == "survived"]

    @property
    def unexplained(self) -> list[MutantResult]:
        return [each for each in self.survivors if not each.freedom]
