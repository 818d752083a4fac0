"""The folder of a run, and the files in it."""

import atexit
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from rig.errors import BenchBusy, UsageError
from rig.model.site import Site
from rig.record import checksums
from rig.record.model import Record
from rig.record.writing import write_bytes, write_text
from rig.report.html import NO_REPLAYS, report
from rig.report.junit import junit

CONTENTS = (
    *("record.json", "junit.xml", "report.html", "protocol.pdf", checksums.NAME),
    *("traces", "journal"),
)
_LOCKS: dict[Path, BaseFileLock] = {}


def prepare(
    out: str | None, site: str, started: datetime, contents: Iterable[str] = CONTENTS
) -> Path:
    """An earlier run in the same folder is moved to `earlier/`, never overwritten."""
    try:
        if out is None:
            name = "".join(c if c.isalnum() else "-" for c in site)
            return lock(_new(Path("reports").resolve(), f"{started:%Y%m%d-%H%M%S}-{name}"))
        folder = Path(out).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        lock(folder)
        if found := [folder / name for name in contents if (folder / name).exists()]:
            aside = _new(folder / "earlier", f"{started:%Y%m%d-%H%M%S}")
            for path in found:
                path.rename(aside / path.name)
    except OSError as error:
        raise UsageError(f"{out or 'reports'}: cannot write there: {error.strerror}") from None
    return folder


def lock(folder: Path) -> Path:
    """Against other processes, until `unlock` or the end of this one."""
    if folder not in _LOCKS:
        held = FileLock(folder / checksums.LOCK, thread_local=False)
        try:
            held.acquire(timeout=0)
        except Timeout:
            raise BenchBusy(f"{folder}: a run is still going on there") from None
        except OSError as error:
            raise UsageError(f"{folder}: cannot write there: {error.strerror}") from None
        _LOCKS[folder] = held
        atexit.register(unlock, folder)
    return folder


def unlock(folder: Path) -> None:
    if held := _LOCKS.pop(folder, None):
        with suppress(OSError):
            Path(held.lock_file).unlink()
        held.release()


def withdraw_outputs(folder: Path) -> None:
    """Those of a run that goes on. Its journal has all that they say."""
    for name in (checksums.NAME, *CONTENTS):
        if (folder / name).is_file():
            (folder / name).unlink()


def replace_record(folder: Path, record: Record, now: datetime) -> Path:
    """The old one and all that was made from it go to the folder in `earlier/` that is returned.

    The outputs go first, so that none stands beside a record which it is not of.
    """
    sums, aside = checksums.read(folder), _new(folder / "earlier", f"{now:%Y%m%d-%H%M%S}")
    kept = ("record.json", checksums.NAME)
    for name in kept:
        write_bytes(aside / name, [(folder / name).read_bytes()])
    outputs = [name for name in CONTENTS if name not in kept and (folder / name).is_file()]
    try:
        for name in outputs:
            (folder / name).rename(aside / name)
        write_text(folder / "record.json", _as_json(record))
        checksums.write(
            folder, ["record.json"], {n: s for n, s in sums.items() if n not in CONTENTS}
        )
    except BaseException:
        for path in list(aside.iterdir()):
            path.replace(folder / path.name)
        raise
    return aside


def replace_protocol(folder: Path, content: bytes, now: datetime) -> None:
    """One in another language or revision may have been handed over, and is kept in `earlier/`."""
    path = folder / "protocol.pdf"
    if path.exists() and (old := path.read_bytes()) != content:
        write_bytes(_new(folder / "earlier", f"{now:%Y%m%d-%H%M%S}") / path.name, [old])
    write_bytes(path, [content])


def _new(parent: Path, name: str) -> Path:
    parent.mkdir(exist_ok=True)
    for attempt in count(1):
        folder = parent / (name if attempt == 1 else f"{name}-{attempt}")
        try:
            folder.mkdir()
        except FileExistsError:
            continue
        break
    return folder


def write(
    folder: Path, record: Record, site: Site, replays: Mapping[str, str] = NO_REPLAYS
) -> None:
    write_text(folder / "record.json", _as_json(record))
    outputs = write_outputs(folder, record, site, replays)
    checksums.write(folder, ["record.json", *outputs, *record.files])


def write_outputs(
    folder: Path, record: Record, site: Site, replays: Mapping[str, str] = NO_REPLAYS
) -> list[str]:
    write_text(folder / "junit.xml", [junit(record)])
    write_text(folder / "report.html", report(record, folder, site, replays))
    return ["junit.xml", "report.html"]


def _as_json(record: Record) -> Iterator[str]:
    """One case at a time, each on its own line, so that the text is never in memory whole."""
    head = record.model_dump_json(indent=1, exclude_none=True, exclude={"cases"})
    yield head.removesuffix("\n}") + ',\n "cases": ['
    for n, case in enumerate(record.cases):
        yield f"{',' if n else ''}\n  {case.model_dump_json(exclude_none=True)}"
    yield "\n ]\n}\n"
