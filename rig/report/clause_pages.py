"""A page for each rulebook that has a table of its clauses, in Markdown."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence

from rig.checks.rulebook import Rulebook
from rig.model.clauses import Clauses, Statement, Status, load_clauses

_MEANINGS: dict[Status, str] = {
    "covered": "A rule or a design rule fails its breach, or the site file is refused.",
    "partly": "Some breaches pass, or some lawful crossings do not.",
    "missing": "It could be checked or described, and is not.",
    "unobservable": "Neither a controller's terminals nor a site file's figures could show it.",
}


def file_name(rulebook: Rulebook) -> str:
    return f"clauses-{rulebook.name}.md"


def pages(rulebooks: Sequence[Rulebook], linked: Container[str]) -> dict[str, Iterable[str]]:
    """By file name. `linked` has the rows whose pages are written beside these."""
    return {
        file_name(each): page(each.name, load_clauses(each.clauses), linked)
        for each in rulebooks
        if each.clauses
    }


def links(rulebooks: Sequence[Rulebook]) -> Iterator[str]:
    """For the index."""
    if found := [f"[{each.name}]({file_name(each)})" for each in rulebooks if each.clauses]:
        yield f"What is covered of each rulebook, clause by clause: {', '.join(found)}."


def page(name: str, clauses: Clauses, linked: Container[str]) -> Iterator[str]:
    yield from (f"# Clauses of {name}", "")
    yield "Each normative statement is listed in the order of its source, with the"
    yield "[requirements](README.md) that cover it. So is background text that gives a figure or a"
    yield "function. The table is model-labelled. Its statements are summaries; the clause decides."
    yield "A declared deviation replaces the figure that a row holds a site to."
    yield from ("", *_counts(clauses))
    for cited_as, source in clauses.sources.items():
        yield from ("", f"## {cited_as}", "", f"{source.title}.", "")
        yield from _table(
            ("Clause", "Statement", "Status", "Rows", "Reason"),
            (_cells(each, linked) for each in source.statements),
        )


def _counts(clauses: Clauses) -> Iterator[str]:
    counts = [Counter(s.status for s in each.statements) for each in clauses.sources.values()]
    lines = [
        (status, *(str(each[status]) for each in counts), meaning)
        for status, meaning in _MEANINGS.items()
    ]
    total = ("in all", *(str(each.total()) for each in counts), "")
    return _table(("Status", *clauses.sources, "Meaning"), [*lines, total])


def _cells(statement: Statement, linked: Container[str]) -> tuple[str, ...]:
    rows = ", ".join(f"[{row}]({row}.md)" if row in linked else row for row in statement.rows)
    return statement.clause, statement.text, statement.status, rows, statement.reason


def _table(head: Sequence[str], lines: Iterable[Sequence[str]]) -> Iterator[str]:
    yield from (_line(head), "|---" * len(head) + "|", *map(_line, lines))


def _line(cells: Sequence[str]) -> str:
    return "| " + " | ".join(" ".join(each.split()).replace("|", r"\|") for each in cells) + " |"
