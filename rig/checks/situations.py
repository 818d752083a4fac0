"""The situations of the plant: each change of an input, in each phase of the crossing."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.checks.facts import Facts
from rig.errors import NotVerified
from rig.model.phases import Phase, phases_of
from rig.model.site import Site
from rig.trace.interval import exactly
from rig.trace.timeline import ALWAYS, Timeline, any_of
from rig.trace.trace import fouled


@dataclass(frozen=True)
class Situation:
    phase: Phase
    signal: str
    level: bool

    @property
    def event(self) -> str:
        return f"{self.signal} {'rises' if self.level else 'falls'}"


def _inputs(site: Site) -> list[str]:
    """A signal that coupled crossings share counts at each of them."""
    return [name for name in site.own_stimuli if name not in site.lab_signals]


def situations_of(site: Site) -> list[Situation]:
    """A set of them is a number, with one bit for each in this order."""
    return [
        Situation(phase, each.terminal(name), level)
        for each in site.crossings
        for name in _inputs(each)
        for level in (True, False)
        for phase in phases_of(each)
    ]


def phases(facts: Facts) -> list[tuple[Phase, Timeline]]:
    """As the controller had it. Where two hold, the earlier in the list counts."""
    on_the_road = any_of(facts.known(fouled(track)) for track in facts.site.file.tracks)
    found: list[tuple[Phase, Timeline]] = [("train on the road", on_the_road)]
    if facts.site.barriers:
        barriers = facts.barriers
        found += [("raising", barriers.raising), ("secured", barriers.all_down)]
        found += [("lowering", barriers.lowering), ("pre-warning", facts.road.warning)]
    else:
        found += [("secured", facts.road.warning)]
    return [*found, ("rest", ALWAYS)]


def reached(facts: Facts) -> int:
    try:
        return sum(1 << place for place in set(_places(facts)))
    except NotVerified:  # without the outputs, the phase is not known
        return 0


def _places(facts: Facts) -> Iterator[int]:
    first = 0
    for each in facts.crossings:
        order, times = phases_of(each.site), phases(each)
        for name in _inputs(each.site):
            for pulse in each.trace.pulses.get(name, ()):
                for falls, edge in enumerate(pulse):
                    if 0 < edge.lo < each.end.lo:
                        before = exactly(edge.lo - 1)
                        phase = next(phase for phase, when in times if when.at(before))
                        yield first + falls * len(order) + order.index(phase)
            first += 2 * len(order)
