"""`rig site check` and `rig site plan`."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from textwrap import fill
from typing import Annotated

import typer
from typer import Option

from rig.checks.design import DesignResult, merged, verdict_of
from rig.checks.rulebook import check_design
from rig.errors import UsageError, suggest
from rig.model.passable import require_passable
from rig.model.site import Site, load_site
from rig.rulebooks.sodb.design import draft
from rig.rulebooks.sodb.design.brief import KINDS, Brief
from rig.rulebooks.sodb.design.plan import Plan
from rig.rulebooks.sodb.design.plan import plan as worked_out

app = typer.Typer(help="Check or plan the design of a crossing.", no_args_is_help=True)

Json = Annotated[bool, Option("--json", help="Print JSON, and nothing else.")]

_OUTCOMES = {"pass": ("pass", 0), "fail": ("fail", 1), "not-verified": ("incomplete", 3)}


@app.command()
def check(
    name: Annotated[str | None, typer.Argument(metavar="[NAME|FILE]", help="The site.")] = None,
    site: Annotated[str | None, Option(metavar="NAME|FILE", help="The same.")] = None,
    as_json: Json = False,
) -> None:
    """Hold a site's layout and timers against the rulebook: SITE-1 to SITE-13.

    Exit status: 0 passed, 1 a row failed, 2 a wrong call, or a file that a run would refuse, 3 the
    file lacks data.

    The JSON has `verdict`, `requirements`, `design` (as in the record), `deviations`, and
    `run_refused`: the reason if `rig run` would refuse the layout.
    """
    if not (chosen := name or site) or (name and site and name != site):
        raise UsageError("name one site: rig site check NAME|FILE")
    loaded = load_site(chosen, draft=True)
    results = check_design(loaded)
    verdict, status = _OUTCOMES[verdict_of(results)]
    if refusal := "" if verdict == "fail" else _refusal(loaded):
        verdict, status = "fail", 2
    if as_json:
        print(json.dumps(_checked(loaded, results, verdict, refusal), indent=1))
        raise typer.Exit(status)
    for line in _table(merged(results)) if results else ["No SITE row applies to this site."]:
        print(line)
    print()
    for figure, each in loaded.file.deviations.items():
        print(f"DEVIATION: {figure} is {each.value:g}. {each.reason}")
    if refusal:
        print(f"REFUSED: `rig run` refuses this site. {refusal}")
    counts = Counter(row["verdict"] for row in _rows(results))
    rows = ", ".join(f"{count} {each}" for each, count in counts.items()) or "none"
    print(f"{verdict.upper()}: the design of {loaded.name}. Rows: {rows}")
    raise typer.Exit(status)


def _refusal(loaded: Site) -> str:
    # A fault that only a draft may have, and that no row has caught, raises here.
    site = Site(loaded.source, loaded.stock_source, loaded.catalogue)
    try:
        require_passable(site)
    except UsageError as error:
        return str(error)
    return ""


def _rows(results: Sequence[DesignResult]) -> list[dict[str, str]]:
    names = dict.fromkeys(result.row for result in results)
    return [{"id": n, "verdict": verdict_of(r for r in results if r.row == n)} for n in names]


def _checked(
    site: Site, results: Sequence[DesignResult], verdict: str, refusal: str
) -> dict[str, object]:
    return {
        "format": 1,
        "site": site.name,
        "verdict": verdict,
        "requirements": _rows(results),
        "design": [asdict(result) for result in results],
        "deviations": [{"figure": k, **v.model_dump()} for k, v in site.file.deviations.items()],
        "run_refused": refusal or None,
    }


def _table(results: Sequence[DesignResult]) -> Iterator[str]:
    cells = [("Row", "Verdict", "Clause", "Figure", "Required", "Actual", "Margin")]
    for r in results:
        verdict = r.verdict if r.verdict == "pass" else r.verdict.upper()
        figures = r.limit, r.quantity(r.actual), r.quantity(r.margin)
        cells.append((r.row, verdict, r.clause, r.what, *figures))
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)) for row in cells]
    indent = " " * (sum(widths[:3]) + 8)
    yield f"{lines[0]}  Where"
    for line, result in zip(lines[1:], results, strict=True):
        yield f"{line}  {result.subject}"
        if result.note:
            yield fill(result.note, 120, initial_indent=indent, subsequent_indent=indent)


_DETECTION = ("track-circuits", "axle-counters")
_DEPENDENT = "Signal-dependent crossings (metres from the road edge)"


@app.command()
def plan(
    type_: Annotated[str, Option("--type", metavar="TYPE", help=f"{', '.join(KINDS)}.")],
    speed: Annotated[float, Option(metavar="KMH", help="The line speed.")],
    gradient: Annotated[
        float, Option(metavar="PERMILLE", help="Negative downhill to the road. For --reduced.")
    ] = 0,
    reduced: Annotated[
        bool, Option("--reduced", help="The marker by braking distance, SODB 3.4.3.")
    ] = False,
    main_signal: Annotated[
        float | None,
        Option(metavar="M", help="The signal with the O-mark.", rich_help_panel=_DEPENDENT),
    ] = None,
    announcing_signal: Annotated[
        float | None,
        Option(metavar="M", help="The signal that announces it.", rich_help_panel=_DEPENDENT),
    ] = None,
    announced_by: Annotated[
        str, Option(metavar="distant|main", help="Its kind.", rich_help_panel=_DEPENDENT)
    ] = Brief.announced_by,
    restrictive_sighting: Annotated[
        float | None,
        Option(
            metavar="M",
            help="The main signal's own sighting distance, where the announcement never changes.",
            rich_help_panel=_DEPENDENT,
        ),
    ] = None,
    road_width: Annotated[float, Option(metavar="M", help="Along the track.")] = Brief.road_width_m,
    train_length: Annotated[
        float, Option(metavar="M", help="For the closure time.")
    ] = Brief.train_length_m,
    release_reach: Annotated[
        float | None, Option(metavar="M", help="From the road edge. Default: 35, if there is room.")
    ] = None,
    stops: Annotated[int, Option(metavar="N", help="Crossings and halts on the way.")] = 0,
    detector_delay: Annotated[float, Option(metavar="S", help="Of the activation.")] = 0,
    atc: Annotated[bool, Option("--atc", help="Allow 3 s for ATC.")] = False,
    as_json: Json = False,
    out: Annotated[Path | None, Option(metavar="FILE", help="Write a site file.")] = None,
    force: Annotated[bool, Option("--force", help="Replace FILE if it exists.")] = False,
) -> None:
    """Work out marker, activation point, signals, timers and closure time.

    The plan is for one track with both sides alike, in metres from the road edge. With both
    --announcing-signal and --restrictive-sighting, it gives both activation points and the delay
    between them. The JSON has the options, each figure under its name, and the `working`.

    The file is checked before it is written. It differs from the plan in two cases, and the command
    says so: an activation point that SODB 2.5 rounds down goes to the next metre out, and below 36
    km/h timer 1 covers the approach at the line speed.
    """
    planned = worked_out(
        Brief(
            type=type_,
            speed_kmh=speed,
            gradient_permille=gradient,
            reduced=reduced,
            main_signal_m=main_signal,
            announcing_signal_m=announcing_signal,
            announced_by=announced_by,
            restrictive_sighting_m=restrictive_sighting,
            road_width_m=road_width,
            train_length_m=train_length,
            release_reach_m=release_reach,
            stops=stops,
            detector_delay_s=detector_delay,
            atc=atc,
        )
    )
    if out:
        _write(out, draft.site_text(planned), force)
    print(json.dumps(_planned(planned), indent=1) if as_json else "\n".join(_working(planned)))
    if out:
        for line in ("", f"Wrote {out}.", *draft.departures(planned), fill(draft.ASSUMED, 100)):
            typer.echo(line, err=as_json)


def _asked(name: str, metavar: str, question: str) -> object:
    return Option(name, metavar=metavar, prompt=question, help=f"{question}.")


@app.command()
def new(
    type_: Annotated[str, _asked("--type", "TYPE", f"Kind of crossing ({', '.join(KINDS)})")],
    speed: Annotated[float, _asked("--speed", "KMH", "Line speed in km/h")],
    road_width: Annotated[float, _asked("--road-width", "M", "Width of the road in metres")],
    detection: Annotated[
        str, _asked("--detection", "KIND", f"Release by ({', '.join(_DETECTION)})")
    ],
    out: Annotated[Path, _asked("--out", "FILE", "File to write")],
    force: Annotated[bool, Option("--force", help="Replace FILE if it exists.")] = False,
) -> None:
    """Write the site of a new crossing with markers. It asks for the options that are left out."""
    if detection not in _DETECTION:
        raise UsageError(
            f"--detection: unknown kind '{detection}'. {suggest(detection, _DETECTION)}"
        )
    planned = worked_out(Brief(type=type_, speed_kmh=speed, road_width_m=road_width))
    _write(out, draft.site_text(planned, detection), force)
    told = *_working(planned), "", f"Wrote {out}.", *draft.departures(planned)
    print(*told, fill(draft.ASSUMED, 100), sep="\n")


def _write(path: Path, text: str, force: bool) -> None:
    try:
        with path.open("w" if force else "x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise UsageError(f"{path} exists already; --force replaces it") from None
    except OSError as error:
        raise UsageError(f"{path}: cannot write there: {error.strerror}") from None


def _planned(planned: Plan) -> dict[str, object]:
    """Figures that the kind of crossing lacks are null."""
    return {
        "format": 1,
        **asdict(planned.brief),
        "release_reach_m": planned.brief.reach_m,
        "marker_m": None,
        "activation_from_marker_m": None,
        **planned.figures,
        "working": [asdict(step) for step in planned.steps],
    }


def _working(planned: Plan) -> Iterator[str]:
    yield f"{planned.brief.type} at {planned.brief.speed_kmh:g} km/h, by SODB\n"
    for step in planned.steps:
        name, _, unit = step.name.rpartition("_")
        head = f"{name.replace('_', ' '):<30}{step.value:>7g} {unit}  {step.clause:<8}"
        yield fill(step.working, 120, initial_indent=head, subsequent_indent=" " * len(head))
