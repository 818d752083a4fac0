"""Hazards that the rulebook allows. They are told, and count against nobody."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.checks.closures import Closure
from rig.checks.line import RESETS, SWITCHES
from rig.checks.story import Story
from rig.errors import NotVerified
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import any_of
from rig.trace.trace import LOW_SUPPLY, Passage
from rig.units import SECOND


@dataclass(frozen=True)
class Observation:
    what: str
    source: str
    """The clause that allows it."""
    at_seconds: float
    detail: str

    @property
    def message(self) -> str:
        return f"{self.what} ({self.source}).\n{self.detail}"


def observe(story: Story) -> list[Observation]:
    try:
        return [
            found
            for each in story.crossings
            if "sodb" in each.site.features
            for found in (*_unprotected_trains(each), *_turning_barriers(each))
        ]
    except NotVerified:
        return []


def _unprotected_trains(story: Story) -> Iterator[Observation]:
    unprotected = ~(story.closed & story.warning)
    by_hand = any_of(map(story.known, (*RESETS, *SWITCHES))) | story.barrier_trouble
    closures = {id(each.train): c for c in story.closures for each in c.activations}
    for train in story.trace.passages:
        if train.nears is None or train.reaches_road is None:
            continue
        cleared = story.end if train.clears_road is None else exactly(train.clears_road)
        found = unprotected.during(exactly(train.reaches_road), cleared).first()
        if found.hi >= story.end.lo or by_hand.during(exactly(train.nears), found):
            continue
        closure = closures.get(id(train))
        if cause := _cause(story, train, closure, Interval(train.nears, found.hi)):
            told = "It had not been shown secured."
            for shown in (story.showing(name) for name in story.side_of(train).indications):
                if shown.during(exactly(train.nears), found):
                    told = f"It had been shown secured until {shown.last(found)}."
            detail = f"The road was not closed at {found}. Train: {train.train}. {told}"
            what = f"A train was on an open road, since {cause[0]}"
            yield Observation(what, cause[1], found.lo / SECOND, detail)


def _cause(
    story: Story, train: Passage, closure: Closure | None, approach: Interval
) -> tuple[str, str] | None:
    if story.known(LOW_SUPPLY).lately(story.limits.ready).at(approach):
        return "the controller had lost its supply", "SODB §8.1(2)"
    if closure and closure.ending == "timed":
        return "the timers had released the crossing", "SODB §1.6.3"
    if story.detector_trouble.at(approach):
        return "a detector had misled the controller", "SODB §1.5.2, §1.6.2"
    if closure and closure.train and closure.train is not train:
        return "the train ahead of it had released the crossing", "SODB §1.4.4"
    return None


def _turning_barriers(story: Story) -> Iterator[Observation]:
    for closure in story.closures if story.site.barriers else ():
        lowered = story.lowering.first(closure.earliest)
        soon = lowered.hi < closure.earliest.lo + story.limits.pre_warning
        if closure.train and soon and story.raising.at(lowered - story.limits.reaction):
            detail = f"They turned at {lowered}, with road users on their way. {closure.note}"
            what = "Rising barriers came down again with no new pre-warning"
            yield Observation(what, "SODB §1.4.4", lowered.lo / SECOND, detail)
