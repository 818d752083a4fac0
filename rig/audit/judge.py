"""Holds a log to the rules, one stretch at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from rig.audit import needs
from rig.audit.facts import LoggedFacts, facts_of, is_settled, remembers_the_past, unknown_past
from rig.audit.log import Log
from rig.audit.provoked import row_is_provoked, rule_is_provoked
from rig.audit.relays import relay_findings
from rig.audit.stretches import Stretch, beginning, burning_lamps, cut, flashed_lamps, pauses
from rig.audit.tally import Tally
from rig.checks.engine import Engine
from rig.checks.finding import Finding
from rig.checks.judge import Outcome, outcomes, rules_of
from rig.checks.result import Result, not_verified, results_of, rows_of, unjudged
from rig.checks.rule import Rule
from rig.checks.subjects import secured_lamps
from rig.errors import NotApplicable, NotWired
from rig.model.site import Site

_TRIES = 8
"""After so many pauses with something unsettled, a stretch must grow by half between tries."""
_LONGEST = 50_000
_MOST_PAUSES = 100
"""A stretch of so many changes or pauses is cut although something is unsettled."""

Judged = tuple[Result, needs.Excuse | None]


@dataclass
class Audit:
    tally: Tally
    flashed: set[str]
    stretches: int = 0
    closures: int = 0
    unjudged: tuple[tuple[int, int, str], ...] = ()
    """From when to when, and why."""


def audit_log(
    site: Site, log: Log, undisturbed: bool = False, states: frozenset[str] = frozenset()
) -> Audit:
    """`undisturbed`: what the log lacks stayed at rest. `states`: lamps logged as on or off."""
    audit = Audit(Tally(log.resolution, undisturbed), flashed_lamps(site, log) - states)
    for lamp, since in burning_lamps(site, log, audit.flashed).items():
        if lamp not in states and "SEQ-9" in site.requirements:
            why = f"{lamp} never flashes. If it is logged as a state, say so in a --map file."
            audit.tally.add(
                Result("SEQ-9", "inconclusive", "a steady lamp", why, at=0), None, since
            )
    place, past = beginning(site, log, audit.flashed)
    steps = [log.times[step.row] for step in log.steps]
    unsettled, tries, enough = False, 0, 0
    for stop in pauses(site, log, place):
        size, is_last, tries = stop - place.index, stop == len(log.changes), tries + 1
        must = is_last or size >= _LONGEST or tries >= _MOST_PAUSES
        if size < enough and not must:
            continue
        stretch = cut(site, log, place, stop)
        first, last = log.change(place.index)[0], log.change(stop - 1)[0]
        why = "the log begins within a closure" if past == "closure" or stretch.surprised else ""
        if any(first <= step <= last for step in steps):
            gap = any(step.is_gap and first <= log.times[step.row] <= last for step in log.steps)
            why = "the log has a gap" if gap else "the clock was set"
        if why:
            audit.unjudged += ((first, last, why),)
            unsettled = False
        else:
            told = facts_of(site, stretch, log.resolution, audit.flashed, unsettled)
            if past == "unknown" and any(map(remembers_the_past, told)):
                told = facts_of(site, stretch, log.resolution, audit.flashed, unsettled=True)
            settled = is_last or all(map(is_settled, told))
            if not settled and not must:
                enough = size * 3 // 2 if tries >= _TRIES else 0
                continue
            _judge_stretch(audit, stretch, told, is_last)
            unsettled = not settled
        past, place, tries, enough = "unknown" if why else "known", stretch.following, 0, 0
    return audit


def _judge_stretch(audit: Audit, stretch: Stretch, told: list[LoggedFacts], is_last: bool) -> None:
    audit.stretches += 1
    audit.closures += len(told[0].channels.warning.maybe)
    for facts in told:
        where = f"At crossing {facts.site.number}. " if len(told) > 1 else ""
        for result, excuse in _judge(facts):
            if is_last and result.verdict == "inconclusive" and not result.bounded:
                continue  # the log ends before the answer was due
            located = (
                replace(result, detail=where + result.detail)
                if where and not result.unwired
                else result
            )
            audit.tally.add(located, excuse, stretch.origin)


def _judge(facts: LoggedFacts) -> Iterator[Judged]:
    site = facts.site
    provoked = {row for row in site.requirements if row_is_provoked(facts, row)}
    rules = [_with_h1(facts, rule) for rule in rules_of(site)]
    engine = Engine(facts, [unknown_past])
    for outcome in outcomes(facts, rules, engine, partial(needs.require, facts)):
        for result, excuse in _results(facts, outcome):
            if result.verdict != "pass" or result.requirement in provoked:
                yield result, excuse
    if facts.lacks_of_the_line or not any(n in facts.channels for n in secured_lamps(site)):
        for row, finding, cause in relay_findings(facts):
            yield from ((result, cause) for result in results_of(site, finding, [row]))


def _with_h1(facts: LoggedFacts, rule: Rule) -> Rule:
    """H1 is one more thing that shows secured."""
    by_h1 = rule.subjects is secured_lamps and rule.requirements == ("SEC-1",)
    if by_h1 and "log.h1" in facts.channels:
        return replace(rule, subjects=needs.secured_lamps_and_h1)
    return rule


def _results(facts: LoggedFacts, outcome: Outcome) -> Iterator[Judged]:
    rule, subject, lacking = outcome.rule, outcome.subject, outcome.lacking
    if outcome.findings and not lacking:
        provoked = rule_is_provoked(facts, rule, subject)
        for finding in outcome.findings:
            for result, excuse in _weighed(facts, rule, subject, finding, provoked):
                yield replace(result, reads=rule.reads, subject=subject), excuse
        if copied := needs.copied(facts, rule):
            lacking = NotWired(needs.listed(copied))
    if lacking and not isinstance(lacking, NotApplicable):
        for row in rows_of(facts.site, rule.requirements):
            result = unjudged(row, lacking)
            yield (
                replace(result, detail=lacking.signal) if isinstance(lacking, NotWired) else result,
                None,
            )


def _weighed(
    facts: LoggedFacts, rule: Rule, subject: object, finding: Finding, provoked: bool
) -> Iterator[Judged]:
    if subject == "log.h1" and rule.subjects is needs.secured_lamps_and_h1:
        finding = replace(finding, also=())  # those rows are about the lamps and contacts
    for result in results_of(facts.site, finding, rule.requirements):
        if result.verdict == "fail":
            if needs.can_fail(facts, rule, subject):
                yield result, needs.excuse(facts, rule, subject, finding)
        elif not needs.can_pass(facts, rule, subject, finding):
            why = f"the log does not show enough for '{finding.what}' to pass"
            yield not_verified(result.requirement, why), None
        elif result.verdict == "inconclusive" and needs.is_too_coarse(facts, finding):
            why = f"the log is too coarse for {finding.what}"
            yield not_verified(result.requirement, why), None
        elif provoked or result.verdict != "pass":
            yield result, None
