"""Finds the signal that a list's name, or a PLC's variable, stands for."""

from collections import Counter
from collections.abc import Collection


class Spellings:
    def __init__(self, signals: Collection[str]) -> None:
        self.signals = signals
        self._written = {name.casefold(): name for name in signals} | {n: n for n in signals}
        keys = Counter(map(_identifier, signals))
        self._variables = {_identifier(n): n for n in signals if keys[_identifier(n)] == 1}

    def signal(self, name: str) -> str | None:
        return self._written.get(name) or self._written.get(name.casefold())

    def variable(self, name: str) -> str | None:
        """It may have `_` for a dot, and CODESYS puts the application and the list before it."""
        parts = name.split(".", 2 if name.casefold().startswith("application.") else 0)
        endings = (".".join(parts[start:]) for start in range(len(parts)))
        found = (self.signal(each) or self._variables.get(_identifier(each)) for each in endings)
        return next(filter(None, found), None)


def _identifier(name: str) -> str:
    return name.casefold().replace(".", "_")
