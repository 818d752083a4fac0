"""Months of traffic, in scenarios that each begin and end at rest."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, islice, product

from rig.model.parts import Side
from rig.model.site import Site
from rig.scenario.events import Event, Reset
from rig.scenario.generated import disturbances
from rig.scenario.generated.closures import Closure, beginnings, can_be, endings
from rig.scenario.generated.wraps import closure_in, timed_phases
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.units import MILLISECOND, Duration, hours, seconds

_START = seconds(3)
_PAST_A_BYTE = 260
_SHARE_WITHOUT_ORDERS = 0.95
"""B1 "off" may zero a counter, so most trains come in one stretch that has none."""
_OFTEN = (
    "b1.on to b1.off",
    "b1.on to passage",
    "route to passage",
    "train to timers",
    "dark-road-light",
    "mains-failure",
    "blip-in-release",
)


@dataclass(frozen=True)
class Wrap:
    """A signed millisecond counter of 32 bits overflows, or an unsigned one wraps."""

    at: int
    """From power-on."""
    bits: int
    phase: str
    scenario: Scenario
    moment: Duration
    """When the scenario is in that phase."""


class Traffic:
    def __init__(self, site: Site) -> None:
        self._site = site
        self.first = Scenario.of(site, Train(site.traffic.usual, site.sides[0]))
        self.ordinary = [self._passage(site.traffic.usual, side) for side in site.sides]
        self._others = [
            self._passage(vehicles, side)
            for vehicles in (site.traffic.shortest, site.traffic.longest)
            for side in site.sides
        ]
        self._events = dict(self._closures()) | dict(self._faults())

    def _passage(self, vehicles: dict[str, int], side: Side) -> Scenario:
        return Scenario.of(self._site, Train(vehicles, side, starts=_START))

    def _tidied(self, side: Side, parts: list[Train | Event], over: Duration) -> Scenario:
        """A controller may report a fault of its own choosing until a reset and a passage."""
        resets = [Reset(at=over, crossing=each) for each in self._site.crossings]
        proof = Closure(side).played(over + self._site.limits.readiness + _START)
        return Scenario.of(self._site, *parts, *resets, *proof.parts, until=proof.over)

    def _closures(self) -> Iterator[tuple[str, Scenario]]:
        for side in self._site.sides:
            for way in product(beginnings(side), endings(side)):
                if can_be(*way):
                    played = Closure(side, *way).played(_START)
                    yield " to ".join(way), self._tidied(side, played.parts, played.over)

    def _faults(self) -> Iterator[tuple[str, Scenario]]:
        side = self._site.sides[0]
        played = Closure(side).played(_START)
        for name, fault in disturbances.faults(side).items():
            event = fault(at=played.called + self._site.limits.securing + seconds(2))
            yield name, self._tidied(side, [*played.parts, event], played.over)

    def scenarios(self, trains: int) -> Iterator[Scenario]:
        """They hold at least so many trains."""
        often = [self._events[name] for name in _OFTEN if name in self._events]
        usual = [*self.ordinary, *reversed(self.ordinary)] * 12
        passages = cycle([*usual, *self._others])
        without_orders = round(trains * _SHARE_WITHOUT_ORDERS)
        rounds = min(_PAST_A_BYTE, trains // _PAST_A_BYTE)
        yield from self._events.values()
        for one_side in self.ordinary:
            yield from [one_side] * rounds
        for _ in range(rounds):
            yield from often
            yield from islice(passages, -(-(trains - without_orders) // rounds))
        yield from islice(passages, without_orders if rounds else trains)
        yield from self._events.values()

    def wraps(self) -> Iterator[Wrap]:
        """Each comes once in 49.7 days, so each phase takes that long. The last is at rest, after
        a longer wait than a signed counter holds.
        """
        phases = timed_phases(self._site)
        for n, phase in enumerate(phases):
            for half, side in enumerate(self._site.sides[:2]):
                at = (2 * n + half + 1) * 2**31 * MILLISECOND
                parts, moment, over = closure_in(phase, side, _START)
                yield Wrap(at, 31 + half, phase, self._tidied(side, parts, over), moment)
        late = Closure(self._site.sides[0]).played(hours(1))
        at, resting = (2 * len(phases) + 1) * 2**31 * MILLISECOND, late.parts
        yield Wrap(at, 31, "rest", Scenario.of(self._site, *resting, until=late.over), _START)
