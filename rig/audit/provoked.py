"""Whether a stretch put a row to the test. What must not happen is never seen in an idle log."""

from collections.abc import Callable

from rig.audit.facts import LoggedFacts
from rig.audit.needs import secured_lamps_and_h1
from rig.checks.rule import Rule
from rig.checks.subjects import secured_lamps, towards_trains
from rig.model.parts import Side
from rig.moved import keep_former_names


def _detector_fault(facts: LoggedFacts) -> bool:
    return any(facts.faults.at_detectors.during(c.due, c.end) for c in facts.closures)


def _timed_out(facts: LoggedFacts) -> bool:
    return any(c.expiry.hi < min(c.end.lo, facts.end.lo) for c in facts.closures)


def _major_fault(facts: LoggedFacts) -> bool:
    return bool(facts.faults.major)


def _minor_fault(facts: LoggedFacts) -> bool:
    return bool(facts.faults.minor_causes)


def _two_tracks_at_once(facts: LoggedFacts) -> bool:
    return any(facts.closures.another_at(c, c.end) for c in facts.closures if c.end)


_TRIALS: dict[str, Callable[[LoggedFacts], bool]] = {
    "REL-2": _detector_fault,
    "WSR-3": _detector_fault,
    "TMO-1": _timed_out,
    "TMO-2": lambda facts: any(closure.ending == "timed" for closure in facts.closures),
    "TMO-5": _timed_out,
    "FLT-1": _major_fault,
    "FLT-2": _major_fault,
    "FLT-3": _minor_fault,
    "FLT-4": lambda facts: _major_fault(facts) or _minor_fault(facts),
    "BOX-1": lambda facts: bool(facts.presses("b1.on")),
    "BOX-6": lambda facts: bool(facts.presses("b2.on", "b2.off", "remote.on")),
    "MTR-1": _two_tracks_at_once,
    "MTR-3": lambda facts: bool(facts.road.warning.held(facts.limits.long_closure[0])),
    "LK-6": lambda facts: bool(facts.trains.detector_stuck),
    "PWR-1": lambda _: False,  # a log has no voltages
}
"""The rows that are about a particular event, and that an ordinary closure says nothing of."""


def row_is_provoked(facts: LoggedFacts, row: str) -> bool:
    return row not in _TRIALS or (not facts.lacks_of_the_line and _TRIALS[row](facts))


def rule_is_provoked(facts: LoggedFacts, rule: Rule, subject: object) -> bool:
    """An indication that never came has kept no condition, and a crossing at rest no rule."""
    if rule.subjects in (secured_lamps, secured_lamps_and_h1, towards_trains) and isinstance(
        subject, str
    ):
        return bool(facts.lamps.showing(subject)) or _is_withheld(facts, rule)
    if isinstance(subject, Side) and rule.requirements[0] == "ILK-2":
        return bool(facts.known(subject.on_sight_contact))
    if isinstance(subject, str) and subject.startswith("log."):
        return any(rise.lo > 0 or fall for rise, fall in facts.channels[subject])
    return bool(facts.channels.warning or facts.secured)


def _is_withheld(facts: LoggedFacts, rule: Rule) -> bool:
    """A switch or a fault that keeps secured away from a closure is a trial of its own."""
    return rule.requirements != ("SEC-1",) and bool(facts.channels.warning)


keep_former_names(__name__)
