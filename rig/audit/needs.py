"""What each rule needs of a log, and which unlogged signals could explain its failure.

A rule that is not named here is treated with the most caution: it needs every detector and route
contact, and any stimulus that the log lacks may explain its failure.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from rig.audit.facts import LoggedFacts
from rig.audit.stretches import rest_level
from rig.checks import reads
from rig.checks.finding import Finding
from rig.checks.rule import Rule
from rig.checks.subjects import secured_lamps
from rig.errors import NotVerified, NotWired
from rig.model.parts import Barrier, RailSignal
from rig.model.site import Site
from rig.moved import keep_former_names
from rig.rulebooks.sodb.rules import (
    activation,
    boxes,
    counters,
    coupled,
    flashing,
    interlocking,
    pairs,
    release,
    secured,
    sequence,
    signals,
    timers,
    tracks,
    wheel_sensor,
)
from rig.trace.interval import exactly
from rig.trace.trace import at_terminal

_SWITCHES = r"b1\.(cut_out|barriers_out|force_down|force_up)"
_POWER = r"b1\.cut_out|battery\.ok"
_LAMPS = r".*\.intact"
_ANYTHING = ".*"


def _functions(*rules: Rule) -> set[Callable[..., object]]:
    """A rule that another rulebook has borrowed is known by its function."""
    return {rule.function for rule in rules}


WITHOUT_TRAINS = {
    rule.function: pattern
    for rule, pattern in (
        (secured.needs_barriers_down, ""),
        (secured.needs_road_lights, ""),
        (secured.needs_barrier_lamps, ""),
        (secured.needs_no_fault_indication, ""),
        (secured.service_switch, ""),
        (boxes.main_switch_prevents_secured, ""),
        (signals.one_aspect_at_a_time, ""),
        (signals.white_is_never_steady, ""),
        (signals.whites_flash_in_step, ""),
        (signals.steady_yellow_unless_secured, f"{_POWER}|{_LAMPS}"),
        (pairs.disagreement_is_reported, _POWER),
        (pairs.disagreement_prevents_secured, ""),
        (flashing.rate_and_duty, ""),
        (flashing.rate_and_duty_of_secured, _ANYTHING),
        (flashing.flashing_lamps_do_not_burn, ""),
        (sequence.barrier_travel, ""),
        (sequence.pre_warning, _SWITCHES),
        (sequence.exit_barriers_follow, _SWITCHES),
        (sequence.lights_until_barriers_are_up, rf"{_SWITCHES}|{_POWER}|road_light{_LAMPS}"),
    )
}
"""The rules that hold wherever the trains are, each with the stimuli that could excuse it."""

ROAD_STAYS_CLOSED = _functions(
    release.no_release_without_a_passage,
    release.no_release_by_the_detection_supply,
    release.no_release_under_a_train,
    secured.road_stays_closed_once_secured,
    timers.road_stays_closed_for_timer_2,
    timers.no_timed_release_under_a_train,
    timers.routes_reset_the_timers,
    tracks.release_on_one_track_does_not_open_for_another,
    counters.unequal_counts_do_not_release,
    wheel_sensor.no_release_without_a_wheel,
    pairs.disagreement_does_not_release,
)
"""No fault excuses these: only an order or the loss of power does."""
_OPENS_THE_ROAD = rf".*\.(off|delayed_off|force_up|cut_out|cut_out_once|late)|{_POWER}"

BY_THE_CONTACTS = _functions(
    *(sequence.barrier_travel, sequence.lights_until_barriers_are_up, sequence.barriers_at_rest),
    *(boxes.forced_lowering, boxes.forced_lowering_holds),
    *(boxes.forced_raising, boxes.forced_raising_holds),
    activation.road_is_closed_for_the_train,
    interlocking.road_stays_open_for_the_motorists,
    coupled.common_signal_needs_every_crossing,
    flashing.bells_stop,
)
"""They turn on where a barrier is, which its commands do not tell."""

BY_THE_FLASHES = _functions(
    *(flashing.rate_and_duty, flashing.rate_and_duty_of_secured),
    *(flashing.flashing_lamps_do_not_burn, signals.whites_flash_in_step),
)
_PRE_WARNING = _functions(sequence.pre_warning, sequence.pre_warning_after_an_opening)

_WITNESSES = {
    "log.h4": r"b[12]\.off",
    "log.automatic": _SWITCHES,
    "log.activated_by.b1": r"b1\.on",
    "log.activated_by.b2": r"b2\.on|remote\.on",
    "log.s4": r".*\.order\.(late|early)",
    "log.cut_out": r".*\.order\.cut_out.*",
    "log.battery_ok": r"battery\.ok",
    "log.mains_ok": r"mains\.ok",
    "log.detection_ok": r"detection_supply\.ok",
    "remote.major_fault": r"battery\.ok|(road_light|t\d).*\.intact",
    "remote.minor_fault": r"mains\.ok|filaments\.ok",
    "fault_lamp": rf"{_LAMPS}|(mains|battery|filaments)\.ok",
}
"""While one of these stays at rest, so do the stimuli that it reports."""


@dataclass(frozen=True)
class Excuse:
    """What may explain a failure, and is not in the log."""

    cause: str
    kind: Literal["standing", "passing", "traffic"] = "standing"
    """A passing cause would have to come anew for each closure, and traffic at the same moment."""


def listed(names: list[str]) -> str:
    more = f" and {len(names) - 3} more" if len(names) > 3 else ""
    return ", ".join(names[:3]) + more


def secured_lamps_and_h1(site: Site) -> list[str]:
    return [*secured_lamps(site), "log.h1"]


def require(facts: LoggedFacts, rule: Rule, subject: object) -> None:
    """Raises NotVerified if the log cannot speak for a rule."""
    function, channels = rule.function, facts.channels
    if function not in WITHOUT_TRAINS and (line := facts.lacks_of_the_line):
        raise NotWired(listed(line))
    if subject in facts.site.road_lights and not channels.logged(str(subject)):
        raise NotWired(str(subject))
    if isinstance(subject, Barrier) and not any(map(channels.logged, (subject.lower, subject.up))):
        raise NotWired(subject.lower)
    if "FLT-6" in rule.requirements:
        faults = (at_terminal(pair.terminals[0]) for pair in facts.site.pairs)
        if facts.whole.pulses.keys().isdisjoint(faults):
            raise NotVerified("the log does not have both terminals of any pair")
    if reads.LOG in rule.reads and subject in channels.stand_ins.values():
        raise NotVerified(f"the log has nothing to compare {subject} with")
    if function in BY_THE_CONTACTS and (contacts := unlogged_contacts(facts, subject)):
        raise NotWired(listed(contacts))
    if function in BY_THE_FLASHES:
        lamps = [subject] if isinstance(subject, str) else facts.site.whites
        if not all(map(facts.shows_flashes, (lamp for lamp in lamps if lamp in channels))):
            raise NotVerified("the log does not resolve single flashes")


def copied(facts: LoggedFacts, rule: Rule) -> list[str]:
    """The lights and barriers that a rule has taken to do as their logged fellows did."""
    function, stand_ins = rule.function, facts.channels.stand_ins
    if function is secured.needs_road_lights.function:
        return [lamp for lamp in facts.site.road_lights if lamp in stand_ins]
    if function in WITHOUT_TRAINS and function is not secured.needs_barriers_down.function:
        return []
    return [
        barrier.down
        for barrier in facts.site.barriers
        if not stand_ins.get(barrier.down, barrier.down).startswith((f"{barrier}.", "log."))
    ]


def unlogged_contacts(facts: LoggedFacts, subject: object = None) -> list[str]:
    barriers = [subject] if isinstance(subject, Barrier) else facts.site.barriers
    names = (name for barrier in barriers for name in (barrier.down, barrier.up))
    return [name for name in names if not facts.channels.logged(name)]


def can_pass(facts: LoggedFacts, rule: Rule, subject: object, finding: Finding) -> bool:
    """Whether a finding that does not fail says anything."""
    function, channels = rule.function, facts.channels
    if function is secured.needs_barriers_down.function:
        sources = (channels.stand_ins.get(each.down, each.down) for each in facts.site.barriers)
        return all(source.endswith((".down", ".h3")) for source in sources)
    if finding.by_contacts:
        return not unlogged_contacts(facts)
    return can_fail(facts, rule, subject)


def is_too_coarse(facts: LoggedFacts, finding: Finding) -> bool:
    """Whether the stamps' own doubt is wider than all that the limit allows."""
    limit, doubt = finding.limit, finding.measured.hi - finding.measured.lo
    if limit.absolute or limit.most is None or finding.open_ended:
        return False
    room = int(limit.most) - int(limit.least or 0)
    return room < (facts.channels.resolution if limit.unit == "s" else doubt)


def can_fail(facts: LoggedFacts, rule: Rule, subject: object) -> bool:
    if rule is signals.white_is_never_steady and isinstance(subject, RailSignal):
        return facts.shows_flashes(subject.indication)
    return True


def unlogged(facts: LoggedFacts, pattern: str) -> list[str]:
    """The stimuli of a kind that may have been away from rest without the log showing it."""
    found = []
    for each in facts.crossings:
        assert isinstance(each, LoggedFacts)
        calm = [kind for name, kind in _WITNESSES.items() if _stays_at_rest(each, name)]
        motors = [name for b in each.site.barriers for name in (b.lower, b.raise_)]
        stimuli = [name for name in each.site.own_stimuli if name not in each.site.lab_signals]
        found += [
            each.site.terminal(name)
            for name in (*stimuli, *motors, *(loop.test for loop in each.site.loops))
            if not each.channels.logged(name) and re.fullmatch(pattern, name)
            if not any(re.fullmatch(kind, name) for kind in calm)
        ]
    return sorted(dict.fromkeys(found), key=lambda name: "b1." not in name)


def _stays_at_rest(facts: LoggedFacts, name: str) -> bool:
    if name not in facts.channels:
        return False
    level = facts.level(name)
    return not (~level if rest_level(name) else level).during(exactly(0), facts.end)


def excuse(facts: LoggedFacts, rule: Rule, subject: object, finding: Finding) -> Excuse | None:
    if found := _by_a_stimulus(facts, rule, subject, finding):
        return found
    if rule.function not in WITHOUT_TRAINS and facts.missed_trains.at(exactly(finding.at)):
        return Excuse("a train that its activation point missed", "passing")
    # No fault indication speaks against this cause, since it goes dark with the rest.
    return Excuse("a loss of power", "passing") if facts.blackout.lo <= finding.at else None


def _by_a_stimulus(
    facts: LoggedFacts, rule: Rule, subject: object, finding: Finding
) -> Excuse | None:
    function = rule.function
    if function is sequence.barrier_travel.function:
        kind: Literal["standing", "passing"] = "standing" if finding.open_ended else "passing"
        return Excuse("something that held the barrier", kind)
    if function is sequence.exit_barriers_follow.function and not all(
        facts.channels.logged(barrier.lower) for barrier in facts.site.barriers
    ):
        return _unlogged_excuse(facts, _SWITCHES) or Excuse("a barrier that stuck", "passing")
    if function in _PRE_WARNING:
        return _by_forced_lowering(facts, finding)
    pattern = (
        _OPENS_THE_ROAD
        if function in ROAD_STAYS_CLOSED
        else WITHOUT_TRAINS.get(function, _ANYTHING)
    )
    if any(subject == signal.name for signal in facts.site.rail_signals):
        pattern += f"|{_POWER}|{_LAMPS}"  # its "secured" is darkness, which has other causes
    if (
        function in BY_THE_FLASHES
        and isinstance(subject, str)
        and subject not in facts.site.road_lights
    ):
        pattern = _ANYTHING
    return _unlogged_excuse(facts, pattern, passing=function in ROAD_STAYS_CLOSED)


def _unlogged_excuse(facts: LoggedFacts, pattern: str, passing: bool = False) -> Excuse | None:
    names = unlogged(facts, pattern)
    return Excuse(listed(names), "passing" if passing else "standing") if names else None


def _by_forced_lowering(facts: LoggedFacts, finding: Finding) -> Excuse | None:
    """It starts with the lights or cuts a pre-warning short, and gives no secured (SODB §7.1.2)."""
    lowered, limits = exactly(finding.at), facts.limits
    if "log.automatic" in facts.channels:
        by_hand = ~facts.level("log.automatic")
        if not by_hand.during(lowered - limits.reaction, lowered + limits.reaction):
            return None
    elif facts.secured is None:
        return _unlogged_excuse(facts, _SWITCHES, finding.measured.lo > limits.lamp_reaction)
    elif facts.secured.during(lowered, lowered + limits.securing).sure:
        return None
    return _unlogged_excuse(facts, _SWITCHES)


keep_former_names(__name__)
