"""One run of the suite: opens the bench, follows the cases, and leaves the record."""

import errno
import shlex
import tempfile
import time
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from rig.bench import recovery
from rig.bench.crossing import Crossing, trace_stem
from rig.bench.station import Station, setup_for
from rig.checks.rulebook import rulebook_of
from rig.errors import BenchError, UsageError
from rig.model.bench import load_bench
from rig.model.passable import require_passable
from rig.model.site import load_site
from rig.plugin import conditions, judged_by, outcome, selection
from rig.plugin.ledger import Ledger
from rig.plugin.options import Options
from rig.plugin.owed import owed_cases
from rig.plugin.unit import Unit
from rig.record import assemble
from rig.record.model import CaseRecord, Plan, Record
from rig.report import folder
from rig.report.console import clock_time, summary
from rig.report.view.replay import replay_data
from rig.scenario.scenario import Scenario
from rig.units import SECOND, counted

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
        self._asked = [site.catalogue.known(row) for row in options.requirements]
        if foreign := [row for row in self._asked if row not in site.requirements]:
            why = (
                f": {site.not_applicable[foreign[0]]}" if foreign[0] in site.not_applicable else ""
            )
            raise UsageError(f"{foreign[0]} does not apply to site '{site.name}'{why}")
        if options.plan == "endurance" and bench.racks:
            cause = f"its months need a simulated bench, and '{bench.name}' has racks"
            raise UsageError(f"--plan endurance: {cause}")
        if is_spread and bench.racks:
            cause = f"bench '{bench.name}' has racks, and one controller cannot be shared"
            raise UsageError(f"{cause}: leave out -n")
        self.unit = Unit(bench, options, flashes=options.plays and not is_worker)
        self.ledger.require_the_same(self.unit.fingerprints(), so_far=True)
        if not bench.racks:
            self.unit.flash(None)  # it may put the program for --firmware in place
        self.station = Station(setup_for(bench, options.firmware, options.defect))
        self.unit.identify_firmware()
        self.ledger.require_the_same(self.unit.fingerprints(), so_far=True)
        self.ledger.take_up()
        self.troubles: list[str] = []
        self.notes: list[str] = []
        self.misused = False
        self.done_elsewhere: set[str] = set()
        self.live: Live | None = None
        self._scratch = tempfile.TemporaryDirectory() if is_worker else None
        self._selection = selection.Selection()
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
        options = self.options
        chosen = selection.select(items, self.station, self._asked, options.with_long, options.plan)
        self._selection, items[:] = chosen, chosen.kept
        return chosen.dropped

    def begin(self, items: list[pytest.Item]) -> None:
        """Takes the cases that have ended already out of `items`."""
        self._numbers = {item: n for n, item in enumerate(filter(selection.is_case, items), 1)}
        if not self._numbers:
            of_design = any(row in rulebook_of(self.site).design for row in self._asked)
            why = (self._selection.why_left_out.get(row, "") for row in self._asked)
            hints = ["see `rig site check`"] * of_design + [w for w in why if "--plan" in w]
            raise UsageError("; ".join(["no case is selected", *hints]))
        for item in set(self._selection.kept) - set(items):
            self._selection.unselected.add(outcome.case_id(item))
            for row in self.verifies(item):
                self._selection.why_left_out.setdefault(row, "not selected")
        fingerprints = self.unit.fingerprints()
        self.ledger.require_the_same(fingerprints)
        self.ledger.judge_by(self._judged_by)
        done = self.done_elsewhere | self.ledger.cases.keys()
        if done - set(map(key_of, self._numbers)) and not self._scratch:
            cause = "it has finished cases that are no longer selected"
            raise UsageError(f"{self.options.resume}: the run cannot go on: {cause}")
        items[:] = [item for item in items if key_of(item) not in done]
        if self.options.plays and not self._scratch:
            self._go_live(len(done))
            self.ledger.open(self.site.name, fingerprints)

    def _go_live(self, done: int) -> None:
        if self.options.live_port is not None:
            from rig.report.view.live import Live

            self.station.watcher = self.live = Live(self.site, self.options.live_port)
            self.live.simulated = self.station.setup.simulated
            self.live.begin(len(self._numbers), done)

    def verifies(self, item: pytest.Item) -> list[str]:
        return selection.verifies(self.site, item)

    def case_begins(self, item: pytest.Item) -> Path | None:
        """Returns the start of the names of its traces."""
        if self.live:
            self.live.case_begins(outcome.case_id(item))
        return trace_stem(self.folder, self._numbers[item], item.name) if self.folder else None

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
        if self.live:
            self.live.case_ends(case.id, case.verdict, case.wall_seconds)

    def close(self) -> None:
        try:
            self.station.close()
        except BenchError as error:
            self.troubles.append(f"WARNING: {error}")
        if self.live:
            self.live.close()
        if self._scratch:
            self._scratch.cleanup()

    def record(self) -> Record:
        ledger, unit, setup = self.ledger, self.unit, self.station.setup
        cases = [
            ledger.cases.get(key_of(item))
            or outcome.unplayed(item, self.verifies(item), "skipped", "the run ended before it")
            for item in self._numbers
        ]
        (left_out, unknown), why_left_out = self._left_out(), self._selection.why_left_out
        return Record(
            **assemble.conclusions(self.site, cases, why_left_out, self._asked, self.troubles),
            conditions=conditions.conditions(setup, ledger.started),
            plan=Plan(name=self.options.plan),
            identification=self.options.identification,
            equipment=conditions.equipment(setup),
            firmware=self.options.firmware,
            working_folder=str(Path.cwd()) if self.options.firmware else None,
            firmware_files=unit.firmware_files,
            flashing=unit.flashing,
            inputs=unit.inputs,
            notes=ledger.notes + self.notes,
            wall_seconds=round(ledger.earlier_seconds + time.monotonic() - self._began, 3),
            cases_left_out=len(left_out),
            owed_unknown=unknown,
            judged_by=self._judged_by,
        )

    def _left_out(self) -> tuple[set[str], str | None]:
        """What the site owes and this bench can play, less what the run set out to play.

        With it, why that may not be all.
        """
        left, planned = self._selection.unselected, set(map(outcome.case_id, self._numbers))
        try:
            owed = owed_cases(self.site)
        except UsageError as error:
            return left, str(error)
        beyond = selection.limits_of_the_bench(self.station)
        for name in owed.keys() - planned:
            why = beyond(owed[name].needs)
            if owed[name].plan != self.options.plan:
                why = f"it needs --plan {owed[name].plan}"
            left |= set() if why else {name}
            for row in owed[name].verifies:
                self._selection.why_left_out.setdefault(row, why or "not selected")
        return left, None

    def report(self, orderly: bool = True) -> tuple[int, list[str]]:
        """Write the outputs. Returns the exit status, and the lines for the console.

        `orderly` is false if pytest has found fault, which the cases may not account for.
        """
        assert self.folder
        verdicts = {case.verdict for case in self.ledger.cases.values()}
        if not (orderly or self.troubles) and verdicts <= {"pass", "skipped"}:
            self.troubles.append(
                "INCOMPLETE: pytest failed a test that is no case, or a strict xfail that passed."
            )
        record = self.record()
        status = 2 if self.misused else record.exit_status
        lines = [f"OPERATOR: {undo}" for undo in self.station.to_put_back.values()]
        lines += summary(record, self.folder)
        complete = self.ledger.has_finished(map(key_of, self._numbers))
        try:
            folder.write(self.folder, record, self.site, self.ledger.replays)
        except OSError as error:
            status, complete = status or 3, False
            lines[-1] = f"The outputs could not be written: {error}"
        self.ledger.close(complete)
        again = f"To play what is left: rig run --resume {shlex.quote(str(self.folder))}"
        return status, lines + [again] * (not complete)

    def estimate(self) -> list[str]:
        """What a dry run prints."""
        setup, lines, total = self.station.setup, [], 0.0
        rest_s = recovery.least_time(self.site) / SECOND * setup.keeps_state
        for case in self.ledger.cases.values():
            total += case.scenario_seconds + rest_s * bool(case.scenario_seconds)
            note = "" if case.scenario_seconds else f"  ({case.message})"
            lines.append(f"{clock_time(case.scenario_seconds):>9}  {case.id}{note}")
        if setup.clock.period:
            how = "of bench time, if the controller comes to rest at the first try each time"
        else:
            how = "of train time, which the virtual clock does not wait for"
        return [*lines, f"{counted(len(self.ledger.cases), 'case')}, {clock_time(total)} {how}"]
