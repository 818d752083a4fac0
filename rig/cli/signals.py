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
from rig.model.equipment import LabSignal
from rig.model.site import Site, load_site
from rig.report.track_plan import track_plan

_MARKUP = re.compile(r"[\\`*_\[\]<>&|~#$!:@+=]|^-|(?<=www)\.", re.IGNORECASE)
_LIST_NUMBER = re.compile(r"^(\d+)([.)])")


def signals(
    site: options.Site = "half-barrier",
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write a Markdown page and a track plan there instead."),
    ] = None,
    harness: options.Harness = None,
) -> None:
    """List a site's signals, with their levels at rest and what 1 means."""
    loaded = load_site(site, harness=harness)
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
    rows = [("Signal", "Direction", "At rest", "Terminals", "1 means")]
    for name, at_rest in site.stimuli.items():
        meaning = site.signals[name].meaning
        rows.append((name, "to controller", f"{at_rest:d}", _terminals(site, name), meaning))
    for name in site.responses:
        rows.append(
            (name, "from controller", "", _terminals(site, name), site.signals[name].meaning)
        )
    for name, each in site.analogue.items():
        direction, at_rest_ = each.direction.replace("-", " "), f"{each.rest_value:g}"
        rows.append(
            (name, direction, at_rest_ * each.is_stimulus, _terminals(site, name), _scale(each))
        )
    fixed = ((name, each) for name, each in site.harness.inputs.items() if not each.names)
    rows += [
        ("", "to controller", f"{each.value(()):d}", name, "a fixed level") for name, each in fixed
    ]
    width, terminals_width = (max(len(row[n]) for row in rows) for n in (0, 3))
    for name, direction, level, terminals, meaning in rows:
        own = f"{terminals:{terminals_width}}  " if site.harness.source else ""
        yield f"{name:{width}}  {direction:15}  {level:7}  {own}{meaning}"


def _terminals(site: Site, signal: str) -> str:
    harness = site.harness
    if output := harness.outputs.get(signal):
        how = f", held {output.hold!r}" * bool(output.hold) + ", steady" * (
            signal in harness.steady
        )
        return f"{output.expression}{how}"
    return ", ".join(
        f"not {name}"
        if name in harness.inputs and (signal, False) in harness.inputs[name].literals()
        else name
        for name in harness.terminals.get(signal, ["not wired"])
    )


def _scale(signal: LabSignal) -> str:
    low, high = signal.ends
    return (
        f"analogue, {low:g} to {high:g} {signal.unit}{': ' * bool(signal.meaning)}{signal.meaning}"
    )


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
    if site.analogue:
        yield from ("", "## Analogue", "", "| Signal | Direction | Means |", "|---|---|---|")
        for name, each in site.analogue.items():
            yield f"| `{name}` | {each.direction} | {_as_text(_scale(each))} |"
    if site.harness.source:
        yield from ("", "## Terminals", "", "| Terminal | Signals |", "|---|---|")
        for name in site.harness.signals:
            yield f"| {_as_text(name)} | {_as_text(site.harness.described(name))} |"


def _rows(site: Site, names: Iterable[str]) -> Iterator[str]:
    """Signals that would have the same cells share a row."""
    alike: dict[str, list[str]] = defaultdict(list)
    for name in names:
        level = f"{site.stimuli[name]:d} | " if name in site.stimuli else ""
        meaning = site.signals[name].meaning
        alike[level + (_as_text(meaning) if name in site.lab_signals else meaning)].append(name)
    return (f"| {_as_code(group)} | {cells} |" for cells, group in alike.items())


def _as_code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _as_text(text: str) -> str:
    """One line in which Markdown finds no markup."""
    line = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", line))
