"""SHA256SUMS: the checksum of every file of a run, in the format of `sha256sum`."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from rig.errors import UsageError
from rig.record.writing import write_text

NAME = "SHA256SUMS"
LOCK = ".lock"
CALL = ".call.json"

_LINE = re.compile(r"([0-9a-f]{64}) [ *](.+)")
_NOT_OF_THE_RUN = ("earlier", "journal", NAME, LOCK, CALL)


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read(folder: Path) -> dict[str, str]:
    path = folder / NAME
    try:
        lines = path.read_text(encoding="utf-8").splitlines()
    except FileNotFoundError:
        cause = "the run is unfinished, or older than checksums, or the file has been removed"
        raise UsageError(f"{path} is missing: {cause}") from None
    except (OSError, ValueError) as error:
        raise UsageError(f"{path}: cannot be read: {error}") from None
    sums = {}
    for number, line in enumerate(lines, 1):
        found = _LINE.fullmatch(line)
        if not found or (name := PurePosixPath(found[2])).is_absolute() or ".." in name.parts:
            raise UsageError(f"{path}:{number}: not the checksum of a file in this folder")
        sums[found[2]] = found[1]
    return sums


def write(folder: Path, names: Iterable[str], kept: dict[str, str] | None = None) -> None:
    """`kept` are not worked out again, so that a change to those files still shows."""
    sums = (kept or {}) | {name: digest(folder / name) for name in names}
    write_text(folder / NAME, (f"{sums[name]}  {name}\n" for name in sorted(sums)))


def differences(folder: Path, sums: dict[str, str]) -> Iterator[tuple[str, str]]:
    """Each file that is `changed` or `missing`."""
    for name, expected in sums.items():
        try:
            if digest(folder / name) != expected:
                yield name, "changed"
        except OSError:
            yield name, "missing"


def unlisted(folder: Path, sums: dict[str, str]) -> list[str]:
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    names = (path.as_posix() for path in found if path.parts[0] not in _NOT_OF_THE_RUN)
    return sorted(name for name in names if name not in sums)
