"""What the signaller does. Unless a case sets routes for a side, each train gets its own."""

from dataclasses import dataclass

from rig.errors import UsageError
from rig.model.parts import Side
from rig.scenario.events import Event


@dataclass(frozen=True)
class _OnASide(Event):
    side: Side

    def _require(self, *features: str) -> None:
        if not isinstance(self.side, Side):
            raise UsageError(f"{self.side!r} is not a side: take `side`, or `site.sides[0]`")
        if lacking := [name for name in features if name not in self.side.features]:
            raise UsageError(f"{type(self).__name__} needs '{lacking[0]}' on side {self.side}")

    def _require_platform(self, number: int) -> None:
        count = len(self.side.platforms or self.side.opposite.platforms) or 1
        if number not in range(1, count + 1):
            raise UsageError(f"there is no platform {number!r}: take 1 to {count}")


@dataclass(frozen=True)
class Route(_OnASide):
    """A train route over the road. The next train releases it; after `lasting` it is cancelled. It
    locks when the track is free of other routes.
    """

    platform: int = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require("routes")
        self._require_platform(self.platform)


@dataclass(frozen=True)
class SlowRoute(Route):
    """One into a track with a lower speed, for which the announcing signal stays restrictive."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require("slow-route")


@dataclass(frozen=True)
class ShuntingRoute(_OnASide):
    """A shunting route over the road."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require("shunting", "interlocking")


@dataclass(frozen=True)
class EntryRoute(_OnASide):
    """The route into a platform track from the far end of the station."""

    platform: int = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require("station")
        self._require_platform(self.platform)


@dataclass(frozen=True)
class SignalAsked(_OnASide):
    """The O-marked signal is asked to clear, with no route locked."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require("interlocking")


@dataclass(frozen=True)
class StuckRouteRelay(_OnASide):
    """`route.locked` stays at 1. On a TM 30 station, that is relay FU stuck up."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require("routes")
