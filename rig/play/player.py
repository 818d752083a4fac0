"""The player: one loop that writes stimuli, reads responses and traces both, on either clock."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from rig.errors import BenchError
from rig.model.site import Site
from rig.plant.barriers import Drives
from rig.plant.interlocking import Interlocking
from rig.plant.loops import Loops
from rig.play.clocks import Clock
from rig.play.errands import Errand
from rig.play.plan import Change, Plan, related, replan
from rig.play.wiring import Wiring
from rig.trace.builder import Tracing
from rig.trace.trace import LOW_SUPPLY, arrived
from rig.units import FOREVER, MILLISECOND

_SURELY_FELT = 50 * MILLISECOND
"""A state that lateness has cut below this, and below half its length, may be filtered away."""


@dataclass
class ScanStatistics:
    """In microseconds of train time. A scan is late when it comes two periods after the last."""

    period: int
    count: int = 0
    late: int = 0
    total: int = 0
    longest: int = 0

    def add(self, gap: int) -> None:
        self.count += 1
        self.total += gap
        self.late += gap > 2 * self.period
        self.longest = max(self.longest, gap)


class Player:
    """Plays one plan, once."""

    def __init__(
        self,
        site: Site,
        plan: Plan,
        wiring: Wiring,
        clock: Clock,
        drives: Drives | None,
        errands: Sequence[Errand] = (),
    ) -> None:
        self._site, self._plan, self._wiring = site, plan, wiring
        self._clock, self._drives, self._errands = clock, drives, errands
        self._stimuli, self._truth = deque(plan.stimuli), deque(plan.truth)
        self._groups = related(site)
        self._last_changes: dict[str, tuple[int, int]] = {}
        """For each group of stimuli: when its last change was planned, and when it was given."""
        self._motors = {name: b.down for b in site.drives for name in (b.lower, b.raise_)}
        self._command_doubt = dict.fromkeys(self._motors.values(), 0)
        self._high = {name for name in wiring.driven if site.stimuli[name]}
        self._seen: frozenset[str] = frozenset()
        self._arrivals = {barrier.down: arrived(barrier.name) for barrier in site.drives}
        self._loops = Loops(site, plan.scenario.events)
        self.interlocking = Interlocking(site, plan.scenario)
        self._last_read = self._lateness = 0
        self.origin = 0
        """The clock's time at the start of the scenario."""
        self.now = 0
        self.scans = ScanStatistics(clock.period)

    @property
    def plan(self) -> Plan:
        """As it stands. It is replaced whole when a signal holds a train, so any thread may ask."""
        return self._plan

    def play(self, trace: Tracing) -> None:
        """The trace is closed whatever happens, and holds all that was seen."""
        plan, wiring = self._plan, self._wiring
        by_hand = dict.fromkeys(change.name for change in plan.by_hand)
        truth = plan.truth_channels
        self._trace = trace
        trace.open(
            [
                *wiring.driven,
                *by_hand,
                *wiring.sensed,
                *truth,
                *self._arrivals.values(),
                *self.interlocking.channels,
                LOW_SUPPLY,
            ],
            real_drives=self._drives is None,
        )
        try:
            self._begin([name for name in by_hand if self._site.stimuli[name]])
            while self.now < self._plan.scenario.end:
                self._scan()
            wiring.verify()
            for errand in self._errands:
                errand.finish()
        finally:
            self._trace.scenario(self._plan.passages, map(str, self._plan.scenario.events))
            self._trace.close(self.now, max([self._lateness, *(e.lateness for e in self._errands)]))

    def _time(self) -> int:
        return self._clock.now() - self.origin

    def _begin(self, high_by_hand: list[str]) -> None:
        if self._drives:
            self._apply(self._drives.begin(self._plan.scenario.events))
        self._wiring.write(self._high)
        self.origin = self._clock.wait(self._clock.now())
        self._seen = self._wiring.read()
        down = [truth for name, truth in self._arrivals.items() if name in self._high]
        self._trace.initial([*self._high, *down, *high_by_hand, *self._seen])
        if self._drives:
            self._drives.command(0, self._seen)
        self._loops.command(0, self._seen)

    def _scan(self) -> None:
        due = min(
            int(self._plan.scenario.end),
            self._stimuli[0].at if self._stimuli else FOREVER,
            self._truth[0].at if self._truth else FOREVER,
            self._drives.next_change if self._drives else FOREVER,
            self._loops.next_change,
            self.interlocking.next_change,
            *(errand.next_due for errand in self._errands),
        )
        now = self._clock.wait(self.origin + due) - self.origin
        self.scans.add(now - self.now)
        self.now = now
        if due <= now:
            self._stimulate(now)
        self._observe()

    def _stimulate(self, now: int) -> None:
        planned = min(self._stimuli[0].at, now) if self._stimuli else now
        arrival = self._drives.next_change if self._drives else FOREVER
        levels = {change.name: change.level for change in self._due_stimuli(now)}
        if self._drives and arrival <= now:
            levels |= self._drives.advance(now)
        if self._loops.next_change <= now:
            levels |= self._loops.advance(now)
        delivered = now
        if changed := self._apply(levels):
            before = self._time()
            self._wiring.write(self._high)
            after = self._time()
            for name in changed:
                least, most = self._wiring.wires[name].delay
                level = name in self._high
                self._trace.edge(name, level, before + least, after + most)
                if name in self._arrivals:
                    ideal = arrival - self._command_doubt[name]
                    self._trace.edge(self._arrivals[name], level, ideal, after + most)
                delivered = max(delivered, after + most)
            self._lateness = max(self._lateness, delivered - planned)
        while self._truth and self._truth[0].at <= now:
            change = self._truth.popleft()
            self._trace.edge(change.name, change.level, change.at, delivered)
        for errand in self._errands:
            if errand.next_due <= now:
                errand.poll(now, self._trace)
        if self.interlocking.next_change <= now:
            self._signal(now)

    def _signal(self, now: int) -> None:
        for channel, level in self.interlocking.advance(now, self._seen):
            self._trace.edge(channel, level, now, now)
        if (scenario := self.interlocking.scenario) is not self._plan.scenario:
            self._plan = replan(self._site, self._plan, scenario, self._wiring.driven)
            self._stimuli = deque(change for change in self._plan.stimuli if change.at > now)
            self._truth = deque(change for change in self._plan.truth if change.at > now)
            for errand in self._errands:
                errand.follow(self._plan, now)
            self._loops.follow(scenario.events)
            if self._drives:
                self._drives.follow(scenario.events)

    def _due_stimuli(self, now: int) -> list[Change]:
        due: list[Change] = []
        while self._stimuli and self._stimuli[0].at <= now:
            change = self._stimuli.popleft()
            group = self._groups[change.name]
            planned, given = self._last_changes.get(group, (change.at, now))
            if now - given < min((change.at - planned) / 2, _SURELY_FELT):
                raise BenchError(
                    f"a late scan could not give {group} a state of "
                    f"{(change.at - planned) / MILLISECOND:.1f} ms"
                )
            self._last_changes[group] = change.at, now
            due.append(change)
        return due

    def _apply(self, levels: dict[str, bool]) -> list[str]:
        changed = [
            name
            for name, level in levels.items()
            if level != (name in self._high) and name in self._wiring.wires
        ]
        self._high.symmetric_difference_update(changed)
        return changed

    def _observe(self) -> None:
        before = self._time()
        seen = self._wiring.read()
        after = self._time()
        # The last look may have been taken as soon as it was asked for, and this one as late as
        # its reply. The virtual clock stops at every change, so there it is known exactly.
        since = self._last_read if self._clock.period else after
        if after - since >= self._site.limits.shortest_phase:
            raise BenchError(
                f"the scan stalled for {(after - since) / MILLISECOND:.0f} ms of train time, "
                "which can hide a whole flash: the link or this computer is too slow"
            )
        self._last_read = before
        if changed := seen ^ self._seen:
            self._seen = seen
            for name in changed:
                least, most = self._wiring.wires[name].delay
                self._trace.edge(name, name in seen, since - most, after - least)
                if name in self._motors and name in seen:
                    self._command_doubt[self._motors[name]] = after - since + most
            if self._drives and not changed.isdisjoint(self._motors):
                self._drives.command(after, seen)
            if not changed.isdisjoint(self._loops.tests):
                self._loops.command(after, seen)
            if not changed.isdisjoint(self.interlocking.contacts):
                self.interlocking.next_change = after
