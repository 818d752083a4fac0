"""The keys of a file format, as one table for each mapping in its schema."""

import json
import re
from collections.abc import Iterator
from pkgutil import resolve_name

from rig.files.json_schema import Schema, describe
from rig.manual.markdown import anchor, codes, joined, marked, paragraphs, table

_ANY_FIGURE = 1e6
"""The bound of every figure that has none of its own. The page on files gives it once."""


def _bounds(schema: Schema) -> str:
    least, most = (
        f"{word} {schema[key]:g}" if abs(schema.get(key, _ANY_FIGURE)) < _ANY_FIGURE else ""
        for key, word in (
            ("minimum", "≥") if "minimum" in schema else ("exclusiveMinimum", ">"),
            ("maximum", "≤") if "maximum" in schema else ("exclusiveMaximum", "<"),
        )
    )
    if least.startswith("≥") and most.startswith("≤"):
        return f"{least[2:]} to {most[2:]}"
    return " and ".join(filter(None, (least, most)))


def _default(schema: Schema) -> str:
    value = schema.get("default")
    if value in (None, "", []) or isinstance(value, dict):
        return ""
    text = json.dumps(int(value) if isinstance(value, float) and value.is_integer() else value)
    return "`" + text.replace('"', "") + "`"


class _Tables:
    def __init__(self, schema: Schema, level: int, is_input: bool) -> None:
        self._definitions: dict[str, Schema] = schema.get("$defs", {})
        self._marks, self._is_input = "#" * level, is_input
        self._paths: dict[str, str] = {}
        """A mapping that is used in several places is described at the first that requires it."""

    def _kind(self, schema: Schema, path: str, plural: str = "") -> str:
        if name := schema.get("$ref", "").rpartition("/")[2]:
            if "properties" not in self._definitions[name]:
                return self._kind(self._definitions[name], path, plural)
            heading = self._paths.setdefault(name, path)
            return f"[mapping{plural}](#{anchor(heading)})"
        if "anyOf" in schema:
            kinds = (each for each in schema["anyOf"] if each.get("type") != "null")
            return " or ".join(self._kind(each, path, plural) for each in kinds)
        if "enum" in schema or "const" in schema:
            return codes(schema.get("enum") or [schema["const"]])
        match schema.get("type"):
            case "array":
                return self._list(schema, path, plural)
            case "object":
                return self._mapping(schema, path)
            case "number" | "integer" as kind:
                return f"{kind}{plural} {_bounds(schema)}".strip()
            case "boolean":
                return "`true`, `false`"
            case _:
                return f"{schema.get('format', 'text')}{plural}"

    def _list(self, schema: Schema, path: str, plural: str) -> str:
        match schema.get("prefixItems"):
            case [first, second] if first == second:
                return f"pair{plural} of {self._kind(first, path, 's')}"
            case [first, second]:
                return f"pair{plural} ({self._kind(first, path)}; {self._kind(second, path)})"
        most = f"up to {schema['maxItems']}" if "maxItems" in schema else ""
        return f"list{plural} of {most} {self._kind(schema['items'], f'{path}[]', 's')}"

    def _mapping(self, schema: Schema, path: str) -> str:
        if not isinstance(values := schema.get("additionalProperties"), dict):
            return "mapping"
        names = schema.get("propertyNames", {}).get("enum")
        return f"{self._kind(values, f'{path}.NAME', 's')}, by {codes(names) if names else 'name'}"

    def of(self, schema: Schema, path: str = "") -> Iterator[str]:
        before, required = set(self._paths), schema.get("required", ())
        keys = dict(schema["properties"])
        if "format" in keys and not path:
            keys["format"] = {"const": 1}
        kinds = {
            key: self._kind(keys[key], f"{path}.{key}".lstrip("."))
            for key in sorted(keys, key=lambda key: key not in required)
        }
        if path:
            yield f"{self._marks} `{path}`"
            yield from paragraphs(schema.get("description"))
        rows = (
            (
                f"`{key}`",
                kinds[key],
                ("required" if key in required else _default(each)) * self._is_input,
                marked(each.get("description", "")),
            )
            for key, each in keys.items()
        )
        yield table(("Key", "Value", "Default", "Meaning"), rows)
        order = {key: place for place, key in enumerate(keys)}
        inner = {name: at for name, at in self._paths.items() if name not in before}
        for name in sorted(inner, key=lambda name: order[_key(inner[name], path)]):
            yield from self.of(self._definitions[name], inner[name])


def _key(inner: str, outer: str) -> str:
    """The key, in the mapping at one path, under which another path lies."""
    return re.split(r"[.\[]", inner.removeprefix(outer).lstrip("."))[0]


def described(model: str, level: int = 2, is_input: bool = True) -> str:
    """Of a file that the rig writes, the defaults are left out."""
    schema = describe(resolve_name(model))
    return joined(_Tables(schema, level, is_input).of(schema))
