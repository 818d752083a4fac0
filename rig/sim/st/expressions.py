"""Expressions of Structured Text as Python. Types must agree: nothing is converted unasked."""

import re
from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from rig.sim.st.declarations import COMMENT, NotUnderstood, Variable

_TOKEN = re.compile(r"16#[0-9A-F]+|\w+|:=|<>|<=|>=|\S")
_LITERAL = "a literal"
_RANGES = {"WORD": range(1 << 16), "UDINT": range(1 << 32), "INT": range(-(1 << 15), 1 << 15)}
_LEVELS = (
    ("OR",),
    ("XOR",),
    ("AND",),
    ("=", "<>"),
    ("<", ">", "<=", ">="),
    ("+", "-"),
    ("*", "/", "MOD"),
)
"""From the weakest binding to the strongest."""
_INT = "(({}) + 32768 & 65535) - 32768"
_LOGIC = {"OR": "{} or {}", "XOR": "{} != {}", "AND": "{} and {}"}
_COMPARISONS = {sign: f"{{}} {sign} {{}}" for sign in ("<", ">", "<=", ">=")}
_EQUALITIES = {"=": "{} == {}", "<>": "{} != {}"}
_OPERATORS = {
    "BOOL": _LOGIC | _EQUALITIES,
    "WORD": {"OR": "{} | {}", "XOR": "{} ^ {}", "AND": "{} & {}"} | _EQUALITIES,
    "UDINT": {sign: f"{{}} {sign} {{}} & 4294967295" for sign in "+-*"}
    | {"/": "{} // {}", "MOD": "{} % {}"}
    | _EQUALITIES
    | _COMPARISONS,
    "INT": {sign: _INT.format(f"{{}} {sign} {{}}") for sign in "+-*"} | _EQUALITIES | _COMPARISONS,
    "LREAL": {sign: f"{{}} {sign} {{}}" for sign in "+-*/"} | _COMPARISONS,
}
_CONVERSIONS = {
    "WORD_TO_UDINT": "{}",
    "WORD_TO_INT": _INT,
    "UDINT_TO_WORD": "{} & 65535",
    "UDINT_TO_INT": _INT,
    "UDINT_TO_LREAL": "float({})",
    "INT_TO_WORD": "{} & 65535",
    "LREAL_TO_UDINT": "round({}) & 4294967295",
}


class Value(NamedTuple):
    code: str
    kind: str

    def of_kind(self, kind: str) -> str:
        fits = self.kind == _LITERAL and int(self.code) in _RANGES.get(kind, ())
        if self.kind != kind and not fits:
            raise NotUnderstood(f"{kind} is wanted, and {self.code} is {self.kind}")
        return self.code


def literal(token: str) -> int:
    return int(token[3:], 16) if token.startswith("16#") else int(token)


def in_python(variable: str) -> str:
    return f"v_{variable}"


class Expressions:
    def __init__(self, text: str, variables: Iterable[Variable]) -> None:
        self._tokens = deque[str](_TOKEN.findall(COMMENT.sub(" ", text)))
        self._variables = {variable.name: variable for variable in variables}

    @property
    def next(self) -> str:
        return self._tokens[0] if self._tokens else ""

    def take(self, *wanted: str) -> str:
        if not self._tokens or (wanted and self.next not in wanted):
            raise NotUnderstood(f"{' or '.join(wanted) or 'more'} is wanted; found {self.next!r}")
        return self._tokens.popleft()

    def expression(self, level: int = 0) -> Value:
        if level == len(_LEVELS):
            return self._operand()
        left = self.expression(level + 1)
        while self.next in _LEVELS[level]:
            sign, right = self.take(), self.expression(level + 1)
            kind = right.kind if left.kind == _LITERAL else left.kind
            if not (form := _OPERATORS.get(kind, {}).get(sign)):
                raise NotUnderstood(f"{sign} does not take {kind}")
            code = form.format(left.of_kind(kind), right.of_kind(kind))
            left = Value(f"({code})", "BOOL" if sign in _EQUALITIES | _COMPARISONS else kind)
        return left

    def place(self) -> Value:
        """A variable, or an element of an array."""
        if not (variable := self._variables.get(name := self.take())):
            raise NotUnderstood(f"{name!r} is no variable")
        if not variable.length:
            return Value(in_python(name), variable.kind)
        self.take("[")
        index = self.expression().of_kind("INT")
        self.take("]")
        return Value(f"{in_python(name)}[{index}]", variable.kind)

    def _operand(self) -> Value:
        token = self.next
        if token == "(":
            return self._bracketed()
        if token in self._variables:
            return self.place()
        self.take()
        if token == "NOT":
            inner = self._operand()
            if inner.kind == "WORD":
                return Value(f"({inner.code} ^ 65535)", "WORD")
            return Value(f"(not {inner.of_kind('BOOL')})", "BOOL")
        if token in ("TRUE", "FALSE"):
            return Value(token.title(), "BOOL")
        if token in _CONVERSIONS:
            source, target = token.split("_TO_")
            code = _CONVERSIONS[token].format(self._bracketed().of_kind(source))
            return Value(f"({code})", target)
        if token.isdecimal() or token.startswith("16#"):
            return Value(str(literal(token)), _LITERAL)
        raise NotUnderstood(f"{token!r} is no variable")

    def _bracketed(self) -> Value:
        self.take("(")
        inner = self.expression()
        self.take(")")
        return inner
