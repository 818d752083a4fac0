"""Which cases were measured to catch which faults. `rig qualify --routine` makes the table."""

import re
from collections.abc import Collection, Iterator
from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from rig.model.site import Site
from rig.sim import defects

SHIPPED = Path(__file__).with_name("catches.json")

_CROSSING, _TRACK = re.compile(r"crossing-(\d+)-?"), re.compile(r"\b(t\d+)\.")


class Measured(BaseModel):
    features: list[str]
    caught_by: dict[str, list[str]]
    """For a defect's name or a wiring fault, some cases that catch it, each as `key` has it."""


class Table(BaseModel):
    format: Literal[1] = 1
    sites: dict[str, Measured] = {}


@cache
def shipped() -> Table:
    return Table.model_validate_json(SHIPPED.read_bytes())


def key(case_id: str) -> str:
    """The same whether or not a site has more tracks or crossings than the one of the case."""
    name = re.sub(r"crossing-1\b-?", "", case_id.partition("::")[2]).removesuffix("[]")
    return re.sub(r"\bt1\.([ab])(?=[-\]])", r"\1", name)


def is_wiring(fault: str) -> bool:
    return " " in fault


def caught(site: Site, cases: Collection[str], table: Table) -> dict[str, set[str]]:
    """The faults that each case is expected to catch.

    Each fault goes by the measured site that is most like this one, and has a case in common.
    """
    keys = {key(name) for name in cases}
    applying = {each.name for each in defects.applying_to(site)}
    faults_of: dict[str, set[str]] = {}
    settled: set[str] = set()
    for measured in sorted(table.sites.values(), key=lambda m: len(site.features ^ {*m.features})):
        for fault, catchers in measured.caught_by.items():
            applies = fault in applying or (is_wiring(fault) and _is_of(site, fault))
            if applies and fault not in settled and not keys.isdisjoint(catchers):
                settled.add(fault)
                for each in catchers:
                    faults_of.setdefault(each, set()).add(fault)
    found = {
        name: {*faults_of.get(key(name), ()), *_by_analogy(site, name, faults_of, settled)}
        for name in cases
    }
    return {name: faults for name, faults in found.items() if faults}


def _is_of(site: Site, fault: str) -> bool:
    first, *_, last = fault.split()
    return first in site.signals and ("swapped" not in fault or last in site.signals)


def _by_analogy(
    site: Site, case_id: str, faults_of: dict[str, set[str]], settled: set[str]
) -> Iterator[str]:
    """What the first track or crossing has caught by a case, a further one has by its like."""
    number, track = _CROSSING.search(case_id), _TRACK.search(case_id)
    crossing = site.crossings[int(number[1]) - 1 if number else 0]
    first = key(_TRACK.sub("t1.", _CROSSING.sub("", case_id)))
    for fault in filter(is_wiring, faults_of.get(first, ()) if first != key(case_id) else ()):
        words = _TRACK.sub(track[0] if track else "t1.", fault).split()
        moved = " ".join(crossing.terminal(w) if w in site.signals else w for w in words)
        if moved not in settled and _is_of(site, moved):
            yield moved
