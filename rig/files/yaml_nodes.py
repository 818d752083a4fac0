"""From YAML text to nodes, stopping as soon as a limit is passed."""

from pathlib import Path
from typing import Any

import yaml

from rig.errors import UsageError

MAX_VALUES = 100_000
MAX_DEPTH = 30

TEXT_TAG = "tag:yaml.org,2002:str"
_PLAIN_TAGS = {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")
}
_HINTS = {
    "'\\t'": "Indent with spaces, not tabs.",
    "<block end>": "Check the indentation.",
    "another document": "A file holds one document: remove this '---'.",
    "mapping values are not allowed": "Check the indentation, and quote text that holds ': '.",
    "undefined alias": "Quote text that starts with '*'.",
    "cannot start any token": "Quote text that starts with it.",
}


class _Refused(Exception):
    def __init__(self, cause: str, line: int) -> None:
        super().__init__(cause)
        self.line = line


class _Loader(yaml.BaseLoader):
    """The scanner is slow, most of all in deep brackets, so the limits cannot wait for the end."""

    depth = values = 0

    def resolve(self, kind: Any, value: Any, implicit: Any) -> str:
        return "?"  # no tag was written, which tells `null` from `!!str null`

    def compose_node(self, parent: Any, index: Any) -> Any:
        event = self.peek_event()  # type: ignore[no-untyped-call]
        line = event.start_mark.line + 1
        is_key = isinstance(parent, yaml.MappingNode) and index is None
        self.values += not is_key
        if self.values > MAX_VALUES:
            raise _Refused(f"holds more than {MAX_VALUES} values", line)
        if self.depth > MAX_DEPTH:
            raise _Refused(f"nested more than {MAX_DEPTH} deep", line)
        if (tag := getattr(event, "tag", None)) and tag not in _PLAIN_TAGS:
            written = tag.replace("tag:yaml.org,2002:", "!!")[:60]
            cause = f"the tag {written!r} means nothing here; quote text that starts with '!'"
            raise _Refused(cause, line)
        self.depth += 1
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node


def compose(path: Path, text: str) -> yaml.Node | None:
    try:
        loader = _Loader(text)
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise UsageError(f"{path}:{line}: not a text file: {error.reason}") from None
    try:
        return loader.get_single_node()
    except _Refused as error:
        raise UsageError(f"{path}:{error.line}: {error}") from None
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = mark.line + 1 if mark else 1
        raise UsageError(f"{path}:{line}: not valid YAML: {_cause(error)}") from None
    except (ValueError, OverflowError):  # PyYAML lets these out, as for the escape \UFFFFFFFF
        cause = "an escape or a number is out of range"
        raise UsageError(f"{path}:{loader.line + 1}: not valid YAML: {cause}") from None


def _cause(error: yaml.MarkedYAMLError) -> str:
    problem, context = str(error.problem)[:200], str(error.context)[:200]
    hint = next((hint for sign, hint in _HINTS.items() if sign in problem), "")
    if "duplicate anchor" in context:
        problem = context.partition(";")[0]
    elif error.context_mark and ("flow" in context or "quoted" in context):
        hint = f"The bracket or quote was opened on line {error.context_mark.line + 1}."
    return f"{problem.removeprefix('but ')}. {hint}".strip()
