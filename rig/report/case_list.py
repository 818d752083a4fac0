"""The cases as the report lists them, each with its checks and its replays."""

import json
import zlib
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rig.checks.judge import rules_of
from rig.checks.reads import signals_of
from rig.model.site import Site
from rig.record.model import CaseRecord, CheckRecord
from rig.report.causes import consequences, suspects
from rig.report.view.replay import replay_data
from rig.trace.file import read_trace


@dataclass(frozen=True)
class CheckRow:
    number: int
    check: CheckRecord
    role: str
    """`first cause` or `follows`, where the case failed at more than one moment."""
    signals: str
    """As JSON. Empty if there are none to mark."""


@dataclass
class CaseList:
    folder: Path
    site: Site
    replays: Mapping[str, str]
    linked: Set[int]
    """The `id` of each passed check that something in the report leads to."""

    def rows(self, case: CaseRecord) -> Iterator[CheckRow]:
        """Those that did not pass come first."""
        later = consequences(case) if case.verdict == "fail" else []
        numbered = enumerate(case.checks)
        for n, check in sorted(numbered, key=lambda c: (c[1].verdict != "fail", c[1] in later)):
            if check.verdict != "pass":
                is_open = bool(later) and check.verdict == "fail" and check.waiver is None
                role = ("follows" if check in later else "first cause") * is_open
                signals = suspects(check) or self._read_for.get(check.requirement)
                yield CheckRow(n, check, role, json.dumps(signals) if signals else "")
            elif check.requirement in case.verifies or id(check) in self.linked:
                yield CheckRow(n, check, "", "")

    def scenes(self, case: CaseRecord) -> Iterator[tuple[int, str, str, str]]:
        """The place of each trace, its data, its scenario in words, and its exemptions."""
        for number, name in enumerate(case.traces):
            try:
                data = self.replays.get(name) or replay_data(
                    self.site, read_trace(self.folder / name)
                )
            except (OSError, EOFError, ValueError, zlib.error):
                # An interrupt or a full disk can tear the trace of a case that ended in an error.
                continue
            packed, _, words = data.partition(" ")
            stretches = [
                (each.label, round(each.start_s * 1000), round(each.end_s * 1000))
                for each in case.exemptions
                if (each.trace or 0) == number
            ]
            yield number, packed, words, json.dumps(stretches) if stretches else ""

    @cached_property
    def _read_for(self) -> dict[str, list[str]]:
        """All that a requirement's rules read, for a check that does not name its own signals."""
        found: dict[str, dict[str, None]] = {}
        for crossing in self.site.crossings:
            for rule in rules_of(crossing):
                names = dict.fromkeys(map(crossing.terminal, signals_of(crossing, rule.reads)))
                for row in rule.requirements + rule.also:
                    found.setdefault(row, {}).update(names)
        return {row: list(names) for row, names in found.items()}
