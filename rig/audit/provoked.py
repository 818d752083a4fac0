"""Whether a stretch put a row to the test. What must not happen is never seen in an idle log."""

from collections.abc import Callable

from rig.audit.story import LoggedStory
from rig.checks.rules.faults import minor_causes
from rig.checks.standing import Check, secured_lamps, towards_trains
from rig.model.parts import Side


def _detector_fault(story: LoggedStory) -> bool:
    return any(story.detector_trouble.during(c.due, c.end) for c in story.closures)


def _timed_out(story: LoggedStory) -> bool:
    return any(c.expiry.hi < min(c.end.lo, story.end.lo) for c in story.closures)


def _major_fault(story: LoggedStory) -> bool:
    return bool(story.major_faults)


def _minor_fault(story: LoggedStory) -> bool:
    return bool(minor_causes(story))


def _two_tracks_at_once(story: LoggedStory) -> bool:
    return any(story.another_closure_at(c, c.end) for c in story.closures if c.end)


_TRIALS: dict[str, Callable[[LoggedStory], bool]] = {
    "REL-2": _detector_fault,
    "WSR-3": _detector_fault,
    "TMO-1": _timed_out,
    "TMO-2": lambda story: any(closure.ending == "timed" for closure in story.closures),
    "TMO-5": _timed_out,
    "FLT-1": _major_fault,
    "FLT-2": _major_fault,
    "FLT-3": _minor_fault,
    "FLT-4": lambda story: _major_fault(story) or _minor_fault(story),
    "BOX-1": lambda story: bool(story.presses("b1.on")),
    "BOX-6": lambda story: bool(story.orders("b2.on", "b2.off", "remote.on")),
    "MTR-1": _two_tracks_at_once,
    "MTR-3": lambda story: bool(story.warning.held(story.limits.long_closure[0])),
    "LK-6": lambda story: bool(story.detector_stuck),
    "PWR-1": lambda _: False,  # a log has no voltages
}
"""The rows that are about a particular event, and that an ordinary closure says nothing of."""


def row_is_provoked(story: LoggedStory, row: str) -> bool:
    return row not in _TRIALS or (not story.lacks_of_the_line and _TRIALS[row](story))


def check_is_provoked(story: LoggedStory, check: Check, subject: object) -> bool:
    """An indication that never came has kept no condition, and a crossing at rest no rule."""
    if check.subjects in (secured_lamps, towards_trains) and isinstance(subject, str):
        return bool(story.showing(subject)) or _is_withheld(story, check)
    if isinstance(subject, Side) and check.requirements[0] == "ILK-2":
        return bool(story.known(subject.on_sight_contact))
    if isinstance(subject, str) and subject.startswith("log."):
        return any(rise.lo > 0 or fall for rise, fall in story.channels[subject])
    return bool(story.channels.warning or story.secured)


def _is_withheld(story: LoggedStory, check: Check) -> bool:
    """A switch or a fault that keeps secured away from a closure is a trial of its own."""
    return check.requirements != ("SEC-1",) and bool(story.channels.warning)
