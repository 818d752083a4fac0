"""Writes a bench file, one signal to a line as a person would."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from rig.bench.intake.io_list import Entry
from rig.bench.intake.racks import Rack
from rig.model.bench import directions
from rig.model.site import Site

_BARE = re.compile(r"[A-Za-z][A-Za-z0-9_.-]*")
_GUESSED = re.compile(r"y|n|yes|no|on|off|true|false|null", re.IGNORECASE)


def scalar(text: str) -> str:
    """Text in a form that every YAML reader gives back unchanged."""
    if _BARE.fullmatch(text) and not _GUESSED.fullmatch(text):
        return text
    return f'"{"".join(map(_escaped, text))}"'


def _escaped(letter: str) -> str:
    if letter in '"\\':
        return f"\\{letter}"
    if letter.isprintable():
        return letter
    return f"\\u{ord(letter):04X}" if letter <= "\uffff" else f"\\U{ord(letter):08X}"


def bench_text(
    name: str,
    site: Site,
    real_drives: bool,
    racks: Sequence[Rack],
    channels: Mapping[int, int],
    beside: Path | None = None,
) -> str:
    lines = [
        f"# Imported from an I/O list for the site {scalar(site.name)}.",
        "format: 1",
        f"name: {scalar(name)}",
        *_harness(site, beside),
        *["barrier_drives: real"] * real_drives,
        "",
        "racks:",
    ]
    for rack in racks:
        lines.append(f"  {scalar(rack.name)}:")
        lines.append(f"    profile: {scalar(rack.profile_name)}")
        lines.append(f"    address: {scalar(rack.address)}")
    terminals = {
        entry.signal: _terminal(entry, channels[entry.line], rack.name if len(racks) > 1 else None)
        for rack in racks
        for entry in rack.entries
        if entry.line in channels
    }
    lines += ["", "signals:"]
    for kind, names in zip(("outputs", "inputs"), directions(site, real_drives), strict=True):
        lines.append(f"  # Rack {kind}, counted from 0.")
        for signal in names:
            wired = signal in terminals
            key, own = scalar(signal), site.harness.signals.get(signal, [signal])
            line = f"  {key}: {terminals[signal]}" if wired else f"  # {key}: not wired"
            lines.append(line if own in ([], [signal]) else f"{line}  # {', '.join(own)}")
    return "\n".join(lines) + "\n"


def _harness(site: Site, beside: Path | None) -> Iterator[str]:
    if source := site.harness.source:
        path = source.path.resolve()
        with suppress(ValueError):  # on another drive
            path = Path(os.path.relpath(path, beside.resolve())) if beside else path
        yield f"harness: {scalar(path.as_posix())}"


def _terminal(entry: Entry, channel: int, rack: str | None) -> str:
    keys = list(_keys(entry, channel, rack))
    return f"{{{', '.join(keys)}}}" if len(keys) > 1 else str(channel)


def _keys(entry: Entry, channel: int, rack: str | None) -> Iterator[str]:
    if rack:
        yield f"rack: {scalar(rack)}"
    yield f"channel: {channel}"
    if entry.inverted:
        yield "inverted: true"
    if entry.delay_ms:
        yield f"delay_ms: [{', '.join(f'{figure:.10g}' for figure in entry.delay_ms)}]"
    if entry.label:
        yield f"label: {scalar(entry.label)}"
