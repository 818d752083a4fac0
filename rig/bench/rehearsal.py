"""How long scenarios take on a real bench, found by playing them to the reference controller.

Their planned end does not tell: a main signal may hold a train for minutes, and a controller may
need a passage before it is at rest for the next case.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from rig.bench import recovery
from rig.bench.simulated import SimulatedSetup
from rig.bench.station import Played, Station
from rig.errors import RigError
from rig.files import library
from rig.model.bench import load_bench
from rig.model.site import Site
from rig.scenario import events
from rig.scenario.scenario import Scenario
from rig.units import SECOND, Duration


class BenchTime(NamedTuple):
    train_s: float
    rest_s: float
    """For the return to rest."""


class Rehearsal:
    def __init__(self, site: Site) -> None:
        self._site = site = site.with_harness(None) if site.harness.source else site
        setup = SimulatedSetup(load_bench(library.DIRECT, site), None)
        setup.keeps_state = True
        self._station = Station(setup)

    def time(self, scenarios: Iterable[Scenario]) -> BenchTime:
        times = [self._time(each) for each in scenarios]
        return BenchTime(sum(t for t, _ in times) / SECOND, sum(r for _, r in times) / SECOND)

    def _time(self, scenario: Scenario) -> tuple[int, int]:
        played, following = Played(), Played()
        kept = tuple(filter(None, map(self._as_rehearsed, scenario.events)))
        try:
            self._station.make_safe()
            self._station.play(replace(scenario, events=kept), played)
            self._station.play(Scenario((), (), Duration(1)), following)
        except RigError:  # the site may have set the reference controller wrong
            return max(played.train_time, scenario.end), recovery.least_time(self._site)
        return played.train_time, following.recovery_time

    def _as_rehearsed(self, event: events.Event) -> events.Event | None:
        """Without instruments, and without a maker's terminals."""
        site = self._site
        if isinstance(event, events.SupplyVoltage):
            is_fault = event.volts < site.file.supply.range_v[0]
        elif isinstance(event, events.TerminalFault) and event.terminal_name not in site.signals:
            is_fault = True
        else:
            return None if isinstance(event, events.MeterCurrent | events.SetSignal) else event
        if not is_fault or "battery.ok" not in site.stimuli:
            return None
        return events.LowBattery(at=event.at, after=event.after, lasting=event.lasting)
