"""The viewer's files, to be put inside a page: no page asks for a second file."""

from pathlib import Path


def asset(*names: str) -> str:
    return "\n".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in names)
