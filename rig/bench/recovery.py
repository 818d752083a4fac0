"""Brings a controller that keeps its state to rest, by the gentlest means that works."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from rig.checks.facts.signals import Signals
from rig.checks.rest import unrest
from rig.errors import BenchError, NotVerified
from rig.model.parts import Side
from rig.model.site import Site
from rig.scenario.events import Press
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.trace.trace import Trace
from rig.units import Duration, seconds

_PRESS = Press("b1.off", at=seconds(0.1))


def quiet_for(site: Site, trace: Trace, before: Duration) -> Duration:
    """For how long no road light has been on, as far as the motorist time cares."""
    lights = (each.terminal(lamp) for each in site.crossings for lamp in each.road_lights)
    flashes = [pulses[-1][1].hi for name in lights if (pulses := trace.pulses.get(name))]
    quiet = trace.end - max(flashes) if flashes else trace.end + int(before)
    return Duration(min(max(quiet, 0), site.limits.motorist[1]))


def least_time(site: Site) -> Duration:
    """What the proof of rest takes when the controller is at rest already."""
    return _PRESS.ends + site.limits.lamp_reaction


def most_time(site: Site) -> Duration:
    """What it takes with every means tried."""
    steps = [scenario for _, scenario in _steps(site, True, lambda: True)]
    steps += [passage(site, side) for side in site.sides if "routes" in side.features]
    return sum((scenario.end for scenario in steps), site.limits.motorist[1])


def passage(site: Site, side: Side) -> Scenario:
    return Scenario.of(site, Train(site.traffic.usual, side, starts=Duration(0)))


def left_waiting(site: Site, trace: Trace) -> list[Side]:
    """The sides for which an activation may still be stored. B1 "off" need not wipe that."""
    unserved = (t for t in trace.passages if t.activates is not None and t.leaves is None)
    sides = dict.fromkeys(site.side(train.track, train.side) for train in unserved)
    return [side for side in sides if "routes" in side.features]


def _steps(
    site: Site, afresh: bool, power_cycle: Callable[[], bool]
) -> Iterator[tuple[str, Scenario]]:
    limits = site.limits
    start_up = Scenario.of(site, until=limits.ready + limits.lamp_reaction)
    waiting = Scenario.of(site, until=limits.reopening)
    presses = [replace(_PRESS, crossing=each) for each in site.crossings]
    if afresh:
        yield "start-up", start_up
    # Also when it looks at rest: a controller may remember more than it shows.
    yield 'B1 "off"', Scenario.of(site, *presses, until=least_time(site))
    yield "waiting", waiting
    yield "a clearing passage", passage(site, site.sides[0])
    if power_cycle():
        yield "a power cycle", start_up
        yield 'B1 "off"', Scenario.of(site, *presses)


def bring_to_rest(
    site: Site,
    play: Callable[[Scenario], Trace],
    power_cycle: Callable[[], bool],
    afresh: bool,
) -> list[str]:
    """Returns what it took."""
    tried, wrong = [], []
    for name, scenario in _steps(site, afresh, power_cycle):
        try:
            trace = play(scenario)
        except NotVerified:
            continue  # that means is not wired on this bench
        tried.append(name)
        if not (
            wrong := [what for each in site.crossings for what in unrest(Signals(each, trace))]
        ):
            return tried
    raise BenchError(f"the controller is not at rest after {', '.join(tried)}: {'; '.join(wrong)}")
