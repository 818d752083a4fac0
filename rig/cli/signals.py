"""`rig signals`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated
from urllib.parse import quote

import typer

from rig.cli import options
from rig.errors import UsageError
from rig.model.site import Site, load_site
from rig.record.track_plan import track_plan

_MARKUP = re.compile(r"[\\`*_\[\]<>&|~#$!:@+=]|^-|(?<=www)\.", re.IGNORECASE)
_LIST_NUMBER = re.compile(r"^(\d+)([.)])")


def signals(
    site: options.Site = "half-barrier",
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write a Markdown page and a track plan there instead."),
    ] = None,
) -> None:
    """List a site's signals, with their levels at rest and what 1 means."""
    loaded = load_site(site)
    if out is None:
        print("\n".join(_listing(loaded)))
        return
    # Named after the file, as in `rig sites`: the name inside it is free text.
    stem = loaded.source.path.stem
    page, plan = out / f"{stem}.md", out / f"{stem}.svg"
    texts = {plan: track_plan(loaded), page: "\n".join(_page(loaded, plan.name)) + "\n"}
    try:
        out.mkdir(parents=True, exist_ok=True)
        for path, text in texts.items():
            path.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        where = error.filename or out
        raise UsageError(f"{where}: cannot write there: {error.strerror or error}") from None
    print(f"Wrote {page} and {plan}.")


def _listing(site: Site) -> Iterator[str]:
    rows = [("Signal", "Direction", "At rest", "1 means")]
    for name, at_rest in site.stimuli.items():
        rows.append((name, "to controller", f"{at_rest:d}", site.signals[name].meaning))
    rows += [(name, "from controller", "", site.signals[name].meaning) for name in site.responses]
    width = max(len(row[0]) for row in rows)
    for name, direction, level, meaning in rows:
        yield f"{name:{width}}  {direction:15}  {level:7}  {meaning}"


def _page(site: Site, plan: str) -> Iterator[str]:
    yield from ("<!-- Written by `rig signals --out`. Do not edit. -->", "")
    yield from (f"# {_as_text(site.name)}", "")
    if description := _as_text(site.file.description):
        yield from (description, "")
    yield f"- Line speed: {site.file.line_speed_kmh:g} km/h"
    yield f"- Signals: {len(site.stimuli)} to the controller, {len(site.responses)} from it"
    yield from (f"- Features: {_as_code(sorted(site.features))}", "")
    yield from (f"![Track plan]({quote(plan, errors='surrogateescape')})", "")
    yield from ("## From the rig to the controller", "")
    yield from ("| Signals | At rest | 1 means |", "|---|---|---|")
    yield from _rows(site, site.stimuli)
    yield from ("", "## From the controller to the rig", "")
    yield from ("| Signals | 1 means |", "|---|---|")
    yield from _rows(site, site.responses)


def _rows(site: Site, names: Iterable[str]) -> Iterator[str]:
    """Signals that would have the same cells share a row."""
    alike: dict[str, list[str]] = defaultdict(list)
    for name in names:
        level = f"{site.stimuli[name]:d} | " if name in site.stimuli else ""
        alike[level + site.signals[name].meaning].append(name)
    return (f"| {_as_code(group)} | {cells} |" for cells, group in alike.items())


def _as_code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _as_text(text: str) -> str:
    """One line in which Markdown finds no markup."""
    line = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", line))
