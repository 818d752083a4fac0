"""Two runs side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from rig.record.model import Record
from rig.report.history import outcomes, timings
from rig.report.history.outcomes import Failure, Loss
from rig.report.history.timings import Move
from rig.report.leads import Lead
from rig.report.wording import order_line, plan_name

Outcome = Literal["no worse", "new failures", "coverage lost"]


@dataclass(frozen=True)
class Heading:
    started: str
    firmware_version: str | None
    verdict: str
    cases: int
    caveats: list[str]
    headline: str = ""
    plan: str = ""
    order: str = ""


@dataclass(frozen=True)
class Comparison:
    """Its fields are the keys of `rig compare --json`."""

    outcome: Outcome
    old: Heading
    new: Heading
    differences: list[str]
    new_failures: list[Failure]
    still_failing: list[Failure]
    fixes: list[Failure]
    lost: list[Loss]
    moved: list[Move]
    format: int = 1
    new_findings: Sequence[Lead] = ()
    """The new failures, by first cause. The next two are the other failures, and the fixes."""
    standing_findings: Sequence[Lead] = ()
    fixed_findings: Sequence[Lead] = ()

    @property
    def exit_status(self) -> int:
        return {"no worse": 0, "new failures": 1, "coverage lost": 3}[self.outcome]


def compare(old: Record, new: Record, folder: Path | None = None) -> Comparison:
    """`folder` is that of the new run. A waiver is shown, and changes no outcome."""
    before, after = outcomes.failures(old), outcomes.failures(new)
    fresh = [failure for key, failure in after.items() if key not in before]
    still = [failure for key, failure in after.items() if key in before]
    gone = [failure for key, failure in before.items() if key not in after]
    fixes = outcomes.fixes(gone, new)
    fixed = set(fixes)
    lost = list(outcomes.losses(old, new, [each for each in gone if each not in fixed]))
    lost += [Loss(None, None, "", "in trouble", t) for t in new.troubles if t not in old.troubles]
    if not any(case.verdict in outcomes.DECIDED for case in new.cases):
        lost.append(Loss(None, None, "", "without a verdict in any case"))
    return Comparison(
        outcome="new failures" if fresh else "coverage lost" if lost else "no worse",
        old=_heading(old),
        new=_heading(new),
        differences=list(_differences(old, new)),
        new_failures=_most_telling_first(fresh, new),
        still_failing=still,
        fixes=fixes,
        lost=lost,
        moved=timings.moves(old, new),
        new_findings=outcomes.by_cause(fresh, new, folder),
        standing_findings=outcomes.by_cause(still, new, folder),
        fixed_findings=outcomes.by_cause(fixes, old),
    )


def _most_telling_first(found: list[Failure], record: Record) -> list[Failure]:
    """One defect breaks many rows. A case that was written for the row tells most."""
    written_for = {case.id: case.verifies for case in record.cases}
    return sorted(found, key=lambda each: each.requirement not in written_for.get(each.case, ()))


def _heading(record: Record) -> Heading:
    return Heading(
        started=record.conditions.started,
        firmware_version=record.identification.firmware_version,
        verdict=record.verdict,
        cases=len(record.cases),
        caveats=record.caveats,
        headline=record.headline,
        plan=plan_name(record),
        order=order_line(record),
    )


def _circumstances(record: Record) -> dict[str, object]:
    conditions = record.conditions
    return {
        "site": conditions.site,
        "plan": record.plan.name,
        "bench": conditions.bench,
        "clock": conditions.clock,
        "controller": "simulated" if conditions.simulated else "real",
        "rig version": conditions.rig_version,
        "decision rule": conditions.decision_rule,
        "time that counts as simultaneous": conditions.simultaneous_seconds,
        **{f"site value {name}": value for name, value in conditions.site_values.items()},
        **{f"tolerance of {row}": value for row, value in conditions.tolerances_seconds.items()},
        **{f"deviation {each.figure}": each.value for each in conditions.deviations},
    }


def _differences(old: Record, new: Record) -> Iterator[str]:
    a, b = _circumstances(old), _circumstances(new)
    for name in a | b:
        if a.get(name) != b.get(name):
            yield f"The {name} was {a.get(name, 'not set')}, and is {b.get(name, 'not set')}."
    for role, file in new.inputs.items():
        if role in old.inputs and old.inputs[role].sha256 != file.sha256:
            yield f"The {role} file differs: {file.name}."
    limits: dict[str, str] = {}
    for _, was, now in timings.paired(old, new):
        if was.limit and now.limit and was.limit != now.limit:
            change = f"{now.what} {now.limit}; before, it {was.limit}"
            limits.setdefault(now.requirement, f"A limit of {now.requirement} differs: {change}.")
    yield from limits.values()
