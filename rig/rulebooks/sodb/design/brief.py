"""What the planner is asked for, and which requests make no sense."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.errors import UsageError, suggest
from rig.model.features import SLOW_LINE_KMH
from rig.model.limits import CLEARANCE_M
from rig.model.speeds import sighting_m
from rig.model.survey import STEEPEST_PERMILLE
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.tables import own_sighting_m
from rig.rulebooks.sodb.tables import FASTEST_KMH

KINDS = {
    "warning-lights": None,
    "half-barrier": "half",
    "full-barrier": "full",
    "long-barrier": "long",
}
_SLOWEST_KMH = 1
_FARTHEST_M = 10_000
_USUAL_REACH_M = 35


@dataclass(frozen=True)
class Brief:
    """Distances are metres before the road edge."""

    type: str
    speed_kmh: float
    gradient_permille: float = 0
    reduced: bool = False
    main_signal_m: float | None = None
    announcing_signal_m: float | None = None
    announced_by: str = "distant"
    restrictive_sighting_m: float | None = None
    road_width_m: float = 8
    train_length_m: float = 60
    release_reach_m: float | None = None
    stops: int = 0
    detector_delay_s: float = 0
    atc: bool = False

    def __post_init__(self) -> None:
        if self.type not in KINDS:
            raise UsageError(f"--type: unknown type '{self.type}'. {suggest(self.type, KINDS)}")
        for option, figure, least, most, why in _ranges(self):
            if figure is not None and not least <= figure <= most:  # nan is in no range
                raise UsageError(f"{option}: {figure:g} is not between {least:g} and {most:g}{why}")
        for applies, option, why in _objections(self):
            if applies:
                raise UsageError(f"{option}: {why}")

    @property
    def kind(self) -> str | None:
        return KINDS[self.type]

    @property
    def reach_m(self) -> float:
        """§8.3 wants the release section between the main signal and the road."""
        room_m = max((self.main_signal_m or _FARTHEST_M) - 5, CLEARANCE_M)
        return self.release_reach_m or min(_USUAL_REACH_M, room_m)

    @property
    def delay_s(self) -> float:
        return self.detector_delay_s + tables.ATC_S * self.atc


def _ranges(brief: Brief) -> Iterator[tuple[str, float | None, float, float, str]]:
    yield "--speed", brief.speed_kmh, _SLOWEST_KMH, FASTEST_KMH, " km/h (SODB §1.3)"
    yield "--gradient", brief.gradient_permille, -STEEPEST_PERMILLE, STEEPEST_PERMILLE, " per mille"
    yield "--main-signal", brief.main_signal_m, 1, _FARTHEST_M, " m"
    yield "--announcing-signal", brief.announcing_signal_m, 1, _FARTHEST_M, " m"
    least_m = own_sighting_m(brief.speed_kmh)
    yield "--restrictive-sighting", brief.restrictive_sighting_m, least_m, _FARTHEST_M, " m"
    if brief.kind == "long":
        why = " m, the most that a long barrier spans (SODB §1.4.2)"
        yield "--road-width", brief.road_width_m, 1, tables.LONG_BARRIER_M, why
    yield "--road-width", brief.road_width_m, 1, 100, " m"
    yield "--train-length", brief.train_length_m, 1, _FARTHEST_M, " m"
    yield "--release-reach", brief.release_reach_m, CLEARANCE_M, 1000, " m (SODB §8.3)"
    yield "--stops", brief.stops, 0, 100, ""
    yield "--detector-delay", brief.detector_delay_s, 0, 60, " s"


def _objections(brief: Brief) -> Iterator[tuple[object, str, str]]:
    main_m, announcing_m = brief.main_signal_m, brief.announcing_signal_m
    restrictive_m, kmh = brief.restrictive_sighting_m, brief.speed_kmh
    yield (
        (rate := tables.deceleration(brief.gradient_permille)) <= 0,
        "--gradient",
        "on so steep a fall, the braking of SODB §3.4.3 cannot stop a train",
    )
    yield (
        brief.reduced and rate > 0 and tables.stopping_m(kmh, rate) > _FARTHEST_M,
        "--gradient",
        f"on so steep a fall, a train takes more than {_FARTHEST_M} m to stop",
    )
    yield (
        brief.reduced and main_m,
        "--reduced",
        "SODB §3.4.3 is about the marker, and a signal-dependent crossing has none",
    )
    yield brief.announced_by not in ("distant", "main"), "--announced-by", "is distant or main"
    yield announcing_m and not main_m, "--announcing-signal", "needs --main-signal"
    yield restrictive_m and not main_m, "--restrictive-sighting", "needs --main-signal"
    yield (
        main_m and kmh > SLOW_LINE_KMH and not (announcing_m or restrictive_m),
        "--main-signal",
        f"above {SLOW_LINE_KMH} km/h it needs --announcing-signal or --restrictive-sighting "
        "(SODB §2.5)",
    )
    if main_m and announcing_m:
        yield announcing_m <= main_m, "--announcing-signal", "must stand before the main signal"
        least_m = tables.distant_signal_m(kmh)
        yield (
            brief.announced_by == "distant" and announcing_m - main_m < least_m,
            "--announcing-signal",
            f"SODB §2.5 has a distant signal {least_m} m before its main signal; "
            "measure both from the road, or give --announced-by main",
        )
        yield (
            main_m + (restrictive_m or 0) > announcing_m + sighting_m(kmh, brief.announced_by),
            "--restrictive-sighting",
            "reaches farther out than the sighting point of the announcing signal",
        )
