"""Python names with their arguments and docstrings."""

import ast
import inspect
import textwrap
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pkgutil import resolve_name
from typing import Any

from rig.manual.markdown import codes, joined, table


def _call(name: str, thing: Any, without: Iterable[str] = ()) -> str:
    left_out = {"self", *without}
    parameters = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(thing).parameters.values()
        if each.name not in left_out and not each.name.startswith("_")
    ]
    return f"{name}{inspect.Signature(parameters)}"


def _docstring(thing: Any) -> str:
    """From the source, since a dataclass without one makes one up."""
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(thing))).body
    assert isinstance(definition, ast.ClassDef | ast.FunctionDef)
    return ast.get_docstring(definition) or ""


def _attributes(kind: type) -> Iterator[tuple[str, str]]:
    """Those of the class and those that its methods set, each with the text that follows it."""
    for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(kind)))):
        if not isinstance(node, ast.ClassDef | ast.FunctionDef):
            continue
        for statement, following in pairwise([*node.body, None]):
            match statement:
                case ast.AnnAssign(target=target) | ast.Assign(targets=[target]):
                    for part in getattr(target, "elts", [target]):
                        if isinstance(part, ast.Attribute) or isinstance(node, ast.ClassDef):
                            yield ast.unparse(part).removeprefix("self."), _text(following)


def _text(statement: ast.stmt | None) -> str:
    match statement:
        case ast.Expr(ast.Constant(str(text))):
            return text
    return ""


def _member(kind: type, name: str) -> tuple[str, str]:
    found = inspect.getattr_static(kind, name, None)
    if inspect.isfunction(found) and found.__name__ == name:  # and no field's default
        return _call(name, found), found.__doc__ or ""
    if hasattr(found, "fget") or hasattr(found, "func"):
        return name, found.__doc__ or ""
    owners = (each for each in kind.__mro__ if each.__module__.startswith("rig."))
    texts = [text for owner in owners for each, text in _attributes(owner) if each == name]
    if not texts:
        raise AttributeError(f"{kind.__name__} has no {name}")
    return name, max(texts, key=len)


def _listed(rows: list[tuple[str, str]]) -> str:
    """The names that speak for themselves go on one line."""
    told = [(f"`{name}`", text) for name, text in rows if text]
    bare = codes(name for name, text in rows if not text)
    line = f"It {'also ' * bool(told)}has {bare}." * bool(bare)
    return joined((table(("Name", "Meaning"), told), line))


def members(kind: str, names: str) -> str:
    """`names` are those that are public. One that does not exist is an error."""
    return _listed([_member(resolve_name(kind), name) for name in names.split()])


def exported(module: str, base: str) -> list[str]:
    """The classes among the module's public names that derive from `base`."""
    found, parent = resolve_name(module), resolve_name(base)
    kinds = {name: getattr(found, name) for name in found.__all__}
    return [n for n, kind in kinds.items() if isinstance(kind, type) and issubclass(kind, parent)]


def calls(module: str, names: Iterable[str], without: Iterable[str] = ()) -> str:
    things = {name: resolve_name(f"{module}:{name}") for name in names}
    rows = ((f"`{_call(name, each, without)}`", _docstring(each)) for name, each in things.items())
    return table(("Call", "Meaning"), rows)
