"""The cases that a site owes: those of the shipped suite and of the lab's, whatever was run."""

import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from unittest.mock import patch

import pytest

from rig.bench.setup import OF_THE_BENCH
from rig.checks.rule import OWN_RULES, Rule
from rig.errors import UsageError
from rig.model.limits import Limits
from rig.model.site import Site
from rig.plugin import selection
from rig.plugin.arguments import suite_of
from rig.plugin.outcome import case_id
from rig.plugin.parts import crossing_of, parameter, parametrize, side_of, variants_of
from rig.plugin.scenario_files import ScenarioCase, is_beside_the_cases
from rig.plugin.sketch import Sketch, Sketcher
from rig.record.case_ids import function_of
from rig.scenario.file import SUFFIXES

Wanted = Callable[[str, "OwedCase"], bool]


@dataclass
class OwedCase:
    verifies: list[str]
    needs: list[str]
    markers: frozenset[str] = frozenset()
    place: str = ""
    """Its crossing, side and platform."""
    variants: tuple[str, ...] = ()
    """Its parameters, but for the parts of the site."""
    condenses: Sequence[str] = ()
    loop: str | None = None
    """The road loop that it is about."""
    is_the_labs: bool = True
    """No rulebook ships a case of this ID."""
    sketch: Sketch | None = None

    @staticmethod
    def of(site: Site, item: pytest.Item) -> "OwedCase":
        side = side_of(site, item)
        return OwedCase(
            selection.verifies(site, item),
            selection.needs(item),
            frozenset(mark.name for mark in item.iter_markers()),
            f"{side.site} {side} {parameter(item, 'platform') or 1}",
            variants_of(item),
            selection.needs(item, "condenses"),
            f"{side.site} {loop}" if (loop := parameter(item, "loop")) else None,
        )

    @property
    def is_of_every_day(self) -> bool:
        return self.markers.isdisjoint(("long", "generated", "endurance"))

    @property
    def fits_any_bench(self) -> bool:
        can_be_played = bool(self.sketch and self.sketch.can_be_played)
        return can_be_played and set(self.needs).isdisjoint(OF_THE_BENCH)


def owed_cases(site: Site, sketched: Wanted | None = None) -> dict[str, OwedCase]:
    """By id. Raises UsageError if a suite cannot be read.

    Only shipped cases are sketched, since a lab's may work its own equipment as they run.
    """
    shipped = _collect(site, site.rulebook.cases, sketched).cases
    for case in shipped.values():
        case.is_the_labs = False
    if (folder := suite_of(site.rulebook)) == site.rulebook.cases:
        return shipped
    return shipped | {
        name: replace(case, is_the_labs=False, sketch=shipped[name].sketch)
        if name in shipped
        else case
        for name, case in _collect(site, folder).cases.items()
    }


def collected(site: Site) -> "_Collector":
    """The suite that a run would play."""
    return _collect(site, suite_of(site.rulebook))


def load_own_checks(site: Site) -> None:
    """Those that the lab's `testcases` register, for judging outside a run."""
    if (folder := suite_of(site.rulebook)) != site.rulebook.cases:
        OWN_RULES.extend(_collect(site, folder).checks)


class _Collector:
    def __init__(self, site: Site, folder: Path, sketched: Wanted | None) -> None:
        self._site, self._folder, self._sketched = site, folder, sketched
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
    def crossing(self, request: pytest.FixtureRequest, coupled_crossing: None) -> Sketcher:
        item = request.node
        return Sketcher(crossing_of(self._site, item), self.cases[case_id(item)].verifies)

    @pytest.fixture
    def site(self, crossing: Sketcher) -> Site:
        return crossing.site

    @pytest.fixture
    def limits(self, crossing: Sketcher) -> Limits:
        return crossing.site.limits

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
            rows = self.functions.setdefault(function_of(case_id(item)), [])
            rows += (row for row in selection.named_rows(self._site, item) if row not in rows)
            if selection.is_case(item) and selection.fits(self._site, item):
                self.cases[case_id(item)] = OwedCase.of(self._site, item)
        except UsageError:  # its rows are not in the lab's catalogue
            self.cases[case_id(item)] = OwedCase([], [])

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        wanted = self._sketched
        names = {name for name, case in self.cases.items() if wanted and wanted(name, case)}
        items[:] = [item for item in items if case_id(item) in names]

    @pytest.hookimpl(tryfirst=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool:
        given, raised = pyfuncitem.funcargs, None
        if isinstance(sketcher := given.get("crossing"), Sketcher):
            try:
                pyfuncitem.obj(**{name: given[name] for name in pyfuncitem._fixtureinfo.argnames})
            except (Exception, pytest.fail.Exception, pytest.skip.Exception) as error:
                raised = error  # the run itself will tell of it
            self.cases[case_id(pyfuncitem)].sketch = sketcher.sketch(raised)
        return True


def _collect(site: Site, folder: Path, sketched: Wanted | None = None) -> _Collector:
    """In a pytest session of its own, which no option of the user's reaches."""
    collector, checks, path = _Collector(site, folder, sketched), [*OWN_RULES], [*sys.path]
    hidden = _take_modules_of_cases(folder)
    arguments = [
        *(str(folder), f"--rootdir={folder}", f"--confcutdir={folder}"),
        f"--config-file={Path(__file__).with_name('pytest.ini')}",
        *("--assert=plain", "--capture=sys", "-Wignore", "-p", "no:terminal"),
        *("-p", "no:cacheprovider", "-p", "no:faulthandler", "-p", "no:logging"),
        *("-p", "no:unraisableexception", "-p", "no:threadexception"),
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
    codes = pytest.ExitCode
    if collector.unreadable or status not in (
        codes.OK,
        codes.TESTS_FAILED,
        codes.NO_TESTS_COLLECTED,
    ):
        raise UsageError(f"{folder / next(iter(collector.unreadable), '')} cannot be collected")
    return collector


def _take_modules_of_cases(folder: Path) -> dict[str, Any]:
    """Two suites have files of the same names, and Python keeps one module for a name."""
    names = {path.stem for path in folder.rglob("*.py") if path.stem.startswith(("test", "conf"))}
    return {name: sys.modules.pop(name) for name in names & sys.modules.keys()}
