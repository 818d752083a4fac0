"""What a log calls the signals and their values, and the map file for a maker's own words."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field, field_validator

from rig.errors import suggest
from rig.files import document
from rig.files.table import Cell, fold, shown
from rig.model.fields import File, Model
from rig.model.site import Site
from rig.trace.trace import of_terminal

RELAYS = {
    "log.s1": "Ej stor fejl",
    "log.s2": "Ej lille fejl",
    "log.s3": "Ude af normalstilling",
    "log.s4": "Sen tænding indkoblet",
    "log.h1": "Overkørsel sikret",
    "log.h2": "Tid 2 startet / anlæg blokeret",
    "log.h3": "Bomme nede",
    "log.h4": "Manuel slukning fra betjeningskasse",
}
"""SODB §7.3.2. A logger may have them, whether or not the site wires them to a bench."""

ONES = "1 on true yes high til ja sand sandt høj tændt aktiv active"
ZEROS = "0 off false no low fra nej falsk lav slukket inaktiv inactive"
_BETWEEN_WORDS = re.compile(r"[\s:=]+")
_MOST_WORDS = 30


class Meaning(NamedTuple):
    signal: str
    inverted: bool = False


class Renamed(Model):
    signal: str
    inverted: bool = False


class MapFile(File):
    signals: dict[str, Renamed] = Field(default_factory=dict)
    """The signal for each of the maker's names: a signal alone, or these keys."""
    ignore: tuple[str, ...] = ()
    """Names, or whole texts, that are left out on purpose."""
    values: dict[str, bool] = Field(default_factory=dict)
    """The maker's words for the two states, such as `{trukket: true, frafaldet: false}`."""
    states: tuple[str, ...] = ()
    """Lamps that are logged as on or off, where others are logged flash by flash."""

    @field_validator("signals", mode="before")
    @classmethod
    def _plain_names(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return {k: {"signal": v} if isinstance(v, str) else v for k, v in given.items()}


@dataclass(frozen=True)
class Names:
    signals: tuple[str, ...]
    meanings: dict[str, Meaning | None]
    """By key, and for terminals by name too. None for a name that is ignored."""
    values: dict[str, bool]
    states: frozenset[str]
    ignored: frozenset[str] = frozenset()
    """The keys of the names that the map leaves out."""

    def knows(self, name: str) -> bool:
        return name in self.meanings or _key(name) in self.meanings

    def meaning(self, name: str) -> Meaning | None:
        """Terminals such as X1:17 and X11:7 differ only as they are written."""
        return self.meanings.get(name if name in self.meanings else _key(name))

    def ignores(self, name: str) -> bool:
        return _key(name) in self.ignored

    def why_unread(self, name: str) -> str:
        if not self.knows(name):
            return "unknown name"
        return "ignored by the map" if self.ignores(name) else "read by no check"

    def split(self, text: str) -> tuple[str, str | None]:
        """The name and the state in "Track 1 occupied". After a known name, all is the state."""
        if self.ignores(text):
            return text, None
        spaces = islice(_BETWEEN_WORDS.finditer(text), _MOST_WORDS)
        cuts = [(text[: space.start()], text[space.end() :]) for space in spaces]

        def fit(cut: tuple[str, str | None]) -> tuple[bool, bool, int]:
            return self.knows(cut[0]), self.level_or_none(cut[1]) is not None, len(cut[0])

        return max([(text, None), *cuts], key=fit)

    def _hint(self, name: str) -> str:
        return suggest(name[:100], (*self.signals, *(relay[4:].upper() for relay in RELAYS)))

    def is_nearly_known(self, name: str) -> bool:
        return self._hint(name).startswith("Did")

    def nearest(self, name: str) -> str:
        elsewhere = "`rig signals` lists the site's names."
        return self._hint(name) if self.is_nearly_known(name) else elsewhere

    def level_or_none(self, cell: Cell) -> bool | None:
        word = str(cell).casefold()
        if word not in self.values and word.replace(",", ".").rstrip("0") in ("0.", "1."):
            word = word[0]
        return self.values.get(word)

    def level(self, cell: Cell) -> bool:
        """Raises ValueError with the cause."""
        if (level := self.level_or_none(cell)) is None:
            raise ValueError(
                f"{shown(cell)} is not a value such as 1/0, on/off or til/fra; "
                "a --map file can name others under `values`"
            )
        return level


def _key(name: str) -> str:
    """Unlike a heading, a name keeps what it has in brackets."""
    return fold(name.translate(dict.fromkeys(map(ord, "()[]"))))


def _usual(site: Site) -> Iterator[tuple[str, str]]:
    yield from ((name, name) for name in site.signals)
    for each in site.crossings:
        for relay, danish in RELAYS.items():
            for name in (relay, relay[4:], danish, f"{danish} {relay[4:]}", relay[4:] + danish):
                yield each.prefix + name, each.terminal(relay)


def _terminals(site: Site) -> dict[str, str]:
    """By name, and by key where no other has that."""
    harness = site.harness
    own = {name: of_terminal(name) for name in harness.signals if harness.source}
    keys = Counter(map(_key, own))
    return {_key(name): channel for name, channel in own.items() if keys[_key(name)] == 1} | own


def names_for(site: Site, map_file: Path | None = None) -> Names:
    usual = {_key(name): signal for name, signal in _usual(site)}
    signals = tuple(dict.fromkeys(usual.values()))
    terminals = _terminals(site)
    signals += tuple(name for name in site.harness.signals if name in terminals)
    usual |= terminals
    meanings: dict[str, Meaning | None] = {key: Meaning(signal) for key, signal in usual.items()}
    for name in site.lab_signals:  # no shipped rule reads them
        for each in (name, *site.harness.own_terminals(name)):
            if set(site.harness.signals.get(each, ())) <= site.lab_signals.keys():
                meanings |= dict.fromkeys((each, _key(each)))
    values = dict.fromkeys(ONES.split(), True) | dict.fromkeys(ZEROS.split(), False)
    states = set(site.harness.steady)
    ignored: frozenset[str] = frozenset()
    if map_file:
        source = document.read(map_file)
        own = source.parse(MapFile)
        taken: dict[str, str] = {}
        for name, renamed in own.signals.items():
            if (signal := usual.get(renamed.signal) or usual.get(_key(renamed.signal))) is None:
                cause = f"the site has no '{renamed.signal}'. {suggest(renamed.signal, signals)}"
                raise source.error(cause, "signals", name)
            if (other := taken.setdefault(_key(name), name)) != name:
                raise source.error(f"cannot be told from '{other}'", "signals", name)
            meanings[name] = meanings[_key(name)] = Meaning(signal, renamed.inverted)
        ignored = frozenset(map(_key, own.ignore))
        meanings |= dict.fromkeys((*own.ignore, *ignored))
        values |= {word.casefold(): level for word, level in own.values.items()}
        for index, name in enumerate(own.states):
            if not (lamp := meanings.get(name) or meanings.get(_key(name))):
                cause = f"the site has no '{name}'. {suggest(name, signals)}"
                raise source.error(cause, "states", index)
            served = (s for t, s in site.harness.signals.items() if of_terminal(t) == lamp.signal)
            states.update(next(served, [lamp.signal]))
    return Names(signals, meanings, values, frozenset(states), ignored)
