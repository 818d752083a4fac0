"""What a site file tells of the line outside one side. The design checks read it."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from rig.files.document import Misfit
from rig.model.fields import Model, NotNegative, Positive

STEEPEST_PERMILLE = 100
_NO_NAMES = {"yes", "no", "true", "false", "ja", "nej", "none", "ingen", "n/a", "tbd", "0", "1", ""}


def _names_someone(text: str) -> str:
    if text.casefold().strip(" .-?") in _NO_NAMES:
        raise ValueError("say who gave it and when; without a permission, leave this key out")
    return text


Permission = Annotated[str, AfterValidator(_names_someone)]
Speed = Annotated[float, Field(ge=1, le=1000)]


class Sighting(Model):
    """For how many metres a driver can see each of these."""

    marker_m: NotNegative | None = None
    """The marker, without a break."""
    crossing_signal_unbroken_m: NotNegative | None = None
    """The crossing signal, without a break from the marker on."""
    crossing_signal_m: NotNegative | None = None
    """The crossing signal, in all."""
    disorder_signal_m: Annotated[float, Field(ge=0, le=250)] | None = None
    """The disorder signal, of the last 250 m."""
    later_signals_m: Annotated[float, Field(ge=0, le=250)] | None = None
    """The worst of the crossing signals at the coupled crossings that follow the first."""
    crossing_signal_from_m: Positive | None = None
    """How far out from the road it first comes into sight; and so for the next two."""
    disorder_signal_from_m: Positive | None = None
    later_signals_from_m: Positive | None = None


class Survey(Model):
    marker_rule: Literal["general", "unrounded", "restricted", "braking"] = "general"
    """What places the marker: `unrounded` is §3.4.1, `restricted` §3.4.2 and `braking` §3.4.3."""
    permission: Permission | None = None
    """Who allowed that rule, and when. A bare yes or no is refused."""
    gradient_permille: float | None = Field(
        default=None, ge=-STEEPEST_PERMILLE, le=STEEPEST_PERMILLE
    )
    """The worst between marker and road. Downhill towards the road is negative."""
    restriction_kmh: Speed | None = None
    """A fixed speed restriction all the way from the marker to the road. The trains of a run brake
    for it.
    """
    approach_kmh: Speed | None = None
    """One all the way from the activation point to the marker or the announcing signal."""
    running_time_s: Positive | None = None
    """The fastest train's, by calculation, from the activation point to where secured is due. It
    counts for no more than the rig's own train takes.
    """
    stops: int | None = Field(default=None, ge=0, le=100)
    """Crossings and halts on the way from the activation point, which the file has nowhere else.
    The site's own platforms and coupled crossings are added to it.
    """
    next_crossing_m: Positive | None = None
    """To the nearest crossing on this side that is not coupled. A lower bound will do."""
    other_main_signal_m: Positive | None = None
    """The nearest main signal for trains towards the road that does not depend on the crossing."""
    sighting: Sighting = Sighting()

    @model_validator(mode="after")
    def _permitted(self) -> Self:
        if self.permission and self.marker_rule == "general":
            raise Misfit("the general distance needs none; give marker_rule too", "permission")
        return self
