"""A finding as a verdict on one requirement."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rig.checks.finding import MICRO, Finding, Limit, decide
from rig.checks.reads import Group, signals_of
from rig.checks.rulebook import rulebook_of
from rig.checks.terminals import terminals_of
from rig.checks.verdict import Verdict, rank
from rig.errors import NotApplicable, NotVerified, NotWired, TimerTooShort
from rig.model.site import Site
from rig.trace.interval import Interval
from rig.units import FOREVER, seconds


@dataclass(slots=True)
class Result:
    requirement: str
    verdict: Verdict
    what: str
    detail: str = ""
    measured: Interval | None = None
    limit: Limit | None = None
    at: int | None = None
    count: int = 1
    """How many findings of this kind it is the worst of."""
    own: bool = False
    """A case expected it, or a check of the lab's. Only the others follow from the trace alone."""
    applies: bool = True
    """False if it is not verified because the site lacks what the check reads."""
    crossing: int = 1
    unwired: bool = False
    """It is not verified for want of a signal."""
    timer_too_short: bool = False
    """It does not apply because timer 1 overtook the case."""
    reads: tuple[Group | str, ...] = ()
    subject: object = None
    first_failed: int | None = None
    """When the first failure of this kind came. `at` is of the worst."""
    trace: int | None = None
    """The place of its scenario, in a case that plays several."""

    @property
    def margin(self) -> int:
        return self.limit.margins(self.measured)[0] if self.limit and self.measured else 0

    @property
    def bounded(self) -> bool:
        return self.measured is not None and self.measured.hi - self.measured.lo < FOREVER // 2

    def reading(self) -> str:
        if self.measured is None or self.limit is None:
            return ""
        if self.limit.absolute and self.verdict == "pass":
            return "not seen"
        low, high = _figures(self.measured, self.limit)
        if not self.bounded:
            if self.measured.lo < 0:
                return "not at all"
            cut_short = ", when the trace ended" if self.verdict != "fail" else ""
            return f"not yet after {low} s{cut_short}"
        figure = f"{low if low == high else f'{low} to {high}'} {self.limit.unit}"
        return f"for {figure}" if self.limit.absolute else figure

    def message(self, site: Site) -> str:
        head = f"{self.requirement} ({site.catalogue.requirements[self.requirement].source})"
        text = f"{head} {self.what}: {self.detail}"
        if self.limit is not None:
            text = f"{head} {self.what}: {self.reading()}, {self.limit}.\n{self.detail}".strip()
        if self.verdict == "pass":
            return text
        crossing = site.crossings[self.crossing - 1]
        signals = signals_of(crossing, self.reads, self.subject) if self.limit else ()
        return f"{text}\n{terminals_of(crossing, signals)}".strip()


def _figures(measured: Interval, limit: Limit) -> tuple[str, str]:
    """With as many decimals as it takes to tell a figure from its limit."""
    gaps = [
        abs(v - end)
        for v in (measured.lo, measured.hi)
        for end in (limit.least, limit.most)
        if end is not None
    ]
    closest = min((gap for gap in gaps if gap), default=MICRO)
    decimals = max(2 if limit.unit == "s" else 1, 7 - len(str(closest)))
    return f"{measured.lo / MICRO:.{decimals}f}", f"{measured.hi / MICRO:.{decimals}f}"


def rows_of(site: Site, named: Iterable[str]) -> list[str]:
    """The site's own requirements among some, or among those that grounds stand for."""
    by_ground = rulebook_of(site).rows_by_ground
    rows = (row for name in named for row in by_ground.get(name, (name,)))
    return [row for row in dict.fromkeys(rows) if row in site.requirements]


def weigh(site: Site, finding: Finding, row: str) -> tuple[Verdict, Limit]:
    """Under the row's tolerance and the site's decision rule."""
    decision, limit = site.file.decision, finding.limit
    if tolerance := decision.tolerances_s.get(row):
        limit = limit.widened(seconds(tolerance))
        if limit.most is None and (finding.limit.least or 0) > 0 >= (limit.least or 0):
            return "not-verified", limit
    return decide(finding, limit, decision.rule), limit


def result_of(site: Site, finding: Finding, row: str) -> Result:
    verdict, limit = weigh(site, finding, row)
    if verdict == "not-verified":
        return not_verified(row, f"its tolerance leaves no limit on {finding.what}")
    figures = finding.measured, limit, finding.at
    result = Result(row, verdict, finding.what, finding.detail, *figures, crossing=site.number)
    result.first_failed = finding.decided_at if verdict == "fail" else None
    return result


def results_of(site: Site, finding: Finding, requirements: Iterable[str]) -> Iterator[Result]:
    return (result_of(site, finding, row) for row in rows_of(site, (*requirements, *finding.also)))


def unjudged(requirement: str, reason: NotVerified, where: str = "") -> Result:
    if isinstance(reason, NotApplicable):
        result = Result(requirement, "not-verified", f"not applicable: {reason}", str(reason))
        return replace(result, applies=False, timer_too_short=isinstance(reason, TimerTooShort))
    result = not_verified(requirement, f"{where}{reason}")
    return replace(result, unwired=isinstance(reason, NotWired))


def not_verified(requirement: str, reason: str) -> Result:
    return Result(requirement, "not-verified", "not verified", reason)


def of_scenarios(found: Sequence[Iterable[Result]]) -> list[Result]:
    """The results of a case's scenarios. Where there are several, each says which it is of."""
    if len(found) == 1:
        return list(found[0])
    return [replace(each, trace=place) for place, results in enumerate(found) for each in results]


def worst_of_each(results: Iterable[Result]) -> list[Result]:
    """One result for each kind of finding: the gravest, or else the closest to its limit."""
    kinds: dict[tuple[str, str], list[Result]] = {}
    for result in results:
        kinds.setdefault((result.requirement, result.what), []).append(result)
    return [kind[0] if len(kind) == 1 else _worst(kind) for kind in kinds.values()]


def _worst(kind: list[Result]) -> Result:
    worst = min(kind, key=lambda result: (rank(result.verdict), result.margin))
    first = worst.first_failed
    if first is not None:
        alike = (each.first_failed for each in kind if each.trace == worst.trace)
        first = min(moment for moment in alike if moment is not None)
    return replace(worst, count=sum(result.count for result in kind), first_failed=first)
