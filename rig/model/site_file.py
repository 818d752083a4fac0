"""The format of a site file. Which features go together is in `combinations`."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rig.files.document import Misfit
from rig.model.equipment import Equipment, LabSignal
from rig.model.fields import File, Model, NotNegative, Positive, Range
from rig.model.habits import Habits
from rig.model.survey import Survey

Count = Annotated[int, Field(ge=1, le=1000)]
Percent = Annotated[float, Field(gt=0, lt=100)]
Vehicles = Annotated[dict[str, Count], Field(min_length=1)]
Extent = tuple[float, float]
Deviating = Literal[
    "pre_warning_s",
    "barrier_travel_s",
    "securing_s",
    "timer_2_s",
    "release_detectors",
    "secured_at_degrees",
    "marker_m",
    "timer_1_s",
    "release_circuit_m",
    "long_barrier_m",
    "crossing_signal_m",
    "disorder_signal_m",
    "reaction_s",
    "release_reach_m",
    "back_release_past",
]


class Road(Model):
    width_m: Positive
    lights: int = Field(ge=1, le=16)
    loops: int = Field(default=0, ge=0, le=4)
    street_lights_s: Range[Positive] | None = None
    """From the message to the street lights until the pre-warning."""
    most_closure_s: Positive | None = None


class Barriers(Model):
    kind: Literal["half", "full", "long"]
    count: int = Field(ge=1, le=8)
    lamps_each: int = Field(ge=1, le=3)
    travel_s: Positive
    drive: Literal["motor", "gravity"] = "motor"
    """With gravity, one output holds a barrier up, and it falls without."""
    lanes_each: int | None = Field(default=None, ge=1, le=4)
    length_m: Positive | None = None

    @model_validator(mode="after")
    def _in_sets(self) -> Self:
        if self.kind == "full" and self.count % 2:
            raise Misfit("must be even: as many exit barriers as entry barriers", "count")
        return self


class Detection(Model):
    release: Literal["track-circuits", "wheel-sensor", "single-circuit", "axle-counters"] = (
        "track-circuits"
    )
    wheel_sensor_m: float = 2
    back_release: bool = False
    pulse_s: Positive = 0.03
    activation_delay_s: NotNegative = 0


class Platforms(Model):
    count: int = Field(ge=1, le=4)
    section_m: Extent


class SideLayout(Model):
    """Metres out from this side's road edge. A section gives its far end first."""

    outer_m: Extent | None = None
    inner_m: Extent | None = None
    contact_m: Positive | None = None
    treadle_m: Positive | None = None
    """A treadle that signals only the axles that pass towards the road."""
    announcement_m: Extent | None = None
    marker_m: Positive | None = None
    crossing_signal_m: Positive | None = None
    main_signal_m: Positive | None = None
    announcing_signal_m: Positive | None = None
    announcing_signal: Literal["distant", "main"] = "distant"
    restrictive_sighting_m: Positive | None = None
    disorder_signal_m: Positive | None = None
    platforms: Platforms | None = None
    route_release_m: float | None = None
    release_m: Extent
    survey: Survey = Survey()

    @property
    def activation_m(self) -> tuple[Extent, Extent]:
        """The outer and the inner section. A rail contact or treadle is both, with no length."""
        contact = (self.contact_m or self.treadle_m or 0,) * 2
        return self.outer_m or contact, self.inner_m or contact

    @property
    def has_routes(self) -> bool:
        return bool(self.main_signal_m or self.platforms)

    @property
    def has_a_station_before_its_marker(self) -> bool:
        return bool(
            self.platforms and self.marker_m and self.platforms.section_m[1] >= self.marker_m
        )

    def _either(self, these: tuple[str, ...], instead: str) -> None:
        for key in these:
            if getattr(self, key) is None and getattr(self, instead) is None:
                raise Misfit(f"is missing; or give {instead} instead", key)
            if getattr(self, key) is not None and getattr(self, instead) is not None:
                raise Misfit(f"does not go with {instead}: a side has one or the other", key)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.treadle_m:
            self._either(("contact_m",), "treadle_m")
        self._either(("outer_m", "inner_m"), "treadle_m" if self.treadle_m else "contact_m")
        self._either(("marker_m",), "main_signal_m")
        for key in ("outer_m", "inner_m", "announcement_m", "release_m"):
            if (extent := getattr(self, key)) and extent[0] <= extent[1]:
                raise Misfit("give the end that is farther from the road first", key)
        outer, inner = self.activation_m
        if self.outer_m and not outer[0] > inner[0] >= outer[1] > inner[1]:
            raise Misfit("must begin inside outer_m and end nearer the road", "inner_m")
        for key in ("marker_m", "main_signal_m", "announcing_signal_m"):
            if (metres := getattr(self, key)) and metres <= self.release_m[0]:
                raise Misfit("must lie between the activation point and the release", key)
        if self.announcement_m and self.announcement_m[1] <= outer[0]:
            raise Misfit("must lie farther out than the activation point", "announcement_m")
        if self.announcing_signal_m and not self.announcing_signal_m > (self.main_signal_m or 1e9):
            raise Misfit("must stand before a main signal (main_signal_m)", "announcing_signal_m")
        if self.restrictive_sighting_m and (self.announcing_signal_m or self.marker_m):
            raise Misfit("is for a main signal with no announcing signal", "restrictive_sighting_m")
        if self.platforms:
            far, near = self.platforms.section_m
            way_in = min(inner[1], self.announcing_signal_m or inner[1])
            way_out = self.main_signal_m or self.release_m[0]
            if not way_in > far > near >= way_out:
                cause = (
                    f"must lie, far end first, between the signals at {way_in:g} and {way_out:g} m"
                )
                raise Misfit(cause, "platforms", "section_m")
        if self.route_release_m is not None and not self.has_routes:
            raise Misfit("this side has no routes", "route_release_m")
        if not -1000 < (self.route_release_m or 0) < (self.main_signal_m or self.marker_m or 0):
            raise Misfit("must lie past the signal or marker, near the road", "route_release_m")
        return self


class TrackLayout(Model):
    a: SideLayout
    b: SideLayout


class CoupledCrossing(Model):
    distance_m: Positive
    """From the middle of the previous road to the middle of this one, towards side b."""
    road: Road
    barriers: Barriers | None = None


class Coupling(Model):
    crossings: tuple[CoupledCrossing, ...] = Field(min_length=1, max_length=2)
    disorder_signals_cover: Literal["own", "following"] = "own"


class Operation(Model):
    b2: bool = False
    remote_orders: bool = False
    delayed_release: bool = False
    shunting: bool = False
    late_activation: Literal["none", "on-order", "normal"] = "none"
    cut_out: bool = False
    shared_closure: Literal["none", "automatic", "on-order"] = "none"
    early_activation: bool = False
    log: Literal["none", "relay", "electronic"] = "none"
    limited_release: bool | None = None
    """BOX-7. Unless given, a BUES 2000 has the limitation."""


class Traffic(Model):
    usual: Vehicles
    shortest: Vehicles
    longest: Vehicles
    slowest_kmh: Positive
    usual_kmh: Positive | None = None


class Values(Model):
    """Figures that the rulebook leaves to the site."""

    reaction_s: Positive
    release_s: Positive
    ready_s: Positive
    timer_1_s: Range[Positive] | None = None
    timer_2_s: Range[Positive] | None = None
    flashes_per_minute: Range[Positive]
    duty_percent: Range[Percent]
    in_step_s: Positive = 0.05
    bells_stop: Literal["free", "barriers-down", "release"] = "free"
    pick_up_spread_s: NotNegative = 0
    bounce_s: Annotated[float, Field(gt=0, le=0.1)] | None = None
    shunt_loss_s: Positive | None = None
    major_faults: tuple[Literal["road-light", "signal-lamp", "battery"], ...] = Field(
        default=("road-light", "signal-lamp", "battery"), min_length=1
    )
    barrier_supervision_s: Positive | Literal["unsupervised"] = 30.0
    supply_supervision_s: Positive | Literal["unsupervised"] = 5.0
    fault_lamp: Literal["every-fault", "reduced"] = "every-fault"
    reserve_filaments: bool | None = None
    motorist_s: Range[Positive] | None = None
    meet_wait_s: Range[Positive] | None = None
    long_closure_s: Range[Positive] | None = None
    alarm_by: Literal["controller", "remote-centre"] | None = None
    rearming_s: Range[Positive] | None = None
    detector_fault_s: Range[Positive] | None = None
    blocks_on_fault: bool | None = None


class Supply(Model):
    nominal_v: Positive
    range_v: Range[Positive]
    battery_ah: Positive

    @model_validator(mode="after")
    def _nominal_inside(self) -> Self:
        if not self.range_v[0] <= self.nominal_v <= self.range_v[1]:
            raise Misfit("must lie inside range_v", "nominal_v")
        return self


class Decision(Model):
    rule: Literal["guarded", "simple"] = "guarded"
    simultaneous_s: NotNegative = 0.2
    tolerances_s: dict[str, NotNegative] = Field(default_factory=dict)


class Deviation(Model):
    value: Positive
    reason: str = Field(min_length=1)


class SiteFile(File):
    name: str
    description: str = ""
    rules: str = Field(default="sodb", examples=["sodb", "bues-2000", "lk48"])
    installation: Literal["new", "existing"] | None = None
    """`new` also stands for rebuilt. Some rules bind only such work."""
    line_speed_kmh: Positive
    atc: bool = False
    road: Road
    barriers: Barriers | None = None
    detection: Detection = Detection()
    display: Literal["both-ways", "directional", "tm30"] | None = None
    tracks: dict[Literal["t1", "t2", "t3", "t4"], TrackLayout] = Field(min_length=1)
    coupled: Coupling | None = None
    operation: Operation = Operation()
    lacks: tuple[Equipment, ...] = ()
    """Equipment that this crossing does not have."""
    lab_signals: dict[str, LabSignal] = Field(default_factory=dict)
    """The lab's own signals. `door` becomes the signal `lab.door`."""
    traffic: Traffic
    values: Values
    habits: Habits = Habits()
    supply: Supply
    decision: Decision = Decision()
    deviations: dict[Deviating, Deviation] = Field(default_factory=dict)
    # The simulator reads this; no check does.
    reference_controller: dict[str, Any] | None = None

    @property
    def sides(self) -> list[SideLayout]:
        return [side for track in self.tracks.values() for side in (track.a, track.b)]

    @property
    def roads(self) -> list[tuple[Road, Barriers | None]]:
        """This crossing, and those that are coupled to it, from side a to side b."""
        others = self.coupled.crossings if self.coupled else ()
        return [(self.road, self.barriers), *((each.road, each.barriers) for each in others)]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for key in ("slowest_kmh", "usual_kmh"):
            if (getattr(self.traffic, key) or 0) > self.line_speed_kmh:
                raise Misfit("is above the line speed", "traffic", key)
        for name in self.lab_signals:
            if not re.fullmatch(r"\w{1,40}", name):
                cause = "a name has up to 40 letters, digits and _; the rig puts 'lab.' before it"
                raise Misfit(cause, "lab_signals", name)
        return self
