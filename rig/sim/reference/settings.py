"""What a maker decides. Every combination of the habits gives a correct controller."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    cycle_s: float = Field(default=0.01, gt=0)
    """Unless given, it is at most half of the site's `detection.pulse_s`."""
    start_up_s: float = Field(default=1, ge=0)
    lamp_test: bool = False
    """Every lamp is lit and the bells ring for `start_up_s`."""
    pre_warning_s: float | None = Field(default=None, ge=0)
    """Unless given, 7.1; with long barriers 9.1."""
    exit_delay_s: float = Field(default=7.1, ge=0)
    street_lights_s: float = Field(default=6.1, ge=0)
    secured_after_s: float | None = Field(default=None, ge=0)
    """Secured comes so long after the barriers leave upright. Unless given, it needs them down."""
    release_delay_s: float = Field(default=1, ge=0)
    """This delay is all that rides out a loss of shunt."""
    timer_1_s: float = Field(default=182, gt=0)
    timer_2_s: float = Field(default=182, gt=0)
    motorist_s: float = Field(default=32, ge=0)
    meet_wait_s: float = Field(default=30, ge=0)
    long_closure_s: float = Field(default=482, gt=0)
    late_delay_s: float = Field(default=40, ge=0)
    """Of a late activation at a halt."""
    slow_route_delay_s: float = Field(default=25, ge=0)
    platform_delay_s: float = Field(default=0, ge=0)
    platforms_first: tuple[str, ...] = ()
    """The sides whose platform sections reach past the activation point."""
    start_delays_s: tuple[Annotated[float, Field(ge=0)], ...] = ()
    """How much later each of the coupled crossings starts."""
    rearming_s: float | None = Field(default=None, gt=0)
    """Unless given, 40; on an LK-48, 20."""
    detector_fault_s: float = Field(default=270, gt=0)
    flashes_per_minute: float = Field(default=60, gt=0, le=600)
    duty_percent: float = Field(default=50, gt=0, lt=100)
    barrier_supervision_s: float = Field(default=20, gt=0)
    supply_supervision_s: float = Field(default=4, gt=0)

    activates_on: Literal["inner", "outer"] = "inner"
    """The outer section gains the time that a layout at the rulebook's very limit lacks."""
    bells_stop: Literal["barriers-down", "release"] = "barriers-down"
    barrier_lamps_start: Literal["with-lights", "with-barriers"] = "with-lights"
    barrier_lamps: Literal["steady", "flashing"] = "steady"
    road_lights: Literal["together", "in-turn"] = "together"
    flasher: Literal["restarted", "free-running"] = "restarted"
    motor_at_end: Literal["held", "dropped"] = "dropped"
    secured_goes: Literal["train-enters", "release"] = "train-enters"
    secured_towards: Literal["both-sides", "the-train"] = "both-sides"
    secured_after_b1: Literal["signals", "box-only"] = "signals"
    on_sight: Literal["whenever-allowed", "when-secured"] = "whenever-allowed"
    b1_lamp_in_service: Literal["flashes", "dark"] = "dark"
    lamps_watched: Literal["always", "while-driven"] = "always"
    dark_barrier_lamp: Literal["reported", "unreported"] = "reported"
    clearing_activation: Literal["secured", "not-secured"] = "secured"
    odd_behaviour: Literal["ignored", "not-secured", "stays-closed"] = "ignored"
    activation_while_rising: Literal["lower-at-once", "new-pre-warning"] = "lower-at-once"
