"""A bench: how one lab reaches the signals of a site."""

from dataclasses import dataclass
from typing import TypeVar

from rig.errors import UsageError, suggest
from rig.files import document, library
from rig.files.document import Document
from rig.model.analogue import AnalogueWire, in_order
from rig.model.bench_file import (
    REMOTE_IO,
    AnalogueChannel,
    BenchFile,
    Instrument,
    RackEntry,
    Terminal,
)
from rig.model.bench_file import SIMULATED as SIMULATED
from rig.model.devices import InstrumentSpec as InstrumentSpec
from rig.model.devices import RackSpec as RackSpec
from rig.model.devices import given_or
from rig.model.devices import split_address as split_address
from rig.model.profiles import InstrumentProfile, Profile, RackProfile
from rig.model.site import Site, find_harness
from rig.units import MILLISECOND

P = TypeVar("P", bound=Profile)
_LEAST_SIMULATED_V = 45


@dataclass(frozen=True)
class Wire:
    signal: str
    """With a harness, the terminal."""
    rack: str
    channel: int
    driven: bool
    """A rack output; else a rack input."""
    inverted: bool
    delay: tuple[int, int]
    label: str


class Bench:
    def __init__(self, source: Document, site: Site, rack_address: str | None = None) -> None:
        self.source = source
        self.profile_sources: dict[str, Document] = {}
        self.file = file = source.parse(BenchFile)
        self.name = file.name
        if file.harness is not None and not site.harness.source:
            try:
                harness = find_harness(file.harness, source.path.parent)
            except UsageError as error:
                raise source.error(str(error), "harness") from None
            site = site.with_harness(harness)
        self.site = site
        """With the bench file's harness, unless it had one already."""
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
        self.wires = self._wires(entries, profiles) if entries else ()
        self.analogue_wires = self._analogue_wires(profiles)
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
        held = (each.expression for each in self.site.harness.outputs.values() if each.hold)
        fast = {terminal for expression in held for terminal in expression.names}
        pulsed = tuple(wire.channel for wire in own if wire.signal in fast)
        spec = RackSpec(name, entry, profile, outputs, inputs, pulsed=pulsed)
        if spec.link != "rtu":
            try:
                split_address(entry.address, profile.port)
            except UsageError as error:
                raise self.source.error(str(error), "racks", name, "address") from None
        if spec.link != "tcp" and entry.unit == 0:
            cause = "0 is a broadcast on RTU, which every device obeys and none answers"
            raise self.source.error(f"{cause}: give the device's own", "racks", name, "unit")
        if profile.watchdog and not 1 <= entry.watchdog_ms / profile.watchdog.unit_ms <= 0xFFFF:
            raise self.source.error(
                "outside what this rack can count", "racks", name, "watchdog_ms"
            )
        return spec

    def _require_distinct_racks(self) -> None:
        seen: dict[tuple[str, int], str] = {}
        for spec in self.racks:
            first = seen.setdefault((spec.place, spec.entry.unit), spec.name)
            if first != spec.name:
                cause = f"has the address and unit of rack '{first}'"
                raise self.source.error(cause, "racks", spec.name, "address")

    def _wires(
        self, entries: dict[str, RackEntry], profiles: dict[str, RackProfile]
    ) -> tuple[Wire, ...]:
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
                wire = self._wire(name, terminal, entries, profiles)
                first = taken.setdefault((wire.rack, wire.driven, wire.channel), wire)
                if first is not wire:
                    raise UsageError(f"channel {wire.channel} is also that of {first.signal}")
            except UsageError as error:
                raise self.source.error(str(error), "signals", name) from None
        return tuple(taken.values())

    def _wire(
        self,
        name: str,
        terminal: Terminal,
        entries: dict[str, RackEntry],
        profiles: dict[str, RackProfile],
    ) -> Wire:
        if name in self.site.harness.analogue.values():
            raise UsageError("is analogue, and belongs under 'analogue'")
        if name not in self.driven + self.sensed:
            raise UsageError(no_such_terminal(self.site, name, self.driven + self.sensed))
        rack = _rack_of(terminal.rack, profiles)
        profile, driven = profiles[rack], name in self.driven
        count = profile.outputs if driven else profile.inputs
        if count is not None and terminal.channel >= count:
            kind = "outputs" if driven else "inputs"
            raise UsageError(f"{profile.name} has {count} {kind}, counted from 0")
        own = profile.output_delay_ms if driven else profile.input_delay_ms
        added = terminal.delay_ms or (0, 0)
        least, most = (round((a + b) * MILLISECOND) for a, b in zip(own, added, strict=True))
        if driven:  # until it reads back, nothing shows that it has switched
            most += round(given_or(entries[rack].read_back_ms, profile.read_back_ms) * MILLISECOND)
        return Wire(
            name, rack, terminal.channel, driven, terminal.inverted, (least, most), terminal.label
        )

    def _analogue_wires(self, profiles: dict[str, RackProfile]) -> tuple[AnalogueWire, ...]:
        if self.file.signals is None and profiles and not self.file.analogue:
            served = next(iter(profiles.values())).identity_at is not None
            served |= any(entry.driver == REMOTE_IO for entry in self.file.racks.values())
            polled = self.file.timing == "host"
            return in_order(self.site, next(iter(profiles))) if served and polled else ()
        taken: dict[tuple[str, bool, int], AnalogueWire] = {}
        for name, channel in self.file.analogue.items():
            try:
                wire = self._analogue_wire(name, channel, profiles)
                first = taken.setdefault((wire.rack, wire.holding, wire.address), wire)
                if first is not wire:
                    raise UsageError(f"register {wire.address} is also that of {first.terminal}")
            except UsageError as error:
                raise self.source.error(str(error), "analogue", name) from None
        return tuple(taken.values())

    def _analogue_wire(
        self, name: str, channel: AnalogueChannel, profiles: dict[str, RackProfile]
    ) -> AnalogueWire:
        signals = {terminal: signal for signal, terminal in self.site.harness.analogue.items()}
        if name not in signals:
            raise UsageError(f"is not analogue, or not known. {suggest(name, signals)}")
        declared = self.site.analogue[signals[name]]
        least, most = (round(ms * MILLISECOND) for ms in channel.delay_ms)
        return AnalogueWire(
            signals[name],
            name,
            declared,
            _rack_of(channel.rack, profiles),
            channel.address,
            declared.is_stimulus or channel.table == "holding-registers",
            channel.counts,
            (least, most),
        )

    @property
    def ceiling_v(self) -> float:
        """The simulated supply goes as far as the site's range needs, with some to spare."""
        given = self.file.supply.ceiling_v if self.file.supply else None
        return given or max(1.05 * self.site.file.supply.range_v[1], _LEAST_SIMULATED_V)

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
            ceiling, nominal = self.ceiling_v, self.site.file.supply.nominal_v
            if not nominal <= ceiling <= profile.max_v:
                cause = (
                    f"must lie between the site's nominal {nominal:g} V "
                    f"and the {profile.max_v:g} V that {profile.name} reaches"
                )
                raise self.source.error(cause, kind, "ceiling_v")
            if profile.max_a and self.file.supply.current_limit_a > profile.max_a:
                cause = f"is above the {profile.max_a:g} A that {profile.name} gives"
                raise self.source.error(cause, kind, "current_limit_a")
            entry = entry.model_copy(update={"ceiling_v": ceiling})
        return InstrumentSpec(entry, profile)


def directions(site: Site, real_drives: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The terminals that a rack drives and those that it senses, in channel order.

    Real drives give the controller their contacts themselves, and the rack listens to each.
    """
    harness, listened_to, driven = site.harness, site.contacts if real_drives else (), []
    for terminal in harness.inputs:
        from_drives = {signal in listened_to for signal in harness.signals[terminal]}
        if len(from_drives) > 1 and harness.source:
            cause = "with real barrier drives, a terminal cannot mix their contacts with others"
            raise harness.source.error(cause, "to_controller", terminal)
        if True not in from_drives:
            driven.append(terminal)
    return tuple(driven), harness.output_terminals + listened_to


def no_such_terminal(site: Site, name: str, known: tuple[str, ...]) -> str:
    harness, hint = site.harness, suggest(name, known)
    if not harness.source:
        return f"site '{site.name}' has no such signal. {hint}"
    if terminals := harness.own_terminals(name):
        hint = f"That signal is at {', '.join(terminals)}."
    return f"the harness {harness.source.path} has no such terminal. {hint}"


def _rack_of(named: str | None, profiles: dict[str, RackProfile]) -> str:
    if named is None and len(profiles) > 1:
        raise UsageError(f"say which rack: {', '.join(profiles)}")
    rack = named or next(iter(profiles))
    if rack not in profiles:
        raise UsageError(f"unknown rack '{rack}'. {suggest(rack, profiles)}")
    return rack


def load_bench(name_or_file: str, site: Site, rack_address: str | None = None) -> Bench:
    return Bench(document.read(library.find("benches", name_or_file)), site, rack_address)
