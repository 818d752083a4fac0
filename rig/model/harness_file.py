"""The format of a harness file, and the reading of one against the signals of a site."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field, field_validator, model_validator

from rig.errors import UsageError, suggest
from rig.files.document import Document
from rig.model.expression import Expression, is_name, parse, words_in
from rig.model.fields import File, Model, NotNegative, Positive
from rig.model.harness import Harness, Output, Pair
from rig.units import seconds

if TYPE_CHECKING:
    from rig.model.site import Site

_MOST_TOLD = 100
_LONGEST_HOLD_S, _LONGEST_DISCREPANCY_S = 10, 60
"""More would hide a fault for a good part of a closure, and is most likely milliseconds."""


class OutputEntry(Model):
    from_: str | None = Field(default=None, alias="from")
    """An expression over the controller's output terminals."""
    hold_s: Positive | None = None
    """For a pulsed or dimmed output: the signal is on until no pulse has come for so long, which is
    at most 10 s. For a lamp that flashes, it must be under the shortest lawful dark phase.
    """
    steady: bool = False
    """The lamp has a flasher outside the controller, so the terminal does not flash. A white or box
    lamp that is the exact opposite of a yellow, or the same as the secured contact, is steady
    without being told.
    """

    @model_validator(mode="before")
    @classmethod
    def _bare_expression(cls, value: Any) -> Any:
        return value if isinstance(value, dict) else {"from": value}


class PairEntry(Model):
    terminals: tuple[str, ...]
    """Two inputs of the controller."""
    kind: Literal["antivalent", "equivalent"]
    """Always opposite, or always alike. Their two expressions must agree with it."""
    discrepancy_s: NotNegative
    """How long they may disagree, which is at most 60 s."""


class HarnessFile(File):
    description: str = ""
    to_controller: dict[str, str | None] = Field(default_factory=dict)
    """For each input terminal, an expression over the site's signals."""
    from_controller: dict[str, OutputEntry] = Field(default_factory=dict)
    """For each signal, an expression over the output terminals, or these keys."""
    pairs: tuple[PairEntry, ...] = ()
    """Terminals that the controller must cross-check (FLT-6), on a site under SODB."""

    @field_validator("to_controller", "from_controller", "pairs", mode="before")
    @classmethod
    def _empty(cls, value: Any, info: Any) -> Any:
        return (() if info.field_name == "pairs" else {}) if value is None else value


def read_harness(source: Document, site: "Site") -> Harness:
    """Raises UsageError with every mistake in the file."""
    reader = HarnessReader(source, site)
    if mistakes := reader.mistakes:
        more = [f"and {len(mistakes) - _MOST_TOLD} more"] * (len(mistakes) > _MOST_TOLD)
        raise UsageError("\n".join(mistakes[:_MOST_TOLD] + more))
    return reader.harness


def _require_seconds(key: str, value: float, most: int) -> None:
    if value > most:
        raise ValueError(f"{key} is in seconds, and at most {most}; found {value:g}")


class HarnessReader:
    """It goes on after a mistake, so `harness` holds all that could be read."""

    def __init__(self, source: Document, site: "Site") -> None:
        self._source, self.site = source, site
        self.mistakes: list[str] = []
        self._inputs: dict[str, Expression] = {}
        self._outputs: dict[str, Output] = {}
        self._analogue: dict[str, str] = {}
        self._pairs: list[Pair] = []
        self._file = file = source.parse(HarnessFile)
        for terminal, text in file.to_controller.items():
            with self._noting("to_controller", terminal):
                self._input(terminal, text or "")
        for signal, entry in file.from_controller.items():
            with self._noting("from_controller", signal):
                self._output(signal, entry)
        for n, pair in enumerate(file.pairs):
            with self._noting("pairs", n):
                self._pair(pair)
        if not (file.to_controller or file.from_controller):
            self._note("there are no terminals: give to_controller and from_controller")
        self.harness = Harness(self._inputs, self._outputs, self._analogue, self._pairs, source)

    @property
    def terminals_written(self) -> set[str]:
        """Also those on a line that could not be read."""
        texts = (entry.from_ or "" for entry in self._file.from_controller.values())
        return {*self._file.to_controller, *(name for text in texts for name in words_in(text))}

    def _note(self, cause: str, *key: str | int) -> None:
        self.mistakes.append(str(self._source.error(cause, *key)))

    @contextmanager
    def _noting(self, *key: str | int) -> Iterator[None]:
        try:
            yield
        except ValueError as cause:
            self._note(str(cause), *key)

    def _unknown(self, name: str, known: Collection[str]) -> str:
        site = self.site
        if name in site.absent:
            return f"there is no {name}: {site.absent[name]}"
        if name in site.signals or name in site.analogue:
            way = "goes to" if name in site.stimuli or name in site.analogue_stimuli else "is from"
            return f"{name} {way} the controller, and belongs in the other section"
        if name.endswith(".hold") and name.replace(".hold", ".lower") in site.signals:
            hint = "It needs barriers.drive: gravity in the site."
        elif name in ("0", "1"):
            hint = "For a fixed level, write true or false."
        elif len(self.mistakes) > _MOST_TOLD or not (hint := suggest(name, known)).endswith("?"):
            hint = "`rig signals` lists them."
        return f"site '{site.name}' has no signal {name[:80]!r}. {hint}"

    def _input(self, terminal: str, text: str) -> None:
        if not is_name(terminal):
            raise ValueError(
                "a terminal's name has no white space or brackets, and is none of the words "
                "not, and, or, true and false"
            )
        expression, site = parse(text, any_case=True), self.site
        known = {*site.stimuli, *site.analogue_stimuli}
        for name in expression.names:
            if name not in known:
                self._note(self._unknown(name, sorted(known)), "to_controller", terminal)
        if analogue := [name for name in expression.names if name in site.analogue_stimuli]:
            self._tie(analogue[0], terminal, expression.kind == "name")
        else:
            self._inputs[terminal] = expression

    def _output(self, signal: str, entry: OutputEntry) -> None:
        site = self.site
        known = {*site.responses, *(site.analogue.keys() - site.analogue_stimuli)}
        if signal not in known:
            self._note(self._unknown(signal, sorted(known)), "from_controller", signal)
        expression = parse(entry.from_ or "")
        if both := [name for name in expression.names if name in self._file.to_controller]:
            raise ValueError(f"{both[0]} is an input terminal too; each terminal has one name")
        if signal in site.analogue:
            plain = expression.kind == "name" and not (entry.hold_s or entry.steady)
            self._tie(signal, expression.name, plain)
            return
        if tied := [name for name in expression.names if name in self._analogue.values()]:
            raise ValueError(f"{tied[0]} is an analogue terminal")
        hold, longest = seconds(entry.hold_s or 0), site.limits.shortest_phase
        self._outputs[signal] = Output(expression, hold, entry.steady)
        _require_seconds("hold_s", entry.hold_s or 0, _LONGEST_HOLD_S)
        if entry.steady and signal in known and signal not in site.flashing_lamps:
            raise ValueError("steady is for a lamp that flashes")
        if signal in site.flashing_lamps and hold >= longest and not entry.steady:
            raise ValueError(
                f"hold_s must be under {longest!r}, or it could hide a dark phase of this lamp"
            )

    def _tie(self, signal: str, terminal: str, plain: bool) -> None:
        if not plain:
            raise ValueError(f"{signal} is analogue, and is tied to a terminal by its name alone")
        digital = (name for each in self._outputs.values() for name in each.expression.names)
        if signal in self._analogue or terminal in (*self._analogue.values(), *digital):
            raise ValueError("an analogue signal has one terminal, which serves nothing else")
        self._analogue[signal] = terminal

    def _pair(self, entry: PairEntry) -> None:
        if "supervision" not in self.site.features:
            raise ValueError("under this site's rulebook a controller cross-checks nothing")
        if len(entry.terminals) != 2 or len(set(entry.terminals)) != 2:
            raise ValueError("a pair has two different terminals")
        for terminal in entry.terminals:
            if terminal not in self._file.to_controller or terminal in self._analogue.values():
                hint = suggest(terminal, self._inputs)
                raise ValueError(f"{terminal[:80]!r} is no digital input terminal. {hint[:200]}")
        _require_seconds("discrepancy_s", entry.discrepancy_s, _LONGEST_DISCREPANCY_S)
        first, second = entry.terminals
        if any({first, second} == set(pair.terminals) for pair in self._pairs):
            raise ValueError("this pair is declared twice")
        if first in self._inputs and second in self._inputs:
            one, other = self._inputs[first], self._inputs[second]
            wanted = one.negated() if entry.kind == "antivalent" else one
            if not other.is_like(wanted):
                raise ValueError(
                    f"they would disagree with no fault: to be {entry.kind} to {first}, "
                    f"{second} must be '{str(wanted)[:200]}'"
                )
            self._pairs.append(Pair((first, second), seconds(entry.discrepancy_s)))
