"""A bench: how one lab reaches the signals of a site."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from rig.errors import UsageError, suggest
from rig.files import document, library
from rig.files.document import Document
from rig.model.bench_file import BenchFile, Instrument, RackEntry, Terminal
from rig.model.profiles import InstrumentProfile, Profile, RackProfile
from rig.model.site import Site
from rig.units import MILLISECOND

P = TypeVar("P", bound=Profile)

SIMULATED = "simulated"
"""As an instrument's resource: the simulated instrument that belongs to the simulated rack."""


@dataclass(frozen=True)
class Wire:
    signal: str
    rack: str
    channel: int
    driven: bool
    """A rack output; else a rack input."""
    inverted: bool
    delay: tuple[int, int]
    label: str


@dataclass(frozen=True)
class RackSpec:
    """All that a driver needs to open one rack."""

    name: str
    entry: RackEntry
    profile: RackProfile
    outputs: tuple[int, ...]
    inputs: tuple[int, ...]
    after_send: Callable[[], None] | None = None
    """Gives a simulated rack in this thread its turn to answer."""

    @property
    def link(self) -> str:
        return self.entry.link or self.profile.link

    @property
    def host_and_port(self) -> tuple[str, int]:
        return split_address(self.entry.address, self.profile.port)

    def __str__(self) -> str:
        return f"rack '{self.name}' at {self.entry.address}"


@dataclass(frozen=True)
class InstrumentSpec:
    entry: Instrument
    profile: InstrumentProfile


def split_address(address: str, default_port: int) -> tuple[str, int]:
    host, colon, port = address.rpartition(":")
    if not colon or address.endswith("]"):
        host, port = address, str(default_port)
    if not host or not port.isdecimal() or not 0 < int(port) < 65536:
        raise UsageError(f"'{address}' is not HOST:PORT")
    return host.strip("[]"), int(port)


class Bench:
    def __init__(self, source: Document, site: Site, rack_address: str | None = None) -> None:
        self.source = source
        self.site = site
        self.profile_sources: dict[str, Document] = {}
        self.file = file = source.parse(BenchFile)
        self.name = file.name
        self.real_drives = file.barrier_drives == "real"
        self.driven, self.sensed = directions(site, self.real_drives)

        entries = dict(file.racks)
        if rack_address is not None:
            if len(entries) != 1:
                raise UsageError(
                    f"--rack fits a bench with one rack; '{self.name}' has {len(entries)}. "
                    "Try --bench lab."
                )
            split_address(rack_address, 502)
            entries = {
                n: e.model_copy(update={"address": rack_address}) for n, e in entries.items()
            }
        makes: dict[str, RackProfile] = {}
        for name, entry in entries.items():
            if entry.profile not in makes:
                makes[entry.profile] = self._profile(
                    RackProfile, "racks", entry.profile, "racks", name
                )
        profiles = {name: makes[entry.profile] for name, entry in entries.items()}
        self.wires = self._wires(profiles) if entries else ()
        self.racks = tuple(self._rack(name, entries[name], profiles[name]) for name in entries)
        self._require_distinct_racks()
        self.supply = self._instrument("supply", file.supply)
        self.meter = self._instrument("meter", file.meter)

    def _profile(self, model: type[P], kind: str, name: str, *key: str) -> P:
        try:
            path = library.find(kind, name, beside=self.source.path.parent)
        except UsageError as error:
            raise self.source.error(str(error), *key, "profile") from None
        self.profile_sources[name] = document.read(path)
        return self.profile_sources[name].parse(model)

    def _rack(self, name: str, entry: RackEntry, profile: RackProfile) -> RackSpec:
        own = [wire for wire in self.wires if wire.rack == name]
        outputs = tuple(sorted(wire.channel for wire in own if wire.driven))
        inputs = tuple(sorted(wire.channel for wire in own if not wire.driven))
        spec = RackSpec(name, entry, profile, outputs, inputs)
        if spec.link != "rtu":
            try:
                split_address(entry.address, profile.port)
            except UsageError as error:
                raise self.source.error(str(error), "racks", name, "address") from None
        if profile.watchdog and not 1 <= entry.watchdog_ms / profile.watchdog.unit_ms <= 0xFFFF:
            raise self.source.error(
                "outside what this rack can count", "racks", name, "watchdog_ms"
            )
        return spec

    def _require_distinct_racks(self) -> None:
        seen: dict[tuple[str, int], str] = {}
        for spec in self.racks:
            first = seen.setdefault((spec.entry.address, spec.entry.unit), spec.name)
            if first != spec.name:
                cause = f"has the address and unit of rack '{first}'"
                raise self.source.error(cause, "racks", spec.name, "address")

    def _wires(self, profiles: dict[str, RackProfile]) -> tuple[Wire, ...]:
        terminals = self.file.signals
        if terminals is None:
            terminals = {
                name: Terminal(channel=n)
                for names in (self.driven, self.sensed)
                for n, name in enumerate(names)
            }
        taken: dict[tuple[str, bool, int], Wire] = {}
        for name, terminal in terminals.items():
            try:
                wire = self._wire(name, terminal, profiles)
                first = taken.setdefault((wire.rack, wire.driven, wire.channel), wire)
                if first is not wire:
                    raise UsageError(f"channel {wire.channel} is also that of {first.signal}")
            except UsageError as error:
                raise self.source.error(str(error), "signals", name) from None
        return tuple(taken.values())

    def _wire(self, name: str, terminal: Terminal, profiles: dict[str, RackProfile]) -> Wire:
        if name not in self.driven + self.sensed:
            hint = suggest(name, self.driven + self.sensed)
            raise UsageError(f"site '{self.site.name}' has no such signal. {hint}")
        if terminal.rack is None and len(profiles) > 1:
            raise UsageError(f"say which rack: {', '.join(profiles)}")
        rack = terminal.rack or next(iter(profiles))
        if rack not in profiles:
            raise UsageError(f"unknown rack '{rack}'. {suggest(rack, profiles)}")
        profile, driven = profiles[rack], name in self.driven
        count = profile.outputs if driven else profile.inputs
        if count is not None and terminal.channel >= count:
            kind = "outputs" if driven else "inputs"
            raise UsageError(f"{profile.name} has {count} {kind}, counted from 0")
        own = profile.output_delay_ms if driven else profile.input_delay_ms
        added = terminal.delay_ms or (0, 0)
        least, most = (round((a + b) * MILLISECOND) for a, b in zip(own, added, strict=True))
        return Wire(
            name, rack, terminal.channel, driven, terminal.inverted, (least, most), terminal.label
        )

    def _instrument(self, kind: str, entry: Instrument | None) -> InstrumentSpec | None:
        if entry is None:
            return None
        profile = self._profile(InstrumentProfile, "instruments", entry.profile, kind)
        if profile.kind != kind:
            raise self.source.error(f"{profile.name} is not a {kind}", kind, "profile")
        if kind == "supply" and self.file.supply:
            commands = ("set_volts", "set_amps", "output_on", "output_off", "measure_amps")
            if lacking := [name for name in commands if getattr(profile, name) is None]:
                raise self.source.error(f"the profile lacks {', '.join(lacking)}", kind, "profile")
            ceiling, nominal = self.file.supply.ceiling_v, self.site.file.supply.nominal_v
            if not nominal <= ceiling <= profile.max_v:
                cause = (
                    f"must lie between the site's nominal {nominal:g} V "
                    f"and the {profile.max_v:g} V that {profile.name} reaches"
                )
                raise self.source.error(cause, kind, "ceiling_v")
        return InstrumentSpec(entry, profile)


def directions(site: Site, real_drives: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The signals that a rack drives and those that it senses, in channel order."""
    listened_to = site.contacts if real_drives else ()
    return tuple(n for n in site.stimuli if n not in listened_to), site.responses + listened_to


def load_bench(name_or_file: str, site: Site, rack_address: str | None = None) -> Bench:
    return Bench(document.read(library.find("benches", name_or_file)), site, rack_address)
