"""From an I/O list to the text of a bench file that is known to load."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rig.bench.intake import racks, sides
from rig.bench.intake.bench_text import bench_text
from rig.bench.intake.channels import Counting, Numbering
from rig.bench.intake.io_list import Entry, read_entries
from rig.bench.intake.notes import Notes
from rig.errors import UsageError
from rig.files import document
from rig.files.account import rows_told
from rig.model.bench import Bench, directions
from rig.model.site import Site


@dataclass(frozen=True)
class Request:
    path: Path
    site: Site
    out: Path | None = None
    sheet: str | None = None
    profiles: Sequence[str] = ()
    addresses: Sequence[str] = ()
    real_drives: bool = False
    counting: Counting = field(default_factory=Counting)


@dataclass(frozen=True)
class Imported:
    text: str
    bench: Bench
    remarks: list[str]

    @property
    def missing(self) -> list[str]:
        wired = {wire.signal for wire in self.bench.wires}
        return [name for name in self.bench.driven + self.bench.sensed if name not in wired]


def import_list(request: Request) -> Imported:
    """Raises UsageError with every problem of the list. It writes nothing."""
    notes, site = Notes(request.path), request.site
    driven, sensed = directions(site, request.real_drives)
    entries = read_entries(request.path, request.sheet, driven + sensed, notes, site.harness)
    _require_named_once(entries, notes)
    sides.check_words(entries, driven, notes)
    sides.check_addresses(entries, driven, request.counting.mirror, notes)

    beside = request.out.parent if request.out else None
    grouped = racks.group(entries, notes)
    equipped = racks.equip(grouped, request.profiles, request.addresses, beside, notes)
    channels: dict[int, int] = {}
    for rack in equipped:
        channels |= Numbering(rack.profile, request.counting, notes).channels(rack.entries, driven)
        _require_used_once(rack.entries, channels, driven, notes)
    notes.require_none()
    if site.harness.source:
        if inverted := [str(entry.signal) for entry in entries if entry.inverted]:
            notes.remark(
                f"Inverted between rack and terminal, on top of any `not` in the harness: "
                f"{', '.join(inverted)}."
            )
    elif not any(entry.inverted for entry in entries):
        notes.remark("No signal is inverted, so a track circuit reads free when the rack is off.")

    target = request.out or Path(f"{request.path.stem}.yaml")
    text = bench_text(target.stem, site, request.real_drives, equipped, channels, beside)
    try:
        bench = Bench(document.from_bytes(target, text.encode()), site)
    except UsageError as error:
        raise UsageError(f"nothing was written, for the bench would not load: {error}") from None
    notes.remark(rows_told(notes.account.read, notes.account.skipped))
    return Imported(text, bench, notes.remarks)


def _require_named_once(entries: list[Entry], notes: Notes) -> None:
    lines: dict[str, int] = {}
    for entry in entries:
        if entry.signal and (first := lines.setdefault(entry.signal, entry.line)) != entry.line:
            notes.problem(entry.line, f"{entry.signal} is named twice: also on line {first}")


def _require_used_once(
    entries: list[Entry], channels: Mapping[int, int], driven: Collection[str], notes: Notes
) -> None:
    taken: dict[object, Entry] = {}
    for entry in entries:
        if entry.signal and entry.address:
            # An address that is not settled yet can still be seen to repeat.
            place = entry.signal in driven, channels.get(entry.line, entry.address)
            if (first := taken.setdefault(place, entry)) is not entry:
                notes.problem(
                    entry.line,
                    f"the address {entry.address.written} of {entry.signal} is used twice: "
                    f"{first.signal} has it on line {first.line}",
                )
