"""Spreads the trials over the cores, one site after another."""

import gc
import hashlib
import signal
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, TypeVar

from rig.model.site import Site
from rig.qualify import mutants
from rig.qualify.defects import search_for, try_defect
from rig.qualify.family import members, try_member
from rig.qualify.mutations import every_mutant
from rig.qualify.results import RANK, Qualification, SiteResult
from rig.qualify.suite import suite_of
from rig.qualify.summary import figures
from rig.qualify.wiring import try_wiring, wiring_faults
from rig.sim import defects

Kind = Literal["defects", "wiring", "mutants", "family", "search"]

T = TypeVar("T")
R = TypeVar("R")


@dataclass(frozen=True)
class Plan:
    sites: Sequence[str]
    kinds: Collection[Kind]
    folder: Path
    seed: int
    one_in: int
    every_case: bool
    examples: int
    """For the family on each site, and for each defect in the search."""
    jobs: int | None

    def sample(self, items: Iterable[T], name: Callable[[T], object] = str) -> list[T]:
        """The same on every machine, and never empty."""

        def lot(item: T) -> bytes:
            return hashlib.sha256(f"{self.seed}\n{name(item)}".encode()).digest()

        items = list(items)
        drawn = set(sorted(map(lot, items))[: -(-len(items) // self.one_in)])
        return [item for item in items if lot(item) in drawn]


class Campaign:
    def __init__(self, plan: Plan, progress: Callable[[str, int, int], None]) -> None:
        self._plan, self._progress = plan, progress
        self._mutants = {
            mutant: mutants.unchanged(mutant)
            for mutant in (plan.sample(every_mutant()) if "mutants" in plan.kinds else ())
        }

    def run(self, started: datetime) -> Qualification:
        plan, began = self._plan, time.monotonic()
        self._pool = ProcessPoolExecutor(
            plan.jobs, initializer=_start_worker, initargs=gc.get_threshold()
        )
        try:
            sites = [self._site(name) for name in plan.sites]
        finally:
            self._pool.shutdown(cancel_futures=True)
        found = Qualification(
            rig_version=version("crossing-rig"),
            started=started.isoformat(timespec="seconds"),
            wall_seconds=round(time.monotonic() - began, 1),
            seed=plan.seed,
            one_in=plan.one_in,
            search_budget=plan.examples,
            sites=sites,
            mutants=list(self._mutants.values()),
        )
        found.verdict = "pass" if all(figure.met for figure in figures(found)) else "fail"
        return found

    def _spread(self, what: str, job: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
        for done, result in enumerate(self._pool.map(job, items), 1):
            self._progress(what, done, len(items))
            yield result

    def _try_mutants(self, site: Site) -> None:
        known = self._mutants
        groups = mutants.in_groups([each for each in known if not known[each].settled])
        met = {each: result.met for each, result in known.items() if result.met}
        with TemporaryDirectory() as folder:
            job = partial(mutants.try_group, mutants.declaring_habits(site, Path(folder)), met=met)
            for found in self._spread(f"{site.name}: groups of mutants", job, groups):
                for mutant, result in found:
                    both = known[mutant], result
                    known[mutant] = max(both, key=lambda each: RANK[each.outcome])
                    known[mutant].met = both[0].met | result.met
                    known[mutant].restless |= result.restless

    def _site(self, name: str) -> SiteResult:
        plan, suite = self._plan, suite_of(name)
        site = suite.site
        result = SiteResult(site=site.name, cases=[case.id for case in suite.cases])
        catalogue = plan.sample(each.name for each in defects.applying_to(site))
        if "defects" in plan.kinds:
            trial = partial(try_defect, name, every_case=plan.every_case)
            result.defects += self._spread(f"{site.name}: defects", trial, catalogue)
        if "wiring" in plan.kinds:
            faults = plan.sample(wiring_faults(site), repr)
            result.wiring += self._spread(f"{site.name}: wiring", partial(try_wiring, name), faults)
        if "mutants" in plan.kinds:
            self._try_mutants(site)
        if "family" in plan.kinds:
            family = list(members(site))
            share = -(-plan.examples // (len(family) * plan.one_in))
            member = partial(
                try_member, name, plan.sample(result.cases), plan.seed, share, plan.folder
            )
            result.family += self._spread(f"{site.name}: correct controllers", member, family)
        if "search" in plan.kinds:
            hunt = partial(search_for, name, seed=plan.seed, budget=plan.examples)
            result.search += self._spread(f"{site.name}: the search alone", hunt, catalogue)
        return result


def _start_worker(*threshold: int) -> None:
    """It collects garbage as seldom as its parent, and leaves Ctrl-C to it."""
    gc.set_threshold(*threshold)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
