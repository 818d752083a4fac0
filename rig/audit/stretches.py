"""Cuts a log at moments of rest, and turns each stretch into pulses on a trace's own time."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from rig.audit.log import Log
from rig.checks.subjects import secured_lamps
from rig.model.signals import at_rest
from rig.model.site import Site
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import ALWAYS_BEEN, Pulse
from rig.units import FOREVER, SECOND

_HIGH_AT_REST = re.compile(r"\.yellow|(\.hold|\.s1|\.s2|_ok|automatic|no_motorist_time|wsr_relay)$")
_WORKING = re.compile(
    r"(road_light\.\d+|bell|\.(lower|hold|up|down|white|secured|s3|h1|h3)|normal)$"
)
"""Away from rest only while the crossing is at work."""
_TICKING = ("status_led", "fault_lamp")
"""They may flash at rest."""
_FLASHING = re.compile(r"(?!.*log\.)(.*road_light|.*\.white|.*\.lamp|status_led)(\.\d+)?")
_BEGINS_A_CLOSURE = re.compile(r"(bell|\.s3|normal|\.on|\.outer|\.inner|\.contact|\.treadle)$")
_FLASHES_A_STATE = 3
"""A lamp is logged flash by flash if it has so many short cycles for each long one."""
_BURNING = 5 * SECOND

Past = Literal["known", "unknown", "closure"]
"""What lies before a stretch: what has been judged, anything, or the start of its own closure."""


def rest_level(name: str) -> bool:
    return at_rest(name) or bool(_HIGH_AT_REST.search(name))


@dataclass(frozen=True)
class Place:
    """Where a stretch begins."""

    index: int
    levels: dict[str, bool]
    """Of the signals whose level is known there."""
    origin: int
    """The log's time at the trace's 0."""


@dataclass(frozen=True)
class Stretch:
    origin: int
    pulses: dict[str, list[Pulse]]
    end: int
    following: Place
    surprised: bool
    """A signal came back to rest that was not known to have left it."""


def flashed_lamps(site: Site, log: Log) -> set[str]:
    """Those that are logged flash by flash. Lamps of one kind are taken to be logged alike."""
    lamps = {name: _FLASHING.fullmatch(name) for name in log.signals if name in site.signals}
    kinds = {name: re.sub(r".*\.white|\d+", "", name) for name, lamp in lamps.items() if lamp}
    longest = log.resolution + 2 * int(site.limits.flash_period)
    risen: dict[str, int] = {}
    balance = Counter[str]()
    for index in range(len(log.changes)):
        time, name, level = log.change(index)
        if level and name in kinds:
            short = time - risen.get(name, -FOREVER) <= longest
            balance[kinds[name]] += 1 if short else -_FLASHES_A_STATE
            risen[name] = time
    return {name for name, kind in kinds.items() if balance[kind] > 0}


def burning_lamps(site: Site, log: Log, flashed: set[str]) -> dict[str, int]:
    """Those that stay lit in a log whose road lights flash, each with when it first did."""
    lamps = (lamp for each in site.crossings for lamp in map(each.terminal, secured_lamps(each)))
    steady = {lamp for lamp in lamps if _FLASHING.fullmatch(lamp) and lamp in log.signals} - flashed
    risen: dict[str, int] = {}
    found: dict[str, int] = {}
    for index in range(len(log.changes)) if steady and site.road_lights[0] in flashed else ():
        time, name, level = log.change(index)
        if name in steady and level:
            risen[name] = time
        elif name in steady and time - risen.get(name, time) - log.resolution > _BURNING:
            found.setdefault(name, risen[name])
    return found


def beginning(site: Site, log: Log, flashed: set[str]) -> tuple[Place, Past]:
    """The levels before the first change, and what is known of the time before it.

    A signal that first appears leaving its rest was at rest. One that first appears at rest is
    unknown until then, unless the row belongs to an opening list of states.
    """
    start, limits = log.times[0], site.limits
    firsts: dict[str, tuple[int, bool]] = {}
    early: set[str] = set()
    powered_up = False
    for index in range(len(log.changes)):
        time, name, level = log.change(index)
        if level and time - start - log.resolution <= limits.lamp_reaction:
            early.add(name)
        if level and rest_level(name) and name in firsts and time - start <= _start_up(site):
            powered_up = True
        firsts.setdefault(name, (time - start, level))
    listed = log.is_sampled or any(
        after == 0 and level == rest_level(name) for name, (after, level) in firsts.items()
    )
    levels = {}
    for name, (after, level) in firsts.items():
        opening = SECOND if _WORKING.search(name) else _start_up(site)
        if (listed and after == 0) or (level == rest_level(name) and after <= opening):
            levels[name] = level
        elif level != rest_level(name) and not log.is_sampled:
            levels[name] = not level
    at_work = any(_WORKING.search(name) and on != rest_level(name) for name, on in levels.items())
    in_mid_flash = any(map(_WORKING.search, early & flashed))
    called = any(map(_BEGINS_A_CLOSURE.search, early))
    waking = powered_up or any(name.endswith("status_led") for name in levels)
    place = Place(0, levels, start if waking else start - _lead(site, log))
    if at_work or (in_mid_flash and not called):
        return place, "closure"
    return place, "known" if powered_up else "unknown"


def pauses(site: Site, log: Log, start: Place) -> Iterator[int]:
    """Each change that comes after a spell of rest, by its index. Last, the end of the log."""
    ready = max(int(each.limits.readiness) for each in site.crossings)
    calm = ready + _start_up(site) + 2 * log.resolution
    working = {name: rest_level(name) for name in log.signals if _WORKING.search(name)}
    busy = {name for name, rest in working.items() if start.levels.get(name, rest) != rest}
    last = log.times[0]
    for index in range(len(log.changes)):
        time, name, level = log.change(index)
        if name.endswith(_TICKING):
            continue
        if not busy and time - last >= calm:
            yield index
        last = time
        if name in working:
            (busy.discard if level == working[name] else busy.add)(name)
    yield len(log.changes)


def _start_up(site: Site) -> int:
    return int(site.limits.ready + site.limits.reaction)


def _lead(site: Site, log: Log) -> int:
    """The checks allow a controller time to start, so a stretch begins before its first change.

    A lamp that flashes at rest needs a part of that time to show it.
    """
    return _start_up(site) - int(site.limits.lamp_reaction) * ("status_led" in log.signals)


def cut(site: Site, log: Log, start: Place, stop: int) -> Stretch:
    """From a place up to a change. An edge lies between its stamp and the next possible one."""
    origin = start.origin
    risen = {name: ALWAYS_BEEN for name, level in start.levels.items() if level}
    pulses: dict[str, list[Pulse]] = {name: [] for name in start.levels}
    levels, surprised = dict(start.levels), False
    for index in range(start.index, stop):
        time, name, level = log.change(index)
        surprised |= name not in levels and bool(_WORKING.search(name))
        if name in pulses and level != levels[name]:
            edge = Interval(time - origin, time - origin + log.resolution)
            if level:
                risen[name] = edge
            else:
                pulses[name].append((risen.pop(name), edge))
        levels[name] = level
    for name, rise in risen.items():
        pulses[name].append((rise, NEVER))
    end = log.change(stop)[0] if stop < len(log.changes) else log.times[-1]
    following = Place(stop, levels, end - _lead(site, log))
    return Stretch(origin, pulses, end - origin, following, surprised)
