"""What goes on beside the scan: the supply's steps and the operator's. Neither ever blocks it."""

from collections import deque
from concurrent.futures import Future
from typing import Protocol

from rig.bench.play.operator import Operator, instruction
from rig.bench.play.plan import Change, Plan
from rig.bench.play.supply import Supply
from rig.errors import NotVerified
from rig.model.site import Site
from rig.scenario.events import MeterCurrent
from rig.trace.builder import Tracing
from rig.trace.trace import LOW_SUPPLY, Reading
from rig.units import FOREVER, SECOND


class SideTask(Protocol):
    next_due: int
    lateness: int
    """The most that one of its stimuli came after the planned time."""

    def poll(self, now: int, trace: Tracing) -> None: ...

    def follow(self, plan: Plan, now: int) -> None:
        """Take up a plan in which what comes after `now` has been postponed."""

    def finish(self) -> None:
        """Raise if something that was begun has gone wrong."""


class SupplyTask:
    """In real time the supply is watched all along; on the virtual clock only when asked."""

    def __init__(self, site: Site, plan: Plan, supply: Supply, time_stands_still: bool) -> None:
        self._supply, self._wait = supply, time_stands_still
        self._least_v = site.file.supply.range_v[0]
        self._steps = deque(plan.voltages)
        metering = [e for e in plan.scenario.events if isinstance(e, MeterCurrent)]
        self._period, self._next_reading, self._last_reading = SECOND, 0, FOREVER
        if time_stands_still:
            self._period = 10 * SECOND
            self._next_reading = min((int(event.at) for event in metering), default=FOREVER)
            self._last_reading = max((int(event.ends) for event in metering), default=0)
        self._pending: deque[Future[tuple[float, float]]] = deque()
        self._ordered_low = self._traced_low = False
        self.next_due = self.lateness = 0

    def poll(self, now: int, trace: Tracing) -> None:
        if self._steps and self._steps[0][0] <= now:
            at, volts = self._steps.popleft()
            self.lateness = max(self.lateness, now - at)
            self._pending.append(self._supply.set(volts))
            self._ordered_low = volts < self._least_v
        if self._next_reading <= now and not self._pending:
            self._pending.append(self._supply.read())
            last = self._next_reading >= self._last_reading
            self._next_reading = FOREVER if last else now + self._period
        while self._pending and (self._wait or self._pending[0].done()):
            trace.reading(Reading(now, *self._pending.popleft().result()))
        # The supply counts as low from the order to lower it until it has been seen back up.
        low = self._ordered_low or (self._traced_low and bool(self._pending))
        if low != self._traced_low:
            self._traced_low = low
            trace.edge(LOW_SUPPLY, low, now, now)
        step = self._steps[0][0] if self._steps else FOREVER
        self.next_due = now if self._pending else min(step, self._next_reading)

    def follow(self, plan: Plan, now: int) -> None:
        """The supply's steps keep their times, but one that waited for an edge may be new."""
        overdue = [step for step in self._steps if step[0] <= now]
        self._steps = deque([*overdue, *(step for step in plan.voltages if step[0] > now)])
        self.next_due = min(self.next_due, now)

    def finish(self) -> None:
        for future in (*self._pending, self._supply.read()):
            future.result()


class OperatorTask:
    """A step by hand lies somewhere between the prompt and the answer, and is traced so."""

    def __init__(
        self, site: Site, plan: Plan, operator: Operator, patience: int, left: dict[str, bool]
    ) -> None:
        self._operator, self._patience, self._left = operator, patience, left
        self._site = site
        self._buttons = {name for name, each in site.signals.items() if each.worked_as == "button"}
        self._steps: deque[Change] = deque()
        self.follow(plan, -1)
        self._asked: tuple[Change, int] | None = None
        self._shift = int(plan.shift)
        self.next_due = self.lateness = 0

    def follow(self, plan: Plan, now: int) -> None:
        overdue = [step for step in self._steps if step.at <= now]
        later = (step for step in plan.by_hand if step.at > now)
        self._steps = deque(
            [*overdue, *(s for s in later if s.level or s.name not in self._buttons)]
        )

    def poll(self, now: int, trace: Tracing) -> None:
        if self._asked:
            step, since = self._asked
            answer = self._operator.answer()
            if answer is None and now - since <= self._patience:
                return
            if not answer:
                raise NotVerified(f"{step.name}: not wired, and the operator did not confirm")
            trace.edge(step.name, step.level, since, now)
            needed = step.at + self._shift if step.at < self._shift else step.at
            self.lateness = max(self.lateness, now - needed)
            if step.name in self._buttons:
                trace.edge(step.name, False, since, now)
            else:
                self._left[step.name] = step.level
            self._asked = None
        if self._steps and self._steps[0].at <= now:
            step = self._steps.popleft()
            self._asked = step, now
            self._operator.ask(instruction(self._site, step.name, step.level))

    def finish(self) -> None:
        if step := self._asked[0] if self._asked else next(iter(self._steps), None):
            raise NotVerified(f"{step.name}: the scenario ended before the operator confirmed")
