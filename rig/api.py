"""The rig from plain Python: play and judge without pytest, and write rules and rulebooks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rig.bench.crossing import Crossing
from rig.bench.station import Station, setup_for
from rig.checks import reads
from rig.checks.design import DesignResult, DesignRule
from rig.checks.exemption import Duty, Exemption, Terms, exemption
from rig.checks.facts import Facts
from rig.checks.finding import Finding, Limit
from rig.checks.owed import Measured, Never, Owed, Within
from rig.checks.rule import Rule, add_rule, rule
from rig.checks.rulebook import Monitor, Rulebook
from rig.checks.run import Run
from rig.errors import UsageError
from rig.model.bench import load_bench
from rig.model.passable import require_passable
from rig.model.rulebook import ClosureTimes, Tables
from rig.model.site import load_site
from rig.record.assemble import add_judgements, judged_case
from rig.record.model import CaseRecord
from rig.trace.timeline import ALWAYS, Timeline

__all__ = [
    "ALWAYS", "ClosureTimes", "DesignResult", "DesignRule", "Duty", "Exemption", "Facts", "Finding",
    "Limit", "Measured", "Monitor", "Never", "Owed", "Rule", "Rulebook", "Tables", "Terms",
    "Timeline", "Within", "add_rule", "conclude", "exemption", "open_crossing", "reads", "rule",
]  # fmt: skip


@contextmanager
def open_crossing(
    site: str = "half-barrier",
    bench: str = "direct",
    *,
    firmware: str | None = None,
    harness: str | None = None,
    defect: str | None = None,
    rack: str | None = None,
    verifies: Sequence[str] = (),
) -> Iterator[Crossing]:
    """What a case has as `crossing`. It flashes nothing, writes no files, and leaves the bench in
    its safe state. Without `verifies` it needs every output wired, and an expectation must name its
    requirement.
    """
    loaded = load_site(site, harness=harness)
    require_passable(loaded)
    wired = load_bench(bench, loaded, rack)
    rows = [wired.site.catalogue.known(row) for row in verifies]
    if foreign := [row for row in rows if row not in wired.site.requirements]:
        raise UsageError(f"{foreign[0]} does not apply to site '{loaded.name}'")
    with Station(setup_for(wired, firmware, defect)) as station:
        yield Crossing(station, wired.site, rows)


def conclude(run: Run, name: str = "") -> CaseRecord:
    """What the record would say of a case that played this and no more."""
    if run.unfinished:
        raise UsageError("an expect(...) lacks its .throughout, .never or .within")
    case = judged_case(run.site, name, run.requirements, run.results)
    return add_judgements(case, [(run.coverage, run.observations)])
