"""A family of correct controllers, on which nothing may fail.

Each habit and each timing has two extremes. In eight members, every two of them meet in all four
combinations.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from math import ceil, floor
from pathlib import Path
from typing import Literal, get_args, get_origin
from zlib import crc32

from rig.model.site import Site
from rig.qualify.results import Alarm, MemberResult
from rig.qualify.search import save, search
from rig.qualify.suite import failed_rows, suite_of
from rig.sim.controllers import reference
from rig.sim.reference.settings import Settings
from rig.units import MILLISECOND, SECOND

_CYCLES_MS = (10, 100, 1, 50, 5, 20, 2, 25)
_PATTERNS = list(combinations(range(1, len(_CYCLES_MS)), len(_CYCLES_MS) // 2))
_STEPS = 6
"""Cycles that a closure may lose between its activation and secured."""


def members(site: Site) -> Iterator[MemberResult]:
    for n, cycle_ms in enumerate(_CYCLES_MS):
        cycle = min(cycle_ms * MILLISECOND, _longest_cycle(site))
        choices = _habits(site) | _timings(site, cycle)
        settings: dict[str, object] = {"cycle_s": cycle / SECOND}
        for (name, options), pattern in zip(choices.items(), _PATTERNS, strict=False):
            settings[name] = options[n % len(options) if len(options) > 2 else n in pattern]
        settings |= _flasher(site, cycle, fast=n in _PATTERNS[-1], long=n in _PATTERNS[-2])
        yield MemberResult(name=f"member-{n + 1}", settings=settings)


def _habits(site: Site) -> dict[str, Sequence[object]]:
    kinds = {name: field.annotation for name, field in Settings.model_fields.items()}
    habits = {name: get_args(kind) for name, kind in kinds.items() if get_origin(kind) is Literal}
    if (bells_stop := site.file.values.bells_stop) != "free":
        habits["bells_stop"] = (bells_stop, bells_stop)
    declared = {name: (habit, habit) for name, habit in site.file.habits.declared.items()}
    return dict(habits) | dict(declared)


def _spare(site: Site) -> int:
    """How much slower than the quickest a closure may be, and still be secured in time."""
    found = []
    for each in site.crossings:
        limits = each.limits
        travel = round(each.barrier_set.travel_s * SECOND) if each.barrier_set else 0
        quickest = int(limits.least_securing)
        found.append(int(limits.securing) - quickest + int(limits.slowest_barrier) - travel)
        for side in each.sides:
            run_in = floor(side.running_s(side.activation_point, side.marker) * SECOND)
            found.append(run_in - quickest - int(limits.before_marker) * (not side.main_signal))
    return max(min(found), 0)


def _longest_cycle(site: Site) -> int:
    """A correct controller sees every axle, and reacts in time."""
    most = [_spare(site) // _STEPS, int(site.limits.reaction) // 3]
    if site.sensors:
        most.append(round(site.file.detection.pulse_s * SECOND) // 3)
    return max(
        c * MILLISECOND for c in _CYCLES_MS if c * MILLISECOND <= max(min(most), MILLISECOND)
    )


def _timings(site: Site, cycle: int) -> dict[str, Sequence[object]]:
    limits = site.limits
    pre_warning = max(int(each.limits.pre_warning) for each in site.crossings)
    exit_delay = max(int(each.limits.exit_delay) for each in site.crossings)
    least_lead, most_lead = (
        max(int(c.limits.street_lights[n]) for c in site.crossings) for n in (0, 1)
    )
    share = (_spare(site) - _STEPS * cycle) // (1 + bool(exit_delay) + bool(most_lead))
    ranges = {
        "pre_warning_s": (pre_warning, pre_warning + share),
        "exit_delay_s": (exit_delay, exit_delay + share),
        "street_lights_s": (least_lead, min(most_lead, least_lead + share)),
        "start_up_s": (0, limits.ready),
        "release_delay_s": (int(limits.shunt_loss), int(limits.release) - cycle),
        "timer_1_s": limits.timer_1,
        "timer_2_s": limits.timer_2,
        "motorist_s": limits.motorist,
        "meet_wait_s": limits.meet_wait,
        "long_closure_s": limits.long_closure,
        "rearming_s": limits.rearming,
        "detector_fault_s": limits.detector_fault,
    }
    # A controller sees the cause of a time up to one cycle late.
    return {
        name: (least / SECOND, max(least, (most // cycle - 1) * cycle) / SECOND)
        for name, (least, most) in ranges.items()
        if most > 0
    }


def _flasher(site: Site, cycle: int, fast: bool, long: bool) -> dict[str, float]:
    """Whole cycles, as near to a corner of the site's rate and duty as they come."""
    values = site.file.values
    cycles = 60 * SECOND / values.flashes_per_minute[fast] / cycle
    period = ceil(round(cycles, 6)) if fast else floor(round(cycles, 6))
    share = round(period * values.duty_percent[long] / 100, 6)
    lit = floor(share) if long else ceil(share)
    return {
        "flashes_per_minute": 60 * SECOND / (period * cycle),
        "duty_percent": 100 * lit / period,
    }


def try_member(
    site: str, cases: Sequence[str], seed: int, examples: int, folder: Path, member: MemberResult
) -> MemberResult:
    suite = suite_of(site)
    controller, chosen = reference(suite.site, member.settings), set(cases)

    def note(where: str, message: str, rows: Collection[str]) -> None:
        is_true = "release_detectors" in suite.site.file.deviations and "REL-2" in rows
        alarms = member.of_the_site if is_true else member.alarms
        alarms.append(Alarm(where=where, message=message))

    for case in suite.cases:
        if case.id in chosen:
            member.cases += 1
            if (played := suite.play(case, controller)).verdict != "pass":
                note(case.id, played.message, failed_rows(played))
    suite.fit(controller)
    outcome = search(suite.station, crc32(f"{seed} {member.name}".encode()), examples)
    member.scenarios = outcome.played
    if outcome.find:
        path = save(outcome.find, suite.site, folder, f"{suite.site.name}-{member.name}")
        note(path.name, outcome.find.message, outcome.find.rows)
    return member
