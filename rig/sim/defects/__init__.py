"""The catalogue of named defects. Each is built around the reference controller, not into it."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from rig.errors import UsageError, suggest
from rig.model.site import Site
from rig.sim.defects.register import CATALOGUE, Defect


@cache
def catalogue() -> dict[str, Defect]:
    for module in iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")
    return CATALOGUE


def applying_to(site: Site) -> list[Defect]:
    """In the order of their requirements."""
    rows = list(site.requirements)
    found = (each for each in catalogue().values() if each.applies_to(site))
    return sorted(found, key=lambda each: rows.index(each.requirement))


def named(site: Site, name: str) -> Defect:
    if name not in catalogue():
        raise UsageError(f"unknown defect '{name}'. {suggest(name, catalogue())}")
    if not catalogue()[name].applies_to(site):
        raise UsageError(f"the defect '{name}' does not apply to site '{site.name}'")
    return catalogue()[name]
