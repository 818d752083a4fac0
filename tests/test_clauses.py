"""The clause-by-clause tables agree with the catalogue, and their pages with the tables."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from rig.errors import UsageError
from rig.model.catalogue import load_catalogue
from rig.model.clauses import Source, load_clauses
from rig.report import clause_pages
from rig.rulebooks import lk48, sodb
from support import ROOT

BOOKS = (sodb.RULEBOOK, lk48.RULEBOOK)
PAGES = ROOT / "docs/requirements"
NO_SOURCES = {"site value", "harness"}


@pytest.fixture(scope="module")
def sources() -> dict[str, Source]:
    return {
        name: each for book in BOOKS for name, each in load_clauses(book.clauses).sources.items()
    }


@pytest.fixture(scope="module")
def statements(sources):
    return [each for source in sources.values() for each in source.statements]


@pytest.fixture
def rows():
    return load_catalogue().requirements


def cited(source: str) -> list[tuple[str, str]]:
    """The document and the clause of each citation. A document cited whole has no clause."""
    found, document = [], ""
    for part in re.split(r", (?![^(]*\))", source):
        name, sign, clause = part.partition("§")
        document = name.strip() or document
        number, _, items = clause.rstrip(")").partition("(")
        clauses = [f"{number}({item})" for item in items.split(", ")] if items else [number]
        found += [(document, sign + each) for each in clauses if document not in NO_SOURCES]
    return found


def lies_in(clause: str, section: str) -> bool:
    return not section or clause == section or clause.startswith((f"{section}.", f"{section}("))


def written(*lines: str) -> Path:
    path = Path("clauses.yaml")
    head = "format: 1\nsources:\n  Tram:\n    title: Tram rules\n    statements:\n"
    path.write_text(head + "".join(f"      - {{clause: a, {line}}}\n" for line in lines))
    return path


def test_citations_are_read_clause_by_clause():
    assert cited("SODB §1.6, §8.1(2, 3), site value") == [
        ("SODB", "§1.6"),
        ("SODB", "§8.1(2)"),
        ("SODB", "§8.1(3)"),
    ]
    assert cited("TM 30") == [("TM 30", "")]
    assert lies_in("§1.6.3", "§1.6") and not lies_in("§1.6", "§1.6.3")


def test_every_named_row_exists(statements, rows):
    assert {row for each in statements for row in each.rows} - set(rows) == set()


def test_each_clause_that_a_row_cites_names_that_row(sources, rows):
    unmatched = [
        (name, document, section)
        for name, row in rows.items()
        for document, section in cited(row.source)
        if not any(
            name in each.rows and lies_in(each.clause, section)
            for each in sources[document].statements
        )
    ]
    assert unmatched == []


def test_what_is_not_covered_has_a_reason(statements):
    assert [each.text for each in statements if each.status != "covered" and not each.reason] == []


def test_what_is_covered_in_whole_or_in_part_has_rows(statements):
    judged = [each for each in statements if each.status in ("covered", "partly")]
    assert judged and [each.text for each in judged if not each.rows] == []


def test_numbered_clauses_are_in_order(sources):
    numbers = [list(map(int, re.findall(r"\d+", s.clause))) for s in sources["SODB"].statements]
    assert numbers == sorted(numbers)


@pytest.mark.parametrize(
    ("entry", "key"),
    [
        ("status: covered", "rows"),
        ("status: partly, reason: Why", "rows"),
        ("status: partly, rows: [T-1]", "reason"),
        ("status: unobservable", "reason"),
        ("status: missing, reason: Why, rows: [T-1]", "rows"),
        ("status: done, rows: [T-1]", "status"),
    ],
)
def test_a_statement_that_is_not_accounted_for_is_refused_with_its_line(entry, key):
    with pytest.raises(UsageError, match=rf"clauses.yaml:6: .*\.{key}: "):
        load_clauses(written(f"text: Ring, {entry}"))


def test_a_page_counts_by_status_and_links_only_to_pages_that_are_written():
    path = written(
        "text: Ring | flash, status: covered, rows: [T-1, T-2]",
        "text: Stop, status: covered, rows: [T-1]",
        "text: Paint, status: unobservable, reason: Optics",
    )
    text = "\n".join(clause_pages.page("tram", load_clauses(path), {"T-1"}))
    for expected in (
        "| covered | 2 |",
        "| missing | 0 |",
        "| unobservable | 1 |",
        "| in all | 3 |",
    ):
        assert expected in text
    assert r"| a | Ring \| flash | covered | [T-1](T-1.md), T-2 |  |" in text
    assert "model-labelled" in text


def test_a_rulebook_without_a_table_has_no_page_and_no_link():
    books = [replace(sodb.RULEBOOK, clauses=None)]
    assert (clause_pages.pages(books, ()), list(clause_pages.links(books))) == ({}, [])


@pytest.mark.parametrize("book", BOOKS, ids=lambda book: book.name)
def test_the_committed_page_is_current_and_in_the_index(book, rows):
    ((name, lines),) = clause_pages.pages([book], rows).items()
    kept = (PAGES / name).read_text(encoding="utf-8")
    assert kept.splitlines() == list(lines), "run: rig requirements --out docs/requirements"
    assert f"]({name})" in (PAGES / "README.md").read_text(encoding="utf-8")
