"""Writes files so that a kill or a power cut leaves the old one or the new one, never a part."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path


def write_text(path: Path, parts: Iterable[str]) -> None:
    write_bytes(path, (part.encode("utf-8", "replace") for part in parts))


def write_bytes(path: Path, parts: Iterable[bytes]) -> None:
    partial = path.with_name(f"{path.name}.partial")
    try:
        with partial.open("wb") as file:
            file.writelines(parts)
        sync(partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)  # on a full disk, it takes the room that is left
    sync_folder(path.parent)


def sync(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def sync_folder(folder: Path) -> None:
    """So that a new name lasts too. Windows has no such call, and needs none."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
