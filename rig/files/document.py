"""Reads a YAML file into a model, and points at the line when something is wrong.

Every scalar is read as text and the model decides what it means, so YAML's guesses (`no` as
false, `010` as eight, `1:30` as ninety) never apply.
"""

import codecs
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from rig.errors import UsageError, suggest

MAX_BYTES = 1_000_000
MAX_VALUES = 100_000
MAX_DEPTH = 30

Key = tuple[str | int, ...]
M = TypeVar("M", bound=BaseModel)


class Misfit(ValueError):
    """Raised by a model's validator to blame one of the model's own keys."""

    def __init__(self, cause: str, *key: str | int) -> None:
        super().__init__(cause)
        self.key = key


@dataclass
class Document:
    path: Path
    data: Any = None
    lines: dict[Key, int] = field(default_factory=dict)

    def error(self, cause: str, *key: str | int) -> UsageError:
        known = next((key[:n] for n in range(len(key), 0, -1) if key[:n] in self.lines), ())
        where = ".".join(str(part) for part in key if part != "[key]")
        return UsageError(
            f"{self.path}:{self.lines.get(known, 1)}: {where + ': ' if where else ''}{cause}"
        )

    def parse(self, model: type[M], *under: str) -> M:
        data = self.data
        for part in under:
            data = data.get(part) or {}
        try:
            return model.model_validate(data)
        except ValidationError as invalid:
            # A misspelt key is also a missing one; the misspelling is the news.
            faults = sorted(invalid.errors(), key=lambda e: e["type"] != "extra_forbidden")
            raise self._explain(faults[0], model, under) from None

    def _explain(self, fault: ErrorDetails, model: type[BaseModel], under: Key) -> UsageError:
        key = (*under, *fault["loc"])
        cause = fault.get("ctx", {}).get("error")
        if isinstance(cause, ValueError):
            return self.error(str(cause), *key, *getattr(cause, "key", ()))
        if fault["type"] == "extra_forbidden":
            return self.error(f"unknown key. {suggest(str(key[-1]), _keys(model))}", *key)
        if fault["type"] == "missing":
            return self.error("is missing", *key)
        wanted = fault["msg"].replace("Input should", "should")
        if fault["type"] in ("model_type", "dict_type"):
            wanted = "should hold keys and values"
        elif fault["type"] in ("tuple_type", "too_long"):
            wanted = "should be a list in brackets, such as [180, 185.5] for a range"
        found = fault["input"]
        shown = "nothing" if found is None else repr(found)[:60]
        return self.error(f"{wanted}; found {shown}", *key)


def _keys(model: type[BaseModel]) -> Iterator[str]:
    schema = model.model_json_schema()
    for part in (schema, *schema.get("$defs", {}).values()):
        yield from part.get("properties", ())


def read(path: Path) -> Document:
    document = Document(path)
    text = _decode(path).replace("\N{NO-BREAK SPACE}", " ")  # as pasted from a web page
    try:
        root = yaml.compose(text, Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = mark.line + 1 if mark else 1
        hint = " Indent with spaces, not tabs." if "'\\t'" in str(error.problem) else ""
        if "<block end>" in str(error.problem):
            hint = " Check the indentation."
        raise UsageError(f"{path}:{line}: not valid YAML: {error.problem}.{hint}") from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise UsageError(f"{path}:{line}: not a text file: {error.reason}") from None
    except RecursionError:
        raise document.error(f"nested more than {MAX_DEPTH} deep") from None
    if root is None:
        raise document.error("the file is empty")
    document.data = _plain(root, (), document)
    return document


def _decode(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UsageError(f"{path}: cannot be read: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise UsageError(f"{path}: larger than {MAX_BYTES} bytes")
    utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return raw.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
    # Where some of it is good UTF-8, Windows-1252 would garble that part without a word.
    if not utf16 and raw.decode("utf-8", "ignore").isascii():
        with suppress(UnicodeDecodeError):
            return raw.decode("cp1252")
    raise UsageError(f"{path}:{line}: not text in one encoding; save the file as UTF-8")


def _plain(node: yaml.Node, key: Key, document: Document) -> Any:
    document.lines.setdefault(key, node.start_mark.line + 1)
    if len(key) > MAX_DEPTH:
        raise document.error(f"nested more than {MAX_DEPTH} deep", *key[:1])
    if len(document.lines) > MAX_VALUES:
        raise document.error(f"expands to more than {MAX_VALUES} values", *key[:1])
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and node.value in ("", "~", "null") else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, (*key, n), document) for n, item in enumerate(node.value)]
    mapping: dict[str, Any] = {}
    for name, value in node.value:
        if not isinstance(name, yaml.ScalarNode):
            raise document.error("a key must be plain text", *key)
        inner = (*key, name.value)
        first = document.lines.get(inner)
        document.lines[inner] = name.start_mark.line + 1
        if name.value in mapping:
            raise document.error(f"repeats the key of line {first}", *inner)
        mapping[name.value] = _plain(value, inner, document)
    merged = mapping.pop("<<", {})
    if not isinstance(merged, dict):
        raise document.error("only one mapping can be merged", *key, "<<")
    return merged | mapping
