"""What the source imports, and what can be imported from it."""

import ast
import re
import subprocess
import sys
import tomllib
from functools import cache
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.metadata import packages_distributions

from support import ROOT


def imported(node):
    """But not what is imported for the type checker alone."""
    if isinstance(node, ast.Import):
        yield from (each.name for each in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield from (f"{node.module}.{each.name}" for each in node.names)
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        yield from (name for child in ast.iter_child_nodes(node) for name in imported(child))


@cache
def imports():
    files = [(ROOT, path) for path in (ROOT / "rig").rglob("*.py")]
    files += [(ROOT / "drivers", path) for path in (ROOT / "drivers").rglob("*.py")]
    return {
        ".".join(path.relative_to(top).with_suffix("").parts).removesuffix(".__init__"): set(
            imported(ast.parse(path.read_bytes()))
        )
        for top, path in files
    }


def test_there_is_no_circle():
    own = imports()
    graph = {
        module: {name if name in own else name.rpartition(".")[0] for name in names} - {module}
        for module, names in own.items()
    }
    assert len(list(TopologicalSorter(graph).static_order())) > len(own)


def test_every_import_is_declared():
    def folded(name):
        return re.match(r"[\w.-]+", name)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    tops = {name.partition(".")[0] for names in imports().values() for name in names}
    owners = packages_distributions()
    needed = {
        folded(owners[top][0]) for top in tops - {*sys.stdlib_module_names, "rig", "rig_drivers"}
    }
    assert needed <= set(map(folded, project["dependencies"]))


def test_every_name_of_the_released_modules_still_imports():
    lines = (ROOT / "tests/released/imports.txt").read_text(encoding="utf-8").splitlines()
    for module, *names in map(str.split, lines):
        assert [name for name in names if not hasattr(import_module(module), name)] == [], module


def test_a_scenario_is_played_and_judged_without_pytest():
    manual = (ROOT / "docs/writing-a-case.md").read_text(encoding="utf-8")
    example = re.search(r"## Without pytest\s+```python\n(.*?)```", manual, re.S)[1]
    script = f"{example}\nimport sys\nassert 'pytest' not in sys.modules"
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed.startswith("fail\nSEQ-2 (SODB §1.5.3) pre-warning")
