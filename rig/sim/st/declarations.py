"""A function block: its variables, and the text of its body."""

import re
from dataclasses import dataclass

COMMENT = re.compile(r"\(\*.*?\*\)", re.DOTALL)
_BLOCK = re.compile(
    r"(?P<heading>(?:\s|\(\*.*?\*\))*)FUNCTION_BLOCK\s+(?P<name>\w+)"
    r"(?P<sections>.*\bEND_VAR\b)(?P<body>.*)\bEND_FUNCTION_BLOCK\s*",
    re.DOTALL,
)
_SECTION = re.compile(r"\s*(VAR_INPUT|VAR_IN_OUT|VAR)\s(.*)", re.DOTALL)
_DECLARATION = re.compile(
    r"(?P<names>[a-z]\w*(?:, [a-z]\w*)*) : (?:ARRAY\[0\.\.(?P<last>\d+)\] OF )?"
    r"(?P<kind>BOOL|WORD|INT|UDINT|LREAL)(?: := (?P<initial>16#[0-9A-F]+|\d+))?"
)


class NotUnderstood(ValueError):
    """The text is wrong, or goes beyond the subset."""


@dataclass(frozen=True)
class Variable:
    section: str
    name: str
    kind: str
    length: int | None
    """Of an array, which counts from 0."""
    initial: str | None


@dataclass(frozen=True)
class FunctionBlock:
    heading: str
    name: str
    variables: list[Variable]
    body: str


def read_block(text: str) -> FunctionBlock:
    if not (block := _BLOCK.fullmatch(text)):
        raise NotUnderstood("one FUNCTION_BLOCK with its variables is wanted")
    variables = []
    for part in COMMENT.sub(" ", block["sections"]).split("END_VAR")[:-1]:
        if not (section := _SECTION.fullmatch(part)):
            raise NotUnderstood(f"a section of variables is wanted at {part.strip()[:30]!r}")
        for line in filter(None, (" ".join(each.split()) for each in section[2].split(";"))):
            if not (found := _DECLARATION.fullmatch(line)):
                raise NotUnderstood(f"cannot declare {line!r}")
            length = int(found["last"]) + 1 if found["last"] else None
            variables += [
                Variable(section[1], name, found["kind"], length, found["initial"])
                for name in found["names"].split(", ")
            ]
    return FunctionBlock(block["heading"].strip(), block["name"], variables, block["body"].strip())
