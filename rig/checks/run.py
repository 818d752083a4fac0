"""A played scenario as a case sees it: conditions with plain names, and expectations of them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from rig.checks import reads
from rig.checks.coverage import Coverage
from rig.checks.facts import Facts
from rig.checks.finding import Finding
from rig.checks.owed import Never, Within
from rig.checks.reaction import Reaction, reactions
from rig.checks.reads import Group
from rig.checks.result import Result, results_of, unjudged
from rig.checks.rulebook import Observation
from rig.checks.situations import reached
from rig.checks.subjects import secured_lamps
from rig.errors import NotVerified, TimerTooShort, UsageError, suggest
from rig.model.parts import RailSignal, Side
from rig.scenario.events import Edge, require_times
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import Timeline, all_of, any_of
from rig.units import Duration, Happened, seconds

Actual = Callable[[Duration], Duration]
"""When a moment of the scenario came, after waits for an operator or at a signal."""


@dataclass(frozen=True)
class Condition:
    """Something that is true at some times. Combine with `&`, `|` and `~`."""

    name: str
    timeline: Callable[[], Timeline]
    reads: tuple[Group | str, ...] = ()

    def __invert__(self) -> "Condition":
        return Condition(f"not {self.name}", lambda: ~self.timeline(), self.reads)

    def __and__(self, other: "Condition") -> "Condition":
        return Condition(
            f"{self.name} and {other.name}",
            lambda: self.timeline() & other.timeline(),
            self.reads + other.reads,
        )

    def __or__(self, other: "Condition") -> "Condition":
        return Condition(
            f"{self.name} or {other.name}",
            lambda: self.timeline() | other.timeline(),
            self.reads + other.reads,
        )

    def __bool__(self) -> bool:
        # `assert run.road.closed` would pass whatever had happened.
        raise UsageError(f"'{self.name}' changes over time: use run.expect(...) on it")


@dataclass(frozen=True)
class Value:
    """One of the lab's analogue signals, in its own unit."""

    name: str
    _facts: Facts

    def above(self, least: float) -> Condition:
        return self._where(f"above {self._figure(least)}", lambda value: value > least)

    def below(self, most: float) -> Condition:
        return self._where(f"below {self._figure(most)}", lambda value: value < most)

    def between(self, least: float, most: float) -> Condition:
        ends = f"from {self._figure(least)} to {self._figure(most)}"
        if least > most:
            raise UsageError(f"{ends}: give the lower figure first")
        return self._where(ends, lambda value: least <= value <= most)

    def _figure(self, figure: float) -> str:
        """A value beyond the range reads as its end, so a limit out there could not be judged."""
        declared = self._facts.site.analogue[self.name]
        low, high = declared.ends
        if not low < figure < high:
            raise UsageError(f"a limit of {self.name} must lie inside its {low:g} to {high:g}")
        return f"{figure:g} {declared.unit}"

    def _where(self, words: str, test: Callable[[float], bool]) -> Condition:
        return Condition(
            f"{self.name} {words}", lambda: self._facts.where(self.name, test), (self.name,)
        )


def _by_the_barriers(
    facts: Facts, name: str, timeline: Callable[[], Timeline], *read: Group | str
) -> Condition:
    """One that no controller could bring about with a wire of a barrier missing."""

    def guarded() -> Timeline:
        facts.barriers.require()
        return timeline()

    return Condition(name, guarded, read or reads.ROAD)


class Road:
    def __init__(self, facts: Facts) -> None:
        lights = facts.site.road_lights
        self.warned = Condition(
            "road lights flashing", lambda: all_of(map(facts.lamps.flashing, lights)), lights
        )
        self.open = _by_the_barriers(
            facts,
            "road open",
            lambda: facts.barriers.all_up & ~facts.road.warning & ~facts.known("bell"),
        )
        # Without barriers, the road lights stand in for them.
        self.barriers_down, self.barriers_up = self.warned, self.open
        self.opening = Condition("road lights out", lambda: facts.road.opening, lights)
        if facts.site.barriers:
            self.barriers_down = Condition(
                "barriers down", lambda: facts.barriers.all_down, (reads.BARRIERS,)
            )
            self.barriers_up = _by_the_barriers(facts, "barriers up", lambda: facts.barriers.all_up)
            self.opening = _by_the_barriers(facts, "a barrier rising", lambda: facts.road.opening)
        self.closed = Condition(
            "road closed", (self.barriers_down & self.warned).timeline, reads.ROAD
        )


class Run:
    def __init__(
        self,
        facts: Facts,
        requirements: Sequence[str],
        end: Duration,
        actual: Actual = Duration,
        edges: Mapping[Edge, int] | None = None,
    ) -> None:
        """`edges` are those that events waited for; None in a dry run."""
        self._edges = edges
        self._facts, self.requirements, self._actual = facts, requirements, actual
        self.site = facts.site
        self.results: list[Result] = []
        self.observations: list[Observation] = []
        self.coverage = Coverage()
        self.unfinished: set[Expectation] = set()
        self.road = Road(facts)
        self.end, self.trace = end, facts.whole

    @property
    def situations(self) -> int:
        return reached(self._facts)

    @property
    def reactions(self) -> list[Reaction] | None:
        return reactions(self._facts)

    @cached_property
    def overtaken(self) -> Interval:
        """When a timer 1 that is shorter than the rulebook's may first have run out.

        From then on the crossing is not where the case meant it to be. The rules still
        judge it, but what the case itself expects holds only for the rows on the timers.
        """
        facts = self._facts
        closures = facts.closures if facts.limits.timer_1_is_short else ()
        return earliest(NEVER, *(c.expiry for c in closures if facts.closures.may_expire(c)))

    @property
    def was_reset(self) -> bool:
        """False where a `Reset` was left out, for want of a B1 "off" to press."""
        return bool(self._facts.presses("b1.off"))

    def when(self, edge: Edge) -> Duration:
        """The moment of an edge that one of the events waited for."""
        if self._edges is not None and edge not in self._edges:
            raise UsageError(f"no event of this scenario waited for the {edge}")
        return Happened(self._edges[edge] if self._edges else 0)

    def secured(self, side: Side) -> Condition:
        """Every signal towards a train from this side shows secured, as does its contact."""
        facts = self._facts.crossings[side.site.number - 1]

        def everywhere() -> Timeline:
            shown = all_of(map(facts.lamps.showing_secured, side.signals))
            return shown & facts.level(side.secured_contact) if side.main_signal else shown

        return _by_the_barriers(facts, f"secured towards {side}", everywhere, *side.indications)

    def shows_secured(self, signal: RailSignal) -> Condition:
        facts = self._facts
        return _by_the_barriers(
            facts, f"{signal} secured", lambda: facts.lamps.showing_secured(signal), *signal.lamps
        )

    @property
    def any_white(self) -> Condition:
        whites = self._facts.site.whites
        return _by_the_barriers(
            self._facts,
            "a white lamp lit",
            lambda: any_of(map(self._facts.lamps.lit, whites)),
            *whites,
        )

    def signal(self, name: str) -> Condition:
        return self._of_a_signal(name, name, self._facts.level)

    def flashing(self, lamp: str) -> Condition:
        return self._of_a_signal(f"{lamp} flashing", lamp, self._facts.lamps.flashing)

    def value(self, name: str) -> Value:
        if name not in (known := self._facts.site.analogue):
            raise UsageError(f"unknown analogue signal '{name}'. {suggest(name, known)}")
        return Value(name, self._facts)

    def _of_a_signal(self, words: str, name: str, read: Callable[[str], Timeline]) -> Condition:
        site = self._facts.site
        names = (*site.own_stimuli, *site.own_responses)

        def timeline() -> Timeline:
            if name in site.analogue:
                raise UsageError(f"{name} is analogue: use run.value(...)")
            if name not in names and name not in site.own_absent:
                raise UsageError(f"unknown signal '{name}'. {suggest(name, names)}")
            return read(name)

        if name in secured_lamps(site) or name.startswith(("barrier.", "remote.", "log.")):
            return _by_the_barriers(self._facts, words, timeline, name)
        return Condition(words, timeline, (name,))

    def expect(self, condition: Condition, *requirements: str) -> "Expectation":
        """It counts for the requirements named here, or else for all that the case verifies."""
        rows = [self._facts.site.catalogue.known(row) for row in requirements] or self.requirements
        if not rows:
            raise UsageError("name a requirement, here or in the case's `verifies` marker")
        return Expectation(self, self._facts, condition, rows, self._actual)


class Expectation:
    def __init__(
        self, run: Run, facts: Facts, condition: Condition, rows: Sequence[str], actual: Actual
    ) -> None:
        self._run, self._facts, self._condition = run, facts, condition
        self._rows, self._actual, self._end = rows, actual, facts.end.lo
        run.unfinished.add(self)

    def throughout(self, start: Duration, end: Duration) -> None:
        self._exclude(f"'{self._condition.name}' interrupted", ~self._condition, start, end)

    def never(self, start: Duration, end: Duration) -> None:
        self._exclude(self._condition.name, self._condition, start, end)

    def within(self, limit: Duration, *, after: Duration) -> None:
        require_times(limit)
        what, trigger = f"time to '{self._condition.name}'", self._moment(after)
        self._leave_out_if(trigger.hi + limit > self._overtaken.lo)
        self._record(
            what,
            lambda: Within(what, trigger, self._condition.timeline(), limit).finding(self._end),
        )

    @property
    def _overtaken(self) -> Interval:
        rows = (self._facts.site.catalogue.requirements[row] for row in self._rows)
        return NEVER if any("timed-release" in row.needs for row in rows) else self._run.overtaken

    def _leave_out_if(self, too_late: bool) -> None:
        if too_late:
            self._add(unjudged(row, TimerTooShort()) for row in self._rows)
            self._rows = ()

    def _moment(self, planned: Duration) -> Interval:
        require_times(planned)
        moment = int(planned if isinstance(planned, Happened) else self._actual(planned))
        return Interval(moment, moment + self._facts.trace.lateness)

    def _exclude(self, what: str, wrong: Condition, start: Duration, end: Duration) -> None:
        since, until = self._moment(start), exactly(self._moment(end).lo)
        self._leave_out_if(since.hi >= self._overtaken.lo)
        until = earliest(until, self._overtaken)
        doubt = seconds(self._facts.site.file.decision.simultaneous_s)
        window, note = Timeline.between(since, until), f"Watched from {since} to {until}."
        self._record(
            what, lambda: Never(what, wrong.timeline(), window, note).finding(self._end, doubt)
        )
        if until.lo > self._facts.end.lo:
            self._unjudged(what, "the scenario ends before the time to be watched does")

    def _record(self, what: str, look: Callable[[], Finding | None]) -> None:
        self._run.unfinished.discard(self)
        try:
            finding = look()
        except NotVerified as reason:
            self._add(unjudged(row, reason) for row in self._rows)
            return
        if finding:
            self._add(results_of(self._facts.site, finding, self._rows))
        else:
            self._unjudged(what, "the time to be watched is empty, or outside the scenario")

    def _unjudged(self, what: str, why: str) -> None:
        self._add(Result(row, "inconclusive", what, why) for row in self._rows)

    def _add(self, results: Iterable[Result]) -> None:
        self._run.results += [
            replace(each, own=True, reads=self._condition.reads) for each in results
        ]
