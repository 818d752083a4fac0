"""The mutants that are correct controllers, each by a named freedom of the rulebook."""

from functools import cache
from pathlib import Path

from rig.files import document
from rig.model.fields import File
from rig.qualify.mutations import Mutant


class _Table(File):
    freedoms: dict[str, dict[str, list[str]]]


@cache
def lawful_mutants() -> dict[tuple[str, str], str]:
    """The freedom, by the module and the mutated line."""
    table = document.read(Path(__file__).with_suffix(".yaml")).parse(_Table)
    return {
        (module, line): name
        for name, modules in table.freedoms.items()
        for module, lines in modules.items()
        for line in lines
    }


def freedom_of(mutant: Mutant) -> str | None:
    return lawful_mutants().get((mutant.module, mutant.reads))
