"""The one loop that holds a trace to the rules, and what it comes to."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import NamedTuple

from rig.checks.coverage import Coverage
from rig.checks.engine import Engine
from rig.checks.exemption import Terms
from rig.checks.facts import Facts
from rig.checks.finding import Finding, Limit
from rig.checks.result import Result, not_verified, rows_of, unjudged, weigh, worst_of_each
from rig.checks.rule import OWN_RULES, Rule
from rig.checks.rulebook import Observation, rulebook_of
from rig.checks.verdict import Verdict, rank
from rig.errors import NotVerified
from rig.model.site import Site
from rig.moved import keep_former_names


@dataclass(slots=True)
class Outcome:
    """Of one rule on one subject."""

    rule: Rule
    subject: object
    findings: list[Finding]
    lacking: NotVerified | None = None
    """Why it could not be judged to its end."""


def rules_of(site: Site) -> list[Rule]:
    rules = (*rulebook_of(site).rules, *OWN_RULES)
    return [rule for rule in rules if rule.requirements[0] in site.requirements]


def outcomes(
    facts: Facts,
    rules: Iterable[Rule],
    engine: Engine,
    require: Callable[[Rule, object], None] = lambda _rule, _subject: None,
) -> Iterator[Outcome]:
    """`require` raises NotVerified if the trace cannot speak for a rule."""
    for rule in rules:
        for subject in rule.subjects(facts.site) if rule.subjects else [None]:
            outcome = Outcome(rule, subject, [])
            try:
                require(rule, subject)
                for name in rule.reads:
                    if isinstance(name, str) and name not in facts.trace.samples:
                        facts.pulses(name)
                for owed in rule.function(facts, *[subject] * bool(rule.subjects)):
                    if isinstance(owed, Finding):
                        outcome.findings.append(owed)
                    elif owed:
                        outcome.findings += engine.findings(rule, owed)
            except NotVerified as reason:
                outcome.lacking = reason
            yield outcome


def _monitored(facts: Facts, engine: Engine) -> Iterator[Outcome]:
    site, account = facts.site, engine.account
    for monitor in rulebook_of(site).monitors:
        if monitor.requirement not in site.requirements:
            continue
        rows = (monitor.requirement,)
        outcome = Outcome(Rule(lambda: (), rows), None, [])
        try:
            for start, end, found in monitor.watch(site, facts.whole):
                account.owed.setdefault(rows, []).append((start, end))
                if isinstance(found, Terms):
                    account.lifted.setdefault(rows, []).append((start, end))
                    account.lift(found.name, start, end, rows)
                else:
                    outcome.findings.append(found)
        except NotVerified as reason:
            outcome.lacking = reason
        yield outcome


@dataclass
class Judgement:
    results: list[Result] = field(default_factory=list)
    coverage: Coverage = field(default_factory=Coverage)
    observations: list[Observation] = field(default_factory=list)


def assess(facts: Facts) -> Judgement:
    """Every coupled crossing is judged, whichever of them the facts are of."""
    found = Judgement()
    for each in facts.crossings:
        engine = Engine(each)
        found.results += _results(each, engine)
        found.coverage.add(each, engine.account)
        try:
            found.observations += rulebook_of(each.site).observe(each)
        except NotVerified:
            continue
    found.results = worst_of_each(found.results)
    return found


def judge(facts: Facts) -> list[Result]:
    """The results alone."""
    return worst_of_each(r for each in facts.crossings for r in _results(each, Engine(each)))


class _Weight(NamedTuple):
    order: tuple[int, int]
    verdict: Verdict
    limit: Limit
    finding: Finding
    outcome: Outcome


def _first_failed(kind: Iterable[_Weight]) -> int:
    return min(each.finding.decided_at for each in kind if each.verdict == "fail")


def _results(facts: Facts, engine: Engine) -> list[Result]:
    """The worst of each kind. A result is made only of those, since there are many findings."""
    site, results = facts.site, list[Result]()
    where = f"At crossing {site.number}. " if len(site.crossings) > 1 else ""
    kinds: dict[tuple[str, str], list[_Weight]] = {}
    tolerances = site.file.decision.tolerances_s
    known: dict[Sequence[str], list[str]] = {}
    for outcome in (*outcomes(facts, rules_of(site), engine), *_monitored(facts, engine)):
        for finding in outcome.findings:
            named = outcome.rule.requirements + finding.also
            weight = None
            for row in known.get(named) or known.setdefault(named, rows_of(site, named)):
                if not weight or tolerances:
                    verdict, limit = weigh(site, finding, row)
                    margin = limit.margins(finding.measured)[0]
                    weight = _Weight((rank(verdict), margin), verdict, limit, finding, outcome)
                kinds.setdefault((row, finding.what), []).append(weight)
        if outcome.lacking:
            rows = rows_of(site, outcome.rule.requirements)
            results += (unjudged(row, outcome.lacking, where) for row in rows)
    for (row, what), kind in kinds.items():
        _, verdict, limit, finding, outcome = min(kind, key=attrgetter("order"))
        if verdict == "not-verified":
            emptied = not_verified(row, f"its tolerance leaves no limit on {what}")
            results.append(replace(emptied, count=len(kind)))
            continue
        figures, rule = (finding.measured, limit, finding.at, len(kind)), outcome.rule
        results.append(
            Result(
                *(row, verdict, what, where + finding.detail, *figures),
                own=rule in OWN_RULES,
                crossing=site.number,
                reads=rule.reads,
                subject=outcome.subject,
                first_failed=_first_failed(kind) if verdict == "fail" else None,
            )
        )
    return results


keep_former_names(__name__)
