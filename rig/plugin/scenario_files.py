"""Collects a scenario file as a case."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from difflib import SequenceMatcher
from pathlib import Path

import pytest

from rig.bench.crossing import Crossing
from rig.errors import NotApplicable, UsageError
from rig.files import document, library
from rig.files.document import Document
from rig.model.site import Site
from rig.plant.schedule import schedule
from rig.scenario.file import Reader, ScenarioFile
from rig.scenario.scenario import Scenario
from rig.units import seconds


def is_beside_the_cases(path: Path, root: Path) -> bool:
    """The plugin is loaded in every pytest run, and must leave other YAML alone."""
    inside = path.relative_to(root.parent).parts if path.is_relative_to(root) else ()
    return "testcases" in inside[:-1]


@contextmanager
def _blaming(source: Document, *key: str | int) -> Iterator[None]:
    try:
        yield
    except UsageError as error:
        raise source.error(str(error), *key) from None


class ScenarioCase:
    """Read at once, so that a wrong file stops the run before it begins."""

    def __init__(self, path: Path, site: Site, by_name: bool) -> None:
        self._path, source = path, document.read(path)
        file = source.parse(ScenarioFile)
        self.applies = by_name or file.site in (None, site.name)
        self.remarks: list[str] = []
        if not self.applies and file.site and file.site not in library.named("sites"):
            # Names that differ in a number, as those of a line's crossings do, are no misspelling.
            one, other = file.site.casefold(), site.name.casefold()
            same_numbers = re.findall(r"\d+", one) == re.findall(r"\d+", other)
            if same_numbers and SequenceMatcher(None, one, other).ratio() >= 0.85:
                cause = f"there is no site '{file.site}'. Did you mean '{site.name}'?"
                raise source.error(cause, "site")
            self.remarks = [f"LEFT OUT: {path.name} is for '{file.site}', which is no known site."]
        self._parts = Reader(source, site).parts(file) if self.applies else []
        self._until = None if file.until_s is None else seconds(file.until_s)
        with _blaming(source, "verifies"):
            self._rows = [site.catalogue.known(row) for row in file.verifies]
        with _blaming(source, "until_s"):
            Scenario.of(site, *self._parts, until=self._until)
        for n, event in enumerate(self._parts[len(file.trains) :]):
            with _blaming(source, "events", n), suppress(NotApplicable):
                schedule(site, Scenario.of(site, event))
        if not (file.trains or file.events or file.until_s):
            raise source.error("there is nothing to play: give trains, events or until_s")

    def collector(self, parent: pytest.Collector) -> pytest.File | None:
        if not self.applies:
            return None
        collector = ScenarioCollector.from_parent(parent, path=self._path)
        collector.case = self
        return collector

    def item(self, parent: pytest.Collector) -> pytest.Item:
        def play(crossing: Crossing) -> None:
            crossing.play(*self._parts, until=self._until)

        item = pytest.Function.from_parent(parent, name=parent.path.stem, callobj=play)
        item.add_marker(pytest.mark.verifies(*self._rows))
        return item


class ScenarioCollector(pytest.File):
    case: ScenarioCase

    def collect(self) -> Iterator[pytest.Item]:
        yield self.case.item(self)
