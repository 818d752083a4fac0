"""The requirement catalogue."""

from pathlib import Path

from rig.errors import UsageError, suggest
from rig.files import document, library
from rig.model.fields import File, Model

_FILE = "config/requirements.yaml"
SHIPPED = library.shipped() / _FILE
"""That of the shipped rulebooks, of which a lab can have its own copy."""
_NEWER_THAN_FORMAT_1 = ("END-1", "FLT-5", "FLT-6", "HAZ-1", "SITE-13")
"""A lab's copy that lacks one of these has not left it out on purpose."""


class Requirement(Model):
    text: str
    source: str
    needs: tuple[str, ...] = ()


class Catalogue(File):
    requirements: dict[str, Requirement]

    def known(self, name: str) -> str:
        """The ID as the catalogue spells it."""
        if name.upper() not in self.requirements:
            raise UsageError(f"unknown requirement '{name}'. {suggest(name, self.requirements)}")
        return name.upper()

    def applying_to(self, features: frozenset[str]) -> dict[str, Requirement]:
        return {id_: row for id_, row in self.requirements.items() if features >= set(row.needs)}


def in_use(shipped: Path) -> Path:
    return library.own_or_shipped(_FILE) if shipped == SHIPPED else shipped


def load_catalogue(shipped: Path = SHIPPED) -> Catalogue:
    """A lab's copy may be older than some features, so the shipped needs of a row always hold."""
    path = in_use(shipped)
    catalogue = document.read(path).parse(Catalogue)
    if path.resolve() == shipped.resolve():
        return catalogue
    rows = dict(catalogue.requirements)
    for name, row in document.read(shipped).parse(Catalogue).requirements.items():
        if name in rows:
            rows[name] = rows[name].model_copy(update={"needs": rows[name].needs + row.needs})
        elif name in _NEWER_THAN_FORMAT_1:
            rows[name] = row
    return catalogue.model_copy(update={"requirements": rows})
