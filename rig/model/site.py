"""A site: what the crossing is, which signals it has, and what it must do."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

from rig.errors import UsageError
from rig.files import document, library
from rig.files.document import Document
from rig.model.catalogue import Catalogue, load_catalogue
from rig.model.combinations import objections
from rig.model.design_faults import design_faults
from rig.model.equipment import LAB, belongs_to, why_absent
from rig.model.features import features, of_road
from rig.model.harness import Harness, Pair
from rig.model.harness_file import HarnessFile, read_harness
from rig.model.layout import sides_of
from rig.model.limits import limits_of
from rig.model.parts import Barrier, Loop, Section, Sensor, Side
from rig.model.rulebook import rulebook_named
from rig.model.signals import Signal, at_rest, responses_of, stimuli_of
from rig.model.site_file import SiteFile
from rig.model.stock import RollingStock
from rig.units import Duration, seconds

_SHARED = re.compile(r"\.(approach|announcement|route|platform|order)\b|supply|^lab\.")
_CHANNEL = re.compile(r"((?:truth\.|fault\.)?)(c\d\.)?(.*)")


class Site:
    """One crossing. Coupled crossings are a `Site` each, and the first stands for the whole.

    Parts go by the same names at each of them. On the bench, the signals of the second begin
    with `c2.`, except those from the line, which the crossings share.
    """

    signals: dict[str, Signal]
    stimuli: dict[str, bool]
    """The signals from rig to controller, each with its level at rest."""
    responses: tuple[str, ...]
    """The signals from controller to rig."""
    drives: dict[Barrier, float]
    """Every barrier, with its travel time in seconds."""
    contacts: tuple[str, ...]
    absent: dict[str, str]
    """The signals of the equipment that it lacks, each with that reason."""
    flashing_lamps: frozenset[str]
    harness: Harness
    """Without a file, each signal is a terminal."""

    def __init__(
        self,
        source: Document,
        stock: Document,
        catalogue: Catalogue | None = None,
        first: "Site | None" = None,
        *,
        draft: bool = False,
        harness: Document | None = None,
    ) -> None:
        self.source, self.stock_source = source, stock
        self.stock: RollingStock = first.stock if first else stock.parse(RollingStock)
        self.file: SiteFile = first.file if first else _parsed(source, draft)
        file = self.file
        self.rulebook = rulebook_named(file.rules)
        self.catalogue = catalogue = catalogue or load_catalogue(self.rulebook.requirements)
        self.crossings: list[Site] = first.crossings if first else []
        self.crossings.append(self)
        self.number = len(self.crossings)
        self.prefix = f"c{self.number}." if first else ""
        self.name, self.traffic = file.name, file.traffic
        self.road, self.barrier_set = file.roads[self.number - 1]
        self.limits = limits_of(file, self.road, self.barrier_set)
        self.features = frozenset(name for name, has in features(file).items() if has)
        if harness and harness.parse(HarnessFile).pairs:
            self.features |= {"terminal-pairs"}
        lacking = {n for n, has in of_road(self.road, self.barrier_set).items() if not has}
        self.own_features = self.features - lacking
        self.requirements = catalogue.applying_to(self.features)
        self.not_applicable = {
            name: why_absent(tuple(each for each in file.lacks if each in row.needs))
            for name, row in catalogue.applying_to(self.features.union(file.lacks)).items()
            if name not in self.requirements
        }
        """The rows that need equipment which the site lacks, each with that reason."""
        self._name_parts()
        self.own_absent: dict[str, str] = {}
        self.own_stimuli = self._fitted(stimuli_of(self))
        self.own_responses = self._fitted(responses_of(self))
        self._cross_check()
        if not first:
            for _ in file.roads[1:]:
                Site(source, stock, catalogue, self, harness=harness)
            self._join()
            plain = Harness.plain(self.stimuli, self.responses, self.analogue)
            tied = read_harness(harness, self) if harness else plain
            for each in self.crossings:
                each.harness = tied

    def with_harness(self, harness: Document | None) -> "Site":
        return Site(self.source, self.stock_source, self.catalogue, harness=harness)

    @property
    def slowest_travel(self) -> Duration:
        """The slowest barrier that is allowed here. A layout by SODB §2.5 can be so tight that the
        reaction time has to come out of the barriers' time.
        """
        limits = self.limits
        needed = limits.least_securing + limits.reaction
        short = [needed - seconds(side.run_in_s) for side in self.sides if side.main_signal]
        own = seconds(self.barrier_set.travel_s if self.barrier_set else 0)
        return min(
            limits.slowest_barrier, max(limits.slowest_barrier - max([seconds(0), *short]), own)
        )

    def _fitted(self, signals: Iterable[Signal]) -> dict[str, Signal]:
        found = {}
        for signal in signals:
            if lacks := tuple(each for each in self.file.lacks if belongs_to(signal.name, each)):
                self.own_absent[signal.name] = why_absent(lacks)
            else:
                found[signal.name] = signal
        return found

    def _name_parts(self) -> None:
        self.lab_signals = {LAB + name: each for name, each in self.file.lab_signals.items()}
        self.analogue = {name: each for name, each in self.lab_signals.items() if each.range}
        self.analogue_stimuli = {name for name, each in self.analogue.items() if each.is_stimulus}
        self.road_lights = tuple(f"road_light.{n + 1}" for n in range(self.road.lights))
        self.loops = tuple(Loop(f"loop.{n + 1}") for n in range(self.road.loops))
        self.barriers = tuple(self._barriers())
        self.sides = tuple(sides_of(self))
        self.sections = tuple(dict.fromkeys(s for side in self.sides for s in _circuits(side)))
        """The track circuits."""
        self.sensors = tuple(dict.fromkeys(s for side in self.sides for s in _sensors(side)))
        self.detectors = tuple(map(str, (*self.sections, *self.sensors)))
        self.rail_signals = tuple(signal for side in self.sides for signal in side.signals)
        self.whites = tuple(signal.white for signal in self.rail_signals if signal.white)
        self.signal_lamps = tuple(lamp for signal in self.rail_signals for lamp in signal.lamps)
        self.barrier_lamps = tuple(lamp for barrier in self.barriers for lamp in barrier.lamps)
        self.lamps = self.road_lights + self.barrier_lamps + self.signal_lamps
        self.major_lamps = (self.road_lights if "major-road-light" in self.features else ()) + (
            self.signal_lamps if "major-signal-lamp" in self.features else ()
        )

    def _barriers(self) -> Iterator[Barrier]:
        if fitted := self.barrier_set:
            for n in range(1, fitted.count + 1):
                lamps = tuple(f"barrier.{n}.lamp.{k + 1}" for k in range(fitted.lamps_each))
                is_exit = fitted.kind == "full" and 2 * n > fitted.count
                yield Barrier(f"barrier.{n}", lamps, is_exit, fitted.drive == "gravity")

    def _join(self) -> None:
        """The terminals of all the crossings, as a bench sees them."""
        to_it = {c.terminal(n): s for c in self.crossings for n, s in c.own_stimuli.items()}
        from_it = {c.terminal(n): s for c in self.crossings for n, s in c.own_responses.items()}
        raised = {name for name, each in self.lab_signals.items() if each.rest_value}
        stimuli = {name: at_rest(name) or name in raised for name in to_it}
        absent = {c.terminal(n): why for c in self.crossings for n, why in c.own_absent.items()}
        flashing = (
            each.terminal(lamp)
            for each in self.crossings
            for lamp in (*each.road_lights, *each.whites, "b1.lamp", "b2.lamp")
        )
        flashing_lamps = frozenset(flashing).intersection(from_it)
        drives = {
            replace(barrier, name=each.terminal(barrier.name)): each.barrier_set.travel_s
            for each in self.crossings
            if each.barrier_set
            for barrier in each.barriers
        }
        for each in self.crossings:
            each.signals = to_it | from_it
            each.stimuli, each.responses = stimuli, tuple(from_it)
            each.drives, each.absent, each.flashing_lamps = drives, absent, flashing_lamps
            each.contacts = tuple(name for drive in drives for name in (drive.up, drive.down))

    def __str__(self) -> str:
        return f"crossing-{self.number}"

    def terminal(self, name: str) -> str:
        """What one of this crossing's signals, or truth channels, is called on the bench."""
        if not self.prefix or _SHARED.search(name):
            return name
        return _CHANNEL.sub(rf"\1{self.prefix}\3", name, count=1)

    def own_name(self, terminal: str) -> str | None:
        """The reverse of `terminal`. None for a signal of another crossing."""
        name = _CHANNEL.sub(r"\1\3", terminal, count=1)
        return name if self.terminal(name) == terminal else None

    @property
    def pairs(self) -> list[Pair]:
        """Those that carry this crossing's signals. Fixed levels go with the first crossing."""
        found = ((pair, self.harness.signals[pair.terminals[0]]) for pair in self.harness.pairs)
        return [
            pair
            for pair, signals in found
            if (any(map(self.own_name, signals)) if signals else not self.prefix)
        ]

    def cannot_stop(self, barrier: Barrier) -> bool:
        """Its drive is always told one way or the other, so it stands only at an end."""
        lower, raise_ = self.terminal(barrier.lower), self.terminal(barrier.raise_)
        return barrier.by_gravity or self.harness.are_opposite(lower, raise_)

    def side(self, track: str, name: str) -> Side:
        return next(side for side in self.sides if (side.track, side.name) == (track, name))

    def _cross_check(self) -> None:
        for role in ("usual", "shortest", "longest"):
            try:
                self.stock.couple(getattr(self.traffic, role))
            except UsageError as error:
                raise self.source.error(str(error), "traffic", role) from None
        for name in self.file.decision.tolerances_s:
            try:
                if self.catalogue.known(name) != name:
                    raise UsageError(f"write it as '{name.upper()}'")
            except UsageError as error:
                raise self.source.error(str(error), "decision", "tolerances_s", name) from None


def _parsed(source: Document, draft: bool) -> SiteFile:
    file = source.parse(SiteFile)
    try:
        rulebook_named(file.rules)
    except UsageError as error:
        raise source.error(str(error), "rules") from None
    for key, cause in chain(() if draft else design_faults(file), objections(file)):
        raise source.error(cause, *(int(k) if k.isdecimal() else k for k in key.split(".")))
    return file


def _circuits(side: Side) -> Iterator[Section]:
    if "approach-circuits" in side.features:
        yield side.outer
    if side.has_approach_circuit:
        yield side.inner
    if "release-circuits" in side.features:
        yield side.release_circuit
    yield from (platform.section for platform in side.platforms)


def _sensors(side: Side) -> Iterator[Sensor]:
    if not side.has_approach_circuit:
        yield side.contact
    if "wheel-sensor" in side.features:
        yield side.wheel_sensor
    if "axle-counters" in side.features:
        yield from (side.counter_in, side.counter_out)
    if "back-release" in side.features:
        yield side.back_counter


def load_site(name_or_file: str, *, draft: bool = False, harness: str | None = None) -> Site:
    """A draft may have faults of design. It can be checked, but not played."""
    stock = document.read(library.own_or_shipped("config/rolling-stock.yaml"))
    source = document.read(library.find("sites", name_or_file))
    tied = None if harness is None else find_harness(harness)
    return Site(source, stock, draft=draft, harness=tied)


def find_harness(name_or_file: str, beside: Path = Path()) -> Document:
    return document.read(library.find("harnesses", name_or_file, beside))
