"""The closures of one crossing in turn, and what follows from their order."""

from collections.abc import Iterator
from functools import cached_property

from rig.checks.facts.activations import Calls
from rig.checks.facts.closure import Closure, closures, in_turn
from rig.checks.facts.holds import Hold, holds
from rig.checks.facts.line import Line
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.moments import from_on
from rig.trace.timeline import Timeline
from rig.trace.trace import faulted


class Closures(list[Closure]):
    def __init__(self, line: Line, calls: Calls) -> None:
        self._line, self._calls, self._limits = line, calls, line.limits
        found = closures(line, calls.activations)
        ends = [latest(c.end, *(hold.at_most_until for hold in self.holds(c))) for c in found]
        super().__init__(in_turn(found, ends))

    def after(self, moment: int) -> Iterator[Closure]:
        """Those that cannot have begun by a moment."""
        due_later = from_on(self, moment, lambda closure: closure.due.lo)
        return (closure for closure in due_later if closure.earliest.lo > moment)

    def next_call(self, moment: Interval) -> Interval:
        """The soonest start of the next closure that is called for after a moment."""
        due_later = from_on(self, moment.lo, lambda closure: closure.due.lo)
        return next((c.earliest for c in due_later if c.called.lo > moment.lo), NEVER)

    def another_at(self, closure: Closure, moment: Interval) -> bool:
        """Whether another track has the road closed."""
        others = self._line.remembered(
            ("closures beside", closure.track),
            lambda: Timeline.of((c.earliest, c.release) for c in self if c.track != closure.track),
        )
        return others.at(moment)

    def holds(self, closure: Closure) -> list[Hold]:
        return holds(self._line, self._calls, closure)

    def proving(self, cause_gone: Interval) -> Closure | None:
        """The first whole passage after a repair: the latest that a major fault may last."""
        later, road = self.after(cause_gone.hi - 1), self._line.road
        released = (road.opening | ~road.warning).first(cause_gone)
        whole = (c for c in later if released.lo <= c.called.hi and c.next.lo >= c.end.lo)
        return next((closure for closure in whole if closure.ending == "passed"), None)

    def proved(self, cause_gone: Interval) -> Interval:
        """When the crossing is at rest after that passage."""
        proving = self.proving(cause_gone)
        return proving.release + self._limits.reopening if proving else NEVER

    def may_expire(self, closure: Closure) -> bool:
        """Timer 1 runs on until the release, which may come a little after its cause."""
        return closure.expiry.lo < closure.end.hi + self._limits.release

    def surely_expired(self, closure: Closure) -> Interval:
        """The latest that timer 1 can run out."""
        if "timed-release" not in self._line.site.features:
            return NEVER
        return closure.restarted + self._limits.reaction + self._limits.timer_1[1]

    def settled(self, cause: Interval) -> Interval:
        """When the crossing must be at rest after a cause of release."""
        up = self._line.barriers.all_up.first(cause + self._limits.release)
        return earliest(up + self._limits.lamp_reaction, cause + self._limits.reopening)

    @cached_property
    def idle(self) -> Timeline:
        """Nothing has called for the crossing."""
        self._line.barriers.require()
        busy = Timeline.of((c.earliest, self.settled(c.release)) for c in self)
        return self._line.ready & ~busy.widest()

    def opened(self, closure: Closure) -> Timeline:
        """Within a closure: a lowered barrier is told to rise, or the road lights have stopped."""
        return self._line.remembered(("opened", id(closure)), lambda: self._opened(closure))

    def _opened(self, closure: Closure) -> Timeline:
        line, reaction = self._line, self._limits.reaction
        due, end = closure.due, closure.end + self._limits.reopening
        warned = exactly(line.road.lights.first(due).hi)
        found = line.road.lights_out.during(warned, end)
        since = self._own_lowering_from(due)
        for barrier in line.site.barriers:
            # Until the call has been seen, the closure before may still be held, and then let go.
            lowered = line.level(barrier.lower).first(since + reaction)
            stuck = line.known(faulted(barrier.name)).at(since)
            if line.barriers.down(barrier).at(since + reaction) and not stuck:
                lowered = earliest(lowered, since + reaction)
            found |= line.barriers.told_to_rise(barrier).during(exactly(lowered.hi), end)
        return found

    def _own_lowering_from(self, due: Interval) -> Interval:
        """Barriers that are let go from a forced lowering may rise until the pre-warning ends."""
        if forced := self._line.known("b1.force_down"):
            limits = self._limits
            ends = (end for _, end in forced.episodes() if end.hi + limits.reaction >= due.lo)
            last = due + limits.securing - limits.slowest_barrier + limits.reaction
            return latest(due, *(end + limits.reaction for end in ends if end.lo <= last.hi))
        return due
