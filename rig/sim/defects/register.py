"""What a defect is, and the register that the catalogue's modules fill."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from rig.model.parts import Side
from rig.model.site import Site
from rig.sim.defects.box import Box

Logic = Callable[[Box], None]
SideLogic = Callable[[Box, str], None]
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
    has_its_side: Callable[[Site], object] = lambda _: True

    def applies_to(self, site: Site) -> bool:
        """Of coupled crossings, the first has the defect."""
        has, row = site.own_features, site.requirements.get(self.requirement)
        if not row or not (site.features - has).isdisjoint(row.needs):
            return False
        fits = has.issuperset(self.needs) and has.isdisjoint(self.unless)
        return fits and bool(self.has_its_side(site))


CATALOGUE: dict[str, Defect] = {}


def defect(
    requirement: str,
    needs: tuple[str, ...] = (),
    unless: tuple[str, ...] = (),
    settings: Changes = lambda _: {},
) -> Callable[[Logic], Logic]:
    """The function gives the defect its name, and the docstring says what is wrong."""

    def register(logic: Logic) -> Logic:
        name, text = _described(logic)
        _add(Defect(name, requirement, text, needs, unless, settings, logic))
        return logic

    return register


def defect_on_a_side(
    requirement: str, *features: str, unless: tuple[str, ...] = (), needs: tuple[str, ...] = ()
) -> Callable[[SideLogic], SideLogic]:
    """It lies in one side with these features: side b if that has them, on the first track."""

    @lru_cache(maxsize=4)
    def side_of(site: Site) -> Side | None:
        sides = sorted(site.sides, key=lambda side: (side.track, side.name == "a"))
        fitting = (side for side in sides if side.features >= set(features))
        return next((side for side in fitting if side.features.isdisjoint(unless)), None)

    def register(logic: SideLogic) -> SideLogic:
        def on_its_side(box: Box) -> None:
            side = side_of(box.site)
            assert side
            logic(box, side.label)

        name, text = _described(logic)
        _add(Defect(name, requirement, text, needs, (), lambda _: {}, on_its_side, side_of))
        return logic

    return register


def _described(logic: Logic | SideLogic) -> tuple[str, str]:
    return logic.__name__.replace("_", "-"), " ".join((logic.__doc__ or "").split())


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
