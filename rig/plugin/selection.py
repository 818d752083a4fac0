"""Which of the collected cases belong to this run."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import pytest

from rig.bench.setup import OF_THE_BENCH
from rig.bench.station import Station
from rig.errors import UsageError, suggest
from rig.model.features import features
from rig.model.site import Site
from rig.plugin.outcome import case_id
from rig.plugin.parts import NOTHING_HAS, side_of

WhyNot = Callable[[pytest.Item], str | None]

_INPUT = "input "
"""With a terminal's name: the bench must be able to drive it."""


def is_case(item: pytest.Item) -> bool:
    uses_crossing = "crossing" in getattr(item, "fixturenames", ())
    return uses_crossing or item.get_closest_marker("verifies") is not None


def verifies(site: Site, item: pytest.Item) -> list[str]:
    """The rows of a case that apply where it is played."""
    rows, there = site.catalogue.requirements, side_of(site, item).features
    return [row for row in named_rows(site, item) if there.issuperset(rows[row].needs)]


def named_rows(site: Site, item: pytest.Item) -> list[str]:
    try:
        named = (name for mark in item.iter_markers("verifies") for name in mark.args)
        return list(dict.fromkeys(site.catalogue.known(str(name)) for name in named))
    except UsageError as error:
        raise _in_case(item, str(error)) from None


def needs(item: pytest.Item, marker: str = "needs") -> list[str]:
    return [str(name) for mark in item.iter_markers(marker) for name in mark.args]


def fits(site: Site, item: pytest.Item) -> bool:
    """Whether the site has all that a case is about. That is its first row, and its needs."""
    there = side_of(site, item).features
    has = {name: name in there for name in _every_feature(site)}
    has |= dict.fromkeys(OF_THE_BENCH, True) | {NOTHING_HAS: False}
    needed = [name for name in needs(item) if not name.startswith(_INPUT)]
    unwanted = needs(item, "unless")
    if unknown := [name for name in needed + unwanted if name not in has]:
        raise _in_case(item, f"unknown need '{unknown[0]}'. {suggest(unknown[0], has)}")
    applies = named_rows(site, item)[:1] == verifies(site, item)[:1]
    return applies and all(has[name] for name in needed) and not any(has[n] for n in unwanted)


@lru_cache(maxsize=4)
def _every_feature(site: Site) -> list[str]:
    return list(features(site.file))


def _in_case(item: pytest.Item, cause: str) -> UsageError:
    return UsageError(f"{item.path}:{(item.location[1] or 0) + 1}: {cause}")


@dataclass
class Selection:
    kept: list[pytest.Item] = field(default_factory=list)
    dropped: list[pytest.Item] = field(default_factory=list)
    unselected: set[str] = field(default_factory=set)
    """Dropped by the user's choice, and not because this site or bench has no use for them."""
    why_left_out: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Wish:
    """What the user has asked for."""

    why_not: WhyNot
    """Why a case is none of the plan's."""
    requirements: Sequence[str]
    with_long: bool
    named: Container[str]
    """Cases that are played however long they are, and reported if the bench cannot play them."""
    wanted: Container[str] | None
    """The only cases to play."""


def select(items: Sequence[pytest.Item], station: Station, wish: Wish) -> Selection:
    setup, site, selection = station.setup, station.site, Selection()
    beyond = limits_of_the_bench(station)
    for item in sorted(items, key=lambda item: bool(item.get_closest_marker("generated"))):
        name = case_id(item)
        is_wanted = wish.wanted is None or name in wish.wanted
        if not (is_wanted and fits(site, item)):
            selection.dropped.append(item)
            continue
        rows = verifies(site, item)
        if is_case(item) and (outside := wish.why_not(item)):
            selection.dropped.append(item)
            selection.why_left_out.update(dict.fromkeys(rows, outside))
            continue
        is_asked = bool(set(rows) & set(wish.requirements))
        named = is_asked if wish.requirements else name in wish.named
        why, by_choice = beyond(needs(item)), False
        if why and named:
            item.add_marker(pytest.mark.skip(reason=why))
            why = None
        elif not why and wish.requirements and not named:
            why, by_choice = "not selected", True
        elif not why and setup.clock.period and item.get_closest_marker("long"):
            why, by_choice = None if wish.with_long or named else "a long case: add --long", True
        if why:
            selection.dropped.append(item)
            selection.unselected |= {name} if by_choice else set()
            selection.why_left_out.update(dict.fromkeys(rows, why))
        else:
            selection.kept.append(item)
    return selection


def limits_of_the_bench(station: Station) -> Callable[[Sequence[str]], str | None]:
    """Tells why a case with some needs is none for this bench."""
    setup, lacking = station.setup, station.setup.lacking()
    driven = set(setup.bench.driven).intersection(station.abilities().terminals or ())
    for terminal in setup.site.harness.inputs.keys() - driven:
        lacking[_INPUT + terminal] = f"this bench does not drive {terminal}"
    return lambda needed: next((lacking[name] for name in needed if name in lacking), None)
