"""Hazards that the rulebook allows. They are told, and count against nobody."""

from collections.abc import Iterator

from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.facts.line import RESETS, SWITCHES
from rig.checks.rulebook import Observation
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import any_of
from rig.trace.trace import LOW_SUPPLY, Passage
from rig.units import SECOND


def observe(facts: Facts) -> list[Observation]:
    return [*_unprotected_trains(facts), *_turning_barriers(facts)]


def _unprotected_trains(facts: Facts) -> Iterator[Observation]:
    unprotected = ~(facts.road.closed & facts.road.warning)
    by_hand = any_of(map(facts.known, (*RESETS, *SWITCHES))) | facts.faults.at_barriers
    closures = {id(each.train): c for c in facts.closures for each in c.activations}
    for train in facts.trace.passages:
        if train.nears is None or train.reaches_road is None:
            continue
        cleared = facts.end if train.clears_road is None else exactly(train.clears_road)
        found = unprotected.during(exactly(train.reaches_road), cleared).first()
        if found.hi >= facts.end.lo or by_hand.during(exactly(train.nears), found):
            continue
        closure = closures.get(id(train))
        if cause := _cause(facts, train, closure, Interval(train.nears, found.hi)):
            told = "It had not been shown secured."
            for shown in (
                facts.lamps.showing(name) for name in facts.trains.side_of(train).indications
            ):
                if shown.during(exactly(train.nears), found):
                    told = f"It had been shown secured until {shown.last(found)}."
            detail = f"The road was not closed at {found}. Train: {train.train}. {told}"
            what = f"A train was on an open road, since {cause[0]}"
            yield Observation(what, cause[1], found.lo / SECOND, detail)


def _cause(
    facts: Facts, train: Passage, closure: Closure | None, approach: Interval
) -> tuple[str, str] | None:
    if facts.known(LOW_SUPPLY).lately(facts.limits.ready).at(approach):
        return "the controller had lost its supply", "SODB §8.1(2)"
    if closure and closure.ending == "timed":
        return "the timers had released the crossing", "SODB §1.6.3"
    if facts.faults.at_detectors.at(approach):
        return "a detector had read wrongly", "SODB §1.5.2, §1.6.2"
    if closure and closure.train and closure.train is not train:
        return "the train ahead of it had released the crossing", "SODB §1.4.4"
    return None


def _turning_barriers(facts: Facts) -> Iterator[Observation]:
    for closure in facts.closures if facts.site.barriers else ():
        lowered = facts.barriers.lowering.first(closure.earliest)
        soon = lowered.hi < closure.earliest.lo + facts.limits.pre_warning
        if closure.train and soon and facts.barriers.raising.at(lowered - facts.limits.reaction):
            detail = f"They turned at {lowered}, with road users on their way. {closure.note}"
            what = "Rising barriers came down again with no new pre-warning"
            yield Observation(what, "SODB §1.4.4", lowered.lo / SECOND, detail)
