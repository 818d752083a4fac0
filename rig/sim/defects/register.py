"""What a defect is, and the register that the catalogue's modules fill."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rig.model.site import Site
from rig.sim.defects.box import Box

Logic = Callable[[Box], None]
Changes = Callable[[Site], Mapping[str, object]]


@dataclass(frozen=True)
class Defect:
    name: str
    requirement: str
    text: str
    needs: tuple[str, ...]
    unless: tuple[str, ...]
    settings: Changes
    logic: Logic

    def applies_to(self, site: Site) -> bool:
        has = site.features
        fits = has.issuperset(self.needs) and has.isdisjoint(self.unless)
        return fits and self.requirement in site.requirements


CATALOGUE: dict[str, Defect] = {}


def defect(
    requirement: str,
    needs: tuple[str, ...] = (),
    unless: tuple[str, ...] = (),
    settings: Changes = lambda _: {},
) -> Callable[[Logic], Logic]:
    """The function gives the defect its name, and the docstring says what is wrong."""

    def register(logic: Logic) -> Logic:
        name, text = logic.__name__.replace("_", "-"), " ".join((logic.__doc__ or "").split())
        _add(Defect(name, requirement, text, needs, unless, settings, logic))
        return logic

    return register


def misadjusted(
    name: str,
    requirement: str,
    text: str,
    settings: Changes,
    needs: tuple[str, ...] = (),
    unless: tuple[str, ...] = (),
) -> None:
    """A defect that is nothing but a wrong setting."""
    _add(Defect(name, requirement, text, needs, unless, settings, lambda _: None))


def _add(new: Defect) -> None:
    if CATALOGUE.setdefault(new.name, new) is not new:
        raise ValueError(f"two defects are called '{new.name}'")
