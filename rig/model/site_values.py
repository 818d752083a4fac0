"""The figures of a site file that the controller is judged by."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rig.files.document import Misfit
from rig.model.fields import Model, NotNegative, Positive, Range

Percent = Annotated[float, Field(gt=0, lt=100)]


class Values(Model):
    """Figures that the rulebook leaves to the site."""

    reaction_s: Positive
    """The time within which the controller must answer an input."""
    release_s: Positive
    """The time within which a passage must release."""
    ready_s: Positive
    """The time from power-up until the controller's duties begin."""
    timer_1_s: Range[Positive] | None = None
    """For a timed release. Leave it out only if `remote.off` or the delayed release takes its place
    (§1.6.1).
    """
    timer_2_s: Range[Positive] | None = None
    """From the end of timer 1 until the release."""
    flashes_per_minute: Range[Positive]
    duty_percent: Range[Percent]
    in_step_s: Positive = 0.05
    """How far white lamps may be out of step."""
    bells_stop: Literal["free", "barriers-down", "release"] = "free"
    """When the bells must stop, if the site lays that down."""
    pick_up_spread_s: NotNegative = 0
    """How much later one track relay may pick up than another when their supply returns. Real ones
    differ, so give it if you know it.
    """
    bounce_s: Annotated[float, Field(gt=0, le=0.1)] | None = None
    """For how long a contact bounces; 0.04 unless given. Giving it also declares that the
    controller filters its track circuits, and takes away the exemption for their bounce.
    """
    shunt_loss_s: Positive | None = None
    """For how long a track circuit may read free under a train without a release (REL-4). Unless
    given, 0.5, or half of `release_s` if that is less. Giving it also makes a second loss in one
    passage count.
    """
    major_faults: tuple[Literal["road-light", "signal-lamp", "battery"], ...] = Field(
        default=("road-light", "signal-lamp", "battery"), min_length=1
    )
    """The faults that are major at this site."""
    barrier_supervision_s: Positive | Literal["unsupervised"] = 30.0
    """After how long a barrier that has not arrived must be a major fault (FLT-5)."""
    supply_supervision_s: Positive | Literal["unsupervised"] = 5.0
    """The same for a loss of the detectors' supply."""
    fault_lamp: Literal["every-fault", "reduced"] = "every-fault"
    """With `reduced` (§7.4), only a dark yellow lamp, mains, battery and blocking must light it."""
    reserve_filaments: bool | None = None
    """Adds the monitor contact `filaments.ok`."""
    motorist_s: Range[Positive] | None = None
    """The motorist time, for stations and several tracks. It counts from when all barriers are up.
    """
    meet_wait_s: Range[Positive] | None = None
    """How long the release waits under `operation.shared_closure`."""
    long_closure_s: Range[Positive] | None = None
    """On several tracks, when the 8-minute rules set in."""
    alarm_by: Literal["controller", "remote-centre"] | None = None
    """Who makes their alarm. Unless given, the controller."""
    rearming_s: Range[Positive] | None = None
    """How long after the far rail contact the contacts, or an LK-48, are free again."""
    detector_fault_s: Range[Positive] | None = None
    """On an LK-48, a contact or the release rail that stays at 1 for so long is faulty."""
    blocks_on_fault: bool | None = None
    """Declares blocking (§1.4.5.5): while the controller reports a major fault that has a cause, no
    train need activate it. On an LK-48, nothing activates it while a detector is faulty.
    """


class Supply(Model):
    nominal_v: Positive
    range_v: Range[Positive]
    """The controller must work throughout it (PWR-1). Any voltage will do."""
    battery_ah: Positive
    """The most charge that 24 hours without mains may take (PWR-2)."""

    @model_validator(mode="after")
    def _nominal_inside(self) -> Self:
        if not self.range_v[0] <= self.nominal_v <= self.range_v[1]:
            raise Misfit("must lie inside range_v", "nominal_v")
        return self


class Decision(Model):
    rule: Literal["guarded", "simple"] = "guarded"
    """`guarded` judges the whole interval of a measurement, and `simple` its middle."""
    simultaneous_s: NotNegative = 0.2
    """Doubt about the order of two edges that lasts no longer is not held against the controller.
    """
    tolerances_s: dict[str, NotNegative] = Field(default_factory=dict)
    """Widens the time limits of a requirement, by its ID. One above `values.reaction_s` is listed
    as a deviation, and one that takes a least time to zero leaves the row not verified.
    """
