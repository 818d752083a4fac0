"""`rig run --retest` and `--lf`: runs that set out from the record of an earlier one."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from rig.cli import sitting
from rig.cli.named_cases import NamedCases
from rig.cli.sitting import Given
from rig.errors import UsageError
from rig.files import library
from rig.record import attempts, retest_folder
from rig.record.model import Call, Record
from rig.record.stored import open_run
from rig.report import folder
from rig.report.console import summary
from rig.units import counted

IDENTIFICATION = {
    "rig-serial": "serial",
    "rig-firmware-version": "firmware_version",
    "rig-operator-name": "operator",
    "rig-witness": "witnesses",
} | {
    f"rig-{name}": name
    for name in ("customer", "order", "unit", "document", "revision", "language")
}
NO_DEFECT = "none"
_FILES = {"site": "sites", "bench": "benches", "harness": "harnesses", "rig-plan": "plans"}


def retest(home: Path, given: Given, named: NamedCases) -> int:
    if not home.is_dir():
        raise UsageError(f"{home}: no such folder")
    with _locked(home := home.resolve()):
        run = retest_folder.open_untouched(home)
        record = run.record
        is_asked = named.ids or given["rig-all"] or given["rig-plan"]
        is_open = any(map(attempts.is_unsettled, record.cases)) or retest_folder.unfinished(home)
        if not (is_asked or is_open):
            return _nothing_to_retest(record, home, given)
        known = {name: getattr(record.identification, key) for name, key in IDENTIFICATION.items()}
        given = {**given, **{name: given[name] or known[name] for name in known}}
        if given["dry-run"]:
            with TemporaryDirectory() as spare:
                return _run_like(record, {**given, "rig-earlier": home}, named, Path(spare))
        try:
            work = retest_folder.begin(run)
        except OSError as error:
            raise UsageError(f"{home}: cannot write there: {error.strerror}") from None
        try:
            places = {"out": work, "rig-earlier": work / retest_folder.BEFORE}
            return _run_like(record, {**given, **places}, named, work / "inputs")
        finally:
            retest_folder.give_up(work)


def resume_retest(work: Path, given: Given, extra: list[str]) -> int:
    with _locked(retest_folder.home_of(work)):
        retest_folder.take_up(work)
        return sitting.resume(work, {**given, "rig-earlier": work / retest_folder.BEFORE}, extra)


@contextlib.contextmanager
def _locked(home: Path) -> Iterator[None]:
    folder.lock(home)
    try:
        yield
    finally:
        folder.unlock(home)


def _nothing_to_retest(record: Record, home: Path, given: Given) -> int:
    """The old verdict must not be taken for that of what was given anew."""
    cause = f"{home}: every case has passed, so there is nothing to retest"
    hint = "--all plays them all again, and a case ID plays that case"
    if any(given[name] for name in given if name not in ("rig-reason", "dry-run", "out")):
        raise UsageError(f"{cause}. {hint}.")
    print("\n".join([*summary(record, home), f"{cause}. {hint}."]))
    return record.exit_status


def last_failed(given: Given, named: NamedCases) -> int:
    out = given["out"]
    last = open_run(Path(str(out)) if out else _newest())
    record = last.record
    failed = [case.id for case in record.cases if case.verdict not in ("pass", "skipped")]
    if not failed:
        print(f"No case failed in the last run, {last.folder}: {record.headline.upper()}.")
        print("Nothing was played.")
        anew = any(given[name] for name in ("firmware", "defect", "rig-image", *_FILES))
        return record.exit_status or 3 * anew  # what was given anew has not passed
    if named.ids or named.paths:
        raise UsageError("--lf takes its cases from the last run: name none, or narrow with -k")
    print(f"{counted(len(failed), 'case')} did not pass in the last run, {last.folder}.")
    target = Path(str(out)).resolve() if out else None
    with TemporaryDirectory() as spare:
        return _run_like(record, {**given, "out": target}, named._replace(ids=failed), Path(spare))


def _newest() -> Path:
    records = Path("reports").glob("*/record.json")
    for path in sorted(records, key=lambda each: each.stat().st_mtime_ns, reverse=True):
        with contextlib.suppress(UsageError):  # an audit has a record of another kind
            return open_run(path).folder
    raise UsageError("--lf: there is no run under reports/. Name its folder with --out.")


def _run_like(record: Record, given: Given, named: NamedCases, spare: Path) -> int:
    """With the record's files and controller unless others are given, in the folder that it had."""
    call = record.call or _call_of(record)
    there = Path(call.working_folder)
    anew = {name: sitting.here(given[name]) for name in (*_FILES, "rig-image", "rig-waivers")}
    before = {
        "site": call.site,
        "bench": call.bench,
        "harness": call.harness,
        "rig-plan": call.plan,
    }
    kept: dict[str, object] = {
        name: _found(record, name, value, there, spare)
        for name, value in before.items()
        if value and not given[name]
    }
    if not given["bench"]:
        kept |= {"rack": call.rack, "operator": call.operator}
        kept["rig-image"] = call.image and there / call.image
    if not (given["firmware"] or given["defect"]):
        kept |= {"firmware": record.firmware, "defect": call.defect}
    values = {**given, **anew}
    values |= {name: values[name] or value for name, value in kept.items()}
    values["defect"] = None if values["defect"] == NO_DEFECT else values["defect"]
    if not named.paths and call.collected:
        at_hand = [each for each in call.collected if Path(each).exists()]
        named = named._replace(paths=at_hand, needs_the_suite=at_hand != call.collected)
    named = named._replace(paths=[str(Path(each).resolve()) for each in named.paths])
    with contextlib.chdir(there if there.is_dir() and not given["firmware"] else Path.cwd()):
        return sitting.begin(values, named)


def _call_of(record: Record) -> Call:
    """Of a record from before it was kept."""
    if "bench" not in record.inputs:
        raise UsageError("that record is too old to hold its files: make a new run")
    names = {role: Path(each.name).stem for role, each in record.inputs.items()}
    _, is_faulty, defect = record.conditions.controller.partition("with the defect ")
    return Call(
        working_folder=record.working_folder or str(Path.cwd()),
        site=names["site"],
        bench=names["bench"],
        harness=names.get("harness"),
        plan=None if record.plan.name == "type" else record.plan.name,
        defect=defect.strip("'") if is_faulty else None,
    )


def _found(record: Record, option: str, value: str, there: Path, spare: Path) -> str | Path:
    """The file as it is now, since it may have been mended. Failing that, the record's copy."""
    kind, role = _FILES[option], option.removeprefix("rig-")
    if role not in record.inputs:
        return value
    own, shipped = (top / "config" / kind / f"{value}.yaml" for top in (there, library.shipped()))
    if found := next((path for path in (own, shipped, there / value) if path.is_file()), None):
        return found
    spare.mkdir(exist_ok=True)
    for each in record.inputs.values():  # a bench file may name those beside it
        (spare / Path(each.name).name).write_text(each.text, encoding="utf-8", newline="")
    copy = spare / f"{role}-{Path(record.inputs[role].name).name}"
    copy.write_text(record.inputs[role].text, encoding="utf-8", newline="")
    return copy
