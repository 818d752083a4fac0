"""What the rulebook leaves to the maker. The controller is held to those that a site declares."""

from typing import Literal

from rig.model.fields import Model


class Habits(Model):
    """Choices that the rulebook leaves open. HAB-1 holds the controller to those that are given."""

    road_lights: Literal["together", "in-turn"] | None = None
    """How they flash."""
    flasher: Literal["restarted"] | None = None
    """The warning begins with a whole flash."""
    barrier_lamps: Literal["steady", "flashing"] | None = None
    barrier_lamps_start: Literal["with-lights", "with-barriers"] | None = None
    motor_at_end: Literal["held", "dropped"] | None = None
    """Whether a motor command is kept on at the end position."""
    activation_while_rising: Literal["lower-at-once", "new-pre-warning"] | None = None
    """What rising barriers do for a new train."""
    secured_goes: Literal["train-enters", "release"] | None = None
    """As the train enters the release section, or only at the release."""
    secured_towards: Literal["both-sides", "the-train"] | None = None
    secured_after_b1: Literal["signals", "box-only"] | None = None
    """Where secured shows after B1 "on"."""
    on_sight: Literal["whenever-allowed", "when-secured"] | None = None
    """When the interlocking is told that it may show stop-and-proceed."""
    b1_lamp_in_service: Literal["flashes", "dark"] | None = None
    """What the B1 lamp does while the service switch is on."""
    lamps_watched: Literal["always"] | None = None
    """A broken lamp is reported before it is driven."""
    dark_barrier_lamp: Literal["reported", "unreported"] | None = None
    """Whether the remote centre hears of it."""
    clearing_activation: Literal["secured", "not-secured"] | None = None
    """What the activation that clears a major fault shows."""
    odd_behaviour: Literal["ignored"] | None = None
    """Only the faults that the site lists are major."""

    @property
    def declared(self) -> dict[str, str]:
        return self.model_dump(exclude_none=True)
