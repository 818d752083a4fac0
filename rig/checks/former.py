"""The way in which a lab's own checks were written before there were rules. They still judge."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import wraps
from operator import attrgetter
from typing import Any, TypeVar

from rig.checks.exemption import Duty, accepted_of
from rig.checks.facts import Facts
from rig.checks.finding import Finding
from rig.checks.owed import Never, Within
from rig.checks.rule import Rule, Subjects, add_rule
from rig.checks.rulebook import rulebook_of
from rig.checks.verdict import RunVerdict, overall
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import Timeline, any_of
from rig.units import seconds

Findings = Iterable[Finding | None]
F = TypeVar("F", bound=Callable[..., Findings])

_PARTS = ("lamps", "barriers", "road", "trains", "faults", "closures")
_RENAMED = {
    "orders": "presses",
    "barrier_signals": "barriers.signals",
    "require_barriers": "barriers.require",
    "road_lights": "road.lights",
    "trains_leaving_after": "trains.leaving_after",
    "barrier_trouble": "faults.at_barriers",
    "detector_trouble": "faults.at_detectors",
    "major_faults": "faults.major",
    "closures_after": "closures.after",
    "another_closure_at": "closures.another_at",
    "proving_closure": "closures.proving",
}
_LIFTED = {
    "may_stand_open": Duty.HOLD,
    "may_be_blind": Duty.WARN,
    "may_be_blocked": Duty.WARN,
    "hindered": Duty.CLOSE,
    "overridden": Duty.SEQUENCE,
    "upset": Duty.TIME_OUT,
    "misled": Duty.FOLLOW,
    "suspect": Duty.NO_FAULT,
    "excused": Duty.REST,
    "need_not_secure": Duty.SECURE,
    "need_never_secure": Duty.SECURE,
}
"""Each former timeline, and the duty whose exemptions have taken its place."""


class Story(Facts):
    def __getattr__(self, name: str) -> Any:
        if name in _LIFTED:
            return self.lifted(_LIFTED[name])
        if name in _RENAMED:
            return attrgetter(_RENAMED[name])(self)
        for part in () if name.startswith("_") or name in _PARTS else _PARTS:
            if hasattr(own := getattr(self, part), name):
                return getattr(own, name)
        raise AttributeError(name)

    def lifted(self, duty: Duty) -> Timeline:
        table = accepted_of(rulebook_of(self.site).exemptions, [duty])
        return any_of(each.when(self) for each in table)

    @property
    def oddities(self) -> Timeline:
        return self.lifted(Duty.RESET) | (self.faults.at_detectors | self.irregular).widest()

    @property
    def working(self) -> Timeline:
        return self.ready & ~self.lifted(Duty.INDICATE)

    @property
    def at_rest(self) -> Timeline:
        return self.closures.idle & ~self.lifted(Duty.REST)

    def never(self, what: str, wrong: Timeline, window: Timeline, note: str = "") -> Finding | None:
        doubt = seconds(self.site.file.decision.simultaneous_s)
        return Never(what, wrong, window, note).finding(self.end.lo, doubt)

    def within(
        self,
        what: str,
        trigger: Interval,
        response: Timeline,
        limit: int,
        until: Interval = NEVER,
        note: str = "",
    ) -> Finding | None:
        return Within(what, trigger, response, limit, until, note).finding(self.end.lo)


def check(*requirements: str, each: Subjects | None = None) -> Callable[[F], F]:
    def register(function: F) -> F:
        @wraps(function)
        def judge(facts: Facts, *subject: object) -> Findings:
            story = Story.__new__(Story)
            vars(story).update(vars(facts))
            vars(story).pop("crossings", None)
            return function(story, *subject)

        add_rule(Rule(judge, requirements, each))
        return function

    return register


def bearing_on(requirements: Iterable[str], *findings: Finding | None) -> Findings:
    also = tuple(requirements)
    return (replace(each, also=each.also + also) for each in findings if each)


def minor_causes(story: Story) -> Timeline:
    return story.faults.minor_causes


def undisturbed(story: Story) -> Timeline:
    return story.working & ~story.lifted(Duty.REST)


def passage_releases_only_with_a_known_direction(_: Story) -> Findings:
    """BOX-7 is a limitation that a controller may have, so nothing is owed here."""
    return ()


def run_verdict(cases: Iterable[Any], rows: Iterable[Any], troubles: Sequence[str]) -> RunVerdict:
    return overall((each.verdict for each in (*cases, *rows)), is_whole=not troubles)
