"""Pieces of Markdown."""

import re
from collections.abc import Iterable, Sequence
from inspect import cleandoc


def paragraphs(docstring: str | None) -> list[str]:
    return [" ".join(each.split()) for each in cleandoc(docstring or "").split("\n\n") if each]


def marked(text: str) -> str:
    """Help is plain text, in which a flag has no marks around it."""
    flag_or_quoted = r"(`.*?`|'\w+ --.*?')|(--[a-z][a-z-]*)"
    return re.sub(flag_or_quoted, lambda found: found[1] or f"`{found[2]}`", text)


def cell(text: str | None) -> str:
    return " ".join((text or "").split()).replace("|", r"\|")


def codes(words: Iterable[object]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A column with nothing in it is left out, and so is a table without rows."""
    body = list(rows)
    used = [n for n in range(len(head)) if any(row[n] for row in body)]
    lines = (head, ["---"] * len(head), *body)
    return "\n".join(f"| {' | '.join(cell(line[n]) for n in used)} |" for line in lines if used)


def anchor(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def joined(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks))
