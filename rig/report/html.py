"""report.html: one file that needs no network."""

import shlex
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

import jinja2
from markupsafe import Markup

from rig.checks.verdict import rank
from rig.model.site import Site
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.record.waivers import design_faults, design_waiver
from rig.report import wording
from rig.report.case_list import CaseList
from rig.report.causes import findings
from rig.report.console import clock_time
from rig.report.design import design_section
from rig.report.exemptions import exempted, share_exempted
from rig.report.history.worst import gravity, margin_text
from rig.report.leads import address
from rig.report.protocol.words import Words, moment
from rig.report.single_faults import LEGEND, fault_matrix
from rig.report.view.assets import asset
from rig.report.view.plan import moving_plan
from rig.units import counted

_SCRIPTS = (
    "scene.js",
    "plan.js",
    "cursors.js",
    "timing.js",
    "replay.js",
    "address.js",
    "report.js",
)
_MOST_PRINTED = 40
"""Cases that printing unfolds."""

_UNITS = {"s": "s", "v": "V", "ah": "Ah", "percent": "%", "minute": "/min", "m": "m", "kmh": "km/h"}
_english = cache(Words)


def _site_value(key: str, value: object) -> str:
    parts = value if isinstance(value, list) else [value]
    if parts and all(type(each) in (int, float) for each in parts):
        told = f"{' to '.join(f'{each:g}' for each in parts)} {_UNITS.get(key.split('_')[-1], '')}"
    else:
        words = (("no", "yes")[each] if isinstance(each, bool) else str(each) for each in parts)
        told = ", ".join(map(_english().key, words)) or "none"
    return f"{_english().key(key)}: {told.strip()}"


_WORDS = {
    "address": address,
    "change_text": wording.change_text,
    "clock_time": clock_time,
    "counted": counted,
    "margin_text": margin_text,
    "moment": moment,
    "quoted": shlex.quote,
    "shown_verdict": wording.shown_verdict,
    "site_value": _site_value,
    "waiver_text": wording.waiver_text,
}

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


def _earlier(record: Record) -> dict[str, list[tuple[str, str, int]]]:
    """By the ID of a case: the anchor, verdict and attempt of each superseded result."""
    found: dict[str, list[tuple[str, str, int]]] = {}
    for attempt in record.attempts or ():
        for place, case in enumerate(attempt.superseded):
            anchor = f"attempt-{attempt.number}-case-{place}"
            found.setdefault(case.id, []).append((anchor, case.verdict, attempt.number))
    return found


def _unplayed(record: Record) -> dict[str, list[int]]:
    """The places of the cases that hold a run back without failing, by their verdict."""
    found: dict[str, list[int]] = {}
    for place, case in enumerate(record.cases):
        if case.verdict in ("error", "inconclusive"):
            found.setdefault(case.verdict, []).append(place)
    return found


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
    evidence, found = _evidence(record), findings(record)
    shown = {place: n for n, place in enumerate(dict.fromkeys(each.place for each in found))}
    linked = {id(each.check) for of_row in evidence.values() for each in of_row}
    earlier = _earlier(record)
    anchors = [f"case-{place}" for place in range(len(record.cases))]
    anchors += [anchor for results in earlier.values() for anchor, _, _ in results]
    if len(anchors) > _MOST_PRINTED:
        anchors = [f"case-{place}" for place in shown][:_MOST_PRINTED]

    def order(numbered: tuple[int, CaseRecord]) -> tuple[int, int]:
        place, case = numbered
        return rank(case.verdict), shown.get(place, len(shown))

    environment = templates()
    environment.globals |= _WORDS
    return environment.get_template("report.html.j2").generate(
        record=record,
        conditions=record.conditions,
        tone=wording.tone(record),
        plan=wording.plan_name(record),
        order_line=wording.order_line(record),
        counts=Counter(map(wording.shown_verdict, record.cases)),
        rows_by_verdict=wording.rows_by_verdict(record),
        findings=found,
        design_faults=[
            (each, wording.waiver_text(record, design_waiver(record, each.row)))
            for each in design_faults(record)
        ],
        unplayed=_unplayed(record),
        evidence=evidence,
        cases=sorted(enumerate(record.cases), key=order),
        case_list=CaseList(folder, site, replays, linked),
        earlier=earlier,
        printed=set(anchors),
        design=design_section(record, site),
        exempted=exempted(record),
        matrix=fault_matrix(record, site),
        legend=LEGEND,
        share=share_exempted,
        viewer=Markup(asset("viewer.html").format(plan=moving_plan(site))),
        viewer_style=Markup(asset("plan.css", "states.css", "replay.css")),
        viewer_script=Markup(asset(*_SCRIPTS)),
    )
