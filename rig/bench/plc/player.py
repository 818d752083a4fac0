"""The player for `timing: plc`. The PLC plays and witnesses; the host plans and traces."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace

from rig.bench.play.clocks import Clock
from rig.bench.play.plan import Plan
from rig.bench.play.player import Player, ScanStatistics
from rig.bench.play.side_tasks import SideTask
from rig.bench.play.wiring import Wiring
from rig.bench.plc import settings
from rig.bench.plc.layout import high_in
from rig.bench.plc.queue import Queue
from rig.bench.plc.rack import Change, PlcRack
from rig.bench.plc.rate import RateCheck
from rig.model.site import Site
from rig.plant.barriers import Drives
from rig.trace.builder import Tee, Tracing
from rig.units import MILLISECOND, Duration


class _HostTimed(Tee):
    """For the side tasks: an edge may have come as late as the PLC's clock reads after it."""

    def __init__(self, tracing: Tracing, clock: Callable[[], int]) -> None:
        super().__init__(tracing, lambda _: None)
        self._clock = clock

    def edge(self, name: str, level: bool, earliest: int, latest: int) -> None:
        super().edge(name, level, earliest, max(latest, self._clock()))


class PlcPlayer(Player):
    """Every time in its trace is read off the PLC's clock. `clock` only paces the polls.

    `now` is how far the record has been traced. The scans that it counts are the PLC's cycles.
    """

    def __init__(
        self,
        plc: PlcRack,
        site: Site,
        plan: Plan,
        wiring: Wiring,
        clock: Clock,
        drives: Drives | None,
        tasks: Sequence[SideTask] = (),
        progress: Callable[[], None] = lambda: None,
    ) -> None:
        super().__init__(site, plan, wiring, clock, drives, tasks, progress)
        self._plc, self._layout, self._queue = plc, plc.layout, Queue(plc)
        self._changes: deque[Change] = deque()
        self._words: dict[int, int] = {}
        self._driven, self._sensed = (
            [wiring.wires[name] for name in names] for names in (wiring.driven, wiring.sensed)
        )
        self._output_delay, self._input_delay = (
            max((wire.delay[1] for wire in wires), default=0)
            for wires in (self._driven, self._sensed)
        )
        self._propped = int(site.limits.ready + site.limits.reaction) * plc.barriers_are_new
        self._sent_late = 0
        """The most that an event came after the time that its edge gave it."""
        self.scans = ScanStatistics(plc.layout.cycle)
        self._queued = plan
        self._follow(0)

    @property
    def _doubt(self) -> int:
        """A setting waits for the next cycle, and its output is switched before the one after."""
        return 2 * self.scans.longest + self._output_delay

    def _timeline(self) -> list[settings.Setting]:
        return settings.timeline(self._layout, self._plan, self._given, self._propped)

    def _follow(self, now: int) -> None:
        super()._follow(now)
        # The record will show only the changes that reach the controller.
        self._stimuli = deque(change for change in self._stimuli if change.name in self._given)

    def _begin(self, high_by_hand: list[str]) -> None:
        plc, timeline = self._plc, self._timeline()
        plc.set_at_once(settings.at_rest(self._layout, self._given, plc.barriers_are_new))
        plc.barriers_are_new = False
        self._rate = RateCheck(plc, self._clock)
        self._queue.start(timeline)
        self.origin, self._started = (
            self._queue.origin,
            plc.clock - plc.cycles.count * self.scans.period,
        )
        while self._poll() < 0:
            self._queue.fill()
        while self._changes and self._changes[0].time <= self.origin:
            change = self._changes.popleft()
            self._words[change.word] = change.value
        self._take_stimuli()
        self._responses.begin(high_in(self._layout.inputs.bits(self._words), self._sensed))
        self._fed, self._seen = self._feed(frozenset(self._high)), self._responses.high
        self._trace_initial(high_by_hand)

    def _poll(self) -> int:
        """Returns the time up to which the record has been read."""
        self._clock.wait(0)
        self._rate.look()
        self._changes += self._plc.record()
        cycles, scans = self._plc.cycles, self.scans
        scans.count, scans.late, scans.longest = cycles.count, cycles.late, cycles.longest
        scans.total = self._plc.clock - self._started
        if cycles.longest >= self._site.limits.shortest_phase:
            took_ms = cycles.longest / MILLISECOND
            raise self._plc.error(f"a cycle took {took_ms:.0f} ms, which can hide a whole flash")
        return self._queue.clock

    def _scan(self) -> None:
        read_to, changes = self._poll(), self._changes
        while changes and changes[0].time - self.origin <= self._plan.scenario.end:
            self._trace_cycle()
        self._run_to(min(read_to, int(self._plan.scenario.end)))
        self._send_new_plan()
        self._queue.fill()
        for task in self._tasks:
            if task.next_due <= self.now:
                task.poll(self.now, _HostTimed(self._trace, self._read_clock))
        self._lateness = self._doubt + self._sent_late
        if self.now >= self._plan.scenario.end:
            self._due_stimuli(self.now)
            self._plc.hold()

    def _read_clock(self) -> int:
        self._plc.look()
        return self._queue.clock + self.scans.longest

    def _run_to(self, until: int) -> None:
        """All that happens by itself on the host's side: signals, drivers, and hold times."""
        longest = self.scans.longest
        while True:
            expiry = self._responses.next_change + self._input_delay + longest
            due = min(self.interlocking.next_change, expiry)
            self.now = now = max(self.now, min(due, until))
            while self._truth and self._truth[0].at <= now:
                change = self._truth.popleft()
                self._trace.edge(change.name, change.level, change.at, change.at + self._doubt)
            if due > until:
                return
            if expiry <= now:
                self._take(self._responses.terminals, now - longest, now - longest, now)
            if self.interlocking.next_change <= now:
                self._signal(now)

    def _trace_cycle(self) -> None:
        """The changes of one cycle belong together."""
        layout, changes, words = self._layout, self._changes, self._words
        time, span, *_ = changes[0]
        after = time - self.origin
        before, switched = after - span, False
        self._run_to(after)
        while changes and changes[0].time == time:
            change = changes.popleft()
            words[change.word] = change.value
            switched |= change.word >= layout.outputs.first
        if switched:
            self._due_stimuli(before)
            self._take_stimuli()
            fed = self._feed(frozenset(self._high), self._faults.present)
            self._trace_fed(fed, before, after, before - self.scans.longest)
            self._obey(after)
        self._take(high_in(layout.inputs.bits(words), self._sensed), before, before, after)

    def _take_stimuli(self) -> None:
        layout, signals = self._layout, self._layout.signals.bits(self._words)
        self._apply({name: bool(signals >> bit & 1) for name, bit in layout.bits.items()})
        self._faults.present = settings.faults_in(layout, self._words)
        meant = self._feed(frozenset(self._high), self._faults.present).terminals
        switched = high_in(layout.outputs.bits(self._words), self._driven)
        if wrong := switched ^ meant.intersection(self._wiring.driven):
            raise self._plc.error(f"it has set {min(wrong)} otherwise than the harness says")

    def _send_new_plan(self) -> None:
        begun = list(self.waiting.begun(-1))
        if not begun and self._plan is self._queued:
            return
        for cut in self._queue.cuts():
            for index, event in begun:
                at = Duration(max(event.at, cut + 1))
                self.interlocking.begin(index, replace(event, at=at), self.now)
            self._follow(self.now)
            if self._queue.replace(self._timeline(), cut):
                break
        self._queued = self._plan
        for _, event in begun:
            if event.at < self._plan.scenario.end <= cut + 1:
                raise self._plc.error(f"the scenario was over before the host could send {event}")
            self._sent_late = max(self._sent_late, cut + 1 - int(event.at))
