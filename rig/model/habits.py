"""What the rulebook leaves to the maker. The controller is held to those that a site declares."""

from typing import Literal

from rig.model.fields import Model


class Habits(Model):
    road_lights: Literal["together", "in-turn"] | None = None
    flasher: Literal["restarted"] | None = None
    """The warning begins with a whole flash."""
    barrier_lamps: Literal["steady", "flashing"] | None = None
    barrier_lamps_start: Literal["with-lights", "with-barriers"] | None = None
    motor_at_end: Literal["held", "dropped"] | None = None
    activation_while_rising: Literal["lower-at-once", "new-pre-warning"] | None = None
    secured_goes: Literal["train-enters", "release"] | None = None
    secured_towards: Literal["both-sides", "the-train"] | None = None
    secured_after_b1: Literal["signals", "box-only"] | None = None
    on_sight: Literal["whenever-allowed", "when-secured"] | None = None
    """When the interlocking is told that it may show stop-and-proceed."""
    b1_lamp_in_service: Literal["flashes", "dark"] | None = None
    lamps_watched: Literal["always"] | None = None
    """A broken lamp is reported before it is driven."""
    dark_barrier_lamp: Literal["reported", "unreported"] | None = None
    clearing_activation: Literal["secured", "not-secured"] | None = None
    odd_behaviour: Literal["ignored"] | None = None
    """Only the faults that the site lists are major."""

    @property
    def declared(self) -> dict[str, str]:
        return self.model_dump(exclude_none=True)
