"""The site's design in the record."""

from collections.abc import Sequence

from rig.checks.design import DesignResult, merged, verdict_of
from rig.moved import keep_former_names
from rig.record.model import RequirementRecord

Rows = list[RequirementRecord]


def with_design(
    covered: Rows, uncovered: Rows, design: Sequence[DesignResult], asked: Sequence[str]
) -> tuple[Rows, Rows]:
    """Gives the SITE rows their verdicts. Data that a file lacks does not hold a run back."""
    rows, left = list[RequirementRecord](), list[RequirementRecord]()
    for row, was_covered in [(r, True) for r in covered] + [(r, False) for r in uncovered]:
        own = merged(result for result in design if result.row == row.id)
        # A lab may have written a case for a SITE row, and the design does not overrule that.
        if own and (not row.cases or row.verdict == "pass" or verdict_of(own) == "fail"):
            verdict = verdict_of(own)
            reason = " ".join(each.message for each in own if each.verdict == verdict != "pass")
            row = row.model_copy(update={"verdict": verdict, "reason": reason})
            was_covered = verdict != "not-verified" or row.id in asked or bool(row.cases)
        (rows if was_covered else left).append(row)
    return rows, left


keep_former_names(__name__)
