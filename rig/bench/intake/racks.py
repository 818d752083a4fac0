"""The racks that a list names, with the profiles and addresses that the user gives them."""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from rig.bench.intake.io_list import Entry
from rig.bench.intake.notes import Notes
from rig.errors import UsageError, suggest
from rig.files import document, library
from rig.files.table import shown
from rig.model.bench import split_address
from rig.model.profiles import RackProfile

MAX_RACKS = 100
DEFAULT_PROFILE = "simulated"

_LOOPBACK = "127.0.0.1"


@dataclass(frozen=True)
class Rack:
    name: str
    profile_name: str
    profile: RackProfile
    address: str
    entries: list[Entry]


def group(entries: list[Entry], notes: Notes) -> dict[str, list[Entry]]:
    """The rows of each rack, whose name is spelt as it first was."""
    names: dict[str, str] = {}
    for entry in entries:
        if entry.rack and entry.signal and entry.address:
            names.setdefault(entry.rack.casefold(), entry.rack)
    if len(names) > MAX_RACKS:
        raise UsageError(f"{notes.path}: names more than {MAX_RACKS} racks")
    racks: dict[str, list[Entry]] = {name: [] for name in names.values() or ["main"]}
    for entry in entries:
        if name := names.get(entry.rack.casefold()):
            racks[name].append(entry)
        elif len(racks) == 1 and not entry.rack:
            racks[next(iter(racks))].append(entry)
        elif entry.signal and entry.address:
            notes.problem(entry.line, f"say which rack: {', '.join(map(shown, racks))}")
    return racks


def equip(
    grouped: dict[str, list[Entry]],
    profiles: Sequence[str],
    addresses: Sequence[str],
    beside: Path | None,
    notes: Notes,
) -> list[Rack]:
    """`profiles` and `addresses` hold VALUE for every rack, or RACK=VALUE for one."""
    profile_of = _by_rack("--profile", profiles, list(grouped))
    address_of = _by_rack("--rack", addresses, list(grouped))
    racks = []
    for count, (name, entries) in enumerate(grouped.items()):
        if name not in profile_of:
            notes.remark("Without --profile, a rack is the simulated one of `rig serve`.")
        profile_name = profile_of.get(name, DEFAULT_PROFILE)
        path = library.find("racks", profile_name)
        profile = document.read(path).parse(RackProfile)
        if profile_name not in library.named("racks"):
            profile_name = _as_seen_from(beside, path)
        address = address_of.get(name)
        if address is None:
            if profile.link == "rtu":
                raise UsageError(f"{profile.name} is on a serial line: give --rack DEVICE")
            address = f"{_LOOPBACK}:{profile.port + count}"
            notes.remark(f"Without --rack, rack {shown(name)} is at {address}, on this computer.")
        elif profile.link != "rtu":
            split_address(address, profile.port)
        racks.append(Rack(name, profile_name, profile, address, entries))
    return racks


def _by_rack(option: str, given: Sequence[str], names: list[str]) -> dict[str, str]:
    by_folded = {name.casefold(): name for name in names}
    chosen: dict[str, str] = {}
    for text in given:
        rack, _, value = text.rpartition("=")
        if rack and rack.casefold() not in by_folded:
            raise UsageError(f"{option}: the list has no rack '{rack}'. {suggest(rack, names)}")
        if (name := by_folded.get(rack.casefold(), "")) in chosen:
            raise UsageError(f"{option} is given twice; write {option} RACK=VALUE for each rack")
        chosen[name] = value
    if "" in chosen:
        return dict.fromkeys(names, chosen.pop("")) | chosen
    return chosen


def _as_seen_from(folder: Path | None, path: Path) -> str:
    """A bench file finds a profile beside itself."""
    if folder is not None and folder.is_dir() and not path.is_absolute():
        with suppress(ValueError):  # on Windows, another drive
            return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    return path.resolve().as_posix()
