"""Every command with its options, as `--help` has them."""

from collections.abc import Iterator
from enum import Enum
from typing import Any, Literal, TypeAlias, get_args, get_origin, get_type_hints

from rig.manual.markdown import anchor, joined, marked, paragraphs, table

Command: TypeAlias = Any
Parameter: TypeAlias = Any
"""Typer's own classes are not public, and differ between its versions."""


def leaves(root: Command) -> dict[str, Command]:
    """By what is typed, such as `rig bench check`."""

    def walk(name: str, command: Command) -> Iterator[tuple[str, Command]]:
        if not (parts := getattr(command, "commands", None)):
            yield name, command
            return
        for word, part in parts.items():
            yield from walk(f"{name} {word}", part)

    return dict(walk("rig", root))


def _placeholder(hint: Any) -> str:
    if get_origin(hint) is Literal:
        return "|".join(get_args(hint))
    if parts := get_args(hint):
        return _placeholder(parts[0])
    if issubclass(hint, Enum):
        return "|".join(each.value for each in hint)
    return "N" if hint in (int, float) else "TEXT"


def _typed(command: Command, parameter: Parameter) -> str:
    if parameter.param_type_name == "argument":
        return str(parameter.metavar or parameter.name.upper())
    if parameter.is_flag:
        return ", ".join(parameter.opts)
    value = parameter.metavar or _placeholder(get_type_hints(command.callback)[parameter.name])
    return f"{', '.join(parameter.opts)} {value}"


def _row(command: Command, parameter: Parameter) -> tuple[str, str]:
    meaning, default = parameter.help or "", parameter.default
    if parameter.required and parameter.param_type_name == "option":
        meaning += " Required."
    elif default is not None and default is not False and "Default" not in meaning:
        meaning += f" Default: `{getattr(default, 'value', default)}`."
    return f"`{_typed(command, parameter)}`", marked(meaning)


def _section(name: str, command: Command) -> Iterator[str]:
    yield f"## {name}"
    yield from map(marked, paragraphs(command.help))
    rows = (_row(command, each) for each in command.params if not each.hidden)
    yield table(("Argument", "Meaning"), rows)


def described(root: Command) -> str:
    found = leaves(root)
    index = (
        (f"[`{name}`](#{anchor(name)})", marked(paragraphs(command.help)[0]))
        for name, command in found.items()
    )
    sections = (block for each in found.items() for block in _section(*each))
    return joined((table(("Command", "Does"), index), *sections))
