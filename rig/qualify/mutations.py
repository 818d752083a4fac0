"""Mutants of the reference controller: mutmut's operators, applied to a private copy of it."""

import ast
import builtins
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from rig.errors import STOPPED, BenchError
from rig.model.site import Site
from rig.sim import reference
from rig.sim.controllers import fitting_of, settings_of
from rig.units import MILLISECOND, SECOND

_FOLDER = Path(reference.__file__).parent
_PATIENCE = 2000
"""Turns of a loop, beyond those that the time which has passed accounts for."""


@dataclass(frozen=True)
class Mutant:
    module: str
    line: int
    start: int
    end: int
    text: str

    @property
    def original(self) -> str:
        return _source(self.module)[self.start : self.end]

    @property
    def reads(self) -> str:
        """The lines that it touches, as they read with it."""
        source = _source(self.module)
        before, after = source[: self.start].rpartition("\n")[2], source[self.end :].split("\n")[0]
        return " ".join((before + self.text + after).split())

    def overlaps(self, other: "Mutant") -> bool:
        return self.module == other.module and self.start < other.end and other.start < self.end


class Restless(Exception):
    """It works in every cycle where the reference sleeps, and so is slow to compare."""


@cache
def _source(module: str) -> str:
    return (_FOLDER / f"{module}.py").read_text(encoding="utf-8")


def every_mutant() -> list[Mutant]:
    found = (each for path in sorted(_FOLDER.glob("*.py")) for each in _mutants_of(path.stem))
    return list(dict.fromkeys(found))


def _mutants_of(name: str) -> Iterator[Mutant]:
    import libcst as cst
    from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
    from mutmut.mutation.mutators import mutation_operators

    wrapper = MetadataWrapper(cst.parse_module(_source(name)))
    places = wrapper.resolve(WhitespaceInclusivePositionProvider)
    lines = [0, 0, *accumulate(map(len, _source(name).splitlines(keepends=True)))]

    def walk(node: cst.CSTNode) -> Iterator[Mutant]:
        for kind, _, operator in mutation_operators:
            for changed in operator(node) if isinstance(node, kind) else ():
                start, end = places[node].start, places[node].end
                span = lines[start.line] + start.column, lines[end.line] + end.column
                yield Mutant(name, start.line, *span, wrapper.module.code_for_node(changed))
        for child in node.children:
            if not isinstance(child, cst.Annotation):  # as mutmut: types are not behaviour
                yield from walk(child)

    return walk(wrapper.module)


@lru_cache(maxsize=64)
def _compiled(module: str, mutants: tuple[Mutant, ...]) -> CodeType:
    text = _source(module)
    for each in sorted(mutants, key=lambda mutant: -mutant.start):
        text = text[: each.start] + each.text + text[each.end :]
    tree = ast.parse(text)
    for loop in ast.walk(tree) if "while " in text else ():
        if isinstance(loop, ast.While):
            loop.body[:0] = ast.parse("_turn()").body
    return compile(tree, f"<{module}.py, mutated>", "exec")


class MutatedController:
    """A mutant may raise, hang or break the protocol. Each of them ends as a `BenchError`."""

    def __init__(self, site: Site, mutants: Sequence[Mutant], may_be_restless: bool) -> None:
        self._site, self._mutants, self._may_be_restless = site, mutants, may_be_restless
        self._modules: dict[str, ModuleType] = {}
        self._inner: Any = None
        self.has_stopped = False
        self.restless_turns = 0
        """Those in which the reference controller would have slept."""

    def _import(self, name: str, *arguments: Any) -> ModuleType:
        package, _, own = name.rpartition(".")
        if package != reference.__name__:
            return builtins.__import__(name, *arguments)
        if own not in self._modules:
            module = ModuleType(name)
            names = vars(builtins) | {"__import__": self._import, "_turn": self._turn}
            vars(module)["__builtins__"] = names
            exec(_compiled(own, tuple(m for m in self._mutants if m.module == own)), vars(module))
            self._modules[own] = module
        return self._modules[own]

    def _build(self) -> Any:
        controller, fitting, settings = (
            self._import(f"{reference.__name__}.{name}")
            for name in ("controller", "fitting", "settings")
        )
        site = self._site
        return controller.ReferenceController(
            settings.Settings(**settings_of(site).model_dump(exclude_defaults=True)),
            fitting.Fitting(**vars(fitting_of(site))),
            list(site.stimuli),
            site.responses,
        )

    def _stop(self, error: Exception) -> BenchError:
        self.has_stopped = True
        return BenchError(f"{STOPPED}: {error!r}")

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        self._now = self._until = self._turns = self._turns_since_progress = 0
        try:
            self._inner = self._inner or self._build()
            inputs, outputs = self._inner.power_on()
            return list(inputs), list(outputs)
        except Exception as error:
            raise self._stop(error) from None

    def power_off(self) -> str:
        return ""

    def _turn(self) -> None:
        self._turns += 1
        self._turns_since_progress += 1
        if self._turns_since_progress > _PATIENCE + (self._until - self._now) // (4 * MILLISECOND):
            raise TimeoutError("it hangs")
        if self._turns > _PATIENCE + 10 * self._until // SECOND:
            self.restless_turns += 1
            if not self._may_be_restless:
                raise Restless

    def run(self, until: int, inputs: int) -> tuple[int, int]:
        self._until = until
        try:
            self._turn()
            now, outputs = self._inner.run(until, inputs)
            if not (self._now <= now <= until and isinstance(outputs, int) and now == int(now)):
                raise ValueError(f"it answers {now!r}, {outputs!r}")
        except Restless:
            raise
        except Exception as error:
            raise self._stop(error) from None
        if now > self._now:
            self._now, self._turns_since_progress = int(now), 0
        return self._now, outputs
