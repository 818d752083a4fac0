"""The cases that a site owes: those of the shipped suite and of the lab's, whatever was run."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest.mock import patch

import pytest

from rig.checks.rule import OWN_RULES, Rule
from rig.errors import UsageError
from rig.model.site import Site
from rig.plugin import selection
from rig.plugin.arguments import suite_of
from rig.plugin.outcome import case_id
from rig.plugin.parts import parametrize
from rig.plugin.scenario_files import ScenarioCase, is_beside_the_cases
from rig.record.model import PlanName
from rig.scenario.file import SUFFIXES


@dataclass(frozen=True)
class OwedCase:
    verifies: list[str]
    needs: list[str]
    plan: PlanName = "type"


def owed_cases(site: Site) -> dict[str, OwedCase]:
    """By id. Raises UsageError if a suite cannot be read."""
    folders = {site.rulebook.cases, suite_of(site.rulebook)}
    found = (_collect(site, each).cases for each in sorted(folders))
    return {name: case for cases in found for name, case in cases.items()}


def collected(site: Site) -> "_Collector":
    """The suite that a run would play."""
    return _collect(site, suite_of(site.rulebook))


def load_own_checks(site: Site) -> None:
    """Those that the lab's `testcases` register, for judging outside a run."""
    if (folder := suite_of(site.rulebook)) != site.rulebook.cases:
        OWN_RULES.extend(_collect(site, folder).checks)


class _Collector:
    def __init__(self, site: Site, folder: Path) -> None:
        self._site, self._folder = site, folder
        self.cases: dict[str, OwedCase] = {}
        self.functions: dict[str, list[str]] = {}
        """The rows that each names, whether this site has a use for it or not."""
        self.unreadable: list[str] = []
        self.checks: list[Rule] = []

    def pytest_addoption(self, parser: pytest.Parser) -> None:
        from rig.plugin.options import add_options

        add_options(parser)  # a lab's conftest.py may read them

    @pytest.fixture
    def coupled_crossing(self) -> None: ...

    @pytest.fixture
    def crossing(self, coupled_crossing: None) -> None: ...

    @pytest.fixture
    def site(self, crossing: None) -> None: ...

    @pytest.fixture
    def limits(self, crossing: None) -> None: ...

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.File | None:
        if file_path.suffix.lower() in SUFFIXES and is_beside_the_cases(file_path, self._folder):
            return ScenarioCase(file_path, self._site, False).collector(parent)
        return None

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if "crossing" in metafunc.fixturenames:
            parametrize(metafunc, self._site)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if not report.passed:
            self.unreadable.append(report.nodeid)

    def pytest_itemcollected(self, item: pytest.Item) -> None:
        try:
            rows = self.functions.setdefault(case_id(item).partition("[")[0], [])
            rows += (row for row in selection.named_rows(self._site, item) if row not in rows)
            if selection.is_case(item) and selection.fits(self._site, item):
                rows = selection.verifies(self._site, item)
                self.cases[case_id(item)] = OwedCase(
                    rows, selection.needs(item), selection.plan_of(item)
                )
        except UsageError:  # its rows are not in the lab's catalogue
            self.cases[case_id(item)] = OwedCase([], [])


def _collect(site: Site, folder: Path) -> _Collector:
    """In a pytest session of its own, which no option of the user's reaches."""
    collector, checks, path = _Collector(site, folder), [*OWN_RULES], [*sys.path]
    hidden = _take_modules_of_cases(folder)
    arguments = [
        *(str(folder), f"--rootdir={folder}", f"--confcutdir={folder}", "--collect-only"),
        f"--config-file={Path(__file__).with_name('pytest.ini')}",
        *("--assert=plain", "--capture=sys", "-Wignore", "-p", "no:terminal"),
        *("-p", "no:cacheprovider", "-p", "no:faulthandler"),
    ]
    quiet = {"PYTEST_ADDOPTS": "", "PYTEST_PLUGINS": "", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    try:
        with patch.dict(os.environ, quiet):
            status = pytest.main(arguments, plugins=[collector])
    finally:
        _take_modules_of_cases(folder)
        sys.modules.update(hidden)
        collector.checks = [check for check in OWN_RULES if check not in checks]
        OWN_RULES[:], sys.path[:] = checks, path
    if collector.unreadable or status not in (
        pytest.ExitCode.OK,
        pytest.ExitCode.NO_TESTS_COLLECTED,
    ):
        raise UsageError(f"{folder / next(iter(collector.unreadable), '')} cannot be collected")
    return collector


def _take_modules_of_cases(folder: Path) -> dict[str, Any]:
    """Two suites have files of the same names, and Python keeps one module for a name."""
    names = {path.stem for path in folder.rglob("*.py") if path.stem.startswith(("test", "conf"))}
    return {name: sys.modules.pop(name) for name in names & sys.modules.keys()}
