"""`rig run`."""

from pathlib import Path
from typing import Annotated, get_args

import typer

from rig.cli import again, options, sitting
from rig.cli.complete import Named, tell_again
from rig.cli.named_cases import named_cases
from rig.errors import UsageError
from rig.record import checksums, journal, retest_folder
from rig.record.model import Language

_LAST_FAILED = ("--lf", "--last-failed")
Text = str | None


def run(
    pytest_args: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[CASES] [-- PYTEST_ARGS]",
            help="Case IDs, files of cases, or @FILE with one ID on each line. The rest: pytest.",
        ),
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
        Text,
        typer.Option(metavar="NAME|FILE", help="type, routine, endurance, or a lab's own plan."),
    ] = None,
    customer: options.Customer = None,
    order: options.Order = None,
    unit: options.Unit = None,
    document: options.Document = None,
    revision: options.Revision = None,
    witness: options.Witnesses = None,
    language: Annotated[
        Text, typer.Option(metavar="da|en", help="That of the protocol. Default: en.")
    ] = None,
    waivers: Annotated[
        Text, typer.Option(metavar="FILE", help="Findings that have been accepted.")
    ] = None,
    retest: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Play again what failed or was not judged there, into the same record. "
            "All is as in that run unless given anew; --defect none takes a defect away.",
        ),
    ] = None,
    reason: Annotated[Text, typer.Option(help="For --retest: what was repaired.")] = None,
    every: Annotated[bool, typer.Option("--all", help="For --retest: also what passed.")] = False,
    last_failed: Annotated[
        bool,
        typer.Option(
            *_LAST_FAILED, help="A new run of what failed in --out, or in the newest run."
        ),
    ] = False,
) -> None:
    """Run the acceptance suite, and write the record and the report.

    Exit status: 0 passed, 1 a check failed, 2 a wrong call or file, 3 incomplete.

    A case's ID may be as printed, as JUnit has it, or a bare name, and `*` stands for any text.
    With --lf, the site, bench, firmware and plan are those of the earlier run unless given; if
    nothing failed there, nothing is played.
    """
    if language not in (None, *get_args(Language)):
        raise UsageError(f"unknown language '{language}': give {' or '.join(get_args(Language))}")
    given: dict[str, object] = {"site": site, "bench": bench, "firmware": firmware, "rack": rack}
    given |= {"defect": defect, "out": out, "harness": harness, "requirement": requirement}
    given |= {"long": long, "operator": operator, "dry-run": dry_run, "rig-image": image}
    given |= {"rig-plan": plan, "rig-waivers": waivers, "rig-reason": reason, "rig-all": every}
    given |= {"rig-serial": serial, "rig-firmware-version": firmware_version}
    given |= {"rig-operator-name": operator_name, "rig-witness": witness}
    given |= {"rig-customer": customer, "rig-order": order, "rig-unit": unit}
    given |= {"rig-document": document, "rig-revision": revision, "rig-language": language}
    given["rig-live"] = live_port or (0 if live else None)
    extra = [word for word in pytest_args or () if word not in _LAST_FAILED]
    last_failed |= extra != (pytest_args or [])
    if sum((last_failed, resume is not None, retest is not None)) > 1:
        raise UsageError("give only one of --resume, --retest and --lf")
    if retest is None and (reason is not None or every):
        raise UsageError("--reason and --all belong to --retest")
    if retest is not None and not (reason or "").strip():
        raise UsageError(
            "--retest needs --reason: say what was repaired, or why it is played again"
        )
    if (home := resume or retest) and out is not None and Path(out).resolve() != home.resolve():
        flag = "--resume" if resume else "--retest"
        raise UsageError(f"{flag} goes on in the run's own folder: leave out --out")
    if resume is not None:
        used = Named(site, bench, firmware, image, serial, firmware_version, harness, plan, waivers)
        raise typer.Exit(_resume(resume.resolve(), given, extra, used))
    named = named_cases(extra)
    if retest is not None:
        raise typer.Exit(again.retest(retest, given | {"out": None}, named))
    raise typer.Exit((again.last_failed if last_failed else sitting.begin)(given, named))


def _resume(home: Path, given: sitting.Given, extra: list[str], used: Named) -> int:
    if not journal.has_not_begun(home) and (retests := retest_folder.unfinished(home)):
        return again.resume_retest(retests[-1], given, extra)
    unfinished = journal.exists(home) or journal.has_not_begun(home)
    if (home / checksums.NAME).exists() and not unfinished:
        return tell_again(home, used)
    return sitting.resume(home, given, extra)
