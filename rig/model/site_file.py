"""The format of a site file."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rig.files.document import Misfit
from rig.model.fields import File, Model, NotNegative, Positive, Range

Count = Annotated[int, Field(ge=1, le=1000)]
Percent = Annotated[float, Field(gt=0, lt=100)]
Vehicles = Annotated[dict[str, Count], Field(min_length=1)]
Extent = tuple[float, float]
Deviating = Literal["pre_warning_s", "barrier_travel_s", "securing_s", "timer_2_s"]


class Road(Model):
    width_m: Positive
    lights: int = Field(ge=1, le=16)


class Barriers(Model):
    kind: Literal["half"]
    count: int = Field(ge=1, le=8)
    lamps_each: int = Field(ge=1, le=3)
    travel_s: Positive


class SideLayout(Model):
    """Metres out from this side's road edge. A section gives its far end first."""

    outer_m: Extent
    inner_m: Extent
    marker_m: Positive
    crossing_signal_m: Positive
    disorder_signal_m: Positive | None = None
    release_m: Extent

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        for key in ("outer_m", "inner_m", "release_m"):
            far, near = getattr(self, key)
            if far <= near:
                raise Misfit("give the end that is farther from the road first", key)
        if not self.outer_m[0] > self.inner_m[0] >= self.outer_m[1] > self.inner_m[1]:
            raise Misfit("must begin inside outer_m and end nearer the road", "inner_m")
        if not self.inner_m[0] > self.marker_m > self.release_m[0]:
            raise Misfit("must lie between the activation point and the release", "marker_m")
        if self.release_m[0] <= 0:
            raise Misfit("must begin before the road", "release_m")
        return self


class TrackLayout(Model):
    a: SideLayout
    b: SideLayout


class Traffic(Model):
    usual: Vehicles
    shortest: Vehicles
    longest: Vehicles
    slowest_kmh: Positive


class Values(Model):
    """Figures that the rulebook leaves to the site."""

    reaction_s: Positive
    release_s: Positive
    ready_s: Positive
    timer_1_s: Range[Positive]
    timer_2_s: Range[Positive]
    flashes_per_minute: Range[Positive]
    duty_percent: Range[Percent]
    in_step_s: Positive = 0.05
    bells_stop: Literal["free", "barriers-down", "release"] = "free"
    pick_up_spread_s: NotNegative = 0
    major_faults: tuple[Literal["road-light", "signal-lamp", "battery"], ...] = Field(
        default=("road-light", "signal-lamp", "battery"), min_length=1
    )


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
    line_speed_kmh: Positive
    road: Road
    barriers: Barriers
    tracks: dict[Literal["t1"], TrackLayout] = Field(min_length=1)
    traffic: Traffic
    values: Values
    supply: Supply
    decision: Decision = Decision()
    deviations: dict[Deviating, Deviation] = Field(default_factory=dict)
    # The simulator reads this; no check does.
    reference_controller: dict[str, Any] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.traffic.slowest_kmh > self.line_speed_kmh:
            raise Misfit("is above the line speed", "traffic", "slowest_kmh")
        return self
