"""The terminals that a simulated controller says it has, held against the harness."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from rig.errors import UsageError, suggest
from rig.model.site import Site
from rig.ports import AnalogueController, Controller

_KINDS = ("an input", "an output", "an analogue input", "an analogue output")


@dataclass(frozen=True)
class Declared:
    by_kind: tuple[Sequence[str], ...]

    @staticmethod
    def of(controller: Controller, inputs: Sequence[str], outputs: Sequence[str]) -> "Declared":
        if not isinstance(controller, AnalogueController):
            return Declared((inputs, outputs, (), ()))
        analogue = list(controller.analogue_inputs), list(controller.analogue_outputs)
        return Declared((inputs, outputs, *analogue))

    @property
    def terminals(self) -> list[str]:
        return [name for names in self.by_kind for name in names]


def terminals_of(site: Site) -> tuple[Sequence[str], ...]:
    """The inputs, the outputs, and the analogue ones of each."""
    harness = site.harness
    to_it = [name for signal, name in harness.analogue.items() if signal in site.analogue_stimuli]
    from_it = [name for name in harness.analogue.values() if name not in to_it]
    return list(harness.inputs), harness.output_terminals, to_it, from_it


def unread(site: Site, declared: Declared) -> list[str]:
    """The controller's outputs that the harness does not mention. They do no harm."""
    outputs = (*declared.by_kind[1], *declared.by_kind[3])
    return [name for name in outputs if name not in site.harness.signals]


def misfits(site: Site, declared: Declared, known: Collection[str] = ()) -> Iterator[str]:
    """Without a harness file, a signal that the controller does not name is simply not wired.

    `known` are terminals that the file has, beside those that could be read from it.
    """
    source, spare = site.harness.source, unread(site, declared)
    foreign = sum(name not in site.signals for name in declared.terminals) > 2
    for name, count in Counter(declared.terminals).items():
        if count > 1:
            yield f"the firmware names '{name[:80]}' twice"
    for kind, named, expected in zip(_KINDS, declared.by_kind, terminals_of(site), strict=True):
        for name in (name for name in named if name not in expected):
            if not source:
                hint = f"Under `lacks`, {site.absent[name]}." if name in site.absent else ""
                yield (
                    f"the firmware names '{name[:80]}' as {kind}, and the site has no such one. "
                    f"{hint or suggest(name, expected)}"
                )
                yield from ["For terminals with names of their own, give --harness."] * foreign
                return
            if name not in (*spare, *known, *site.harness.signals):
                cause = (
                    f"the firmware has {kind} '{name[:80]}' that nothing drives. "
                    "Tie it to a signal, or hold it with true or false."
                )
                yield str(source.error(cause, "to_controller"))
        for name in (name for name in expected if source and name not in named):
            assert source
            if not (hint := suggest(name, named)).endswith("?"):
                hint = "Remove it, or correct its name."
            cause = f"the firmware does not have '{name}' as {kind}. {hint}"
            yield str(source.error(cause, *site.harness.key_of(name)))


def require_fit(site: Site, declared: Declared) -> None:
    if found := list(misfits(site, declared)):
        raise UsageError("\n".join(found))
