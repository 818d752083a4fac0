"""The exemptions of a run, summed up for reading."""

from dataclasses import dataclass

from rig.checks.exemption import Terms
from rig.record.model import Record, RequirementRecord
from rig.report.console import clock_time


@dataclass(frozen=True)
class Use:
    terms: Terms
    cases: list[int]
    seconds: float
    requirements: list[str]


def exempted(record: Record) -> list[Use]:
    order = {row.id: n for n, row in enumerate(record.requirements + record.not_covered)}
    uses = []
    for terms in record.exemption_terms:
        cases = enumerate(record.cases)
        own = [
            (n, each) for n, case in cases for each in case.exemptions if each.name == terms.name
        ]
        rows = {row for _, each in own for row in each.requirements}
        seconds = sum(each.end_s - each.start_s for _, each in own)
        numbers = list(dict.fromkeys(n for n, _ in own))
        uses.append(Use(terms, numbers, seconds, sorted(rows, key=lambda row: order.get(row, 0))))
    return uses


def share_exempted(row: RequirementRecord) -> str:
    """Empty for a row that no rule was held to."""
    judged, lifted = row.judged_seconds or 0, row.exempted_seconds or 0
    if not judged + lifted:
        return ""
    share = f"{clock_time(lifted)} ({100 * lifted / (judged + lifted):.1f} %)" if lifted else "none"
    return f"{clock_time(judged)} judged, {share} exempted"
