"""A site: what the crossing is, which signals it has, and what it must do."""

from rig.errors import UsageError
from rig.files import document, library
from rig.files.document import Document
from rig.model.catalogue import Catalogue, load_catalogue
from rig.model.limits import FASTEST_KMH, limits_of
from rig.model.parts import Barrier, RailSignal, Section, Side, place
from rig.model.site_file import SideLayout, SiteFile
from rig.model.stock import RollingStock
from rig.units import SECOND

SUPPLIES = ("mains.ok", "battery.ok", "detection_supply.ok")
BUTTONS = ("b1.on", "b1.off")
SWITCHES = ("b1.cut_out", "b1.barriers_out", "b1.force_down", "b1.force_up", "service_switch")
INDICATIONS = ("remote.out_of_normal", "remote.major_fault", "remote.minor_fault", "fault_lamp")


def intact(lamp: str) -> str:
    return f"{lamp}.intact"


def features(file: SiteFile) -> dict[str, bool]:
    """What a requirement or a case can need of a site, and whether this one has it."""
    sides = [side for track in file.tracks.values() for side in (track.a, track.b)]
    major = file.values.major_faults
    return {
        **dict.fromkeys(("barriers", "marker", "timed-release", "sodb"), True),
        "disorder-signal": any(side.disorder_signal_m for side in sides),
        "pick-up-spread": file.values.pick_up_spread_s > 0,
        "major-battery": "battery" in major,
        "major-road-light": "road-light" in major,
        "major-signal-lamp": "signal-lamp" in major,
    }


class Site:
    def __init__(self, source: Document, stock: RollingStock, catalogue: Catalogue) -> None:
        self.source = source
        self.file = file = source.parse(SiteFile)
        self.name = file.name
        self.stock = stock
        self.catalogue = catalogue
        self.limits = limits_of(file)
        self.traffic = file.traffic
        self.features = frozenset(name for name, has in features(file).items() if has)
        self.requirements = catalogue.applying_to(self.features)

        self.road_lights = tuple(f"road_light.{n + 1}" for n in range(file.road.lights))
        self.barriers = tuple(
            Barrier(
                f"barrier.{n + 1}",
                tuple(f"barrier.{n + 1}.lamp.{k + 1}" for k in range(file.barriers.lamps_each)),
            )
            for n in range(file.barriers.count)
        )
        self.sides = tuple(
            self._side(track, name, getattr(layout, name))
            for track, layout in file.tracks.items()
            for name in "ab"
        )
        self.sections = tuple(section for side in self.sides for section in side.sections)
        self.rail_signals = tuple(signal for side in self.sides for signal in side.signals)
        self.whites = tuple(signal.white for signal in self.rail_signals)
        self.signal_lamps = tuple(lamp for signal in self.rail_signals for lamp in signal.lamps)
        self.barrier_lamps = tuple(lamp for barrier in self.barriers for lamp in barrier.lamps)
        self.lamps = self.road_lights + self.barrier_lamps + self.signal_lamps
        self.contacts = tuple(name for b in self.barriers for name in (b.up, b.down))
        self.motors = tuple(name for b in self.barriers for name in (b.lower, b.raise_))
        listed = file.values.major_faults
        self.major_lamps = (self.road_lights if "road-light" in listed else ()) + (
            self.signal_lamps if "signal-lamp" in listed else ()
        )

        self.stimuli: dict[str, bool] = {
            **{section.signal: False for section in self.sections},
            **{name: name.endswith(".up") for name in self.contacts},
            **{intact(lamp): True for lamp in self.lamps},
            **dict.fromkeys(SUPPLIES, True),
            **dict.fromkeys(BUTTONS + SWITCHES, False),
        }
        """The signals from rig to controller, each with its level at rest."""
        self.responses = (*self.lamps, "bell", *self.motors, "b1.lamp", *INDICATIONS)
        """The signals from controller to rig."""
        self._cross_check()

    def _side(self, track: str, name: str, layout: SideLayout) -> Side:
        prefix, width = f"{track}.{name}", self.file.road.width_m

        def section(part: str, extent: tuple[float, float]) -> Section:
            return Section(f"{prefix}.{part}", *(place(name, width, end) for end in extent))

        def signal(kind: str, *yellows: str) -> RailSignal:
            mast = f"{prefix}.{kind}"
            return RailSignal(mast, f"{mast}.white", tuple(f"{mast}.{y}" for y in yellows))

        signals = [signal("signal", "yellow")]
        if layout.disorder_signal_m is not None:
            signals.append(signal("disorder", "yellow.1", "yellow.2"))
        return Side(
            self,
            track,
            name,
            section("approach.outer", layout.outer_m),
            section("approach.inner", layout.inner_m),
            section("release", layout.release_m),
            place(name, width, layout.marker_m),
            tuple(signals),
        )

    def require_passable(self) -> None:
        """Refuse a layout on which even a correct controller would fail the suite."""
        limits, kmh = self.limits, self.file.line_speed_kmh
        if kmh > FASTEST_KMH:
            cause = f"SODB §1.3 covers line speeds up to {FASTEST_KMH} km/h"
            raise self.source.error(cause, "line_speed_kmh")
        needed_s = (limits.pre_warning + limits.slowest_barrier + limits.before_marker) / SECOND
        for side in self.sides:
            run_in_m = side.distance_m(side.outer.far) - side.distance_m(side.marker)
            if run_in_m * 3.6 / kmh < needed_s:
                cause = (
                    f"{run_in_m:g} m before the marker is {run_in_m * 3.6 / kmh:.1f} s at "
                    f"{kmh:g} km/h, and no controller can meet SEC-2 (SODB §3.5) in under "
                    f"{needed_s:g} s"
                )
                raise self.source.error(cause, "tracks", side.track, side.name, "outer_m")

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
        if self.limits.timer_2[0] < self.limits.least_timer_2:
            cause = f"below the {self.limits.least_timer_2!r} of SODB §1.6.3; declare a deviation"
            raise self.source.error(cause, "values", "timer_2_s")
        if self.file.barriers.travel_s * SECOND > self.limits.slowest_barrier:
            cause = f"above the {self.limits.slowest_barrier!r} of SODB §1.5.3; declare a deviation"
            raise self.source.error(cause, "barriers", "travel_s")


def load_site(name_or_file: str) -> Site:
    stock = document.read(library.own_or_shipped("config/rolling-stock.yaml")).parse(RollingStock)
    return Site(document.read(library.find("sites", name_or_file)), stock, load_catalogue())
