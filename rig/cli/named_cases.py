"""The arguments of `rig run` that name cases: paths, case IDs, and @files of them."""

import io
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from rig.errors import UsageError
from rig.files import encoding
from rig.scenario.file import SUFFIXES

_TAKE_A_VALUE = (
    *("--ignore", "--deselect", "-k", "-m", "-p", "-o", "-c", "-W"),
    *("--out", "--firmware", "--site", "--bench", "--harness", "--tx"),
)
_MOST_LINES = 100_000


class NamedCases(NamedTuple):
    others: list[str]
    """For pytest."""
    paths: list[str]
    ids: list[str]
    needs_the_suite: bool


def named_cases(arguments: list[str]) -> NamedCases:
    """An ID whose file is not in the working folder is one of the suite's, wherever that lies."""
    others, whole, paths, ids, of_the_suite = [], [], [], [], False
    for before, word in pairwise(["", *_written_out(arguments)]):
        file, in_part, name = word.partition("::")
        path, is_a_file = Path(file), file.lower().endswith((".py", *SUFFIXES))
        if word.startswith("-") or before in _TAKE_A_VALUE:
            others.append(word)
        elif is_a_file and in_part and _exists(path):
            paths.append(file)
            ids.append(f"{path.name}::{name}")
        elif _exists(path) and (is_a_file or (path.is_dir() and before[:1] != "-")):
            whole.append(word)
        elif is_a_file and path.parent.name not in ("", "testcases"):
            raise UsageError(f"{file}: no such file")
        elif is_a_file or in_part or word.startswith(("test_", "design.")):
            ids.append(path.name + in_part + name if is_a_file else word)
            of_the_suite = True
        else:
            others.append(word)
    for path in map(Path, whole) if ids else ():
        ids += (each.name for each in (path.rglob("test_*.py") if path.is_dir() else [path]))
    paths = [*dict.fromkeys(whole + paths)]
    return NamedCases(others, paths, ids, of_the_suite or not paths)


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # the ID of a generated case may be too long for a file's name
        return False


def _written_out(arguments: list[str]) -> Iterator[str]:
    for before, word in pairwise(["", *arguments]):
        is_a_list = word.startswith("@") and before not in _TAKE_A_VALUE
        yield from _lines(Path(word[1:])) if is_a_list else [word]


def _lines(path: Path) -> list[str]:
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise encoding.unreadable(path, error) from None
    text = raw.decode(encoding.detect(path, io.BytesIO(raw), _MOST_LINES))
    lines = [line.strip().strip("'\"") for line in text.splitlines()]
    if not (found := [line for line in lines if line and not line.startswith("#")]):
        raise UsageError(f"{path}: it names no case. Give one ID on each line.")
    return found
