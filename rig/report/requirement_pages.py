"""A page for each requirement, and the tables of exemptions and open points, in Markdown."""

from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cache
from inspect import cleandoc

from rig.checks.exemption import Duty, Terms, accepted_of
from rig.checks.rule import Rule
from rig.checks.rulebook import Rulebook
from rig.model.catalogue import Requirement
from rig.model.readings import Point, load_readings
from rig.report import clause_pages

_BY_ITS_CASES = "It has no rule of its own. Its cases hold the controller to all the others."


def _speaks_for(rulebook: Rulebook, names: Sequence[str], row: str) -> bool:
    return any(row in rulebook.rows_by_ground.get(name, (name,)) for name in names)


def _in_words(docstring: str | None) -> str:
    return " ".join(cleandoc(docstring or "").split())


def _rule(rulebook: Rulebook, rule: Rule) -> str:
    reads = ", ".join(each if isinstance(each, str) else each.name for each in rule.reads)
    accepted = [each.terms.name for each in accepted_of(rulebook.exemptions, rule.exempt)]
    return f"| {rule.statement} | {reads or 'no output'} | {', '.join(accepted) or 'none'} |"


def _judged_by(rulebook: Rulebook, row: str) -> Iterator[str]:
    own = [rule for rule in rulebook.rules if row in rule.requirements]
    others = [r for r in rulebook.rules if r not in own and _speaks_for(rulebook, r.also, row)]
    yield from (_rule(rulebook, rule) for rule in own + others)
    for monitor in (each for each in rulebook.monitors if each.requirement == row):
        accepted = ", ".join(each.name for each in monitor.accepts) or "none"
        yield f"| {_in_words(monitor.watch.__doc__)} | the bare trace | {accepted} |"


@cache
def _open_points(rulebook: Rulebook) -> dict[str, Sequence[Point]]:
    found = load_readings(rulebook.clauses)
    return {
        "How open points are read": found.readings,
        "What is left to the controller": found.freedoms,
        "What is not checked": found.unchecked,
    }


def _point(point: Point) -> str:
    return f"*{point.name}*: " * bool(point.name) + _in_words(point.text)


def _points_of(rulebooks: Sequence[Rulebook], row: str) -> Iterator[str]:
    for rulebook in rulebooks:
        for heading, points in _open_points(rulebook).items():
            if own := [f"- {_point(each)}" for each in points if row in each.rows]:
                yield from ("", f"## {heading}", "", *own)


def page(
    name: str,
    row: Requirement,
    rulebooks: Sequence[Rulebook],
    cases: Mapping[str, int],
    defects: Mapping[str, str],
) -> Iterator[str]:
    """`cases` has how often each runs, or 0 if that depends on the site."""
    needs = f" It applies where a site has: {', '.join(dict.fromkeys(row.needs))}." * bool(
        row.needs
    )
    yield from (f"# {name}", "", row.text, "", f"Source: {row.source}.{needs}")
    is_judged = False
    for rulebook in rulebooks:
        if rules := list(_judged_by(rulebook, name)):
            is_judged = True
            yield from ("", f"## Rules under {rulebook.name}", "")
            yield from ("| What must hold | Reads | Exemptions |", "|---|---|---|", *rules)
    if any(name in rulebook.design for rulebook in rulebooks):
        yield from ("", "`rig site check` judges it on the site file.")
    elif not is_judged:
        yield from ("", _BY_ITS_CASES if cases else "No rule judges it on a bench.")
    yield from _points_of(rulebooks, name)
    if cases:
        yield from ("", "## Cases", "")
        yield from (f"- `{case}`{f' ({n} cases)' * (n > 1)}" for case, n in cases.items())
    if defects:
        yield from ("", "## Defects that it catches", "")
        yield from (f"- `{defect}`: {text}" for defect, text in defects.items())


def index(rows: Mapping[str, Requirement], rulebooks: Sequence[Rulebook] = ()) -> Iterator[str]:
    yield from ("# Requirements", "", "`rig requirements --out DIR` writes these pages.")
    yield from clause_pages.links(rulebooks)
    yield "The [exemptions](exemptions.md) and the [open points](readings.md) have their own pages."
    yield ""
    yield from ("| ID | Requirement | Source |", "|---|---|---|")
    yield from (
        f"| [{name}]({name}.md) | {row.text} | {row.source} |" for name, row in rows.items()
    )


def readings(rulebooks: Sequence[Rulebook], rows: Container[str]) -> Iterator[str]:
    """`rows` are those whose pages are written beside this one."""
    yield from ("# Open points", "", "Each is also on the pages of its requirements.")
    yield "A choice that is listed with HAB-1 binds the controller only where the site declares it."
    for rulebook in rulebooks:
        for heading, points in _open_points(rulebook).items():
            lines = [
                f"| {', '.join(links)} | {_point(each)} |"
                for each in points
                if (links := [f"[{row}]({row}.md)" for row in each.rows if row in rows])
            ]
            if lines:
                yield from ("", f"## {heading} under {rulebook.name}", "")
                yield from ("| Rows | Point |", "|---|---|", *lines)


def exemption_table(rulebooks: Sequence[Rulebook]) -> Iterator[str]:
    yield from ("# Exemptions", "", "A rule accepts those that lift a duty which it is part of.")
    yield "A duty that was lifted in a closure stays lifted to the end of that closure."
    for rulebook in rulebooks:
        yield from ("", f"## Under {rulebook.name}", "")
        yield from (
            "| Exemption | Granted by | From | Until | Lifts the duty to |",
            "|---" * 5 + "|",
        )
        for terms in rulebook.terms:
            cells = (terms.name, terms.granted_by, terms.start, terms.end, _lifts(rulebook, terms))
            yield f"| {' | '.join(cells)} |"


def _lifts(rulebook: Rulebook, terms: Terms) -> str:
    lifted = {duty for each in rulebook.exemptions if each.terms == terms for duty in each.lifts}
    named = (r for r in rulebook.rules for e in r.exempt if getattr(e, "terms", None) == terms)
    rows = [rule.requirements[0] for rule in named if lifted.isdisjoint(rule.exempt)]
    rows += [each.requirement for each in rulebook.monitors if terms in each.accepts]
    meet = [f"meet a rule of {', '.join(dict.fromkeys(rows))}"] * bool(rows)
    return "; ".join([duty.value for duty in Duty if duty in lifted] + meet)
