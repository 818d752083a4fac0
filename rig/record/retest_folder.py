"""Where a retest works until it is whole: journal/attempt-N in the folder of the run.

It is a run's folder like any other, with a copy of the record that it set out from. Until the
retest ends, the run's own files are left as they were.
"""

import re
import shutil
from pathlib import Path

from rig.errors import UsageError
from rig.record import checksums, journal
from rig.record.model import Attempt
from rig.record.stored import StoredRun, open_run
from rig.record.writing import sync, write_bytes, write_text

BEFORE = "before"
_ATTEMPT, _MERGING = "attempt.json", "merging"


def number_of(work: Path) -> int:
    return int(work.name.removeprefix("attempt-"))


def home_of(work: Path) -> Path:
    return work.parent.parent


def unfinished(home: Path) -> list[Path]:
    """The retests that were cut off, oldest first."""
    found = (home / journal.NAME).glob("attempt-*")
    ours = (each for each in found if re.fullmatch(r"attempt-\d+", each.name))
    return sorted((w for w in ours if journal.exists(w) or journal.has_not_begun(w)), key=number_of)


def open_untouched(home: Path) -> StoredRun:
    if any((work / _MERGING).exists() for work in unfinished(home)):
        raise UsageError(f"{home}: a retest was cut off at its end: `rig run --resume {home}`")
    run = open_run(home)
    sums = checksums.read(run.folder)
    wrong = [*checksums.differences(run.folder, sums)]
    wrong += [
        (n, "without a checksum") for n in ("record.json", *run.record.files) if n not in sums
    ]
    for name, how in wrong:
        raise UsageError(f"{run.folder / name} is {how}; `rig verify` tells more")
    return run


def begin(run: StoredRun) -> Path:
    """Returns the folder to work in."""
    cut_off = [number_of(work) for work in unfinished(run.folder) if noted(work)]
    number = max(len(run.record.attempts or ()), 1, *cut_off) + 1
    work = run.folder / journal.NAME / f"attempt-{number}"
    shutil.rmtree(work, ignore_errors=True)  # of one that played nothing
    _copy_the_record(work)
    return work


def take_up(work: Path) -> None:
    """The record may have got waivers since."""
    if not (work / _MERGING).exists():
        open_untouched(home_of(work))
        _copy_the_record(work)


def _copy_the_record(work: Path) -> None:
    (work / BEFORE).mkdir(parents=True, exist_ok=True)
    for name in ("record.json", checksums.NAME):
        write_bytes(work / BEFORE / name, [(home_of(work) / name).read_bytes()])


def give_up(work: Path) -> None:
    """A retest that was refused leaves nothing."""
    if work.is_dir() and work not in unfinished(home_of(work)):
        shutil.rmtree(work, ignore_errors=True)
        if not any(work.parent.iterdir()):
            work.parent.rmdir()


def note(work: Path, attempt: Attempt) -> None:
    write_text(work / _ATTEMPT, [attempt.model_dump_json()])


def noted(work: Path) -> Attempt | None:
    path = work / _ATTEMPT
    return Attempt.model_validate_json(path.read_bytes()) if path.exists() else None


def changed_traces(work: Path) -> list[str]:
    sums = checksums.read(work / BEFORE)
    traces = {name: each for name, each in sums.items() if name.startswith("traces/")}
    return [name for name, _ in checksums.differences(home_of(work), traces)]


def move_in(work: Path, files: list[str]) -> None:
    """Brings the new traces to the run's folder, and what may have been signed to earlier/."""
    home = home_of(work)
    write_text(work / _MERGING, [])
    (home / "traces").mkdir(exist_ok=True)
    for name, each in ((name, each) for each in unfinished(home) for name in files):
        if (each / name).exists():
            shutil.copyfile(each / name, home / name)
            sync(home / name)
    aside = home / "earlier" / f"before-{work.name}"
    shutil.copytree(work / BEFORE, aside, dirs_exist_ok=True)
    for name in checksums.read(work / BEFORE):
        if name.endswith(".pdf") and (home / name).exists():
            (home / name).replace(aside / Path(name).name)


def end(work: Path) -> None:
    """The journal of a first run that was cut off goes too: the record is now ahead of it."""
    home = home_of(work)
    (home / journal.NAME / "run.json").unlink(missing_ok=True)
    for each in unfinished(home):
        (each / journal.NAME / "run.json").unlink(missing_ok=True)
    shutil.rmtree(home / journal.NAME, ignore_errors=True)
