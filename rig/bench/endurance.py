"""One controller, never restarted, through months of its own time. It is judged as it goes."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path

from rig.bench.play.plan import plan
from rig.bench.play.player import Player
from rig.bench.simulated import SimulatedSetup
from rig.bench.station import Station
from rig.checks.coverage import Coverage
from rig.checks.endured import Endured
from rig.checks.facts import Facts
from rig.checks.judge import assess
from rig.checks.result import Result, worst_of_each
from rig.checks.run import Run
from rig.errors import BenchError, ControllerStopped, NotVerified
from rig.model.site import Site
from rig.plant.barriers import Drives
from rig.scenario.generated.endurance import Traffic, Wrap
from rig.scenario.scenario import Scenario
from rig.sim.repeat import Repeating
from rig.trace.builder import TraceBuilder
from rig.trace.file import TraceWriter
from rig.trace.interval import exactly
from rig.trace.timeline import Timeline
from rig.trace.trace import Trace
from rig.units import SECOND, Duration, hours

_LONGEST_SCENARIO = int(hours(2))
_DAY = int(hours(24))


class _GoingOn(Facts):
    """Of a controller that was ready, and at rest, before the trace began."""

    begins_at_power_on = False

    def __init__(self, site: Site, trace: Trace) -> None:
        super().__init__(site, trace)
        self.ready = Timeline.between(exactly(0))


@dataclass
class _Judged:
    length: int
    trains: int
    coverage: Coverage
    repeats: int = 0


class _Found(Exception):
    """After a failure the controller's state is not known, so nothing more can be judged."""


@dataclass
class Endurance:
    station: Station
    verifies: list[str]
    path: Path | None = None
    """For the last trace that was judged: the one with the finding, if there is one."""
    endured: Endured = field(default_factory=Endured)
    now: int = 0

    def __post_init__(self) -> None:
        if not isinstance(setup := self.station.setup, SimulatedSetup) or setup.clock.period:
            raise NotVerified("months of traffic need the virtual clock")
        self._setup, self._site = setup, setup.site
        self._results: list[Result] = []
        self._total = Coverage()
        self._known: list[_Judged] = []
        self._grid = SECOND

    def play(self, traffic: Traffic, trains: int, wraps: int | None = None) -> Run:
        """The run has the worst results of all, and the last trace."""
        station, cabinet = self.station, self._setup.cabinet
        station.connect()
        self._setup.start()
        self._origin, self._abilities = self._setup.clock.now(), station.abilities()
        self._drives = None if station.bench.real_drives else Drives(self._site)
        controller = cabinet.controller
        cabinet.controller = self._repeating = Repeating[_Judged](controller, station.progress)
        try:
            self._go_through(traffic, trains, deque(list(traffic.wraps())[:wraps]))
        except _Found:
            pass
        except BenchError as error:
            kind = ControllerStopped if isinstance(error, ControllerStopped) else BenchError
            raise kind(f"{error}, in a scenario that began {self._when}") from None
        finally:
            cabinet.controller = controller
            station.make_safe()
        return self._concluded()

    def _go_through(self, traffic: Traffic, trains: int, wraps: deque[Wrap]) -> None:
        self._play(traffic.first, kind=Facts)
        self._grid = _flash_period(self._site, self._last.trace)
        for scenario in traffic.scenarios(trains):
            if wraps and self.now + _LONGEST_SCENARIO > wraps[0].at:
                self._cross(wraps.popleft(), traffic.ordinary)
            self._repeat(scenario)
        while wraps:
            self._cross(wraps.popleft(), traffic.ordinary)

    def _cross(self, wrap: Wrap, then: Iterable[Scenario]) -> None:
        began = self.now
        self._play(Scenario((), (), Duration(wrap.at - int(wrap.moment) - began)))
        self._play(self._on_the_grid(wrap.scenario, self.now - began))
        self.endured.wraps.append(f"{wrap.bits} bits: {wrap.phase}")
        for scenario in then:
            self._repeat(scenario)

    def _on_the_grid(self, scenario: Scenario, after: int = 0) -> Scenario:
        """Scenarios that begin in the same phase of a free-running flasher get the same answers."""
        spare = Duration(-(after + int(scenario.end)) % self._grid)
        return replace(scenario, end=scenario.end + spare)

    def _repeat(self, scenario: Scenario) -> None:
        """The traffic keeps its scenarios, so that their `id` names them."""
        has_values = bool(self._setup.cabinet.analogue)  # which are not compared
        self._play(self._on_the_grid(scenario), None if has_values else id(scenario))

    def _play(
        self, scenario: Scenario, name: int | None = None, kind: type[Facts] = _GoingOn
    ) -> None:
        clock = self._setup.clock
        if known := self._repeating.repeat(name or object()):
            end = self._origin + self.now + known.length
            while clock.wait(end) < end:
                pass
            known.repeats += 1
            self._count(known)
            if self.endured.scenarios % 20 == 0:
                self.station.progress()
        elif self._repeating.remember(judged := self._judge(scenario, kind)):
            self._known.append(judged)

    def _judge(self, scenario: Scenario, kind: type[Facts]) -> _Judged:
        site, setup = self._site, self._setup
        planned = plan(site, scenario, self._abilities)
        tracing = TraceWriter(self.path) if self.path else TraceBuilder()
        progress = self.station.progress
        Player(site, planned, setup.wiring, setup.clock, self._drives, (), progress).play(tracing)
        facts = kind(site, tracing.trace())
        found = assess(facts)
        self._last = run = Run(facts, self.verifies, Duration(facts.whole.end))
        run.coverage, run.observations = found.coverage, found.observations
        wrong = [each for each in found.results if each.verdict in ("fail", "inconclusive")]
        run.results = [
            replace(each, detail=f"The scenario began {self._when}. {each.detail}")
            for each in wrong
        ]
        others = (replace(each, at=None) for each in found.results if each not in wrong)
        self._results = worst_of_each([*self._results, *others])
        passed = sum(t.crossing == 1 and t.leaves is not None for t in facts.whole.passages)
        judged = _Judged(facts.whole.end, passed, found.coverage)
        self._total.include(found.coverage)
        self.endured.judged_anew += 1
        self._count(judged)
        if wrong:
            raise _Found
        return judged

    def _count(self, judged: _Judged) -> None:
        self.now += judged.length
        self.endured.days = round(self.now / _DAY, 2)
        self.endured.trains += judged.trains
        self.endured.scenarios += 1

    @property
    def _when(self) -> str:
        return (
            f"{self.now / SECOND:,.1f} s (day {self.now / _DAY:.2f}) and "
            f"{self.endured.trains:,} trains after power-on"
        )

    def _concluded(self) -> Run:
        run = self._last
        for each in self._known:
            self._total.include(each.coverage, each.repeats)
        run.coverage = replace(self._total, exemptions=run.coverage.exemptions)
        worst = worst_of_each(run.results)
        wrong = min(worst, key=lambda each: each.verdict != "fail", default=None)
        what, detail = "every other row, in the long run", self.endured.sentence
        if wrong:
            detail = f"{wrong.requirement} did not hold. {wrong.detail}"
        verdict = wrong.verdict if wrong else "pass"
        own = [Result(row, verdict, what, detail, own=True) for row in self.verifies]
        # What could not be judged was not shown to hold.
        unwired = (each for each in self._results if each.unwired and each.applies)
        own += [replace(each, requirement=row) for each in unwired for row in self.verifies]
        run.results = [*self._results, *run.results, *own]
        return run


def _flash_period(site: Site, trace: Trace) -> int:
    """The least time after which the flashes repeat exactly. A scan can make them uneven."""
    rises = [rise.lo for rise, _ in trace.pulses.get(site.road_lights[0], [])][2:26]
    for step in range(1, 11):
        periods = {later - earlier for earlier, later in pairwise(rises[::step])}
        if len(periods) == 1 and len(rises) > 2 * step:
            return periods.pop()
    return SECOND
