"""How long a run takes on a real bench: for a dry run, for the time left, and for the record."""

import hashlib
from collections.abc import Mapping, Sequence
from functools import cached_property
from statistics import fmean

from rig.bench.rehearsal import Rehearsal
from rig.bench.setup import Setup
from rig.plugin.sketch import Sketch
from rig.record.model import CaseRecord
from rig.report.console import clock_time
from rig.scenario.scenario import Scenario
from rig.units import SECOND, counted

_MOST_REHEARSED = 200
"""What the other cases take beyond their planned time is then known to 1 or 2 % of the whole."""
_LONGEST_REHEARSED_S = 4 * 3600
_USUAL_CASE_S = 300


class BenchTime:
    def __init__(self, setup: Setup, has_a_plan: bool) -> None:
        self._setup, self._has_a_plan = setup, has_a_plan
        self._to_rehearse: dict[str, Sequence[Scenario]] = {}

    @cached_property
    def _rehearsal(self) -> Rehearsal:
        return Rehearsal(self._setup.site)

    def note(self, case: CaseRecord, scenarios: Sequence[Scenario], was_played: bool) -> None:
        """Under a plan, a case's time includes the return to rest, which a real bench needs."""
        if not was_played:
            self._to_rehearse[case.id] = scenarios
        elif self._has_a_plan and case.scenario_seconds:
            case.rest_seconds, case.recovery_seconds = case.recovery_seconds, 0
            if not self._setup.keeps_state:
                case.rest_seconds = self._rehearsal.time(filter(_is_short, scenarios)).rest_s
            case.scenario_seconds = round(case.scenario_seconds + case.rest_seconds, 6)

    def _beyond_the_planned(self, cases: Mapping[str, Sequence[Scenario]]) -> dict[str, float]:
        """Waits at signals, and the return to rest. A large plan goes by a sample."""
        short = {name: [*filter(_is_short, each)] for name, each in cases.items() if each}
        drawn = sorted(short, key=lambda name: hashlib.sha256(name.encode()).digest())
        found = {
            name: sum(self._rehearsal.time(short[name])) - sum(s.end / SECOND for s in short[name])
            for name in drawn[:_MOST_REHEARSED]
        }
        mean = fmean(found.values()) if found else 0
        return {name: found.get(name, mean) for name in short}

    def planned_s(self, names: Sequence[str], sketches: Mapping[str, Sketch]) -> dict[str, float]:
        """On the wall clock, where the bench has one. Else only their ratios mean anything."""
        times = {name: each.seconds for name, each in sketches.items() if each.seconds}
        if self._setup.clock.period:
            more = self._beyond_the_planned({n: each.scenarios for n, each in sketches.items()})
            times = {name: time_s + more.get(name, 0) for name, time_s in times.items()}
        return {name: times.get(name, _USUAL_CASE_S) / self._setup.speed for name in names}

    def listing(self, cases: Sequence[CaseRecord]) -> list[str]:
        """What a dry run prints."""
        is_bench_time = self._has_a_plan or self._setup.keeps_state
        more = self._beyond_the_planned(self._to_rehearse) if is_bench_time else {}
        times = [case.scenario_seconds + more.get(case.id, 0) for case in cases]
        lines = [
            f"{clock_time(time_s):>9}  {case.id}{'' if time_s else f'  ({case.message})'}"
            for case, time_s in zip(cases, times, strict=True)
        ]
        if is_bench_time:
            how = "of bench time, with a controller that behaves like the reference controller"
        else:
            how = "of train time, which the virtual clock does not wait for"
        return [*lines, f"{counted(len(cases), 'case')}, {clock_time(sum(times))} {how}"]


def _is_short(scenario: Scenario) -> bool:
    return scenario.end < _LONGEST_REHEARSED_S * SECOND
