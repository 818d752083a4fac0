"""The player: one loop that writes stimuli, reads responses and traces both, on either clock."""

import time
from collections import deque
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from functools import lru_cache, partial

from rig.bench.play.analogue import Analogue
from rig.bench.play.clocks import Clock
from rig.bench.play.plan import Change, Plan, related, replan
from rig.bench.play.reach import delays, reach
from rig.bench.play.responses import Responses
from rig.bench.play.side_tasks import SideTask
from rig.bench.play.waiting import Waiting
from rig.bench.play.wiring import Wiring
from rig.errors import BenchError
from rig.model.site import Site
from rig.plant.barriers import Drives
from rig.plant.interlocking import Interlocking
from rig.plant.loops import Loops
from rig.plant.terminals import Fed, TerminalFaults, feed, obeyed
from rig.trace.builder import Tee, Tracing
from rig.trace.trace import LOW_SUPPLY, arrived, at_terminal
from rig.units import FOREVER, MILLISECOND

_SURELY_FELT = 50 * MILLISECOND
"""A state that lateness has cut below this, and below half its length, may be filtered away."""
_PROGRESS_EVERY_S = 0.5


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
        if gap > self.longest:
            self.longest = gap


class Player:
    """Plays one plan, once."""

    def __init__(
        self,
        site: Site,
        plan: Plan,
        wiring: Wiring,
        clock: Clock,
        drives: Drives | None,
        tasks: Sequence[SideTask] = (),
        progress: Callable[[], None] = lambda: None,
    ) -> None:
        """`progress` is called now and then, for as long as the scans go on."""
        self._progress = progress
        self._site, self._plan, self._wiring = site, plan, wiring
        self._clock, self._drives, self._tasks = clock, drives, tasks
        self._stimuli, self._truth = deque(plan.stimuli), deque(plan.truth)
        self._groups = related(site)
        self._last_changes: dict[str, tuple[int, int]] = {}
        """For each group of stimuli: when its last change was planned, and when it was given."""
        self._motors = {name: b.down for b in site.drives for name in b.commands}
        self._command_doubt = dict.fromkeys(self._motors.values(), 0)
        reached = reach(site, wiring.driven, wiring.sensed, wiring.absent)
        unheard = (name for name in reached.unheard if drives or name not in site.contacts)
        self._given = dict.fromkeys((*reached.given, *unheard))
        self._faults = TerminalFaults(plan.scenario.events)
        hit = [f.terminal_name for f in self._faults.all if f.terminal_name in site.harness.inputs]
        self._fed_channels = self._given | dict.fromkeys(map(at_terminal, hit))
        self._delays = dict.fromkeys((*self._given, *reached.seen), (0, 0))
        self._delays |= delays(site, wiring.wires)
        self._delays |= {at_terminal(name): wiring.wires[name].delay for name in hit}
        self._feed = lru_cache(maxsize=64)(partial(feed, site.harness))
        self._high = {name for name, level in site.stimuli.items() if level}
        self._responses = Responses(site, reached.seen, self._delays)
        self._seen: Set[str] = frozenset()
        """The responses as they reach the plant."""
        self._analogue = Analogue(wiring, plan.scenario.events)
        self.waiting = Waiting(site, plan.scenario)
        self._arrivals = {barrier.down: arrived(barrier.name) for barrier in site.drives}
        self._loops = Loops(site, plan.scenario.events)
        self.interlocking = Interlocking(site, plan.scenario)
        self._heeded = {*self._motors, *self._loops.tests, *self.interlocking.contacts}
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
        self._trace = Tee(trace, self.waiting.see) if self.waiting.events else trace
        trace.open(
            [
                *self._fed_channels,
                *by_hand,
                *self._responses.channels,
                *truth,
                *self._arrivals.values(),
                *self.interlocking.channels,
                LOW_SUPPLY,
            ],
            real_drives=self._drives is None,
        )
        try:
            if (harness := self._site.harness).source:
                trace.terminals(
                    {n: own for n in harness.terminals if (own := harness.own_terminals(n))}
                )
            self._begin([name for name in by_hand if self._site.stimuli[name]])
            told = time.monotonic()
            while self.now < self._plan.scenario.end:
                self._scan()
                if (wall := time.monotonic()) > told + _PROGRESS_EVERY_S:
                    told = wall
                    self._progress()
            wiring.verify()
            for task in self._tasks:
                task.finish()
        finally:
            self._trace.scenario(self._plan.passages, map(str, self._plan.scenario.events))
            self._trace.close(self.now, max([self._lateness, *(e.lateness for e in self._tasks)]))

    def _time(self) -> int:
        return self._clock.now() - self.origin

    def _begin(self, high_by_hand: list[str]) -> None:
        if self._drives:
            self._apply(self._drives.begin(self._plan.scenario.events))
        self._fed = self._feed(frozenset(self._high))
        self._wiring.write(self._fed.terminals)
        values = self._analogue.write(-1)
        self.origin = self._clock.wait(self._clock.now())
        self._responses.begin(self._wiring.read())
        self._seen = self._responses.high
        self._analogue.trace(self._trace, values | self._analogue.read(), 0, 0)
        self._trace_initial(high_by_hand)
        if self._drives:
            self._drives.command(0, self._seen)
        self._loops.command(0, self._seen)

    def _trace_initial(self, high_by_hand: list[str]) -> None:
        high = [name for name in self._given if name in self._high]
        down = [truth for name, truth in self._arrivals.items() if name in high]
        self._trace.initial([*high, *down, *high_by_hand, *self._seen])

    def _scan(self) -> None:
        due = min(
            self._plan.scenario.end,
            self._stimuli[0].at if self._stimuli else FOREVER,
            self._truth[0].at if self._truth else FOREVER,
            self._drives.next_change if self._drives else FOREVER,
            self._loops.next_change,
            self._faults.next_change,
            self._analogue.next_change,
            self._responses.next_change,
            self.interlocking.next_change,
        )
        for task in self._tasks:
            due = min(due, task.next_due)
        now = self._clock.wait(self.origin + int(due)) - self.origin
        self.scans.add(now - self.now)
        self.now = now
        if due <= now:
            self._stimulate(now)
        self._observe()
        if self.waiting.events:
            for index, event in self.waiting.begun(now):
                self.interlocking.begin(index, event, now)
            self._follow(now)

    def _stimulate(self, now: int) -> None:
        planned = min(self._stimuli[0].at, now) if self._stimuli else now
        arrival = self._drives.next_change if self._drives else FOREVER
        levels = {change.name: change.level for change in self._due_stimuli(now)}
        if self._drives and arrival <= now:
            levels |= self._drives.advance(now)
        if self._loops.next_change <= now:
            levels |= self._loops.advance(now)
        delivered, changed = now, self._apply(levels)
        if self._faults.next_change <= now:
            self._faults.advance(now)
            self._obey(now)
            changed = True
        if changed:
            delivered = max(now, self._write(min(arrival, now)))
            self._lateness = max(self._lateness, delivered - planned)
        if self._analogue.next_change <= now:
            before, values = self._time(), self._analogue.write(now)
            self._analogue.trace(self._trace, values, before, self._time())
        while self._truth and self._truth[0].at <= now:
            change = self._truth.popleft()
            self._trace.edge(change.name, change.level, change.at, delivered)
        for task in self._tasks:
            if task.next_due <= now:
                task.poll(now, self._trace)
        if self.interlocking.next_change <= now:
            self._signal(now)

    def _write(self, arrival: int) -> int:
        """Returns the latest that the controller can have had it all."""
        fed, before = self._feed(frozenset(self._high), self._faults.present), self._time()
        self._wiring.write(fed.terminals)
        return self._trace_fed(fed, before, self._time(), arrival)

    def _trace_fed(self, fed: Fed, before: int, after: int, arrival: int) -> int:
        earlier, self._fed, delivered = self._fed, fed, after
        for name in self._fed_channels.keys() & (fed.traced ^ earlier.traced):
            (least, most), level = self._delays[name], name in fed.traced
            self._trace.edge(name, level, before + least, after + most)
            if name in self._arrivals:
                ideal = arrival - self._command_doubt[name]
                self._trace.edge(self._arrivals[name], level, ideal, after + most)
            delivered = max(delivered, after + most)
        return delivered

    def _signal(self, now: int) -> None:
        for channel, level in self.interlocking.advance(now, self._seen):
            self._trace.edge(channel, level, now, now)
        self._follow(now)

    def _follow(self, now: int) -> None:
        """Takes up what a held train or a waiting event has made of the scenario."""
        if (scenario := self.interlocking.scenario) is not self._plan.scenario:
            self._plan = replan(self._site, self._plan, scenario, self._given)
            self._stimuli = deque(change for change in self._plan.stimuli if change.at > now)
            self._truth = deque(change for change in self._plan.truth if change.at > now)
            for task in self._tasks:
                task.follow(self._plan, now)
            for part in (self._loops, self._faults, self._analogue):
                part.follow(scenario.events)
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

    def _apply(self, levels: dict[str, bool]) -> bool:
        changed = [
            name
            for name, level in levels.items()
            if level != (name in self._high) and name in self._given
        ]
        self._high.symmetric_difference_update(changed)
        return bool(changed)

    def _observe(self) -> None:
        scanning = self._clock.period
        before = self._time() if scanning else self.now
        terminals = self._wiring.read()
        values = self._analogue.read() if self._analogue.sensed else None
        # The last look may have been taken as soon as it was asked for, and this one as late as
        # its reply. The virtual clock stops at every change, so there it is known exactly.
        since, after = (self._last_read, self._time()) if scanning else (before, before)
        if scanning and after - since >= self._site.limits.shortest_phase:
            raise BenchError(
                f"the scan stalled for {(after - since) / MILLISECOND:.0f} ms of train time, "
                "which can hide a whole flash: the link or this computer is too slow"
            )
        self._last_read = before
        if values:
            self._analogue.trace(self._trace, values, since, after)
        self._take(terminals, since, before, after)

    def _take(self, terminals: frozenset[str], since: int, before: int, after: int) -> None:
        responses = self._responses
        if terminals != responses.terminals or responses.next_change <= before:
            for name, level, earliest, latest in responses.take(terminals, since, before, after):
                self._trace.edge(name, level, earliest, latest)
                if name in self._motors and (level or name.endswith(".hold")):
                    self._command_doubt[self._motors[name]] = after - earliest
            self._obey(after)

    def _obey(self, now: int) -> None:
        responses = self._responses
        seen: Set[str] = responses.high
        if self._faults.present:
            seen = obeyed(self._site.harness, seen, responses.terminals, self._faults.present)
        changed, self._seen = seen ^ self._seen, seen
        if self._heeded.isdisjoint(changed):  # lamps, in most scans
            return
        if self._drives and not changed.isdisjoint(self._motors):
            self._drives.command(now, seen)
        if not changed.isdisjoint(self._loops.tests):
            self._loops.command(now, seen)
        if not changed.isdisjoint(self.interlocking.contacts):
            self.interlocking.next_change = now
