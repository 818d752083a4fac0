"""The checksums of the cases and the checks that judge a run."""

import hashlib
import sys
from collections.abc import Iterable, Sequence
from inspect import getfile, unwrap
from pathlib import Path

import pytest

import rig.checks
import rig.rulebooks
import rig.scenario.generated
from rig.checks.judge import rules_of
from rig.checks.rulebook import rulebook_of
from rig.model import catalogue
from rig.model.site import Site
from rig.record.checksums import digest


def cases(items: Sequence[pytest.Item]) -> str:
    """Their files, every conftest.py, the modules that they import from beside them, and the
    generators."""
    files = {item.path for item in items}
    folders = {path.parent for path in files}
    files |= set(Path(str(rig.scenario.generated.__file__)).parent.glob("*.py"))
    plugins = items[0].config.pluginmanager.get_plugins() if items else ()
    files |= {path for path in _files(plugins) if path.name == "conftest.py"}
    files |= {path for path in _files(sys.modules.values()) if path.parent in folders}
    return _together(files)


def checks(site: Site) -> str:
    """The judge, the rules and the exemptions, a lab's own among them, and the catalogue."""
    rulebook = rulebook_of(site)
    ours = (Path(str(package.__file__)).parent for package in (rig.checks, rig.rulebooks))
    files = {path for folder in ours for path in folder.rglob("*.py")}
    functions = [unwrap(rule.function) for rule in rules_of(site)]
    functions += [each.find for each in rulebook.exemptions] + [m.watch for m in rulebook.monitors]
    files |= {Path(getfile(function)) for function in functions}
    return _together({*files, catalogue.in_use(rulebook.requirements)})


def _files(modules: Iterable[object]) -> list[Path]:
    names = (getattr(each, "__dict__", {}).get("__file__") for each in list(modules))
    return [Path(name) for name in names if isinstance(name, str)]


def _together(files: Iterable[Path]) -> str:
    """The same wherever the files lie."""
    lines = sorted({f"{path.name} {digest(path)}" for path in files if path.is_file()})
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()
