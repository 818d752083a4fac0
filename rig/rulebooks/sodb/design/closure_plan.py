"""The fastest train's passage as the design has it: with the longest times that are allowed."""

from dataclasses import dataclass

from rig.model.site import Site
from rig.rulebooks.sodb.design.approach import Approach, approaches, length_m, trains
from rig.units import SECOND


@dataclass(frozen=True)
class Phase:
    crossing: str
    """Empty unless crossings are coupled."""
    name: str
    start_s: float
    end_s: float


@dataclass(frozen=True)
class Landmark:
    name: str
    distance_m: float
    """Before the first road."""
    passed_s: float


@dataclass(frozen=True)
class ClosurePlan:
    """Times count from the first axle at the activation point."""

    train: str
    train_m: float
    kmh: float
    course: tuple[tuple[float, float], ...]
    """Seconds and metres of the train's front, at each change of speed."""
    landmarks: tuple[Landmark, ...]
    phases: tuple[Phase, ...]


def passages(site: Site) -> dict[ClosurePlan, list[str]]:
    """Each different passage, with the sides that have it."""
    found: dict[ClosurePlan, list[str]] = {}
    for label in (side.label for side in site.sides):
        ways = [each for each in approaches(site) if each.side.label == label]
        passage = _passage(sorted(ways, key=lambda each: each.roads_before))
        found.setdefault(passage, []).append(label)
    return found


def _passage(ways: list[Approach]) -> ClosurePlan:
    first, train = ways[0], trains(ways[0].site)[0]
    layout, start_m, train_m = first.layout, first.activation_m, length_m(train)
    runs_m = {"activation": 0, "marker" if layout.marker_m else "sighting point": first.run_in_m}
    if layout.main_signal_m:
        runs_m["main signal"] = start_m - layout.main_signal_m
    runs_m |= {f"{_crossing(each)} road".strip(): each.activation_m for each in ways}
    end_m = ways[-1].activation_m + ways[-1].beyond_m + train_m
    return ClosurePlan(
        train.name,
        train_m,
        first.kmh,
        tuple(_point(first, run_m) for run_m in (0, first.run_in_m, end_m)),
        tuple(Landmark(name, *_point(first, run_m)[::-1]) for name, run_m in runs_m.items()),
        tuple(phase for each in ways for phase in _phases(each, train_m)),
    )


def _point(way: Approach, run_m: float) -> tuple[float, float]:
    return round(way.time_s(run_m), 3), round(way.activation_m - run_m, 3)


def _crossing(way: Approach) -> str:
    return f"c{way.site.number}" if way.file.coupled else ""


def _phases(way: Approach, train_m: float) -> list[Phase]:
    limits, secured_s = way.site.limits, way.detection_s + way.securing_s
    moving_s = (limits.exit_delay + limits.slowest_barrier) / SECOND
    release_s = way.time_s(way.activation_m + way.beyond_m + train_m)
    ends = {
        "detection": way.detection_s,
        "street lights" if way.site.road.street_lights_s else "later start": way.unwarned_s,
        "pre-warning" if way.kind else "lights start": secured_s - moving_s,
        "lowering": secured_s,
        "secured, to release": release_s,
        "raising, to open": release_s + limits.slowest_barrier / SECOND,
    }
    phases, start_s = [], 0.0
    for name, end_s in ends.items():
        if end_s > start_s:
            phases.append(Phase(_crossing(way), name, round(start_s, 3), round(end_s, 3)))
            start_s = end_s
    return phases
