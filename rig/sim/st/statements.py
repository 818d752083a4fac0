"""A function block as a Python generator, which makes one call of it for each value it is sent."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from rig.sim.st.declarations import FunctionBlock, Variable, read_block
from rig.sim.st.expressions import Expressions, in_python, literal


class Instance:
    def __init__(self, text: str) -> None:
        block = read_block(text)
        self.shared: Mapping[str, list[int]] = {
            each.name: [0] * (each.length or 1)
            for each in block.variables
            if each.section == "VAR_IN_OUT"
        }
        """The arrays that it has in common with its caller."""
        # Only declared names, numbers and the translator's own words get into the source.
        scope: dict[str, Any] = {"__builtins__": {"float": float, "range": range, "round": round}}
        exec("\n".join(_source(block)), scope)
        running = scope["run"](*self.shared.values())
        next(running)
        self.call: Callable[[tuple[int, ...]], None] = running.send
        """With the values of its inputs."""


def _source(block: FunctionBlock) -> Iterator[str]:
    def names(section: str) -> str:
        return "".join(f"{in_python(v.name)}, " for v in block.variables if v.section == section)

    yield f"def run({names('VAR_IN_OUT')}):"
    yield from _indented(_declared(each) for each in block.variables if each.section == "VAR")
    yield "    while True:"
    yield f"        ({names('VAR_INPUT')}) = yield"
    yield from _indented(_body(Expressions(block.body, block.variables), ""))


def _declared(variable: Variable) -> str:
    value = literal(variable.initial or "0")
    array = f"[{value}] * {variable.length}"
    return f"{in_python(variable.name)} = {array if variable.length else value}"


def _indented(lines: Iterator[str]) -> Iterator[str]:
    return (f"    {line}" for line in lines)


def _body(text: Expressions, *ends: str) -> Iterator[str]:
    if text.next in ends:
        yield "    pass"
    while text.next not in ends:
        yield from _indented(_STATEMENTS.get(text.next, _assignment)(text))
        text.take(";")


def _assignment(text: Expressions) -> Iterator[str]:
    place = text.place()
    text.take(":=")
    yield f"{place.code} = {text.expression().of_kind(place.kind)}"


def _if(text: Expressions) -> Iterator[str]:
    while (word := text.take()) != "END_IF":
        if word == "ELSE":
            yield "else:"
            yield from _body(text, "END_IF")
        else:
            yield f"{'if' if word == 'IF' else 'elif'} {text.expression().of_kind('BOOL')}:"
            text.take("THEN")
            yield from _body(text, "ELSIF", "ELSE", "END_IF")


def _for(text: Expressions) -> Iterator[str]:
    text.take("FOR")
    counter = text.place().of_kind("INT")
    text.take(":=")
    first = text.expression().of_kind("INT")
    text.take("TO")
    yield f"for {counter} in range({first}, {text.expression().of_kind('INT')} + 1):"
    text.take("DO")
    yield from _body(text, "END_FOR")
    text.take("END_FOR")


def _while(text: Expressions) -> Iterator[str]:
    text.take("WHILE")
    yield f"while {text.expression().of_kind('BOOL')}:"
    text.take("DO")
    yield from _body(text, "END_WHILE")
    text.take("END_WHILE")


_STATEMENTS = {"IF": _if, "FOR": _for, "WHILE": _while}
