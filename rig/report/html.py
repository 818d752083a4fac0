"""report.html: one file that needs no network."""

import json
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType

import jinja2
from markupsafe import Markup

from rig.checks.verdict import rank
from rig.model.site import Site
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.report.console import clock_time
from rig.report.design import design_section
from rig.report.exemptions import exempted, share_exempted
from rig.report.history.worst import gravity
from rig.report.single_faults import LEGEND, fault_matrix
from rig.report.view.assets import asset
from rig.report.view.plan import moving_plan
from rig.report.view.replay import replay_data
from rig.trace.file import read_trace

_SCRIPTS = ("scene.js", "plan.js", "timing.js", "replay.js", "report.js")

NO_REPLAYS: Mapping[str, str] = MappingProxyType({})


@dataclass(frozen=True)
class _Evidence:
    check: CheckRecord
    case: int


def _evidence(record: Record) -> dict[str, list[_Evidence]]:
    """For each requirement and kind of check: the worst that any case measured."""
    kinds: dict[str, dict[str, list[_Evidence]]] = {}
    for number, case in enumerate(record.cases):
        for check in case.checks:
            of_row = kinds.setdefault(check.requirement, {})
            of_row.setdefault(check.what, []).append(_Evidence(check, number))

    return {
        row: sorted(
            (min(found, key=lambda e: gravity(e.check)) for found in of_row.values()),
            key=lambda e: gravity(e.check)[:2],
        )
        for row, of_row in kinds.items()
    }


def templates(*folders: Path) -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, Path(__file__).parent]),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


def report(
    record: Record, folder: Path, site: Site, replays: Mapping[str, str] = NO_REPLAYS
) -> Iterator[str]:
    """`replays` has the `replay_data` of traces by name. Those that it lacks are read."""

    def scenes(case: CaseRecord) -> Iterator[tuple[str, str, str]]:
        for number, name in enumerate(case.traces):
            try:
                data = replays.get(name) or replay_data(site, read_trace(folder / name))
            except (OSError, EOFError, ValueError, zlib.error):
                # An interrupt or a full disk can tear the trace of a case that ended in an error.
                continue
            packed, _, words = data.partition(" ")
            stretches = [
                (each.label, round(each.start_s * 1000), round(each.end_s * 1000))
                for each in case.exemptions
                if (each.trace or 0) == number
            ]
            yield packed, words, json.dumps(stretches) if stretches else ""

    def listed(case: CaseRecord) -> list[CheckRecord]:
        return [c for c in case.checks if c.verdict != "pass" or c.requirement in case.verifies]

    environment = templates()
    return environment.get_template("report.html.j2").generate(
        record=record,
        conditions=record.conditions,
        counts=Counter(case.verdict for case in record.cases),
        evidence=_evidence(record),
        cases=sorted(enumerate(record.cases), key=lambda c: rank(c[1].verdict)),
        design=design_section(record, site),
        scenes=scenes,
        listed=listed,
        exempted=exempted(record),
        matrix=fault_matrix(record, site),
        legend=LEGEND,
        share=share_exempted,
        clock_time=clock_time,
        viewer=Markup(asset("viewer.html").format(plan=moving_plan(site))),
        viewer_style=Markup(asset("plan.css", "states.css", "replay.css")),
        viewer_script=Markup(asset(*_SCRIPTS)),
    )
