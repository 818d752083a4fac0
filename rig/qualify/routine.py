"""Tries the routine plan on wiring faults and defects, and notes which cases catch them.

What the plan misses is tried on the other written cases. The next plan that is derived from the
table then has one of those.
"""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from rig.plugin.routine import catches
from rig.plugin.routine.derive import derive
from rig.ports import Controller
from rig.qualify.cases import Case
from rig.qualify.suite import Suite, suite_of
from rig.qualify.wiring import WiringFault, reason_for, wiring_faults
from rig.record.case_ids import function_of
from rig.record.writing import write_text
from rig.sim import defects
from rig.sim.controllers import defective, reference
from rig.sim.defects.register import Defect
from rig.sim.defects.tampered import Tampered

_SPARE_CATCHERS = 4
_MOST_TRIED = 60
"""Of the cases outside the plan, for one fault."""
_NOT_ON_THIS_BENCH = ("SEQ-3", "END-1", "PWR-2")
"""Their defects need real drives, months or a day."""


@dataclass
class Tally:
    tried: int = 0
    missed: list[str] = field(default_factory=list)
    unseen: dict[str, str] = field(default_factory=dict)
    """Those that no test can see at the terminals, each with the reason."""

    def lines(self, what: str) -> Iterator[str]:
        can_be_seen = self.tried - len(self.unseen)
        yield f"  {what}: {can_be_seen - len(self.missed)} of {can_be_seen} found"
        yield from (f"    MISSED: {fault}" for fault in self.missed)
        for reason in dict.fromkeys(self.unseen.values()):
            yield f"    Cannot be seen. {reason}"
            yield from (f"      {fault}" for fault, why in self.unseen.items() if why == reason)


class Trial:
    """Of one site's plan, as it is derived from `table`."""

    def __init__(self, site: str, table: catches.Table) -> None:
        self._suite: Suite = suite_of(site)
        self.site = self._suite.site
        routine, by_id = derive(self.site, table), {case.id: case for case in self._suite.cases}
        self._owed, self._table = routine.owed, table
        self._sketches = {n: c.sketch for n, c in routine.owed.items() if c.sketch and n in by_id}
        self._plan = [by_id[name] for name in routine.chosen if name in self._sketches]
        others = (name for name in self._sketches.keys() - set(routine.chosen))
        by_time = sorted((self._sketches[name].seconds, name) for name in others)
        self._others = [by_id[name] for _, name in by_time if self._is_candidate(name)]
        self._expected = catches.caught(self.site, routine.chosen, table)
        self.measured = catches.Measured(features=sorted(self.site.features), caught_by={})
        self.wiring, self.defects = Tally(), Tally()

    def _is_candidate(self, name: str) -> bool:
        case = self._owed[name]
        return case.is_of_every_day and "virtual-clock" not in case.needs

    def run(self, progress: Callable[[str, int, int], None]) -> None:
        logic = defects.applying_to(self.site)
        faults: list[WiringFault | Defect] = [
            *(each for each in wiring_faults(self.site) if each.kind != "inverted"),
            *(each for each in logic if each.requirement not in _NOT_ON_THIS_BENCH),
        ]
        for done, fault in enumerate(faults, 1):
            self._try_defect(fault) if isinstance(fault, Defect) else self._try_wiring(fault)
            progress(f"{self.site.name}: the routine plan", done, len(faults))

    def _try_defect(self, defect: Defect) -> None:
        controller = defective(self.site, defect)
        self.defects.tried += 1
        if not self._try(defect.name, controller, lambda case: defect.requirement in case.verifies):
            self.defects.missed.append(defect.name)

    def _try_wiring(self, fault: WiringFault) -> None:
        name = f"{fault.signal} {fault}"
        controller = Tampered(reference(self.site), self.site, fault)

        def works_it(case: Case) -> bool:
            if fault.signal not in self.site.stimuli:
                return self._suite.differs(case, controller)
            return not self._sketches[case.id].changes.keys().isdisjoint(name.split())

        self.wiring.tried += 1
        is_hopeless = reason_for(self.site, fault, differed=False) is not None
        if self._try(name, controller, works_it, is_hopeless):
            return
        differed = any(self._suite.differs(case, controller) for case in self._plan)
        if name not in self.measured.caught_by and (why := reason_for(self.site, fault, differed)):
            self.wiring.unseen[name] = why
        else:
            self.wiring.missed.append(name)

    def _try(
        self,
        fault: str,
        controller: Controller,
        is_likely: Callable[[Case], bool],
        is_hopeless: bool = False,
    ) -> bool:
        """Whether the plan finds it."""
        expected = [case for case in self._plan if fault in self._expected.get(case.id, ())]
        likely = (case for case in self._plan if is_likely(case))
        found = self._catchers(controller, 1, expected, self._plan[:1], likely, self._plan)
        if found == [self._plan[0].id]:
            return True  # the first case of every plan needs no entry
        spare = found or self._catchers(
            controller,
            _SPARE_CATCHERS,
            islice(
                filter(is_likely, self._by_promise(fault)), _MOST_TRIED // (1 + 5 * is_hopeless)
            ),
        )
        if not (spare or is_hopeless) and catches.is_wiring(fault):
            spare = self._catchers(controller, 1, self._others)
        if spare:
            self.measured.caught_by[fault] = [catches.key(name) for name in spare]
        return bool(found)

    def _by_promise(self, fault: str) -> list[Case]:
        """The cases outside the plan. First those whose function catches the like of this fault
        elsewhere, then those that name it, and among these one of each function in turn."""
        tables = (*self._table.sites.values(), self.measured)
        like = (c for t in tables for f, c in t.caught_by.items() if _kind(f) == _kind(fault))
        kin = {function_of(key) for keys in like for key in keys}
        words = [word[:6] for word in re.findall(r"[a-z]{5,}", _kind(fault).partition(" stuck")[0])]
        turns = Counter[str]()

        def promise(case: Case) -> tuple[bool, bool, int]:
            function = function_of(catches.key(case.id))
            turns[function] += 1
            return function not in kin, not any(w in case.id for w in words), turns[function]

        return sorted(self._others, key=promise)[: _MOST_TRIED * 5]

    def _catchers(
        self, controller: Controller, most: int, *groups: Sequence[Case] | Iterator[Case]
    ) -> list[str]:
        found: list[str] = []
        tried: set[Case] = set()
        for case in (case for group in groups for case in group if case not in tried):
            tried.add(case)
            found += (c.id for c in self._suite.trials(controller, [case]) if c.verdict == "fail")
            if len(found) == most:
                break
        return found


def _kind(fault: str) -> str:
    return re.sub(r"\b(t\d+\.[ab]\.|c\d+\.)|\.\d+", "", fault)


def write(table: catches.Table, path: Path) -> None:
    """One fault on each line, so that a new measurement can be compared with the last."""

    def site(name: str, measured: catches.Measured) -> str:
        faults = (f"  {json.dumps(f)}: {json.dumps(c)}" for f, c in measured.caught_by.items())
        head = f'{json.dumps(name)}: {{"features": {json.dumps(measured.features)}, "caught_by": {{'
        return f" {head}\n" + ",\n".join(faults) + "\n }}"

    sites = ",\n".join(site(*each) for each in sorted(table.sites.items()))
    write_text(path, [f'{{"format": 1, "sites": {{\n{sites}\n}}}}\n'])
