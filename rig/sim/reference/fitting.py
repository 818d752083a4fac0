"""What a controller is built for: its terminals, and the functions that they do not reveal."""

from collections.abc import Sequence, Set
from dataclasses import dataclass

_FROM_THE_LINE = (".approach.", ".announcement", ".route.", ".platform.", ".order.", "supply")


@dataclass(frozen=True)
class Fitting:
    barriers: Sequence[str | None] = ("half",)
    """The kind at each of the coupled crossings."""
    rules: str = "sodb"
    display: str | None = None
    timed_release: bool = True
    motorist_time: bool = False
    late_is_normal: bool = False
    shunting: bool = False
    shared_closure: str = "none"
    early_activation: bool = False
    disorder_covers_following: bool = False
    blocks_on_fault: bool = False
    full_release: bool = False
    """A BUES 2000 that releases as any other type does."""
    by_gravity: Sequence[bool] = (False,) * 3


class Terminals:
    """Those of one crossing, by the names that they have there."""

    def __init__(self, number: int, inputs: Sequence[str], outputs: Sequence[str]) -> None:
        self._prefix = f"c{number}." if number > 1 else ""
        self.inputs, self.outputs = self._own(inputs), self._own(outputs)
        self.tracks = sorted({name[:2] for name in self.inputs if name[0] == "t"})

    def _own(self, names: Sequence[str]) -> dict[str, int]:
        """Each with its bit."""
        return {
            name.removeprefix(self._prefix): 1 << n
            for n, name in enumerate(names)
            if not name.startswith("lab.")
            if (name.startswith(self._prefix) and not _is_of_another(name, self._prefix))
            or any(part in name for part in _FROM_THE_LINE)
        }

    def named(self, ending: str, start: str = "") -> list[str]:
        """The parts that have a terminal which ends so."""
        return [
            name.removesuffix(ending)
            for name in (*self.inputs, *self.outputs)
            if name.endswith(ending) and name.startswith(start)
        ]


def _is_of_another(name: str, prefix: str) -> bool:
    return not prefix and name[0] == "c" and name[2] == "."


class Inputs:
    """The levels of this cycle, and which of them have just risen."""

    def __init__(self) -> None:
        self.high: Set[str] = frozenset()
        self.risen: Set[str] = frozenset()

    def take(self, high: Set[str]) -> None:
        self.risen, self.high = high - self.high, high
