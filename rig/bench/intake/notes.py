"""Gathers what is wrong with a list, so that the user hears all of it at once."""

from dataclasses import dataclass, field
from pathlib import Path

from rig.errors import UsageError
from rig.files.account import Account
from rig.units import counted

MAX_PROBLEMS = 200


@dataclass
class Notes:
    path: Path
    problems: list[tuple[int, str]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    account: Account = field(default_factory=Account)

    def problem(self, line: int, cause: str) -> None:
        self.problems.append((line, cause))
        if len(self.problems) >= MAX_PROBLEMS:
            raise self._error(f"stopped after {MAX_PROBLEMS} problems")

    def remark(self, text: str) -> None:
        if text not in self.remarks:
            self.remarks.append(text)

    def require_none(self) -> None:
        if count := len(self.problems):
            raise self._error(counted(count, "problem"))

    def _error(self, headline: str) -> UsageError:
        lines = (f"{self.path}:{line}: {cause}" for line, cause in sorted(self.problems))
        return UsageError("\n".join([f"{self.path}: {headline}; nothing was written.", *lines]))
