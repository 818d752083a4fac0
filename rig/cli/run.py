"""`rig run`."""

import contextlib
from itertools import pairwise
from pathlib import Path
from typing import Annotated, get_args

import typer

from rig.cli import options
from rig.cli.complete import Named, tell_again
from rig.errors import UsageError, suggest
from rig.plugin.arguments import suite_arguments
from rig.record import checksums, journal
from rig.record.model import Language, PlanName
from rig.report import folder
from rig.scenario.file import SUFFIXES

_PYTEST_USAGE_ERROR = 4
_OF_ONE_SITTING = ("--out=", "--rig-resume=", "--rig-live=")

_TAKE_A_VALUE = (
    *("--ignore", "--deselect", "-k", "-m"),
    *("--out", "--firmware", "--site", "--bench", "--harness"),
)
Text = str | None


def run(
    pytest_args: Annotated[
        list[str] | None, typer.Argument(metavar="[-- PYTEST_ARGS]", help="Passed on to pytest.")
    ] = None,
    site: Annotated[
        Text, typer.Option(metavar="NAME|FILE", help="The crossing. Default: half-barrier.")
    ] = None,
    bench: Annotated[
        Text, typer.Option(metavar="NAME|FILE", help="How this lab reaches it. Default: virtual.")
    ] = None,
    firmware: options.Firmware = None,
    rack: options.Rack = None,
    out: options.Out = None,
    requirement: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Only the cases for this requirement.")
    ] = None,
    long: Annotated[
        bool, typer.Option("--long", help="In real time, also the long cases.")
    ] = False,
    operator: options.Operator = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="List the cases and their time; touch nothing.")
    ] = False,
    defect: options.Defect = None,
    serial: Annotated[Text, typer.Option(help="The controller's serial number.")] = None,
    firmware_version: Annotated[Text, typer.Option(help="The version of its firmware.")] = None,
    operator_name: Annotated[Text, typer.Option(help="Who makes the run.")] = None,
    image: Annotated[
        Text, typer.Option(metavar="FILE", help="For the bench's flash command.")
    ] = None,
    resume: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Go on with a run that was cut off.")
    ] = None,
    live: Annotated[bool, typer.Option("--live", help="Show the run in a browser.")] = False,
    live_port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="For --live. Default: a free one.")
    ] = None,
    harness: options.Harness = None,
    plan: Annotated[
        Text, typer.Option(metavar="NAME", help="type (the default), or endurance.")
    ] = None,
    customer: Annotated[Text, typer.Option(help="Whom the unit is for.")] = None,
    order: Annotated[Text, typer.Option(help="The number of the order.")] = None,
    unit: Annotated[Text, typer.Option(help="The type of the cabinet.")] = None,
    document: Annotated[Text, typer.Option(help="The number of the protocol.")] = None,
    revision: Annotated[Text, typer.Option(help="The revision of the protocol.")] = None,
    witness: Annotated[
        list[str] | None, typer.Option(help="Who attends the run. Can be repeated.")
    ] = None,
    language: Annotated[
        Text, typer.Option(metavar="da|en", help="That of the protocol. Default: en.")
    ] = None,
) -> None:
    """Run the acceptance suite, and write the record and the report.

    Exit status: 0 passed, 1 a check failed, 2 a wrong call or file, 3 incomplete.
    """
    if plan not in (None, *get_args(PlanName)):
        raise UsageError(f"unknown plan '{plan}'. {suggest(str(plan), get_args(PlanName))}")
    if language not in (None, *get_args(Language)):
        raise UsageError(f"unknown language '{language}': give {' or '.join(get_args(Language))}")
    valued: dict[str, object] = {"site": site, "bench": bench, "firmware": firmware}
    valued |= {"defect": defect, "rack": rack, "out": out, "rig-image": image, "harness": harness}
    valued |= {"rig-plan": plan, "rig-serial": serial, "rig-firmware-version": firmware_version}
    valued |= {"rig-operator-name": operator_name, "rig-live": live_port or (0 if live else None)}
    valued |= {"rig-customer": customer, "rig-order": order, "rig-unit": unit}
    valued |= {"rig-document": document, "rig-revision": revision, "rig-language": language}
    flags = {"long": long, "operator": operator, "dry-run": dry_run}
    given = [
        *(f"--{name}={value}" for name, value in valued.items() if value is not None),
        *(f"--{name}" for name, level in flags.items() if level),
        *(f"--requirement={row}" for row in requirement or ()),
        *(f"--rig-witness={name}" for name in witness or ()),
        *(["-q"] if dry_run else []),
    ]
    extra = pytest_args or []
    if resume is not None:
        if out is not None and Path(out).resolve() != resume.resolve():
            raise UsageError("--resume goes on in the run's own folder: leave out --out")
        unfinished = journal.exists(resume) or journal.has_not_begun(resume)
        if (resume / checksums.NAME).exists() and not unfinished:
            named = Named(site, bench, firmware, image, serial, firmware_version, harness)
            raise typer.Exit(tell_again(resume.resolve(), named))
        names_files = any(each is not None for each in (site, bench, firmware, image, harness))
        raise typer.Exit(_resume(resume.resolve(), [*given, *extra], names_files))
    remote = any(word.startswith("--tx") for word in extra)
    suite = suite_arguments(_names_cases(extra), remote, site or "half-barrier")
    arguments = ["--site=half-barrier", "--bench=virtual", *given, *suite, *extra]
    raise typer.Exit(_pytest(arguments) if out is None or dry_run else _begin(Path(out), arguments))


def _begin(out: Path, arguments: list[str]) -> int:
    """The call is on the disk first, so that a kill while the suite loads can be resumed."""
    out = out.resolve()
    made = [path for path in (out, *out.parents) if not path.exists()]
    try:
        out.mkdir(parents=True, exist_ok=True)
        journal.note_call(folder.lock(out), arguments)
    except OSError as error:
        raise UsageError(f"{out}: cannot write there: {error.strerror}") from None
    status = _pytest(arguments)
    if status != 3 or {"--co", "--collect-only"} & set(arguments):
        journal.forget_call(out)
    folder.unlock(out)
    with contextlib.suppress(OSError):  # a call that was refused leaves nothing
        for path in made:
            path.rmdir()
    return status


def _pytest(arguments: list[str]) -> int:
    import pytest

    status = int(pytest.main(arguments))
    return 2 if status >= _PYTEST_USAGE_ERROR else status


def _resume(out: Path, given: list[str], names_files: bool) -> int:
    """With the arguments of the first sitting, and in its working folder unless files are named."""
    heading = journal.read_heading(out)
    earlier = [word for word in heading.arguments if not word.startswith(_OF_ONE_SITTING)]
    there = Path(heading.working_folder)
    with contextlib.chdir(there if there.is_dir() and not names_files else Path.cwd()):
        if journal.has_not_begun(out):
            return _begin(out, [*earlier, *given, f"--out={out}"])
        return _pytest([*earlier, *given, f"--rig-resume={out}"])


def _names_cases(arguments: list[str]) -> bool:
    return any(
        not word.startswith("-")
        and before not in _TAKE_A_VALUE
        and (
            word.partition("::")[0].lower().endswith((".py", *SUFFIXES))
            or (Path(word).is_dir() and before[:1] != "-")
        )
        for before, word in pairwise(["", *arguments])
    )
