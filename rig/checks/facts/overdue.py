"""The barriers that do not arrive, and the detectors' supply that stays away (SODB §1.4.5.5)."""

from collections.abc import Iterator
from typing import NamedTuple

from rig.checks.facts.closures import Closures
from rig.checks.facts.line import SWITCHES, Line
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import faulted


class Overdue(NamedTuple):
    name: str
    began: Interval
    due: Interval
    """When the supervision time ran out."""
    gone: Interval


def lost_supply(line: Line) -> Iterator[Overdue]:
    allowed, lost = line.limits.supply_supervision, ~line.known("detection_supply.ok")
    for start, end in lost.episodes() if allowed else ():
        watched = (line.ready & ~line.known("b1.cut_out")).during(start, end)
        if (due := watched.held(allowed).first()).hi < min(end.lo, line.end.lo):
            yield Overdue("the loss of the detectors' supply", start, due, end)


def late_barriers(line: Line, closures: Closures) -> Iterator[Overdue]:
    """From a command in one end position, or after a vehicle, for as long as the other one is
    wanted. A controller may stop its motor in the meantime."""
    allowed, barriers = line.limits.barrier_supervision, line.barriers
    if not allowed or not all(name in line.trace.pulses for name in barriers.signals):
        return
    for barrier in line.site.barriers:
        up, down = barriers.up(barrier), barriers.down(barrier)
        lower, raise_ = line.level(barrier.lower), line.level(barrier.raise_)
        held = up | barriers.vehicles.lately(line.limits.reaction + line.limits.exit_delay)
        for way, command, origin, goal in (("down", lower, held, down), ("up", raise_, down, up)):
            for start, stop in command.episodes():
                arrived = goal.first(start)
                if arrived.lo <= start.hi + allowed or not origin.at(exactly(start.lo - 1)):
                    continue
                if way == "down":
                    over = (c.end for c in closures if c.end.hi >= start.lo)
                    recalled = earliest(raise_.first(start), *over)
                    recalled = recalled if _is_called(closures, start) else start
                else:
                    recalled = earliest(lower.first(start), closures.next_call(start))
                gone = earliest(arrived, recalled, _hindered(line).first(start))
                due = start + allowed
                if due.hi < min(gone.lo, line.end.lo) and not _given_up(line, start, stop):
                    yield Overdue(f"{barrier}, which is not {way}", start, due, gone)


def _given_up(line: Line, start: Interval, stop: Interval) -> bool:
    """The controller stopped a sound, emulated barrier within its time. That is no fault of the
    plant, and must not earn the exemption for one.
    """
    if line.trace.real_drives or stop.hi >= start.lo + line.limits.slowest_barrier:
        return False
    parts = (*line.site.barriers, *line.site.loops)
    return not any(line.known(faulted(str(part))).first().lo <= stop.hi for part in parts)


def _is_called(closures: Closures, moment: Interval) -> bool:
    return any(c.earliest.lo <= moment.hi <= c.end.lo for c in closures)


def _hindered(line: Line) -> Timeline:
    """A controller need not expect its barriers to move."""
    seeming = (line.known(faulted(e.name)) & line.known(e.occupied) for e in line.site.loops)
    vehicles = line.barriers.vehicles | any_of(seeming)
    return any_of(map(line.known, SWITCHES)) | vehicles | line.unpowered
