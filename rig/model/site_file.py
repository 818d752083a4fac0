"""The format of a site file. Which features go together is in `combinations`."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rig.files.document import Misfit
from rig.model.equipment import Equipment, LabSignal
from rig.model.fields import File, Model, NotNegative, Positive, Range
from rig.model.habits import Habits
from rig.model.side_file import SideLayout, TrackLayout
from rig.model.site_values import Decision, Supply, Values
from rig.model.survey import Permission
from rig.moved import keep_former_names

Count = Annotated[int, Field(ge=1, le=1000)]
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
    """Along the track."""
    carriageway_m: Positive | None = None
    """The part of that width which is for motor vehicles."""
    lights: int = Field(ge=1, le=16)
    """The number of road lights."""
    loops: int = Field(default=0, ge=0, le=4)
    """The number of road loops. A healthy one reads occupied while its `test` output is on; on a
    real bench the answer comes a scan and the wires' delays later.
    """
    street_lights_s: Range[Positive] | None = None
    """From the message to the street lights until the pre-warning. The securing time grows by the
    upper end.
    """
    start_delay_s: Positive | None = None
    """The most that a coupled crossing of a quicker type may start later (SODB §3.7.1)."""
    most_closure_s: Positive | None = None
    """The longest closure for the usual train, if one is agreed (SITE-12)."""

    @model_validator(mode="after")
    def _inside_the_road(self) -> Self:
        if (self.carriageway_m or 0) > self.width_m:
            raise Misfit("is more than width_m", "carriageway_m")
        return self


class Barriers(Model):
    kind: Literal["half", "full", "long"]
    """Of full barriers, the first half by number are the entry set."""
    count: int = Field(ge=1, le=8)
    lamps_each: int = Field(ge=1, le=3)
    travel_s: Positive
    """The time that an emulated drive takes from end to end."""
    drive: Literal["motor", "gravity"] = "motor"
    """A `motor` has the outputs `lower` and `raise`, and stands when told neither way or both. With
    `gravity` the barrier rises or stays up while `hold` is 1, and falls at 0; at the start of a
    case it is held upright until the controller is ready.
    """
    lanes_each: int | None = Field(default=None, ge=1, le=4)
    """The lanes that one barrier covers (SITE-8)."""
    length_m: Positive | None = None
    """The length of a long barrier (SITE-8)."""

    @model_validator(mode="after")
    def _in_sets(self) -> Self:
        if self.kind == "full" and self.count % 2:
            raise Misfit("must be even: as many exit barriers as entry barriers", "count")
        return self


class Detection(Model):
    release: Literal["track-circuits", "wheel-sensor", "single-circuit", "axle-counters"] = (
        "track-circuits"
    )
    """`track-circuits` has one on each side. `single-circuit` has one from the far end of one
    `release_m` to that of the other, and `wheel-sensor` adds a WSR to it. `axle-counters` has a
    counting point at the far end of each `release_m`.
    """
    wheel_sensor_m: float = 2
    """How far out from side a's road edge the WSR is."""
    back_release: bool = False
    """Departing axles are also counted at the near end of each inner section."""
    pulse_s: Positive = 0.03
    """How long a contact, treadle, sensor or counting point signals one axle. A bench that cannot
    make such pulses says so.
    """
    activation_delay_s: NotNegative = 0
    """The delay of the activation's detectors and transmission (SITE-4, SITE-5)."""


class CoupledCrossing(Model):
    distance_m: Positive
    """From the middle of the previous road to the middle of this one, towards side b."""
    road: Road
    barriers: Barriers | None = None


class Coupling(Model):
    """Each crossing has its own release sections, boxes, supplies, signals and contacts to the
    interlocking, named with `c2.` or `c3.` in front. Activation points, routes and the detectors'
    supply are shared, and are measured from the first road that a train meets. Above 75 km/h only
    that first crossing has a crossing signal.
    """

    crossings: tuple[CoupledCrossing, ...] = Field(min_length=1, max_length=2)
    """The further roads, towards side b."""
    disorder_signals_cover: Literal["own", "following"] = "own"
    """With `following`, a disorder signal speaks for the later crossings too."""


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
    """Orders are pulses of a second. Several tracks need `b2` or `remote_orders` (§7.2), unless
    they take one train at a time. A manual activation belongs to no track, so the next passage on
    any track ends it.
    """

    b2: bool = False
    """A B2 box. It has "off" on stations and on a BUES 2000."""
    b2_off: bool | None = None
    """Unless given, B2 has "off" with a station on the approach, and on a BUES 2000."""
    remote_orders: bool = False
    """Gives `remote.on`, and `remote.off` if every side has a main signal and no `route_release_m`.
    """
    delayed_release: bool = False
    """Gives `remote.delayed_off` (§1.6.3.1). The delay is `values.timer_2_s`."""
    shunting: bool = False
    """Shunting routes. After `remote.same_closure` during a manual activation, the first passage
    does not release and the second does.
    """
    late_activation: Literal["none", "on-order", "normal"] = "none"
    """With `on-order`, the next train after `order.late` activates only from its platform, or after
    `late_delay_s` at a halt, unless `order.early` cancels that. With `normal` every train does,
    except the next one after `order.early`.
    """
    cut_out: bool = False
    """`order.cut_out_once` and `order.cut_out` make the controller overlook a side's activation
    point.
    """
    shared_closure: Literal["none", "automatic", "on-order"] = "none"
    """When an arriving train has passed and another platform than that of its `arrival_route` is
    occupied, the release waits `values.meet_wait_s`. With `on-order` it does so only after
    `remote.same_closure` during that closure.
    """
    early_activation: bool = False
    """A stored activation of an arriving train is acted on when a platform has `entry_route` and
    `occupied` at 1, and no `exit_route`.
    """
    log: Literal["none", "relay", "electronic"] = "none"
    """`relay` gives S1 to S4 and H1 to H4 as outputs, and `electronic` also the longer list of
    §7.3.2. `log.released_by.*` are on for at least a scan, between the release and rest.
    """
    log_holds_trains: Positive | None = None
    """How many passages the log has room for."""
    limited_release: bool | None = None
    """The limited release of §7.1.1 and §7.1.3 (BOX-7). Unless given, a BUES 2000 has it; with
    `false` it must release as any other type does.
    """


class Traffic(Model):
    """Each train is a count of each of its vehicles."""

    usual: Vehicles
    shortest: Vehicles
    longest: Vehicles
    slowest_kmh: Positive
    usual_kmh: Positive | None = None
    """The speed of the usual trains at the marker (SITE-2)."""
    most_trains_a_day: Positive | None = None


class Deviation(Model):
    """`marker_m`, `timer_1_s`, `timer_2_s`, `release_circuit_m`, `release_reach_m` (BUES 2000),
    `release_detectors` and `own_sighting_m` (of a main signal) replace a least figure.
    `long_barrier_m`, `back_release_past` (stations), `reaction_s` (what costs no distance),
    `crossing_signal_m` (up to 75 km/h), `disorder_signal_m`, `release_past_signal_m`,
    `longest_release_m` and `long_closure_s` replace a greatest one. `securing_s`, `pre_warning_s`
    and `barrier_travel_s` change the securing time. `barrier_count` lets new work have another
    number of barriers. `secured_at_degrees` counts from upright.
    """

    value: Positive
    reason: str = Field(min_length=1)
    dispensation: Permission | None = None
    """Who granted it, and when. New work needs one (SODB §1.3), except for a longer pre-warning or
    timer 2, quicker barriers, `securing_s`, `reaction_s`, `back_release_past`,
    `release_past_signal_m` and `longest_release_m`.
    """


class SiteFile(File):
    name: str
    description: str = ""
    rules: str = Field(default="sodb", examples=["sodb", "bues-2000", "lk48"])
    """The rulebook: `sodb`, `bues-2000`, `lk48` or a lab's own. `lk48` is the automat of 1949,
    whose keys are `b1.on` and `b1.off`, with `b1.lamp` as its control lamp and `t1.release` as its
    release rail.
    """
    installation: Literal["new", "existing"] | None = None
    """`new` also stands for rebuilt. Some rules bind only such work. Unless it is given, an
    electronic log or a BUES 2000 rules out rail contacts, and `log: none`, if written, is refused.
    """
    line_speed_kmh: Positive
    """The speed of the fastest train."""
    line: Line = Line()
    atc: bool = False
    """Allows 3 s more before secured is due (§1.2)."""
    road: Road
    barriers: Barriers | None = None
    """Leave it out for warning lights."""
    detection: Detection = Detection()
    display: Literal["both-ways", "directional", "tm30"] | None = None
    """To which trains secured is shown. Unless given, it is `directional` with several tracks or a
    main signal; there, `both-ways` declares the exception of §2.3.1. With `tm30`, K2 is the station
    side's crossing signal, K1 is the other side's disorder signal, and the station side's
    `route.locked` feeds relay FU.
    """
    tracks: dict[Literal["t1", "t2", "t3", "t4"], TrackLayout] = Field(min_length=1)
    one_train_at_a_time: bool = False
    """Points or signals keep a second train from the crossing: it is single-track (SODB §1.4.4)."""
    coupled: Coupling | None = None
    operation: Operation = Operation()
    lacks: tuple[Equipment, ...] = ()
    """Equipment that this crossing does not have. Without remote indication, the fault lamp shows a
    major fault. Without B1, a case that would tidy up with "off" goes on without it.
    """
    lab_signals: dict[str, LabSignal] = Field(default_factory=dict)
    """The lab's own signals. `door` becomes the signal `lab.door`. They are recorded and drawn like
    any other, and no shipped check reads them.
    """
    traffic: Traffic
    values: Values
    habits: Habits = Habits()
    supply: Supply
    decision: Decision = Decision()
    deviations: dict[Deviating, Deviation] = Field(default_factory=dict)
    """Figures that replace the rulebook's. The report lists each with its reason."""
    approvals: dict[Approval, Permission] = Field(default_factory=dict)
    """What the rulebook leaves to a ruling: who gave it, and when. New work that lacks one which it
    needs is incomplete. `seen_from_next_crossing`, `shunting_instruction` and `no_service_switch`
    each lift a refusal.
    """
    reference_controller: dict[str, Any] | None = None
    """Settings of the simulated controller (`rig manual controller`). No check reads them."""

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
