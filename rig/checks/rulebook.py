"""What a rulebook gives the rig."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rig.checks.design import DesignResult
from rig.checks.exemption import Exemption, Terms
from rig.checks.facts import Facts
from rig.checks.finding import Finding
from rig.checks.rule import Rule
from rig.model.rulebook import SiteRules
from rig.model.site import Site
from rig.trace.trace import Trace


@dataclass(frozen=True)
class Observation:
    """A hazard that the rulebook allows. It is told, and counts against nobody."""

    what: str
    source: str
    """The clause that allows it."""
    at_seconds: float
    detail: str

    @property
    def message(self) -> str:
        return f"{self.what} ({self.source}).\n{self.detail}"


Watched = tuple[int, int, Finding | Terms]
"""A stretch of time, with what was found in it, or the exemption that kept it from being judged."""


@dataclass(frozen=True)
class Monitor:
    """Judges one requirement from the bare trace, without the facts and the exemptions."""

    requirement: str
    watch: Callable[[Site, Trace], Iterable[Watched]]
    accepts: Sequence[Terms] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Rulebook(SiteRules):
    rules: Sequence[Rule]
    """What judges a trace."""
    exemptions: Sequence[Exemption] = ()
    """The table of what is let off."""
    design: Mapping[str, Callable[[Site], Iterable[DesignResult]]] = field(default_factory=dict)
    """The rules for a site file, by requirement."""
    monitors: Sequence[Monitor] = ()
    """They judge a requirement from the bare trace."""
    rows_by_ground: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The requirements that each ground of a call, a wait or a hold stands for."""
    observe: Callable[[Facts], Iterable[Observation]] = lambda _: ()
    """Finds the hazards that it allows."""
    clauses: Path | None = None
    """The table of what its sources demand, and of the requirements that cover that. A
    `readings.yaml` beside it says how open points are read.
    """

    @property
    def terms(self) -> list[Terms]:
        """Of every exemption, those of the monitors too."""
        named = (each for rule in self.rules for each in rule.exempt if isinstance(each, Exemption))
        found = [each.terms for each in (*self.exemptions, *named)]
        return list(dict.fromkeys([*found, *(t for each in self.monitors for t in each.accepts)]))


def rulebook_of(site: Site) -> Rulebook:
    assert isinstance(site.rulebook, Rulebook)
    return site.rulebook


def check_design(site: Site) -> list[DesignResult]:
    design = rulebook_of(site).design
    return [result for row in design if row in site.requirements for result in design[row](site)]
