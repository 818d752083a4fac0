"""Applies the exemptions to what the rules say is owed, and keeps account of both."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from rig.checks.exemption import Duty, Exemption, accepted_of
from rig.checks.facts import Facts
from rig.checks.finding import Finding
from rig.checks.owed import Measured, Never, Series, Within
from rig.checks.rule import Rule
from rig.checks.rulebook import rulebook_of
from rig.trace import spans
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.spans import Spans
from rig.trace.timeline import Timeline, any_of
from rig.units import seconds

Rows = tuple[str, ...]
"""Requirements, or grounds that stand for some."""


@dataclass
class Stretch:
    """One time in which an exemption lifted something."""

    name: str
    start: int
    end: int
    rows: set[str] = field(default_factory=set)


@dataclass
class Account:
    """Of one crossing in one trace."""

    owed: dict[Rows, Spans] = field(default_factory=dict)
    lifted: dict[Rows, Spans] = field(default_factory=dict)
    stretches: dict[tuple[str, int], Stretch] = field(default_factory=dict)
    unwarned: Spans = field(default_factory=list)
    """Where a duty to warn the road was lifted."""
    warned: Spans = field(default_factory=list)
    """Where one was judged."""

    def lift(self, name: str, start: int, end: int, rows: Rows) -> None:
        stretch = self.stretches.setdefault((name, start), Stretch(name, start, end))
        stretch.end = max(stretch.end, end)
        stretch.rows.update(rows)


_accepted = lru_cache(maxsize=512)(accepted_of)


class Engine:
    def __init__(self, facts: Facts, more: Sequence[Exemption] = ()) -> None:
        """`more` count as rows of the rulebook's table."""
        self._facts, self._end = facts, facts.end.lo
        self._table = (*rulebook_of(facts.site).exemptions, *more)
        self._simultaneous = seconds(facts.site.file.decision.simultaneous_s)
        self._in_force: dict[object, tuple[Timeline, list[tuple[Exemption, Timeline]]]] = {}
        self.account = Account()

    def findings(self, rule: Rule, owed: Never | Within | Measured | Series) -> Iterable[Finding]:
        """What is left of it, held against the trace."""
        key = rule.exempt, tuple(owed.covers)
        exempt, accepted = self._in_force.get(key) or self._gather(*key)
        if isinstance(owed, Series):
            return self._series(rule, owed, exempt, accepted)
        if isinstance(owed, Never):
            found, whole, lifted = self._never(owed, exempt)
        elif isinstance(owed, Within):
            found, whole, lifted = self._within(owed, exempt)
        else:
            start, end = (owed.since or owed.at).lo, owed.at.hi + 1
            took = max(owed.figure.lo, 0) if owed.limit.unit == "s" else 0
            whole = [(max(min(start, end - took), 0), end)]
            lifted = whole if spans.clipped(exempt.maybe, start, end) else []
            found = None if lifted else owed.finding()
        if whole:
            since = owed.since or (
                owed.trigger
                if isinstance(owed, Within)
                else owed.at
                if isinstance(owed, Measured)
                else None
            )
            self._enter(rule, rule.requirements + tuple(owed.also), whole, lifted, accepted, since)
        return (found,) if found else ()

    def _gather(
        self, exempt: tuple[Duty | Exemption, ...], covers: tuple[int, ...]
    ) -> tuple[Timeline, list[tuple[Exemption, Timeline]]]:
        facts = self._facts
        crossings = dict.fromkeys([facts, *(facts.crossings[number - 1] for number in covers)])
        table = _accepted(self._table, exempt)
        accepted = [(each, when) for c in crossings for each in table if (when := each.when(c))]
        self._in_force[exempt, covers] = found = any_of(when for _, when in accepted), accepted
        return found

    def _never(self, owed: Never, exempt: Timeline) -> tuple[Finding | None, Spans, Spans]:
        whole, lifted = spans.clipped(owed.window.maybe, 0, self._end), Spans()
        if whole and exempt:
            if owed.since:
                exempt = Timeline.between(exempt.first(owed.since))
            if lifted := spans.intersection(whole, exempt.maybe):
                owed = replace(owed, window=owed.window & ~exempt)
        return owed.finding(self._end, self._simultaneous) if whole else None, whole, lifted

    def _within(self, owed: Within, exempt: Timeline) -> tuple[Finding | None, Spans, Spans]:
        if not (found := owed.finding(self._end)):
            return None, [], []
        whole = [(found.at, min(owed.trigger.hi + owed.limit + 1, self._end))]
        if not exempt or not (lapses := exempt.first(owed.since or owed.trigger)):
            return found, whole, []
        left = replace(owed, until=earliest(owed.until, lapses)).finding(self._end)
        at_once = lapses.lo <= owed.trigger.lo
        return (left, whole, []) if left and not at_once else (None, whole, whole)

    def _series(
        self,
        rule: Rule,
        owed: Series,
        exempt: Timeline,
        accepted: Sequence[tuple[Exemption, Timeline]],
    ) -> Iterable[Finding]:
        whole = [(start.lo, end.hi) for _, start, end in owed.figures]
        lifted = [span for span in whole if spans.clipped(exempt.maybe, *span)] if exempt else []
        self._enter(rule, rule.requirements, whole, lifted, accepted, None)
        gone = {start for start, _ in lifted}
        return replace(owed, figures=[f for f in owed.figures if f[1].lo not in gone]).findings()

    def _enter(
        self,
        rule: Rule,
        rows: Rows,
        whole: Spans,
        lifted: Spans,
        accepted: Sequence[tuple[Exemption, Timeline]],
        since: Interval | None,
    ) -> None:
        account = self.account
        account.owed.setdefault(rows, []).extend(whole)
        if Duty.WARN in rule.exempt:
            account.warned += spans.intersection(whole, spans.complement(lifted))
        if not lifted:
            return
        account.lifted.setdefault(rows, []).extend(lifted)
        for exemption, when in accepted:
            for start, end in [(since.lo, lifted[-1][1])] if since else lifted:
                for stretch in _touching(when, start, end):
                    last = max(stretch[1], end) if since else stretch[1]
                    account.lift(exemption.terms.name, stretch[0], last, rows)
                    if Duty.WARN in rule.exempt and Duty.WARN in exemption.lifts:
                        account.unwarned += lifted


def _touching(when: Timeline, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Whole, and not clipped."""
    for inside, _ in spans.clipped(when.maybe, start, end):
        gaps = ~when
        yield gaps.last(exactly(inside + 1)).lo, gaps.first(exactly(inside)).lo
