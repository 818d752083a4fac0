"""JSON Schemas from the models, for editors."""

import ast
import inspect
import textwrap
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

Schema = dict[str, Any]

_DIGITS = "[0-9][0-9_]*"
_AS_TEXT = {
    "integer": rf"^([+-]?{_DIGITS}(\.0+)?|0[xX][0-9a-fA-F]+)$",
    "number": rf"^[+-]?({_DIGITS}\.?[0-9_]*|\.{_DIGITS})([eE][+-]?[0-9]+)?$",
}
_TRUTHS = [True, False, "true", "false", "yes", "no", "on", "off", "y", "n", 1, 0]


class _Described(GenerateJsonSchema):
    """Reads the attributes' docstrings here, since pydantic would do it at every start."""

    def model_schema(self, schema: Any) -> Schema:
        return _described(super().model_schema(schema), schema["cls"])

    def dataclass_schema(self, schema: Any) -> Schema:
        return _described(super().dataclass_schema(schema), schema["cls"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _described(schema: Schema, kind: type) -> Schema:
    properties = schema.get("properties", {})
    for owner in reversed(kind.__mro__):
        if owner is not BaseModel and inspect.get_annotations(owner):
            for name, text in _docstrings(owner):
                if name in properties:
                    properties[name]["description"] = " ".join(text.split())
    return schema | {"additionalProperties": False}


def _docstrings(kind: type) -> Iterator[tuple[str, str]]:
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(kind))).body
    assert isinstance(definition, ast.ClassDef)
    for pair in pairwise(definition.body):
        match pair:
            case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                yield name, text


def describe(model: type[BaseModel]) -> Schema:
    """Its objects take no unknown key."""
    return {"$schema": _Described.schema_dialect} | model.model_json_schema(
        schema_generator=_Described
    )


def for_yaml(schema: Schema) -> Schema:
    """Widens a schema, for an editor's parser guesses at types where the rig goes by the model."""
    wide = dict(schema)
    for key in ("$defs", "properties"):
        if key in wide:
            wide[key] = {name: for_yaml(part) for name, part in wide[key].items()}
    for key in ("anyOf", "prefixItems"):
        if key in wide:
            wide[key] = [for_yaml(part) for part in wide[key]]
    for key in ("items", "additionalProperties"):
        if isinstance(wide.get(key), dict):
            wide[key] = for_yaml(wide[key])
    if (pair := wide.get("prefixItems")) and all(part == pair[0] for part in pair):
        wide["items"] = wide.pop("prefixItems")[0]  # many editors know no prefixItems
    kind = None if "enum" in wide or "const" in wide else wide.get("type")
    if kind in _AS_TEXT:
        wide |= {"type": [kind, "string"], "pattern": _AS_TEXT[kind]}
    elif kind == "string":
        wide["type"] = ["string", "number", "boolean"]
    elif kind == "boolean":
        del wide["type"]
        wide["enum"] = _TRUTHS
    return wide
