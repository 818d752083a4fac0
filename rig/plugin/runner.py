"""The hooks that follow a run. They do nothing in a pytest session that has no cases."""

import os
import sys
import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

import pytest

from rig.bench.crossing import Crossing
from rig.bench.play.operator import ConsoleOperator
from rig.errors import BenchError, RigError, UsageError
from rig.plugin import ending, spread
from rig.plugin.options import Options
from rig.plugin.parts import crossing_of, parametrize
from rig.plugin.scenario_files import ScenarioCase, is_beside_the_cases
from rig.plugin.selection import is_case
from rig.plugin.session import Session
from rig.plugin.stopping import Stopping
from rig.record.model import CaseRecord
from rig.report.console import clock_time
from rig.scenario.file import SUFFIXES
from rig.scenario.scenario import Scenario
from rig.units import SECOND

_CROSSING = pytest.StashKey[Crossing]()
_ORDERLY = (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED)


class Runner:
    def __init__(self, config: pytest.Config, options: Options, expects_cases: bool) -> None:
        self._config, self._options, self._expects_cases = config, options, expects_cases
        self._session: Session | None = None
        self._refusal: RigError | None = None
        self._current: tuple[pytest.Item, float] | None = None
        self._others_failed = False
        self._lines: list[str] = []
        self._skipped_files: list[str] = []
        self._worker: dict[str, Any] | None = getattr(config, "workerinput", None)
        self._stopping = Stopping(config)
        config.pluginmanager.register(self._stopping)

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        """An error here ends the run before it begins, with its message and no traceback."""
        try:
            yield
        except RigError as error:
            self._refusal = self._refusal or error

    def session(self, is_spread: bool = False) -> Session | None:
        with self._refusing():
            if self._session is None and self._refusal is None:
                if self._worker is not None and spread.KEY not in self._worker:
                    raise UsageError("to spread cases over processes, give --site or --bench")
                self._session = Session(self._options, self._worker is not None, is_spread)
                if self._worker is not None:
                    spread.join(self._session, self._worker)
        return None if self._refusal else self._session

    def spread_if_asked(self) -> None:
        given = self._config.option
        if not self._expects_cases or self._worker is not None or not getattr(given, "tx", None):
            return
        if self._options.plays and (session := self.session(is_spread=True)):
            given.dist = given.dist if given.dist.startswith(("load", "work")) else "load"
            self._config.pluginmanager.register(spread.Collector(self._config, session))
        else:
            given.dist = "no"

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self) -> bool | None:
        terminal = self._config.pluginmanager.get_plugin("terminalreporter")
        if terminal and self._expects_cases:
            terminal.startpath = self._config.rootpath  # not a long path into site-packages
        return True if self._expects_cases and not self.session() else None

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.File | None:
        by_name = self._expects_cases and parent.session.isinitpath(file_path)
        wanted = by_name or is_beside_the_cases(file_path, self._config.rootpath)
        if file_path.suffix.lower() in SUFFIXES and wanted and (session := self.session()):
            with self._refusing():
                case = ScenarioCase(file_path, session.site, by_name)
                if collector := case.collector(parent):
                    return collector
                session.notes += case.remarks
        return None

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.skipped:
            self._skipped_files.append(f"INCOMPLETE: {report.nodeid} skipped itself.")
        if report.failed and self._expects_cases:
            lines = [line.removeprefix("E").strip() for line in report.longreprtext.splitlines()]
            places = [line for line in lines if report.fspath.rpartition("/")[2] in line]
            cause = f"{(places or [report.nodeid])[-1]}: {(lines or [''])[-1]}"
            self._refusal = self._refusal or UsageError(cause)

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if "crossing" in metafunc.fixturenames and (session := self.session()):
            parametrize(metafunc, session.site)

    @pytest.hookimpl(wrapper=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> Generator[None]:
        session = self.session() if self._expects_cases or any(map(is_case, items)) else None
        with self._refusing():
            if session:
                if self._options.plays:
                    session.connect()
                self._config.hook.pytest_deselected(items=session.select(items))
        yield  # -k and -m have their say
        with self._refusing():
            if session and not self._refusal:
                session.begin(items)
                session.troubles += self._skipped_files
                self._stopping.take_charge(filter(is_case, items))
        if self._refusal:
            items.clear()

    def pytest_report_collectionfinish(self) -> str | list[str]:
        if not self._session or self._refusal:
            return []
        setup = self._session.station.setup
        line = f"Site {setup.site.name}, bench {setup.bench.name}. Controller: {setup.controller}."
        return [line, *([f"Watch it at {live.url}"] if (live := self._session.live) else [])]

    @pytest.hookimpl(wrapper=True)
    def pytest_runtestloop(self) -> Generator[None, Any, Any]:
        if self._session and not self._refusal:
            self._session.unit.flash(self._session.station)
        return (yield)

    def crossing(self, item: pytest.Item) -> Crossing:
        session = self._session
        assert session

        def before_playing(scenario: Scenario) -> None:
            session.require_readiness()
            session.station.progress = partial(
                self._stopping.allow, item, session.timeout_s(scenario)
            )
            session.station.progress()
            terminal = self._config.pluginmanager.get_plugin("terminalreporter")
            if terminal and session.station.setup.clock.period:
                takes, left_s = clock_time(scenario.end / SECOND), session.progress.seconds_left()
                left = f"; {clock_time(left_s)} left" if left_s else ""
                capture = self._config.pluginmanager.get_plugin("capturemanager")
                with capture.global_and_fixture_disabled() if capture else nullcontext():
                    terminal.write(f"\n  {item.name} ({takes}{left}) ", flush=True)

        if self._config.getoption("operator") and not session.station.operator:
            session.station.operator = self._operator()
        stem = session.case_begins(item)
        site = crossing_of(session.site, item)
        item.stash[_CROSSING] = Crossing(
            session.station,
            site,
            session.verifies(item),
            stem,
            before_playing,
            not self._options.plays,
        )
        self._current = item, time.monotonic()
        return item.stash[_CROSSING]

    def _operator(self) -> ConsoleOperator:
        """On copies of the console's own streams, which pytest has replaced."""
        capture = self._config.pluginmanager.get_plugin("capturemanager")
        if capture:
            capture.suspend_global_capture(in_=True)
        keyboard, screen = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
        if capture:
            capture.resume_global_capture()
        return ConsoleOperator(keyboard, screen)

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if not self._session or not is_case(item) or not (call.when == "call" or call.excinfo):
            return report
        if call.when == "teardown":
            trouble = f"ERROR after {item.name}: {call.excinfo}"
            if self._worker is None:
                self._session.troubles.append(trouble)
            else:
                setattr(report, spread.KEY, {"troubles": [trouble]})
            return report
        self._current = None
        crossing = item.stash.get(_CROSSING, None)
        case = self._session.conclude(item, crossing, call.excinfo, call.duration)
        if crossing:
            crossing.runs.clear()  # each holds a whole trace
        if not self._options.dry_run or call.excinfo:
            _tell_pytest(report, item, case)
        if self._worker is not None:
            setattr(report, spread.KEY, spread.results_of(self._session, case))
        item.session.shouldstop = item.session.shouldstop or self._session.why_stop or False
        return report

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        verdict = dict(report.user_properties).get("rig_verdict")
        self._others_failed |= report.failed and verdict in (None, "pass")

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self, report: pytest.TestReport) -> tuple[str, str, str] | None:
        verdict = dict(getattr(report, "user_properties", ())).get("rig_verdict")
        if self._options.dry_run and self._session and not report.failed:
            return "", "", ""
        if report.failed and verdict in ("error", "inconclusive"):
            return str(verdict), str(verdict)[0].upper(), str(verdict).upper()
        return None

    def pytest_keyboard_interrupt(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        if self._session and not self._refusal:
            cause = f"interrupted by {str(excinfo.value) or 'Ctrl-C'}"
            self._session.troubles.append(f"INCOMPLETE: the run was {cause}.")
            self._session.was_interrupted = not isinstance(
                excinfo.value, pytest.Session.Interrupted
            )
            if self._current:
                item, began = self._current
                try:
                    raise BenchError(cause)
                except BenchError:
                    raised = pytest.ExceptionInfo.from_current()
                crossing, wall_s = item.stash[_CROSSING], time.monotonic() - began
                self._session.conclude(item, crossing, raised, wall_s, interrupted=True)

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if ours := self._session:
            self._stopping.turn_deaf()
            ours.close()
        if self._worker is not None and ours:
            pass  # the main process concludes
        elif self._refusal:
            session.exitstatus = 2 if isinstance(self._refusal, UsageError) else 3
        elif ours and ours.folder:
            orderly = session.exitstatus in _ORDERLY
            session.exitstatus, self._lines = ending.report(ours, orderly, self._others_failed)
        elif ours and ours.troubles:
            session.exitstatus, self._lines = 3, ours.troubles
        elif ours and self._options.dry_run:
            self._lines = ours.bench_time.listing([*ours.ledger.cases.values()])
            session.exitstatus = 2 if session.testsfailed else 0
        elif self._expects_cases and session.exitstatus in (*_ORDERLY, pytest.ExitCode.INTERRUPTED):
            session.exitstatus, self._lines = 3, ["INCOMPLETE: no case was played."]
        self._stopping.hand_back()

    def pytest_unconfigure(self) -> None:
        if self._session and self._session.live:
            self._session.live.close()
        if self._lines:
            print("\n" + "\n".join(self._lines))
        if self._refusal:
            print(f"rig: {self._refusal}", file=sys.stderr)


def _tell_pytest(report: pytest.TestReport, item: pytest.Item, case: CaseRecord) -> None:
    report.user_properties.append(("rig_verdict", case.verdict))
    if case.verdict == "skipped":
        report.outcome = "skipped"
        report.longrepr = (str(item.path), (item.location[1] or 0) + 1, case.message)
    elif case.verdict != "pass":
        report.outcome, report.longrepr = "failed", case.message
