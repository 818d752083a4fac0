"""`rig run --resume` on a run that has nothing left to play."""

import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rig.errors import UsageError
from rig.files import library
from rig.record.checksums import digest
from rig.record.model import Record
from rig.record.provenance import firmware_files
from rig.record.stored import open_evidence
from rig.report.console import summary


class Named(NamedTuple):
    site: str | None
    bench: str | None
    firmware: str | None
    image: str | None
    serial: str | None
    firmware_version: str | None
    harness: str | None = None
    plan: str | None = None
    waivers: str | None = None


def tell_again(folder: Path, named: Named) -> int:
    """Its verdict must not be taken for that of another unit."""
    record = open_evidence(folder).record
    if changed := list(_differences(record, named)):
        raise UsageError(f"{folder}: that run is complete, and had another {' and '.join(changed)}")
    began = record.conditions.started
    print("\n".join(summary(record, folder)))
    print(f"The run of {began} was complete: nothing was played.")
    return record.exit_status


def _differences(record: Record, named: Named) -> Iterator[str]:
    for role, kind, name in (
        ("site", "sites", named.site),
        ("bench", "benches", named.bench),
        ("harness", "harnesses", named.harness),
    ):
        used = record.inputs.get(role)
        if name is not None and (not used or digest(library.find(kind, name)) != used.sha256):
            yield f"{role} file"
    for role, name in (("plan", named.plan), ("waivers", named.waivers)):
        used, path = record.inputs.get(role), Path(name or "")
        is_same = used and path.is_file() and digest(path) == used.sha256
        if not is_same and name not in (None, record.plan.name):
            yield "plan" if role == "plan" else "file of waivers (see `rig report --waivers`)"
    before = record.firmware_files
    now = firmware_files(named.firmware or shlex.join(before))
    if not set(now.values()) <= set(before.values()):
        yield "firmware"
    if named.image is not None:
        image, flashed = Path(named.image), record.flashing
        if not (flashed and image.is_file() and digest(image) == flashed.sha256):
            yield "firmware image"
    if named.serial not in (None, record.identification.serial):
        yield "serial number"
    if named.firmware_version not in (None, record.identification.firmware_version):
        yield "firmware version"
