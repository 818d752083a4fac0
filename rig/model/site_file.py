"""The format of a site file. Which features go together is in `combinations`."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rig.files.document import Misfit
from rig.model.equipment import Equipment, LabSignal
from rig.model.fields import File, Model, NotNegative, Positive, Range
from rig.model.habits import Habits
from rig.model.side_file import SideLayout, TrackLayout
from rig.model.survey import Permission
from rig.moved import keep_former_names

Count = Annotated[int, Field(ge=1, le=1000)]
Percent = Annotated[float, Field(gt=0, lt=100)]
Vehicles = Annotated[dict[str, Count], Field(min_length=1)]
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
    "release_past_signal_m",
    "longest_release_m",
    "barrier_count",
    "long_closure_s",
    "own_sighting_m",
    "hidden_dependence",
]
Approval = Literal[
    "double_track",
    "delayed_release",
    "no_disorder_signal",
    "seen_from_next_crossing",
    "shunting_instruction",
    "limited_release",
    "no_service_switch",
    "tm30",
    "existing_type",
]


class Road(Model):
    width_m: Positive
    carriageway_m: Positive | None = None
    """The part of that width which is for motor vehicles."""
    lights: int = Field(ge=1, le=16)
    loops: int = Field(default=0, ge=0, le=4)
    street_lights_s: Range[Positive] | None = None
    """From the message to the street lights until the pre-warning."""
    start_delay_s: Positive | None = None
    """The most that a coupled crossing of a quicker type may start later (SODB §3.7.1)."""
    most_closure_s: Positive | None = None

    @model_validator(mode="after")
    def _inside_the_road(self) -> Self:
        if (self.carriageway_m or 0) > self.width_m:
            raise Misfit("is more than width_m", "carriageway_m")
        return self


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


class CoupledCrossing(Model):
    distance_m: Positive
    """From the middle of the previous road to the middle of this one, towards side b."""
    road: Road
    barriers: Barriers | None = None


class Coupling(Model):
    crossings: tuple[CoupledCrossing, ...] = Field(min_length=1, max_length=2)
    disorder_signals_cover: Literal["own", "following"] = "own"


class Line(Model):
    """What is known of the whole line. The design checks read it."""

    double_track: bool | None = None
    """Each track is signalled for one direction."""
    proceed_through: bool | None = None
    """Its exit and block signals can show "proceed through"."""
    remote_control: bool | None = None
    """It has a remote centre that can work crossings."""
    sidings_only: bool | None = None
    """The road crosses no main track (SODB §6.1)."""


class Operation(Model):
    b2: bool = False
    b2_off: bool | None = None
    """Unless given, B2 has "off" with a station on the approach, and on a BUES 2000."""
    remote_orders: bool = False
    delayed_release: bool = False
    shunting: bool = False
    late_activation: Literal["none", "on-order", "normal"] = "none"
    cut_out: bool = False
    shared_closure: Literal["none", "automatic", "on-order"] = "none"
    early_activation: bool = False
    log: Literal["none", "relay", "electronic"] = "none"
    log_holds_trains: Positive | None = None
    """How many passages the log has room for."""
    limited_release: bool | None = None
    """BOX-7. Unless given, a BUES 2000 has the limitation."""


class Traffic(Model):
    usual: Vehicles
    shortest: Vehicles
    longest: Vehicles
    slowest_kmh: Positive
    usual_kmh: Positive | None = None
    most_trains_a_day: Positive | None = None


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
    dispensation: Permission | None = None
    """Who granted it, and when. New work needs one (SODB §1.3)."""


class SiteFile(File):
    name: str
    description: str = ""
    rules: str = Field(default="sodb", examples=["sodb", "bues-2000", "lk48"])
    installation: Literal["new", "existing"] | None = None
    """`new` also stands for rebuilt. Some rules bind only such work."""
    line_speed_kmh: Positive
    line: Line = Line()
    atc: bool = False
    road: Road
    barriers: Barriers | None = None
    detection: Detection = Detection()
    display: Literal["both-ways", "directional", "tm30"] | None = None
    tracks: dict[Literal["t1", "t2", "t3", "t4"], TrackLayout] = Field(min_length=1)
    one_train_at_a_time: bool = False
    """Points or signals keep a second train from the crossing: it is single-track (SODB §1.4.4)."""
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
    approvals: dict[Approval, Permission] = Field(default_factory=dict)
    """What the rulebook leaves to a ruling: who gave it, and when."""
    # The simulator reads this; no check does.
    reference_controller: dict[str, Any] | None = None

    @property
    def sides(self) -> list[SideLayout]:
        return [side for track in self.tracks.values() for side in (track.a, track.b)]

    @property
    def is_multi_track(self) -> bool:
        return len(self.tracks) > 1 and not self.one_train_at_a_time

    def line_kmh(self, side: SideLayout) -> float:
        return side.line_speed_kmh or self.line_speed_kmh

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


keep_former_names(__name__)
