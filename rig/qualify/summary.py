"""The figures of a qualification, and its outputs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from rig.qualify.results import DefectResult, Qualification, SiteResult
from rig.record.case_ids import function_of
from rig.record.writing import write_text
from rig.report.html import templates

CONTENTS = ("qualification.json", "qualification.html")
MUTANTS_PERCENT, SEARCH_PERCENT = 95, 90


@dataclass(frozen=True)
class Figure:
    what: str
    text: str
    met: bool


def figures(found: Qualification) -> Iterator[Figure]:
    for site in found.sites:
        yield from _of_site(site, found.search_budget)
    if changing := len(found.changing):
        counts = Counter(each.outcome for each in found.mutants)
        caught, running = changing - len(found.survivors), changing - counts["stopped"]
        yield Figure(
            "mutants",
            f"{caught} of the {changing} that change an output are caught "
            f"({_percent(caught, changing)} %; the target is {MUTANTS_PERCENT} %). "
            f"{counts['stopped']} of them only crash or hang. Of the {running} that run, "
            f"{counts['failed']} break a rule ({_percent(counts['failed'], running)} %), and "
            f"{counts['habit']} more a habit that the site is made to declare. "
            f"{len(found.mutants) - changing} more change no output.",
            100 * caught >= MUTANTS_PERCENT * changing,
        )
    if count := len(found.survivors):
        text = f"{count - len(found.unexplained)} of {count} keep within a named freedom."
        yield Figure("surviving mutants", text, not found.unexplained)


def _percent(part: int, whole: int) -> float:
    """Rounded down, so that a miss never reads as the target."""
    return 1000 * part // max(whole, 1) / 10


def _of_site(site: SiteResult, budget: int) -> Iterator[Figure]:
    if count := len(site.defects):
        text = f"{count - len(site.missed_defects)} of {count} fail the requirement they break."
        yield Figure(f"{site.site}, defects", text, not site.missed_defects)
    if count := len(site.wiring):
        caught, missed = sum(bool(each.case) for each in site.wiring), len(site.missed_wiring)
        text = f"{caught} of {count} are found, and {count - caught - missed} cannot be."
        yield Figure(f"{site.site}, wiring faults", text, not missed)
    if family := site.family:
        alarms = sum(len(member.alarms) for member in family)
        text = (
            f"{alarms} alarms on {len(family)} controllers, in {sum(m.cases for m in family)} "
            f"cases and {sum(m.scenarios for m in family)} explored scenarios."
        )
        if true := sum(len(member.of_the_site) for member in family):
            text += f" {true} more are true: one release detector cannot meet REL-2 (SODB §1.6.2)."
        yield Figure(f"{site.site}, correct family", text, not alarms)
    if count := len(site.search):
        caught = sum(each.found for each in site.search)
        text = f"{caught} of {count} defects are found within {budget} scenarios each."
        yield Figure(f"{site.site}, search alone", text, 100 * caught >= SEARCH_PERCENT * count)


def caveats(found: Qualification) -> list[str]:
    sample = f"SAMPLE: one in {found.one_in} was tried, with seed {found.seed}."
    own = "SIMULATED: the rig's makers wrote these controllers and their defects themselves."
    return [own, *[sample] * (found.one_in > 1)]


def console(found: Qualification, folder: Path) -> Iterator[str]:
    for site in found.sites:
        for defect in site.missed_defects:
            yield f"MISSED on {site.site}: {defect.name} ({defect.requirement}). {defect.text}"
        for fault in site.missed_wiring:
            yield f"MISSED on {site.site}: {fault.signal} {fault.fault}"
        for member in site.family:
            for alarm in member.alarms[:3]:
                yield f"ALARM on {site.site}, {member.name}, in {alarm.where}: {alarm.message}"
    for each in found.unexplained:
        yield f"SURVIVED on {each.site}: {each.file}:{each.line}, {each.was} as {each.becomes}"
    yield from (f"{'met  ' if f.met else 'SHORT'}  {f.what}: {f.text}" for f in figures(found))
    yield from caveats(found)
    yield f"{found.verdict.upper()} in {found.wall_seconds:.0f} s. Matrix: {folder / CONTENTS[1]}"


def _columns(site: SiteResult) -> list[tuple[str, list[str]]]:
    """The cases, by the function that they come from."""
    played = {case for defect in site.defects for case in defect.cases}
    cases = sorted(played.union(site.cases))
    return [(name, list(own)) for name, own in groupby(cases, function_of)]


def _cell(defect: DefectResult, cases: list[str]) -> tuple[str, int]:
    own = sum(defect.requirement in defect.cases.get(case, ()) for case in cases)
    other = sum(bool(defect.cases.get(case)) for case in cases)
    tried = any(case in defect.cases or case in defect.same for case in cases)
    return ("own", own) if own else ("other", other) if other else ("quiet" if tried else "", 0)


def write(found: Qualification, folder: Path) -> None:
    write_text(folder / CONTENTS[0], [found.model_dump_json(indent=1, exclude_none=True), "\n"])
    page = templates(Path(__file__).parent).get_template("qualification.html.j2")
    parts = page.generate(
        found=found, figures=figures(found), caveats=caveats(found), columns=_columns, cell=_cell
    )
    write_text(folder / CONTENTS[1], parts)
