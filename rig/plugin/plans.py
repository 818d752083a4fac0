"""Test plans. A plan is a named set of the cases that a site owes."""

from collections import Counter
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Literal, get_args

from rig.errors import UsageError, suggest
from rig.files import document
from rig.files.document import Document
from rig.model.site import Site
from rig.plugin import case_ids
from rig.plugin.owed import OwedCase, owed_cases
from rig.plugin.plan_file import PlanFile
from rig.plugin.routine.derive import derive
from rig.record.model import PlanName

_Part = Literal["include", "exclude"]


class TestPlan:
    __test__ = False

    def __init__(self, name_or_file: str, site: Site) -> None:
        self.name, self._site = name_or_file, site
        self.source: Document | None = None
        self.owed: dict[str, OwedCase] | None = None
        """All that the site owes, if the plan had to know."""
        self._file: PlanFile | None = None
        self._held: set[str] | None = None
        self.untried: list[str] = []
        if name_or_file not in get_args(PlanName):
            self.source = _read(name_or_file)
            self._file = self.source.parse(PlanFile)
            self.name = self._file.name

    @property
    def is_a_choice(self) -> bool:
        """Among the cases of the type test. What it has chosen is played, however long."""
        return self.name not in ("type", "endurance")

    def choose(self, collected: Mapping[str, OwedCase]) -> None:
        """`collected` may have cases that are in no suite."""
        base = self._file.based_on if self._file else self.name
        routine = derive(self._site) if base == "routine" else None
        self.owed = routine.owed if routine else owed_cases(self._site)
        cases = {
            n: c for n, c in {**collected, **self.owed}.items() if self._is_its_kind(c.markers)
        }
        held = set(cases) if base == "type" else set()
        if routine:
            held = {*routine.chosen, *(cases.keys() - self.owed.keys())}
            self.untried = routine.untried if not self._file else []
        self._held = (held | self._listed("include", cases)) - self._listed("exclude", cases)
        if self.source and not self._held:
            raise self.source.error("that leaves no case in the plan", "exclude")

    def _is_its_kind(self, markers: Collection[str]) -> bool:
        return ("endurance" in markers) == (self.name == "endurance")

    def why_not(self, case_id: str, markers: Collection[str]) -> str | None:
        if not self._is_its_kind(markers):
            return f"it needs --plan {'endurance' if 'endurance' in markers else 'type'}"
        if self._held is not None and case_id not in self._held:
            return f"plan '{self.name}' leaves it to the type test"
        return None

    def _listed(self, part: _Part, cases: Mapping[str, OwedCase]) -> set[str]:
        found: set[str] = set()
        source, site = self.source, self._site
        for n, entry in enumerate(getattr(self._file, part, ())):
            assert source
            names = set(cases)
            if (pattern := entry.cases) and not (names := {*case_ids.matching(pattern, cases)}):
                cause = f"no case is '{pattern}' on site '{site.name}'."
                raise source.error(f"{cause} {case_ids.suggestion(pattern, cases)}", part, n)
            if entry.requirement:
                try:
                    row = site.catalogue.known(entry.requirement)
                except UsageError as error:
                    raise source.error(str(error), part, n, "requirement") from None
                names = {name for name in names if row in cases[name].verifies}
            if marker := entry.marker:
                if marker not in (known := sorted({m for c in cases.values() for m in c.markers})):
                    cause = f"no case of the type test has '{marker}'. {suggest(marker, known)}"
                    raise source.error(cause, part, n, "marker")
                names = {name for name in names if marker in cases[name].markers}
            if not names:
                cause = f"it matches no case of the type test on site '{site.name}'"
                raise source.error(cause, part, n)
            found |= names
        return found

    def left_to_type_test(self) -> dict[str, int] | None:
        if self._held is None or self.owed is None:
            return None
        left = (
            n for n, c in self.owed.items() if n not in self._held and self._is_its_kind(c.markers)
        )
        return dict(sorted(Counter(map(_topic, left)).items()))


def _read(name_or_file: str) -> Document:
    path = Path(name_or_file)
    if not (path.exists() or path.suffix or len(path.parts) > 1):
        hint = suggest(name_or_file, get_args(PlanName))
        raise UsageError(f"unknown plan '{name_or_file}'. {hint}")
    return document.read(path)


def _topic(case_id: str) -> str:
    return Path(case_id.partition("::")[0]).stem.removeprefix("test_").replace("_", " ")
