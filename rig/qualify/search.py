"""Plays generated scenarios until a rule fails, and shrinks the one that it failed in."""

import json
import re
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from random import Random

import yaml
from hypothesis import HealthCheck, find, settings
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.errors import NoSuchExample

from rig.bench.crossing import Crossing
from rig.bench.station import Station
from rig.errors import BenchError, ControllerStopped, NotVerified, UsageError
from rig.model.site import Site
from rig.qualify.scenarios import scenarios
from rig.qualify.traffic import Entry, parts_of
from rig.units import seconds

_SHRINKING = 400
"""Scenarios that may be played to make a find shorter."""


@dataclass(frozen=True)
class Find:
    content: Entry
    requirement: str | None
    """None if the scenario broke off."""
    message: str
    stopped: bool = False
    """The controller crashed or hung, which is a failure too."""
    rows: frozenset[str] = frozenset()
    """All that failed."""


@dataclass
class Outcome:
    played: int = 0
    """Different scenarios that were judged, up to the first find."""
    find: Find | None = None
    unplayable: int = 0
    interrupted: bool = False
    unverified: frozenset[str] = frozenset()
    """Why some checks could not be made."""


class _Enough(BaseException):
    """Hypothesis would take an Exception for a failure."""


class _Search:
    def __init__(self, station: Station, examples: int, shrink: bool) -> None:
        self._station, self._examples = station, examples
        self._shrinking = _SHRINKING if shrink else 0
        self._known: dict[str, Find | None] = {}
        self.outcome = Outcome()

    def _play(self, content: Entry) -> Find | None:
        site, outcome = self._station.site, self.outcome
        until = seconds(content["until_s"]) if "until_s" in content else None
        try:
            run = Crossing(self._station, site).play(*parts_of(site, content), until=until)
        except NotVerified as reason:
            outcome.unplayable += 1
            outcome.unverified |= {str(reason)}
            return None
        except BenchError as error:
            outcome.played += not outcome.find
            if isinstance(error, ControllerStopped):
                return Find(content, None, error.detail, stopped=True)
            return Find(content, None, str(error))
        finally:
            self._station.setup.take_log()
        outcome.played += not outcome.find
        outcome.unverified |= {r.detail for r in run.results if r.unwired or not r.applies}
        sought = outcome.find.requirement if outcome.find else None
        failed = [result for result in run.results if result.verdict == "fail"]
        first = min(failed, key=lambda r: (r.requirement != sought, r.at or 0), default=None)
        rows = frozenset(result.requirement for result in failed)
        return Find(content, first.requirement, first.message(site), rows=rows) if first else None

    def fails(self, content: Entry) -> bool:
        outcome, key = self.outcome, json.dumps(content)
        if key not in self._known:
            self._shrinking -= bool(outcome.find)
            tried = outcome.played + outcome.unplayable
            if self._shrinking < 0 or (not outcome.find and tried >= self._examples):
                raise _Enough
            self._known[key] = self._play(content)
        found = self._known[key]
        if not found or (outcome.find and found.requirement != outcome.find.requirement):
            return False
        outcome.find = min(outcome.find or found, found, key=lambda f: len(json.dumps(f.content)))
        return True


def search(
    station: Station,
    seed: int,
    examples: int,
    shrink: bool = True,
    progress: Callable[[Outcome], None] = lambda _: None,
) -> Outcome:
    station.connect()
    own, can = _Search(station, examples, shrink), station.abilities()
    strategy = scenarios(
        station.site, {*can.driven, *can.unheard}, can.supply_ceiling_v is not None
    )
    chosen = settings(
        max_examples=10 * examples + 10,  # some come twice
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
    )

    def fails(content: Entry) -> bool:
        progress(own.outcome)
        return own.fails(content)

    with tempfile.TemporaryDirectory() as home, suppress(NoSuchExample, _Enough):
        set_hypothesis_home_dir(home)  # or it leaves a folder where the user works
        try:
            find(strategy, fails, settings=chosen, random=Random(seed))
        except KeyboardInterrupt:
            own.outcome.interrupted = True
    return own.outcome


def save(found: Find, site: Site, folder: Path, name: str) -> Path:
    """Under a name that is not taken."""
    head = {"format": 1, "description": found.message.partition("\n")[0], "site": site.name}
    text = yaml.safe_dump(
        head | found.content,
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
        width=100,
    )
    stem = re.sub(r"[^A-Za-z0-9]+", "-", name)
    names = (folder / f"{stem}{f'-{n}' * (n > 1)}.yaml" for n in count(1))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        path = next(each for each in names if not each.exists())
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        cause = f"{folder}: cannot write there: {error.strerror}. The scenario is:\n{text}"
        raise UsageError(cause) from None
    return path
