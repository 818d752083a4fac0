"""One run of the suite: opens the bench, follows the cases, and leaves the record."""

import time
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import pytest

from rig.bench import recovery
from rig.bench.station import Played, Station, setup_for
from rig.design.check import check_design
from rig.errors import BenchError, UsageError
from rig.model.bench import load_bench
from rig.model.passable import require_passable
from rig.model.site import load_site
from rig.plugin import outcome, selection
from rig.plugin.crossing import Crossing
from rig.record import assemble, folder
from rig.record.console import clock_time, summary
from rig.record.design import with_design
from rig.record.model import CaseRecord, Record
from rig.scenario.scenario import Scenario
from rig.units import SECOND

BASE_TIMEOUT_S = 60
_SLOWEST_SIMULATION = 20
"""Times real time. Firmware that is slower still needs pytest's own --timeout."""
_PATIENCE_S = 45
"""Lost in three or more errors in a row, after which the other cases are not tried."""


@dataclass(frozen=True)
class Options:
    site: str
    bench: str
    firmware: str | None
    rack: str | None
    out: str | None
    requirements: list[str]
    with_long: bool
    dry_run: bool
    defect: str | None


class Session:
    def __init__(self, options: Options) -> None:
        self.options = options
        self._started, self._began = datetime.now().astimezone(), time.monotonic()
        self.site = site = load_site(options.site)
        require_passable(site)
        self._asked = [site.catalogue.known(row) for row in options.requirements]
        if foreign := [row for row in self._asked if row not in site.requirements]:
            raise UsageError(f"{foreign[0]} does not apply to site '{site.name}'")
        bench = load_bench(options.bench, site, options.rack)
        self.station = Station(setup_for(bench, options.firmware, options.defect))
        self.folder: Path | None = None
        self.cases: dict[pytest.Item, CaseRecord] = {}
        self.troubles: list[str] = []
        self.misused = False
        self._selection = selection.Selection()
        self._items: list[pytest.Item] = []
        self._played: list[Played] = []
        self._errors_in_a_row: list[CaseRecord] = []

    def connect(self) -> None:
        try:
            self.station.connect()
        except BenchError as error:
            # Each case tries again, so that the record tells what was not run, and why.
            self._errors_in_a_row.append(
                CaseRecord(id="", verdict="error", verifies=[], message=str(error))
            )

    def select(self, items: list[pytest.Item]) -> list[pytest.Item]:
        """Narrows `items`, and returns those that it dropped."""
        chosen = selection.select(items, self.station.setup, self._asked, self.options.with_long)
        self._selection, items[:] = chosen, chosen.kept
        return chosen.dropped

    def begin(self, items: list[pytest.Item], open_folder: bool) -> None:
        self._items = [item for item in items if selection.is_case(item)]
        if not self._items:
            raise UsageError("no case is selected")
        for item in set(self._selection.kept) - set(items):
            self._selection.unselected += 1
            for row in self.verifies(item):
                self._selection.why_left_out.setdefault(row, "not selected")
        if open_folder:
            self.folder = folder.prepare(self.options.out, self.site.name, self._started)

    def verifies(self, item: pytest.Item) -> list[str]:
        return selection.verifies(self.site, item)

    def require_patience(self) -> None:
        errors = self._errors_in_a_row
        if len(errors) >= 3 and sum(case.wall_seconds for case in errors) > _PATIENCE_S:
            raise BenchError(f"not tried, after several errors in a row: {errors[1].message}")

    def timeout_s(self, scenario: Scenario) -> float:
        setup, train_s = self.station.setup, scenario.end / SECOND
        if not setup.clock.period:
            return BASE_TIMEOUT_S + train_s / _SLOWEST_SIMULATION
        by_hand = 2 * setup.bench.file.operator_answer_s * len(scenario.events)
        train_s += recovery.most_time(self.site) / SECOND
        return BASE_TIMEOUT_S + 1.1 * train_s / setup.speed + by_hand * bool(self.station.operator)

    def conclude(
        self,
        item: pytest.Item,
        crossing: Crossing | None,
        raised: outcome.Raised | None,
        wall_s: float,
    ) -> CaseRecord:
        if raised and not raised.errisinstance(pytest.skip.Exception) and not self.options.dry_run:
            self.misused |= raised.errisinstance(UsageError)
        case = outcome.outcome(self.site, item, self.verifies(item), crossing, raised)
        if raised and case.verdict == "error":
            self.station.make_safe_after(raised.value)
        played = crossing.played if crossing else []
        self._played += played
        case.wall_seconds = round(wall_s, 3)
        case.scenario_seconds = sum(each.train_time for each in played) / SECOND
        case.recovery = [step for each in played for step in each.recovery]
        case.recovery_seconds = sum(each.recovery_time for each in played) / SECOND
        case.scans = assemble.scans(each.scans for each in played)
        case.firmware_stderr = self.station.setup.take_log()
        if self.folder:
            paths = (each.path for each in played if each.path and each.path.exists())
            case.traces = [path.relative_to(self.folder).as_posix() for path in paths]
        if case.verdict == "error":
            self._errors_in_a_row.append(case)
        elif case.verdict != "skipped":
            self._errors_in_a_row.clear()
        self.cases[item] = case
        return case

    def close(self) -> None:
        try:
            self.station.close()
        except BenchError as error:
            self.troubles.append(f"WARNING: {error}")

    def record(self) -> Record:
        cases = [
            self.cases.get(item)
            or outcome.unplayed(item, self.verifies(item), "skipped", "the run ended before it")
            for item in self._items
        ]
        rows, uncovered = assemble.requirements(
            self.site, cases, self._selection.why_left_out, self._asked
        )
        design = check_design(self.site)
        rows, uncovered = with_design(rows, uncovered, design, self._asked)
        return Record(
            verdict=assemble.run_verdict(cases, rows, self.troubles),
            conditions=assemble.conditions(self.station.setup, self._started),
            wall_seconds=round(time.monotonic() - self._began, 3),
            cases_left_out=self._selection.unselected,
            troubles=self.troubles,
            scans=assemble.scans(each.scans for each in self._played),
            requirements=rows,
            not_covered=uncovered,
            design=design,
            cases=cases,
        )

    def report(self) -> tuple[int, list[str]]:
        """Write the outputs. Returns the exit status, and the lines for the console."""
        assert self.folder
        record = self.record()
        status = 2 if self.misused else record.exit_status
        lines = [f"OPERATOR: {undo}" for undo in self.station.to_put_back.values()]
        lines += summary(record, self.folder)
        try:
            folder.write(self.folder, record, self.site)
        except OSError as error:
            return status or 3, [*lines[:-1], f"The outputs could not be written: {error}"]
        return status, lines

    def estimate(self) -> list[str]:
        """What a dry run prints."""
        setup, lines, total = self.station.setup, [], 0.0
        rest_s = recovery.least_time(self.site) / SECOND * setup.keeps_state
        for case in self.cases.values():
            total += case.scenario_seconds + rest_s * bool(case.scenario_seconds)
            note = "" if case.scenario_seconds else f"  ({case.message})"
            lines.append(f"{clock_time(case.scenario_seconds):>9}  {case.id}{note}")
        if setup.clock.period:
            how = "of bench time, if the controller comes to rest at the first try each time"
        else:
            how = "of train time, which the virtual clock does not wait for"
        return [*lines, f"{len(self.cases)} cases, {clock_time(total)} {how}"]
