"""The suite on one site, ready to be played against one controller after another."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

import pytest

from rig.bench.crossing import Crossing
from rig.bench.simulated import SimulatedSetup
from rig.bench.station import Station
from rig.checks.facts import Facts
from rig.checks.run import Run
from rig.errors import BenchError
from rig.files import library
from rig.model.bench import load_bench
from rig.plugin.outcome import outcome
from rig.ports import Controller
from rig.qualify.cases import Case, collect
from rig.qualify.tape import Tape
from rig.record.model import CaseRecord, PlanName
from rig.sim.controllers import reference

REAL_DRIVES = str(Path(__file__).with_name("real-drives.yaml"))


class _Unjudged(Crossing):
    def _judge(self, facts: Facts, run: Run) -> None:
        """Only what the controller was told and answered is wanted."""


class Suite:
    def __init__(self, site: str, bench: str, plan: PlanName = "type") -> None:
        self.cases = collect(site, bench, [f"--rig-plan={plan}"])
        self.site = self.cases[0].site.crossings[0]
        self._setup = SimulatedSetup(load_bench(bench, self.site), None)
        self.station = Station(self._setup)
        self.station.connect()
        self._tapes: dict[Case, Tape] = {}
        self._sound: dict[Case, bool] = {}

    def fit(self, controller: Controller) -> None:
        self._setup.cabinet.controller = controller

    def play(
        self, case: Case, controller: Controller, kind: type[Crossing] = Crossing
    ) -> CaseRecord:
        """With the verdict that `rig run` would give."""
        self.fit(controller)
        crossing, raised = kind(self.station, case.site, case.verifies), None
        own = {"crossing": crossing} if "crossing" in case.arguments else {}
        try:
            case.item.obj(**case.arguments | own)
        except (Exception, pytest.fail.Exception, pytest.skip.Exception):
            raised = pytest.ExceptionInfo.from_current()
        return outcome(self.site, case.item, case.verifies, crossing, raised)

    def differs(self, case: Case, controller: Controller) -> bool:
        """Whether any output differs from the reference controller's, at any time."""
        if case not in self._tapes:
            self._tapes[case] = Tape(reference(self.site))
            self.play(case, self._tapes[case], _Unjudged)
        try:
            return not self._tapes[case].is_matched_by(controller)
        except BenchError:
            return True

    def trials(self, controller: Controller, cases: Iterable[Case]) -> Iterator[CaseRecord]:
        """The cases in which a controller differs, and which the reference controller passes."""
        for case in cases:
            if self.differs(case, controller):
                played = self.play(case, controller)
                if played.verdict == "pass" or self._is_sound(case):
                    yield played

    def _is_sound(self, case: Case) -> bool:
        if case not in self._sound:
            self._sound[case] = self.play(case, reference(self.site)).verdict == "pass"
        return self._sound[case]


@lru_cache(maxsize=2)
def suite_of(site: str, bench: str = library.DIRECT) -> Suite:
    """A worker keeps the one that it is busy with."""
    return Suite(site, bench)


def failed_rows(case: CaseRecord) -> list[str]:
    return list(dict.fromkeys(c.requirement for c in case.checks if c.verdict == "fail"))
