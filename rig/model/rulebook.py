"""What a rulebook says of a site file, and how the rig finds a rulebook."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from typing import NamedTuple

from rig.errors import UsageError, suggest
from rig.model.site_file import SiteFile

SHIPPED = {"sodb": "sodb", "bues-2000": "sodb", "lk48": "lk48"}
"""What `rules` may be in a site file, and the package of that rulebook."""
_GROUP = "crossing_rig.rulebooks"

Objection = tuple[object, str, str]
"""Whether it applies, the dotted key, and the reason."""


class ClosureTimes(NamedTuple):
    """A site file can replace each with a declared deviation of the same name."""

    pre_warning_s: float
    barrier_travel_s: float
    securing_s: float
    warning_s: float


@dataclass(frozen=True, kw_only=True)
class Tables:
    closure: Mapping[str | None, ClosureTimes]
    """By kind of barrier; None for a crossing without."""
    exit_delay_s: float
    before_marker_s: float
    least_timer_s: float
    second_message_s: float
    without_mains_h: float
    passages_without_mains: int


@dataclass(frozen=True, kw_only=True, eq=False)
class SiteRules:
    """The part of a rulebook that is needed to read a site. `Rulebook` adds the judging."""

    name: str
    """A feature that its sites have."""
    requirements: Path
    """Its catalogue."""
    cases: Path
    """The folder of its cases."""
    tables: Tables
    """The times of a closure for each kind of barrier that it allows, and its other figures."""
    features: Callable[[SiteFile], Mapping[str, bool]] = lambda _: {}
    """Its own features, and those in which its crossings differ from the usual equipment."""
    objections: Callable[[SiteFile, set[str]], Iterable[Objection]] = lambda _file, _has: ()
    """What it refuses in a site file with such features."""
    why_unplayable: Callable[[SiteFile], Iterable[Objection]] = lambda _: ()
    """Why it refuses to run a site that can be checked, but lies outside what its rules cover."""


@cache
def rulebook_named(name: str) -> SiteRules:
    if name in SHIPPED:
        found = import_module(f"rig.rulebooks.{SHIPPED[name]}").RULEBOOK
    elif name in (installed := entry_points(group=_GROUP)).names:
        try:
            found = installed[name].load()
        except Exception as error:
            raise UsageError(f"the rulebook '{name}' cannot be loaded: {error!r}") from None
    else:
        raise UsageError(
            f"unknown rulebook '{name}'. {suggest(name, [*SHIPPED, *installed.names])}"
        )
    if not isinstance(found, SiteRules):
        raise UsageError(f"the entry point of the rulebook '{name}' does not give a Rulebook")
    return found
