"""`rig requirements`."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from rig.checks.rulebook import Rulebook, rulebook_of
from rig.errors import UsageError
from rig.model.rulebook import SHIPPED, rulebook_named
from rig.model.site import Site, load_site
from rig.report import clause_pages
from rig.report import requirement_pages as pages
from rig.sim.defects import applying_to, catalogue


def requirements(
    site: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="Only the rows and cases of one site.")
    ] = None,
    row: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help="Show its rules, readings, cases and defects."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write a Markdown page for each row there.")
    ] = None,
) -> None:
    """List the requirements, with their clauses and the cases that verify them."""
    loaded = load_site(site or "half-barrier")
    rows = loaded.requirements if site else loaded.catalogue.requirements
    if row is not None:
        if (row := loaded.catalogue.known(row)) not in rows:
            raise UsageError(f"{row} does not apply to site '{loaded.name}'")
        rows = {row: rows[row]}
    cases = _cases_by_row(loaded, of_the_site=site is not None)
    named = [loaded.rulebook] if site else dict.fromkeys(map(rulebook_named, SHIPPED))
    books = [each for each in named if isinstance(each, Rulebook)]
    known = applying_to(loaded) if site else list(catalogue().values())

    def page(name: str) -> Iterable[str]:
        others = {each.name for each in books}.intersection(rows[name].needs)
        own = [each for each in books if each.name in others or not others]
        defects = {each.name: each.text for each in known if each.requirement == name}
        return pages.page(name, rows[name], own, cases[name], defects)

    if out is not None:
        texts = {f"{name}.md": page(name) for name in rows}
        texts["exemptions.md"] = pages.exemption_table(books)
        if not row:
            texts["readings.md"] = pages.readings(books, rows)
            texts |= {"README.md": pages.index(rows, books)} | clause_pages.pages(books, rows)
        write_pages(out, texts)
    elif row is not None:
        print("\n".join(page(row)))
    else:
        for name, each in rows.items():
            print(f"{name} ({each.source}) {each.text}")
            for case, count in cases[name].items():
                print(f"  {case}{f' ({count} cases)' if count > 1 else ''}")
            print("" if cases[name] else f"  {_elsewhere(loaded, name)}.\n")


def _elsewhere(site: Site, row: str) -> str:
    if row in rulebook_of(site).design:
        return "`rig site check` verifies it"
    return "`rig audit` verifies it" if row == "LOG-2" else "No case verifies it"


def _cases_by_row(site: Site, of_the_site: bool) -> dict[str, Counter[str]]:
    from rig.plugin.owed import collected  # pytest is slow to import

    suite, found = collected(site), defaultdict[str, Counter[str]](Counter)
    if of_the_site:
        for name, case in suite.cases.items():
            for row in case.verifies:
                found[row][name.partition("[")[0]] += 1
    else:  # how often a case runs depends on the site
        for name, rows in suite.functions.items():
            for row in rows:
                found[row][name] = 0
    return found


def write_pages(out: Path, texts: dict[str, Iterable[str]]) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
        for name, lines in texts.items():
            (out / name).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    except OSError as error:
        raise UsageError(f"{error.filename or out}: cannot write there: {error.strerror}") from None
    print(f"Wrote {len(texts)} pages in {out}.")
