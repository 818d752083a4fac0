"""journal/: each case as it ends, so that a run that is cut off can go on.

`run.json` says what was asked for. `cases.jsonl` has a line for each case, which is written after
its traces are on the disk. The journal is removed once the record of a complete run is written.
Until it is opened, which takes seconds, `.call.json` beside it has the call alone.
"""

import json
import os
import shutil
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from rig.errors import UsageError
from rig.record.checksums import CALL
from rig.record.model import CaseRecord
from rig.record.writing import sync, sync_folder, write_text

NAME = "journal"


class Heading(BaseModel):
    format: Literal[1] = 1
    started: str
    working_folder: str
    arguments: list[str]
    """Those of pytest."""
    fingerprints: dict[str, str]
    """Of all that must be the same for the run to go on."""
    judged_by: dict[str, str] = {}
    resumed: list[str] = []


class Entry(BaseModel):
    key: str
    case: CaseRecord
    checks_are_known: bool = False
    """False where the heading had no `judged_by` when the case ended."""


def exists(folder: Path) -> bool:
    return (folder / NAME / "run.json").exists()


def has_not_begun(folder: Path) -> bool:
    """A run was killed before it opened its journal. All else in the folder is older."""
    return (folder / CALL).exists()


def note_call(folder: Path, arguments: list[str]) -> None:
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    call = Heading(
        started=now, working_folder=str(Path.cwd()), arguments=arguments, fingerprints={}
    )
    write_text(folder / CALL, [json.dumps(call.model_dump())])


def forget_call(folder: Path) -> None:
    (folder / CALL).unlink(missing_ok=True)


def read_heading(folder: Path) -> Heading:
    path = folder / CALL if has_not_begun(folder) else folder / NAME / "run.json"
    try:
        return Heading.model_validate_json(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise UsageError(f"{folder}: there is no run to resume; start one with --out") from None
    except (OSError, ValidationError):
        raise UsageError(f"{path}: not a journal of format 1") from None


class Journal:
    def __init__(self, folder: Path) -> None:
        self._folder, self._own = folder, folder / NAME
        self._own.mkdir(exist_ok=True)
        self._cases = self._own / "cases.jsonl"

    def begin(self, heading: Heading) -> None:
        self._cases.touch()
        write_text(self._own / "run.json", [heading.model_dump_json(indent=1)])
        forget_call(self._folder)
        sync_folder(self._folder)

    def entries(self) -> list[Entry]:
        """A line that was torn is passed over, as is a case that has lost a trace."""
        found = []
        for line in self._cases.read_bytes().splitlines() if self._cases.exists() else ():
            with suppress(ValidationError):
                entry = Entry.model_validate_json(line)
                if all((self._folder / name).is_file() for name in entry.case.files):
                    found.append(entry)
        return found

    def add(self, entry: Entry) -> None:
        for name in entry.case.files:
            sync(self._folder / name)
        sync_folder(self._folder / "traces")
        with self._cases.open("ab") as file:
            # The line break comes first, and so ends whatever a kill or a full disk left torn.
            file.write(b"\n" + entry.model_dump_json(exclude_none=True).encode())
            file.flush()
            os.fsync(file.fileno())

    def close(self, remove: bool) -> None:
        if remove:
            (self._own / "run.json").unlink(missing_ok=True)
            shutil.rmtree(self._own, ignore_errors=True)
