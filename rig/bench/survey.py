"""Looks a bench over before a run: what answers, what is mapped, and what it can resolve."""

import time
from dataclasses import dataclass
from statistics import median

from rig.bench.plc.rate import RateCheck
from rig.bench.plc.registers import WRAP
from rig.bench.plc.setup import PlcSetup
from rig.bench.setup import Setup
from rig.model.site import Site
from rig.ports import RehearsingRack
from rig.units import MILLISECOND, Duration, seconds

_SCANS = 200
_MOST_S = 3
_GUARD = 4
"""A bench resolves a limit when its doubt is at most a quarter of the room that the limit has."""


@dataclass(frozen=True)
class Timing:
    """Microseconds of train time."""

    scans: int
    io_median: int
    gap_median: int
    gap_longest: int
    doubt: int
    """The usual width of a time between two edges."""
    gap_with_edges: int
    """Of a scan in which an output and an input change."""


@dataclass(frozen=True)
class Resolution:
    what: str
    room: Duration
    resolved: bool


def time_scans(setup: Setup) -> Timing:
    """It only reads, so it is harmless with a controller connected."""
    delays = max((w.delay[1] - w.delay[0] for w in setup.wiring.wires.values()), default=0)
    if isinstance(setup, PlcSetup):
        return _time_cycles(setup, delays)
    _, quiet = _rehearse(setup, with_edges=False)
    costs, busy = _rehearse(setup, with_edges=True)
    cost, gap, period = round(median(costs)), round(median(quiet)), setup.clock.period
    with_edges = max(round(median(busy) / period), 1) * period
    # An edge is found by a scan that has the most requests, and may follow another such.
    doubt = 2 * (with_edges + cost + delays)
    return Timing(len(quiet + busy), cost, gap, max(quiet + busy), doubt, with_edges)


def _rehearse(setup: Setup, with_edges: bool) -> tuple[list[int], list[int]]:
    """How long the I/O of each scan took, and how long it was to the next."""
    clock, wiring, costs, gaps = setup.clock, setup.wiring, list[int](), list[int]()
    deadline, last = time.monotonic() + _MOST_S / 2, clock.wait(0)
    while not gaps or (len(gaps) < _SCANS / 2 and time.monotonic() < deadline):
        for rack in wiring.racks.values():
            if isinstance(rack, RehearsingRack):
                rack.rehearse(with_edges)
            else:
                rack.read()
                rack.verify()
        for wire in wiring.analogue:
            if not wire.driven:
                wiring.read_value(wire)
        costs.append(clock.now() - last)
        now = clock.wait(0)
        gaps.append(now - last)
        last = now
    return costs, gaps


def _time_cycles(setup: PlcSetup, delays: int) -> Timing:
    """By the PLC's own count. The longest cycle is that since its last scenario."""
    plc, clock, costs = setup.plc, setup.clock, list[int]()
    rate = RateCheck(plc, clock)
    began, before, deadline = plc.clock, plc.cycles.count, time.monotonic() + _MOST_S
    while not costs or (len(costs) < _SCANS and time.monotonic() < deadline):
        asked = clock.wait(0)
        rate.look()
        costs.append(clock.now() - asked)
    if not (count := (plc.cycles.count - before) % WRAP):
        raise plc.error("the program does not run: is the PLC in RUN?")
    cycle = round((plc.clock - began) / count)
    return Timing(
        count, round(median(costs)), cycle, plc.cycles.longest, 2 * (cycle + delays), cycle
    )


def resolutions(site: Site, timing: Timing) -> list[Resolution]:
    limits, values = site.limits, site.file.values
    duty_room = limits.flash_period * ((values.duty_percent[1] - values.duty_percent[0]) / 100)
    rooms = {
        "pre-warning (SEQ-2)": limits.pre_warning,
        "flash duty (SEQ-9)": duty_room,
        "reaction time (SEQ-1, SEC-1, FLT, BOX, RMT-1)": limits.reaction,
        "secured before the marker (SEC-2)": limits.before_marker,
        "order of edges (all that must not happen)": seconds(site.file.decision.simultaneous_s),
        "release time (REL-1)": limits.release,
        "timer 1 (TMO-1)": limits.timer_1[1] - limits.timer_1[0],
        "timer 2 (TMO-2)": limits.timer_2[1] - limits.timer_2[0],
    }
    found = [Resolution(what, room, timing.doubt * _GUARD <= room) for what, room in rooms.items()]
    step, phase = seconds(values.in_step_s), limits.shortest_phase
    return [
        *found,
        Resolution("white lamps in step (SIG-2)", step, timing.doubt <= step),
        Resolution("every flash seen (the longest scan)", phase, 2 * timing.gap_longest <= phase),
    ]


def milliseconds(micros: int) -> str:
    return f"{micros / MILLISECOND:.1f} ms"
