"""What a case would play, worked out without a bench: how long it takes, and what it works."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rig.bench.crossing import Crossing
from rig.bench.play.plan import Abilities, Plan, plan
from rig.bench.play.reach import reach
from rig.errors import NotApplicable
from rig.model.site import Site
from rig.scenario.scenario import Scenario
from rig.units import FOREVER, MILLISECOND, SECOND, seconds

_ORDINARY_SCANS = 40 * MILLISECOND
"""The shortest state that a bench with timing on the host can be counted on to give."""
_WHICH_ONE = re.compile(r"\b(t\d+\.([ab]\.)?|c\d+\.)|\.\d+")


@dataclass(frozen=True)
class Sketch:
    scenarios: list[Scenario]
    seconds: float
    """The least that it takes: with no wait at a signal, and no return to rest."""
    can_be_played: bool
    """On an ordinary bench that wires all that the harness has."""
    changes: dict[str, list[int]]
    """When each stimulus changes."""
    situations: frozenset[tuple[str, ...]]
    """What happens in which phase, whichever side or lamp it is at."""


@lru_cache(maxsize=4)
def _ordinary_bench(site: Site) -> Abilities:
    harness = site.harness
    reached = reach(site, harness.inputs, harness.output_terminals)
    pulse = seconds(site.file.detection.pulse_s) if site.sensors else FOREVER
    return Abilities(
        frozenset((*reached.given, *site.analogue_stimuli.intersection(harness.analogue))),
        shortest_state=min(_ORDINARY_SCANS, pulse // 2),
        supply_ceiling_v=float("inf"),
        unheard=reached.unheard,
        seen=reached.seen,
        terminals=(*harness.inputs, *harness.output_terminals),
    )


class Sketcher(Crossing):
    """Stands in for the `crossing` of a case."""

    def __init__(self, site: Site, verifies: Sequence[str]) -> None:
        self.site, self._dry_run, self._verifies = site, True, verifies
        self.runs, self.played, self.scenarios = [], [], []
        self._planned: list[Plan] = []

    @property
    def has_supply(self) -> bool:
        return True

    def _plan(self, scenario: Scenario) -> Plan:
        self._planned.append(plan(self.site, scenario, _ordinary_bench(self.site.crossings[0])))
        return self._planned[-1]

    def sketch(self, raised: BaseException | None) -> Sketch:
        changes: dict[str, list[int]] = {}
        for change in (change for each in self._planned for change in each.stimuli):
            changes.setdefault(change.name, []).append(change.at)
        return Sketch(
            self.scenarios,
            sum(each.train_time for each in self.played) / SECOND,
            raised is None or (bool(self.played) and isinstance(raised, NotApplicable)),
            changes,
            frozenset(one for each in self._planned for one in _situations(self.site, each)),
        )


def _situations(site: Site, plan: Plan) -> Iterator[tuple[str, ...]]:
    phases = _phases(site, plan)
    happenings = [(each.at, each.name, str(each.level)) for each in plan.stimuli]
    happenings += [(e.at, type(e).__name__, "") for e in plan.scenario.events if not e.is_waiting]
    seen = {
        (name, how, phases[bisect_left(phases, (at, "")) - 1][1]) for at, name, how in happenings
    }
    return ((_WHICH_ONE.sub("", name), how, phase) for name, how, phase in seen)


def _phases(site: Site, plan: Plan) -> list[tuple[int, str]]:
    """When each begins, roughly, as a correct controller would have them."""
    limits = site.limits
    steps = [(train.activates, "train") for train in plan.passages if train.activates]
    steps += [(train.leaves, "") for train in plan.passages if train.leaves]
    for change in (change for change in plan.stimuli if change.level):
        if change.name.endswith((".on", ".force_down")):
            steps.append((change.at, "hand"))
        elif change.name.endswith((".off", "b1.cut_out", ".force_up")):
            steps.append((change.at, ""))
    closure = {
        0: "pre-warning",
        limits.street_lights[1] + limits.pre_warning: "lowering",
        limits.least_securing: "secured",
        limits.timer_1[1]: "timer 2",
    }
    found = [(-1, "rest")]
    for at, cause in sorted(steps):
        is_closed = " by " in found[bisect_left(found, (at, "~")) - 1][1]
        if bool(cause) == is_closed:
            continue
        found = [each for each in found if each[0] <= at]
        if cause:
            found += sorted((at + since, f"{phase} by {cause}") for since, phase in closure.items())
            at += limits.timed_release
        found += [(at, "raising"), (at + limits.reopening, "rest")]
    return found
