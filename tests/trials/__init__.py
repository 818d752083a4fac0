"""A trial for every rule, at its limit and one step beyond.

Each trial edits a correct trace. With `over` 0 the edit is exactly at the limit and must pass;
with `over` 1 it is a microsecond beyond and must fail.
"""

from importlib import import_module
from pkgutil import iter_modules

from trials.editor import TRIALS, Editor

__all__ = ["TRIALS", "Editor"]

for module in iter_modules(__path__):
    import_module(f"{__name__}.{module.name}")
