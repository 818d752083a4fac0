"""The protocol's words in one language, from the catalogues in `messages/`.

A record holds its texts in English. Each is matched against the catalogue's patterns, and one
that matches none is printed as it is. `messages/en.yaml` describes the patterns.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cache
from importlib.resources import files

import yaml

from rig.record.model import Language

_Entry = str | list[str]
"""A list has the singular and the plural, between which `n` decides."""

_SLOT = re.compile(r"\{(\w+)\}")
_NUMBER = re.compile(r"[-+]?\d+(,\d{3})*(\.\d+)?(e[-+]\d+)?")
_WORD = re.compile(r"[a-z]{2}")
_SIGNAL = re.compile(r"(?<![\w./:\[-])[a-z][a-z0-9]*(?:[._][a-z0-9]+)+(?![\w/\]-]|\.\w)")
_BETWEEN_SENTENCES = re.compile(r"(?<=\.) +")
_LONGEST = 1500
_SENTENCES_IN_A_PATTERN = 4
_DECIMAL_COMMA = {"da": str.maketrans(".,", ",.")}


@cache
def catalogue(language: Language) -> dict[str, dict[str, _Entry]]:
    text = (files(__package__) / "messages" / f"{language}.yaml").read_text(encoding="utf-8")
    found: dict[str, dict[str, _Entry]] = yaml.load(
        text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    )
    return found


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def moment(stamp: str) -> str:
    try:
        when = datetime.fromisoformat(stamp)
    except ValueError:
        return stamp
    return f"{when:%Y-%m-%d %H:%M} {when.tzname() or ''}".rstrip()


class Words:
    def __init__(self, language: Language = "en") -> None:
        self.language = language
        self.untranslated: set[str] = set()
        self._english = None if language == "en" else Words()
        sections = dict(catalogue(language))
        self._own = sections.pop("protocol")
        self._entries = {key: entry for each in sections.values() for key, entry in each.items()}
        patterns = [(_SLOT.split(key), entry) for key, entry in self._entries.items() if "{" in key]
        self._patterns = sorted(patterns, key=lambda each: -len("".join(each[0][::2])))
        self._known: dict[str, str | None] = {}

    def __call__(self, text: str, **values: str | float) -> str:
        """One of the protocol's own texts."""
        if text not in self._own and self._english:
            self.untranslated.add(text)
        filled = {k: v if isinstance(v, str) else self.number(v) for k, v in values.items()}
        return _filled(self._own.get(text, text), filled)

    def each(self, *texts: str) -> list[str]:
        return [self(text) if text else "" for text in texts]

    def number(self, value: float | str) -> str:
        text = f"{value:g}" if isinstance(value, float) else str(value)
        return text.translate(_DECIMAL_COMMA.get(self.language, {}))

    def recorded(self, text: str) -> str:
        """A text from a record or a trace."""
        return "\n".join(" ".join(self._sentences(line)) for line in text.split("\n"))

    def key(self, name: str) -> str:
        """A name from a file, such as `reaction_s` or `barriers-down`."""
        return self._entry(name) or self.recorded(re.sub(r"[_-]", " ", name))

    def signal(self, name: str) -> str:
        """A maker's name for a terminal stays as it is."""
        return self._phrase(name) or name

    def _sentences(self, line: str) -> Iterator[str]:
        rest = _BETWEEN_SENTENCES.split(line)
        while rest:
            some = range(min(len(rest), _SENTENCES_IN_A_PATTERN), 1, -1)
            taken = next((n for n in (*some, len(rest)) if self._phrase(" ".join(rest[:n]))), 1)
            text, rest = " ".join(rest[:taken]), rest[taken:]
            yield self._phrase(text) or self._in_english(text)

    def _in_english(self, text: str) -> str:
        if self._english:
            self.untranslated.update([text] if text.strip() else [])
            return self._english.recorded(text)
        return _SIGNAL.sub(lambda name: self._phrase(name[0]) or name[0], text)

    def _entry(self, text: str) -> str | None:
        entry = self._entries.get(text)
        return entry if isinstance(entry, str) and "{" not in text else None

    def _phrase(self, text: str) -> str | None:
        if text not in self._known:
            self._known[text] = self._entry(text) or self._matched(text)
        return self._known[text]

    def _matched(self, text: str) -> str | None:
        for parts, entry in self._patterns if len(text) <= _LONGEST else ():
            if text.startswith(parts[0]) and text.endswith(parts[-1]):
                for values in self._slots(parts[1:], text[len(parts[0]) :]):
                    return _filled(entry, values)
        # IDs and clauses are the same in any language.
        return None if _WORD.search(text) or _SIGNAL.search(text) else text

    def _slots(self, parts: Sequence[str], text: str) -> Iterator[dict[str, str]]:
        """Each way in which a text fits a slot, the words after it, the next slot, and so on."""
        name, words, *rest = parts
        ends = [found.start() for found in re.finditer(f"(?={re.escape(words)})", text)]
        for end in ends if rest else [len(text) - len(words)]:
            if end > 0 and text.startswith(words, end) and (value := self._slot(name, text[:end])):
                later = self._slots(rest, text[end + len(words) :]) if rest else [{}]
                yield from ({name: value} | each for each in later)

    def _slot(self, name: str, text: str) -> str | None:
        match name[0]:
            case "n":
                return self.number(text) if _NUMBER.fullmatch(text) else None
            case "i":
                return text if text.isdigit() else None
            case "x":
                return self._phrase(text)
            case "d":
                return None if " " in text else moment(text)
            case "s":
                return None if " " in text else self._phrase(text) or text
            case "l" if ". " not in text:
                return ", ".join(map(self.signal, text.split(", ")))
            case "a" | "l":
                return None if ". " in text else text
        return text


def _filled(entry: _Entry, values: dict[str, str]) -> str:
    text = entry if isinstance(entry, str) else entry[values.get("n") != "1"]
    return _SLOT.sub(lambda slot: values[slot[1]], text)
