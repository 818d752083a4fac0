"""The requirement catalogue."""

from rig.errors import UsageError, suggest
from rig.files import document, library
from rig.model.fields import File, Model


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


def load_catalogue() -> Catalogue:
    return document.read(library.own_or_shipped("config/requirements.yaml")).parse(Catalogue)
