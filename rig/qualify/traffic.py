"""Lawful traffic, as entries of a scenario file. Hypothesis shrinks towards the first choices."""

from dataclasses import dataclass
from math import ceil
from pathlib import Path
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from rig.errors import UsageError
from rig.files.document import Document
from rig.model.parts import Side
from rig.model.site import Site
from rig.scenario.events import Event
from rig.scenario.file import Reader, ScenarioFile
from rig.scenario.train import Train
from rig.units import FOREVER, SECOND

Entry = dict[str, Any]

_MOST_TRAINS = 4
_GAPS_S = (30, 2, 5, 9, 13, 17, 22, 45, 90, 400)


@dataclass(frozen=True)
class Movement:
    entry: Entry
    train: Train


def parts_of(site: Site, content: Entry) -> list[Train | Event]:
    """Read as a saved file would be, so that the file plays what was found."""
    source = Document(Path("explored"), {"format": 1} | content)
    return Reader(source, site).parts(source.parse(ScenarioFile))


def _train(site: Site, entry: Entry) -> Train:
    try:
        (train,) = parts_of(site, {"trains": [entry]})
    except UsageError:
        assume(False)  # it cannot brake in time
    assert isinstance(train, Train)
    return train


def waits_s(site: Site) -> list[int]:
    """Short ones, and those that end in each stage of the timers."""
    limits = site.limits
    long = (limits.timer_1[0] // 2, limits.timer_1[1], int(limits.timed_release))
    return [20, 5, *(ceil(time / SECOND) for time in long)]


def _places_m(side: Side) -> list[float]:
    beyond = side.opposite
    release_m = side.distance_m(side.release.far)
    places = [200, release_m / 2, 5, side.distance_m(beyond.road_edge) - 6.0]
    places += [side.distance_m(beyond.release.far) - 11, side.distance_m(side.marker) - 100]
    places += [
        side.distance_m(section.near) + 20 for section in (p.section for p in side.platforms)
    ]
    if "approach-circuits" in side.features:
        places += [side.distance_m(each) - 2 for each in (beyond.inner.near, beyond.inner.far)]
    return [round(place, 1) for place in places]


def _moves(draw: st.DrawFn, side: Side) -> list[Entry]:
    kind = draw(st.sampled_from(("none", "none", "none", "stop", "stop", "brake", "back-out")))
    if kind == "none":
        return []
    places = _places_m(side)
    if kind == "brake":
        speed = draw(st.sampled_from((side.site.traffic.slowest_kmh, 15)))
        return [{"move": kind, "to_kmh": speed, "by_m": draw(st.sampled_from(places))}]
    if kind == "back-out":
        return [{"move": kind, "at_m": draw(st.sampled_from(places[:3])), "after_s": 10}]
    lasting = draw(st.sampled_from(waits_s(side.site)))
    return [{"move": kind, "at_m": draw(st.sampled_from(places)), "lasting_s": lasting}]


def _entry(draw: st.DrawFn, side: Side) -> Entry:
    site, traffic = side.site, side.site.traffic
    trains = (traffic.usual, traffic.shortest, traffic.longest, *site.stock.vehicles)
    entry: Entry = {"vehicles": draw(st.sampled_from(trains)), "from_side": str(side)}
    if isinstance(entry["vehicles"], dict):
        entry["vehicles"] = dict(entry["vehicles"])
    fastest, slowest = side.speed_kmh, min(traffic.slowest_kmh, side.speed_kmh)
    speed = draw(st.sampled_from((fastest, fastest, slowest, round((fastest + slowest) / 2, 1))))
    platform = draw(st.integers(1, len(side.platforms or side.opposite.platforms) or 1))
    optional = {"speed_kmh": speed != fastest and speed, "platform": platform > 1 and platform}
    return entry | {k: v for k, v in (optional | {"moves": _moves(draw, side)}).items() if v}


def _earliest_start(train: Train, ahead: Train) -> int:
    """The block system keeps the trains of one track apart (SODB §1.4.4)."""
    side, run_in = train.from_side, int(train.activates - train.appears)
    passed = ahead.last_axle_at(ahead.from_side.opposite.release.far)
    overtakes = ahead.moves or ahead.speed_kmh != train.speed_kmh
    if side is not ahead.from_side or passed is None or overtakes or side.site.limits.rearming[1]:
        return int(ahead.gone)
    if len(side.site.crossings) > 1 or side.platforms or side.opposite.platforms:
        return max(ahead.motion.end - run_in, int(ahead.appears))
    return passed - run_in + (train.activates - train.passes(side.outer.far))


def traffic(draw: st.DrawFn, site: Site) -> list[Movement]:
    found: list[Movement] = []
    for _ in range(draw(st.sampled_from((1, 0, 1, 2, 2, 3, _MOST_TRAINS)))):
        side = draw(st.sampled_from(site.sides))
        entry = _entry(draw, side)
        trial = _train(site, entry)
        same_track = [each.train for each in found if each.train.from_side.track == side.track]
        starts = int(trial.appears if not found else found[-1].train.appears)
        starts = max([starts, *(_earliest_start(trial, ahead) for ahead in same_track)])
        assume(starts < FOREVER)
        gap_s = draw(st.sampled_from(_GAPS_S)) if found else 0
        entry["starts_s"] = ceil(starts / SECOND) + gap_s
        found.append(Movement(entry, _train(site, entry)))
    return found
