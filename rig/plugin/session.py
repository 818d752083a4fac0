"""One run of the suite: opens the bench, follows the cases, and leaves the record."""

import errno
import tempfile
import time
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from rig.bench.crossing import Crossing, trace_stem
from rig.bench.station import Station, setup_for
from rig.errors import BenchError, UsageError
from rig.model.bench import load_bench
from rig.model.passable import require_passable
from rig.model.site import load_site
from rig.plugin import conditions, judged_by, outcome, selection
from rig.plugin.arguments import suite_of
from rig.plugin.bench_time import BenchTime
from rig.plugin.ledger import Ledger
from rig.plugin.options import Options
from rig.plugin.retest import Retest
from rig.plugin.scope import Scope
from rig.plugin.unit import Unit
from rig.record import assemble, retest_folder, waivers
from rig.record.model import CaseRecord, Plan, Record
from rig.report.view.progress import Progress
from rig.report.view.replay import replay_data
from rig.scenario.scenario import Scenario
from rig.units import SECOND

if TYPE_CHECKING:
    from rig.report.view.live import Live

BASE_TIMEOUT_S = 60
"""For a case to show that it is getting on. It starts anew whenever a scenario has."""
_JUDGING_PACE = 20
"""Times real time. Judging a trace is far faster than this."""
_PATIENCE_S = 45
"""Lost in three or more errors in a row, after which the other cases are not tried."""
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS)


def key_of(item: pytest.Item) -> str:
    """A file outside the root folder has no name in its node id."""
    return f"{item.path.name} {item.nodeid}"


class Session:
    def __init__(self, options: Options, is_worker: bool = False, is_spread: bool = False) -> None:
        self.options, self._began = options, time.monotonic()
        self.ledger = Ledger(options, options.resume if options.plays and not is_worker else None)
        site = load_site(options.site, harness=options.harness)
        require_passable(site)
        bench = load_bench(options.bench, site, options.rack)
        self.site = site = bench.site
        self.scope = Scope(site, options)
        self.waivers = (
            None if options.waivers is None else waivers.read(Path(options.waivers), site)
        )
        self.retest = None if options.earlier is None else Retest(options, site)
        if options.plan == "endurance" and bench.racks:
            cause = f"its months need a simulated bench, and '{bench.name}' has racks"
            raise UsageError(f"--plan endurance: {cause}")
        if is_spread and bench.racks:
            cause = f"bench '{bench.name}' has racks, and one controller cannot be shared"
            raise UsageError(f"{cause}: leave out -n")
        self.unit = Unit(bench, options, options.plays and not is_worker, self.scope.plan.source)
        self.ledger.require_the_same(self.unit.fingerprints(), so_far=True)
        if not bench.racks:
            self.unit.flash(None)  # it may put the program for --firmware in place
        self.station = Station(setup_for(bench, options.firmware, options.defect))
        self.unit.identify_firmware()
        self.ledger.require_the_same(self.unit.fingerprints(), so_far=True)
        self.ledger.take_up()
        self.troubles: list[str] = []
        self.notes: list[str] = []
        self.misused = self.was_interrupted = False
        self.done_elsewhere: set[str] = set()
        self.live: Live | None = None
        self._scratch = tempfile.TemporaryDirectory() if is_worker else None
        self.bench_time = BenchTime(self.station.setup, has_a_plan=options.plan is not None)
        self.progress = Progress()
        self._numbers: dict[pytest.Item, int] = {}
        self._errors_in_a_row: list[CaseRecord] = []
        self._judged_by: dict[str, str] = {}

    @property
    def folder(self) -> Path | None:
        return Path(self._scratch.name) if self._scratch else self.ledger.folder

    @property
    def why_stop(self) -> str | None:
        lost = "a link that stayed down" if self.station.link_is_lost else None
        return self.ledger.unsaved or lost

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
        self._judged_by = {"cases": judged_by.cases(items), "checks": judged_by.checks(self.site)}
        chosen = self.scope.select(items, self.station, self.retest)
        items[:] = chosen.kept
        return chosen.dropped

    def begin(self, items: list[pytest.Item]) -> None:
        """Takes the cases that have ended already out of `items`."""
        self._numbers = {item: n for n, item in enumerate(filter(selection.is_case, items), 1)}
        self.scope.narrow_to(items)
        fingerprints = self.unit.fingerprints()
        self.ledger.require_the_same(fingerprints)
        self.ledger.judge_by(self._judged_by)
        done = self.done_elsewhere | self.ledger.cases.keys()
        if done - set(map(key_of, self._numbers)) and not self._scratch:
            cause = "it has finished cases that are no longer selected"
            raise UsageError(f"{self.options.resume}: the run cannot go on: {cause}")
        items[:] = [item for item in items if key_of(item) not in done]
        if self.options.plays and not self._scratch:
            self._follow_the_time(
                [outcome.case_id(i) for i in items if i in self._numbers], len(done)
            )
            self.ledger.open(self.site.name, fingerprints)
            if self.retest and self.retest.work:
                retest_folder.note(self.retest.work, self.retest.attempt(self.record([])))

    def _follow_the_time(self, names: list[str], done: int) -> None:
        setup, port = self.station.setup, self.options.live_port
        if not (real_time := bool(setup.clock.period)) and port is None:
            return
        planned_s = self.bench_time.planned_s(names, self.scope.sketches(set(names)))
        self.progress = Progress(len(self._numbers), done, planned_s=planned_s, real_time=real_time)
        if port is not None:
            from rig.report.view.live import Live

            self.station.watcher = self.live = Live(self.site, port)
            self.live.simulated = setup.simulated
            self.live.begin(len(self._numbers), done, planned_s, real_time)

    def verifies(self, item: pytest.Item) -> list[str]:
        return selection.verifies(self.site, item)

    def case_begins(self, item: pytest.Item) -> Path | None:
        """Returns the start of the names of its traces."""
        if self.live:
            self.live.case_begins(outcome.case_id(item))
        stem = self.folder and trace_stem(self.folder, self._numbers[item], item.name)
        work = self.retest and self.retest.work
        return stem.with_name(f"{work.name}-{stem.name}") if stem and work else stem

    def require_readiness(self) -> None:
        if self.unit.failure:
            raise BenchError(self.unit.failure)
        errors = self._errors_in_a_row
        if len(errors) >= 3 and sum(case.wall_seconds for case in errors) > _PATIENCE_S:
            raise BenchError(f"not tried, after several errors in a row: {errors[1].message}")

    def timeout_s(self, scenario: Scenario) -> float:
        """Of all that is done between two scans: an operator's steps before, and judging after."""
        bench = self.station.bench.file
        by_hand = bench.operator_answer_s * len(self.station.to_put_back)
        firmware_s = 10 * bench.simulation.firmware_timeout_s if bench.simulation else 0
        return BASE_TIMEOUT_S + by_hand + firmware_s + scenario.end / SECOND / _JUDGING_PACE

    def conclude(
        self,
        item: pytest.Item,
        crossing: Crossing | None,
        raised: outcome.Raised | None,
        wall_s: float,
        interrupted: bool = False,
    ) -> CaseRecord:
        if raised and not raised.errisinstance(pytest.skip.Exception) and not self.options.dry_run:
            self.misused |= raised.errisinstance(UsageError)
        case = outcome.outcome(self.site, item, self.verifies(item), crossing, raised)
        if cause := self.unit.changed():
            case = outcome.unplayed(item, case.verifies, "error", cause)
        if raised and case.verdict == "error":
            self.station.make_safe_after(raised.value)
        if raised and isinstance(raised.value, OSError) and raised.value.errno in _NO_ROOM:
            self.ledger.cannot_write(raised.value)
        outcome.add_how_it_went(case, crossing.played if crossing else [], wall_s, self.folder)
        if crossing:
            outcome.add_what_was_met(case, item, crossing)
            self.bench_time.note(case, crossing.scenarios, self.options.plays)
        if crossing and len(crossing.runs) == len(case.traces):
            replays = (replay_data(self.site, run.trace) for run in crossing.runs)
            self.ledger.replays |= dict(zip(case.traces, replays, strict=True))
        case.firmware_stderr = self.station.setup.take_log()
        if case.verdict == "error":
            self._errors_in_a_row.append(case)
        elif case.verdict != "skipped":
            self._errors_in_a_row.clear()
        self.keep(item, case, finished=not (interrupted or self.ledger.unsaved))
        return case

    def keep(self, item: pytest.Item, case: CaseRecord, finished: bool = True) -> None:
        self.ledger.add(key_of(item), case, finished)
        self.progress.add(case.id, case.verdict, case.wall_seconds)
        if self.live:
            self.live.case_ends(case.id, case.verdict, case.wall_seconds)

    def close(self) -> None:
        """The live page stays until the outputs are written."""
        try:
            self.station.close()
        except BenchError as error:
            self.troubles.append(f"WARNING: {error}")
        if self._scratch:
            self._scratch.cleanup()

    @property
    def has_finished(self) -> bool:
        return self.ledger.has_finished(map(key_of, self._numbers))

    def cases(self) -> list[CaseRecord]:
        """All that the run set out to play."""
        return [
            self.ledger.cases.get(key_of(item))
            or outcome.unplayed(item, self.verifies(item), "skipped", "the run ended before it")
            for item in self._numbers
        ]

    def record(self, cases: list[CaseRecord]) -> Record:
        """Of these cases, as if they were the whole plan."""
        ledger, unit, setup, scope = self.ledger, self.unit, self.station.setup, self.scope
        return Record(
            **assemble.conclusions(
                self.site, cases, scope.why_left_out, scope.asked, self.troubles
            ),
            conditions=conditions.conditions(setup, ledger.started),
            plan=Plan(name=scope.plan.name),
            left_to_type_test=scope.plan.left_to_type_test(),
            untried=scope.plan.untried or None,
            identification=self.options.identification,
            equipment=conditions.equipment(setup),
            firmware=self.options.firmware,
            working_folder=str(Path.cwd()) if self.options.firmware else None,
            call=self.options.call(suite_of(self.site.rulebook)),
            firmware_files=unit.firmware_files,
            flashing=unit.flashing,
            inputs=unit.inputs,
            notes=ledger.notes + self.notes,
            wall_seconds=round(ledger.earlier_seconds + time.monotonic() - self._began, 3),
            cases_left_out=0,
            judged_by=self._judged_by,
        )
