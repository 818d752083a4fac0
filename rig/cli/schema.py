"""`rig schema`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from rig.errors import UsageError, suggest
from rig.files.json_schema import Schema, describe, for_yaml
from rig.model.bench_file import BenchFile
from rig.model.harness_file import HarnessFile
from rig.model.site_file import SiteFile
from rig.plugin.plan_file import PlanFile
from rig.record.model import Record
from rig.record.waivers import WaiverFile
from rig.scenario.file import EVENTS, MOVES, ScenarioFile
from rig.sim.reference.settings import Settings

_NOTHING = {"type": "null"}


def _yaml_file(schema: Schema) -> Schema:
    schema["properties"]["format"] = {"enum": [1, "1"], "description": "The format's version."}
    return for_yaml(schema)


def _site() -> Schema:
    site, settings = describe(SiteFile), describe(Settings)
    del settings["$schema"]
    site["$defs"] |= settings.pop("$defs", {}) | {"Settings": settings}
    site["properties"]["reference_controller"] = {
        "description": "Settings of the simulated controller. No check reads them.",
        "anyOf": [{"$ref": "#/$defs/Settings"}, _NOTHING],
    }
    return _yaml_file(site)


def _bench() -> Schema:
    bench = describe(BenchFile)
    channel = bench["$defs"]["Terminal"]["properties"]["channel"]
    wires = {
        "type": "object",
        "additionalProperties": {"anyOf": [channel, {"$ref": "#/$defs/Terminal"}]},
    }
    bench["properties"]["signals"]["anyOf"] = [wires, {"const": "in-order"}, _NOTHING]
    return _yaml_file(bench)


def _harness() -> Schema:
    harness = describe(HarnessFile)
    properties = harness["properties"]
    properties["from_controller"]["additionalProperties"] = {
        "anyOf": [{"type": "string"}, {"$ref": "#/$defs/OutputEntry"}]
    }
    for key in ("to_controller", "from_controller", "pairs"):
        properties[key] = {"anyOf": [properties[key], _NOTHING]}
    return _yaml_file(harness)


def _scenario() -> Schema:
    scenario = describe(ScenarioFile)
    scenario["$defs"]["EventEntry"]["properties"]["event"]["enum"] = sorted(EVENTS)
    scenario["$defs"]["MoveEntry"]["properties"]["move"]["enum"] = sorted(MOVES)
    scenario["$defs"]["EventEntry"]["properties"]["after"]["anyOf"].append({"type": "string"})
    return _yaml_file(scenario)


def _plan() -> Schema:
    plan = describe(PlanFile)
    for key in ("include", "exclude"):
        cases = plan["properties"][key]
        cases["items"] = {"anyOf": [{"type": "string"}, cases["items"]]}
    return _yaml_file(plan)


KINDS: dict[str, Callable[[], Schema]] = {
    "site": _site,
    "bench": _bench,
    "harness": _harness,
    "scenario": _scenario,
    "plan": _plan,
    "waivers": lambda: _yaml_file(describe(WaiverFile)),
    "record": lambda: describe(Record),
}


def schema_text(kind: str) -> str:
    if kind not in KINDS:
        raise UsageError(f"there is no schema '{kind}'. {suggest(kind, KINDS)}")
    titled = KINDS[kind]() | {"title": f"crossing-rig {kind}"}
    return json.dumps(titled, indent=2) + "\n"


def schema(
    kind: Annotated[str | None, typer.Argument(metavar="[KIND]", help=", ".join(KINDS))] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write KIND.schema.json there; without KIND, all."),
    ] = None,
) -> None:
    """Print the JSON Schema by which an editor completes and checks a file."""
    if out is None:
        if kind is None:
            raise UsageError(f"name one of {', '.join(KINDS)}, or give --out DIR for all")
        print(schema_text(kind), end="")
        return
    texts = {out / f"{each}.schema.json": schema_text(each) for each in ([kind] if kind else KINDS)}
    try:
        out.mkdir(parents=True, exist_ok=True)
        for path, text in texts.items():
            path.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise UsageError(f"{out}: cannot write there: {error.strerror or error}") from None
    print(f"Wrote {', '.join(map(str, texts))}.")
