"""A hardware-in-the-loop test rig for level-crossing controllers.

The names here are what a case is written with, and the public surface of the library.
They are loaded at first use, so that the command can take a Ctrl-C from its very start.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from rig import moved as moved

if TYPE_CHECKING:
    from rig.scenario.vocabulary import *  # noqa: F403
else:

    def _exported() -> dict[str, object]:
        vocabulary = import_module("rig.scenario.vocabulary")
        return {name: getattr(vocabulary, name) for name in (*vocabulary.__all__, "__all__")}

    def __getattr__(name: str) -> object:
        globals().update(_exported())
        if name not in globals():
            raise AttributeError(f"module 'rig' has no attribute '{name}'")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *_exported()})
