"""The times that the controller opened the road, and what the motorist time makes of them."""

from bisect import bisect_right
from dataclasses import dataclass

from rig.checks.facts.line import Line
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.moments import from_on

FIRST_MESSAGE = "street_lights.first_message"


@dataclass(frozen=True)
class Opening:
    began: Interval
    open: Interval
    """The barriers are up; if none had to rise, the last flash has ended."""
    warned_again: Interval


def warning_start(line: Line, since: Interval) -> Interval:
    """When the road lights began, from `since` on.

    A free-running flasher may begin in its dark phase. Where the bells came first, by no more
    than the lights' own dark phase, they tell the true moment.
    """
    lit = line.road.lights.first(since)
    bell = line.known("bell").first(since)
    if not lit or bell.lo >= lit.lo:
        return lit
    soon = lit + 3 * line.limits.flash_period
    gaps = (~line.road.lights.during(lit, soon)).maybe[1:-1]
    dark = min(max((end - start for start, end in gaps), default=0), line.limits.dark_phase)
    return earliest(lit, latest(bell, lit - dark))


def openings(line: Line) -> list[Opening]:
    found: list[Opening] = []
    # A release during the pre-warning moves no barrier.
    released = line.road.opening | (~line.road.warning).soon(line.limits.lamp_reaction)
    starts = [start for start, _ in released.episodes() if 0 < start.lo < line.end.lo]
    for began in starts:
        if found and began.lo < found[-1].warned_again.lo:
            continue  # one more barrier of the same opening
        up = line.barriers.all_up.first(began)
        again = warning_start(line, exactly(up.hi) + line.limits.lamp_reaction) if up else NEVER
        found.append(Opening(began, up, earliest(again, line.barriers.lowering.first(began))))
    return found


def _opening_shows(line: Line, impulse: Interval) -> Interval:
    """With "barriers out", a release before a call moves them only when it is turned back."""
    held = line.known("b1.barriers_out")
    if not line.limits.motorist[1] or not held.at(impulse):
        return impulse
    ahead = next(line.trains.leaving_after(line.barriers.all_up.last(impulse).hi), None)
    return (~held).first(impulse) if ahead and (ahead.leaves or 0) < impulse.lo else impulse


def after_motorist_time(line: Line, known: list[Opening], impulse: Interval) -> Interval:
    """When an activation must be acted on: as soon as it was, or at the latest that it may."""
    limits = line.limits
    began_by = _opening_shows(line, impulse).hi + limits.reaction
    index = bisect_right(known, began_by, key=lambda each: each.began.lo)
    if not index:
        return impulse
    opening = known[index - 1]
    over = opening.open + limits.motorist[1] + limits.dark_phase * (opening.open == opening.began)
    told = from_on(line.presses(FIRST_MESSAGE), opening.began.hi + 1, lambda t: t.lo)
    return latest(impulse, earliest(opening.warned_again, next(told, NEVER), over))
