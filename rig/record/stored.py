"""Opens the folder of a finished run."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pydantic import ValidationError

from rig.errors import UsageError
from rig.files import document
from rig.model.site import Site, load_site
from rig.record import checksums
from rig.record.model import Record

UNCHECKED = (
    f"UNCHECKED: {checksums.NAME} does not vouch for the record, so it may have been edited."
)


@dataclass(frozen=True)
class StoredRun:
    folder: Path
    record: Record
    other_site: str | None = None
    """For a record that is too old to hold its site file."""

    @cached_property
    def site(self) -> Site:
        """As it was when the run was made."""
        inputs = self.record.inputs
        if "site" not in inputs:
            try:
                return load_site(self.other_site or self.record.conditions.site)
            except UsageError as error:
                cause = f"this record does not hold its site file: give --site. {error}"
                raise UsageError(f"{self.folder}: {cause}") from None
        files = {
            role: document.from_bytes(Path(inputs[role].name), inputs[role].text.encode())
            for role in inputs.keys() & {"site", "rolling stock", "harness"}
        }
        return Site(files["site"], files["rolling stock"], harness=files.get("harness"))


def open_evidence(folder: Path, site: str | None = None) -> StoredRun:
    """Nothing new is made from a record or a trace that has changed since the run."""
    run = open_run(folder, site)
    if (run.folder / checksums.NAME).exists():
        sums = checksums.read(run.folder)
        if "record.json" in sums:
            evidence = {n: s for n, s in sums.items() if n.startswith(("record.json", "traces/"))}
            for name, how in checksums.differences(run.folder, evidence):
                raise UsageError(f"{run.folder / name} is {how}; `rig verify` tells more")
            return run
    run.record.notes.append(UNCHECKED)
    return run


def open_run(folder: Path, site: str | None = None) -> StoredRun:
    """`folder` may also name the record itself."""
    folder = folder.parent if folder.name == "record.json" else folder
    path = folder / "record.json"
    try:
        return StoredRun(folder, Record.model_validate_json(path.read_bytes()), site)
    except FileNotFoundError:
        unfinished = (folder / "journal").is_dir()
        hint = f". The run is unfinished: `rig run --resume {folder}`" if unfinished else ""
        raise UsageError(f"{path}: no such file{hint}") from None
    except OSError as error:
        raise UsageError(f"{path}: cannot be read: {error.strerror}") from None
    except ValidationError as invalid:
        fault = invalid.errors()[0]
        where = ".".join(map(str, fault["loc"]))
        cause = f"{where + ': ' if where else ''}{fault['msg']}"
        raise UsageError(f"{path}: not a record of format 1 from `rig run`. {cause}") from None
