"""How much of a trace was judged, and how much exempted."""

from dataclasses import dataclass, field

from rig.checks.engine import Account, Rows
from rig.checks.facts import Facts
from rig.checks.facts.open_calls import hidden
from rig.checks.result import rows_of
from rig.trace import spans
from rig.trace.interval import Interval, exactly
from rig.trace.spans import Spans
from rig.trace.trace import Passage
from rig.units import SECOND, counted


@dataclass(slots=True)
class Exempted:
    """One stretch in which an exemption lifted something."""

    name: str
    requirements: list[str]
    start_s: float
    end_s: float
    crossing: int | None = None
    """Where several are coupled."""
    trace: int | None = None
    """Its place among the traces of the case, from 0, where there are several."""

    @property
    def label(self) -> str:
        return f"{self.name}, crossing {self.crossing}" if self.crossing else self.name


@dataclass
class Trains:
    """A train counts once for each coupled crossing."""

    detectable: int = 0
    """It passed an activation point that was in order, to a controller that had its supply."""
    not_owed_warning: int = 0
    """Of those: an exemption lifted its warning, and none was owed as it reached the road."""

    @property
    def sentence(self) -> str:
        share = f"{self.not_owed_warning / max(self.detectable, 1):.1%}".replace("%", " %")
        trains = f"{self.not_owed_warning} of {counted(self.detectable, 'detectable train')}"
        return f"The duty to warn the road was lifted for {trains} ({share})."

    def __add__(self, other: "Trains") -> "Trains":
        return Trains(
            self.detectable + other.detectable, self.not_owed_warning + other.not_owed_warning
        )


@dataclass
class Coverage:
    exemptions: list[Exempted] = field(default_factory=list)
    seconds: dict[str, tuple[float, float]] = field(default_factory=dict)
    """For each requirement: judged, and exempted in whole or in part."""
    trains: Trains = field(default_factory=Trains)

    def include(self, other: "Coverage", times: int = 1) -> None:
        """Its seconds and its trains."""
        for row, (judged, exempted) in other.seconds.items():
            before = self.seconds.get(row, (0, 0))
            self.seconds[row] = before[0] + judged * times, before[1] + exempted * times
        self.trains += Trains(
            other.trains.detectable * times, other.trains.not_owed_warning * times
        )

    def add(self, facts: Facts, account: Account) -> None:
        site, end = facts.site, facts.end.lo
        crossing = site.number if len(site.crossings) > 1 else None
        for each in sorted(account.stretches.values(), key=lambda each: each.start):
            ends = max(each.start, 0) / SECOND, min(each.end, end) / SECOND
            if rows := sorted(rows_of(site, each.rows)):
                self.exemptions.append(Exempted(each.name, rows, *ends, crossing))
        lifted = _lengths(facts, account.lifted)
        for row, owed in _lengths(facts, account.owed).items():
            judged, exempted = self.seconds.get(row, (0, 0))
            self.seconds[row] = judged + owed - lifted.get(row, 0), exempted + lifted.get(row, 0)
        unwarned, warned = (spans.merged(sorted(e)) for e in (account.unwarned, account.warned))
        for train in facts.trace.passages:
            if (seen := _detected(facts, train)) is not None:
                until = max(train.reaches_road or 0, seen + SECOND + facts.trace.lateness)
                was_lifted = bool(spans.clipped(unwarned, seen, until + 1))
                self.trains += Trains(1, was_lifted and not spans.clipped(warned, until, until + 1))


def _lengths(facts: Facts, by_rows: dict[Rows, Spans]) -> dict[str, float]:
    by_row: dict[str, Spans] = {}
    for named, times in by_rows.items():
        for row in rows_of(facts.site, named):
            by_row.setdefault(row, []).extend(times)
    return {
        row: sum(end - start for start, end in spans.merged(sorted(times))) / SECOND
        for row, times in by_row.items()
    }


def _detected(facts: Facts, train: Passage) -> int | None:
    seen = train.in_platform if train.activates is None else train.activates
    if seen is None or seen > facts.end.lo or facts.unpowered.at(exactly(seen)):
        return None
    side = facts.trains.side_of(train)
    return None if hidden(facts, side).at(Interval(train.nears or seen, seen)) else seen
