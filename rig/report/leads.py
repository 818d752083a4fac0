"""A finding in words, with the ways to its moment: in the report, and in a debugger."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from textwrap import indent

from rig.record.model import CaseRecord, CheckRecord, Record
from rig.report.causes import Finding
from rig.report.wording import waiver_text
from rig.units import counted

DESIGN = "the site's design"
"""In the place of a case."""
_MOST_FOLLOWING = 3


def address(anchor: str, case: CaseRecord, check: CheckRecord | None) -> str:
    """Within the report; address.js reads it. No character in it means anything to a shell."""
    if check is None:
        return f"#{anchor}"
    number = next(n for n, each in enumerate(case.checks) if each is check)
    return f"#{anchor},check={number}"


def replay_command(record: Record, folder: Path, case: CaseRecord) -> str | None:
    if not (record.firmware and case.traces):
        return None
    return shlex.join(["rig", "replay", str(folder), case.id, "--gdb"])


@dataclass(frozen=True)
class Follower:
    requirements: tuple[str, ...]
    what: str
    cases: int


@dataclass(frozen=True)
class Lead:
    requirements: tuple[str, ...]
    what: str
    case: str
    """The shortest."""
    cases: int
    message: str
    follows: tuple[Follower, ...] = ()
    waiver: str | None = None
    link: str | None = None
    replay: str | None = None

    @property
    def where(self) -> str:
        """The ID can be pasted into a shell."""
        case = self.case if self.case == DESIGN else shlex.quote(self.case)
        return case + f" and {self.cases - 1} more" * (self.cases > 1)

    def details(self) -> str:
        return indent("\n".join([self.message, *self._notes()]), "  ") + "\n"

    def _notes(self) -> Iterator[str]:
        if self.requirements[1:]:
            yield f"fails:   {' '.join(self.requirements)}"
        for each in self.follows[:_MOST_FOLLOWING]:
            rows = " ".join(each.requirements)
            yield f"follows: {rows} {each.what} ({counted(each.cases, 'case')})"
        if rest := self.follows[_MOST_FOLLOWING:]:
            rows = " ".join(dict.fromkeys(row for each in rest for row in each.requirements))
            yield f"follows: {counted(len(rest), 'more check')}, of {rows}"
        for label, text in (("waived", self.waiver), ("see", self.link), ("debug", self.replay)):
            if text:
                yield f"{label + ':':<9}{text}"


def lead(finding: Finding, record: Record, folder: Path | None) -> Lead:
    """Without the run's folder it has no link and no command."""
    within = address(f"case-{finding.place}", finding.case, finding.check)
    return Lead(
        requirements=finding.requirements,
        what=finding.what,
        case=finding.case.id,
        cases=len(finding.cases),
        message=finding.message,
        follows=tuple(Follower(f.requirements, f.what, len(f.cases)) for f in finding.follows),
        waiver=waiver_text(record, finding.waiver) or None,
        link=(folder / "report.html").resolve().as_uri() + within if folder else None,
        replay=replay_command(record, folder, finding.case) if folder else None,
    )
