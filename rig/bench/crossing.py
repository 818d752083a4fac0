"""The one runner: plays a scenario on a bench and judges it. Cases have it as `crossing`."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from rig.bench.endurance import Endurance
from rig.bench.play.plan import Plan, plan
from rig.bench.station import Played, Station
from rig.checks.endured import Endured
from rig.checks.facts import Facts
from rig.checks.judge import assess
from rig.checks.result import Result, of_scenarios, unjudged
from rig.checks.run import Run
from rig.errors import NotVerified, TimerTooShort
from rig.model.site import Site
from rig.scenario.events import Event
from rig.scenario.generated.endurance import Traffic
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.trace.trace import Trace
from rig.units import Duration, Happened


class Crossing:
    def __init__(
        self,
        station: Station,
        site: Site,
        verifies: Sequence[str] = (),
        trace_stem: Path | None = None,
        before_playing: Callable[[Scenario], None] = lambda _: None,
        dry_run: bool = False,
    ) -> None:
        """Without `trace_stem` the traces stay in memory. A dry run only plans the scenarios."""
        self._dry_run = dry_run
        self.site = site
        self._station, self._verifies = station, verifies
        self._stem, self._before_playing = trace_stem, before_playing
        self.runs: list[Run] = []
        self.played: list[Played] = []
        self.scenarios: list[Scenario] = []
        self.endured: Endured | None = None

    @property
    def has_supply(self) -> bool:
        """Whether the bench powers the controller, and so can meter it."""
        return self._station.setup.powers_controller

    def _plan(self, scenario: Scenario) -> Plan:
        return plan(self.site, scenario, self._station.abilities())

    def play(self, *parts: Train | Event, until: Duration | None = None) -> Run:
        """Play trains and events, from rest. The rules judge the trace at once. Without `until`, it
        goes on until the trains have gone and the crossing has had time to reopen.
        """
        scenario = Scenario.of(self.site, *parts, until=until)
        if self._dry_run:
            planned = self._plan(scenario)
            self.scenarios.append(planned.scenario)
            self.played.append(Played(None, planned.scenario.end))
            return Run(Facts(self.site, Trace({}, scenario.end)), self._verifies, scenario.end)
        self._before_playing(scenario)
        self.scenarios.append(scenario)
        self.played.append(played := Played(self._next_path()))
        facts = Facts(self.site, self._station.play(scenario, played))
        end = Happened(facts.whole.end) if played.edges else scenario.end
        run = Run(facts, self._verifies, end, played.actual, played.edges)
        self._judge(facts, run)
        if run.overtaken:
            unprovoked = set(self._verifies) - {result.requirement for result in run.results}
            run.results += [unjudged(row, TimerTooShort()) for row in unprovoked]
        self.runs.append(run)
        for event in played.still_waiting:
            raise NotVerified(f"{event} did not happen: that edge never came")
        return run

    def endure(self, trains: int, wraps: int | None = None) -> None:
        """Play at least so many trains with no restart, and on across the wraps of the
        controller's counters, or the first few of them. It stops at the first failure.
        """
        traffic = Traffic(self.site)
        if self._dry_run:
            traffic_time = sum(int(each.end) for each in traffic.scenarios(trains))
            ends = [wrap.at for wrap in traffic.wraps()][:wraps]
            self.played.append(Played(None, max([traffic_time, *ends])))
            return
        self._before_playing(traffic.first)
        self.played.append(played := Played(self._next_path()))
        endurance = Endurance(self._station, list(self._verifies), played.path)
        try:
            self.runs.append(endurance.play(traffic, trains, wraps))
        finally:
            played.train_time, self.endured = endurance.now, endurance.endured

    def _next_path(self) -> Path | None:
        suffix = f"-{len(self.played) + 1}" if self.played else ""
        return self._stem and self._stem.with_name(f"{self._stem.name}{suffix}.jsonl.gz")

    def _judge(self, facts: Facts, run: Run) -> None:
        found = assess(facts)
        run.results += found.results
        run.observations, run.coverage = found.observations, found.coverage

    @property
    def results(self) -> list[Result]:
        return of_scenarios([run.results for run in self.runs])


def trace_stem(folder: Path, number: int, case_name: str) -> Path:
    name = re.sub(r"[^A-Za-z0-9_.]+", "-", case_name.removeprefix("test_")).strip("-")
    return folder / "traces" / f"{number:03}-{name[:80]}"
